"""Points on a figure's own axes, as our CSV, WebPlotDigitizer or Engauge gives them."""

import itertools
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import numpy as np

from convection_notebooks.tables import headers
from convection_notebooks.tables.cells import Cells
from convection_notebooks.tables.files import read_bytes, read_sheet
from convection_notebooks.tables.sheet import PREAMBLE, Sheet, as_it_stands, width
from convection_notebooks.tables.vocabulary import Column
from convection_notebooks.tables.weather import GAP_MARKS
from convection_notebooks.tables.writing import cell_text
from lib.inputs import InputError
from lib.inputs.numerals import is_bare_number

_NAME_HEADINGS = ("series", "curve", "name", "label", "dataset")


class Digitised(NamedTuple):
    name: str
    points: np.ndarray  # a row of x and y for each, in the figure's units


class Axis(Protocol):
    """What the reader needs of a figure's axis."""

    @property
    def heading(self) -> str: ...

    def from_unit(self, values: Any, unit: str) -> Any: ...


class _Row(NamedTuple):
    line: int
    cells: list[str]
    series: str = ""  # where a column names each row's


class _Block(NamedTuple):
    """Rows of numbers, and the rows of words above them."""

    headings: list[list[str]]
    rows: list[_Row]


def read_digitised(table: Any, x: Axis, y: Axis) -> tuple[list[Digitised], list[str]]:
    """The series in a file or a DataFrame, and what was assumed in reading them."""
    is_file = isinstance(table, str | os.PathLike)
    if not (is_file or hasattr(table, "columns")):
        raise InputError(
            f"table must be a DataFrame or the path of a file, not a {type(table).__name__}"
        )
    content = read_bytes(Path(table).expanduser()) if is_file else b""
    try:
        sheet = read_sheet(content, lambda _row: 0, as_it_stands) if is_file else _of_frame(table)
        return _series_in(sheet, x, y)
    except InputError as error:
        raise InputError(f"{table if is_file else 'the table'}: {error}") from None


def _of_frame(frame: Any) -> Sheet:
    """As the file was from which pandas may have read it."""
    frame = frame.reset_index() if any(frame.index.names) else frame
    rows = frame.to_numpy(object).tolist()
    if list(frame.columns) != list(range(frame.shape[1])):
        levels = [frame.columns.get_level_values(level) for level in range(frame.columns.nlevels)]
        rows = [[_unmangled(str(name), level) for name in level] for level in levels] + rows
    return Sheet([], rows, list(range(1, len(rows) + 1)), "")


def _unmangled(heading: str, others: Any) -> str:
    """pandas names an empty heading, and numbers a repeated one."""
    stem = re.sub(r"\.\d+$", "", heading)
    if heading.startswith("Unnamed: "):
        return ""
    return stem if stem in others and not is_bare_number(heading) else heading


def _series_in(sheet: Sheet, x: Axis, y: Axis) -> tuple[list[Digitised], list[str]]:
    rows = [
        _Row(line, [cell_text(cell).strip() for cell in row[: width(row)]])
        for line, row in zip(sheet.lines, sheet.rows)
    ]
    blocks = _blocks(_with_names_apart([row for row in rows if row.cells]))
    numbers = [cell for block in blocks for row in block.rows for cell in row.cells]
    cells = Cells(lambda: [numbers], sheet.delimiter, np.empty(0, object))
    found: dict[str, list[np.ndarray]] = {}
    notes, count = list(cells.remarks), itertools.count(1)
    for block in blocks:
        _check_widths(block, sheet.delimiter)
        for name, x_column, y_column in _pairs_of_columns(block, x, y):
            name = name or f"series {next(count)}"
            points = np.column_stack(
                [_numbers(block, x_column, x, cells), _numbers(block, y_column, y, cells)]
            )
            for axis, column, which in [(x, x_column, "x"), (y, y_column, "y")]:
                if not column.unit and not axis.heading.endswith("[-]"):
                    notes.append(f"No unit is given for {which}, so it is taken as {axis.heading}.")
            for row, point in zip(block.rows, points):
                if np.isfinite(point).all():
                    found.setdefault(row.series or name, []).append(point)
                elif np.isfinite(point[1]) or (np.isfinite(point[0]) and _width(block) == 2):
                    notes.append(f"Row {row.line} has only half of a point, and is left out.")
    if not found:
        raise InputError("it has no points: two columns of numbers, x and y, are needed")
    series = [Digitised(name, np.array(points)) for name, points in found.items()]
    return series, list(dict.fromkeys(notes))


def _is_word(cell: str) -> bool:
    return not is_bare_number(cell) and cell.lower() not in GAP_MARKS


def _with_names_apart(rows: list[_Row]) -> list[_Row]:
    """In our CSV's form, one of three columns names each row's series. Take it out."""
    if len(rows) > 1 and rows[0].cells[0] == "" and rows[1].cells[0] == "0":  # pandas' index
        rows = [row._replace(cells=row.cells[1:]) for row in rows]
    for top, row in enumerate(rows[:PREAMBLE]):
        if len(row.cells) > 2 and headers.letters(row.cells[0]) in _NAME_HEADINGS:
            if len(row.cells) > 3:
                raise InputError(f"beside {row.cells[0]!r} it must have just two columns, x and y")
            rows = rows[top:]
            break
    full = [row.cells for row in rows if len(row.cells) == 3]
    if max((len(row.cells) for row in rows), default=0) != 3:
        return rows
    for place in (0, 2):
        is_headed = headers.letters(full[0][place]) in _NAME_HEADINGS
        words = [cells for cells in full if _is_word(cells[place]) and is_bare_number(cells[1])]
        if is_headed or len(words) > max(len(full) / 2, len(rows) > 1):
            padded = [[*row.cells, "", ""][:3] for row in rows]
            return [
                _Row(row.line, cells[:place] + cells[place + 1 :], cells[place])
                for row, cells in zip(rows, padded)
            ]
    return rows


def _blocks(rows: list[_Row]) -> list[_Block]:
    """Engauge may write one curve below another, each after a blank line and with any heading."""
    blocks = [_Block([], [])]
    # In some files every second line is blank.
    step = min((below.line - above.line for above, below in itertools.pairwise(rows)), default=1)
    for above, row in zip([None, *rows], rows):
        last, is_apart = blocks[-1], above is not None and row.line > above.line + step
        has_words = any(map(_is_word, row.cells)) and not is_bare_number(row.cells[0])
        is_repeat = bool(last.headings) and row.cells[0] == last.headings[-1][0]
        is_heading = has_words and (not last.rows or is_apart or is_repeat)
        if last.headings and len(last.headings[-1]) > 1 and not (is_apart or is_repeat):
            is_heading &= not any(map(is_bare_number, row.cells))  # or it is a damaged point
        # WebPlotDigitizer's curves may be named by bare numbers, and a unit may look like a gap.
        is_over_x_and_y = above is None and len(rows) > 1 and _is_x_and_y(rows[1].cells)
        is_heading |= is_over_x_and_y or (not last.rows and row.cells[0] in ("m", "mm"))
        if last.rows and (is_heading or (is_apart and not last.headings and not row.series)):
            blocks.append(last := _Block([], []))
        if is_heading:
            last.headings.append(row.cells)
        else:
            last.rows.append(row)
    return [block for block in blocks if block.rows]


def _is_x_and_y(headings: list[str]) -> bool:
    return [headers.letters(one) for one in headings] == ["x", "y"] * max(len(headings) // 2, 1)


def _width(block: _Block) -> int:
    return max(len(cells) for cells in [*block.headings[-1:], *(row.cells for row in block.rows)])


def _check_widths(block: _Block, delimiter: str) -> None:
    named = len(block.headings[-1]) if block.headings else 0
    cells = [cell for row in block.rows for cell in row.cells]
    if delimiter == "," and _width(block) > max(named, 2) and not any("." in one for one in cells):
        raise InputError(
            "it seems to have decimal commas, and commas between its columns too; "
            "export it with semicolons between the columns"
        )
    for row in block.rows:
        has_slipped = delimiter == " " and len(row.cells) != _width(block)
        if has_slipped or 1 < named < len(row.cells):
            raise InputError(
                f"row {row.line} has {len(row.cells)} cells, and it is not plain which is which; "
                "put commas or tabs between the columns, and give each a heading"
            )


def _pairs_of_columns(block: _Block, x: Axis, y: Axis) -> Iterator[tuple[str, Column, Column]]:
    """Each series' name, with its columns of x and y."""
    headings, names = _headings_and_names(block, x)
    if [*map(headers.letters, headings)] == [*map(headers.letters, [y.heading, x.heading])]:
        yield "", _column(1, headings[1]), _column(0, headings[0])
        return
    x_column = _column(0, headings[0])
    for place, heading in enumerate(headings[1:], 1):
        if heading and headers.letters(heading) == headers.letters(headings[0]) != "":
            x_column = _column(place, heading)
            continue
        column, name = _column(place, heading), heading
        is_a_name = not block.rows[0].series and "[" not in heading
        if column.unit and is_a_name and not _fits(column.unit, y):  # "20 µm, steady Nu"
            column.unit = ""
        elif column.unit:
            name = re.sub(r"\s*[\[(][^\[(]*[\])]$", "", heading)
        if names or headers.letters(heading) in ("y", headers.letters(y.heading)):
            name = names[place // 2] if place // 2 < len(names) else ""
        yield name, x_column, column


def _headings_and_names(block: _Block, x: Axis) -> tuple[list[str], list[str]]:
    """A heading for each column; and the curves' names, if they stand in a row of their own."""
    above, last = [[], [], *block.headings][-2:]
    if len(last) < 2:  # a title, or the name of the one curve
        return [""] * _width(block), last
    last = [last[0].lstrip("# "), *last[1:]]
    if _is_x_and_y(last):
        # WebPlotDigitizer leaves a cell empty after each name, and does not quote a comma in one.
        groups = itertools.groupby(above, key=bool)
        return last, [", ".join(cells) for is_filled, cells in groups if is_filled]
    units = [cell.strip("[]()") for cell in last]
    if len(above) == len(last) and _fits(units[0], x):
        return [f"{name} [{unit}]" for name, unit in zip(above, units)], []
    return last, []


def _column(place: int, heading: str) -> Column:
    return Column(f"column {place + 1}", place, heading, headers.unit_of(heading), "named")


def _fits(unit: str, axis: Axis) -> bool:
    try:
        axis.from_unit(1.0, unit)
    except InputError:
        return False
    return True


def _numbers(block: _Block, column: Column, axis: Axis, cells: Cells) -> np.ndarray:
    """A column in the figure's unit, with NaN for an empty cell."""
    typed = [row.cells[column.place] if column.place < len(row.cells) else "" for row in block.rows]
    if not column.unit and any(cell.endswith("%") for cell in typed):
        column.unit = "%"
    faults = np.full(len(typed), "", object)
    as_typed = Column(column.name, column.place, column.heading, "", "named")
    values = cells.numbers(as_typed, typed, column.unit or "-", faults, may_be_empty=True)
    for row, fault in zip(block.rows, faults):
        if fault:
            raise InputError(f"in row {row.line}, {fault}")
    try:
        return axis.from_unit(values, column.unit)
    except InputError as error:
        raise InputError(f"the column {column.heading!r} {error}") from None

"""From a table to arguments and measurements in SI, with a reason for each row that has none."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from convection_notebooks.tables import cautions
from convection_notebooks.tables.cells import Cells
from convection_notebooks.tables.columns import (
    choose,
    doubt_units,
    in_doubt,
    passed_over,
    take_units_rows,
)
from convection_notebooks.tables.files import read_bytes, read_sheet
from convection_notebooks.tables.packed import Row, stored
from convection_notebooks.tables.sheet import PREAMBLE, Sheet, width
from convection_notebooks.tables.vocabulary import Column, UndecidedError, Vocabulary
from convection_notebooks.tables.workbook import WithUnit
from convection_notebooks.tables.writing import cell_text
from lib.inputs import HUMIDITIES, InputError, Paper, Parameter, merged, units


@dataclass(frozen=True)
class Cases:
    """A table as it was typed (`header`, `rows`), and what it says: a column for each argument and
    measured field.

    `lines` are the rows' numbers in the file. A row with a note cannot be computed, and one with an
    aside can. `remarks` and `doubts` concern the whole table, and `decimal` is its decimal mark.
    """

    header: list[str]
    rows: list[Row]
    lines: list[int]
    columns: dict[str, Column]
    arguments: dict[str, np.ndarray]
    measured: dict[str, np.ndarray]
    notes: np.ndarray
    asides: np.ndarray
    remarks: list[str]
    doubts: tuple[cautions.Caution, ...] = ()
    decimal: str | None = None

    @property
    def warnings(self) -> list[str]:
        return [doubt.warning for doubt in self.doubts]


def one_case() -> Cases:
    """A table with one row and no column, so that its case is that of the parameters."""
    return Cases([], [[]], [1], {}, {}, {}, np.array([""], object), np.array([""], object), [])


def read_cases(
    path: Path,
    paper: Paper,
    declared: Mapping[str, Parameter] | None = None,
    content: bytes | None = None,
    *,
    mapped: Mapping[str, str] | None = None,
    given: Collection[str] = (),
    needs_measurements: bool = False,
) -> Cases:
    """Read a file whose columns may be any of the `declared` parameters; by default, the arguments
    of `solve`.

    `content` is that of the file, if the caller has read it already. `given` parameters have a
    value without a column.
    """
    words = Vocabulary(paper, declared or paper.arguments, mapped or {})
    content = read_bytes(path) if content is None else content
    try:
        sheet = read_sheet(content, words.score)
        del content  # it may be a quarter of our memory
        columns = _candidates(sheet, words)
        if not sheet.rows:
            raise InputError("there is no row below the header")
        skipped = _drop_comments(sheet) if any(column.is_weather for column in columns) else []
        # A measurement has its own conditions.
        cases = _read(sheet, columns, words, given, not needs_measurements)
        cases.remarks.extend(f"Line {line} is taken as a comment." for line in skipped)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if needs_measurements and not cases.measured:
        raise InputError(
            f"{path} has no measured value: head a column measured_<field>, with its unit"
        )
    return cases


def cases_of(sheet: Sheet, words: Vocabulary, given: Collection[str]) -> Cases:
    """Like `read_cases`, for a table that is at hand."""
    return _read(sheet, _candidates(sheet, words), words, given, True)


def _candidates(sheet: Sheet, words: Vocabulary) -> list[Column]:
    try:
        columns = words.candidates(sheet)
        if not columns:
            names = ", ".join(words.declared)
            raise UndecidedError(f"no column is headed by an argument's name ({names})")
    except UndecidedError as error:
        reason = f"{error}{_limit_of_the_header(sheet)}"
        raise InputError(cautions.refusal(reason, sheet, (), ())) from None
    take_units_rows(sheet, columns, words.si)
    return columns


def _limit_of_the_header(sheet: Sheet) -> str:
    is_long = sheet.lines and sheet.lines[-1] > PREAMBLE
    return f"\nThe header must stand within the first {PREAMBLE} rows." if is_long else ""


def _read(
    sheet: Sheet,
    candidates: list[Column],
    words: Vocabulary,
    given: Collection[str],
    prefers_given: bool,
) -> Cases:
    header, notes = _square_up(sheet)
    doubt_units(sheet, candidates, words.si)
    usable = [column for column in candidates if not column.doubt]

    def typed(column: Column) -> list[Any]:
        return [row[column.place] for row in sheet.rows]

    numeric = [column for column in usable if column.name in words.si]
    cells = Cells(lambda: map(typed, numeric), sheet.delimiter, notes)
    for column in usable:
        may_be_foreign = column.name in words.paper.added or (column.is_weather and not column.unit)
        is_our_name = column.source == "named" and column.name in words.declared
        if sheet.rows and is_our_name and may_be_foreign:
            fault = cells.fault_of_all(column, words.declared[column.name], typed(column))
            if fault:
                column.doubt = f"no row can be read: {fault}"
    columns = choose(candidates, given, prefers_given)
    used = {column.place for column in columns.values()}
    if doubtful := in_doubt(candidates, columns, words.paper, given):
        reason = cautions.faults(doubtful) + ("" if columns else _limit_of_the_header(sheet))
        raise InputError(cautions.refusal(reason, sheet, used, candidates))

    if not columns and all(one.doubt for one in candidates):  # or -p has replaced one
        raise InputError(cautions.refusal("no column is read", sheet, (), candidates))

    arguments, measured = {}, {}
    for name, column in columns.items():
        if name in words.measurable:
            values = cells.numbers(column, typed(column), words.si[name], notes, may_be_empty=True)
            if np.isfinite(values).any():
                measured[name.removeprefix("measured_")] = values
        else:
            given_cells = typed(column)
            # An older table may have a label of this name, with blanks.
            if name in words.paper.added and name not in HUMIDITIES:
                default, si = words.paper.defaults[name], words.si.get(name, "")
                given_cells = cells.with_default(name, given_cells, default, si)
            arguments[name] = cells.argument(column, words.declared[name], given_cells, notes)
    cells.hold_to_saturation(arguments)
    doubts = [*cautions.of_assumed_air(sheet, words, candidates, columns, given)]
    if words.paper.key == "pool" and (humidity := columns.get("relative_humidity")):
        doubts += cautions.of_a_fraction(humidity, typed(humidity), arguments[humidity.name])
    if not sheet.delimiter:  # a workbook's other numbers stay numbers
        for i, row in enumerate(map(list, sheet.rows)):
            for place, cell in enumerate(row):
                if isinstance(cell, WithUnit) and place not in used:
                    row[place] = cell.stored
            sheet.rows[i] = stored(row, i, len(row))
    return Cases(
        header,
        sheet.rows,
        sheet.lines,
        columns,
        arguments,
        measured,
        notes,
        cells.asides,
        [*dict.fromkeys(passed_over(candidates, columns, given)), *cells.remarks],
        tuple(doubts),
        cells.decimal,
    )


def _drop_comments(sheet: Sheet) -> list[int]:
    """Drop a service's remarks among the rows and its legend below them. Returns their lines."""
    dropped, is_below = [], True
    for i in reversed(range(len(sheet.rows))):
        first = cell_text(sheet.rows[i][0]).strip()
        is_short = 2 * len(sheet.rows[i]) <= len(sheet.header)
        is_below = is_below and is_short and first[:1].isalpha()
        if is_below or (is_short and first.startswith("#")):
            del sheet.rows[i]
            dropped.append(sheet.lines.pop(i))
    return dropped[::-1]


def _square_up(sheet: Sheet) -> tuple[list[str], np.ndarray]:
    """Give all rows one width. In text, cells beyond the header mean that a row has slipped."""
    named = len(sheet.header)
    notes = np.full(len(sheet.rows), "", dtype=object)
    widest = width(sheet.header)
    for i, row in enumerate(sheet.rows):
        if len(row) > widest:
            widest = max(widest, width(row))
        if sheet.delimiter and len(row) > named and width(row) > named:
            notes[i] = (
                f"the row has {width(row)} cells but the header has {named}; "
                "is a decimal comma not quoted?"
            )
        if sheet.delimiter == " " and len(row) != named:
            notes[i] = (
                f"the row has {len(row)} cells but the header has {named}, "
                "and spaces do not show which is which"
            )
    for i, row in enumerate(sheet.rows):
        if len(row) != widest:
            sheet.rows[i] = stored([*row, *[""] * widest][:widest], i, widest)
    return (sheet.header + [""] * widest)[:widest], notes


def how_it_was_read(cases: Cases, paper: Paper, given: Mapping[str, Any]) -> Iterator[str]:
    """Which column fed which parameter, in what unit, and what was passed over."""
    si = Vocabulary(paper, paper.arguments, {}).si
    for name, column in cases.columns.items():
        unit = units.pretty(column.unit or si.get(name, "")).strip("-")
        unit = "each cell's own unit" if column.source == "weather" and not column.unit else unit
        reading = f"{name} is read from {column.heading.strip()!r}"
        yield f"{reading}, in {unit}" if unit else reading
    yield from cases.remarks
    stated = merged(given, cases.arguments)
    for name, value in given.items():
        if value is not None and stated.get(name) is not value:
            used = name if name in cases.arguments else "humidity"
            yield f"The table's {used} column is used, and -p {name} is not."
    if not (wind := cases.columns.get("air_speed")):
        return
    height = stated.get("wind_height")
    if wind.height and isinstance(height, float) and height != wind.height:
        yield f"The wind's heading says {wind.height} m, but wind_height {height:g} is used."
    is_a_stations = wind.source != "named" and wind.is_weather
    if is_a_stations and "wind_height" in paper.arguments and height is None:
        where = "The wind is" if wind.height else "A station's wind is usually measured"
        metres = wind.height or 10
        yield (
            f"{where} at {metres} m, but is taken as that over the water: "
            f"wind_height {metres} allows for its height."
        )


def defaults_taken(cases: Cases, paper: Paper, given: Mapping[str, Any]) -> Iterator[str]:
    """A line for the parameters that neither the table nor the user gave, if there are any."""
    stated = merged(given, cases.arguments)
    defaults = merged(paper.defaults, stated)
    if left := [f"{name} = {defaults[name]}" for name in defaults if name not in stated]:
        yield f"Defaults taken, in SI: {', '.join(left)}"

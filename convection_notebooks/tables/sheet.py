"""Which of a file's rows is the header, and which are the table's own."""

import itertools
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from convection_notebooks.tables.packed import Row, stored
from convection_notebooks.tables.writing import cell_text
from lib.inputs import InputError

MOST_ROWS = 1_000_000
MOST_COLUMNS = 500
MOST_CELLS = 20_000_000
PREAMBLE = 200  # rows within which the header must stand
_RULE_MARKS = "-=_+|: "
_STARTS_AS_A_NUMBER = re.compile(r"\s*[-+−]?[.,]?\d")

# How much a row looks like the header: the number of its cells that name something known.
Score = Callable[[Sequence[str]], float]


@dataclass(frozen=True)
class Sheet:
    """The header, the filled rows, their lines in the file, and the delimiter (none in xlsx)."""

    header: list[str]
    rows: list[Row]
    lines: list[int]
    delimiter: str


def below_header(source: Iterable[list[Any]], score: Score, delimiter: str) -> Sheet:
    """Rows above the header are a title. With no header, the columns are named by number."""
    source = iter(source)
    start = list(itertools.islice(source, PREAMBLE))
    if not any(map(_is_filled, start)):
        raise InputError(f"its first {PREAMBLE} rows are empty" if any(source) else "it is empty")
    place, has_header = known_header(start, score), True
    if place is None:
        place, has_header = _top_of_the_table([[*map(cell_text, row)] for row in start], delimiter)
    header = [cell_text(cell) for cell in start[place]]
    if not has_header:
        header = [f"column {number}" for number in range(1, len(header) + 1)]
    rows, lines = _filled_rows(itertools.chain(start, source), place, has_header)
    return Sheet(header[:MOST_COLUMNS], rows, lines, delimiter)


def as_it_stands(source: Iterable[list[Any]], _score: Score, delimiter: str) -> Sheet:
    """With no row taken for the header, for a table that may have several."""
    return Sheet([], *_filled_rows(source, 0, False), delimiter)


def _filled_rows(
    source: Iterable[list[Any]], place: int, has_header: bool
) -> tuple[list[Row], list[int]]:
    """Those from this place on, with their numbers in the file."""
    rows: list[Row] = []
    lines, widest = [], 0
    for line, row in enumerate(itertools.islice(source, place, None), place + 1):
        if _is_filled(row[MOST_COLUMNS:]):
            raise InputError(f"row {line} has more than the limit of {MOST_COLUMNS} columns")
        if len(row) > widest:
            widest = max(widest, width(row))
        if line > place + has_header and _is_filled(row) and not _is_a_rule(row, not rows):
            rows.append(stored(row[:MOST_COLUMNS], len(rows), len(row)))
            lines.append(line)
            if len(rows) > MOST_ROWS:
                raise too_many_rows()
            if len(rows) * widest > MOST_CELLS:
                advice = "split it, or drop the columns that you do not need"
                raise InputError(f"it has more than the limit of {MOST_CELLS:,} cells; {advice}")
    return rows, lines


def known_header(rows: Sequence[Sequence[Any]], score: Score) -> int | None:
    """The place of the row that best fits `score`, if any does."""
    fits = []
    for row in rows:
        texts = [cell_text(cell) for cell in row]
        is_a_setting = (
            _is_a_key(texts) and width(texts) == 2 and _STARTS_AS_A_NUMBER.match(texts[1])
        )
        fits.append((0 if is_a_setting else score(texts), sum(map(bool, texts))))
    return fits.index(max(fits)) if fits and max(fits)[0] > 0 else None


def _top_of_the_table(rows: list[list[str]], delimiter: str) -> tuple[int, bool]:
    """Where a table with no known heading starts, and whether that row is a header."""
    filled = [place for place, row in enumerate(rows) if _is_filled(row)]
    while len(filled) > 1 and _is_preamble(rows[filled[0]], rows[filled[1] :]):
        del filled[0]
    for order, (place, below) in enumerate(zip(filled, [*filled[1:], filled[-1]])):
        if are_axis_names(rows[place]) and order and width(rows[filled[order - 1]]) > 1:
            return filled[order - 1], True  # the names of a digitiser's series may be numbers
        if _is_data(rows[place], rows[below]) and not are_axis_names(rows[below]):
            for above in filled[:order]:
                if 2 * width(rows[above]) > width(rows[place]):  # a title is narrower
                    return above, True
            if order and delimiter == ",":
                _refuse_decimal_commas(rows[filled[order - 1]], rows[place:])
            return place, False
    return filled[0], True


def _is_a_key(row: Sequence[str]) -> bool:
    return bool(row) and row[0].rstrip().endswith((":", "="))


def _is_preamble(row: list[str], later: list[list[str]]) -> bool:
    """A name and its value, such as "ALTITUDE:;12,5", above a table's own header."""
    if _STARTS_AS_A_NUMBER.match(row[0]):
        return False
    if _is_a_key(row):
        return any(width(one) >= width(row) and not _is_a_key(one) for one in later)
    wider = [[*map(_STARTS_AS_A_NUMBER.match, one)] for one in later if width(one) > 2]
    return width(row) <= 2 and len(wider) > 1 and not any(wider[0]) and any(wider[-1])


def are_axis_names(row: Row) -> bool:
    """A digitiser's second row of headings."""
    return {cell_text(cell).strip().lower() for cell in row} - {""} == {"x", "y"}


def _refuse_decimal_commas(above: list[str], rows: list[list[str]]) -> None:
    """Two headings over 30,5,0,47 would pass for a title over four whole numbers."""
    has_points = any("." in cell for row in rows for cell in row)
    if 2 * width(above) == width(rows[0]) > 2 and not has_points:
        raise InputError(
            f"its rows have {width(rows[0])} cells under {width(above)} headings, so it seems to "
            "have decimal commas between commas. Save it with semicolons or decimal points; "
            "or, if the line above the numbers is only a title, remove that"
        )


def _is_data(row: list[str], below: list[str]) -> bool:
    """It has a number, and no word that stands over one."""
    if len(row) > 1 and row == [str(place) for place in range(len(row))]:
        return False  # pandas heads unnamed columns so
    is_number = _STARTS_AS_A_NUMBER.match
    has_heading = any(
        re.search(r"[^\W\d_]", cell) and not is_number(cell) and is_number(under)
        for cell, under in zip(row, below)
    )
    return 2 * sum(map(bool, map(is_number, row))) >= width(row) and not has_heading


def _is_a_rule(row: Sequence[Any], is_first: bool) -> bool:
    """Lower down, three dashes may be a cell's mark for a gap."""
    if type(row[0]) is not str or row[0].strip(_RULE_MARKS):
        return False
    text = " ".join(map(cell_text, row))
    least = 3 if is_first else 4
    return not text.strip(_RULE_MARKS) and any(least * mark in text for mark in "-=_")


def width(row: Sequence[Any]) -> int:
    """The number of cells, as far as the last that is filled."""
    from_the_end = enumerate(reversed([*row]))
    return next((len(row) - i for i, cell in from_the_end if cell_text(cell).strip()), 0)


def _is_filled(row: Sequence[Any]) -> bool:
    return any(not isinstance(cell, str) or cell.strip() for cell in row)


def too_many_rows() -> InputError:
    return InputError(f"it has more than the limit of {MOST_ROWS:,} rows; split it")

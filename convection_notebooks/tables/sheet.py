"""Which of a file's rows is the header, and which are the table's own."""

import itertools
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from convection_notebooks.tables.writing import cell_text
from lib.inputs import InputError

MOST_ROWS = 1_000_000
MOST_COLUMNS = 500
PREAMBLE = 200  # rows within which the header must stand
_RULE_MARKS = "-=_+|: "
_STARTS_AS_A_NUMBER = re.compile(r"\s*[-+−]?[.,]?\d")

# How much a row looks like the header: the number of its cells that name something known.
Score = Callable[[Sequence[str]], float]


@dataclass(frozen=True)
class Sheet:
    """The header, the rows that are not empty, their row numbers in the file, and the delimiter
    (none in xlsx).
    """

    header: list[str]
    rows: list[list[Any]]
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
        place, has_header = _top_of_the_table([[*map(cell_text, row)] for row in start])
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
) -> tuple[list[list[Any]], list[int]]:
    """Those from this place on, with their numbers in the file."""
    rows: list[list[Any]] = []
    lines = []
    for line, row in enumerate(itertools.islice(source, place, None), place + 1):
        if _is_filled(row[MOST_COLUMNS:]):
            raise InputError(f"row {line} has more than the limit of {MOST_COLUMNS} columns")
        if line > place + has_header and _is_filled(row) and not _is_a_rule(row, not rows):
            rows.append(row[:MOST_COLUMNS])
            lines.append(line)
            if len(rows) > MOST_ROWS:
                raise too_many_rows()
    return rows, lines


def known_header(rows: Sequence[Sequence[Any]], score: Score) -> int | None:
    """The place of the row that best fits `score`, if any does."""
    fits = []
    for row in rows:
        texts = [cell_text(cell) for cell in row]
        fits.append((score(texts), sum(map(bool, texts))))
    return fits.index(max(fits)) if fits and max(fits)[0] > 0 else None


def _top_of_the_table(rows: list[list[str]]) -> tuple[int, bool]:
    """Where a table with no known heading starts, and whether that row is a header."""
    filled = [place for place, row in enumerate(rows) if _is_filled(row)]
    for place, below in zip(filled, [*filled[1:], filled[-1]]):
        if _is_data(rows[place], rows[below]):
            for above in filled[: filled.index(place)]:
                if 2 * width(rows[above]) > width(rows[place]):  # a title is narrower
                    return above, True
            return place, False
    return filled[0], True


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
    return next((i + 1 for i in reversed(range(len(row))) if cell_text(row[i]).strip()), 0)


def _is_filled(row: Sequence[Any]) -> bool:
    return any(not isinstance(cell, str) or cell.strip() for cell in row)


def too_many_rows() -> InputError:
    return InputError(f"it has more than the limit of {MOST_ROWS:,} rows; split it")

"""What a stop or a warning says of a table. It lists the unused columns, and chooses none."""

import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from convection_notebooks.tables.columns import group_of
from convection_notebooks.tables.packed import columns_of
from convection_notebooks.tables.sheet import Sheet
from convection_notebooks.tables.vocabulary import Column, Vocabulary
from convection_notebooks.tables.weather import GAP_MARKS
from convection_notebooks.tables.writing import cell_text
from lib.inputs import HUMIDITIES, InputError, Quantity, units
from lib.inputs.numerals import split_number

_MOST_LINES = 10
_MOST_LISTED = 80
_MOST_FAULTS = 3
_FLAG = (
    'To read a column, add --column "NAME [UNIT]" NUMBER; leave the unit out for SI or a fraction. '
    "To give one value for all rows, add -p NAME VALUE."
)


class Caution(NamedTuple):
    """A `warning` about a whole table, and the `note` that each of its rows gets."""

    warning: str
    note: str


def faults(columns: Sequence[Column]) -> str:
    """Why these doubtful columns stop the run."""
    ours = [one for one in columns if one.source in ("mapped", "named")]
    lines = [
        f"the column {one.heading.strip()!r} cannot be read as {one.name}: {one.doubt}"
        for one in ours[:_MOST_FAULTS]
    ]
    if others := [group_of(one.name) for one in columns if one not in ours]:
        names = _joined(others, "or")
        lines.append(f"no column is certain to be {names}, though the table may hold one")
    return "\n".join(lines)


def refusal(reason: str, sheet: Sheet, used: Collection[int], columns: Sequence[Column]) -> str:
    """The `reason`, then the columns that are not `used`, then the form of the flag."""
    ranges = {place: span or "text" for place, span in _unused(sheet, used).items()}
    return "\n".join([reason, *_listed(sheet, ranges, columns), _FLAG])


def of_assumed_air(
    sheet: Sheet,
    words: Vocabulary,
    columns: Sequence[Column],
    chosen: Mapping[str, Column],
    given: Collection[str],
) -> Iterator[Caution]:
    """Part of the air is read from other people's headings, and the rest takes its default."""
    air = words.of_the_air()
    settled = {group_of(name) for name in (*given, *chosen)}
    assumed = [name for name in air if name not in settled]
    is_theirs = any(_is_theirs(chosen[name]) for name in (*air, *HUMIDITIES) if name in chosen)
    if not (assumed and is_theirs):
        return
    unused = _unused(sheet, {one.place for one in chosen.values()})
    if ranges := {place: span for place, span in unused.items() if span}:
        values = _joined([_default(name, words) for name in assumed], "and")
        note = f"{values} {'is' if len(assumed) == 1 else 'are'} assumed"
        heading = f"{note}, though the table has columns of numbers that are not used."
        yield Caution("\n".join([heading, *_listed(sheet, ranges, columns), _FLAG]), note)


def of_a_fraction(column: Column, cells: Sequence[Any], humidity: np.ndarray) -> Iterator[Caution]:
    """No air over a pool stays below 1 %."""
    in_per_cent = units.conversion(column.scaled_unit[1], "fraction")[0] == 0.01
    in_per_cent |= any("%" in cell_text(cell) for cell in cells[:50])
    if in_per_cent and 0 < np.nan_to_num(humidity).max(initial=0) <= 0.01:
        yield Caution(
            f"relative_humidity is read in per cent from {column.heading.strip()!r}, and never "
            "passes 1, so it is probably a fraction. If it is, read it with "
            f'--column "relative_humidity [fraction]" {column.place + 1}.',
            "relative_humidity is read in per cent, and is probably a fraction",
        )


def _is_theirs(column: Column) -> bool:
    """A station's "Air Temperature" is our name only by chance."""
    if column.source != "named":
        return True
    return column.name.startswith(("air_", *HUMIDITIES)) and column.name not in column.heading


def _default(name: str, words: Vocabulary) -> str:
    declared = words.declared[name]
    assert isinstance(declared, Quantity)
    value = declared.displayed(words.paper.defaults[name])
    return f"{name} = {value:g} {declared.display_unit}"


def _joined(names: Sequence[str], word: str) -> str:
    *first, last = dict.fromkeys(names)
    return f"{', '.join(first)} {word} {last}" if first else last


def _unused(sheet: Sheet, used: Collection[int]) -> dict[int, str]:
    """The range of each column that is not used, by its place."""
    widest = max([len(sheet.header), *map(len, sheet.rows[:50])])
    places = [place for place in range(widest) if place not in used]
    return dict(zip(places, map(_range, columns_of(sheet.rows, places))))


def _range(column: list[Any]) -> str:
    """The least and the greatest cell, as typed; nothing, unless most cells are numbers."""
    cells = {cell_text(cell).strip() for cell in column}
    texts = [text for text in cells if text.lower() not in GAP_MARKS]
    numbers = [(number, text) for text in texts if math.isfinite(number := number_in(text))]
    if not numbers or 2 * len(numbers) < len(texts):
        return ""
    return " to ".join(dict.fromkeys(text[:14] for _, text in (min(numbers), max(numbers))))


def number_in(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        pass
    try:
        number, unit = split_number(text, "," if "," in text else ".")
    except InputError:
        return math.nan
    is_a_unit = unit in ("", "%") or units.is_everyday(re.sub(r"\W", "", unit.lower()))
    return number if is_a_unit else math.nan


def _listed(sheet: Sheet, ranges: Mapping[int, str], columns: Sequence[Column]) -> list[str]:
    """Each column's number, heading, range and any doubt; several to a line if there are many."""
    doubts = {one.place: f" ({one.doubt})" for one in columns if one.doubt}
    shown = sorted(sorted(ranges, key=lambda place: place not in doubts)[:_MOST_LISTED])
    headings = dict(enumerate(" ".join(text.split())[:60] for text in sheet.header))
    items = [
        f"{place + 1} {headings.get(place, '')!r}: {ranges[place]}{doubts.get(place, '')}"
        for place in shown
    ]
    if len(ranges) > len(shown):
        items.append(f"and {len(ranges) - len(shown)} more")
    in_a_line = math.ceil(len(items) / _MOST_LINES) or 1
    lines = [" | ".join(items[i : i + in_a_line]) for i in range(0, len(items), in_a_line)]
    return ["Unused columns:", *(f"  {line}" for line in lines)] if lines else []

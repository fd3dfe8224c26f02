"""Which column feeds which parameter, in what unit. Whatever is not plain is said, or refused."""

import contextlib
import re
from collections.abc import Collection, Iterator, Mapping

from convection_notebooks.tables import headers
from convection_notebooks.tables.sheet import Sheet, are_axis_names
from convection_notebooks.tables.vocabulary import Column
from convection_notebooks.tables.writing import cell_text
from lib.inputs import HUMIDITIES, InputError, Paper, units
from lib.inputs.numerals import split_number

# The row that a logger writes below its units.
_STATISTICS = {"", "avg", "smp", "max", "min", "tot", "std", "wvc"}


def take_units_rows(sheet: Sheet, columns: list[Column], si: Mapping[str, str]) -> None:
    """Loggers write units below the header. Left as a bad row, they would let km/h pass for m/s."""
    numeric = [column for column in columns if column.name in si]

    def first_row() -> list[str]:
        row = sheet.rows[0] if sheet.rows else []
        texts = [cell_text(row[one.place]) if one.place < len(row) else "" for one in numeric]
        return [re.sub(r"^\s*[\[(](.*)[\])]\s*$", r"\1", text).strip() for text in texts]

    def conversion(unit: str, column: Column) -> units.Conversion | None:
        wanted = si[column.name]
        return units.conversion(unit, wanted) if units.fits(unit, wanted) else None

    if sheet.rows and are_axis_names(sheet.rows[0]):
        del sheet.rows[0], sheet.lines[0]
    typed = first_row()
    if any(re.match(r"[-+.,]?\d", unit) for unit in typed):
        return
    if not any(unit.strip("-") and conversion(unit, one) for unit, one in zip(typed, numeric)):
        return
    for unit, column in zip(typed, numeric):
        if not unit or (column.source == "mapped" and column.unit):
            continue
        in_header = headers.unit_of(column.heading)
        if in_header and unit != "-" and conversion(unit, column) != conversion(in_header, column):
            column.doubt = f"it is in {in_header} by its header, but in {unit!r} by the row below"
        elif not in_header:
            column.unit, sheet.header[column.place] = unit, f"{column.heading} [{unit}]"
    del sheet.rows[0], sheet.lines[0]
    if any(words := first_row()) and {word.lower() for word in words} <= _STATISTICS:
        for word, column in zip(words, numeric):
            if word.lower() in ("max", "min", "tot", "std") and column.source != "mapped":
                column.doubt = f"a {word}, and not a mean"
        del sheet.rows[0], sheet.lines[0]


def doubt_units(sheet: Sheet, columns: list[Column], si: Mapping[str, str]) -> None:
    """A bare number is SI only under our own names, or where the user has said so."""
    for column in columns:
        if column.name not in si or column.doubt:
            continue
        try:
            units.conversion(column.scaled_unit[1], si[column.name])
        except InputError as error:
            column.doubt = f"it {error}"
        cells = (cell_text(row[column.place]) for row in sheet.rows[:50])
        needs_own_unit = column.source == "weather" and not column.unit
        if needs_own_unit and not any(_has_unit(cell, si[column.name]) for cell in cells):
            column.doubt = "no unit is given"


def _has_unit(cell: str, si: str) -> bool:
    with contextlib.suppress(InputError):
        unit = split_number(cell, ".")[1]
        return bool(unit) and units.fits(unit, si)
    return False


def choose(columns: list[Column], given: Collection[str], prefers_given: bool) -> dict[str, Column]:
    """The column for each parameter. `given` are those that have a value already."""
    chosen: dict[str, Column] = {}
    is_given = {group_of(name) for name in given}
    for group in dict.fromkeys(group_of(column.name) for column in columns):
        usable = [one for one in columns if group_of(one.name) == group and not one.doubt]
        # Our own heading outranks -p, and one that we interpret does not.
        if prefers_given and group in is_given:
            ours = [one for one in usable if (one.source, one.name) == ("named", group)]
            usable = [one for one in usable if one.source == "mapped"] or ours
        best = min(map(_rank, usable), default=None)
        tied = [one for one in usable if _rank(one) == best]
        if len(tied) == 1:
            chosen[tied[0].name] = tied[0]
        elif tied and tied[0].source != "weather":
            raise InputError(
                f"two columns give {tied[0].name}: {tied[0].heading!r} and {tied[1].heading!r}"
            )
        else:
            for one in tied:
                one.doubt = f"one of {len(tied)} that are alike"
    return chosen


def in_doubt(
    columns: list[Column], chosen: Mapping[str, Column], paper: Paper, given: Collection[str]
) -> list[Column]:
    """The columns that stop the run: each is doubtful, and its parameter would take its default.

    One that is named like a parameter newer than some tables does not, as it may be a label.
    """
    settled = {group_of(name) for name in (*given, *chosen)}
    may_be_labels = set(paper.added) - set(HUMIDITIES)

    def stops_the_run(one: Column) -> bool:
        if one.source == "mapped":
            return bool(one.doubt)
        is_newer = one.name.removeprefix("measured_") in may_be_labels
        return group_of(one.name) not in settled and one.source != "label" and not is_newer

    return [*filter(stops_the_run, columns)]


def passed_over(
    columns: list[Column], chosen: Mapping[str, Column], given: Collection[str]
) -> Iterator[str]:
    """A remark on each column that looks like a parameter, and is not used."""
    reasons = {group_of(name): "its value is given" for name in given}
    for name, one in chosen.items():
        reasons[group_of(name)] = f"{name} comes from column {one.place + 1}"
    for one in columns:
        if one.source != "hinted" and one not in chosen.values():
            why = reasons.get(group_of(one.name), one.doubt)
            heading = one.heading.strip()
            yield f"The column {heading!r} looks like {one.name}, and is NOT used: {why}."


def group_of(name: str) -> str:
    return HUMIDITIES[0] if name in HUMIDITIES else name


def _rank(column: Column) -> tuple[bool, int, int, bool, int]:
    """In turn: the user's word, relative humidity, surest heading, our name, lowest instrument."""
    humidity = HUMIDITIES.index(column.name) if column.name in HUMIDITIES else 0
    is_theirs = column.source == "weather"
    return column.source != "mapped", humidity, column.rank, is_theirs, column.height or 0

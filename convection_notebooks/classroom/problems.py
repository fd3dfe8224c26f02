"""Reading a file of problems. docs/classroom.md gives its form."""

import re
import tomllib
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from convection_notebooks.tables.files import read_bytes
from convection_notebooks.tables.results import chosen_results
from lib.inputs import InputError, Paper, Quantity, require_known, require_one_humidity, units
from lib.inputs.numerals import split_number

BLANK = re.compile(r"\{\s*([^{}]*?)\s*\}")  # in a text, for a value that is given
_KINDS = {"text": str, "ask": str, "given": dict, "show": list, "tolerance": float}
_MOST_VALUES = 100_000


class Problem(NamedTuple):
    """`given` has each value that an argument may take, as it is printed."""

    place: str  # in its file
    text: str
    given: dict[str, list[str]]
    results: dict[str, tuple[str, units.Conversion]]  # the one that is asked, then those shown
    tolerance: float


def read_problems(path: Path, paper: Paper) -> list[Problem]:
    content = read_bytes(path)
    try:
        source = content.decode("utf-8-sig")
        tables = tomllib.loads(source)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line} is not UTF-8: save the file as that") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not TOML: {error}") from None
    starts = [at.end() for at in re.finditer(r"(?m)^[ \t]*\[\[\W*problem\W*?\]\]", source)]

    def place(start: int, key: str = "") -> str:
        """Where this key is next set or opened, in the file."""
        at = re.compile(rf"""(?m)^[^#\n]*?\b{re.escape(key)}["']?\s*[=.\]]""").search(source, start)
        line = source.count("\n", 0, at.end() if key and at else start) + 1
        return f"{path}, line {line}"

    if [*tables] != ["problem"] or not starts:
        stray = next((key for key in tables if key != "problem"), "problem")
        raise InputError(f"{place(0, stray)}: each problem must start with a line [[problem]]")
    problems = []
    for start, table in zip(starts, tables["problem"]):
        key = ""  # the one that is being read
        try:
            for key in table:
                require_known({key: None}, _KINDS, "a problem")
                if not isinstance(table[key], _KINDS[key]):
                    raise InputError(f"{key} must be a {_KINDS[key].__name__}")
            key = ""
            if not {"text", "ask"} <= table.keys():
                raise InputError("a problem needs a text and an ask")
            given = {}
            for key, value in table.get("given", {}).items():
                given[key] = _values(paper, key, value)
            require_one_humidity(given)
            key = "text"
            if blanks := set(BLANK.findall(table[key])) - given.keys():
                raise InputError(f"the text has {{{min(blanks)}}}, which is not in given")
            key = "ask"
            results = chosen_results(paper, [table[key]], key)
            key = "show"
            shown = chosen_results(paper, map(str, table.get(key, ())), key)
            if {name for name, _ in shown.values()} & {name for name, _ in results.values()}:
                raise InputError("show would print the answer")
            key = "tolerance"
            if not 0 < (tolerance := table.get(key, 0.02)) < 1:
                raise InputError("tolerance is a fraction between 0 and 1, such as 0.02")
        except InputError as error:
            raise InputError(f"{place(start, key)}: {error}") from None
        problems.append(Problem(place(start), table["text"], given, results | shown, tolerance))
    return problems


def _values(paper: Paper, name: str, value: Any) -> list[str]:
    require_known({name: value}, paper.arguments, f"{paper.key}.solve")
    declared = paper.arguments[name]
    if not isinstance(declared, Quantity):
        return [str(declared.read(name, value))]
    if not isinstance(value, dict):
        if not isinstance(declared.read(name, value), float):
            raise InputError(f"{name} must be one number, or have from, to and step")
        value = {"from": value, "to": value, "step": None}
    if value.keys() != {"from", "to", "step"}:
        raise InputError(f"the range of {name} must have from, to and step, and no more")
    try:
        return _steps(value["from"], value["to"], value["step"], declared.unit)
    except InputError as error:
        raise InputError(f"the range of {name} {error}") from None


def _steps(start: Any, end: Any, step: Any, si: str) -> list[str]:
    """In the unit of `start`, and in decimals, so that 0.1 + 0.2 is printed as 0.3."""
    (first, unit), (last, last_unit) = split_number(str(start)), split_number(str(end))
    size, step_unit = (1, unit) if step is None else split_number(str(step))
    if len({bool(unit), bool(last_unit), bool(step_unit)}) > 1:
        raise InputError("needs a unit on each of from, to and step, or on none")
    factor, offset = units.conversion(unit, si)
    last = (units.to_si(last, last_unit, si) - offset) / factor
    size *= units.conversion(step_unit, si)[0] / factor
    low, high, rise = (Decimal(f"{number:.10g}") for number in (first, last, size))
    if not (size > 0 and 0 <= (float(high) - float(low)) / size < _MOST_VALUES):
        raise InputError(f"must rise, by a step above 0, through at most {_MOST_VALUES:,} values")
    values = [low + count * rise for count in range(int((high - low) / rise) + 1)]
    return [f"{value:f} {units.pretty(unit or si).strip('-')}".strip() for value in values]

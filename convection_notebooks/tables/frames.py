"""`lib.evaluate`: a DataFrame or a file in, and a DataFrame out."""

import contextlib
import os
import sys
import warnings
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from convection_notebooks.tables.cases import (
    Cases,
    cases_of,
    defaults_taken,
    how_it_was_read,
    read_cases,
)
from convection_notebooks.tables.columns import take_units_rows
from convection_notebooks.tables.packed import columns_of
from convection_notebooks.tables.results import header_with, outcome, solve_cases
from convection_notebooks.tables.sheet import Sheet
from convection_notebooks.tables.vocabulary import Vocabulary
from convection_notebooks.tables.writing import cell_text
from lib import find_paper
from lib.fluids import Fluid
from lib.inputs import InputError, Paper, read_values, units


def evaluate(
    key: str, table: Any, columns: Mapping[str, str] | None, parameters: dict[str, Any]
) -> pd.DataFrame:
    paper = find_paper(key)
    if not isinstance(columns, Mapping | None):
        raise InputError(
            'columns must be a dict from parameter to heading, such as {"air_speed [km/h]": "wspd"}'
        )
    fluids = {"fluid": parameters["fluid"]} if isinstance(parameters.get("fluid"), Fluid) else {}
    plain = {name: value for name, value in parameters.items() if name not in fluids}
    given = read_values(paper.arguments, plain, f"{paper.key}.solve") | fluids
    try:
        if isinstance(table, pd.DataFrame):
            cases, typed = _cases(table, paper, columns or {}, given), table
        elif isinstance(table, str | os.PathLike):
            cases = read_cases(Path(table).expanduser(), paper, mapped=columns, given=given)
            cells = columns_of(cases.rows, range(len(cases.header)))
            typed = pd.concat(map(_as_numbers, map(pd.Series, cells)), axis=1, keys=cases.header)
        else:
            kind = type(table).__name__
            raise InputError(f"table must be a DataFrame or the path of a file, not a {kind}")
    except InputError as error:
        raise type(error)(_in_python(str(error))) from None
    solved = solve_cases(paper, cases, given)

    results = pd.DataFrame({**solved.fields, "note": solved.notes})
    if headings := len(typed) - len(results):  # a frame's first rows may hold its units
        results = results.reindex(range(-headings, len(results))).fillna({"note": "a heading"})
    results.index = typed.index
    results["in_range"] = results["in_range"].eq(True)
    names = header_with(list(typed.columns), results.columns)[: typed.shape[1]]
    frame = pd.concat([typed.set_axis(names, axis=1), results], axis=1)
    frame.attrs = {"units": {name: units.pretty(unit) for name, unit in paper.fields.items()}}
    frame.attrs["remarks"] = dict(paper.remarks)
    said = [
        *how_it_was_read(cases, paper, given),
        *defaults_taken(cases, paper, given),
        *outcome(paper, cases, solved, given, paper.fields),
    ]
    print(_in_python("\n".join(said)), file=sys.stderr)
    for doubt in cases.doubts:
        warnings.warn(f"{doubt.note}; see the note column", stacklevel=3)
    return frame


def _cases(
    table: pd.DataFrame, paper: Paper, columns: Mapping[str, Any], given: Collection[str]
) -> Cases:
    """Further rows of headings are read as a file's are, if they hold units; or else joined."""
    levels = []
    for level in range(table.columns.nlevels):
        texts = map(cell_text, table.columns.get_level_values(level))
        levels.append(["" if level and text.startswith("Unnamed: ") else text for text in texts])
    joined = [" ".join(filter(None, parts)) for parts in zip(*levels)]
    rows, lines = table.to_numpy(object).tolist(), list(range(len(table)))
    if len(levels) > 1:
        numbers = {name: str(place) for place, name in enumerate(table.columns, 1)}
        numbers |= {" ".join(map(str, name)): number for name, number in numbers.items()}
        columns = {target: numbers.get(heading, heading) for target, heading in columns.items()}
    words = Vocabulary(paper, paper.arguments, columns)
    for first in range(len(levels) - 1):
        header, *below = levels[first:]
        if _are_units(header, below, words):
            sheet = Sheet(header, [*below, *rows], [0] * len(below) + lines, "")
            return cases_of(sheet, words, given)
    return cases_of(Sheet(joined, rows, lines, ""), words, given)


def _are_units(header: list[str], below: list[list[str]], words: Vocabulary) -> bool:
    sheet = Sheet([*header], [*below], [0] * len(below), "")
    with contextlib.suppress(InputError):
        take_units_rows(sheet, words.candidates(Sheet(header, [], [], "")), words.si)
    return not sheet.rows


def _as_numbers(column: pd.Series) -> pd.Series:
    """A file's column as numbers, if all its cells are, and none is a code such as 007."""
    if column.astype(str).str.match(r"\s*0\d").any():
        return column
    try:
        return pd.to_numeric(column)
    except (ValueError, TypeError):
        return column


def _in_python(message: str) -> str:
    """Offer a keyword beside the command's flags."""
    if "--column" not in message:
        return message
    hint = 'In Python, --column A B is columns={"A": "B"}, and -p NAME VALUE is NAME=VALUE.'
    return f"{message}\n{hint}"

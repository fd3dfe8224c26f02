"""Solving many cases at once, so that an impossible one costs only its own row."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from lib.fluids import Fluid
from lib.inputs import (
    ElementError,
    Flag,
    InputError,
    NoEffectWarning,
    Paper,
    Quantity,
    RangeWarning,
    common_index,
    common_shape,
    require_known,
)
from lib.inputs.holding import held_warnings

_BATCH = 100_000  # rows a call, which bounds the memory of a solver's working arrays


@dataclass(frozen=True)
class Solved:
    """A column for each result, NaN where a row `failed`; `notes` has each row's error or warning.

    `remarks` concern an argument and not a row, so are said once.
    """

    fields: dict[str, np.ndarray]
    notes: np.ndarray
    failed: np.ndarray
    remarks: list[str] = field(default_factory=list)


def solve_rows(
    paper: Paper,
    arguments: Mapping[str, Any],
    notes: np.ndarray,
    track: Callable[[list[np.ndarray]], Iterable[np.ndarray]] = iter,
) -> Solved:
    """Solve each row whose note is still empty. An argument is a column, or one value for all rows.

    NaN in the column of an optional argument stands for None.
    """
    fields = {
        name: np.full(len(notes), np.nan, float if unit else object)
        for name, unit in paper.fields.items()
    }
    solved = Solved(fields, np.array(notes, dtype=object), np.ones(len(notes), dtype=bool))
    columns = {name: value for name, value in arguments.items() if isinstance(value, np.ndarray)}
    for rows in track(_batches(paper, columns, np.flatnonzero(solved.notes == ""))):
        _solve_batch(paper, arguments, rows, solved)
    return solved


def as_rows(
    paper: Paper, given: Mapping[str, Any]
) -> tuple[dict[str, Any], np.ndarray, tuple[int, ...]]:
    """Arguments of `solve`, read as it reads them, with each array as a column.

    Also gives a note for each row with a number beyond its limits, and the shape of the arrays.
    """
    require_known(given, paper.arguments, f"{paper.key}.solve")
    common_index(given)
    values, faults = {}, []
    for name, value in given.items():
        declared = paper.arguments[name]
        if isinstance(declared, Flag) and np.ndim(value):
            values[name] = np.vectorize(declared.read, otypes=[object])(name, value)
            continue
        try:
            values[name] = declared.read(name, value)
        except ElementError as error:
            if not isinstance(declared, Quantity):
                raise
            values[name] = declared.convert(name, value)
            faults.append(error)
    shape = common_shape(values)
    notes = np.full(shape, "", dtype=object)
    for fault in faults:
        reasons = np.full(fault.bad.shape, "", dtype=object)
        reasons[fault.bad] = list(fault.reasons())
        notes = np.where(notes == "", reasons, notes)

    def column(value: Any) -> Any:
        if isinstance(value, Fluid):
            return Fluid(*map(column, value))
        return np.broadcast_to(value, shape).ravel() if isinstance(value, np.ndarray) else value

    return {name: column(value) for name, value in values.items()}, notes.ravel(), shape


def _is_one_a_call(paper: Paper, name: str, column: np.ndarray) -> bool:
    return column.dtype.kind not in "iuf" or not paper.takes_array(name)


def _is_optional(paper: Paper, name: str) -> bool:
    return getattr(paper.arguments[name], "optional", False)


def _batches(paper: Paper, columns: Mapping[str, np.ndarray], rows: np.ndarray) -> list[np.ndarray]:
    """Rows that can share a call: alike in names, flags and any number that cannot be an array."""
    shared = []
    for name, column in columns.items():
        if _is_one_a_call(paper, name, column):
            shared.append(column[rows].tolist())
        if _is_optional(paper, name):
            shared.append(np.isnan(column[rows]).tolist())
    groups = defaultdict(list)
    for row, key in zip(rows.tolist(), zip(*shared)):
        groups[key].append(row)
    alike = [np.array(group) for group in groups.values()] if shared else [rows]
    return [group[i : i + _BATCH] for group in alike for i in range(0, len(group), _BATCH)]


def _solve_batch(
    paper: Paper, arguments: Mapping[str, Any], rows: np.ndarray, solved: Solved
) -> None:
    while rows.size:
        given = dict(arguments)
        for name, value in arguments.items():
            if isinstance(value, Fluid):
                parts = [np.broadcast_to(part, solved.notes.shape) for part in value]
                given[name] = Fluid(*(part[rows] for part in parts))
            elif isinstance(value, np.ndarray):
                is_one = rows.size == 1 or _is_one_a_call(paper, name, value)
                given[name] = value[rows[0] if is_one else rows]
                if _is_optional(paper, name) and np.isnan(value[rows[0]]):
                    given[name] = None
        try:
            with held_warnings() as held:
                result = paper.solve(**given)
        except InputError as error:
            if not isinstance(error, ElementError) or error.bad.ndim == 0:
                solved.notes[rows] = str(error)
                return
            # Raised on a solver's own subset of the rows: close in by halves.
            if error.bad.shape != rows.shape:
                for half in np.array_split(rows, 2):
                    _solve_batch(paper, arguments, half, solved)
                return
            solved.notes[rows[error.bad]] = list(error.reasons())
            rows = rows[~error.bad]
            continue
        for name, column in solved.fields.items():
            column[rows] = getattr(result, name)
        solved.failed[rows] = False
        for warning in held:
            if isinstance(warning, RangeWarning):
                for outside, reasons in warning.by_element(rows.shape):
                    add_notes(solved.notes, rows[outside], reasons)
            elif isinstance(warning, NoEffectWarning) and str(warning) not in solved.remarks:
                solved.remarks.append(str(warning))
        return


def add_notes(notes: np.ndarray, rows: np.ndarray | list[int], texts: Iterable[str]) -> None:
    """Append a text to the note of each of these rows."""
    notes[rows] = [f"{note}; {text}" if note else text for note, text in zip(notes[rows], texts)]

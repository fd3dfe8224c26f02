"""A table's results: its rows with their answers, and how those agree with its measurements."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from convection_notebooks.tables import headers
from convection_notebooks.tables.cases import Cases, one_case
from convection_notebooks.tables.not_inputs import taken_for_inputs
from convection_notebooks.tables.rows import Solved, add_notes, solve_rows
from convection_notebooks.tables.writing import csv_bytes
from lib.inputs import (
    FOR_YOUR_OWN,
    InputError,
    Paper,
    merged,
    require_one_humidity,
    suggestion,
    units,
)


def solve_cases(
    paper: Paper,
    cases: Cases,
    given: Mapping[str, Any],
    track: Callable[[list[np.ndarray]], Iterable[np.ndarray]] = iter,
) -> Solved:
    """Solve each row. An argument that has no column is `given`, or takes its default."""
    require_one_humidity(given)
    stated = merged(given, cases.arguments)
    arguments = {name: value for name, value in stated.items() if name in paper.arguments}
    solved = solve_rows(paper, arguments, cases.notes, track)
    mended = np.flatnonzero(cases.asides != "")
    add_notes(solved.notes, mended, cases.asides[mended])
    for doubt in cases.doubts:
        add_notes(solved.notes, np.arange(len(cases.notes)), [doubt.note] * len(cases.notes))
    return solved


def chosen_results(
    paper: Paper, wanted: Iterable[str], option: str = "--show"
) -> dict[str, tuple[str, units.Conversion]]:
    """For each heading such as "evaporation_rate [mm/day]", its field and its conversion to SI."""
    chosen = {}
    for text in wanted:
        heading = headers.understand(text, paper.fields)
        if not heading:
            hint = suggestion(text.partition("[")[0].strip(), paper.fields)
            hint = hint or f"; there are {', '.join(paper.fields)}"
            raise InputError(f"{option} {text!r} is not a result of {paper.key}{hint}")
        name, unit = heading
        if unit and not paper.fields[name]:
            raise InputError(f"{option} {text!r}: {name} is not a number, and has no unit")
        try:
            shown = f"{name} [{unit}]" if unit else name
            chosen[shown] = name, units.conversion(unit, paper.fields[name])
        except InputError as error:
            raise InputError(f"{option} {text!r} {error}") from None
    return chosen


def in_units(solved: Solved, chosen: Mapping[str, tuple[str, units.Conversion]]) -> dict[str, Any]:
    fields = {}
    for heading, (name, (factor, offset)) in chosen.items():
        values = solved.fields[name]
        fields[heading] = values if (factor, offset) == (1, 0) else (values - offset) / factor
    return fields


def outcome(
    paper: Paper, cases: Cases, solved: Solved, given: Mapping[str, Any], shown: Collection[str]
) -> Iterator[str]:
    """What to say of a solved table, with these arguments `given` and these results `shown`."""
    count = solved.failed.size
    if "model" not in given and "model" not in cases.arguments:
        yield f'No model was chosen, so this is "paper". {FOR_YOUR_OWN}'
    default = given.get("model", paper.defaults["model"])
    models = set(cases.arguments["model"]) if "model" in cases.arguments else {default}
    yield from (words for model, words in paper.caveats.items() if model in models)
    yield from (remark for name, remark in paper.remarks.items() if name in shown)
    yield from solved.remarks
    for field, measured in cases.measured.items():
        errors = agreement(solved.fields[field], measured)
        error, bias = errors.in_words(paper.fields[field])
        yield f"{field}: mean error {error}, bias {bias}, over {errors.points} of {count} rows"
    if mended := np.count_nonzero(cases.asides != ""):
        yield (
            f"A value was mended, such as a humidity just above 100 %: {mended} of {count} rows; "
            "see the note column."
        )
    if doubtful := np.count_nonzero(~solved.fields["in_range"].astype(bool) & ~solved.failed):
        yield f"Outside the model's stated range: {doubtful} of {count} rows; see the note column."
    if (failed := np.flatnonzero(solved.failed)).size:
        first = f"row {cases.lines[failed[0]]}: {solved.notes[failed[0]]}"
        yield f"{failed.size} of {count} rows failed; see the note column. The first is {first}"
    yield from (f"\nWarning: {one}." for one in taken_for_inputs(cases, solved.fields))
    yield from (f"\nWarning: {warning}" for warning in cases.warnings)


def header_with(header: list[Any], added: Collection[str]) -> list[Any]:
    """A typed column makes way for a result's name."""
    typed = [f"{text} (input)" if str(text).strip() in added else text for text in header]
    return [*typed, *added]


def result_rows(cases: Cases, fields: Mapping[str, Any], notes: np.ndarray) -> Iterator[list[Any]]:
    """The header, then each row as it was typed with its results."""
    added = {**fields, "note": notes}
    yield header_with(cases.header, added)
    for start in range(0, len(cases.rows), 10_000):
        chunk = slice(start, start + 10_000)
        columns = [column[chunk].tolist() for column in added.values()]
        for typed, *results in zip(cases.rows[chunk], *columns):
            yield [*typed, *results]


def result_csv(paper: Paper, arguments: Mapping[str, Any]) -> bytes:
    """One case's inputs and results, as `convect eval` writes a table of that one row."""
    stated = {name: value for name, value in arguments.items() if value is not None}
    cases = replace(one_case(), header=[*stated], rows=[[*stated.values()]])
    solved = solve_cases(paper, cases, stated)
    return csv_bytes(result_rows(cases, solved.fields, solved.notes))


class Agreement(NamedTuple):
    """Mean absolute error and bias (model minus measured), in SI and in % of what was measured."""

    points: int
    error: float
    bias: float
    error_percent: float
    bias_percent: float

    def in_words(self, unit: str) -> tuple[str, str]:
        """The error and the bias as text."""
        if not self.points:
            return "no value", "no value"
        unit = {"-": "", "fraction": "", "%": " points"}.get(unit, f" {units.pretty(unit)}")
        error, bias = f"{self.error:.3g}{unit}", f"{self.bias:+.3g}{unit}"
        if math.isnan(self.error_percent):
            return error, bias
        return f"{self.error_percent:.2f} % ({error})", f"{self.bias_percent:+.2f} % ({bias})"


def agreement(computed: np.ndarray, measured: np.ndarray) -> Agreement:
    """Compare the rows that have both values. A measured zero is left out of the per cents."""
    both = np.isfinite(computed) & np.isfinite(measured)
    miss, size = computed[both] - measured[both], abs(measured[both])
    percent = 100 * miss[size > 0] / size[size > 0]
    errors = abs(miss), miss, abs(percent), percent
    means = [float(values.mean()) if values.size else math.nan for values in errors]
    return Agreement(int(both.sum()), *means)

"""A user's own measurements: laid over the figures, and compared with each model."""

import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from convection_notebooks.figures.plot import Plot
from convection_notebooks.notebook.text import literal, notice, say, table
from convection_notebooks.tables import Agreement, Solved, agreement, csv_bytes, solve_rows
from convection_notebooks.tables.cases import how_it_was_read, read_cases
from convection_notebooks.tables.files import read_bytes
from convection_notebooks.tables.not_inputs import taken_for_inputs
from convection_notebooks.tables.uncertainty import uncertainties
from lib.inputs import InputError, Paper, Quantity, merged, units


class Measurements:
    """The table at `path`, if there is one.

    An argument that it has no column for is that of the base `case`. Those that are `given` were
    set on purpose, even if to their defaults.
    """

    def __init__(
        self,
        paper: Paper,
        path: str | None,
        case: Mapping[str, Any],
        mapped: Mapping[str, str] | None = None,
        given: Collection[str] = (),
    ) -> None:
        self._paper = paper
        self._measured: dict[str, np.ndarray] = {}
        self._warnings: list[str] = []
        self.table: tuple[str, bytes] | None = None
        if path is None:
            return
        file = Path(path)
        content = read_bytes(file)
        self.table = file.name, content
        changed = [name for name, value in case.items() if value != paper.defaults[name]]
        given = [*changed, *(name for name in given if name in case)]
        try:
            cases = read_cases(
                file, paper, content=content, mapped=mapped, given=given, needs_measurements=True
            )
        except InputError as error:
            raise InputError(_in_a_notebook(str(error))) from None
        self._warnings = [_in_a_notebook(words).removesuffix(".") for words in cases.warnings]
        if cases.columns.pop("model", None):
            self._warnings.append(
                "its model column is not used: every model is compared with every row, "
                "and the curves are those of the parameter model"
            )
        self._uncertainty, remarks, faults = uncertainties(cases, paper)
        height = {"wind_height": case.get("wind_height")}
        self._remarks = [*how_it_was_read(cases, paper, height), *remarks]
        self._warnings += faults
        self._measured, self._lines = cases.measured, cases.lines
        self._arguments = merged(case, cases.arguments)
        self._defaulted = [
            name for name in self._arguments if name not in cases.arguments and name != "model"
        ]
        self._varied = [
            name
            for name, column in cases.arguments.items()
            if column.dtype == float and np.unique(column[np.isfinite(column)]).size > 1
        ]
        self._solved = {
            model: solve_rows(paper, self._arguments | {"model": model}, cases.notes)
            for model in paper.models
        }
        self._base: Solved = self._solved[case["model"]]
        if all(solved.failed.all() for solved in self._solved.values()):
            first = f"row {self._lines[0]}: {self._base.notes[0]}"
            raise InputError(f"no row of {path} can be computed; {first}")
        for fault in taken_for_inputs(cases, self._base.fields):
            raise InputError(f"{path}: {fault}")

    def _warn(self) -> None:
        for words in self._warnings:
            notice("Warning about the measurements", words)

    def __contains__(self, field: str) -> bool:
        return field in self._measured

    def column(self, name: str) -> np.ndarray:
        """An argument or a computed field for each row, in SI."""
        values = self._arguments[name] if name in self._arguments else self._base.fields[name]
        return np.broadcast_to(values, self._base.failed.shape)

    def overlay(
        self,
        plot: Plot,
        x: str,
        y: str,
        label: str = "measured",
        offset: np.ndarray | float = 0,
        panel: int = 0,
        **only: Any,
    ) -> None:
        """Lay the measured field `y`, plus an `offset` in the plot's unit, against the column `x`.

        Units follow the plot's labels. Keywords pick the rows that belong in this plot:
        `fluid="air"`. A series of measurements in which only other arguments were varied belongs in
        another plot, and is left out.
        """
        if y not in self or (x in self._arguments and self._varied and x not in self._varied):
            return
        if x in self._paper.arguments and x not in self._arguments:  # a humidity stated otherwise
            return
        rows = np.isfinite(self._measured[y])
        for name, value in only.items():
            column, is_number = self.column(name), isinstance(value, float)
            rows &= np.isclose(column, value, rtol=0.02) if is_number else column == value
        if rows.any():
            places = self._shown(x, self.column(x), plot.x)
            heights = self._shown(y, self._measured[y], plot.y) + offset
            look: dict[str, Any] = {"panel": panel, "color": "black", "marker": "o"}
            if y in self._uncertainty:
                tops = self._shown(y, self._measured[y] + self._uncertainty[y], plot.y) + offset
                look["yerr"] = (tops - heights)[rows]
            plot.points(places[rows], heights[rows], label, **look)

    def _shown(self, name: str, values: np.ndarray, label: str) -> np.ndarray:
        argument = self._paper.arguments.get(name)
        si = argument.unit if isinstance(argument, Quantity) else self._paper.fields[name]
        factor, offset = units.conversion(re.findall(r"\[(.*)\]", label)[-1], si)
        return (values - offset) / factor

    def _agreements(self) -> Iterator[tuple[str, str, str, Agreement]]:
        for field, measured in self._measured.items():
            for model, solved in self._solved.items():
                errors = agreement(solved.fields[field], measured)
                yield field, self._paper.fields[field], model, errors

    def errors_csv(self) -> bytes:
        """The content of measurement_errors.csv."""
        header = ["field", "unit", "model", "points"]
        header += ["mean_error", "bias", "mean_error [%]", "bias [%]"]
        rows = [[field, unit, model, *errors] for field, unit, model, errors in self._agreements()]
        return csv_bytes([header, *rows])

    def report(self) -> Iterator[tuple[str, Plot]]:
        """Show the errors of every model; then give each measured field with its parity plot."""
        if not self._measured:
            say("*No `measurements` were given.*")
            return
        rows = [
            (field, model, errors.points, *errors.in_words(unit))
            for field, unit, model, errors in self._agreements()
        ]
        table(["Measured", "Model", "Points", "Mean error", "Bias (model − measured)"], rows)
        say("\n".join(f"- {literal(line)}" for line in self._remarks))
        if self._defaulted:
            names = ", ".join(self._defaulted)
            say(f"The table has no column for {names}; those are the notebook's parameters.")
        if failed := np.flatnonzero(self._base.failed).tolist():
            notes = [f"- row {self._lines[i]}: {literal(self._base.notes[i])}" for i in failed[:10]]
            say(f"**Rows that could not be computed: {len(failed)}.**", "\n".join(notes))
        for field, measured in self._measured.items():
            quantity = f"{field.replace('_', ' ')} [{units.pretty(self._paper.fields[field])}]"
            title = "The models against your measurements"
            plot = Plot(title, f"Measured {quantity}", f"Computed {quantity}")
            for model, solved in self._solved.items():
                bars = self._uncertainty.get(field)
                plot.points(measured, solved.fields[field], model, model=model, xerr=bars)
            ends = [np.nanmin(measured), np.nanmax(measured)]
            plot.hairline(ends, ends, "perfect agreement")
            yield field, plot


def _in_a_notebook(message: str) -> str:
    hint = '\nIn a notebook, --column A B is measurement_columns = {"A": "B"}.'
    return message + hint if "--column" in message else message

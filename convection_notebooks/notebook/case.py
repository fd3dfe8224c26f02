"""A notebook's base case: its parameters, checked and in SI, and the model's answers about it."""

import copy
import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np

from convection_notebooks.figures.left_out import WithGaps
from convection_notebooks.figures.typeset import unbroken
from convection_notebooks.notebook.measured import Measurements
from convection_notebooks.runs.parameters import declared_parameters
from convection_notebooks.tables.rows import as_rows, solve_rows
from lib.fluids import Humidity, saturation_pressure
from lib.inputs import HUMIDITIES, Family, Paper, Quantity, merged, require_known, suggestion
from lib.inputs.holding import held_warnings


@dataclass(frozen=True, eq=False, repr=False)
class Case:
    """Each parameter is an attribute, such as `base.air_speed`. A case cannot be changed.

    Its `solve` and `sweep` give no warning, since a figure shows which points are doubtful.
    """

    _paper: Paper
    _values: dict[str, Any]  # every parameter of the notebook
    _arguments: dict[str, Any]  # those of `solve`, with one humidity
    _warnings: list[Warning]
    measured: Measurements

    def __getattr__(self, name: str) -> Any:
        values = vars(self).get("_values", {})
        if name not in values:
            raise AttributeError(f"the case has no parameter {name}{suggestion(name, values)}")
        return copy.copy(values[name])

    def __repr__(self) -> str:
        return f"Case({', '.join(f'{name}={value!r}' for name, value in self._values.items())})"

    def solve(self, **changes: Any) -> Any:
        """The model's `solve` at this case, with these arguments changed."""
        with held_warnings():
            return self._paper.solve(**merged(self._arguments, changes))

    def sweep(self, **changes: Any) -> SimpleNamespace:
        """Like `solve`, but an impossible point gives NaN. A figure of the result says why."""
        arguments, notes, shape = as_rows(self._paper, changes)
        solved = solve_rows(self._paper, merged(self._arguments, arguments), notes)
        fields = {name: column.reshape(shape) for name, column in solved.fields.items()}
        failed = solved.failed.reshape(shape)
        fields["in_range"] = np.where(failed, False, fields["in_range"]).astype(bool)
        if "regime" in fields:
            fields["regime"] = np.where(failed, "", fields["regime"])
        results: dict[str, Any] = {name: column[()] for name, column in fields.items()}
        if failed.any():
            for name in fields if shape else ["in_range"]:  # one number stays a plain float
                results[name] = fields[name].view(WithGaps)
                results[name].reason = solved.notes[solved.failed][0]
        return SimpleNamespace(**results)

    def is_papers_case(self, *but: str) -> bool:
        """Whether this case is the paper's, `but` for these arguments.

        Only then do the paper's reported numbers apply.
        """
        require_known(dict.fromkeys(but), self._paper.arguments, f"the {self._paper.key} notebook")
        if "relative_humidity" in but:
            but += HUMIDITIES
        ours = {
            name: value for name, value in self._arguments.items() if name not in (*but, "model")
        }
        return all(_is_same(value, self._paper.defaults[name]) for name, value in ours.items())

    def models(self, *others: str) -> list[str]:
        """The models to draw: this case's, and then those of `others` that differ from it."""
        return list(dict.fromkeys([self._arguments["model"], *others]))

    def conditions(self, *names: str, **others: Any) -> str:
        """These parameters in everyday words and units. A keyword replaces a value."""
        kinds = declared_parameters(self._paper)
        require_known(dict.fromkeys(names) | others, kinds, f"the {self._paper.key} notebook")
        words, stated = [], next((name for name in HUMIDITIES if name in self._arguments), "")
        names = tuple(stated if name == "relative_humidity" else name for name in names)
        for name, value in ({name: self._values[name] for name in names} | others).items():
            declared = kinds[name]
            declared = declared.member if isinstance(declared, Family) else declared
            if isinstance(declared, Quantity) and value is not None:
                rounded = [float(f"{declared.displayed(one):.5g}") for one in np.ravel(value)]
                numbers = ", ".join(f"{number:g}" for number in rounded)
                words.append(
                    f"{name.replace('reynolds', 'Re')} {numbers} {declared.display_unit}".strip()
                )
            else:
                words.append(f"{name}: {value}")
        return ", ".join(map(unbroken, words))


def differences(case: Case, defaults: Mapping[str, Any]) -> list[str]:
    """Each parameter of the physics that is not at its default, in words."""
    names = [*case._arguments, *case._paper.extras]
    changed = [name for name in names if not _is_same(case._values[name], defaults[name])]
    return [case.conditions(name) for name in changed]


def solved_case(paper: Paper, values: Mapping[str, Any], on_purpose: Collection[str]) -> Case:
    """The case of these SI values, or an InputError if it is impossible.

    Those that were set `on_purpose` hold for its measurements too, even at their defaults.
    """
    arguments = merged({name: values[name] for name in paper.arguments}, {})
    with held_warnings() as warnings:
        paper.solve(**arguments)
    values = dict(values)
    if "relative_humidity" in values.keys() - arguments.keys():  # a cell may still read it
        values["relative_humidity"] = _relative_humidity(arguments)
    table, columns = values["measurements"], values["measurement_columns"]
    measured = Measurements(paper, table, arguments, columns, on_purpose)
    return Case(paper, values, arguments, warnings, measured)


def _relative_humidity(case: dict[str, Any]) -> float:
    """For a case whose humidity is stated otherwise. Past the critical point it is 0."""
    humidity = Humidity._make(case.get(name) for name in HUMIDITIES)
    kelvin, pressure = case.get("air_temperature") or case["gas_temperature"], case["pressure"]
    if case.get("pressure_of") == "dry_air":
        pressure += saturation_pressure(case["dew_point"])
    fraction = humidity.vapour_fraction(kelvin, pressure, gas=case.get("gas", "air"))
    if case.get("humidity_at") == "film":
        kelvin = (kelvin + case["surface_temperature"]) / 2
    return (
        float(humidity.relative(fraction, saturation_pressure(kelvin) / pressure))
        if kelvin < 646.5
        else 0.0
    )


def _is_same(value: Any, default: Any) -> bool:
    """Allowing for the rounding of a value that was given in other units."""
    if isinstance(value, list):
        return len(value) == len(default) and all(map(_is_same, value, default))
    are_numbers = isinstance(value, float) and isinstance(default, float)
    return math.isclose(value, default, rel_tol=1e-9) if are_numbers else value == default

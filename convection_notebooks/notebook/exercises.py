"""Checking a student's answer. The key is in papers/, so that a student's notebook holds none."""

import functools
import math
import numbers
import tomllib
import warnings
from dataclasses import dataclass
from typing import Any, NamedTuple, cast

import numpy as np

from convection_notebooks import papers
from convection_notebooks.notebook.text import literal
from lib.inputs import InputError, units
from lib.inputs.numerals import split_number


class Verdict(NamedTuple):
    """The `outcome` is "Right", "Not yet", "Not checked" or "No answer yet"."""

    outcome: str
    why: str

    def in_markdown(self) -> str:
        is_waiting = self.outcome == "No answer yet"
        return f"*{self.outcome}.* {self.why}" if is_waiting else f"**{self.outcome}:** {self.why}"


@dataclass(frozen=True)
class Answer:
    """The `right` number, `within` a fraction; what the usual `slip` gives, and its `hint`."""

    right: float
    unit: str
    within: float
    slip: float
    hint: str
    is_difference: bool = False  # of temperatures, so that 3 °C is 3 K
    needs_solve: bool = False  # so the site's reader must take the notebook

    def _is_near(self, value: float, target: float) -> bool:
        return abs(value - target) <= self.within * abs(target)

    def verdict(self, value: Any) -> Verdict:
        """What to tell a student who gives this value."""
        wanted = f"one number, in {self.unit}" if self.unit else "one number"
        if value is None or value is Ellipsis:
            what = f"{wanted}," if self.unit else wanted
            return Verdict("No answer yet", f"Put {what} in place of `...`, and run the cell.")
        if isinstance(value, str) or hasattr(value, "m_as"):  # the second is pint's
            try:
                value = self._in_our_unit(value if isinstance(value, str) else f"{value:~}")
            except InputError as error:
                return Verdict("Not checked", f"{literal(f'“{value}” {error}')}. Give {wanted}.")
        value = value.item() if isinstance(value, np.ndarray) and value.size == 1 else value
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            why = f"the answer must be {wanted}, and this is of type `{type(value).__name__}`."
            return Verdict("Not checked", why)
        # An int may be too large for a float.
        number = float(value) if abs(cast(float, value)) < 1e300 else math.nan
        if math.isnan(number):
            advice = "Look for a division by zero, or the root of a negative."
            return Verdict("Not checked", f"this is not a finite number. {advice}")
        given = f"{number:.4g} {self.unit}".strip()
        if self._is_near(number, self.right):
            return Verdict("Right", f"{given} is within {100 * self.within:g} % of our answer.")
        return Verdict("Not yet", f"{given} {self._fault(number, wanted)}")

    def _in_our_unit(self, text: str) -> float:
        number, unit = split_number(text.replace("Δ°", "°"))
        if not unit:
            return number
        kinds = [kind for kind in units.EVERYDAY if kind != "ΔK" and units.fits(self.unit, kind)]
        si = "fraction" if self.unit in ("", "%") else next(iter(kinds), self.unit)
        si = "ΔK" if self.is_difference else si
        factor, offset = units.conversion(self.unit, si)
        return (units.to_si(number, unit, si) - offset) / factor

    def _fault(self, number: float, wanted: str) -> str:
        if self._is_near(number, self.slip):
            return f"is what the usual slip gives. {self.hint}"
        if self._is_near(-number, self.right):
            return "has the right size, and the wrong sign."
        in_other_units = [
            number * factor**power for factor in (100, 1e3, 3600, 1e6) for power in (1, -1)
        ]
        if self.unit in ("K", "°C"):
            in_other_units.append(number + (273.15 if self.unit == "K" else -273.15))
        if any(self._is_near(other, self.right) for other in in_other_units):
            return f"looks like the right answer in another unit. Give {wanted}."
        return f"is too {'high' if number > self.right else 'low'}."


@dataclass(frozen=True)
class FunctionAnswer:
    """Each trial has the values `given` to these `arguments`, and a `right` and a `slip`."""

    arguments: list[str]
    trials: list[dict[str, Any]]
    unit: str
    within: float
    hint: str

    def verdict(self, function: Any) -> Verdict:
        """What to tell a student who gives this function."""
        if not callable(function):
            why = "give the function itself, by its name and with no brackets."
            return Verdict("Not checked", why)
        values = [self._value(function, trial["given"]) for trial in self.trials]
        if all(value is Ellipsis for value in values):
            return Verdict("No answer yet", "Put your formula in place of `...`, and run the cell.")
        for trial, value in zip(self.trials, values):
            answer = Answer(trial["right"], self.unit, self.within, trial["slip"], self.hint)
            outcome, why = answer.verdict(value)
            if outcome == "Right":
                continue
            if isinstance(value, BaseException):
                why = f"your function raises {type(value).__name__}: {literal(str(value))}"
            elif outcome == "No answer yet":
                why = "your function returns no number. Is a `return` missing?"
            inputs = zip(self.arguments, trial["given"])
            where = ", ".join(f"{name} = {number:g}" for name, number in inputs)
            return Verdict("Not yet", f"for `{where}`, {why}")
        tried = f"for all {len(self.trials)} inputs that we tried"
        return Verdict("Right", f"your function is within {100 * self.within:g} % of ours {tried}.")

    @staticmethod
    def _value(function: Any, given: list[float]) -> Any:
        """What the function returns, or the error that it raises."""
        try:
            with warnings.catch_warnings(action="ignore"):
                return function(*given)
        except (Exception, SystemExit) as error:
            return error


def answer_to(key: str, exercise: int | str) -> Answer | FunctionAnswer:
    answers = _answers(key)
    if str(exercise) not in answers:
        raise InputError(
            f"the {key} notebook has no exercise {exercise!r}: "
            f"its exercises are {', '.join(answers) or 'none'}"
        )
    return answers[str(exercise)]


@functools.cache
def _answers(key: str) -> dict[str, Answer | FunctionAnswer]:
    path = papers.FOLDER / key / "answers.toml"
    text = path.read_text("utf-8") if path.is_file() else ""
    return {
        name: FunctionAnswer(**fields) if "trials" in fields else Answer(**fields)
        for name, fields in tomllib.loads(text).items()
    }

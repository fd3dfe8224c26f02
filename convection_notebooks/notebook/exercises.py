"""Checking a student's answer. The key is in papers/, so that a student's notebook holds none."""

import functools
import math
import numbers
import tomllib
import warnings
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from convection_notebooks import papers
from convection_notebooks.notebook.text import literal
from lib.inputs import InputError


@dataclass(frozen=True)
class Answer:
    """The `right` number, in `unit`; what the usual `slip` gives, and the `hint` for it.

    `within` is a fraction.
    """

    right: float
    unit: str
    within: float
    slip: float
    hint: str

    def is_right(self, value: float) -> bool:
        return self._is_near(value, self.right)

    def _is_near(self, value: float, target: float) -> bool:
        return abs(value - target) <= self.within * abs(target)

    def verdict(self, value: Any) -> str:
        """What to tell a student who gives this value, in Markdown."""
        wanted = f"one number, in {self.unit}" if self.unit else "one number"
        if value is None or value is Ellipsis:
            what = f"{wanted}," if self.unit else wanted
            return f"*No answer yet.* Put {what} in place of `...`, and run the cell."
        value = value.item() if isinstance(value, np.ndarray) and value.size == 1 else value
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            return (
                f"**Not checked:** the answer must be {wanted}, "
                f"and this is of type `{type(value).__name__}`."
            )
        # An int may be too large for a float.
        number = float(value) if abs(cast(float, value)) < 1e300 else math.nan
        if math.isnan(number):
            return (
                "**Not checked:** this is not a finite number. "
                "Look for a division by zero, or the root of a negative."
            )
        given = f"{number:.4g} {self.unit}".strip()
        if self.is_right(number):
            return f"**Right:** {given} is within {100 * self.within:g} % of our answer."
        if self._is_near(number, self.slip):
            return f"**Not yet:** {given} is what the usual slip gives. {self.hint}"
        if self.is_right(-number):
            return f"**Not yet:** {given} has the right size, and the wrong sign."
        in_other_units = [
            number * factor**power for factor in (100, 1e3, 3600, 1e6) for power in (1, -1)
        ]
        if self.unit in ("K", "°C"):
            in_other_units.append(number + (273.15 if self.unit == "K" else -273.15))
        if any(map(self.is_right, in_other_units)):
            return (
                f"**Not yet:** {given} looks like the right answer in another unit. Give {wanted}."
            )
        return f"**Not yet:** {given} is too {'high' if number > self.right else 'low'}."


@dataclass(frozen=True)
class FunctionAnswer:
    """A function of these `arguments`. Each trial has their values, `given`, and the `right` and
    `slip` of an `Answer`.
    """

    arguments: list[str]
    trials: list[dict[str, Any]]
    unit: str
    within: float
    hint: str

    def is_right(self, function: Any) -> bool:
        return self.verdict(function).startswith("**Right:**")

    def verdict(self, function: Any) -> str:
        """What to tell a student who gives this function, in Markdown."""
        if not callable(function):
            return "**Not checked:** give the function itself, by its name and with no brackets."
        outcomes = [self._outcome(function, trial["given"]) for trial in self.trials]
        if all(outcome is Ellipsis for outcome in outcomes):
            return "*No answer yet.* Put your formula in place of `...`, and run the cell."
        answers = [
            Answer(trial["right"], self.unit, self.within, trial["slip"], self.hint)
            for trial in self.trials
        ]
        verdicts = [answer.verdict(outcome) for answer, outcome in zip(answers, outcomes)]
        for trial, outcome, verdict in zip(self.trials, outcomes, verdicts):
            if isinstance(outcome, BaseException):
                why = f"your function raises {type(outcome).__name__}: {literal(str(outcome))}"
            elif outcome is None or outcome is Ellipsis:
                why = "your function returns no number. Is a `return` missing?"
            elif verdict.startswith("**Right:**"):
                continue
            else:
                why = verdict.partition(":** ")[2]
            inputs = zip(self.arguments, trial["given"])
            where = ", ".join(f"{name} = {value:g}" for name, value in inputs)
            return f"**Not yet:** for `{where}`, {why}"
        return (
            f"**Right:** your function is within {100 * self.within:g} % of ours "
            f"for all {len(self.trials)} inputs that we tried."
        )

    @staticmethod
    def _outcome(function: Any, given: list[float]) -> Any:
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

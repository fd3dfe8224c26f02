"""Flagging doubtful input, element by element, and input that a model does not read."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from lib.inputs._errors import Values, all_hold
from lib.inputs._paper import Paper
from lib.inputs.holding import issue


class _Fields(NamedTuple):
    holds: ArrayLike
    reason: str
    number: Values


class Condition(_Fields):
    """Where an assumption holds, and what to say where it does not.

    The `number` that tells replaces {} in the `reason`. A panel knows a condition by its `name`,
    which stands beside the tuple, since released programs unpack three fields.
    """

    name = ""

    def __new__(
        cls, holds: ArrayLike, reason: str, number: Values = np.nan, *, name: str = ""
    ) -> Self:
        condition = super().__new__(cls, holds, reason, number)
        condition.name = name
        return condition

    def describe(self) -> str:
        """The reason, with the span of the numbers that break the condition."""
        holds, numbers = np.broadcast_arrays(self.holds, self.number)
        broken = numbers[~holds]
        ends = dict.fromkeys(_figure(pick.reduce(broken)) for pick in (np.fmin, np.fmax))
        return self.reason.replace("{}", " to ".join(ends))


def _figure(number: float) -> str:
    text = re.sub(r"e\+?(-?)0*", r"e\1", f"{number:.4g}")
    return text.replace("nan", "undefined").replace("inf", "infinity")


class RangeWarning(UserWarning):
    """Possible input that breaks a model's assumption; the result's `in_range` marks the points."""

    reasons: Iterable[tuple[ArrayLike, str]] = ()
    conditions: Sequence[Condition] = ()

    def by_element(self, shape: tuple[int, ...]) -> Iterator[tuple[np.ndarray, list[str]]]:
        """For each broken condition, the elements that break it, and each one's own reason."""
        for holds, reason, number in self.conditions:
            broken = ~np.broadcast_to(holds, shape)
            numbers = np.broadcast_to(number, shape)[broken].tolist()
            yield broken, [reason.replace("{}", _figure(one)) for one in numbers]


class NoEffectWarning(UserWarning):
    """An argument that is not at its default, and that the chosen model or case does not read."""


def stated_range(*conditions: tuple) -> Any:
    """Where all of a model's assumptions hold. Warns once of the rest.

    Args:
        conditions: each a `Condition`, or a tuple of its fields
    """
    inside = np.True_
    for holds, *_ in conditions:
        inside = inside & holds
    if not all_hold(inside):
        failing = [one for one in conditions if not all_hold(one[0])]
        broken = [one if isinstance(one, Condition) else Condition(*one) for one in failing]
        reasons = [(np.logical_not(one.holds), one.describe()) for one in broken]
        warning = RangeWarning("; ".join(reason for _, reason in reasons))
        warning.reasons, warning.conditions = reasons, broken
        issue(warning)
    return inside


def warn_of_no_effect(paper: Paper, why: str, **arguments: Any) -> None:
    """Say of each argument that it has no effect, unless it is at its default.

    Args:
        paper: whose defaults they are
        why: the end of the sentence
        arguments: their values, by name
    """
    for name, value in arguments.items():
        if not all_hold(value == paper.defaults[name]):
            issue(NoEffectWarning(f"{name} has no effect {why}"))

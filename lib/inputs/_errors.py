"""Refusing impossible input, element by element."""

import decimal
import difflib
import reprlib
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

Values: TypeAlias = float | np.ndarray  # a number, or an array of numbers


class InputError(ValueError):
    """Input that is impossible, unreadable or beyond a parameter's hard limits."""

    def _render_traceback_(self) -> list[str]:
        return [f"InputError: {self}"]  # Jupyter shows this in place of a traceback


class UnknownNameError(InputError, TypeError):
    """A name that is no parameter. It is a TypeError too, like any unexpected keyword."""


class ElementError(InputError):
    """An InputError that knows which elements are at fault, so a table can solve the others."""

    def __init__(
        self, bad: ArrayLike, message: str | Callable[..., str], values: dict[str, Any]
    ) -> None:
        self.bad, *columns = np.broadcast_arrays(bad, *values.values())
        self._values = dict(zip(values, columns))
        self._describe = message.format if isinstance(message, str) else message
        text = next(self.reasons())
        if self.bad.ndim:
            where = ", ".join(str(i) for i in np.argwhere(self.bad)[0])
            text += f" (at element [{where}]; {self.bad.sum()} of {self.bad.size} are affected)"
        super().__init__(text)

    def reasons(self) -> Iterator[str]:
        """The message for each bad element, in order."""
        chosen = {name: column[self.bad] for name, column in self._values.items()}
        for i in range(self.bad.sum()):
            yield self._describe(**{name: column[i] for name, column in chosen.items()})

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return InputError, (str(self),)  # lets the error cross from a worker process


def all_hold(ok: ArrayLike) -> bool:
    """`np.all`, which is several times slower on one value or a few."""
    if ok is True or ok is np.True_:
        return True
    ok = np.asarray(ok)
    return bool(np.count_nonzero(ok) == ok.size)


def require(ok: ArrayLike, message: str | Callable[..., str], **values: Any) -> None:
    """Raise an InputError unless a condition holds everywhere.

    Args:
        ok: the condition, for one element or many
        message: a template or function that takes the `values` at the first bad element
        values: numbers or arrays, by name
    """
    if not all_hold(ok):
        raise ElementError(np.logical_not(ok), message, values)


def require_not_negative(**arguments: Values) -> None:
    """Refuse a negative value. NaN, which marks a point that has no value, passes.

    Args:
        arguments: numbers or arrays, by the names that the caller knows
    """
    for name, value in arguments.items():
        if not (isinstance(value, float) and value >= 0):  # spares an ODE solver NumPy's overhead
            require(~np.less(value, 0), name + " = {value:g} cannot be negative", value=value)


def require_positive(**arguments: Values) -> None:
    """Refuse zero or a negative value. NaN, which marks a point that has no value, passes.

    Args:
        arguments: numbers or arrays, by the names that the caller knows
    """
    for name, value in arguments.items():
        if not (isinstance(value, float) and value > 0):
            require(~np.less_equal(value, 0), name + " = {value:g} must be positive", value=value)


class _Brief(reprlib.Repr):
    def repr_int(self, x: int, level: int) -> str:
        # Str() has a limit.
        return super().repr_int(x, level) if abs(x) < 10**40 else f"{decimal.Decimal(x):.3e}"


brief = _Brief().repr  # a user's value, short enough for a message


def as_text(value: Any) -> str:
    """`str(value)`, even for an integer of more digits than Python will print.

    Args:
        value: anything
    """
    try:
        return str(value)
    except ValueError:
        return brief(value)


def suggestion(word: str, known: Iterable[str]) -> str:
    """'; did you mean x?' for the nearest known word, or nothing.

    Args:
        word: as it was typed
        known: the words that exist
    """
    by_lower_case = {name.lower(): name for name in known}
    nearest = difflib.get_close_matches(word.lower(), by_lower_case, n=1)
    return f"; did you mean {by_lower_case[nearest[0]]}?" if nearest else ""

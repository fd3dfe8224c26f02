"""Letting a formula take a list wherever it takes an array."""

import functools
import inspect
from collections.abc import Callable, Sequence
from typing import Any, ParamSpec, TypeVar, get_origin

import numpy as np

from lib.inputs._errors import InputError, brief

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_READY = frozenset([float, np.float64, np.ndarray, int, str, type(None)])


def takes_lists(formula: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Decorate a formula: each argument goes through `as_numbers`.

    An argument that is annotated as a Sequence, with an item for each gas, stays one.
    """
    parameters = inspect.signature(formula).parameters
    sequences = {name for name, one in parameters.items() if get_origin(one.annotation) is Sequence}

    def read(name: str, value: Any) -> Any:
        if name not in sequences:
            return as_numbers(name, value)
        return [item if type(item) in _READY else as_numbers(name, item) for item in value]

    @functools.wraps(formula)
    def on_arrays(*values: Any, **named: Any) -> Any:
        if not named and _READY.issuperset(map(type, values)):  # as in a solver's every step
            return formula(*values, **named)
        surplus = values[len(parameters) :]  # for Python to refuse
        named = {name: read(name, value) for name, value in named.items()}
        return formula(*map(read, parameters, values), *surplus, **named)

    return on_arrays


def as_numbers(name: str, value: Any) -> Any:
    """A list, tuple or range as an array of floats, and a pandas Series as a Series of floats.

    So too within a dict, or a named tuple such as a `Fluid`. Anything else is left as it is.
    """
    if type(value) in _READY:
        return value
    if isinstance(value, dict):
        return {key: as_numbers(key, part) for key, part in value.items()}
    if hasattr(value, "_fields"):
        is_ready = _READY.issuperset(map(type, value))
        return value if is_ready else value._make(map(as_numbers, value._fields, value))
    try:
        if isinstance(value, list | tuple | range):
            return np.array(value, dtype=float)
        return value.astype(float) if hasattr(value, "iloc") else value
    except (TypeError, ValueError):
        raise InputError(f"{name} = {brief(value)} is not an array of numbers") from None

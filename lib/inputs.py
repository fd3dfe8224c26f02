"""Kinds of parameter, and the one place where a value from a script, notebook, command line or table is read."""

import ast
import dataclasses
import functools
import importlib
import inspect
import math
import re
import reprlib
import typing
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, ParamSpec, Protocol, TypeVar

import numpy as np

from lib import _units
from lib._errors import InputError, UnknownNameError, Values, require, stated_range, suggestion
from lib._numbers import INVISIBLE, split_number

__all__ = ["Choice", "Family", "Flag", "Paper", "Quantity", "Values", "checked", "require", "stated_range"]

_MOST_CURVES = 12
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class Parameter(Protocol):
    """What every kind of parameter offers."""

    @property
    def meaning(self) -> str: ...

    @property
    def allowed(self) -> str: ...

    def read(self, name: str, value: Any) -> Any: ...


@dataclass(frozen=True)
class Quantity:
    """A number in the SI `unit` ("fraction" and "-" have none) within the hard limits `low` to `high`.

    `slider` is the everyday range, in SI too, and `shown` is the unit in which a slider displays it.
    """

    meaning: str
    unit: str
    low: float
    high: float
    slider: tuple[float, float]
    shown: str = ""

    @property
    def allowed(self) -> str:
        return f"{self.low:g} to {self._with_unit(self.high)}"

    @property
    def display_unit(self) -> str:
        return _units.pretty(self.shown or self.unit).strip("-")

    def displayed(self, number: float) -> float:
        """An SI `number` in the `display_unit`."""
        factor, offset = _units.conversion(self.shown, self.unit)
        return round((number - offset) / factor, 12)

    def read(self, name: str, value: Any) -> Values:
        """`value` in SI, as a NumPy float or an array of them."""
        number = self._in_si(name, value)
        is_bare = not hasattr(value, "units") and not (isinstance(value, str) and split_number(value)[1])
        self.require_within_limits(name, number, is_bare)
        return number

    def require_within_limits(self, name: str, number: Values, is_bare: bool) -> None:
        """Refuse an SI `number` beyond the hard limits. If it came bare, with no unit, guess the one that was meant."""
        refusal = functools.partial(self._refusal, name, is_bare)
        require((number >= self.low) & (number <= self.high), refusal, number=number)

    def _in_si(self, name: str, value: Any) -> Values:
        if isinstance(value, float):
            return np.float64(value)
        try:
            if isinstance(value, str):
                return np.float64(_units.to_si(*split_number(value), self.unit))
            if hasattr(value, "m_as"):
                return np.asarray(_units.magnitude(value, self.unit), dtype=float)[()]
            if hasattr(value, "unit") or hasattr(value, "units"):
                raise InputError("carries a unit that is not pint's; give it in SI, or as text with its unit")
            array = np.asarray(value, dtype=object if isinstance(value, list | tuple) else None)
            if array.dtype.kind in "iuf":
                return np.ma.filled(value.astype(float), np.nan) if np.ma.isMA(value) else array.astype(float)[()]
            if array.dtype.kind not in "OU" or array.ndim == 0:
                raise InputError("is not a number")
        except ValueError as error:
            cause = error if isinstance(error, InputError) else "is not a number or an array of numbers"
            raise InputError(f"{name} = {reprlib.repr(value)} {cause}") from None
        if set(map(type, array.flat)) <= {int, float}:
            return array.astype(float)
        items = [self._in_si(f"{name}[{i}]", item) for i, item in enumerate(array if array.ndim > 1 else value)]
        if len({np.shape(item) for item in items}) > 1:
            raise InputError(f"{name} has rows of unequal length")
        return np.array(items)

    def _with_unit(self, number: float) -> str:
        return f"{number:g}" if self.unit in ("-", "fraction") else f"{number:g} {self.unit}"

    def _refusal(self, name: str, is_bare: bool, number: float) -> str:
        if math.isnan(number):
            return f"{name} is NaN, not a number; the allowed range is {self.allowed}"
        message = f"{name} = {self._with_unit(number)} is outside the allowed range, {self.allowed}"
        units = self._likely_units(number) if is_bare else []
        if units:
            meant = " or ".join(_units.pretty(unit) for unit in units)
            message += f'. Did you mean {meant}? Write "{number:g} {units[0]}", or head a column "{name} [{units[0]}]"'
        return message

    def _likely_units(self, number: float) -> list[str]:
        """Up to two units in which `number` would be allowed, those that make it an everyday value first."""
        low, high = self.slider
        oddness = {}
        for unit, (factor, offset) in _units.EVERYDAY.get(self.unit, {}).items():
            si = number * factor + offset
            if si > 0 and self.low <= si <= self.high:
                oddness[unit] = max(low / si, si / high, 1)
        return sorted(oddness, key=oddness.__getitem__)[:2]


@dataclass(frozen=True)
class Choice:
    """One of `options`, in any letter case. If `others` describes further names, the model judges those."""

    meaning: str
    options: tuple[str, ...]
    others: str = ""
    aliases: Mapping[str, str] = field(default_factory=dict)

    @property
    def allowed(self) -> str:
        return ", ".join(self.options) + (f", or {self.others}" if self.others else "")

    def read(self, name: str, value: Any) -> str:
        if not isinstance(value, str) or not value.strip():
            raise InputError(f"{name} = {reprlib.repr(value)} must be one name out of {self.allowed}")
        for spelling in (*self.options, *self.aliases):
            if value == spelling or _letters(value) == _letters(spelling):
                return self.aliases.get(spelling, spelling)
        if self.others:
            return value.strip()
        raise InputError(f"{name} = {value!r} is not one of {self.allowed}{suggestion(value, self.options)}")


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


@dataclass(frozen=True)
class Flag:
    """True or false, however it is spelled."""

    meaning: str
    allowed = "true or false"

    def read(self, name: str, value: Any) -> bool:
        word = str(value).translate(INVISIBLE).strip().lower()
        if word in ("true", "t", "yes", "y", "on", "1", "1.0", "۱", "١", "بله"):
            return True
        if word in ("false", "f", "no", "n", "off", "0", "0.0", "۰", "٠", "خیر"):
            return False
        raise InputError(f"{name} = {reprlib.repr(value)} must be {self.allowed}")


@dataclass(frozen=True)
class Family:
    """A short list of values of one quantity: a curve for each."""

    meaning: str
    member: Quantity

    @property
    def allowed(self) -> str:
        return f"a list, each {self.member.allowed}"

    def read(self, name: str, value: Any) -> list[float]:
        if isinstance(value, str) and value.strip().startswith(("[", "(")):
            value = self._items(name, value.strip())
        elif isinstance(value, str) and re.fullmatch(r"[^,]+,.*\d", value.strip()):  # 3,4 is two values, or 3.4
            raise InputError(f"{name} = {value!r} is ambiguous: put a list in brackets, as [{value}]")
        numbers = np.atleast_1d(self.member.read(name, value))
        if numbers.ndim > 1 or not 1 <= numbers.size <= _MOST_CURVES:
            raise InputError(f"{name} must be a list of 1 to {_MOST_CURVES} values, such as [1, 2]")
        return list(dict.fromkeys(numbers.tolist()))

    @staticmethod
    def _items(name: str, text: str) -> Any:
        try:
            return ast.literal_eval(text)
        except (ValueError, SyntaxError):
            items = [item.strip() for item in text.strip("[]()").split(";" if ";" in text else ",")]
        if len({item[-1:].isdigit() for item in items}) > 1:  # [1,5 m/s] and [20, 40 um] both look like this
            raise InputError(f"{name} = {text!r} is ambiguous: give each item its unit, with ; between the items")
        return items


@dataclass(frozen=True)
class Paper:
    """A paper, the `arguments` of its `solve`, and the `extras` that only its notebook takes."""

    key: str
    title: str
    original_title: str
    authors: str
    finding: str  # the main finding, in a line
    cover: str  # the figure that stands for the paper
    headline: str  # the result field by which cases are compared
    arguments: Mapping[str, Parameter]
    extras: Mapping[str, Parameter] = field(default_factory=dict)
    vectorised: bool = True

    @functools.cached_property
    def solve(self) -> Callable[..., Any]:
        return importlib.import_module(f"lib.{self.key}").solve

    @functools.cached_property
    def defaults(self) -> dict[str, Any]:
        """The paper's own case."""
        return {name: argument.default for name, argument in inspect.signature(self.solve).parameters.items()}

    @functools.cached_property
    def fields(self) -> dict[str, str]:
        """The unit of each result field that fits a table's cell; it is empty for a name or a flag."""
        return _annotated_fields(inspect.signature(self.solve).return_annotation)

    @property
    def models(self) -> tuple[str, ...]:
        return typing.cast(Choice, self.arguments["model"]).options


@functools.cache
def _annotated_fields(result_type: type) -> dict[str, str]:
    hints = typing.get_type_hints(result_type, include_extras=True)
    return {name: hint.__metadata__[0] for name, hint in hints.items() if hasattr(hint, "__metadata__")}


def require_known(names: Mapping[str, Any], known: Mapping[str, Any], owner: str) -> None:
    """Refuse a name that is not in `known`, and offer the nearest one."""
    for name in names:
        if name not in known:
            hint = suggestion(name, known) or f"; the parameters are {', '.join(known)}"
            raise UnknownNameError(f"{name} is not a parameter of {owner}{hint}")


def checked(paper: Paper) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """Decorate a `solve`: it receives checked SI values, and its result takes the shape of its arguments."""

    def decorate(solve: Callable[..., Any]) -> Callable[..., Any]:
        defaults = {
            name: paper.arguments[name].read(name, value) for name, value in (solve.__kwdefaults__ or {}).items()
        }

        @functools.wraps(solve)
        def checked_solve(**given: Any) -> Any:
            require_known(given, paper.arguments, f"{paper.key}.solve")
            values = {name: paper.arguments[name].read(name, value) for name, value in given.items()}
            shape = _common_shape(paper, values)
            result = solve(**{**defaults, **values})
            fields = _annotated_fields(result.__class__)
            return dataclasses.replace(result, **{name: shaped(getattr(result, name), shape) for name in fields})

        return checked_solve

    return decorate


def _common_shape(paper: Paper, values: dict[str, Any]) -> tuple[int, ...]:
    shapes = {name: value.shape for name, value in values.items() if isinstance(value, np.ndarray)}
    if shapes and not paper.vectorised:
        raise InputError(f"{next(iter(shapes))} must be one number: {paper.key}.solve takes one case a call")
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listing = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise InputError(f"these arrays do not broadcast together: {listing}") from None


def shaped(value: Values, shape: tuple[int, ...]) -> Values:
    """`value` as an array of `shape`, or as a plain Python scalar if the shape is empty."""
    if not shape:
        return np.asarray(value).item()
    return value if np.shape(value) == shape else np.broadcast_to(value, shape).copy()

"""A number with a unit and limits: the one place where a user's number is read."""

import contextlib
import functools
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from lib.inputs import units
from lib.inputs._errors import InputError, Values, brief, require
from lib.inputs.numerals import as_float, split_list, split_number

_NOTHING = ("", "none", "null")  # papermill and -p pass None as text


@dataclass(frozen=True)
class Quantity:
    """A number in the SI `unit` within the hard limits `low` to `high`.

    The units "fraction" and "-" stand for none. `slider` is the everyday range, in SI too, and
    `shown` is the unit in which a slider displays it. An `optional` one may be None, which leaves
    its effect out.
    """

    meaning: str
    unit: str
    low: float
    high: float
    slider: tuple[float, float]
    shown: str = ""
    optional: bool = False
    if_above: str = ""  # what a value just above `high` means, in place of a guess at its unit

    @property
    def allowed(self) -> str:
        span = f"{self.low:g} to {self._with_unit(self.high)}"
        return f"{span}, or None" if self.optional else span

    @property
    def display_unit(self) -> str:
        return units.pretty(self.shown or self.unit).strip("-")

    def displayed(self, number: float) -> float:
        """An SI `number` in the `display_unit`."""
        factor, offset = units.conversion(self.shown, self.unit)
        return round((number - offset) / factor, 12)

    def read(self, name: str, value: Any) -> Any:
        """`value` in SI and within the limits, as a NumPy float or an array of them."""
        number = self.convert(name, value)
        if number is not None:
            is_one_text = isinstance(value, str) and not split_list(value)
            has_unit = hasattr(value, "units") or (is_one_text and split_number(value)[1])
            self.require_within_limits(name, number, is_bare=not has_unit)
        return number

    def convert(self, name: str, value: Any) -> Any:
        """`value` in SI, whether or not it is within the limits."""
        is_nothing = value is None or (isinstance(value, str) and value.strip().lower() in _NOTHING)
        if self.optional and is_nothing:
            return None
        if isinstance(value, str):
            value = split_list(value) or value
        return self._in_si(name, value)

    def require_within_limits(self, name: str, number: Values, is_bare: bool) -> None:
        """Refuse an SI `number` beyond the limits. If it came with no unit, guess the unit."""
        refusal = functools.partial(self._refusal, name, is_bare)
        require((number >= self.low) & (number <= self.high), refusal, number=number)

    def _in_si(self, name: str, value: Any) -> Values:
        if isinstance(value, int | float) and not isinstance(value, bool):
            return np.float64(as_float(value))
        try:
            if isinstance(value, str):
                return np.float64(units.to_si(*split_number(value), self.unit))
            if hasattr(value, "m_as"):
                return np.asarray(units.magnitude(value, self.unit), dtype=float)[()]
            if hasattr(value, "unit") or hasattr(value, "units"):
                raise InputError(
                    "carries a unit that is not pint's; give it in SI, or as text with its unit"
                )
            array = np.asarray(value, dtype=object if isinstance(value, list | tuple) else None)
            if array.dtype.kind in "iuf":
                if np.ma.isMA(value):
                    return np.ma.filled(value.astype(float), np.nan)
                return array.astype(float)[()]
            if array.dtype.kind not in "OU" or array.ndim == 0:
                raise InputError("is not a number")
        except (ValueError, OverflowError) as error:
            is_ours = isinstance(error, InputError)
            cause = error if is_ours else "is not a number or an array of numbers"
            raise InputError(f"{name} = {brief(value)} {cause}") from None
        if set(map(type, array.flat)) <= {int, float}:
            with contextlib.suppress(OverflowError):
                return array.astype(float)
        rows = array if array.ndim > 1 else value
        items = [self._in_si(f"{name}[{i}]", item) for i, item in enumerate(rows)]
        if len({np.shape(item) for item in items}) > 1:
            raise InputError(f"{name} has rows of unequal length")
        return np.array(items)

    def _with_unit(self, number: float) -> str:
        return f"{number:g}" if self.unit in ("-", "fraction") else f"{number:g} {self.unit}"

    def _refusal(self, name: str, is_bare: bool, number: float) -> str:
        allowed = f"the allowed range is {self.allowed}"
        if math.isnan(number):
            return f"{name} is NaN, not a number; {allowed}"
        if math.isinf(number):
            return f"{name} is infinite, or too large to compute with; {allowed}"
        message = f"{name} = {self._with_unit(number)} is outside the allowed range, {self.allowed}"
        likely = self._likely_units(number) if is_bare else []
        if self.if_above and number > self.high and (number < 2 * self.high or not likely):
            return f"{message}: {self.if_above}"
        if not likely:
            return message
        meant = " or ".join(units.pretty(unit) for unit in likely)
        return (
            f"{message}. Did you mean {meant}? "
            f'Write "{number:g} {likely[0]}", or head a column "{name} [{likely[0]}]"'
        )

    def _likely_units(self, number: float) -> list[str]:
        """Up to two units in which `number` would be allowed, the more everyday value first."""
        low, high = self.slider
        distance = {}
        for unit, (factor, offset) in units.EVERYDAY.get(self.unit, {}).items():
            si = number * factor + offset
            if si > 0 and self.low <= si <= self.high:
                distance[unit] = max(low / si, si / high, 1)
        return sorted(distance, key=distance.__getitem__)[:2]

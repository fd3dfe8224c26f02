"""What an axis holds, and how its numbers turn into those of another unit."""

import re
from dataclasses import dataclass
from typing import Any

from lib.inputs import Choice, InputError, units

_KINDS = Choice("what an axis in degrees holds", ("temperature", "temperature_difference"))
_DEGREES = ("K", "°C", "°F", "degC", "degF")
# Through these, a unit may be spelt in all the ways that a parameter's may.
_SI_UNITS = ("fraction", "Pa", "m", "m/s", "s", "kg/(m² s)")


@dataclass(frozen=True)
class AxisQuantity:
    """The axis "x" or "y", its `heading` as "name [unit]", and its `kind` if that is stated."""

    which: str
    heading: str
    kind: str | None

    @property
    def unit(self) -> str:
        found = re.search(r"\[([^\]]*)\]\s*$", self.heading)
        return found[1] if found else ""

    @property
    def is_temperature(self) -> bool:
        return self.kind == "temperature"

    def named_in(self, unit: str) -> str:
        name = self.heading.removesuffix(f"[{self.unit}]").strip()
        return f"{name} [{units.pretty(unit)}]"

    def from_unit(self, values: Any, unit: str) -> Any:
        factor, offset = self.conversion(unit)
        return values * factor + offset

    def conversion(self, unit: str) -> units.Conversion:
        """A number on this axis is one in `unit`, times the factor, plus the offset."""
        if units.pretty(unit) in ("", units.pretty(self.unit)):
            return 1, 0
        si = self._si_unit()
        own_factor, own_offset = units.conversion(self.unit, si)
        factor, offset = units.conversion(unit, si)
        return factor / own_factor, (offset - own_offset) / own_factor

    def _si_unit(self) -> str:
        if self.unit in _DEGREES:
            if not self.kind:
                raise InputError(
                    "cannot be converted, since a temperature and a difference convert differently:"
                    f' give the Plot {self.which}_kind="temperature" or "temperature_difference"'
                )
            return "K" if self.is_temperature else "ΔK"
        if not self.unit:
            raise InputError(f'cannot be converted, since {self.heading!r} ends in no "[unit]"')
        return next((si for si in _SI_UNITS if units.fits(self.unit, si)), self.unit)


def checked_kind(name: str, kind: str | None) -> str | None:
    return None if kind is None else _KINDS.read(name, kind)

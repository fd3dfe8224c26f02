"""Sliders and menus. Each has a fixed list of stops, which a page names by their places."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from lib.inputs import Paper, Quantity, units


@dataclass(frozen=True)
class Control:
    """`values` are what `solve` takes, and `text_of` words any value for the page.

    One that is not main is behind "More". A menu shows its `unlisted` options only to a notebook
    whose base case has one.
    """

    name: str
    label: str
    values: tuple[Any, ...]
    text_of: Callable[[Any], str]
    default: Any
    is_main: bool
    unlisted: tuple[str, ...] = ()

    @property
    def is_slider(self) -> bool:
        return not isinstance(self.default, str)

    @property
    def texts(self) -> list[str]:
        return [self.text_of(value) for value in self.values]

    def setting(self, value: Any) -> str:
        """A value in words, with the control's label."""
        return f"{self.label}{'' if self.is_slider else ':'} {self.text_of(value)}"

    def place_of(self, value: Any) -> int:
        """The stop that is nearest to a value; for a name that the menu lacks, the default."""
        if self.is_slider:
            return int(np.argmin(abs(np.subtract(self.values, value))))
        return self.values.index(value if value in self.values else self.default)

    def thinned(self, count: int, kept: Any) -> "Control":
        """With only the listed options, or with so many stops, of which `kept` is one."""
        places = [place for place, value in enumerate(self.values) if value not in self.unlisted]
        if self.is_slider:
            places = np.linspace(0, len(self.values) - 1, count).round().astype(int).tolist()
            place = self.place_of(kept)
            if place not in places:
                places[1 + np.argmin(abs(np.subtract(places[1:-1], place)))] = place
        return replace(self, values=tuple(self.values[i] for i in places))


def slider(
    paper: Paper, name: str, label: str, unit: str, stops: Iterable[float], is_main: bool = False
) -> Control:
    """`stops` are in `unit`. The paper's own value is always one of them."""
    si, default = cast(Quantity, paper.arguments[name]).unit, paper.defaults[name]
    factor, offset = units.conversion(unit, si) if unit else (1.0, 0.0)
    shown = sorted({float(f"{stop:.6g}") for stop in [*stops, (default - offset) / factor]})
    values = [float(f"{stop * factor + offset:.12g}") for stop in shown]

    def text_of(value: float) -> str:
        stop = round((value - offset) / factor, 6) + 0.0  # never −0
        number = in_figures(stop, 4).rstrip("0").rstrip(".") if stop % 1 else f"{stop:,.0f}"
        return f"{number} {unit}".strip()

    return Control(name, label, tuple(values), text_of, default, is_main)


def ratios(low: float, high: float) -> list[float]:
    """Stops in a steady ratio, to two figures."""
    return [float(f"{stop:.2g}") for stop in np.geomspace(low, high, 81)]


def menu(
    paper: Paper,
    name: str,
    label: str,
    options: Mapping[str, str],
    is_main: bool = False,
    unlisted: Iterable[str] = (),
) -> Control:
    """`options` are what `solve` takes, each with its words for a student."""
    default, text_of = paper.defaults[name], options.__getitem__
    return Control(name, label, tuple(options), text_of, default, is_main, tuple(unlisted))


def in_figures(value: float, figures: int = 3) -> str:
    """A number for a reader.

    >>> in_figures(12345.6), in_figures(-0.01204), in_figures(2), in_figures(float("nan"))
    ('12,300', '−0.0120', '2.00', 'no value')
    """
    if not math.isfinite(value):
        return "no value"
    rounded = float(f"{value:.{figures}g}") if abs(value) > 1e-6 else 0
    decimals = max(figures - 1 - math.floor(math.log10(abs(rounded))), 0) if rounded else 0
    return f"{rounded:,.{decimals}f}".replace("-", "−")


def without(case: Mapping[str, Any], name: str) -> tuple[tuple[str, Any], ...]:
    """The rest of a case, as the key under which its curve against `name` is kept."""
    return tuple(pair for pair in case.items() if pair[0] != name)

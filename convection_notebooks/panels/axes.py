"""A panel's plot. Its axes never change, so that a curve moves when its numbers do."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from convection_notebooks.figures.curves import MODELS
from convection_notebooks.panels import svg

_LEFT, _RIGHT, _BOTTOM, _TOP = 78.0, 456.0, 288.0, 36.0
_LOOKS = MODELS | {"Nu": (svg.GREEN, "-"), "h": ("#222222", MODELS["printed"][1])}


class Curve(NamedTuple):
    """Its `paths` in the plot, and its `name` and `sample` in the key below the plot.

    A name in the plot itself would fall on other curves and names as they move.
    """

    paths: str
    name: str
    sample: str


@dataclass(frozen=True)
class Axis:
    """It runs from the first of its `ticks` to the last, evenly in `scale`."""

    label: str
    ticks: Sequence[float]
    scale: Callable[[Any], Any] = np.asarray

    def share(self, values: ArrayLike) -> np.ndarray:
        first, last = self.scale((self.ticks[0], self.ticks[-1]))
        with np.errstate(all="ignore"):
            return (self.scale(values) - first) / (last - first)


def _on_the_page(across: np.ndarray, up: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """From shares of the two axes."""
    return _LEFT + (_RIGHT - _LEFT) * across.clip(0, 1), _BOTTOM + (_TOP - _BOTTOM) * up.clip(0, 1)


@dataclass(frozen=True)
class Axes:
    x: Axis
    y: Axis

    def place(self, x: ArrayLike, y: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        """Where points are drawn. One that is off the scale is put on its edge."""
        return _on_the_page(self.x.share(x), self.y.share(y))

    def grid(self) -> str:
        parts = [svg.text(250, 334, self.x.label), svg.text(4, 17, self.y.label, anchor="start")]
        for tick, x in zip(self.x.ticks, self.place(self.x.ticks, self.y.ticks[0])[0]):
            parts += [
                svg.line(x, [_BOTTOM, _TOP], "#e3e3e3", 1),
                svg.text(x, _BOTTOM + 24, f"{tick:g}", svg.GREY),
            ]
        for tick, y in zip(self.y.ticks, self.place(self.x.ticks[0], self.y.ticks)[1]):
            parts += [svg.line([_LEFT, _RIGHT], y, "#888" if tick == 0 else "#e3e3e3", 1)]
            parts += [svg.text(_LEFT - 6, y + 4, f"{tick:g}".replace("-", "−"), svg.GREY, "end")]
        return "".join(parts) + svg.line(
            [_LEFT, _LEFT, _RIGHT], [_TOP, _BOTTOM, _BOTTOM], "#222", 1
        )

    def curve(
        self,
        x: ArrayLike,
        y: ArrayLike,
        name: str,
        look: str,
        valid: ArrayLike = True,
        regime: ArrayLike | None = None,
    ) -> Curve:
        """In the colour and dash of `look`, which is usually its model: dotted where it is not
        `valid`, with a gap wherever `regime` changes.
        """
        x_share, y_share = self.x.share(x), self.y.share(y)
        is_seen = (abs(x_share - 0.5) <= 0.501) & (abs(y_share - 0.5) <= 0.501)
        across, down = _on_the_page(x_share, y_share)
        down, valid = np.where(is_seen, down, np.nan), np.full(down.shape, valid)
        if regime is not None:
            regime = np.asarray(regime)
            for jump in np.flatnonzero(regime[1:] != regime[:-1])[::-1] + 1:
                across, down = np.insert(across, jump, np.nan), np.insert(down, jump, np.nan)
                valid = np.insert(valid, jump, True)
        color, dashes = _LOOKS.get(look, (svg.GREY, "-"))
        pattern = "none" if dashes == "-" else " ".join(f"{3 * step:g}" for step in dashes[1])
        dashed = {"stroke_dasharray": pattern}
        dots = {"stroke_dasharray": "0 6", "stroke_linecap": "round"}
        parts = [svg.line(across, np.where(valid, down, np.nan), color, 3, **dashed)]
        if not valid.all():
            outside = np.convolve(~valid, [True, True, True], "same")  # and each one's neighbours
            parts += [svg.line(across, np.where(outside, down, np.nan), color, 3, **dots)]
        if not any(parts):
            name += ": none to draw here"
        sample = svg.line([2, 33], 5, color, 3, **(dashed if parts[0] else dots))
        return Curve("".join(parts), name, sample)

    def marker(self, x: ArrayLike, y: ArrayLike) -> str:
        """The case in hand."""
        across, down = self.place(x, y)
        dot = svg.element("circle", cx=across, cy=down, r=7, stroke="white")
        return dot if np.isfinite(across + down) else ""

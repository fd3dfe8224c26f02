"""The jets notebook's drawings."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from convection_notebooks.figures.sketch import Sketch

_JET, _METAL, _MOUTH = "#D55E00", "#BBBBBB", "#444444"
_AVERAGED = "#9CCBEA", "#0072B2"
_NOZZLE_LENGTH = 1.8  # diameters
_TURN = np.linspace(0, 2 * np.pi, 60)


def jet() -> Sketch:
    """One jet in section, with the symbols of the lesson."""
    sketch = Sketch("A jet of humid air on a cool surface", (-6.4, 6.4), (-1.8, 5.7))
    sketch.wall([-6, 6, 6, -6], [0, 0, -0.35, -0.35])
    for side in (-1, 1):
        sketch.wall(side * np.array([0.6, 0.85, 0.85, 0.6]), [3.2, 3.2, 4.6, 4.6])
        for start, end in [(0.5, 0.75), (0.32, 0.45), (0.12, 0.18)]:
            y = end + np.geomspace(4.3 - end, 0.04 * end, 200)
            x = start + 0.9 * end * np.maximum(3.2 - y, 0) ** 2 / (3.2 - end) ** 2 / (y - end)
            x, y = x[x < 5], y[x < 5]
            if start == 0.5:
                sketch.fill(side * np.r_[0, x, 5, 5, 0], np.r_[4.3, y, end + 0.1, 0, 0], "#FBE5D3")
            sketch.streamline(side * np.r_[x, 5], np.r_[y, y[-1]], _JET)
    sketch.curve([-5.9, -1], [3.2, 3.2], weight=0.3)
    sketch.curve([0, 0], [-1.1, 4.6], weight=0.3, ls="-.")
    sketch.curve([5, 5], [-0.45, -1.1], weight=0.3)
    sketch.arrow((-0.6, 4.8), (0.6, 4.8), both=True)
    sketch.write(0, 5.25, "D")
    sketch.dimension((-5.6, 0), (-5.6, 3.2), "H")
    sketch.arrow((0, -0.8), (5, -0.8), both=True)
    sketch.write(2.5, -1.2, "r or x")
    sketch.write(-4.6, -0.85, "surface at T_s")
    sketch.write(2.3, 4, "gas at v, T_g, φ")
    sketch.note("wall jet", 3.8, 0.7)
    sketch.arrow((-1.2, -0.9), (0, 0))
    sketch.write(-1.7, -1.3, "stagnation point")
    return sketch


def nozzles(
    coefficients: Mapping[str, float],
    gap: float,
    extent: float,
    open_area: float,
    conditions: str,
    *,
    model: str = "",
) -> Sketch:
    """Each nozzle to scale, seen obliquely, under its mean h. Lengths are in diameters."""
    pitches = {"slot_array": 0.5 / open_area, "round_array": np.sqrt(np.pi / (4 * open_area))}
    half = 1.15 * max(extent, pitches["slot_array"] / 2, 1.5 * pitches["round_array"], gap)
    deep = max(0.6 * half, 1.05 * extent)
    names = [
        f"{name.replace('_', ' ')}: " + (f"h = {h:.0f} W/(m² K)" if h > 0 else "no value")
        for name, h in coefficients.items()
    ]
    x_limits = -half - 0.55 * deep, half + 0.55 * deep
    y_limits = -0.33 * deep - 0.3 * half, 0.33 * deep + gap + 2.4
    title = "Four nozzles to scale, and the area over which each h is a mean"
    sketch = Sketch(title, x_limits, y_limits, conditions, names, rows=2, model=model)
    for panel, name in enumerate(coefficients):
        sketch.select(panel)
        sketch.fill(*_rectangle(half, deep), "#F1F1F1", "#555555")
        reach = pitches[name] / 2 if name in pitches else extent
        front = 0 if name == "single_round" else -deep  # the depth at which lengths are marked
        if name == "single_round":
            sketch.fill(*_seen(reach * np.cos(_TURN), reach * np.sin(_TURN)), *_AVERAGED)
            _round_jet(sketch, 0, 0, gap)
            sketch.arrow(_seen(0, 0), _seen(reach, 0))
            sketch.name(*_seen(reach + 0.03 * half, 0), f"r = {reach:g}$D$")
        else:
            sketch.fill(*_rectangle(reach, deep if "slot" in name else reach), *_AVERAGED)
            if name == "round_array":
                for x in (-2 * reach, 0, 2 * reach):
                    for depth in (2 * reach, 0, -2 * reach):
                        _round_jet(sketch, x, depth, gap)
            else:
                for x in (-reach, reach) if name == "slot_array" else (0,):
                    _slot_jet(sketch, x, deep, gap)
            words = "2$x$" if name == "single_slot" else "pitch"
            below = -0.06 * half
            # A round array's pitch runs between the feet of two jets in the front row.
            middle = 0.5 * deep if name == "round_array" else 0
            left, right = _seen(middle - reach, front, below), _seen(middle + reach, front, below)
            sketch.arrow(left, right, both=True)
            sketch.write(*_seen(middle, front, -0.19 * half), f"{words} = {2 * reach:.3g}$D$")
        if name not in pitches:
            sketch.curve(*_seen([-0.62 * half, -0.8], [front, front], gap), weight=0.25)
            sketch.curve(*_seen([-0.62 * half, 0], [front, front]), weight=0.25)
            sketch.arrow(_seen(-0.57 * half, front), _seen(-0.57 * half, front, gap), both=True)
            sketch.write(*_seen(-0.57 * half, front, 0.7 * gap), f"H = {gap:g}$D$")
    return sketch


def _seen(x: ArrayLike, depth: ArrayLike, height: ArrayLike = 0) -> tuple[Any, Any]:
    """Where a point in space falls on the page."""
    return np.add(x, 0.5 * np.asarray(depth)), np.add(height, 0.33 * np.asarray(depth))


def _rectangle(half: float, deep: float, x: float = 0, height: float = 0) -> tuple[Any, Any]:
    """A level one, centred on x."""
    return _seen(x + half * np.array([-1, 1, 1, -1]), deep * np.array([-1, -1, 1, 1]), height)


def _round_jet(sketch: Sketch, x: float, depth: float, gap: float) -> None:
    centre, floor = _seen(x, depth)
    mouth, top = floor + gap, floor + gap + _NOZZLE_LENGTH
    spread, pipe = np.array([-0.5, 0.5, 0.8, -0.8]), np.array([-0.5, 0.5, 0.5, -0.5])
    sketch.fill(centre + spread, [mouth, mouth, floor, floor], _JET, alpha=0.3)
    sketch.fill(centre + pipe, [mouth, mouth, top, top], _METAL, "k", zorder=3)
    sketch.fill(centre + 0.5 * np.cos(_TURN), top + 0.2 * np.sin(_TURN), _MOUTH, "k", zorder=3)


def _slot_jet(sketch: Sketch, x: float, deep: float, gap: float) -> None:
    """A slot is half a diameter wide."""
    along, top = [-deep, deep, deep, -deep], gap + _NOZZLE_LENGTH
    heights = [gap, gap, top, top]
    sketch.fill(*_seen(x, along, [gap, gap, 0, 0]), _JET, alpha=0.3)
    sketch.fill(*_seen(x + 0.25, along, heights), _METAL, "k", zorder=3)
    sketch.fill(*_seen(x + np.array([-1, 1, 1, -1]) / 4, -deep, heights), "w", "k", zorder=3)
    sketch.fill(*_rectangle(0.25, deep, x, top), _MOUTH, "k", zorder=3)

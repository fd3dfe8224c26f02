"""The plate notebook's drawings."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from convection_notebooks.figures.sketch import Sketch
from lib import plate

_VELOCITY, _TEMPERATURE = "#0072B2", "#D55E00"
_EDGE = 4.91  # the η at which u is 0.99 V


def geometry() -> Sketch:
    """The paper's Fig. 1: blades on their way through the air and then the bath."""
    sketch = Sketch("A blade is carried through air and then water", (-0.3, 16.3), (-2.9, 3.3))
    sketch.fill([8.6, 16, 16, 8.6], [-2.2, -2.2, 1.9, 1.9], "#D5E7F4")
    sketch.curve([8.6, 8.6, 16, 16], [2.2, -2.2, -2.2, 2.2])
    for edge, fluid in [(6, "air"), (14, "water")]:
        sketch.wall(edge - np.array([0, 0.5, 4.6, 4.6]), [0, -0.3, -0.3, 0])
        sketch.arrow((edge + 0.2, -0.1), (edge + 1.6, -0.1), _VELOCITY)
        sketch.write(edge + 1, 0.4, "V", _VELOCITY)
        sketch.write(edge - 1.8, 2.7, f"still {fluid} at T_∞")
        sketch.write(edge - 2.3, -0.9, "blade at T_s")
    sketch.arrow((6, 0), (6, 1.6))
    sketch.arrow((6, 0.6), (4.2, 0.6))
    sketch.write(6.4, 1.6, "y")
    sketch.write(3.8, 0.6, "x")
    sketch.arrow((1.4, -1.6), (6, -1.6), both=True)
    sketch.write(3.7, -2.1, "1 m")
    return sketch


def flowchart() -> Sketch:
    """The paper's Fig. 2: shooting, with Runge and Kutta's steps."""
    sketch = Sketch("Shooting for the Blasius profile", (-6.4, 11.4), (-0.9, 10.9))
    steps = [
        "Guess f″(0)",
        "Start at the wall: f = f′ = 0",
        "Take Runge-Kutta steps to η = 10",
        "Is f′ = 1?",
        "Keep f, and find θ from it",
    ]
    for place, text in enumerate(steps):
        y = 10 - 2.5 * place
        if place == 3:
            sketch.fill([-5.2, 0, 5.2, 0], y + np.array([0, 1.05, 0, -1.05]), "#FDE9CF", "k")
        else:
            sketch.fill([-5.6, 5.6, 5.6, -5.6], y + 0.7 * np.array([-1, -1, 1, 1]), "#E3EFF8", "k")
        sketch.write(0, y, text)
        if place:
            tail, tip = 1.45 if place == 4 else 1.8, 1.05 if place == 3 else 0.7
            sketch.arrow((0, y + tail), (0, y + tip))
    sketch.write(1.1, 1.1, "yes")
    sketch.write(6, 2, "no")
    sketch.curve([5.2, 8.7, 8.7], [2.5, 2.5, 3.9])
    sketch.fill([6.3, 11.1, 11.1, 6.3], [3.9, 3.9, 6.1, 6.1], "#E3EFF8", "k")
    sketch.write(8.7, 5, "Correct the\nguess")
    sketch.curve([8.7, 8.7], [6.1, 7.5])
    sketch.arrow((8.7, 7.5), (5.6, 7.5))
    return sketch


def boundary_layer() -> Sketch:
    """The blade in section, with the symbols of the lesson."""
    sketch = Sketch("The boundary layer, seen from the blade", (-2.9, 10.4), (-1.7, 4.7))
    x, y = np.linspace(0, 10**0.5, 100) ** 2, np.linspace(0, 3.3, 67)
    sketch.fill(np.r_[x, 10], np.r_[_thickness(x), 0], "#E3EFF8")
    sketch.curve(x, _thickness(x), _VELOCITY, ls="--")
    sketch.wall([0, 0.7, 10, 10], [0, -0.35, -0.35, 0])

    _, slowed, _ = plate.blasius(_EDGE * y / _thickness(3))
    for station, u in [(-2.4, np.ones_like(y)), (3, slowed)]:
        tips = station + 1.5 * np.asarray(u)
        sketch.curve(np.r_[tips, station, station], np.r_[y, y[-1], 0], _VELOCITY)
        for tip, height in zip(tips[10::10], y[10::10]):
            sketch.arrow((station, height), (tip, height), _VELOCITY)
    excess = 1 - plate.temperature_profile(_EDGE * y / _thickness(6.2), prandtl=1.0)
    sketch.fill(np.r_[6.2 + 1.4 * excess, 6.2], np.r_[y, 0], "#F8D3B5", _TEMPERATURE)

    sketch.dimension((9.2, 0), (9.2, _thickness(9.2)), "δ(x)")
    sketch.arrow((0, -0.9), (1.5, -0.9))
    sketch.arrow((0, 0), (0, 1.8))
    sketch.curve([0, 0], [-0.15, -1.1], weight=0.3)
    sketch.write(1.9, -0.9, "x")
    sketch.write(0, 2.25, "y")
    sketch.write(-1.6, 3.9, "V, T_∞")
    sketch.write(3.75, 3.9, "u(y)", _VELOCITY)
    sketch.write(6.3, 3.9, "T(y)", "#B54F00")
    sketch.write(6.5, -1, "blade at T_s")
    return sketch


def _thickness(x: Any) -> Any:
    """Of the layer in the sketch."""
    return 0.85 * np.sqrt(x)


def paint_layer(ax: Axes, x: np.ndarray, scale: np.ndarray, prandtl: float, model: str) -> None:
    """Tint the fluid that the blade has warmed, and stand three velocity profiles on the blade.

    `scale` is the height of one unit of η at each `x`, in the unit of the axes.
    """
    etas = np.linspace(0, 12, 241)
    excess = 1 - np.asarray(plate.temperature_profile(etas, prandtl, model))
    etas, excess = etas[excess > 0.005], excess[excess > 0.005]
    places, heights, field = np.broadcast_arrays(x, np.outer(etas, scale), excess[:, None])
    levels = np.linspace(0.01, 1, 12)
    ax.contourf(places, heights, field, levels, cmap="Oranges", vmin=-0.15, vmax=1.5)
    ax.plot(x, 0.3 * heights[-1], alpha=0)  # keeps the names off the darkest orange
    ax.grid(False)

    etas = np.linspace(0, 7, 61)
    _, u, _ = plate.blasius(etas, model)
    for station in x[-1] * np.array([0.12, 0.34, 0.59]):
        y = etas * np.interp(station, x, scale)
        outline = np.r_[station + 0.13 * x[-1] * u, station, station], np.r_[y, y[-1], 0]
        ax.fill(*outline, fill=False, ec=_VELOCITY, lw=1.2)

"""The droplet notebook's drawings."""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from convection_notebooks.figures.sketch import Sketch
from lib.droplet import History

_FILM, _HEAT = "#0072B2", "#D55E00"
_TURN = np.linspace(0, 2 * np.pi, 120)


def drop() -> Sketch:
    """One drop in a stream, with the symbols of the lesson."""
    sketch = Sketch("A drop in hot gas", (-6.9, 6.9), (-3.6, 3.9))
    along = np.linspace(-6.6, 0.8, 120)
    for far in (0.6, 1.4, 2.2):
        heights = np.array([_streamline_height(x, far) for x in along])
        for side in (-1, 1):
            sketch.streamline(along, side * heights, "#555555", head=0.3)
    sketch.fill(2.3 * np.cos(_TURN) + 0.45, 1.95 * np.sin(_TURN), "#E3EFF8", _FILM, ls="--")
    sketch.disc(0, 0, 1.4, "#FDD9A0")
    sketch.flow((3.6, 1.95), (1.25, 0.68), 0.25, _HEAT)
    sketch.flow((1.25, -0.68), (3.6, -1.95), 0.25, _FILM)
    sketch.arrow((0, 0), (-0.99, 0.99))
    sketch.write(-0.2, 0.75, "R")
    sketch.write(0, -0.5, "drop, T")
    sketch.write(2.1, 0, "film", _FILM)
    sketch.write(-4.6, 3.2, "gas at u, T_∞, p")
    sketch.write(4.8, 2.6, "heat in, Q", "#B54F00")
    sketch.write(4.6, -2.6, r"vapour out, $\dot m$", _FILM)
    return sketch


def layer() -> Sketch:
    """The paper's Fig. 2: the layer round the drop, and the coordinates in it."""
    sketch = Sketch("The boundary layer round the drop", (-8.2, 6.2), (-4, 4.2))
    edge = 3.3 + 0.35 * np.cos(_TURN)
    sketch.fill(*_polar(edge, _TURN), "#E3EFF8", _FILM, ls="--")
    sketch.disc(0, 0, 2.5, "#FDD9A0")
    for height in (-1.6, 0, 1.6):
        sketch.arrow((-7.6, height), (-5, height), "#555555")
    arc = np.linspace(np.pi, 0.66 * np.pi, 40)
    sketch.streamline(*_polar(2.5, arc), _HEAT)
    sketch.arrow(_polar(2.5, arc[-1]), _polar(4.1, arc[-1]), _HEAT)
    sketch.arrow((0, 0), _polar(2.5, 0.9))
    sketch.arrow(_polar(2.5, 0), _polar(3.65, 0), both=True)
    sketch.write(*_polar(2, 0.8 * np.pi), "x", "#B54F00")
    sketch.write(-2.6, 3.7, "y", "#B54F00")
    sketch.write(0.3, 1.2, "R")
    sketch.write(4.5, 0, "δ(x)")
    sketch.write(0, -1, "surface at T")
    sketch.write(-6.2, 2.6, "gas at u, T_∞")
    return sketch


def element() -> Sketch:
    """The paper's Fig. 3: the piece of the layer on which its balances are made."""
    sketch = Sketch("A piece of the layer", (-7.4, 7.4), (6.6, 14.6))
    wide, narrow = (np.pi / 2 + np.linspace(-half, half, 40) for half in (0.52, 0.17))
    sketch.fill(*_band(7.6, 9, wide), "#FDD9A0")
    sketch.fill(*_band(9, 12, wide), "#E3EFF8")
    sketch.fill(*_band(9, 12, narrow), "#BBD9EE", "k")
    sketch.curve(*_polar(9, wide))
    sketch.curve(*_polar(12, wide), _FILM, ls="--")
    for start, end in [(0.36, 0.18), (-0.18, -0.36)]:
        sketch.arrow(_polar(10.5, np.pi / 2 + start), _polar(10.5, np.pi / 2 + end))
    sketch.arrow((0, 12), (0, 13.7))
    sketch.flow((0, 10.4), (0, 9), 0.25, _HEAT)
    sketch.write(-3.1, 10.8, "v_x")
    sketch.write(0.7, 13.3, "v_y")
    sketch.write(0, 11, "heat flux", "#B54F00")
    sketch.write(0, 8.3, "the drop")
    sketch.write(4.7, 12.4, "edge of the layer", _FILM)
    return sketch


def ring() -> Sketch:
    """The paper's Fig. 4: the element of the surface over which its eq. 29 sums the heat."""
    sketch = Sketch("That piece is part of a ring on the surface", (-6.4, 8), (-3.7, 3.9))
    sketch.disc(0, 0, 3, "#FDD9A0")
    first, second, half_turn = 0.9, 1.1, np.linspace(-np.pi / 2, np.pi / 2, 60)
    rims = np.repeat([first, second], half_turn.size)
    turn = np.r_[half_turn, half_turn[::-1]]  # up one rim, and down the other
    outline = -3 * np.cos(rims) + 0.5 * np.cos(turn), 3 * np.sin(rims) * np.sin(turn)
    sketch.fill(*outline, "#BBD9EE", "k")
    sketch.curve([-4.2, 4.2], [0, 0], "#555555", 0.3, ls="-.")
    sketch.arrow((0, 0), _polar(3, np.pi - first))
    arc = np.linspace(np.pi, np.pi - first, 20)
    sketch.curve(*_polar(0.6, arc), weight=0.3)
    sketch.arrow((-6, 0), (-4.4, 0), "#555555")
    sketch.write(-5.3, 0.6, "gas")
    sketch.write(0, 1.1, "R")
    sketch.write(0.4, -0.6, "angle x/R")
    sketch.write(-3.2, 3.3, "width $dx$")
    sketch.write(5.4, 1.8, "the ring's area is\n2π R sin(x/R) $dx$")
    return sketch


def _polar(radius: Any, angle: Any) -> tuple[Any, Any]:
    return radius * np.cos(angle), radius * np.sin(angle)


def _band(inner: float, outer: float, angles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The outline of the space between two arcs."""
    return _polar(np.repeat([inner, outer], angles.size), np.r_[angles, angles[::-1]])


def _streamline_height(x: float, far: float) -> float:
    """In potential flow round a sphere of radius 2, for the line whose height upstream is `far`."""
    return brentq(lambda y: y**2 * (1 - 8 / (x**2 + y**2) ** 1.5) - far**2, 0.01, 9)


def six_moments(history: History) -> History:
    """The states of a drop that `life` draws."""
    times = history.time[-1] * np.array([0, 0.1, 0.3, 0.55, 0.8, 0.95])
    fields = history.diameter, history.temperature, history.speed, history.distance
    return History(times, *(np.interp(times, history.time, field) for field in fields))


def life(moments: History, films: np.ndarray, conditions: str, *, model: str = "") -> Sketch:
    """The drop at `six_moments`, to scale, in films of these thicknesses (m), over its path."""
    title = "A drop warms, slows down and shrinks"
    sketch = Sketch(title, (0, 26), (-7.2, 4.4), conditions, wide=True, model=model)
    low, high = moments.temperature.min() - 0.5, moments.temperature.max() + 0.5
    kelvins = np.linspace(low, high, 64)[:, None]
    bar = sketch.ax.pcolormesh([24.3, 24.9], np.linspace(-1.8, 1.8, 65), kelvins, cmap="YlOrRd")
    bar.set(rasterized=True, clim=(low, high))
    sketch.write(24.6, 2.4, f"{high:.0f} K")
    sketch.write(24.6, -2.4, f"{low:.0f} K")

    centres, radii = 2.1 + 3.75 * np.arange(6), moments.diameter / 2
    scale, path = 1.78 / (radii + films).max(), moments.distance[-1]
    places = centres[0] + np.ptp(centres) * moments.distance / (path or 1)
    unit, per_second = ("ms", 1e3) if moments.time[-1] < 1 else ("s", 1)
    for i, centre in enumerate(centres):
        for share in np.linspace(1, 0.2, 5):
            sketch.disc(centre, 0, scale * (radii[i] + share * films[i]), _FILM, "none", alpha=0.08)
        sketch.disc(centre, 0, scale * (radii[i] + films[i]), "none", _FILM, ls="--")
        sketch.disc(centre, 0, scale * radii[i], bar.to_rgba(moments.temperature[i]))
        sketch.write(centre, 2.6, f"{per_second * moments.time[i]:.3g} {unit}")
        state = f"{_length(moments.diameter[i])}\n{moments.temperature[i]:.0f} K"
        sketch.write(centre, -2.9, state)
        sketch.curve([centre, places[i], places[i]], [-4.2, -5.3, -5.7], "#777777", 0.3)
    sketch.arrow((centres[0], -5.7), (23.5, -5.7))
    sketch.write(centres[0], -6.5, "0")
    sketch.write(11.5, -6.5, "path through the gas")
    sketch.write(centres[-1], -6.5, _length(path))
    sketch.write(11.5, 3.8, "dashed: the edge of the gas film", _FILM)
    return sketch


def _length(metres: float) -> str:
    if metres < 0.9995e-3:
        return f"{1e6 * metres:.3g} µm"
    return f"{1e3 * metres:.3g} mm" if metres < 0.9995 else f"{metres:.4g} m"

"""The tube notebook's drawings."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from convection_notebooks.figures.sketch import Sketch
from lib.tube import TubeResult

_GAS, _FILM, _COPPER, _WATER = "#FBE5D3", "#9CCBEA", "#DDB183", "#DCECF7"
_HOT, _HOT_TEXT, _COLD = "#D55E00", "#B54F00", "#0072B2"
_TURN = np.linspace(0, 2 * np.pi, 120)
_WIDTH, _HEIGHT = 12, 9.6  # of each panel of the heat's path


def duct() -> Sketch:
    """The paper's rig, seen obliquely through the duct's walls."""
    sketch = Sketch("The tube across its square duct", (-8, 8.6), (-4.9, 4.9))
    end, half = 4.2, 2.0
    along, across = end * np.array([-1, 1, 1, -1]), half * np.array([-1, -1, 1, 1])

    # The walls are clear, so that the whole tube shows.
    sketch.fill(*_seen(along, half, across), _GAS, "#555555", zorder=1.1)
    sketch.fill(*_seen(along, across, -half), "#F3D5BC", "#555555", zorder=1.1)
    sketch.fill(*_seen(-end, np.roll(across, 1), across), "#F0BF98", "#555555", zorder=1.1)
    # The tube is half a circle at each end, joined by straight sides.
    rim = np.arctan2(0.47, 0.55) + np.linspace(-np.pi / 2, np.pi / 2, 30)
    angles, depths = np.r_[rim, rim + np.pi], np.repeat([7.2, -7.4], rim.size)
    outline = _seen(0.4 * np.cos(angles), depths, 0.4 * np.sin(angles))
    sketch.fill(*outline, _COPPER, "k", zorder=1.4)
    for wall in (-half, half):  # the top edges are in front of it
        sketch.curve(*_seen([-end, end], [wall, wall], half), "k", 0.4)
    for wall in (-half, half):  # where it passes through
        sketch.curve(*_seen(0.4 * np.cos(rim), wall, 0.4 * np.sin(rim)), weight=0.3, ls="--")
    for face in [(along, -half, across), (along, across, half), (end, np.roll(across, 1), across)]:
        sketch.fill(*_seen(*face), "none", "k", zorder=1.3)
    sketch.disc(*_seen(0, -7.4), 0.4, _COPPER, zorder=1.5)
    sketch.disc(*_seen(0, -7.4), 0.22, _WATER, zorder=1.5)

    for height in (-1.2, -0.3, 0.6):
        sketch.arrow((-7.4, height), (-4.2, height), _HOT)
    sketch.write(-6.6, 1.3, "hot gas", _HOT_TEXT)
    sketch.arrow((5.7, 0), (7.4, 0), _HOT)
    sketch.arrow(_seen(0, -9.6), _seen(0, -7.5), _COLD)
    sketch.write(-2.6, -4.4, "cold water in", _COLD)
    sketch.arrow(_seen(0, 8), _seen(0, 9.8), _COLD)
    sketch.write(6.7, 3.8, "warmed\nwater out", _COLD)
    sketch.note("copper tube", *_seen(0.35, 0, -0.25))
    sketch.dimension(_seen(end + 0.4, -half, -half), _seen(end + 0.4, half, -half), "L")
    sketch.dimension(_seen(end - 0.4, -half, -half), _seen(end - 0.4, -half, half), "L")
    return sketch


def _seen(x: ArrayLike, depth: ArrayLike, height: ArrayLike = 0) -> tuple[Any, Any]:
    """Where a point in space falls on the page."""
    return np.add(x, 0.55 * np.asarray(depth)), np.add(height, 0.47 * np.asarray(depth))


def section() -> Sketch:
    """The tube in section, with the symbols of the lesson."""
    sketch = Sketch("The tube in section", (-6.7, 7.3), (-3.9, 4))
    film, outer, inner = 2.3, 2.0, 1.2

    def off_streamline(y: float, x: float, height_far_away: float) -> float:
        """Potential flow round the film."""
        return y - film**2 * y / (x**2 + y**2) - height_far_away

    xs = np.linspace(-6.6, 0.6, 120)
    for height in (0.45, 1.2, 2):
        ys = np.array([brentq(off_streamline, 0.01, 9, args=(x, height)) for x in xs])
        sketch.streamline(xs, ys, _HOT, head=0.3)
        sketch.streamline(xs, -ys, _HOT, head=0.3)
    sketch.disc(0, 0, film, _FILM)
    sketch.wall(outer * np.cos(_TURN), outer * np.sin(_TURN))
    sketch.disc(0, 0, inner, _WATER, zorder=2.6)
    for radius, angle, text in [
        (film, 0.7, "T_1, film surface"),
        (outer, 0.05, "T_2, outer wall"),
        (inner, -0.75, "T_3, inner wall"),
    ]:
        sketch.arrow((3.1, 3 * angle), (radius * np.cos(angle), radius * np.sin(angle)))
        sketch.write(4.6, 3 * angle, text)
    sketch.write(-4.9, 3.4, "gas at u, T_a, y", _HOT_TEXT)
    sketch.write(0, 0, "water\nT_w")
    return sketch


def heat_path(
    solved: TubeResult, diameter_ratio: float, conditions: str, *, model: str = ""
) -> Sketch:
    """The heat that reaches the tube, and the temperatures on its way in.

    `diameter_ratio` is the inner diameter over the outer.
    """
    names = ["the heat at the surface", "the temperature along the chain"]
    title = "The way from the gas to the water"
    sketch = Sketch(title, (0, _WIDTH), (0, _HEIGHT), conditions, names, model=model)
    is_wet = bool(solved.water_flux or solved.ammonia_flux)
    _heat_at_the_surface(sketch, solved, diameter_ratio, is_wet)
    sketch.select(1)
    _chain(sketch, solved, is_wet)
    return sketch


def _heat_at_the_surface(
    sketch: Sketch, solved: TubeResult, diameter_ratio: float, is_wet: bool
) -> None:
    x, y, outer, inner = 8.4, _HEIGHT / 2, 3, 3 * diameter_ratio
    sketch.fill([0, _WIDTH, _WIDTH, 0], [0, 0, _HEIGHT, _HEIGHT], _GAS)
    if is_wet:
        sketch.disc(x, y, outer + 0.25, _FILM)
    sketch.disc(x, y, outer, _COPPER)
    sketch.disc(x, y, inner, _WATER)

    sensible, latent = solved.sensible_heat_flux, solved.latent_heat_flux
    most = max(abs(sensible), abs(latent), abs(solved.heat_flux), 1e-9)
    heats = [("sensible", sensible, 1.4, "#C04000"), ("latent", latent, -1.4, _COLD)]
    for name, flux, above, color in heats:
        gas, surface = (1, y + above), (5.3, y + above)
        start, end = (gas, surface) if flux > 0 else (surface, gas)
        if flux:
            sketch.flow(start, end, 1.5 * abs(flux) / most, color)
        sketch.write(2.8, y + 2.35 * above, f"{name} {flux / 1e3:.3g} kW/m²", color)
    sketch.write(x, y, f"water\n{solved.temperature_rise:+.3g} K")
    sketch.write(x, y + (outer + inner) / 2, "wall")
    sketch.write(11, 8.9, "gas")
    if is_wet:
        sketch.note("film", 10.3, 2.3)


def _chain(sketch: Sketch, solved: TubeResult, is_wet: bool) -> None:
    """Four resistors in series, under the temperature at each joint."""
    water = solved.outlet_temperature - solved.temperature_rise / 2
    walls = solved.outer_wall_temperature, solved.wall_temperature
    kelvins = np.array([solved.mean_gas_temperature, solved.surface_temperature, *walls, water])
    joints = np.linspace(0.4, 11.6, 5)
    heights = 3.4 + 4.2 * (kelvins - kelvins.min()) / max(np.ptp(kelvins), 1e-6)
    zigzag_x = np.array([0, 0.25, 0.29, 0.375, 0.46, 0.54, 0.625, 0.71, 0.75, 1])
    zigzag_y = np.array([0, 0, 1, -1, 1, -1, 1, -1, 0, 0])
    layers = {"gas": _GAS, "film": _FILM if is_wet else "white", "wall": _COPPER, "water": _WATER}
    for i, (name, color) in enumerate(layers.items()):
        sketch.fill(joints[[i, i + 1, i + 1, i]], [0, 0, _HEIGHT, _HEIGHT], color, alpha=0.6)
        sketch.curve(joints[i] + 2.8 * zigzag_x, 2.2 + 0.3 * zigzag_y)
        sketch.write(joints[i] + 1.4, 9.1, name)
        fall = round(kelvins[i] - kelvins[i + 1], 1) + 0  # adding 0 turns -0.0 into 0.0
        sketch.write(joints[i] + 1.4, 0.9, f"ΔT\n{fall:.1f} K")
    sketch.curve(joints, heights, "#222222", weight=1)
    for joint, height, kelvin in zip(joints, heights, kelvins):
        sketch.disc(joint, 2.2, 0.1, "k")
        sketch.disc(joint, height, 0.1, "k")
        sketch.write(joint, height + 0.55, f"{kelvin:.1f} K")

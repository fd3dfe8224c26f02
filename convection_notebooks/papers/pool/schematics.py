"""The pool notebook's drawings."""

from collections.abc import Mapping

import numpy as np

from convection_notebooks.figures.sketch import Sketch
from lib import pool

_WATER, _WIND, _PLUME, _VAPOUR = "#9CCBEA", "#0072B2", "#D55E00", "#007A5A"
_LENGTH = 8  # of the tank, on the page
_THICKEST_LAYER = 1.5


def apparatus() -> Sketch:
    """The paper's Fig. 1, with the parts that its text names. Their places are partly ours."""
    sketch = Sketch("The test bed", (-5.4, 14.6), (-4.9, 5.6), wide=True)
    _tank(sketch, -4.4, 12)
    sketch.wall([-4.4, 12, 12, -4.4], [3.2, 3.2, 3.5, 3.5])
    coil = np.linspace(0, 1, 120)
    sketch.curve([-3.8, -3.8], [0, 3.2], weight=1, ls=":")
    sketch.curve(-2.6 + 0.2 * np.sin(40 * coil), 0.3 + 2.6 * coil, _PLUME)
    sketch.curve(0.6 + 5.8 * coil, -1 + 0.12 * np.sin(70 * coil), _PLUME)
    for side in (-1, 1):
        sketch.fill([11, 10.7, 11.3], 1.6 + side * np.array([0, 1.4, 1.4]), "#BBBBBB", "k")
    for height in (1.7, 2.5):
        sketch.arrow((-1.7, height), (0.6, height), _WIND)
    for x in (-0.8, 4, 8.8):
        sketch.disc(x, 0.9, 0.13, "k")
    for x in (1, 3, 5, 7):
        sketch.disc(x, -0.25, 0.1, "w")
    sketch.curve([6, 6], [3.2, 1.2], weight=1)
    sketch.fill([10.2, 11.8, 11.8, 10.2], [-2.8, -2.8, -1.6, -1.6], _WATER, "k")
    sketch.fill([9.8, 12.2, 12.2, 9.8], [-3.2, -3.2, -2.8, -2.8], "#BBBBBB", "k")
    sketch.curve([7.5, 7.5, 11, 11], [-1.1, -0.8, -0.8, -2.4], _WIND, 0.8, zorder=4)
    parts = {
        "perforated\nplate": ((-4, 4.7), (-3.8, 2.9)),
        "air\nheaters": ((-1, 4.7), (-2.4, 2.9)),
        "air sensors": ((2.6, 4.4), (3.95, 1.05)),
        "anemometer": ((7, 4.4), (6.05, 2.6)),
        "axial fan": ((11.6, 4.4), (11.1, 3)),
        "thermocouples": ((-2.6, -2.4), (0.9, -0.3)),
        "water heaters": ((3.4, -2.6), (3.4, -1.15)),
        "siphon": ((7.8, -2.6), (9.3, -0.85)),
        "vessel on a balance": ((11, -4.3), (11, -3.25)),
    }
    for name, ((x, y), part) in parts.items():
        sketch.write(x, y, name)
        sketch.curve([x, part[0]], [3.85 if y > 0 else y + 0.45, part[1]], "#555555", 0.3, zorder=5)
    sketch.write(2.2, -4.3, "The tank is 1.5 m by 1 m, and 25 cm deep.")
    return sketch


def rig() -> Sketch:
    """The tank in its tunnel, with the symbols of the lesson."""
    sketch = Sketch("A heated tank in a wind tunnel", (-3, 10.2), (-3, 4.5))
    _tank(sketch, -2.8, 10)
    sketch.wall([-2.8, 10, 10, -2.8], [4.1, 4.1, 4.4, 4.4])
    for height in (0.6, 1.3, 2.0, 2.7):
        sketch.arrow((-2.6, height), (-0.7, height), _WIND)
    rise = np.linspace(0.1, 2.3, 40)
    for start in (0.6, 2.1, 3.6):
        sketch.streamline(start + 0.3 * rise**2 + 0.06 * np.sin(7 * rise), rise, _PLUME)
    for end in (0, _LENGTH):
        sketch.curve([end, end], [-1.7, -2.3], weight=0.3)
    sketch.arrow((0, -2.05), (_LENGTH, -2.05), both=True)
    sketch.write(4, -2.55, "L")
    sketch.write(-0.8, 3.4, "air at V, T_∞, m_∞", _WIND)
    sketch.write(4.8, 3, "warm, moist air rises", "#B54F00")
    sketch.write(4, -0.65, "water at T_s")
    sketch.write(7.7, 1.5, "saturated air, m_s")
    sketch.arrow((7.5, 1.05), (7.1, 0.05))
    return sketch


def wind_and_plume(
    states: Mapping[float, pool.PoolResult], length: float, exponent: float, conditions: str
) -> Sketch:
    """A panel for each air speed, from the results of eq. 21 with this exponent."""
    rates = {speed: 3600 * state.evaporation_rate for speed, state in states.items()}
    names = [f"{speed:g} m/s: {rate:z.2g} kg/(m² h)" for speed, rate in rates.items()]
    title = "What carries the water away, from still air to wind (a schematic)"
    sketch = Sketch(title, (-1.6, 10.4), (-3.3, 9), conditions, names)
    largest_rate = max(map(abs, rates.values())) or 1
    least_sherwood = min(state.sherwood for state in states.values() if state.sherwood > 0)
    for panel, (speed, state) in enumerate(states.items()):
        sketch.select(panel)
        _tank(sketch, -1.5, 10.2)
        if state.sherwood == 0:
            sketch.write(4, 3, "no plume and no wind")
            continue
        plume = (pool.free_sherwood(state.grashof, state.schmidt) / state.sherwood) ** exponent
        wind = (pool.forced_sherwood(state.reynolds, state.schmidt) / state.sherwood) ** exponent
        thickness = _THICKEST_LAYER * least_sherwood / state.sherwood
        _vapour_layer(sketch, thickness, wind)
        sketch.write(4, -2.5, f"vapour layer {1e3 * length / state.sherwood:.1f} mm", _VAPOUR)
        if plume > 0:
            _plumes(sketch, thickness, wind, lean=min(state.richardson**-0.5, 12))
        if speed > 0:
            for height in (1.2, 2.6, 4):
                sketch.arrow((-1.5, height), (-0.9 + 1.6 * np.sqrt(speed / 6), height), _WIND)
        for words, share, color, start, end in [
            ("plume", plume, _PLUME, (1.8, 5.6), (1.8, 7.7)),
            ("wind", wind, _WIND, (5.5, 6.6), (9.3, 6.6)),
        ]:
            sketch.write((start[0] + end[0]) / 2, 8.4, f"{words} {100 * share:.0f} %", color)
            if rates[speed] < 0:  # vapour condenses
                start, end = end, start
            if share > 0.005:
                sketch.flow(start, end, 1.7 * share * abs(rates[speed]) / largest_rate, color)
    return sketch


def _tank(sketch: Sketch, left: float, right: float) -> None:
    """Sunk in a floor that runs from left to right."""
    sketch.fill([0, _LENGTH, _LENGTH, 0], [0, 0, -1.3, -1.3], _WATER)
    outer = _LENGTH + 0.3
    sketch.wall(
        [left, 0, 0, _LENGTH, _LENGTH, right, right, outer, outer, -0.3, -0.3, left],
        [0, 0, -1.3, -1.3, 0, 0, -0.3, -0.3, -1.6, -1.6, -0.3, -0.3],
    )


def _vapour_layer(sketch: Sketch, thickness: float, wind: float) -> None:
    """A dome in still air, which the wind's share turns into a growing boundary layer."""
    along = np.linspace(0, 1, 80)
    edge = thickness * ((1 - wind) * np.sin(np.pi * along) ** 0.3 + wind * 1.3 * along**0.4)
    for share in np.linspace(0.2, 1, 5):
        sketch.fill(_LENGTH * np.r_[along, 1], np.r_[share * edge, 0], "#009E73", alpha=0.13)
    sketch.curve(_LENGTH * along, edge, _VAPOUR, ls="--")


def _plumes(sketch: Sketch, thickness: float, wind: float, lean: float) -> None:
    """They draw together in still air, and lean with the wind."""
    rise = np.linspace(0, 1, 60)
    for start in (1.5, 4, 6.5):
        inward = (_LENGTH / 2 - start) * 0.5 * rise * (1 - wind)
        x = start + inward + 2.2 * lean * rise**2 + 0.08 * np.sin(14 * rise)
        sketch.streamline(x[x < 10], (thickness + 3.2 * rise)[x < 10], _PLUME)

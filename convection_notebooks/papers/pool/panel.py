"""The pool's panel: vapour leaving the water, and the rate against the wind."""

import functools

import numpy as np

from convection_notebooks.panels import svg
from convection_notebooks.panels.axes import Axes, Axis, Curve
from convection_notebooks.panels.controls import menu, ratios, slider, without
from convection_notebooks.panels.panel import Case, Panel, View
from lib import pool
from lib.pool import PAPER

_AXES = Axes(
    Axis("Air speed [m/s]", (0, 0.1, 0.5, 1, 2, 4, 6), np.sqrt),
    Axis(
        "Water lost [mm a day], on a stretched scale",
        (-30, 0, 10, 30, 100, 200, 500),
        lambda y: np.arcsinh(np.divide(y, 15)),
    ),
)
_WINDS = 6 * np.linspace(0, 1, 61) ** 2
_STOPS = [0, *(float(f"{speed:.2g}") for speed in _WINDS[_WINDS > 0.01])]
_SURFACE, _DAY = 268.0, 86400  # in the picture; and kg/(m² s) to mm a day
_ACROSS = np.linspace(0, 1, 17)
_MODELS = {
    "corrected": "Corrected: for any wind",
    "paper": "The paper's fit to its tank",
    "analogy": "The analogy with heat",
    "carrier": "Carrier's rule for pools",
    "shah": "Shah's law for calm halls",
    "hinchley": "Hinchley's fit",
    "rohwer": "Rohwer's fit",
    "boelter": "Boelter's fit",
    "pauken": "Pauken's fit",
    "al_shammiri": "Al-Shammiri's fit",
    "tang": "Tang's fit",
}
_WORDS = {
    "free": "the plume rules",
    "mixed": "plume and wind",
    "forced": "the wind rules",
    "stable": "heavy air lies on the water",
}


@functools.lru_cache(256)
def _curve(others: tuple) -> Curve:
    case = dict(others)
    swept = pool.solve(**case, air_speed=_WINDS)
    rates, model = _DAY * swept.evaporation_rate, case["model"]
    return _AXES.curve(_WINDS, rates, _MODELS[model], model, swept.in_range)


def _papers_curve(case: Case) -> Curve | None:
    if case["model"] == "paper":
        return None
    return _curve(without({**case, "model": "paper"}, "air_speed"))


def _nearest_possible(case: Case) -> tuple[Case, str]:
    if case["model"] == "corrected" or np.isfinite(pool.solve(**case).evaporation_rate):
        return case, ""
    why = "in still or heavy air" if case["model"] == "paper" else "where vapour condenses"
    notice = f"{_MODELS[case['model']]} fails {why}, so the corrected model is shown."
    return {**case, "model": "corrected"}, notice


def _view(case: Case, tank: pool.PoolResult) -> View:
    speed, rate = case["air_speed"], _DAY * tank.evaporation_rate
    parts = [svg.box(70, _SURFACE, 360, 42, "#A9D3EE")]
    floor = _SURFACE + np.array([0, 0, 42, 42, 0, 0])
    parts += [svg.line([0, 70, 70, 430, 430, 480], floor, "#666", 5)]
    parts += [svg.text(250, _SURFACE + 27, f"water at {case['water_temperature'] - 273.15:.0f} °C")]
    windiness = 1 / (1 + min(abs(tank.richardson), 1e6) ** 0.5) if speed else 0.0
    if tank.sherwood > 0:
        layer = min(6e3 * case["length"] / tank.sherwood, 120)
        dome, wedge = np.sin(np.pi * _ACROSS).round(9) ** 0.3, 1.3 * _ACROSS**0.4
        top = _SURFACE - layer * ((1 - windiness) * dome + windiness * wedge)
        parts += [svg.area(70 + 360 * np.r_[_ACROSS, 1], np.r_[top, _SURFACE], "#009E7344")]
    along = np.linspace(0, 1, 11)
    rise = along * np.interp(tank.density_difference, [0, 0.02, 0.2], [0.15, 0.5, 1])
    thickness = float(np.clip(0.9 * np.sqrt(abs(np.nan_to_num(rate))), 0.5, 20))
    starts = [130, 230, 330] if np.isfinite(rate) and rate else []
    for start in starts:  # a schematic of the vapour's way
        x = start + 130 * windiness * along**2 + 5 * (1 - windiness) * np.sin(9 * rise)
        y = _SURFACE - 8 - (30 * along + 150 * rise * (1 - 0.75 * windiness))
        if rate < 0:  # it comes down, and still with the wind
            x, y = (2 * start - x)[::-1], y[::-1]
        parts += [svg.line(x[:-1], y[:-1], svg.GREEN, thickness)]
        head = complex(x[-1] - x[-3], y[-1] - y[-3])
        head *= (thickness + 14) / abs(head)
        tip = x[-2] + head.real, y[-2] + head.imag
        parts += [svg.arrow((x[-2], y[-2]), tip, thickness, svg.GREEN)]
    if speed:
        parts += [
            svg.arrow((4, y), (10 + 38 * speed**0.5, y), 2, svg.BLUE) for y in (120, 165, 210)
        ]
    if rate > 0:
        motion = "vapour leaves"
    elif rate < 0:
        motion = "vapour condenses"
    else:
        motion = "no vapour moves"
    parts += [svg.text(4, 17, f"{tank.regime}: {_WORDS[tank.regime]}", anchor="start")]
    parts += [svg.text(4, 39, motion, svg.GREEN, "start")]
    parts += [svg.text(240, 333, "a schematic; the vapour's layer is enlarged", svg.GREY)]
    return View(
        [rate, tank.latent_heat_flux, tank.vapour_pressure_difference / 1e3],
        "".join(parts),
        [_curve(without(case, "air_speed"))],
        _AXES.marker(speed, rate),
        f"Air at {speed:g} m/s over a tank of water: {motion}, and the regime is {tank.regime}.",
    )


PANEL = Panel(
    PAPER,
    [
        slider(PAPER, "air_speed", "Air speed", "m/s", _STOPS, is_main=True),
        slider(PAPER, "water_temperature", "Water", "°C", range(4, 61), is_main=True),
        menu(PAPER, "model", "Model", _MODELS, is_main=True, unlisted=[*_MODELS][5:]),
        slider(PAPER, "air_temperature", "Air", "°C", range(41)),
        slider(PAPER, "relative_humidity", "Relative humidity", "%", range(101)),
        slider(PAPER, "length", "Length of the surface", "m", ratios(0.1, 100)),
    ],
    {"Water lost": "mm a day", "Latent heat lost": "W/m²", "Vapour pressure difference": "kPa"},
    _AXES,
    _view,
    {
        "Let the wind die. Does the water still evaporate?": lambda case, tank: (
            case["air_speed"] == 0 and tank.evaporation_rate > 0
        ),
        "Warm the water, and find a wind that takes 100 mm a day.": lambda case, tank: (
            _DAY * tank.evaporation_rate > 100
        ),
        "Find water so cold that it gains from the air.": lambda case, tank: (
            tank.evaporation_rate < 0
        ),
    },
    opening={"model": "corrected"},
    fixed=[slider(PAPER, "pressure", "Pressure", "atm", [])],
    papers_curve=_papers_curve,
    cautions={
        "richardson": "This model was not made for this balance of wind and plume.",
        "speed": "This model was fitted to other winds.",
        "temperature": "This model was fitted at other temperatures.",
        "calm_room": "This law is for calm halls, and ignores the wind.",
        "dew": "Vapour condenses, and this law is for evaporation.",
        "rayleigh": "The plume is too weak for this model.",
        "reynolds": "The surface is longer than any on which the wind's law was tested.",
        "draughts": "The air lies still in layers, so a room's own draughts decide the rate.",
        "stable_air": "Heavy air damps the wind's eddies, so the real rate is smaller.",
    },
    nearest_possible=_nearest_possible,
    idle=lambda case: () if case["model"] in ("corrected", "paper", "analogy") else ("length",),
)

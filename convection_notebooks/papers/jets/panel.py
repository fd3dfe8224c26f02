"""The jets' panel: a humid jet on its surface, and what humidity does to Nu and h."""

import functools

import numpy as np

from convection_notebooks.panels import svg
from convection_notebooks.panels.axes import Axes, Axis, Curve
from convection_notebooks.panels.controls import in_figures, menu, slider, without
from convection_notebooks.panels.panel import Case, Panel, View
from lib import fluids, jets
from lib.jets import PAPER

_AXES = Axes(
    Axis("Relative humidity [%]", (0, 20, 40, 60, 80, 100)),
    Axis("Change against dry air [%]", (-20, -10, 0, 10, 20, 30, 40, 50)),
)
_FLOOR, _D = 290.0, 28.0  # in the picture
_MOLECULES = 48
_READING = {"pressure_of": "dry_air", "model": "paper"}
_PRESSURES = {"mixture": "An open jet, at 1 atm", "dry_air": "Vapour added to 1 atm of air"}
_MODELS = {"corrected": "Corrected: reference data", "paper": "The paper's formulas"}
_HUMIDITY_AT = {"gas": "The jet's temperature", "film": "The film temperature"}
_NOZZLES = {
    "single_round": "One round hole",
    "round_array": "An array of round holes",
    "single_slot": "One slot",
    "slot_array": "An array of slots",
}


def _most_humidity(case: Case) -> float:
    """Saturation, or pure steam if that comes first."""
    if case["pressure_of"] == "dry_air":
        return 1.0
    film = (case["gas_temperature"] + case["surface_temperature"]) / 2
    saturation = jets.antoine if case["model"] == "paper" else fluids.saturation_pressure
    kelvin = case["gas_temperature"] if case["humidity_at"] == "gas" else film
    return min(1.0, float(case["pressure"] / saturation(kelvin)) * (1 - 1e-9))


def _nearest_possible(case: Case) -> tuple[Case, str]:
    most = _most_humidity(case)
    if case["relative_humidity"] <= most:
        return case, ""
    notice = (
        f"This jet is pure steam at {100 * most:.3g} % humidity, and can hold no more. "
        "Cool the gas to go on."
    )
    return {**case, "relative_humidity": most}, notice


@functools.lru_cache(256)
def _curves(others: tuple) -> list[Curve]:
    case = dict(others)
    humidity = np.linspace(0, _most_humidity(case), 25)
    swept = jets.solve(**case, relative_humidity=humidity)
    changes = {"Nu": swept.nusselt_change, "h": swept.h_change}
    return [
        _AXES.curve(100 * humidity, y, name, name, swept.in_range) for name, y in changes.items()
    ]


def _papers_curve(case: Case) -> Curve | None:
    if _READING.items() <= case.items():
        return None
    return _as_in_the_paper(without({**case, **_READING}, "relative_humidity"))


@functools.lru_cache(256)
def _as_in_the_paper(others: tuple) -> Curve:
    humidity = np.linspace(0, 1, 25)
    swept = jets.solve(**dict(others), relative_humidity=humidity)
    name = "Nu with vapour added, as in the paper"
    return _AXES.curve(100 * humidity, swept.nusselt_change, name, "paper", swept.in_range)


def _jet(centre: float, reach: float, case: Case, vapour: float, count: int) -> str:
    """One nozzle, with molecules along its streamlines, of which a share `vapour` is water."""
    half, gap = _D / (4 if "slot" in case["nozzle"] else 2), _D * case["height_ratio"]
    mouth, height = _FLOOR - gap, gap * np.geomspace(1, 14 / gap, 14)
    turning = (reach - half - 0.12 * gap) * (14 / height) ** 2 * (1 - height / gap)
    spread = half + 0.12 * (gap - height) + turning
    warmth = np.interp(case["gas_temperature"], [300, 500], [0.12, 0.55])
    outline = np.r_[centre - spread, centre - reach, centre + reach, centre + spread[::-1]]
    tint = f"rgba(230,110,20,{warmth:.2f})"
    parts = [svg.area(outline, _FLOOR - np.r_[height, 0, 0, height[::-1]], tint)]
    for side in (-1, 1):
        parts += [svg.box(centre + side * (half + 3) - 3, mouth - 30, 6, 30, "#666")]
    order = np.arange(count)
    y = 4 + (gap - 6) * (order * 0.618 % 1) ** 2
    x = centre + (2 * (order * 0.7549 % 1) - 1) * 0.85 * np.interp(y, height[::-1], spread[::-1])
    dots = [f"M{across:.0f} {_FLOOR - up:.0f}h0" for across, up in zip(x, y)]
    water = round(vapour * count)
    return "".join(parts) + _blobs(dots[water:], "#777", 7) + _blobs(dots[:water], svg.BLUE, 7)


def _blobs(strokes: list[str], color: str, width: int) -> str:
    path = "".join(strokes)
    return svg.element("path", d=path, stroke=color, stroke_width=width, stroke_linecap="round")


def _view(case: Case, jet: jets.JetsResult) -> View:
    centres = (90.0, 240.0, 390.0) if case["nozzle"].endswith("array") else (240.0,)
    reach = 74.0 if len(centres) > 1 else 200.0
    parts = [
        _jet(centre, reach, case, jet.vapour_fraction, _MOLECULES // len(centres))
        for centre in centres
    ]
    parts += [svg.box(10, _FLOOR, 460, 12, "#666")]
    if jet.condensing:
        parts += [_blobs([f"M{x} {_FLOOR - 2:.0f}h5" for x in range(24, 460, 22)], "#56B4E9", 10)]
    flux = jet.heat_flux
    surface = "dew forms" if jet.condensing else "the surface is dry"
    parts += [svg.text(240, 326, f"{surface}; convection: {in_figures(flux / 1e3, 2)} kW/m²")]
    share = f"{100 * jet.vapour_fraction:.0f} %"
    parts += [svg.text(4, 17, f"● water, {share} of the molecules", svg.BLUE, "start")]
    parts += [svg.text(476, 17, "● air", "#666", "end")]
    humidity = 100 * case["relative_humidity"]
    return View(
        [jet.heat_transfer_coefficient, jet.nusselt_change, jet.h_change],
        "".join(parts),
        _curves(without(case, "relative_humidity")),
        _AXES.marker(humidity, jet.nusselt_change) + _AXES.marker(humidity, jet.h_change),
        f"Gas that is {share} water vapour strikes a surface, and {surface}.",
    )


PANEL = Panel(
    PAPER,
    [
        slider(PAPER, "relative_humidity", "Relative humidity", "%", range(101), is_main=True),
        slider(PAPER, "gas_temperature", "Gas temperature", "K", range(300, 461, 2), is_main=True),
        menu(PAPER, "pressure_of", "Pressure", _PRESSURES, is_main=True),
        menu(PAPER, "nozzle", "Nozzle", _NOZZLES, is_main=True),
        menu(PAPER, "model", "Properties of the gas", _MODELS, is_main=True),
        slider(PAPER, "surface_temperature", "Surface", "°C", range(5, 121)),
        slider(PAPER, "speed", "Speed of the jet", "m/s", range(2, 61)),
        slider(PAPER, "height_ratio", "Gap H/D", "", np.arange(2, 8.1, 0.25)),
        menu(PAPER, "humidity_at", "Humidity refers to", _HUMIDITY_AT),
    ],
    {"Heat transfer coefficient h": "W/(m² K)", "Change in Nu": "%", "Change in h": "%"},
    _AXES,
    _view,
    {
        "Raise h itself by more than 10 %. Can an open jet do it?": lambda case, jet: (
            jet.h_change > 10
        ),
        "Keep the surface dry at 50 % humidity or more.": lambda case, jet: (
            case["relative_humidity"] >= 0.5 and not jet.condensing
        ),
        "Heat the gas to pure steam. Why is that out of range here?": lambda case, jet: (
            jet.vapour_fraction > 0.999 and not jet.in_range
        ),
    },
    opening={"model": "corrected", "gas_temperature": 350.0, "surface_temperature": 333.15},
    fixed=[
        slider(PAPER, "diameter", "Nozzle D", "mm", []),
        slider(PAPER, "extent_ratio", "Reach of one jet r/D", "", []),
        slider(PAPER, "open_area", "Open area of an array", "%", []),
    ],
    papers_curve=_papers_curve,
    cautions={
        "dew": "Dew forms, and its latent heat is left out.",
        "Re": "The jet is slower or faster than any to which the law was fitted.",
        "film_humidity": "The jet cannot hold this much vapour.",
        "buoyancy": "The jet is so slow that buoyancy would bend it.",
    },
    nearest_possible=_nearest_possible,
)

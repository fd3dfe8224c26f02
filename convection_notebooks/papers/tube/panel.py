"""The tube's panel: the heat that reaches it, and the water's rise against its speed."""

import functools

import numpy as np

from convection_notebooks.panels import svg
from convection_notebooks.panels.axes import Axes, Axis, Curve
from convection_notebooks.panels.controls import in_figures, menu, ratios, slider, without
from convection_notebooks.panels.panel import Case, Panel, View
from lib import tube
from lib.tube import PAPER

_AXES = Axes(
    Axis("Water speed [m/s]", (0.02, 0.05, 0.1, 0.2, 0.3), np.log),
    Axis(
        "Rise of the water [K], on a stretched scale",
        (-20, -5, 0, 5, 10, 20, 40, 80),
        lambda y: np.arcsinh(np.divide(y, 5)),
    ),
)
_SPEED = slider(PAPER, "water_speed", "Water speed", "m/s", ratios(0.02, 0.3), is_main=True)
# The curve runs through each stop of that slider, and through more points where they are sparse.
_FLOWS = np.union1d(_SPEED.values, np.arange(0.105, 0.16, 0.01))
_X, _Y = 350.0, 178.0  # the tube's centre in the picture
_MODELS = {
    "corrected": "Corrected: smooth laws",
    "published": "The paper's equations",
    "printed": "The paper, with inner Gr",
    "paper": "The paper, with Brown and Gauvin",
}
_CASES = {
    "condensation": "A bare tube in humid air",
    "wet": "A wetted tube in humid air",
    "evaporation": "A wetted tube in dry air",
    "absorption": "A wetted tube absorbs ammonia",
}
_JUMPS = "This reading changes its law with the water's regime, so a small move can make a jump."


def _tint(kelvin: float) -> str:
    """Blue at 280 K, through white, to orange at 370 K."""
    channels = [(120, 250, 240), (180, 245, 140), (230, 235, 70)]
    red, green, blue = (np.interp(kelvin, [280, 320, 370], levels) for levels in channels)
    return f"rgb({red:.0f},{green:.0f},{blue:.0f})"


@functools.lru_cache(256)
def _swept(others: tuple) -> tube.TubeResult:
    return tube.solve(**dict(others), water_speed=_FLOWS)


def _point_of_the_curve(case: Case) -> tube.TubeResult | None:
    swept, place = _swept(without(case, "water_speed")), _FLOWS.searchsorted(case["water_speed"])
    point = tube.TubeResult(**{name: getattr(swept, name).item(place) for name in PAPER.fields})
    return point if point.in_range else None


@functools.lru_cache(256)
def _curve(others: tuple) -> Curve:
    model, swept = dict(others)["model"], _swept(others)
    jumps = None if model == "corrected" else swept.regime
    return _AXES.curve(_FLOWS, swept.temperature_rise, _MODELS[model], model, swept.in_range, jumps)


def _papers_curve(case: Case) -> Curve | None:
    if case["model"] == "published":
        return None
    return _curve(without({**case, "model": "published"}, "water_speed"))


def _idle(case: Case) -> list[str]:
    is_used = {
        "relative_humidity": case["case"] in ("condensation", "wet"),
        "ammonia_fraction": case["case"] == "absorption",
    }
    return [name for name in is_used if not is_used[name]]


def _view(case: Case, rig: tube.TubeResult) -> View:
    water = case["water_temperature"] + rig.temperature_rise / 2
    is_wet = bool(rig.water_flux or rig.ammonia_flux)
    parts = [
        svg.box(0, 0, 480, 340, _tint(case["air_temperature"])),
        svg.box(0, 0, 480, 340, "#ffffff99"),
    ]
    if is_wet:
        parts.append(svg.element("circle", cx=_X, cy=_Y, r=120, fill="#56B4E9"))
    for radius, kelvin in [(112, rig.wall_temperature), (62, water)]:
        parts += [svg.element("circle", cx=_X, cy=_Y, r=radius, fill=_tint(kelvin), stroke="#222")]
    heats = [
        ("sensible", rig.sensible_heat_flux, 115.0, svg.ORANGE),
        ("latent", rig.latent_heat_flux, 235.0, svg.BLUE),
    ]
    for name, flux, y, color in heats:
        gas, surface = (20.0, y), (236.0, y)
        start, end = (gas, surface) if flux > 0 else (surface, gas)
        if flux:
            parts.append(svg.arrow(start, end, min(1 + abs(flux) / 900, 80), color))
        words = f"{name}, {in_figures(flux / 1e3)} kW/m²"
        parts += [svg.text(20, 180 + 1.95 * (y - 175), words, color, "start")]
    regime = str(rig.regime).replace("_", " ")
    outside = f"{'wet' if is_wet else 'dry'} surface, {rig.surface_temperature:.0f} K"
    parts += [
        svg.text(8, 20, f"gas at {case['air_temperature']:.0f} K", anchor="start"),
        svg.text(472, 20, outside, anchor="end"),
        svg.text(_X, _Y - 80, f"wall, {rig.wall_temperature:.0f} K"),
        svg.text(_X, _Y + 5, f"water, {water:.0f} K"),
        svg.text(472, 328, f"the water's flow is {regime}", anchor="end"),
    ]
    if rig.water_flux > 0:
        process = "condenses on it"
    elif rig.water_flux < 0:
        process = "evaporates from it"
    else:
        process = "leaves it dry"
    return View(
        [rig.temperature_rise, rig.outlet_temperature - 273.15, rig.heat_flux / 1e3],
        "".join(parts),
        [_curve(without(case, "water_speed"))],
        _AXES.marker(case["water_speed"], rig.temperature_rise),
        f"Gas crosses a tube, and vapour {process}. The water's flow inside is {regime}.",
    )


PANEL = Panel(
    PAPER,
    [
        _SPEED,
        slider(PAPER, "relative_humidity", "Relative humidity", "%", range(101), is_main=True),
        menu(PAPER, "model", "Model", _MODELS, is_main=True, unlisted=["printed", "paper"]),
        menu(PAPER, "case", "Case", _CASES),
        slider(PAPER, "air_temperature", "Gas", "K", range(300, 371)),
        slider(PAPER, "air_speed", "Gas speed", "m/s", np.arange(1, 20.1, 0.25)),
        slider(PAPER, "water_temperature", "Water at the inlet", "K", range(283, 344)),
        slider(PAPER, "ammonia_fraction", "Ammonia", "%", range(51)),
    ],
    {"Rise of the water": "K", "Water at the outlet": "°C", "Heat flux": "kW/m²"},
    _AXES,
    _view,
    {
        "Dry the gas until no dew forms.": lambda case, rig: (
            case["case"] == "condensation" and rig.water_flux == 0
        ),
        "Find a humidity at which latent heat is one to three times the "
        "sensible.": lambda case, rig: (
            case["case"] == "condensation"
            and 0 < rig.sensible_heat_flux < rig.latent_heat_flux < 3 * rig.sensible_heat_flux
        ),
        "Make the heat flux pass 50 kW/m². Does the water leave warmer?": lambda case, rig: (
            rig.heat_flux > 50e3
        ),
    },
    opening={"model": "corrected"},
    fixed=[
        slider(PAPER, "pressure", "Pressure", "atm", []),
        slider(PAPER, "inner_diameter", "Bore", "mm", []),
        slider(PAPER, "outer_diameter", "Outer diameter", "mm", []),
        slider(PAPER, "length", "Length", "m", []),
        slider(PAPER, "wall_conductivity", "Wall", "W/(m K)", []),
    ],
    papers_curve=_papers_curve,
    cautions={
        "far_from_figures": "This is far from the cases that the paper shows.",
        "gas_reynolds": "The gas is too slow or too fast for the law of mass transfer.",
    },
    nearest_possible=lambda case: (case, "" if case["model"] == "corrected" else _JUMPS),
    idle=_idle,
    known_result=_point_of_the_curve,
    is_slow=True,
)

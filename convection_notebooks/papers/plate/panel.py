"""The plate's panel: the layers on the blade, and h along it."""

import functools
from typing import Any

import numpy as np

from convection_notebooks.panels import svg
from convection_notebooks.panels.axes import Axes, Axis, Curve
from convection_notebooks.panels.controls import menu, ratios, slider, without
from convection_notebooks.panels.panel import Case, Panel, View
from lib import plate
from lib.plate import PAPER

_AXES = Axes(
    Axis("Distance from the leading edge [m]", (0.01, 0.03, 0.1, 0.3, 1), np.log),
    Axis("Heat transfer coefficient h [W/(m² K)]", (1, 10, 100, 1000, 10_000, 100_000), np.log),
)
_PLACES = np.geomspace(0.01, 1, 61)
# In the picture; the last is for heights.
_EDGE, _LENGTH, _WALL, _PER_METRE = (66.0, 310.0, 290.0, 7000.0)
_MODELS = {
    "corrected": "Corrected: with transition",
    "paper": "The paper: all laminar",
    "strip": "A strip in still fluid",
}
_HEIGHTS = np.linspace(0, 1, 13) ** 1.5
_ETAS = np.linspace(0, 30, 601)
_EDDIES = np.arange(0.08, 1, 0.1)
_SPIRAL = np.linspace(0, 1, 19) * np.exp(1j * np.linspace(0, 9, 19))


def _across(x: Any) -> Any:
    return _EDGE + _LENGTH * x


def _down(y: Any) -> Any:
    return np.maximum(_WALL - _PER_METRE * y, 70.0)


def _layer(x: np.ndarray, thickness: np.ndarray, color: str) -> str:
    return svg.area(np.append(x, x[-1]), np.append(_down(thickness), _WALL), color)


@functools.cache
def _laminar_velocity(model: str) -> np.ndarray:
    """u/V at each of `_ETAS`."""
    return np.asarray(plate.blasius(_ETAS, model)[1])


@functools.cache
def _thermal_share(prandtl: float, model: str) -> float:
    """The thermal layer's thickness over the velocity layer's. Two figures of Pr draw it to 1 %."""
    velocity, theta = _laminar_velocity(model), plate.temperature_profile(_ETAS, prandtl, model)
    return _ETAS[np.argmax(theta > 0.99)] / _ETAS[np.argmax(abs(velocity - velocity[0]) > 0.99)]


@functools.lru_cache(256)
def _along_the_blade(others: tuple) -> tuple[str, Curve]:
    """The picture of the layers, and the curve of h."""
    case = dict(others)
    blade = plate.solve(**case, x=_PLACES)
    thermal_share = _thermal_share(float(f"{np.max(blade.prandtl):.2g}"), case["model"])
    is_laminar = np.asarray(blade.regime == "laminar")
    x, edge = _across(np.append(0, _PLACES)), np.append(0, blade.thickness)
    warmed = np.append(True, is_laminar)
    thermal = thermal_share * edge[warmed]
    parts = [_layer(x, edge, "#D5E7F4"), _layer(x[warmed], thermal, "#E8792B77")]
    parts += [svg.line(x, _down(edge), svg.BLUE)]
    parts += [svg.line(x[warmed], _down(thermal), svg.ORANGE, 1.5)]
    eddies = _EDDIES[_PLACES[is_laminar].max(initial=0) < _EDDIES]  # as a sign and no more
    for place, height in zip(eddies, np.interp(eddies, _PLACES, blade.thickness)):
        spiral = min(13.0, _PER_METRE * height / 3) * _SPIRAL
        across, down = _across(place) + spiral.real, _down(height / 2) + spiral.imag
        parts += [svg.line(across, down, svg.BLUE, 1)]
    is_a_strip = case["model"] == "strip"
    length = 10 + 8 * case["speed"] ** 0.5
    if is_a_strip:  # it slides out of a slot, into fluid at rest
        parts += [svg.box(_EDGE - 14, 150, 14, 136, "#BBB"), svg.box(30, _WALL, 346, 12, "#666")]
        parts += [svg.arrow((384, _WALL + 6), (384 + length, _WALL + 6), 3, "#222")]
    else:
        blade_outline = _across(np.array([0, 0.05, 1, 1])), _WALL + np.array([0, 12, 12, 0])
        parts += [svg.area(*blade_outline, "#666")]
        parts += [svg.arrow((4, y), (4 + length, y), 2, svg.GREY) for y in (150, 200, 250)]
    body = "the moving strip" if is_a_strip else "the blade"
    for place, words in [(0, "0"), (0.5, body), (1, "1 m")]:
        parts += [svg.text(_across(place), 324, words)]
    for mm in (10, 20, 30):
        parts += [svg.text(478, _down(mm / 1e3) + 5, f"{mm} mm", svg.GREY, "end")]
    layer = f"the layer of {'dragged' if is_a_strip else 'slowed'} {case['fluid']}"
    parts += [svg.text(4, 17, layer, svg.BLUE, "start")]
    parts += [svg.text(4, 39, "the thermal layer, where laminar", svg.ORANGE, "start")]
    return "".join(parts), _curve(blade, case["model"])


def _curve(blade: plate.PlateResult, model: str) -> Curve:
    h = blade.heat_transfer_coefficient
    return _AXES.curve(_PLACES, h, _MODELS[model], model, blade.in_range, blade.regime)


def _view(case: Case, here: plate.PlateResult) -> View:
    layers, curve = _along_the_blade(without(case, "x"))
    if here.regime == "laminar":
        etas = _HEIGHTS * here.thickness * np.sqrt(here.reynolds) / case["x"]
        velocity = np.interp(etas, _ETAS, _laminar_velocity(case["model"]))
    else:
        velocity = _HEIGHTS ** (1 / 7)  # the profile on which the turbulent correlations rest
    x, top = _across(case["x"]), _down(here.thickness + 0.003)
    probe = svg.line(
        np.append(x + 34 * velocity, [x + 34 * velocity[-1], x, x]),
        np.append(_down(_HEIGHTS * here.thickness), [top, top, _WALL]),
        "#222",
        1.5,
        "#22222222",
    )
    probe += svg.text(4, 61, f"its velocity here, which is {here.regime}", anchor="start")
    return View(
        [here.heat_transfer_coefficient, 1e3 * here.thickness, here.reynolds],
        layers + probe,
        [curve],
        _AXES.marker(case["x"], here.heat_transfer_coefficient),
        f"A layer of {case['fluid']} thickens along the surface. "
        f"At {case['x']:g} m the model has it {here.regime}.",
    )


def _papers_curve(case: Case) -> Curve | None:
    if case["model"] == "paper":
        return None
    return _laminar_curve(without({**case, "model": "paper"}, "x"))


@functools.lru_cache(256)
def _laminar_curve(others: tuple) -> Curve:
    return _curve(plate.solve(**dict(others), x=_PLACES), "paper")


PANEL = Panel(
    PAPER,
    [
        slider(PAPER, "x", "Place on the blade", "m", [*ratios(0.01, 1), 0.3], is_main=True),
        slider(PAPER, "speed", "Speed of the blade", "m/s", ratios(0.5, 25), is_main=True),
        menu(PAPER, "fluid", "Fluid", {"air": "Air", "water": "Water"}, is_main=True),
        menu(PAPER, "model", "Model", _MODELS, is_main=True),
        slider(PAPER, "fluid_temperature", "Fluid temperature", "°C", range(5, 41)),
        slider(PAPER, "surface_temperature", "Blade temperature", "°C", range(10, 96)),
        slider(PAPER, "transition_reynolds", "Re of transition", "", ratios(1e5, 3e6)),
    ],
    {
        "Heat transfer coefficient": "W/(m² K)",
        "Thickness of the layer": "mm",
        "Reynolds number": "",
    },
    _AXES,
    _view,
    {
        "Make a laminar layer more than 10 mm thick.": lambda case, here: (
            here.regime == "laminar" and here.thickness > 0.01
        ),
        "In water, find a speed that keeps the layer laminar for 0.5 m.": lambda case, here: (
            case["fluid"] == "water"
            and case["x"] >= 0.5
            and here.reynolds <= case["transition_reynolds"]
        ),
        "Find a place just past the jump in h, which only one model has.": lambda case, here: (
            here.regime == "turbulent" and here.reynolds < 1.5 * case["transition_reynolds"]
        ),
    },
    opening={"model": "corrected", "x": 0.3},
    fixed=[slider(PAPER, "pressure", "Pressure", "atm", [])],
    papers_curve=_papers_curve,
    cautions={
        "transition": "A real layer would be turbulent here, and this model keeps it laminar.",
        "buoyancy": "The flow is so slow that buoyancy, which is left out, would add to h.",
    },
)

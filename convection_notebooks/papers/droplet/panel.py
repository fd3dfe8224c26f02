"""The drop's panel: its life, which can be played, and its diameter against time."""

import functools

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from convection_notebooks.panels import svg
from convection_notebooks.panels.axes import Axes, Axis, Curve
from convection_notebooks.panels.controls import menu, slider, without
from convection_notebooks.panels.panel import Case, Panel, View
from lib import droplet
from lib.droplet import PAPER

_AXES = Axes(
    Axis("Time [ms], on a stretched scale", (0, 1, 5, 10, 25, 50, 100, 150), np.sqrt),
    Axis("Diameter [µm]", (0, 20, 40, 60, 80)),
)
_MOMENTS = 41
_MODELS = {
    "corrected": "Corrected: the larger Nu",
    "paper": "The paper: a long transient",
    "short_transient": "The paper: a short transient",
    "steady": "Steady, by Ranz and Marshall",
}
_LIQUIDS = {
    "n-dodecane": "Dodecane, like diesel",
    "n-decane": "Decane, like kerosene",
    "n-heptane": "Heptane, like petrol",
    "water": "Water",
}
_HEAT = [to_hex(color) for color in colormaps["YlOrRd"](np.linspace(0, 1, 32))]  # from 300 to 600 K
# In the picture: of a radius, and along the path.
_PER_MICROMETRE, _PER_MILLIMETRE, _START = (1.5, 1.35, 30.0)
_FILM = {"fill": "#0072B222", "stroke": svg.BLUE, "stroke_dasharray": "5 4"}
# The drop flies to the right, so it meets a wind from the right.
_WIND = "M470 120h-{3}m7 -5l-7 5l7 5M470 200h-{3}m7 -5l-7 5l7 5"
# The fields are those of a row of `moments`, below.
_PICTURE = "".join(
    [
        svg.element("circle", cx=190, cy=160, r="{1}", **_FILM),
        svg.element("circle", cx=190, cy=160, r="{0}", fill="{2}", stroke="#222"),
        svg.element("path", d=_WIND, fill="none", stroke=svg.GREY, stroke_width=2),
        svg.text(476, 166, "wind, {4} m/s", svg.GREY, "end"),
        svg.text(4, 17, "after {5} ms: {6} µm, {7} °C", anchor="start"),
        svg.text(476, 41, "gas film (schematic)", svg.BLUE, "end"),
        svg.line([_START, _START + 300 * _PER_MILLIMETRE], 305, svg.GREY),
        *(
            svg.text(_START + mm * _PER_MILLIMETRE, 330, words, svg.GREY)
            for mm, words in [(0, "0"), (150, "its path"), (300, "300 mm")]
        ),
        svg.element("circle", cx="{8}", cy=305, r=6, fill="{2}", stroke="#222"),
    ]
)
_MARKER = svg.element("circle", cx="{9}", cy="{10}", r=7, stroke="white")


def _curve(drop: droplet.DropletResult, model: str) -> Curve:
    life = drop.history
    times = life.time[-1] * np.linspace(0, 1, _MOMENTS) ** 1.5
    sizes = np.interp(times, life.time, life.diameter)
    return _AXES.curve(1e3 * times, 1e6 * sizes, _MODELS[model], model, drop.in_range)


def _papers_curve(case: Case) -> Curve | None:
    if case["model"] == "paper":
        return None
    return _papers_drop(without(case, "model"))


@functools.lru_cache(512)
def _papers_drop(others: tuple) -> Curve:
    return _curve(droplet.solve(**dict(others), model="paper"), "paper")


def _view(case: Case, drop: droplet.DropletResult) -> View:
    life = drop.history
    steps = np.searchsorted(life.time, np.linspace(0, life.time[-1], _MOMENTS))
    ms = 1e3 * life.time[steps]
    size = 1e6 * life.diameter[steps]
    kelvin = life.temperature[steps]
    speed = life.speed[steps]
    reynolds = drop.reynolds * speed / (speed[0] or 1) * size / size[0]
    film = size / droplet.ranz_marshall(np.maximum(reynolds, 0), drop.prandtl)  # k/h, by eq. 1
    travelled = np.minimum(1e3 * life.distance[steps], 320)
    columns = [
        (_PER_MICROMETRE * size / 2).round(1),
        (_PER_MICROMETRE * (size / 2 + film)).round(1),
        np.take(_HEAT, np.interp(kelvin, [300, 600], [0, len(_HEAT) - 1]).astype(int)),
        (7 + 12 * np.sqrt(np.maximum(speed, 0))).round().astype(int),
        speed.round(1),
        ms.round(2),
        size.round(1),
        (kelvin - 273.15).round().astype(int),
        (_START + _PER_MILLIMETRE * travelled).round().astype(int),
        *np.round(_AXES.place(ms, size), 1),
    ]
    return View(
        [1e3 * drop.lifetime, life.temperature.max() - 273.15, 1e3 * drop.distance],
        _PICTURE,
        [_curve(drop, case["model"])],
        _MARKER,
        f"A drop of {case['liquid'].removeprefix('n-')}, {size[0]:.0f} µm wide, "
        f"warms to {kelvin.max() - 273.15:.0f} °C and shrinks.",
        list(zip(*(column.tolist() for column in columns))),
    )


PANEL = Panel(
    PAPER,
    [
        slider(PAPER, "initial_diameter", "Diameter", "µm", range(10, 71), is_main=True),
        slider(PAPER, "speed", "Speed", "m/s", range(81), is_main=True),
        menu(PAPER, "model", "Model", _MODELS, is_main=True),
        menu(PAPER, "liquid", "Liquid", _LIQUIDS),
        slider(PAPER, "gas_temperature", "Gas", "K", range(700, 1201, 10)),
        slider(PAPER, "pressure", "Pressure", "bar", np.arange(1, 15.1, 0.25)),
    ],
    {"Lifetime": "ms", "Highest temperature": "°C", "Distance travelled": "mm"},
    _AXES,
    _view,
    {
        "Find a drop that is gone within 2 ms.": lambda case, drop: drop.lifetime < 2e-3,
        "Make a drop of 40 µm or more vanish within 5 ms.": lambda case, drop: (
            case["initial_diameter"] >= 40e-6 and drop.lifetime < 5e-3
        ),
        "Find a drop that travels over 50 mm, far enough to wet a wall.": lambda case, drop: (
            drop.distance > 0.05
        ),
    },
    opening={"model": "corrected"},
    fixed=[
        menu(PAPER, "gas", "Kind of gas", {"air": "air"}),
        slider(PAPER, "relative_humidity", "Humidity", "%", []),
        slider(PAPER, "initial_temperature", "The drop at first", "K", []),
    ],
    papers_curve=_papers_curve,
    cautions={
        "weber": "So fast a drop would break up.",
        "reynolds": "The drop is too fast for the laws of drag and heat transfer.",
        "fall": "The drop would fall, and so go sooner.",
    },
    is_slow=True,
    is_in_time=True,
)

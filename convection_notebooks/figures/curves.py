"""A plot's curves: the look of each model, ordered families, and curves that lie on one another."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D

from convection_notebooks.figures.restyle import wear
from convection_notebooks.figures.series import finite
from convection_notebooks.figures.style import Style

# Blue, vermilion and green are Okabe and Ito's. No two models of a paper share colour and dash.
_DASH_DOT = (0, (6, 1.5, 1.2, 1.5))
_LONG_DASH = (0, (9, 2))
_DASH_DOTS = (0, (5, 1.5, 1, 1.5, 1, 1.5))
MODELS: dict[str, tuple[str, Any]] = {
    "paper": ("#0072B2", "-"),
    "published": ("#009E73", "-"),
    "corrected": ("#D55E00", (0, (3.5, 1.6))),
    "strip": ("#009E73", _DASH_DOT),
    "analogy": ("#009E73", _DASH_DOT),
    "steady": ("#009E73", _DASH_DOT),
    "printed": ("#882255", _LONG_DASH),
    "short_transient": ("#882255", _LONG_DASH),
    "shah": ("#882255", _LONG_DASH),
    "carrier": ("#222222", _DASH_DOTS),
    "hinchley": ("#9A6A00", _LONG_DASH),
    "rohwer": ("#332288", _DASH_DOT),
    "boelter": ("#777777", _LONG_DASH),
    "pauken": ("#AA4499", _DASH_DOTS),
    "al_shammiri": ("#117733", _DASH_DOTS),
    "tang": ("#5B3A1A", _DASH_DOT),
}
_IN_WORDS = {"al_shammiri": "Al-Shammiri", "short_transient": "short transient"} | {
    name: name.capitalize()
    for name in ("shah", "carrier", "hinchley", "rohwer", "boelter", "pauken", "tang")
}
DOTTED: dict[str, Any] = {"linestyle": (0, (0.1, 2)), "dash_capstyle": "round"}
_MARKERS = "os^vPX<>ph"
_NUMBER = re.compile(r"-?\d+\.?\d*(?:e[-+]?\d+)?")
_AGREEMENT = 0.007  # of the axes' size: about the width of a line


@dataclass(eq=False)
class Curve:
    """What is known of a series beside its label and its numbers, which its `lines` alone hold.

    Those are its part in range, and then any part out of range.
    """

    lines: list[Line2D]
    panel: int
    own_look: dict[str, Any]  # matplotlib's properties, as the caller gave them
    model: str = ""
    like: str = ""
    written: dict[str, str] = field(default_factory=dict)  # at the curve, for its first label
    weight: float = 1  # of the style's pen
    is_computed: bool = True
    beyond_range: list[tuple[float, float]] = field(default_factory=list)  # of x, drawn solid
    left_out: list[str] = field(default_factory=list)  # why some points have no value
    bars: list[Any] = field(default_factory=list)  # of error, and their caps
    follows: Line2D | None = None  # whose colour it takes
    twins: list["Curve"] = field(default_factory=list)  # not drawn, since they lie on this one

    @property
    def label(self) -> str:
        return re.sub(r"^_child\d+$", "", str(self.lines[0].get_label()))  # matplotlib's for none

    @property
    def name(self) -> str:
        """The label as it is drawn, with a model's name in words."""
        return ", ".join(_IN_WORDS.get(part, part) for part in self.label.split(", "))

    @property
    def numbers(self) -> np.ndarray:
        """The finite points in their order. One at which two parts join counts once."""
        solid, *dotted = (np.array(line.get_xydata()) for line in self.lines)
        if dotted and dotted[0].shape == solid.shape:
            dotted[0][(dotted[0] == solid).all(axis=1)] = np.nan
            return finite(np.hstack([solid, *dotted]).reshape(-1, 2))
        return finite(np.vstack([solid, *dotted]))

    @property
    def points(self) -> np.ndarray:
        """The finite points, as fractions of the axes."""
        return finite(np.vstack([_in_axes(line) for line in self.lines]))

    @property
    def error_bars(self) -> list[np.ndarray]:
        """The two ends of each."""
        bars = [one for one in self.bars if not isinstance(one, Line2D)]
        return [ends for one in bars for ends in one.get_segments() if len(ends) == 2]

    @property
    def is_shown(self) -> bool:
        return self.lines[0].get_visible()


def dress(curves: list[Curve], style: Style) -> None:
    """Give each curve its model's colour and dash, or else the next colour of the cycle."""
    cycle = style.settings["axes.prop_cycle"].by_key()["color"]
    shades = _shades(curves)
    colors: dict[str, Any] = {}
    for curve in curves:
        spare = cycle[sum(color in cycle for color in colors.values()) % len(cycle)]
        color, dash = MODELS.get(curve.model, (None, (0, (7, 3)) if curve.like else "-"))
        look: dict[str, Any] = {"linewidth": curve.weight * style.pen, "linestyle": dash}
        if not curve.is_computed:
            look |= {"linestyle": "none", "marker": "o"}
        if curve.follows:
            look["color"] = curve.follows.get_color()
        elif "color" not in curve.own_look:
            known = colors.setdefault(curve.like or curve.label, color or spare)
            look["color"] = shades.get(curve, color or known)
            if curve.model and not curve.is_computed:
                look["marker"] = _MARKERS[list(colors).index(curve.label) % len(_MARKERS)]
        solid, *dotted = curve.lines
        wear(solid, **{name: look[name] for name in look if name not in curve.own_look})
        for line in dotted:
            wear(line, color=solid.get_color(), linewidth=solid.get_linewidth(), **DOTTED)
        for bar in [] if "ecolor" in curve.own_look else curve.bars:
            part = "markeredgecolor" if isinstance(bar, Line2D) else "color"  # a cap is a marker
            wear(bar, **{part: solid.get_color()})


def _shades(curves: list[Curve]) -> dict[Curve, Any]:
    """Light to dark, in their model's colour, for three or more labels alike but for numbers."""
    families, shades = defaultdict(list), {}
    for curve in curves:
        if curve.is_computed and "color" not in curve.own_look:
            families[_NUMBER.sub("#", curve.label), curve.model].append(curve)
    for (_, model), family in families.items():
        numbers = [tuple(map(float, _NUMBER.findall(curve.label))) for curve in family]
        ranks = sorted(set(numbers))
        if len(ranks) < 3:
            continue
        for curve, own in zip(family, numbers):
            depth = ranks.index(own) / (len(ranks) - 1)
            if model in MODELS:
                other = "white" if depth < 0.5 else "black"
                shades[curve] = _mixed(MODELS[model][0], other, abs(depth - 0.5) * 0.95)
            else:
                shades[curve] = mpl.colormaps["viridis"](0.72 * (1 - depth))
    return shades


def readable(color: Any) -> tuple[float, ...]:
    """The colour, darkened if need be to be read as text on white."""
    lightness = np.dot(to_rgb(color), [0.3, 0.59, 0.11])
    return _mixed(color, "black", max(0, 1 - 0.47 / max(lightness, 0.01)))


def _mixed(color: Any, other: str, share: float) -> tuple[float, ...]:
    pairs = zip(to_rgb(color), to_rgb(other))
    return tuple((1 - share) * own + share * added for own, added in pairs)


def hide_twins(curves: list[Curve]) -> None:
    """Leave out each curve that lies on an earlier one from end to end."""
    shown: list[Curve] = []
    for curve in curves:
        curve.twins = []
        solid, *dotted = curve.lines
        others = [one for one in shown if one.panel == curve.panel]
        if not curve.is_computed:
            others = [one for one in others if curve.like and one.label == curve.like]
        first = next((one for one in others if _agree(one, curve)), None)
        wear(solid, visible=first is None)
        for line in dotted:
            wear(line, visible=curve.is_shown)
        if curve.is_shown and curve.is_computed:
            shown.append(curve)
        elif first:
            first.twins.append(curve)


def _agree(first: Curve, second: Curve) -> bool:
    """Dots may hide under a solid line, as the caption then says, but not the reverse."""
    if not (len(first.points) and len(second.points)):
        return False
    is_near = _lies_on(second.points, first.lines) and _lies_on(first.points, second.lines)
    return is_near and _lies_on(_in_axes(second.lines[0]), first.lines[:1])


def _lies_on(points: np.ndarray, lines: list[Line2D]) -> bool:
    corners = np.vstack([np.r_[_in_axes(line), [[np.nan, np.nan]]] for line in lines])
    starts, steps = corners[:-1], np.diff(corners, axis=0)
    points, squares = finite(points), np.maximum((steps**2).sum(axis=1), 1e-30)
    # Most pairs part at once.
    for few in (points[:: max(len(points) // 4, 1)], points[:: max(len(points) // 300, 1)]):
        offsets = few[:, None] - starts
        along = np.clip((offsets * steps).sum(axis=2) / squares, 0, 1)
        distances = np.linalg.norm(offsets - along[..., None] * steps, axis=2)
        if not (distances < _AGREEMENT).any(axis=1).all():
            return False
    return True


def _in_axes(line: Any) -> np.ndarray:
    points = (line.get_transform() - line.axes.transAxes).transform(line.get_xydata())
    return np.where(np.isfinite(points), points, np.nan)

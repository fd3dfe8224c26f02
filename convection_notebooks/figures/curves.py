"""A plot's curves: the look of each model, ordered families, and curves that lie on one another."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D

# Blue, vermilion and green are Okabe and Ito's. No paper has two models with the same colour and
# dash.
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
DOTTED: dict[str, Any] = {"ls": (0, (0.1, 2)), "dash_capstyle": "round"}
_NUMBER = re.compile(r"-?\d+\.?\d*(?:e[-+]?\d+)?")
_AGREEMENT = 0.007  # of the axes' size: about the width of a line


@dataclass(eq=False)
class Curve:
    """A named series in one panel.

    `lines` are its part in range, and then any part out of range.
    """

    label: str
    panel: int
    model: str
    lines: list[Line2D]
    is_computed: bool = True
    has_own_color: bool = False
    beyond_range: list[tuple[float, float]] = field(default_factory=list)  # of x, drawn solid
    # Those that are left out because they lie on this one.
    twins: list["Curve"] = field(default_factory=list)

    @property
    def name(self) -> str:
        """The label as it is drawn, with a model's name in words."""
        return ", ".join(_IN_WORDS.get(part, part) for part in self.label.split(", "))

    @property
    def subject(self) -> str:
        """The label without the model's name."""
        return ", ".join(part for part in self.label.split(", ") if part != self.model)

    @property
    def points(self) -> np.ndarray:
        """The finite points, as fractions of the axes."""
        points = np.vstack([_in_axes(line) for line in self.lines])
        return points[np.isfinite(points).all(axis=1)]

    @property
    def is_shown(self) -> bool:
        return self.lines[0].get_visible()


def model_named_in(*texts: str) -> str:
    """The model that a label or a panel's name gives as one of its parts.

    >>> model_named_in("air, corrected"), model_named_in("2 m/s", "paper (eq. 24)")
    ('corrected', 'paper')
    >>> model_named_in("the paper's case")
    ''
    """
    parts = [re.sub(r" \(.*", "", part) for text in texts for part in text.split(", ")]
    return next((part for part in parts if part in MODELS), "")


def shade_families(curves: list[Curve]) -> None:
    """Three or more labels that differ only in their numbers run from light to dark, in their
    model's colour.
    """
    families = defaultdict(list)
    for curve in curves:
        if not curve.is_computed or curve.has_own_color:
            continue
        families[_NUMBER.sub("#", curve.subject), curve.model].append(curve)
    for (_, model), family in families.items():
        numbers = [tuple(map(float, _NUMBER.findall(curve.subject))) for curve in family]
        ranks = sorted(set(numbers))
        if len(ranks) < 3:
            continue
        for curve, own in zip(family, numbers):
            depth = ranks.index(own) / (len(ranks) - 1)
            if model in MODELS:
                color: Any = _mixed(
                    MODELS[model][0], "white" if depth < 0.5 else "black", abs(depth - 0.5) * 0.95
                )
            else:
                color = mpl.colormaps["viridis"](0.72 * (1 - depth))
            for line in curve.lines:
                line.set_color(color)


def readable(color: Any) -> tuple[float, ...]:
    """The colour, darkened if need be to be read as text on white."""
    lightness = np.dot(to_rgb(color), [0.3, 0.59, 0.11])
    return _mixed(color, "black", max(0, 1 - 0.47 / max(lightness, 0.01)))


def _mixed(color: Any, other: str, share: float) -> tuple[float, ...]:
    return tuple(
        (1 - share) * own + share * added for own, added in zip(to_rgb(color), to_rgb(other))
    )


def hide_twins(curves: list[Curve]) -> None:
    """Leave out each curve that lies on an earlier one from end to end."""
    shown: list[Curve] = []
    for curve in curves:
        if not curve.is_computed:
            continue
        curve.twins = []
        first = next(
            (one for one in shown if one.panel == curve.panel and _agree(one, curve)), None
        )
        (first.twins if first else shown).append(curve)
        for line in curve.lines:
            line.set_visible(first is None)


def _agree(first: Curve, second: Curve) -> bool:
    """Dots may hide under a solid line, which the caption then says, but a solid line may not hide
    under dots.
    """
    if not (len(first.points) and len(second.points)):
        return False
    is_near = _lies_on(second.points, first.lines) and _lies_on(first.points, second.lines)
    return is_near and _lies_on(_in_axes(second.lines[0]), first.lines[:1])


def _lies_on(points: np.ndarray, lines: list[Line2D]) -> bool:
    corners = np.vstack([np.r_[_in_axes(line), [[np.nan, np.nan]]] for line in lines])
    starts, steps = corners[:-1], np.diff(corners, axis=0)
    points = points[np.isfinite(points).all(axis=1)]
    # Most pairs part at once.
    for few in (points[:: max(len(points) // 4, 1)], points[:: max(len(points) // 300, 1)]):
        offsets = few[:, None] - starts
        along = np.clip(
            (offsets * steps).sum(axis=2) / np.maximum((steps**2).sum(axis=1), 1e-30), 0, 1
        )
        distances = np.linalg.norm(offsets - along[..., None] * steps, axis=2)
        if not (distances < _AGREEMENT).any(axis=1).all():
            return False
    return True


def _in_axes(line: Any) -> np.ndarray:
    points = (line.get_transform() - line.axes.transAxes).transform(line.get_xydata())
    return np.where(np.isfinite(points), points, np.nan)

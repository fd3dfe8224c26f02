"""A plot's series on a user's own axes, as plain matplotlib."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cbook import normalize_kwargs
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from convection_notebooks.figures.quantities import AxisQuantity
from convection_notebooks.figures.series import Series
from lib.inputs import InputError

_GAP = [[np.nan, np.nan]]


def draw_on(
    ax: Axes,
    series: Sequence[Series],
    quantities: Sequence[AxisQuantity],
    wanted_units: Sequence[Any],
    keywords: dict[str, Any],
) -> list[Line2D]:
    """One line for each name among the series, and a dotted one for any part out of range."""
    if not isinstance(ax, Axes):
        raise InputError(
            "draw takes one pair of matplotlib's axes (the second of the two that plt.subplots "
            f"gives), and this is of type {type(ax).__name__}"
        )
    factors, offsets = np.transpose([*map(_conversion, quantities, wanted_units)])
    keywords = normalize_kwargs(keywords, Line2D)
    case = keywords.pop("label", None)

    def converted(points: Any) -> np.ndarray:
        return (np.asarray(points) - offsets) / factors

    drawn: list[Line2D] = []
    colors: dict[Any, Any] = {}  # for each of our lines, the colour that it was given here
    for name in dict.fromkeys(one.name for one in series):
        parts = [one for one in series if one.name == name]
        first, look = parts[0], dict(keywords)
        if first.is_markers:
            look = _marker_of(first) | look | {"linestyle": "none"}
            points = np.vstack([one.points for one in parts])
        else:
            points = _joined([one.lines[0] for one in parts if one.lines])
        if first.follows in colors:
            look.setdefault("color", colors[first.follows])
        label = name if case is None else f"{name}, {case}"
        (line,) = ax.plot(*converted(points).T, label=label, **look)
        drawn.append(line)
        colors |= {one.lines[0]: line.get_color() for one in parts if one.lines}
        if dotted := [part for one in parts for part in one.lines[1:]]:
            look |= {"color": line.get_color(), "linestyle": ":"}
            drawn += ax.plot(*converted(_joined(dotted)).T, **look)
        if bars := [converted(bar) for one in parts for bar in one.error_bars]:
            ax.add_collection(LineCollection(bars, color=line.get_color()))
            ax.autoscale_view()

    for quantity, unit in zip(quantities, wanted_units):
        ax.set(**{f"{quantity.which}label": quantity.named_in(unit) if unit else quantity.heading})
    return drawn


def _conversion(quantity: AxisQuantity, unit: Any) -> tuple[float, float]:
    try:
        return quantity.conversion("" if unit is None else str(unit))
    except InputError as error:
        raise InputError(f"{quantity.which}_unit = {unit!r} {error}") from None


def _marker_of(series: Series) -> dict[str, Any]:
    """Its shape, and whether it is open, tell a reported number from a measured one."""
    if not series.lines:
        return {"marker": "o"}
    line = series.lines[0]
    is_open = line.get_markerfacecolor() in ("w", "white", "none")
    return {"marker": line.get_marker()} | ({"fillstyle": "none"} if is_open else {})


def _joined(lines: list[Line2D]) -> np.ndarray:
    return np.vstack([part for line in lines for part in (_GAP, line.get_xydata())][1:])

"""The plotted numbers, read from the artists that draw them."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.container import ErrorbarContainer
from matplotlib.lines import Line2D

from convection_notebooks.tables.writing import own_csv


class Series(NamedTuple):
    name: str
    points: np.ndarray  # a row of x and y for each
    lines: Sequence[Line2D] = ()  # with their gaps: the part in range, and then any other
    error_bars: Sequence[np.ndarray] = ()  # the two ends of each
    follows: Line2D | None = None  # whose colour it has

    @property
    def is_markers(self) -> bool:
        return not self.lines or self.lines[0].get_linestyle() == "None"


def finite(points: Any) -> np.ndarray:
    points = np.ma.filled(points, np.nan)
    return points[np.isfinite(points).all(axis=1)]


def series_on(ax: Axes, but: Collection[Any] = ()) -> list[Series]:
    """What `plot`, `errorbar` and `scatter` drew. An `axhline` is no series."""
    bars = [one for one in ax.containers if isinstance(one, ErrorbarContainer)]
    names = {one.lines[0]: one.get_label() for one in bars}
    but = [*but, *(cap for one in bars for cap in one.lines[1])]
    drawn: dict[Any, Any] = {
        line: line.get_xydata() for line in ax.lines if line.get_transform() is ax.transData
    }
    drawn |= {one: one.get_offsets() for one in ax.collections if isinstance(one, PathCollection)}
    return [
        Series(
            str(names.get(artist, artist.get_label())).lstrip("_"),
            finite(points),
            [artist] if isinstance(artist, Line2D) else [],
        )
        for artist, points in drawn.items()
        if artist not in but and artist.get_visible() and artist.get_alpha() != 0
    ]


def points_csv(x_name: str, y_name: str, series: Iterable[Series]) -> bytes:
    """A row for each point."""
    rows = [(name, f"{x:.7g}", f"{y:.7g}") for name, points, *_ in series for x, y in points]
    return own_csv([("series", x_name, y_name), *rows])

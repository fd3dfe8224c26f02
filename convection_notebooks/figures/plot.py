"""Plots in the shared style. Each remembers the numbers that it draws, for the CSV beside it."""

import itertools
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path
from scipy.ndimage import gaussian_filter

from convection_notebooks.figures.chart import Chart
from convection_notebooks.figures.curves import DOTTED, MODELS, Curve, model_named_in
from convection_notebooks.figures.labels import Label
from convection_notebooks.figures.style import GREY, INK, styled
from convection_notebooks.tables.writing import own_csv
from lib.inputs import Values

_REGIME_TINTS = {
    "laminar": "#F8F3E4",
    "free": "#F8F3E4",
    "laminar mixed": "#E1EAF2",
    "mixed": "#E1EAF2",
    "turbulent": "#EAE2EC",
    "forced": "#EAE2EC",
}
_OTHER_TINTS = ("#E3EFE5", "#F1F1F1", "#FBE9E4", "#DFF1F1")
_FAR = 1e12
_MOST_MAP_ROWS = 25  # of a map's grid, each way, in its CSV


class Plot(Chart):
    """Curves of one quantity, `y`, against another, `x`; each is written "name [unit]".

    Curves name themselves.

    `conditions` is a second line of title. `panels` names side-by-side panels on the same scales.
    Any further keyword (`yscale="log"`, `ylim=(0, 1)`) goes to matplotlib's axes, which are `axes`,
    or `ax` for the first. `x` and `y` head the CSV's columns; `xlabel` and `ylabel` change only
    what is drawn. Symbols such as Sh_free are typeset.
    """

    def __init__(
        self,
        title: str,
        x: str,
        y: str,
        conditions: str = "",
        panels: Sequence[str] = ("",),
        **settings: Any,
    ) -> None:
        super().__init__(title, x, y, conditions, panels, settings)
        self._has_reported = False
        self._colors: dict[str, Any] = {}
        self._tints: dict[str, str] = {}
        self._series: list[tuple[str, Values, Values]] = []

    @styled
    def line(
        self,
        x: Values,
        y: Values,
        label: str,
        *,
        valid: Values = True,
        regime: Values = None,
        like: str = "",
        panel: int = 0,
        model: str = "",
        color: Any = None,
        in_range: Values = True,
    ) -> None:
        """A computed curve: dotted where it is not `valid`, and with a gap wherever `regime`
        changes. Where it is not `in_range` it stays solid, and the caption says so.

        It has the colour and dash of its `model`, which the label or the panel's name may give:
        "air, corrected". A curve that is `like` an earlier one, named by its label, is thinner;
        with no model, dashed in that colour. Three or more labels that differ only in a number run
        from light to dark, unless they are given a `color`.
        """
        x, y, valid = np.broadcast_arrays(
            np.asarray(x, float), np.asarray(y, float), np.asarray(valid, bool)
        )
        self._record(label, x, y, panel)
        beyond_range = _stretches(x, ~np.asarray(in_range, bool) & np.isfinite(x + y))
        model = model or model_named_in(label, self._panels[panel])
        has_own_color, color = bool(color), color or self._color(like or label, model)
        look = {"color": color, "ls": MODELS[model][1] if model in MODELS else "-"}
        if like:
            look |= {"lw": 0.6 * self._style.pen} | ({} if model in MODELS else {"ls": (0, (7, 3))})
        if regime is not None:
            regime = np.broadcast_to(regime, x.shape)
            jumps = np.flatnonzero(regime[1:] != regime[:-1]) + 1
            x = np.insert(x, jumps, np.nan)
            y = np.insert(y, jumps, np.nan)
            valid = np.insert(valid, jumps, True)
        lines = self.axes[panel].plot(x, np.where(valid, y, np.nan), **look)
        outside = ~valid & np.isfinite(y)
        if outside.any():
            joined = outside | np.r_[outside[1:], False] | np.r_[False, outside[:-1]]
            lines += self.axes[panel].plot(x, np.where(joined, y, np.nan), **(look | DOTTED))
        self._curves.append(
            Curve(
                label, panel, model, lines, has_own_color=has_own_color, beyond_range=beyond_range
            )
        )

    @styled
    def points(self, x: Values, y: Values, label: str, *, panel: int = 0, **style: Any) -> None:
        """Markers, for measurements or the case in hand.

        Keywords such as `color` and `marker` go to matplotlib.
        """
        x, y = np.broadcast_arrays(np.atleast_1d(x).astype(float), np.atleast_1d(y).astype(float))
        self._record(label, x, y, panel)
        model, markers = model_named_in(label), "os^vPX<>ph"
        if "color" not in style:
            style = {"color": self._color(label, model)} | style
            style.setdefault(
                "marker", markers[list(self._colors).index(label) % len(markers)] if model else "o"
            )
        lines = self.axes[panel].plot(x, y, **{"ls": "none", "marker": "o", "zorder": 3} | style)
        self._curves.append(Curve(label, panel, model, lines, is_computed=False))

    def reported(self, x: Values, y: Values, label: str, *, panel: int = 0) -> None:
        """Numbers that the paper reports, as open diamonds."""
        self.points(x, y, label, panel=panel, color=INK, marker="D", mfc="white", clip_on=False)
        self._has_reported = True

    def hairline(self, x: Values, y: Values, label: str, *, panel: int = 0) -> None:
        """A thin black curve over the others, for a fit or a comparison.

        Several may share a label.
        """
        self.points(
            x, y, label, panel=panel, color="black", ls="-", lw=0.35 * self._style.pen, marker=""
        )

    @styled
    def guide(self, label: str = "", *, x: float | None = None, y: float | None = None) -> None:
        """A thin reference line across every panel, at `x` or at `y`. It is named in the first."""
        look: dict[str, Any] = {"color": GREY, "lw": 0.45 * self._style.pen, "zorder": 1.5}
        lines = [ax.axhline(y, **look) if x is None else ax.axvline(x, **look) for ax in self.axes]
        if label:
            self._labels[0].append(Label(label, "beside", lines[:1], GREY))

    @styled
    def note(
        self, text: str, x: float | None = None, y: float | None = None, *, panel: int = 0
    ) -> None:
        """Write the figure's point on it, with an arrow to (x, y) if given.

        A note that has no value is left out.
        """
        self._note(text, x, y, panel)

    @styled
    def shade(self, label: str, *, x: Values = None, y: Values = None, panel: int = 0) -> None:
        """A named band between two values of `x`, of `y`, or of both.

        None stands for the edge of the panel.
        """
        spans = []
        for axis, (low, high) in {
            "x": (None, None) if x is None else x,
            "y": (None, None) if y is None else y,
        }.items():
            least = 1 / _FAR if self._is_log(axis) else -_FAR
            spans.append((least if low is None else low, _FAR if high is None else high))
        (left, right), (bottom, top) = spans
        corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
        self._region(Polygon(corners, transform=self.axes[panel].transData), label, panel, "white")

    def regimes(self, x: Values, names: Values, *, panel: int = 0) -> None:
        """Shade and name each stretch of a rising `x` over which `names` stays the same, if there
        are several.
        """
        x, names = np.broadcast_arrays(np.asarray(x, float), names)
        starts = np.flatnonzero(names[1:] != names[:-1]) + 1
        edges = [None, *(x[starts] + x[starts - 1]) / 2, None]
        for name, ends in zip(names[np.r_[0, starts]], itertools.pairwise(edges)):
            if name and starts.size:
                self.shade(str(name).replace("_", " "), x=ends, panel=panel)

    @styled
    def regime_map(self, x: Values, y: Values, names: Values, *, panel: int = 0) -> None:
        """Shade and name the regions of a fine grid.

        The CSV holds a coarser sample of its points.
        """
        x, y, names = np.broadcast_arrays(x, y, names)
        sample = tuple(slice(None, None, -(-side // _MOST_MAP_ROWS)) for side in names.shape)
        for name in filter(None, np.unique(names).tolist()):
            label, inside = name.replace("_", " "), names == name
            self._record(label, x[sample][inside[sample]], y[sample][inside[sample]], panel)
            # Or the grid's steps would show.
            smoothed = gaussian_filter(inside.astype(float), 2, mode="nearest")
            contours = self.axes[panel].contourf(x, y, smoothed, [0.48, 2])
            outline = Path.make_compound_path(*contours.get_paths())
            contours.remove()
            self._region(
                PathPatch(outline, transform=self.axes[panel].transData), label, panel, GREY
            )
        self.axes[panel].set(xlim=(x.min(), x.max()), ylim=(y.min(), y.max()))

    def _region(self, patch: Any, label: str, panel: int, edge: str) -> None:
        tint = _REGIME_TINTS.get(label.partition(":")[0])
        if tint is None:
            tint = self._tints.setdefault(label, _OTHER_TINTS[len(self._tints) % len(_OTHER_TINTS)])
        patch.set(fc=tint, ec=edge, zorder=0.4)
        self.axes[panel].add_artist(patch)  # which leaves the limits to the curves
        if label:
            self._labels[panel].append(Label(label, "inside", [patch], GREY))

    def _is_log(self, axis: str) -> bool:
        return "log" in (self._settings.get(f"{axis}scale"), getattr(self.ax, f"get_{axis}scale")())

    def _color(self, label: str, model: str) -> Any:
        cycle = mpl.rcParams["axes.prop_cycle"].by_key()["color"]
        spare = cycle[sum(color in cycle for color in self._colors.values()) % len(cycle)]
        known = self._colors.setdefault(label, MODELS[model][0] if model in MODELS else spare)
        return MODELS[model][0] if model in MODELS else known

    def _record(self, label: str, x: Values, y: Values, panel: int) -> None:
        drawn = np.isfinite(x) & np.isfinite(y)
        self._series.append(
            (": ".join(filter(None, [self._panels[panel], label])), x[drawn], y[drawn])
        )

    def at(self, label: str, x: Values, *, panel: int = 0) -> Values:
        """The height of a curve at `x`, for a note. NaN where the curve has no value."""
        xs, ys = self._numbers(label, panel)
        return np.interp(x, xs, ys, np.nan, np.nan) if xs.size else np.nan * np.asarray(x)[()]

    def crossing(self, label: str, other: str | float, *, panel: int = 0) -> tuple[float, float]:
        """Where a curve first crosses another, or a level. NaN if it does not."""
        xs, ys = self._numbers(label, panel)
        above = ys - (self.at(other, xs, panel=panel) if isinstance(other, str) else other)
        crosses = (above[:-1] * above[1:] <= 0) & (above[:-1] != above[1:])
        if not crosses.any():
            return np.nan, np.nan
        i = crosses.argmax()
        x = xs[i] + (xs[i + 1] - xs[i]) * above[i] / (above[i] - above[i + 1])
        return x, self.at(label, x, panel=panel)

    def _numbers(self, label: str, panel: int) -> tuple[Values, Values]:
        name = ": ".join(filter(None, [self._panels[panel], label]))
        xs, ys = next(
            ((xs, ys) for own, xs, ys in self._series if own == name), (np.empty(0), np.empty(0))
        )
        return np.sort(xs), ys[np.argsort(xs)]

    def _remarks(self) -> list[str]:
        remarks = super()._remarks()
        if self._has_reported:
            remarks.append("An open diamond is a number that the paper reports")
        return remarks

    def to_csv(self) -> bytes:
        """The plotted numbers: a row for each point, with those of a curve that lies on another."""
        return points_csv(self.x, self.y, self._series)


def points_csv(x_name: str, y_name: str, series: list[tuple[str, Values, Values]]) -> bytes:
    """A row for each point of each (label, x, y)."""
    points = [(label, f"{x:.7g}", f"{y:.7g}") for label, xs, ys in series for x, y in zip(xs, ys)]
    return own_csv([("series", x_name, y_name), *points])


def _stretches(x: np.ndarray, holds: np.ndarray) -> list[tuple[float, float]]:
    """The least and greatest x of each unbroken run of points at which a condition holds."""
    edges = np.flatnonzero(np.diff(np.r_[False, holds, False]))
    return [(x[start:end].min(), x[start:end].max()) for start, end in edges.reshape(-1, 2)]

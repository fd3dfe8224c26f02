"""Plots in the shared style. The CSV beside one is read from what is on its axes."""

import itertools
import re
import sys
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cbook import normalize_kwargs
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path
from numpy.typing import ArrayLike
from scipy.ndimage import gaussian_filter

from convection_notebooks.figures.chart import Chart
from convection_notebooks.figures.comparison import COLUMNS, Comparison, compared
from convection_notebooks.figures.curves import Curve, dress
from convection_notebooks.figures.in_pyplot import make_current
from convection_notebooks.figures.labels import Label
from convection_notebooks.figures.left_out import reasons_in
from convection_notebooks.figures.own_axes import draw_on
from convection_notebooks.figures.quantities import AxisQuantity, checked_kind
from convection_notebooks.figures.series import Series, finite, points_csv, series_on
from convection_notebooks.figures.style import GREY, INK, styled
from convection_notebooks.tables.digitised import read_digitised

if TYPE_CHECKING:
    import pandas as pd

_REGIME_TINTS = {
    "laminar": "#F8F3E4",
    "free": "#F8F3E4",
    "laminar_mixed": "#E1EAF2",
    "mixed": "#E1EAF2",
    "turbulent": "#EAE2EC",
    "forced": "#EAE2EC",
}
_OTHER_TINTS = ("#E3EFE5", "#F1F1F1", "#FBE9E4", "#DFF1F1")
_FAR = 1e12
_MOST_MAP_ROWS = 25  # of a map's grid, each way, in its CSV


class Plot(Chart):
    """Curves of `y` against `x`, each of which is written "name [unit]". Curves name themselves.

    `conditions` is a second line of title, and `model` ends it; the caption says what that model
    is. `panels` names side-by-side panels on the same scales. With no `style`, a plot takes that of
    the run that shows it. Any further keyword (`yscale="log"`, `ylim=(0, 1)`) goes to matplotlib's
    axes, which are `axes`, or `ax` for the first. `x` and `y` head the CSV's columns; `xlabel` and
    `ylabel` change only what is drawn. Symbols such as Sh_free are typeset. An axis in degrees
    takes other units only if its `x_kind` or `y_kind` is "temperature" or "temperature_difference".

    In a notebook a new plot is pyplot's current figure, until the cell ends.
    """

    def __init__(
        self,
        title: str,
        x: str,
        y: str,
        conditions: str = "",
        panels: Sequence[str] = ("",),
        *,
        model: str = "",
        style: str | None = None,
        x_kind: str | None = None,
        y_kind: str | None = None,
        **settings: Any,
    ) -> None:
        self._kinds = checked_kind("x_kind", x_kind), checked_kind("y_kind", y_kind)
        super().__init__(title, conditions, panels, model, style, sharex=True, sharey=True)
        self.x, self.y = x, y
        self._drawn_names = {name: settings.pop(f"{name}label", None) for name in "xy"}
        self._added = []
        ends = {name: settings.pop(f"{name}lim") for name in "xy" if f"{name}lim" in settings}
        with self._style.applied():
            for ax in self.axes:
                ax.ends = ends
                ax.set(**{name: settings[name] for name in settings if "scale" in name} | settings)
        for name, (first, last) in ends.items():
            if first is not None and last is not None:
                self.ax.set(**{f"{name}lim": (first, last), f"autoscale{name}_on": True})
        self._has_reported = False
        self._notes: list[str] = []
        self._tints: dict[str, str] = {}
        self._map_samples: list[Series] = []  # a map draws outlines, and not these points
        make_current(self.figure)

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str,
        *,
        valid: ArrayLike = True,
        regime: ArrayLike | None = None,
        like: str = "",
        panel: int = 0,
        model: str = "",
        color: Any = None,
        in_range: ArrayLike = True,
        name: str = "",
        **look: Any,
    ) -> None:
        """A computed curve: dotted where it is not `valid`, and with a gap wherever `regime`
        changes. Where it is not `in_range` it stays solid, and the caption says so.

        It has the colour and dash of its `model`. A curve that is `like` an earlier one, named by
        its label, is thinner; with no model, dashed in that colour. Three or more labels that
        differ only in a number run from light to dark, unless they are given a `color`. A `name`
        is written at the curve in place of its label. Further keywords go to matplotlib.
        """
        reasons = reasons_in(x, y, valid, in_range)
        x, y = np.asarray(x, float), np.asarray(y, float)
        x, y, valid = np.broadcast_arrays(x, y, np.asarray(valid, bool))
        beyond_range = _stretches(x, ~np.asarray(in_range, bool) & np.isfinite(x + y))
        if regime is not None:
            regime = np.broadcast_to(regime, x.shape)
            jumps = np.flatnonzero(regime[1:] != regime[:-1]) + 1
            x, y = np.insert(x, jumps, np.nan), np.insert(y, jumps, np.nan)
            valid = np.insert(valid, jumps, True)
        parts = [np.where(valid, y, np.nan)]
        outside = ~valid & np.isfinite(y)
        if outside.any():
            joined = outside | np.r_[outside[1:], False] | np.r_[False, outside[:-1]]
            parts.append(np.where(joined, y, np.nan))
        facts = {"model": model, "like": like, "beyond_range": beyond_range, "left_out": reasons}
        weight, look = 0.6 if like else 1, {"color": color} | look
        self._add(x, parts, label, panel, look, weight=weight, written={label: name}, **facts)

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str,
        *,
        panel: int = 0,
        model: str = "",
        xerr: ArrayLike | None = None,
        yerr: ArrayLike | None = None,
        **style: Any,
    ) -> None:
        """Markers, for measurements or the case in hand, or in the colour of a `model`.

        `xerr` and `yerr` give error bars. They, and keywords such as `marker`, go to matplotlib.
        """
        self._mark(x, y, label, panel, style | {"xerr": xerr, "yerr": yerr}, model=model)

    def _mark(self, x: Any, y: Any, label: str, panel: int, look: dict, **facts: Any) -> None:
        facts |= {"left_out": reasons_in(x, y), "is_computed": False}
        x, y = np.broadcast_arrays(*(np.atleast_1d(np.asarray(one, float)) for one in (x, y)))
        self._add(x, [y], label, panel, {"zorder": 3} | look, **facts)

    @styled
    def _add(self, x: Any, parts: list, label: str, panel: int, look: dict, **facts: Any) -> None:
        look = {name: value for name, value in look.items() if value is not None}
        look = normalize_kwargs(look, Line2D)
        # Any colour will do until the curve is dressed; none would use up one of matplotlib's.
        ax, keywords = self.axes[panel], {"color": INK} | look
        if {"xerr", "yerr"} & look.keys():
            line, caps, bars = ax.errorbar(x, *parts, **keywords)
            lines, facts["bars"] = [line], [*caps, *bars]
        else:
            lines = [ax.plot(x, y, **keywords)[0] for y in parts]
        lines[0].set_label(label)
        self._added.append(Curve(lines, panel, look, **facts))
        dress(self._curves, self._style)

    def reported(self, x: ArrayLike, y: ArrayLike, label: str, *, panel: int = 0) -> None:
        """Numbers that the paper reports, as open diamonds."""
        self.points(x, y, label, panel=panel, color=INK, marker="D", mfc="white", clip_on=False)
        self._has_reported = True

    def hairline(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str,
        *,
        panel: int = 0,
        like: str = "",
        name: str = "",
    ) -> None:
        """A thin black curve over the others, for a fit or a comparison.

        Several may share a label, or a `name` as for `line`. One that lies on the curve that it
        is `like` is not drawn, and the caption says that they agree.
        """
        look = {"color": "black", "linestyle": "-", "marker": ""}
        self._mark(x, y, label, panel, look, weight=0.35, like=like, written={label: name})

    def guide(self, label: str = "", *, x: float | None = None, y: float | None = None) -> None:
        """A thin reference line across every panel, at `x` or at `y`. It is named in the first."""
        look = {"color": GREY, "zorder": 1.5}
        lines = [ax.axhline(y, **look) if x is None else ax.axvline(x, **look) for ax in self.axes]
        for line in lines:
            self._follow_style(line, lambda style: {"linewidth": 0.45 * style.pen})
        if label:
            self._add_label(0, Label(label, "beside", lines[:1], GREY))

    def note(
        self, text: str, x: float | None = None, y: float | None = None, *, panel: int = 0
    ) -> None:
        """Write a remark, with an arrow to (x, y) if given. One with no value is left out."""
        if x is None or y is None:
            self._add_label(panel, Label(text, "inside", [self.axes[panel].patch], is_note=True))
        elif np.isfinite([x, y]).all() and not re.search(r"\b(nan|inf)\b", text):
            self._add_label(panel, Label(text, "arrow", self._point(x, y, panel), is_note=True))
        else:
            return
        self._notes.append(self.axes[panel].letter + text)

    @styled
    def shade(
        self, label: str, *, x: Any = None, y: Any = None, panel: int = 0, regime: str = ""
    ) -> None:
        """A named band between two values of `x`, of `y`, or of both.

        None stands for the edge of the panel. A `regime`, such as "laminar", has a tint of its own.
        """
        spans = []
        for axis, ends in {"x": x, "y": y}.items():
            low, high = (None, None) if ends is None else ends
            least = 1 / _FAR if getattr(self.ax, f"get_{axis}scale")() == "log" else -_FAR
            spans.append((least if low is None else low, _FAR if high is None else high))
        (left, right), (bottom, top) = spans
        corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
        self._region(Polygon(corners, edgecolor="white"), label, panel, regime)

    def regimes(self, x: ArrayLike, names: ArrayLike, *, panel: int = 0) -> None:
        """If `names` changes along a rising `x`, shade and name each stretch of one name."""
        x, names = np.broadcast_arrays(np.asarray(x, float), names)
        starts = np.flatnonzero(names[1:] != names[:-1]) + 1
        edges = [None, *(x[starts] + x[starts - 1]) / 2, None]
        for name, ends in zip(names[np.r_[0, starts]], itertools.pairwise(edges)):
            if name and starts.size:
                self.shade(str(name).replace("_", " "), x=ends, panel=panel, regime=str(name))

    @styled
    def regime_map(self, x: ArrayLike, y: ArrayLike, names: ArrayLike, *, panel: int = 0) -> None:
        """Shade and name the regions of a fine grid. The CSV holds a coarser sample of it."""
        self._reasons += reasons_in(names)
        x, y, names = np.broadcast_arrays(x, y, names)
        sample = tuple(slice(None, None, -(-side // _MOST_MAP_ROWS)) for side in names.shape)
        for name in filter(None, np.unique(names).tolist()):
            label, inside = name.replace("_", " "), names == name
            points = np.column_stack([x[sample][inside[sample]], y[sample][inside[sample]]])
            self._map_samples.append(Series(self._full_name(label, panel), finite(points)))
            # Or the grid's steps would show.
            smoothed = gaussian_filter(inside.astype(float), 2, mode="nearest")
            contours = self.axes[panel].contourf(x, y, smoothed, [0.48, 2])
            outline = Path.make_compound_path(*contours.get_paths())
            contours.remove()
            self._region(PathPatch(outline, edgecolor=GREY), label, panel, name)
        self.ax.ends.setdefault("x", (x.min(), x.max()))
        self.ax.ends.setdefault("y", (y.min(), y.max()))
        self.ax.autoscale_view()

    def _region(self, patch: Any, label: str, panel: int, regime: str) -> None:
        tint = _REGIME_TINTS.get(regime)
        if tint is None:
            tint = self._tints.setdefault(label, _OTHER_TINTS[len(self._tints) % len(_OTHER_TINTS)])
        patch.set(facecolor=tint, zorder=0.4)
        self.axes[panel].add_artist(patch)  # which leaves the limits to the curves
        if label:
            self._add_label(panel, Label(label, "inside", [patch], GREY))

    def _full_name(self, label: str, panel: int) -> str:
        return ": ".join(filter(None, [self._panels[panel], label]))

    def _series(self) -> list[Series]:
        """Our curves, and then whatever was drawn on matplotlib's axes."""
        found = []
        for one in self._curves:
            name = self._full_name(one.label, one.panel)
            found.append(Series(name, one.numbers, one.lines, one.error_bars, one.follows))
        ours = [line for curve in self._curves for line in curve.lines]
        for panel, ax in enumerate(self.axes):
            others = series_on(ax, but=ours)
            found += [one._replace(name=self._full_name(one.name, panel)) for one in others]
        return self._map_samples + found

    def at(self, label: str, x: Any, *, panel: int = 0) -> Any:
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

    def _numbers(self, label: str, panel: int) -> tuple[np.ndarray, np.ndarray]:
        name = self._full_name(label, panel)
        named = (one.points for one in self._series() if one.name == name)
        xs, ys = next(named, np.empty((0, 2))).T
        return np.sort(xs), ys[np.argsort(xs)]

    def _remarks(self) -> list[str]:
        remarks = self.cautions()
        if any(len(curve.lines) > 1 and curve.is_shown for curve in self._curves):
            remarks.append("A dotted part is outside the range in which its formula holds")
        if self._has_reported:
            remarks.append("An open diamond is a number that the paper reports")
        if self._notes:
            remarks.append(f"Noted on the figure: {'; '.join(self._notes)}")
        return remarks

    def to_csv(self) -> bytes:
        """The plotted numbers: a row for each point, with those of a curve that lies on another."""
        return points_csv(self.x, self.y, self._series())

    def to_frame(self) -> "pd.DataFrame":
        """The plotted numbers, with the columns of the CSV."""
        import pandas as pd

        rows = [(one.name, x, y) for one in self._series() for x, y in one.points]
        return pd.DataFrame(rows, columns=["series", self.x, self.y])

    def draw(
        self,
        ax: Axes,
        *,
        x_unit: str | None = None,
        y_unit: str | None = None,
        **line_keywords: Any,
    ) -> list[Line2D]:
        """Put the series on your own axes, in your own style, and label those axes.

        Returns the lines, each with its series' name as its label.

        Args:
            ax: matplotlib's axes
            x_unit: such as "km/h", in place of the figure's own
            y_unit: likewise
            line_keywords: matplotlib's. A `label` is added to each name, to tell two cases apart
        """
        drawn = {which: name for which, name in self._drawn_names.items() if name and "[" in name}
        headings = {"x": self.x, "y": self.y} | drawn
        quantities = [*map(AxisQuantity, "xy", headings.values(), self._kinds)]
        return draw_on(ax, self._series(), quantities, [x_unit, y_unit], line_keywords)

    def compare(self, table: Any) -> "pd.DataFrame":
        """Draw points that were read off a figure, and give each series' mismatch with our curve.

        The error is our height less theirs, at their x, in per cent of theirs. `points` counts
        those that our curve spans. What was assumed or left out is printed, and is in the result's
        `attrs["notes"]`.

        Args:
            table: a path or a DataFrame, in the form of our CSV, of two bare columns, or of
                WebPlotDigitizer's or Engauge's export
        """
        import pandas as pd

        comparison = lay_points_over(self, table)
        sys.stderr.writelines(f"{note}\n" for note in comparison.notes)
        for doubt in comparison.doubts:
            warnings.warn(doubt, stacklevel=2)
        frame = pd.DataFrame(comparison.rows, columns=COLUMNS)
        frame.attrs["notes"] = comparison.notes
        return frame


def lay_points_over(plot: Plot, table: Any) -> Comparison:
    """Each series of the table, in the colour of the curve that it goes with."""
    x, y = map(AxisQuantity, "xy", (plot.x, plot.y), plot._kinds)
    theirs, notes = read_digitised(table, x, y)
    comparison = compared(theirs, plot._series(), x, y)
    for (name, points), curve in zip(theirs, comparison.curves):
        line = curve.lines[0] if curve.lines else None
        label = "read off: " + name.replace("$", r"\$")  # neither a formula nor TeX
        for earlier in (one for one in plot._curves if one.label == label):
            earlier.lines[0].remove()
        panel = plot.axes.index(line.axes) if line else 0
        plot._mark(points[:, 0], points[:, 1], label, panel, {}, follows=line)
    return comparison._replace(notes=notes + comparison.notes)


def _stretches(x: np.ndarray, holds: np.ndarray) -> list[tuple[float, float]]:
    """The least and greatest x of each unbroken run of points at which a condition holds."""
    edges = np.flatnonzero(np.diff(np.r_[False, holds, False]))
    return [(x[start:end].min(), x[start:end].max()) for start, end in edges.reshape(-1, 2)]

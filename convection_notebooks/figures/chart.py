"""The page of a plot, with its curves' names. Measuring margins is faster than a layout engine."""

import math
from collections import defaultdict
from typing import Any

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from scipy.optimize import isotonic_regression

from convection_notebooks.figures.curves import DOTTED, Curve, dress, hide_twins, readable
from convection_notebooks.figures.drawing import Drawing
from convection_notebooks.figures.labels import Label, leader, place
from convection_notebooks.figures.left_out import left_out
from convection_notebooks.figures.right_to_left import without_tex
from convection_notebooks.figures.series import finite
from convection_notebooks.figures.style import GREY
from convection_notebooks.figures.ticks import fit_ticks
from convection_notebooks.figures.typeset import Block, block, typeset

_FEWEST_IN_A_COLUMN = 4  # so many curves that reach the right edge apart are named there
_MOST_NAMED_SCATTERS = 2
_NAME_SCALE = 0.92  # of the axes' type


class Chart(Drawing):
    """Panels side by side on the same scales. `Plot` puts the curves in."""

    x: str
    y: str
    _drawn_names: dict[str, str | None]  # for "x" and "y", in place of the CSV's headings
    _added: list[Curve]

    @property
    def _curves(self) -> list[Curve]:
        """Those that are still on the axes."""
        self._added = [curve for curve in self._added if curve.lines[0].axes]
        for curve in self._added:
            curve.lines = [line for line in curve.lines if line.axes]
        return self._added

    def _settle_curves(self) -> None:
        """What depends on all the curves, and on the scales."""
        self.ax.get_xlim()  # matplotlib scales lazily
        dress(self._curves, self._style)
        hide_twins(self._curves)

    def _axis_name(self, which: str) -> str:
        """What is written along "x" or "y". A label set on matplotlib's axes replaces ours."""
        if any(getattr(ax, f"get_{which}label")() for ax in self.axes):
            return ""
        return self._drawn_names[which] or getattr(self, which)

    def _lay_out(self) -> None:
        self._settle_curves()
        key: dict[str, Any] = {}
        names: list[dict[str, Label]] = [{} for _ in self.axes]
        markers = [one for one in self._curves if one.lines[0].get_linestyle() == "None"]
        scatters = [one for one in markers if len(one.points) > 1]
        is_crowded = len({one.label for one in scatters}) > _MOST_NAMED_SCATTERS
        drawn = {curve.label for curve in self._curves if len(curve.points)}
        legends = filter(None, (ax.get_legend() for ax in self.axes))
        in_a_legend = {text.get_text() for legend in legends for text in legend.texts}
        in_a_legend |= {one.label for one in self._curves if without_tex(one.label) in in_a_legend}
        for curve in self._curves:
            if not (curve.is_shown and curve.label) or curve.label in in_a_legend:
                continue
            name, line = curve.written.get(curve.label) or curve.name, curve.lines[0]
            if curve.label not in drawn:
                key[f"{name} (no value)"] = line
            elif is_crowded and curve in scatters:
                key[name] = line
            elif len(curve.points):
                first = Label(name, "beside", [], readable(line.get_color()))
                label = names[curve.panel].setdefault(name, first)
                label.targets = [*label.targets, *curve.lines]
        if any(len(curve.lines) > 1 and curve.is_shown for curve in self._curves):
            key["outside the formula's range"] = Line2D([], [], color=GREY, **DOTTED)

        labels = [[*named.values(), *others] for named, others in zip(names, self._labels)]
        self._try_layout([[] for _ in labels], {}, np.zeros(4))  # which chooses the ticks
        reach = self.figure.reach()
        while left_over := self._try_layout(labels, key, reach):
            labels = [[label for label in some if label not in left_over] for some in labels]
            for label in left_over:
                if label.is_note:  # it is in the caption too
                    continue
                target = label.targets[0]
                is_region = isinstance(target, Patch)
                key[label.text] = Patch(fc=target.get_facecolor()) if is_region else target

    def _try_layout(
        self, labels: list[list[Label]], key: dict[str, Any], reach: np.ndarray
    ) -> list[Label]:
        """Returns the labels for which there was no room.

        The margins widen if the `reach` of matplotlib's own text, which a user may add to, asks it.
        """
        style, em, count = self._style, self._style.em, len(self.axes)
        on_the_left, below, on_the_right, on_top = reach
        columns = self._key_columns(list(key))
        x_name = block(self._axis_name("x"), style, 0.8 * self._width)
        headings = self._panel_names(self._width / count - 4 * em)
        above = max(max(heading.height for heading in headings) + 0.3 * em, on_top - 0.3 * em)
        footer = 0.3 * em + 1.45 * em * len(columns[0])
        bottom = footer + x_name.height + max(1.9 * em, below)
        height = self._start_page(bottom + style.plot_height + above) - above - bottom

        y_name = block(self._axis_name("y"), style, height + em)
        numbers = fit_ticks(self.ax.yaxis, height, style)
        left = y_name.height + max(1.5 * em + numbers, on_the_left + 0.45 * em)
        share = (self._width - left) / count
        at_ends = [self._named_at_the_edge(some, share, height) for some in labels]
        edge_names = [text.width + 1.6 * em for some in at_ends for text in some.values()]
        gutter = max(edge_names, default=0)
        widest_tick = fit_ticks(self.ax.xaxis, share - max(gutter, 2 * em), style)
        gutter = max(gutter, widest_tick / 2 + 0.3 * em, 3 * em if count > 1 else 1.2 * em)
        gutter = max(gutter, on_the_right + 0.2 * em)
        self._write(x_name, left + (count * share - gutter) / 2, footer + x_name.height / 2)
        self._write(y_name, 0.45 * em + y_name.height / 2, bottom + height / 2, rotation=90)
        if key:
            names = [name for column in columns for name in column]
            handles, texts = [key[name] for name in names], [*map(typeset, names)]
            look: dict[str, Any] = {"loc": "lower center", "borderaxespad": 0.25}
            self._lettering.append(self.figure.legend(handles, texts, ncols=len(columns), **look))

        left_over = []
        for panel, (ax, heading) in enumerate(zip(self.axes, headings)):
            x, y, _, tall = ax.fit_position(left + panel * share, bottom, share - gutter, height)
            self._write(heading, x, y + tall + above / 2, ha="left")
            self._write_at_the_edge(ax, at_ends[panel])
            within = [label for label in labels[panel] if label not in at_ends[panel]]
            drawn, unplaced = place(ax, within, style, _NAME_SCALE)
            self._lettering += drawn
            left_over += unplaced
        return left_over

    def _named_at_the_edge(
        self, labels: list[Label], width: float, height: float
    ) -> dict[Label, Block]:
        ours = [line for curve in self._curves for line in curve.lines]
        curves = [one for one in labels if one.is_of_a_curve and one.targets[0] in ours]
        chosen = [one for one in curves if (end := _right_end(one))[0] > 0.9 and 0 <= end[1] <= 1]
        texts = [block(label.text, self._style, width / 3, _NAME_SCALE) for label in chosen]
        fits = sum(text.height for text in texts) <= height
        fits &= all(text.width <= width / 3 for text in texts)
        fits &= sum(len(text.lines) for text in texts) < 1.5 * len(texts)
        levels = {round(30 * _right_end(label)[1]) for label in chosen}
        return dict(zip(chosen, texts)) if fits and len(levels) >= _FEWEST_IN_A_COLUMN else {}

    def _write_at_the_edge(self, ax: Any, named: dict[Label, Block]) -> None:
        """A column of names, each as near to its curve's end as its neighbours allow."""
        if not named:
            return
        labels, em = sorted(named, key=lambda label: _right_end(label)[1]), self._style.em
        ends = ax.transAxes.transform([_right_end(label) for label in labels]) / self.figure.dpi
        heights = np.array([named[label].height for label in labels])
        stacked = heights.cumsum() - heights / 2
        (_, bottom, right, top) = ax.bbox.extents / self.figure.dpi
        lowest = np.clip(isotonic_regression(ends[:, 1] - stacked).x, bottom, top - heights.sum())
        for label, end, y in zip(labels, ends, lowest + stacked):
            self._write(named[label], right + 1.1 * em, y, ha="left", color=label.color)
            tail = right + 0.9 * em, y
            self._lettering.append(leader(self.figure, tail, end, label.color, self._style))

    def _key_columns(self, names: list[str]) -> list[list[str]]:
        """The key's names in as few rows as fit the width, to be read across."""
        for rows in range(1, len(names)):
            count = math.ceil(len(names) / rows)
            columns = [names[place::count] for place in range(count)]
            widths = [max(block(name, self._style).width for name in column) for column in columns]
            if sum(widths) + 4 * self._style.em * count < self._width:
                return columns
        return [names]

    def _models(self) -> list[str]:
        return [curve.model for curve in self._curves]

    def cautions(self) -> list[str]:
        """What the picture does not show: curves that are hidden, or solid beyond their range."""
        self._settle_curves()
        quantity, _, unit = self.x.removesuffix("]").partition(" [")
        unit = "" if unit == "-" else f" {unit}"
        hidden, beyond_range = [], defaultdict(list)
        for curve in self._curves:
            where = f" in {self.axes[curve.panel].letter.strip()}" if len(self.axes) > 1 else ""
            for twin in curve.twins:
                doubt = " (partly out of range)" if len(twin.lines) > len(curve.lines) else ""
                hidden.append(f"“{twin.name}”{doubt} agrees with “{curve.name}”{where}")
            if curve.beyond_range:
                spans = "at " + " and ".join(_span(*ends) + unit for ends in curve.beyond_range)
                across = np.asarray(curve.lines[0].get_xdata(), float)
                if curve.beyond_range[0] == (np.nanmin(across), np.nanmax(across)):
                    spans = "throughout"
                beyond_range[spans].append(f"“{curve.name}”{where}")
        cautions = [f"Not drawn twice: {'; '.join(hidden)}"] if hidden else []
        if beyond_range:
            parts = [f"{', '.join(names)} {spans}" for spans, names in beyond_range.items()]
            along = "" if set(beyond_range) == {"throughout"} else f" ({quantity})"
            cautions.append(f"Outside the formula's range{along}: {'; '.join(parts)}")
        reasons = [reason for curve in self._curves for reason in curve.left_out]
        return cautions + left_out(self.figure, [*self._reasons, *reasons])


def _span(low: float, high: float) -> str:
    return " to ".join(dict.fromkeys(f"{float(f'{end:.3g}'):g}" for end in (low, high)))


def _right_end(label: Label) -> np.ndarray:
    """As fractions of the axes."""
    ax = label.targets[0].axes
    points = np.vstack([line.get_xydata() for line in label.targets])
    points = finite((ax.transData - ax.transAxes).transform(points))
    return points[points[:, 0].argmax()]

"""Drawings of a set-up, or of the physics in it."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.patches import FancyArrowPatch
from numpy.typing import ArrayLike

from convection_notebooks.figures.drawing import Drawing
from convection_notebooks.figures.labels import Label, place
from convection_notebooks.figures.style import GREY, INK, styled
from convection_notebooks.figures.typeset import block

Point = tuple[float, float]


class Sketch(Drawing):
    """A blank canvas, `ax`, with equal scales and no axes.

    `conditions`, `model` and `style` are as for a `Plot`. `panels` names several canvases with
    the same limits, in `rows`, and `select` picks the one to draw on. They, or a `wide` sketch,
    take two columns in print.
    """

    def __init__(
        self,
        title: str,
        x_limits: Point,
        y_limits: Point,
        conditions: str = "",
        panels: Sequence[str] = ("",),
        *,
        rows: int = 1,
        wide: bool = False,
        model: str = "",
        style: str | None = None,
    ) -> None:
        super().__init__(title, conditions, panels, model, style, wide)
        self._rows, self._panel = rows, 0
        with self._style.applied():
            for ax in self.axes:
                ax.set(xlim=x_limits, ylim=y_limits)
                ax.set_axis_off()
                ax.set_prop_cycle(color=["black"])

    def select(self, panel: int) -> None:
        self._panel, self.ax = panel, self.axes[panel]

    def curve(
        self, x: ArrayLike, y: ArrayLike, color: str = INK, weight: float = 0.5, **style: Any
    ) -> None:
        """A line, whose `weight` is a share of that of a plot's curve."""
        for line in self.ax.plot(x, y, color=color, **style):
            self._follow_style(line, lambda style: {"linewidth": weight * style.pen})

    def fill(
        self, x: ArrayLike, y: ArrayLike, color: Any, edge: str = "none", **style: Any
    ) -> None:
        self.ax.fill(*np.broadcast_arrays(x, y), fc=color, ec=edge, **style)

    def disc(
        self, x: float, y: float, radius: float, color: Any, edge: str = INK, **style: Any
    ) -> None:
        turn = np.linspace(0, 2 * np.pi, 120)
        self.fill(x + radius * np.cos(turn), y + radius * np.sin(turn), color, edge, **style)

    def wall(self, x: ArrayLike, y: ArrayLike) -> None:
        """A solid in section, hatched."""
        self.fill(x, y, "#EEEEEE", INK, zorder=2.5)
        solid = self.ax.patches[-1]
        self._follow_style(solid, lambda style: {"hatch": "/" * round(0.55 / style.em)})

    @styled
    def arrow(self, start: Point, end: Point, color: str = "k", both: bool = False) -> None:
        """An arrow; with a head at `both` ends it marks a dimension."""
        shape, weight = ("<|-|>", 0.4) if both else ("-|>", 0.55)
        arrow = FancyArrowPatch(start, end, arrowstyle=shape, shrinkA=0, shrinkB=0, color=color)
        arrow.set_zorder(3)
        self._follow_style(
            self.ax.add_artist(arrow),
            lambda style: {"linewidth": weight * style.pen, "mutation_scale": 65 * style.em},
        )

    def streamline(self, x: ArrayLike, y: ArrayLike, color: str = INK, head: float = 1) -> None:
        """A curve with an arrowhead, at this share of the way through its points."""
        x, y = np.broadcast_arrays(x, y)
        self.curve(x, y, color, 0.55)
        tip = max(round(head * (len(x) - 1)), 1)
        self.arrow((x[tip - 1], y[tip - 1]), (x[tip], y[tip]), color)

    def flow(self, start: Point, end: Point, width: float, color: str) -> None:
        """A broad arrow, whose shaft's `width` shows how much flows."""
        span = complex(*end) - complex(*start)
        length, barb = abs(span), width / 2 + 0.06 * abs(span)
        neck = length - min(1.2 * barb, 0.45 * length)
        half = np.array([0.5j * width, neck + 0.5j * width, neck + 1j * barb, length])
        outline = complex(*start) + np.r_[half, half[::-1].conj()] * span / length
        self.fill(outline.real, outline.imag, color, color, zorder=3)
        self._follow_style(self.ax.patches[-1], lambda style: {"linewidth": 0.2 * style.pen})

    def dimension(self, start: Point, end: Point, text: str) -> None:
        """A length, named beside its middle."""
        self.arrow(start, end, INK, both=True)
        self.name((start[0] + end[0]) / 2, (start[1] + end[1]) / 2, text)

    def name(self, x: float, y: float, text: str, color: str = INK) -> None:
        """Text beside a point, in the nearest clear place, and tied to it if that is not close."""
        self._add_label(self._panel, Label(text, "beside", self._point(x, y, self._panel), color))

    def note(self, text: str, x: float, y: float) -> None:
        """Text in a clear place, with an arrow to a point."""
        self._add_label(self._panel, Label(text, "arrow", self._point(x, y, self._panel)))

    def write(self, x: float, y: float, text: str, color: str = INK) -> None:
        """Text on a point, or as near to it as is clear."""
        self._add_label(self._panel, Label(text, "at", self._point(x, y, self._panel), color))

    def label(self, x: float, y: float, text: str, **style: Any) -> None:
        """Text centred on a point, exactly and as it is spelled."""
        self.ax.text(x, y, text, **{"ha": "center", "va": "center", **style})

    def labels(self, places: dict[str, Point]) -> None:
        """Several texts, each centred on its point."""
        for text, point in places.items():
            self.label(*point, text)

    def _lay_out(self) -> None:
        """A name for which there is no room in the drawing is listed under it."""
        listed: list[Label] = []
        while left_over := self._try_layout(listed):
            listed += left_over

    def _try_layout(self, listed: list[Label]) -> list[Label]:
        """Returns the labels, other than those `listed`, that could not be placed."""
        em, columns = self._style.em, math.ceil(len(self.axes) / self._rows)
        share = (self._width - 0.5 * em) / columns
        headings = self._panel_names(share - em)
        above = max(heading.height for heading in headings)
        if any(ax.has_title for ax in self.axes):
            above = max(above, self.figure.reach()[3])
        aspect = np.ptp(self.ax.get_ylim()) / np.ptp(self.ax.get_xlim())
        names = "; ".join(label.text.replace("\n", " ") for label in listed)
        footer = block(f"Not placed: {names}" if listed else "", self._style, self._width - em)

        body = self._rows * ((share - 0.5 * em) * aspect + above + 0.3 * em)
        top = self._start_page(body + footer.height)
        self._write(footer, em / 2, footer.height / 2, ha="left", color=GREY)
        room = top - footer.height
        height = min(room / self._rows - above - 0.3 * em, (share - 0.5 * em) * aspect)
        width, row_height = height / aspect, height + above + 0.3 * em
        top -= (room - self._rows * row_height) / 2

        left_over = []
        for panel, (ax, heading) in enumerate(zip(self.axes, headings)):
            row, column = divmod(panel, columns)
            middle, upper = 0.25 * em + (column + 0.5) * share, top - row * row_height
            ax.fit_position(middle - width / 2, upper - above - height, width, height)
            self._write(heading, middle, upper - above / 2)
            labels = [label for label in self._labels[panel] if label not in listed]
            drawn, unplaced = place(ax, labels, self._style, needs_all=True)
            self._lettering += drawn
            left_over += unplaced
        return left_over

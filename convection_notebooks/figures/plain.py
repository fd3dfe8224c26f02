"""A reader's own matplotlib figure, which a run saves as it is."""

import sys
from collections.abc import Mapping
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

from convection_notebooks.figures.drawing import in_sentences, saved
from convection_notebooks.figures.left_out import left_out
from convection_notebooks.figures.series import points_csv, series_on
from convection_notebooks.figures.style import STYLES

_OF_FILES = ("pdf.fonttype", "svg.fonttype", "svg.hashsalt")  # text stays text, and files repeat


class PlainFigure:
    """What a run asks of a `Plot`, for a figure that was made with matplotlib alone."""

    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        if "matplotlib.pyplot" in sys.modules:
            sys.modules["matplotlib.pyplot"].close(figure)  # or Jupyter would show it again

    def render(self, file_type: str, dpi: float) -> bytes:
        settings: dict[Any, Any] = {name: STYLES["screen"].settings[name] for name in _OF_FILES}
        with mpl.rc_context(settings):
            return saved(self.figure, file_type, dpi)

    def caption(self, description: str, _models: Mapping[str, str]) -> str:
        titles = [self.figure.get_suptitle(), *(ax.get_title() for ax in self.figure.axes)]
        return in_sentences(*titles, description)

    def cautions(self) -> list[str]:
        return left_out(self.figure)

    def to_csv(self) -> bytes:
        """The series on the first axes; nothing if there are none."""
        if not self.figure.axes:
            return b""
        ax = self.figure.axes[0]
        series = series_on(ax)
        return points_csv(ax.get_xlabel() or "x", ax.get_ylabel() or "y", series) if series else b""

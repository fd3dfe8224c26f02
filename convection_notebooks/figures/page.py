"""matplotlib's figure and axes, made to keep a style of their own and to lay themselves out."""

import contextlib
import io
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from convection_notebooks.figures.right_to_left import is_right_to_left, without_tex
from convection_notebooks.figures.style import SCREEN_DPI, Style, styled


class Page(Figure):
    """A figure that calls `lay_out` before it is saved or drawn, whoever asks for that."""

    suptitle = styled(Figure.suptitle)

    def __init__(self, style: Style, lay_out: Callable[[], None]) -> None:
        self._fitted_size = (style.width, 1.0)
        super().__init__(self._fitted_size, SCREEN_DPI)
        self._style, self._lay_out = style, lay_out
        self.was_shown = False  # by a run
        _Canvas(self)

    @property
    def has_own_size(self) -> bool:
        """Whether the user has sized it."""
        return tuple(self.get_size_inches()) != self._fitted_size

    def fit_size(self, width: float, height: float) -> None:
        if not self.has_own_size:
            self._fitted_size = width, height
            self.set_size_inches(width, height)

    def tight_layout(self, **_padding: Any) -> None:
        """It is tight already, and matplotlib would leave no room for our lettering."""

    def reach(self) -> np.ndarray:
        """The inches by which matplotlib's own text stands out: left, below, right and above."""
        reaches = []
        for ax in self.axes:
            whole = ax.get_tightbbox(bbox_extra_artists=list(filter(None, [ax.get_legend()])))
            reaches.append(np.subtract((whole or ax.bbox).extents, ax.bbox.extents))
        return np.max(np.multiply(reaches, [-1, -1, 1, 1]), axis=0) / self.dpi

    def _ipython_display_(self) -> None:
        from IPython.display import Image, display

        if not (self.was_shown and self.canvas.manager):  # or pyplot would show it again
            self.savefig(picture := io.BytesIO(), format="png", dpi=SCREEN_DPI)
            display(Image(picture.getvalue(), width=round(90 * self.get_figwidth())))

    @contextlib.contextmanager
    def laid_out(self) -> Iterator[None]:
        with self._style.applied(but="savefig."):  # those settings are for whoever saves
            if self.stale:  # matplotlib's own mark that something has changed
                for text in self.findobj(Text):
                    if is_right_to_left(text.get_text()):
                        text.set_text(without_tex(text.get_text()))
                self._lay_out()
                self.stale = False
            yield
            self.stale = False

    def savefig(self, *arguments: Any, **keywords: Any) -> None:
        with self.laid_out():
            super().savefig(*arguments, **keywords)


class _Canvas(FigureCanvasAgg):
    """IPython and other programs go to the canvas, past `savefig`."""

    figure: Page

    def print_figure(self, *arguments: Any, **keywords: Any) -> Any:
        with self.figure.laid_out():
            return super().print_figure(*arguments, **keywords)

    def draw(self) -> None:
        with self.figure.laid_out():
            super().draw()


class StyledAxes(Axes):
    """Axes on which a user's own calls, such as `plot.ax.fill(...)`, are in the page's style."""

    figure: Page
    twinx, twiny = styled(Axes.twinx), styled(Axes.twiny)

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        self.letter = ""  # by which a caption knows this panel
        self.ends: dict[str, Any] = {}
        super().__init__(*arguments, **keywords)
        self._edges = np.array(self.get_position(True).extents)
        self._is_own_edge = np.zeros(4, bool)

    @property
    def _style(self) -> Style:
        return self.figure._style

    @property
    def has_title(self) -> bool:
        return any(self.get_title(side) for side in ("left", "center", "right"))

    @styled
    def set_title(self, label: str, *arguments: Any, **keywords: Any) -> Any:
        return super().set_title(label and f"{self.letter}{label}", *arguments, **keywords)

    def fit_position(self, left: float, bottom: float, width: float, height: float) -> np.ndarray:
        """Go to this place, in inches, but for any edge that the user has moved. Gives the box."""
        inches, now = np.tile(self.figure.get_size_inches(), 2), self.get_position(True).extents
        self._is_own_edge |= ~np.isclose(now, self._edges)
        wanted = np.array([left, bottom, left + max(width, 0.3), bottom + max(height, 0.3)])
        self._edges = np.where(self._is_own_edge, now, wanted / inches)
        self.set_position(Bbox.from_extents(*self._edges))
        return self.get_position(True).bounds * inches

    def autoscale(self, enable: Any = True, axis: Any = "both", tight: Any = None) -> None:
        self.ends = {name: ends for name, ends in self.ends.items() if axis not in (name, "both")}
        super().autoscale(enable, axis, tight)

    def autoscale_view(self, tight: Any = None, scalex: bool = True, scaley: bool = True) -> None:
        """Fit the data, but for the `ends` of "x" or "y" that are not None.

        matplotlib calls this until someone sets the limits, who therefore has the last word.
        """
        for place, (name, is_wanted) in enumerate({"x": scalex, "y": scaley}.items()):
            if not (is_wanted and getattr(self, f"get_autoscale{name}_on")()):
                continue
            is_log = getattr(self, f"get_{name}scale")() == "log"
            panels = getattr(self, f"get_shared_{name}_axes")().get_siblings(self)
            if not is_log or any(ax.dataLim.p1[place] > 0 for ax in panels):
                super().autoscale_view(tight, name == "x", name == "y")
            else:  # matplotlib would warn that there is nothing to draw
                getattr(self, f"set_{name}bound")(1, 10)
            ends = self.ends.get(name, (None, None))
            low, high = (None if is_log and (end or 0) <= 0 else end for end in ends)
            getattr(self, f"set_{name}bound")(low, high)


for _name, _method in vars(Axes).items():
    if callable(_method) and not _name.startswith(("_", "get_", "set")):
        setattr(StyledAxes, _name, styled(_method))

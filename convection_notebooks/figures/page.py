"""matplotlib's figure and axes, made to keep a style of their own and to lay themselves out."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from convection_notebooks.figures.style import SCREEN_DPI, Style, styled


class Page(Figure):
    """A figure that calls `lay_out` before it is saved or drawn, whoever asks for that."""

    def __init__(self, style: Style, lay_out: Callable[[], None]) -> None:
        super().__init__(dpi=SCREEN_DPI)
        self.style, self._lay_out = style, lay_out
        _Canvas(self)

    @contextlib.contextmanager
    def laid_out(self) -> Iterator[None]:
        with self.style.applied(but="savefig."):  # those settings are for whoever saves
            if self.stale:  # matplotlib's own mark that something has changed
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

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        self.heading = ""
        self.ends: dict[str, Any] = {}
        super().__init__(*arguments, **keywords)

    @property
    def _style(self) -> Style:
        return self.figure.style

    def set_title(self, label: str, *_arguments: Any, **_keywords: Any) -> Any:
        """Leave the title to the page's layout, where matplotlib would print over our own."""
        self.heading, self.stale = label, True
        return self.title

    def autoscale_view(self, tight: Any = None, scalex: bool = True, scaley: bool = True) -> None:
        """Fit the data, but for the `ends` of "x" or "y" that are not None.

        matplotlib calls this until someone sets the limits, who therefore has the last word.
        """
        for place, (name, is_wanted) in enumerate({"x": scalex, "y": scaley}.items()):
            if not (is_wanted and getattr(self, f"get_autoscale{name}_on")()):
                continue
            is_log = getattr(self, f"get_{name}scale")() == "log"
            panels = getattr(self, f"get_shared_{name}_axes")().get_siblings(self)
            if not is_log or any(ax.dataLim.p1[place] > 0 for ax in panels):  # or it would warn
                super().autoscale_view(tight, name == "x", name == "y")
            ends = self.ends.get(name, (None, None))
            low, high = (None if is_log and (end or 0) <= 0 else end for end in ends)
            getattr(self, f"set_{name}bound")(low, high)


for _name, _method in vars(Axes).items():
    if callable(_method) and not _name.startswith(("_", "get_", "set")):
        setattr(StyledAxes, _name, styled(_method))

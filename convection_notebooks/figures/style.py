"""The three styles, each in force only while our figures are drawn, to spare a user's settings."""

import contextlib
import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar, cast

import matplotlib as mpl
import matplotlib.style

SCREEN_DPI = 120
INK, GREY = "#222222", "#555555"
Method = TypeVar("Method", bound=Callable[..., Any])


@dataclass(frozen=True)
class Style:
    """A style sheet and its page. Lengths are in inches."""

    name: str
    width: float
    wide: float  # for panels side by side
    plot_height: float = 0  # of the axes, if the page grows to fit
    page_height: float = 0  # if it does not
    has_title: bool = True

    @functools.cached_property
    def settings(self) -> dict[Any, Any]:
        """Every setting of matplotlib, so that none is left to the user's matplotlibrc."""
        sheets = [Path(__file__).with_name(f"{name}.mplstyle") for name in ("screen", self.name)]
        with matplotlib.style.context(["default", *sheets]):
            return {name: mpl.rcParams[name] for name in mpl.rcParams if name != "backend"}

    @property
    def em(self) -> float:
        """The size of the type, in inches."""
        return self.settings["font.size"] / 72

    @property
    def pen(self) -> float:
        """The width of a curve, in points."""
        return self.settings["lines.linewidth"]

    @contextlib.contextmanager
    def applied(self, but: str | tuple[()] = ()) -> Iterator[None]:
        """Put the settings in force, `but` for those whose names start so.

        matplotlib's rc_context would check some 300 of them on every call.
        """
        before = {name: mpl.rcParams._get(name) for name in self.settings}
        kept = {name: before[name] for name in before if name.startswith(but)} if but else {}
        _set(self.settings | kept)
        try:
            yield
        finally:
            _set(before)


def _set(settings: dict[Any, Any]) -> None:
    for name, value in settings.items():
        mpl.rcParams._set(name, value)  # matplotlib keeps _get and _set stable, despite their names


STYLES = {
    "screen": Style("screen", 9, 11, plot_height=4.4),
    "print": Style("print", 90 / 25.4, 180 / 25.4, plot_height=2.4, has_title=False),
    "slide": Style("slide", 40 / 3, 40 / 3, page_height=7.5),
}


def styled(method: Method) -> Method:
    """Run a method in the style of its object."""

    @functools.wraps(method)
    def in_style(self: Any, *arguments: Any, **keywords: Any) -> Any:
        with self._style.applied():
            return method(self, *arguments, **keywords)

    return cast(Method, in_style)

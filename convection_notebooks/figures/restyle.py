"""Changing the look of what is drawn already, and leaving alone whatever the user has set."""

from typing import Any

import numpy as np
from matplotlib.collections import Collection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.spines import Spine
from matplotlib.text import Text

from convection_notebooks.figures.page import Page
from convection_notebooks.figures.style import Style

# An artist takes each of these properties from a setting, when it is made.
_FROM_SETTINGS: list[tuple[Any, str, str]] = [
    (Line2D, "linewidth", "lines.linewidth"),
    (Line2D, "markersize", "lines.markersize"),
    (Line2D, "markeredgewidth", "lines.markeredgewidth"),
    (Spine, "linewidth", "axes.linewidth"),
    (Patch | Collection, "linewidth", "patch.linewidth"),
    (Patch | Collection, "hatch_linewidth", "hatch.linewidth"),  # from matplotlib 3.10
    (Text, "fontsize", "font.size"),
    (Text, "fontfamily", "font.family"),
    (Text, "math_fontfamily", "mathtext.fontset"),
]
_OF_TICKS = {
    "length": "{}tick.major.size",
    "width": "{}tick.major.width",
    "pad": "{}tick.major.pad",
    "grid_linewidth": "grid.linewidth",
}


def wear(artist: Any, **look: Any) -> None:
    """Give an artist these properties, but for those that were changed since we last gave them."""
    worn = vars(artist).setdefault("_worn", {})  # what we gave, and how the artist then put it
    for name, value in look.items():
        read = getattr(artist, f"get_{name}")
        if name not in worn or (repr(value) != worn[name][0] and repr(read()) == worn[name][1]):
            getattr(artist, f"set_{name}")(value)
            worn[name] = repr(value), repr(read())


def restyle(page: Page, style: Style) -> None:
    """Whatever is still as the page's earlier style made it takes this one."""
    old, new, page._style = page._style.settings, style.settings, style
    with style.applied():
        for artist in page.findobj():
            for kind, name, setting in _FROM_SETTINGS:
                read = getattr(artist, f"get_{name}", None)
                if not (isinstance(artist, kind) and read) or name in getattr(artist, "_worn", ()):
                    continue
                if np.ravel(read()).tolist() == np.ravel(old[setting]).tolist():
                    getattr(artist, f"set_{name}")(new[setting])
        for ax in page.axes:
            for letter, axis in {"x": ax.xaxis, "y": ax.yaxis}.items():
                for name, pattern in _OF_TICKS.items():
                    setting = pattern.format(letter)
                    if axis.get_tick_params().get(name, old[setting]) == old[setting]:
                        axis.set_tick_params(**{name: new[setting]})
    page.stale = True

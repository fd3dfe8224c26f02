"""As many ticks as have room for their numbers."""

import math
from typing import Any

import numpy as np
from matplotlib import ticker

from convection_notebooks.figures.style import Style
from convection_notebooks.figures.typeset import block

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def fit_ticks(axis: Any, length: float, style: Style) -> float:
    """Choose the ticks of an axis `length` inches long, unless set. Returns the widest's width."""
    low, high = sorted(axis.get_view_interval())
    locators: list[Any] = [axis.get_major_locator()]
    is_log, is_free = axis.get_scale() == "log", axis.isDefault_majloc
    is_plain = (low > 1e-4 and high < 1e5) if is_log else 1e-3 <= max(-low, high) < 1e6
    if is_free and axis.get_scale() in ("linear", "log"):
        locators = [ticker.MaxNLocator(count, steps=[1, 2, 5, 10]) for count in (9, 7, 5, 4, 3, 2)]
        if is_log and high / low > 4:
            locators = [
                ticker.LogLocator(subs=subs)
                for subs, most in [((1, 2, 5), 300), ((1, 3), 900)]
                if high / low < most
            ]
            locators += [ticker.LogLocator(numticks=count) for count in (12, 7, 5, 4, 3)]
        if axis.isDefault_majfmt and (is_log or not is_plain):
            axis.set_major_formatter(lambda value, _: _number(value, is_plain))
            axis.isDefault_majfmt = True  # ours, and so free to change with the limits
        axis.set_minor_locator(ticker.NullLocator())
    for locator in locators:
        axis.set_major_locator(locator)
        values = np.array(locator(), float)
        scaled = axis.get_transform().transform
        start, end = scaled(np.array([low, high]))
        places = (scaled(values) - start) / (end - start)
        seen = (places > -1e-9) & (places < 1 + 1e-9)
        texts = np.array(axis.get_major_formatter().format_ticks(values), str)[seen]
        widest = max((block(text.replace("$", r"\$"), style).width for text in texts), default=0)
        room = widest + 1.2 * style.em if axis.axis_name == "x" else 2 * style.em
        if np.all(abs(np.diff(places[seen])) * length >= room):
            break
    axis.isDefault_majloc = is_free
    return widest


def _number(value: float, is_plain: bool) -> str:
    """
    >>> _number(0.002, True), _number(2.5e6, False), _number(1e-5, False), _number(10, False)
    ('0.002', '2.5×10⁶', '10⁻⁵', '10')
    """
    if is_plain or value == 0 or 0.1 <= abs(value) <= 10:
        return f"{value:g}".replace("-", "−")
    power = math.floor(math.log10(abs(value)) + 1e-9)
    mantissa = f"{value / 10**power:g}×".replace("-", "−")
    return mantissa.removeprefix("1×") + "10" + str(power).translate(_SUPERSCRIPTS)

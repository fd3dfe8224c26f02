"""Pieces of SVG. A picture and a plot are each 480 by 340 units, with y downward."""

import html
import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

BLUE, ORANGE, GREEN, GREY = "#0072B2", "#C04E00", "#007A5A", "#555"


def element(tag: str, words: str = "", **attributes: Any) -> str:
    """
    >>> element("text", "a < b", x=1.234, text_anchor="end")
    '<text x="1.2" text-anchor="end">a &lt; b</text>'
    """
    opening = tag
    for name, value in attributes.items():
        if isinstance(value, float):
            value = f"{round(float(value), 1):g}"  # a NumPy float is slow to round
        opening += f' {name.replace("_", "-")}="{value}"'
    return f"<{opening}>{html.escape(words, quote=False)}</{tag}>" if words else f"<{opening}/>"


def text(x: Any, y: Any, words: str, color: str = "#222", anchor: str = "middle") -> str:
    return element("text", words, x=x, y=y, fill=color, text_anchor=anchor)


def box(x: float, y: float, width: float, height: float, color: str) -> str:
    return element("rect", x=x, y=y, width=width, height=height, fill=color)


def line(
    x: ArrayLike, y: ArrayLike, color: str, width: float = 2, fill: str = "none", **attributes: Any
) -> str:
    """A broken line, with a gap at each point that has no value."""
    steps, pen = [], "M"
    for across, down in np.array(np.broadcast_arrays(x, y)).round(1).T.tolist():
        is_point = math.isfinite(across + down)
        if is_point:
            steps.append(f"{pen}{across:g} {down:g}")
        pen = " " if is_point else "M"
    return (
        element("path", d="".join(steps), fill=fill, stroke=color, stroke_width=width, **attributes)
        if steps
        else ""
    )


def area(x: ArrayLike, y: ArrayLike, color: str) -> str:
    return line(x, y, "none", 0, color)


def arrow(start: tuple[float, float], end: tuple[float, float], width: float, color: str) -> str:
    """An arrow whose shaft has this width."""
    span = complex(*end) - complex(*start)
    length, barb = abs(span), width / 2 + 5
    if length < 1:
        return ""
    neck = length - min(1.3 * barb, 0.5 * length)
    side = [0.5j * width, neck + 0.5j * width, neck + 1j * barb]
    other_side = [corner.conjugate() for corner in reversed(side)]
    outline = complex(*start) + np.array([*side, length, *other_side]) * span / length
    return area(outline.real, outline.imag, color)

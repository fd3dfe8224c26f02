"""Sliders and menus around a function that draws a plot."""

import base64
import html
import math
import os
from collections.abc import Callable, Mapping
from typing import Any

from convection_notebooks.figures.plot import Plot
from convection_notebooks.notebook.text import display
from lib.inputs import Choice, InputError, Parameter, Quantity, units

_STYLE = """<style>
.explore .widget-label, .explore .widget-readout,
.explore select, .explore label { font-size: 1em; }
.explore .widget-readout { min-width: 5em; } .explore .widget-label { text-align: left; }
.explore-message { border-left: 6px solid #D55E00; padding: 1em; }
.explore-message { font-size: 1.25em; line-height: 1.5; }
.explore .noUi-handle { background: #0072B2 !important; }
</style>"""
HOW_TO_START = (
    "This is a still. For the sliders, choose Run ▸ Run All Cells in JupyterLab, "
    "or use `convect app`."
)
# While the widget is on the page, its still is hidden. Once the notebook is reopened with no kernel
# the widget is gone, and then Jupyter's "model not found" in the next output is hidden instead.
_STILL = """<style>
body:has(.live-{0}) .still-{0} {{ display: none; }}
.jp-OutputArea-child:has(.still-{0}) + .jp-OutputArea-child:not(:has(.live-{0})) {{
  display: none;
}}
</style><div class="still-{0}">{1}<p><i>{2}</i></p></div>"""


def show_with_its_still(widget: Any, picture: bytes, alt: str) -> None:
    """A widget dies with its kernel, so a saved notebook needs something else to show."""
    source = f"data:image/png;base64,{base64.b64encode(picture).decode()}"
    image = f'<img src="{source}" width="810" alt="{html.escape(alt)}">' if picture else ""
    still = _STILL.format(widget.model_id, image, HOW_TO_START.replace("`", ""))
    display({"text/html": still}, raw=True)
    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    widget.add_class(f"live-{widget.model_id}")
    display({"application/vnd.jupyter.widget-view+json": view, "text/plain": ""}, raw=True)


def is_live() -> bool:
    """Whether a person is there: JupyterLab allows keyboard input; papermill and nbval do not."""
    from IPython.core.getipython import get_ipython

    kernel = getattr(get_ipython(), "kernel", None)
    if kernel is None:
        return False
    request = kernel.get_parent().get("content", {})
    return "VOILA_REQUEST_URL" in os.environ or bool(request.get("allow_stdin"))


def panel(
    draw: Callable[..., Plot],
    declared: Mapping[str, Parameter],
    start: Mapping[str, Any],
    is_old_copy: bool = False,
) -> Any:
    """A control for each of `start`, beside the plot that `draw` makes of their values."""
    import ipywidgets as widgets

    from convection_notebooks.panels.widget import KeyGuard

    controls = {name: _control(widgets, declared[name], start[name], is_old_copy) for name in start}
    picture = widgets.Image(format="png", layout={"width": "100%", "margin": "0"})
    message = widgets.HTML()

    def redraw(_change: Any = None) -> None:
        try:
            picture.value = draw(**{name: read() for name, (_, read) in controls.items()}).render()
            message.value, picture.layout.display = "", None
        except InputError as error:
            reason = html.escape(str(error))
            message.value = f'<div class="explore-message" role="alert">{reason}</div>'
            picture.layout.display = "none"

    rows = [widgets.HTML(_STYLE)]
    for name, (control, _) in controls.items():
        control.add_class(f"explore-{name}").observe(redraw, "value")
        caption = widgets.Label(_caption(name, declared[name]), tooltip=declared[name].meaning)
        rows += [caption, control]
    redraw()
    sides = [
        widgets.VBox([*rows, KeyGuard()], layout={"flex": "1 1 16em"}),
        widgets.VBox([message, picture], layout={"flex": "3 1 30em"}),
    ]
    return widgets.HBox(sides, layout={"flex_flow": "row wrap"}).add_class("explore")


def _caption(name: str, declared: Parameter) -> str:
    unit = declared.display_unit if isinstance(declared, Quantity) else ""
    return name.replace("_", " ").replace("reynolds", "Re") + (f" [{unit}]" if unit else "")


def _control(
    widgets: Any, declared: Parameter, value: Any, is_old_copy: bool
) -> tuple[Any, Callable[[], Any]]:
    """A widget, and a function that reads it in SI."""
    layout = {"width": "95%"}
    if not isinstance(declared, Quantity):
        options: list[Any] = [True, False]
        if isinstance(declared, Choice):
            hidden = declared.added if is_old_copy else ()
            options = [option for option in declared.options if option not in hidden]
        options = list(dict.fromkeys([*options, value]))
        menu = widgets.Dropdown(options=options, value=value, layout=layout)
        return menu, lambda: menu.value
    first, last = declared.slider
    value = first if value is None else value  # a slider cannot leave an optional parameter out
    low, high, now = map(declared.displayed, (min(first, value), max(last, value), value))
    if low > 0 and high / low >= 80:
        # So that a step lands on the start.
        least = math.log10(now) - 0.02 * math.floor(math.log10(now / low) / 0.02)
        kind, span = widgets.FloatLogSlider, {"min": least, "max": math.log10(high), "step": 0.02}
        digits = ".3g"
    else:
        step = 10.0 ** math.floor(math.log10((high - low) / 60))
        kind, span = widgets.FloatSlider, {"min": low, "max": high, "step": step}
        digits = f".{max(0, -round(math.log10(step)))}f"
    slider = kind(value=now, readout_format=digits, layout=layout, **span)
    return slider, lambda: units.to_si(slider.value, declared.shown, declared.unit)

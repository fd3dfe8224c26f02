"""A panel in JupyterLab."""

from typing import Any

import anywidget
import traitlets

from convection_notebooks.panels.panel import Case, Panel, source


class KeyGuard(anywidget.AnyWidget):
    """Shows nothing. It brings keys.js to a panel of ipywidgets, which has no script of its own."""

    _esm = source("keys.js") + "export default {};"


class PanelWidget(anywidget.AnyWidget):
    _esm = source("keys.js", "panel.js", "widget.js")
    _css = source("panel.css")
    markup = traitlets.Unicode().tag(sync=True)

    def __init__(self, panel: Panel, case: Case) -> None:
        super().__init__(markup=panel.html(case))
        self._panel = panel
        self.on_msg(self._answer)

    def _answer(self, _widget: Any, request: dict[str, Any], _buffers: Any) -> None:
        frame = self._panel.frame(request.get("state"), request.get("is_moving", False))
        self.send({"view": request.get("view"), "frame": frame})

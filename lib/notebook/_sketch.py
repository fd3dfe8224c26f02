"""Drawings of a set-up."""

from typing import Any

from lib.notebook._canvas import SCREEN_DPI, WIDTH, file_content, titled_figure


class Sketch:
    """A blank canvas, `ax`, with equal scales and no axes, for a drawing of the set-up."""

    def __init__(self, title: str, x_limits: tuple[float, float], y_limits: tuple[float, float]) -> None:
        height = WIDTH * (y_limits[1] - y_limits[0]) / (x_limits[1] - x_limits[0])
        self.figure = titled_figure(title, height + 0.5)
        self.ax = self.figure.add_axes((0, 0, 1, height / (height + 0.5)), xlim=x_limits, ylim=y_limits)
        self.ax.set_axis_off()
        self.ax.set_prop_cycle(color=["black"])

    def arrow(self, start: tuple[float, float], end: tuple[float, float], color: str = "k", both: bool = False) -> None:
        """An arrow; with a head at `both` ends it marks a dimension."""
        style = {"arrowstyle": "<|-|>" if both else "-|>", "color": color, "lw": 1.5, "shrinkA": 0, "shrinkB": 0}
        self.ax.annotate("", end, start, arrowprops=style)

    def label(self, x: float, y: float, text: str, **style: Any) -> None:
        """Text centred on a point."""
        self.ax.text(x, y, text, **{"ha": "center", "va": "center", **style})

    def labels(self, places: dict[str, tuple[float, float]]) -> None:
        """Several texts, each centred on its point."""
        for text, place in places.items():
            self.label(*place, text)

    def render(self, file_type: str = "png", dpi: float = SCREEN_DPI) -> bytes:
        """The figure as the content of a file, the same on every run."""
        return file_content(self.figure, file_type, dpi)

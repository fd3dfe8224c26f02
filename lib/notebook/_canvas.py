"""What plots and sketches share: the style sheet, a titled page, and files that repeat byte for byte."""

import io
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

matplotlib.style.use(Path(__file__).with_name("style.mplstyle"))

SCREEN_DPI = 120
WIDTH = 9.0  # inches, as are the other sizes of a layout
_UNDATED: dict[str, Any] = {"png": {"Software": None}, "pdf": {"CreationDate": None}, "svg": {"Date": None}}


def titled_figure(title: str, height: float, figure: Figure | None = None) -> Figure:
    figure = figure or Figure()
    FigureCanvasAgg(figure)
    figure.set_size_inches(WIDTH, round(height, 1))
    figure.text(0.02, 1 - 0.1 / height, title, va="top", size=14, weight="bold", parse_math=False)
    return figure


def file_content(figure: Figure, file_type: str, dpi: float) -> bytes:
    content = io.BytesIO()
    figure.savefig(content, format=file_type, dpi=dpi, metadata=_UNDATED[file_type])
    return content.getvalue()

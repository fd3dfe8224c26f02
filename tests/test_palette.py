"""The stored pictures take a palette, unless it would show."""

import base64
import io
from pathlib import Path

import nbformat
import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image

from convection_notebooks.cli import _execute, _figures
from convection_notebooks.cli._palette import with_palette


def opened(png):
    return Image.open(io.BytesIO(png))


def as_png(levels):
    Image.fromarray(levels.astype(np.uint8)).save(content := io.BytesIO(), "png")
    return content.getvalue()


def test_white_and_fills_stay_exact_and_edges_close():
    figure = Figure()
    ax, x = figure.subplots(), np.linspace(0, 6, 200)
    ax.axvspan(1, 2, color="#fefdfb")
    ax.axvspan(3, 3.05, color="#123456")
    for shift in range(5):
        ax.plot(x, np.sin(x + shift))
    figure.savefig(content := io.BytesIO(), format="png", dpi=120)
    full, small = content.getvalue(), with_palette(content.getvalue())
    assert opened(small).mode == "P" and len(small) < len(full) / 2
    assert opened(small).info["dpi"] == opened(full).info["dpi"]
    before, after = (np.array(opened(png).convert("RGB"), int) for png in (full, small))
    assert 0 < abs(after - before).max() <= 16
    for colour in [(255, 255, 255), (0xFE, 0xFD, 0xFB), (0x12, 0x34, 0x56)]:
        where = (before == colour).all(axis=2)
        assert where.any() and (after[where] == colour).all()


@pytest.mark.parametrize("kind", ["gradient", "speckle", "translucent"])
def test_a_picture_that_a_palette_would_harm_stays_as_it_is(kind):
    rng = np.random.default_rng(0)
    across, down = np.indices((200, 200)) // 4
    levels = {
        # Grainy, or it would pack so well that a palette saved nothing.
        "gradient": np.dstack([across, down, down]) + rng.integers(2, size=(200, 200, 3)),
        "speckle": rng.integers(256, size=(200, 200, 3)),
        "translucent": 255 * rng.integers(2, size=(200, 200, 4)),
    }
    png = as_png(levels[kind])
    assert with_palette(png) == png


def test_figures_stores_one_palette_picture_in_both_places_and_a_run_keeps_full_colour(
    convect, short_notebook, monkeypatch, tmp_path
):
    monkeypatch.setattr(_figures, "CHECKOUT", tmp_path)
    monkeypatch.setattr(_figures, "NOTEBOOKS", _execute.NOTEBOOKS)
    assert convect("figures", "jets")[0] == convect("run", "jets")[0] == 0
    stored = Path("figures/jets/extra_a.png").read_bytes()
    cells = nbformat.read(_execute.NOTEBOOKS / "jets.ipynb", 4).cells
    shown = [output.data.get("image/png") for cell in cells for output in cell.outputs]
    assert [base64.b64decode(picture) for picture in shown if picture] == [stored]
    full = Path("results/jets/extra_a.png").read_bytes()
    assert (opened(stored).mode, opened(full).mode) == ("P", "RGBA")
    assert with_palette(full) == stored

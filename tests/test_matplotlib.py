"""What a user knows of matplotlib works on a Plot. Plain matplotlib gives the expected values."""

import io
import warnings

import numpy as np
import pandas as pd
import pytest
from conftest import lettering_faults, visible_texts
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from notebook_cells import kernel
from PIL import Image

from convection_notebooks import Plot, Run, Sketch

X = np.linspace(0.1, 1, 10)


def family(**settings):
    plot = Plot("Our title", "Ours across [m]", "Ours up [K]", "Conditions", **settings)
    for speed in (1, 2, 3):
        plot.line(X, speed * X, f"{speed} m/s")
    return plot


def texts(drawing):
    with warnings.catch_warnings(action="error"):
        drawing.render()
    return {text.get_text(): text for text in visible_texts(drawing)}


def numbers(plot):
    table = pd.read_csv(io.BytesIO(plot.to_csv()))
    return {name: rows.iloc[:, 2].tolist() for name, rows in table.groupby("series")}


@pytest.fixture(params=["new", "rendered", "to be restyled"])
def plot(request):
    """A plot with limits of its own, at each stage at which a user may change it."""
    plot = family(xlim=(0, 2), ylim=(0, None))
    if request.param == "rendered":
        plot.render()
    if request.param == "to be restyled":
        run, render = Run("jets", {"figure_style": "slide"}, written_for="0.2"), plot.render

        def show_and_render(*arguments):
            plot.render = render
            run.show(plot, "extra_mine", "")
            return render(*arguments)

        plot.render = show_and_render
    return plot


@pytest.mark.parametrize(
    "change",
    [
        lambda ax: ax.set_xlim(0.2, 0.5),
        lambda ax: ax.set(xlim=(3, -1), ylim=(-4, 9)),
        lambda ax: ax.axis([0, 1, 2, 3]),
        lambda ax: ax.invert_xaxis(),
        lambda ax: ax.set_xticks([0.5, 7], ["half", "seven"]),
    ],
    ids=range(5),
)
def test_the_users_limits_win(plot, change):
    theirs = Figure().subplots()
    theirs.set(xlim=(0, 2), ylim=plot.ax.get_ylim())
    change(theirs), change(plot.ax), texts(plot)
    assert plot.ax.axis() == theirs.axis()


def test_a_logarithmic_scale_or_autoscale_drops_our_limits_at_zero(plot):
    plot.ax.set_yscale("log"), plot.ax.set_xscale("log"), texts(plot)
    left, right, bottom, top = plot.ax.axis()
    assert 0.05 < left < 0.1 and 0.05 < bottom < 0.1 and right == 2 and 3 < top < 6
    plot.ax.autoscale(), texts(plot)
    assert 1 < plot.ax.get_xlim()[1] < 1.1


def test_a_line_stays_as_the_user_set_it(plot):
    plot.ax.lines[1].set(color="red", linewidth=7, linestyle=":")
    plot.line(X, 4 * X, "4 m/s", linestyle="--", linewidth=3)
    plot.line(X, 5 * X, "5 m/s", c="blue", lw=1, marker="s", alpha=0.5)
    texts(plot)
    _, red, _, dashed, blue = plot.ax.lines
    assert (to_hex(red.get_color()), red.get_lw(), red.get_ls()) == ("#ff0000", 7, ":")
    assert (dashed.get_lw(), dashed.get_ls()) == (3, "--")
    assert (blue.get_c(), blue.get_lw(), blue.get_marker(), blue.get_alpha()) == (
        "blue",
        1,
        "s",
        0.5,
    )


@pytest.mark.parametrize("where", [{}, {"loc": "upper left", "bbox_to_anchor": (1, 1)}])
def test_a_legend_has_the_curves_which_are_then_not_named_twice(plot, where):
    plot.line(X, -X, "partly dotted", valid=X < 0.5)
    legend = plot.ax.legend(**where)
    assert [text.get_text() for text in legend.texts] == [
        "1 m/s",
        "2 m/s",
        "3 m/s",
        "partly dotted",
    ]
    assert "1 m/s" not in texts(plot) and plot.figure.bbox.contains(*legend.get_window_extent().p1)
    assert [to_hex(one.get_color()) for one in legend.legend_handles] == [
        to_hex(one.get_color()) for one in plot.ax.lines[:4]
    ]


def test_labels_and_titles_take_their_keywords_and_replace_ours(plot):
    plot.ax.set_xlabel("Across", color="red", fontsize=30, labelpad=25)
    plot.ax.set_ylabel("Up", rotation=0, ha="right", fontweight="bold")
    plot.ax.set_title("Above", loc="right", fontsize=28)
    plot.figure.suptitle("Over all", color="blue")
    plot.ax.tick_params("x", labelsize=22, rotation=45, pad=20)
    plot.figure.tight_layout()
    shown = texts(plot)
    assert (shown["Across"].get_color(), shown["Across"].get_size()) == ("red", 30)
    assert (shown["Up"].get_rotation(), shown["Up"].get_weight()) == (0, "bold")
    assert (shown["Above"].get_ha(), shown["Over all"].get_color()) == ("right", "blue")
    assert not any("Our" in text for text in shown) and lettering_faults(plot) == []
    assert plot.to_csv().decode().startswith("series,Ours across [m],Ours up [K]")


@pytest.mark.parametrize(
    "drawing",
    [
        lambda: Plot("", "x [m]", "y [K]", panels=["one", "two"]),
        lambda: Sketch("Title", (0, 2), (0, 1), panels=["one", "two"]),
    ],
)
def test_a_panels_own_title_keeps_its_letter(drawing):
    drawing = drawing()
    drawing.axes[1].set_title("Mine", fontsize=30)
    assert {"(a) one", "(b) Mine"} <= set(shown := texts(drawing)) and "(b) two" not in shown
    assert lettering_faults(drawing) == []


def test_the_users_size_and_margin_win(plot):
    plot.figure.set_size_inches(10, 8)
    plot.figure.subplots_adjust(right=0.6)
    assert Image.open(io.BytesIO(plot.render("png", 50))).size == (500, 400)
    assert plot.ax.get_position().x1 == pytest.approx(0.6) and lettering_faults(plot) == []


def test_a_second_axis_gets_room(plot):
    plot.ax.twinx().set_ylabel("Another quantity")
    assert "Another quantity" in texts(plot) and lettering_faults(plot) == []


def test_the_csv_has_what_is_on_the_axes(plot):
    plot.ax.plot([1, 2], [5, 6], label="mine")
    plot.ax.scatter([1], [7], label="a dot")
    first, second, third, _ = plot.ax.lines
    first.set_ydata(np.full(10, 9)), second.remove(), third.set_label("renamed")
    assert numbers(plot) == {
        "1 m/s": [9] * 10,
        "renamed": pytest.approx(3 * X),
        "mine": [5, 6],
        "a dot": [7],
    }
    assert "renamed" in texts(plot) and "2 m/s" not in texts(plot)


def test_error_bars_have_their_points_colour_and_no_rows_of_their_own():
    plot = family()
    plot.points([0.2, 0.4], [1, 2], "measured", xerr=0.05, yerr=[[0.1, 0.2], [0.3, 0.4]], capsize=3)
    across, up = plot.ax.collections
    assert np.array(up.get_segments())[:, :, 1].ravel() == pytest.approx([0.9, 1.3, 1.8, 2.4])
    assert np.array(across.get_segments())[0, :, 0] == pytest.approx([0.15, 0.25])
    assert to_hex(up.get_color()[0]) == to_hex(texts(plot)["measured"].get_color())
    assert numbers(plot)["measured"] == [1, 2] and len(numbers(plot)) == 4


@pytest.mark.parametrize(
    "save",
    [Plot.savefig, lambda plot, *path, **keywords: plot.figure.savefig(*path, **keywords)],
)
def test_the_figure_lays_itself_out_whoever_saves_it(save, tmp_path):
    save(family(), tmp_path / "mine.svg")
    for words in ("Our title", "Conditions", "Ours across [m]", "Ours up [K]", "2 m/s"):
        assert f">{words}<" in (tmp_path / "mine.svg").read_text("utf-8")
    save(family(), tmp_path / "mine.png", dpi=50, transparent=True)
    picture = Image.open(tmp_path / "mine.png")
    assert picture.width == 9 * 50 and picture.getpixel((0, 0))[3] == 0


START = """
import matplotlib.pyplot as plt
from convection_notebooks import Plot, Run
from convection_notebooks.papers.jets import schematics
run = Run("jets", {"measurements": "points.csv"}, written_for="0.2")
def new_plot(speed=1):
    plot = Plot("Our title", "x [m]", "y [K]")
    plot.line([1, 2], [speed, 4], "curve")
    return plot
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("kernel")


@pytest.fixture(scope="module")
def pictures(folder):
    """Runs a cell in a kernel, and counts its pictures."""
    (folder / "points.csv").write_text("speed,measured_nusselt\n10,40\n")
    with kernel(folder) as run:

        def count(source):
            outputs = run(source)
            assert not [data for data in outputs if {"error", "stream"} & {*data}]
            assert run("assert not plt.get_fignums()") == []
            return sum("image/png" in data for data in outputs)

        run(START)
        yield count


def test_in_a_notebook_pyplot_acts_on_the_new_plot(pictures, folder):
    cell = """
plot = new_plot()
plt.title("Mine"); plt.xlim(0, 5); plt.savefig("before.svg")
run.show(plot, "fig07_a", "")
plt.savefig("after.svg")
assert plt.gcf() is plot.figure and plot.ax.get_xlim() == (0, 5)
"""
    assert pictures(cell) == 1
    for name in ("before.svg", "after.svg"):
        assert all(words in (folder / name).read_text("utf-8") for words in ("Mine", "Our title"))
    again = 'run.show(plot, "fig07_a", ""); assert plot.caption("") == "Fig. 7. Our title."'
    assert pictures(again) == 1 and pictures("plot.figure") == 1


@pytest.mark.parametrize(
    ("cell", "count"),
    [
        ("new_plot();", 1),
        ("new_plot(); plt.show()", 1),
        ("new_plot(); plt.close()", 0),
        ("run.show(new_plot(), 'extra_a', ''); plt.show()", 1),
        ("run.show(new_plot(), 'extra_a', ''); plt.figure(); plt.plot([1, 2]);", 2),
        ("plt.plot([1, 2]); run.show(new_plot(), 'extra_a', '')", 2),
        ("for speed in range(3): run.show(new_plot(speed), 'extra_a', '')", 3),
        ("run.explore(new_plot, ''); assert not plt.get_fignums()", 1),
        ("run.compare_with_measurements(); assert not plt.get_fignums()", 1),
        ("schematics.jet(); assert not plt.get_fignums()", 0),
    ],
)
def test_each_plot_is_shown_once_and_a_librarys_is_never_current(pictures, cell, count):
    assert pictures(cell) == count

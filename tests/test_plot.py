"""Plot and Sketch on their own, as a student's cell would use them."""

import io
import os
import re
import subprocess
import sys
from pathlib import Path

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from conftest import DEADLINE, lettering_faults, lost_words, run_cells, snapshot, visible_texts
from matplotlib.colors import to_hex, to_rgb

from convection_notebooks import Plot, Run, Sketch
from convection_notebooks.figures import style
from convection_notebooks.figures.typeset import typeset
from lib import InputError
from tools.record_release import code_cells, notebook_parameters

X = np.linspace(0, 1, 50)
ALL_FORMATS = {"figure_formats": "png,pdf,svg"}
LOUD = {
    "font.size": 30,
    "font.family": "monospace",
    "lines.linewidth": 9,
    "axes.facecolor": "yellow",
    "hatch.color": "r",
}
LOUD |= {
    "savefig.bbox": "tight",
    "savefig.transparent": True,
    "text.usetex": True,
    "patch.force_edgecolor": True,
}
LOUD |= {
    "figure.constrained_layout.use": True,
    "xtick.minor.visible": True,
    "mathtext.fontset": "cm",
    "figure.dpi": 33,
}


def new_plot(**settings):
    return Plot("Title", "x [m]", "y [K]", **settings)


def texts(plot):
    plot.render()
    return {text.get_text(): text for text in visible_texts(plot)}


def test_a_jump_is_a_gap_and_an_invalid_part_is_dotted():
    plot = new_plot()
    plot.line(
        [1, 2, 3, 4],
        [1, 2, 7, 8],
        "curve",
        regime=["a", "a", "b", "b"],
        valid=[True, True, True, False],
    )
    solid, dotted = plot.ax.lines
    assert pd.isna(solid.get_ydata()).tolist() == [False, False, True, False, True]
    assert dotted.is_dashed() and not solid.is_dashed() and list(dotted.get_ydata()[-2:]) == [7, 8]
    assert list(pd.read_csv(io.BytesIO(plot.to_csv()))["y [K]"]) == [1, 2, 7, 8]
    assert "outside the formula's range" in texts(plot) and "dotted" in plot.caption("")


def test_a_curve_beyond_its_range_may_stay_solid_and_then_the_caption_says_where():
    plot, x = new_plot(), np.arange(1.0, 8)
    plot.line(x, np.where(x < 7, x, np.nan), "curve", in_range=(x > 1) & (x < 5))
    assert [line.is_dashed() for line in plot.ax.lines] == [False]
    assert "range (x): “curve” at 1 m and 5 to 6 m." in plot.caption("")


def test_each_member_of_two_families_is_named_and_a_models_name_is_in_words():
    plot = new_plot()
    labels = [f"{size} µm, {model}" for model in ("paper", "al_shammiri") for size in (1, 2, 3)]
    for slope, label in enumerate(labels):
        plot.line(X, slope * X, label)
    assert {label.replace("al_shammiri", "Al-Shammiri") for label in labels} <= set(texts(plot))


def test_no_other_region_takes_the_tint_of_a_regime():
    plot = new_plot()
    for place, name in enumerate(["one", "two", "three", "four", "laminar", "turbulent"]):
        plot.shade(name, x=(place, place + 1), regime=name)
    assert len({patch.get_facecolor() for patch in plot.ax.patches}) == 6


def test_a_plain_matplotlib_figure_is_shown_once_and_saved_with_the_others(tmp_path):
    run = Run("jets", notebook_parameters("jets") | {"output_dir": tmp_path} | ALL_FORMATS)
    figure, ax = plt.subplots()
    ax.plot([1, 2], [3, 4], label="mine")
    ax.axhline(0)
    ax.set(xlabel="x [m]", ylabel="y [K]", title="My own")
    with pytest.raises(InputError, match="the first of the two"):
        run.show(ax, "extra_mine", "A line.")
    run.show(figure, "extra_mine", "A line.")
    run.show(plt.figure(), "extra_empty", "Nothing.")
    run.finish()
    assert not plt.fignum_exists(figure.number)
    assert {path.suffix for path in tmp_path.glob("extra_mine.*")} == {
        ".png", ".pdf", ".svg", ".csv",
    }  # fmt: skip
    points = pd.read_csv(tmp_path / "extra_mine.csv")
    assert points.to_dict("list") == {"series": ["mine"] * 2, "x [m]": [1, 2], "y [K]": [3, 4]}
    assert "My own. A line." in (tmp_path / "captions.csv").read_text("utf-8")


@pytest.mark.parametrize("written_for", ["0.2", ""])
def test_a_curve_has_a_models_look_if_told_so_and_by_its_label_only_in_a_released_copy(written_for):
    def look(first, **named):
        plot = new_plot()
        plot.line(X, X, first)
        plot.line(X, 2 * X, **named)
        Run("jets", {}, written_for=written_for).show(plot, "extra_a", "")
        return to_hex(plot.ax.lines[1].get_color()), plot.ax.lines[1].is_dashed()

    vermilion_dashes = "#d55e00", True
    assert look("", label="a", model="corrected") == vermilion_dashes
    assert look("other", label="paper", model="corrected") == vermilion_dashes
    assert (look("other", label="air, corrected") == vermilion_dashes) == (not written_for)
    assert (look("a", label="steady") == look("a", label="steady Nu")) == bool(written_for)


@pytest.mark.parametrize("model", ["", "paper"])
def test_a_family_darkens_with_its_number_in_grey_too(model):
    plot, speeds = new_plot(), [4, 0.5, 10, 2]
    for speed in speeds:
        plot.line(X, speed * X, f"{speed} m/s", model=model)
    plot.render()
    greys = [np.dot(to_rgb(line.get_color()), [0.3, 0.59, 0.11]) for line in plot.ax.lines]
    assert np.all(np.diff(np.array(greys)[np.argsort(speeds)]) < -0.08)


@pytest.mark.parametrize(("apart", "is_drawn"), [(0.002, False), (0.03, True)])
def test_a_curve_that_lies_on_another_is_left_out_but_kept_in_the_csv_and_the_caption(
    apart, is_drawn
):
    plot = new_plot()
    plot.line(X, X, "paper")
    plot.line(X[::7], X[::7] + apart, "corrected")
    assert "paper" in texts(plot)
    assert ("corrected" in texts(plot)) == plot.ax.lines[1].get_visible() == is_drawn
    assert ("“corrected” agrees with “paper”" not in plot.caption("")) == is_drawn
    assert set(pd.read_csv(io.BytesIO(plot.to_csv())).series) == {"paper", "corrected"}


def test_a_curve_in_range_is_not_hidden_under_one_that_is_not():
    plot = new_plot()
    plot.line(X, X, "paper", valid=False)
    plot.line(X, X, "corrected")
    assert "corrected" in texts(plot)


@pytest.mark.parametrize("order", [(0, 1, 2), (2, 0, 1)])
def test_a_name_follows_its_curve_and_has_its_colour(order):
    plot = new_plot()
    for name, level in zip(["first", "second", "third"], order):
        plot.line(X, level + 0.1 * X, name)
    found = texts(plot)
    for name, level, line in zip(["first", "second", "third"], order, plot.ax.lines):
        middle = plot.ax.transData.inverted().transform(
            found[name].get_window_extent().get_points().mean(axis=0)
        )
        assert abs(middle[1] - level - 0.1 * middle[0]) < 0.2 and to_hex(
            found[name].get_color()
        ) == to_hex(line.get_color())
    assert not plot.figure.legends


@pytest.mark.parametrize("name", style.STYLES)
def test_names_for_which_there_is_no_room_go_to_a_key(name):
    plot = new_plot(style=name)
    random = np.random.default_rng(1)
    names = [f"curve {letter}{letter}" for letter in "bcdefghjklmn"]
    for label in names:
        plot.line(X, random.normal(size=50).cumsum(), label)
    plot.line(X, np.nan, "missing")
    assert {*names, "missing (no value)"} <= set(texts(plot)) and lettering_faults(plot) == []


@pytest.mark.parametrize("name", style.STYLES)
def test_a_sketch_lists_each_name_that_it_cannot_place(name):
    sketch = Sketch("", (0, 30), (0, 1), style=name)
    names = [f"the part {letter * 3}" for letter in "bcdefghjklmn"]
    for text in names:
        sketch.name(15, 0.5, text)
    sketch.name(99, 0.5, "off the canvas")
    sketch.name(np.nan, 0.5, "of no point")
    written = " ".join(texts(sketch))
    assert all(text in written for text in names) and "no point" not in written
    assert "off the canvas" in written.partition("Not placed: ")[2]
    assert lettering_faults(sketch) == [] and lost_words(sketch)


def test_the_check_for_lost_names_sees_a_curves_and_a_sketchs(monkeypatch):
    plot, sketch = new_plot(), Sketch("", (0, 1), (0, 1))
    plot.line(X, X, "rising")
    sketch.name(0.5, 0.5, "wall")
    monkeypatch.setattr("convection_notebooks.figures.labels._Board.draw", lambda *_: [])
    plot.render(), sketch.render()
    assert (lost_words(plot), lost_words(sketch)) == (["rising"], ["wall"])


def test_the_check_of_lettering_sees_both_faults():
    sketch = Sketch("", (0, 2), (0, 1))
    sketch.labels({"one": (1, 0.5), "two": (1.01, 0.5), "at the very edge": (2, 0.2)})
    sketch.render()
    assert lettering_faults(sketch) == ["off the page: at the very edge", "one overlaps two"]


@pytest.mark.parametrize(
    "settings", [{}, {"xscale": "log", "yscale": "log"}], ids=["linear", "log"]
)
@pytest.mark.parametrize(
    "y", [np.nan, 5, -1 - X, 1e-9 * (1 + X), 1e9 + X, 10 ** (40 * X)], ids=range(6)
)
def test_awkward_numbers_and_text_are_drawn(y, settings):
    plot = Plot("From $5 to $6_", "Cost [$]", "y " * 60, "a $ and a \\", **settings)
    plot.line(X + 1, y, "$ each")
    plot.note(f"{plot.at('$ each', 1.5):.1f} here", 1.5, plot.at("$ each", 1.5))
    plot.note("no such curve", *plot.crossing("other", 0))
    assert (
        not any("nan" in text or "such" in text for text in texts(plot))
        and lettering_faults(plot) == []
    )


def test_a_note_reads_a_curve_and_finds_a_crossing():
    plot = new_plot()
    plot.line(X, 2 * X, "rising")
    plot.line(X, 1 - X, "falling")
    assert plot.at("rising", 0.3) == pytest.approx(0.6) and np.isnan(plot.at("rising", 2))
    assert plot.crossing("rising", "falling") == pytest.approx((1 / 3, 2 / 3))
    assert plot.crossing("falling", 0.25) == pytest.approx((0.75, 0.25))


def test_what_is_added_after_a_render_is_named_too():
    plot = new_plot()
    plot.line(X, X, "first")
    plot.render()
    plot.line(X, 300 * X, "second")
    assert {"first", "second", "300"} <= set(texts(plot)) and lettering_faults(plot) == []


def test_the_drawn_label_is_apart_from_the_columns_name():
    plot = Plot("", "Sh ÷ Sh_free [-]", "y [m]", ylabel="Height")
    plot.line(X, X, "curve")
    assert {"Height", r"Sh ÷ $\mathrm{Sh}_{\mathrm{free}}$"} <= set(texts(plot))
    assert plot.to_csv().decode().startswith("series,Sh ÷ Sh_free [-],y [m]")


@pytest.mark.parametrize(
    "text",
    ["a blade's tip", "20 °C and 5 m/s", "3 W/(m² K)", "Flux [W/m²]", "al_shammiri", "Re and Pr"],
)
def test_words_and_units_are_not_taken_for_symbols(text):
    assert typeset(text) == text


@pytest.mark.parametrize("name", style.STYLES)
def test_vector_files_hold_their_text_as_text_and_repeat(name):
    def render(file_type):
        plot = new_plot(style=name)
        plot.line(X, X, "findable")
        return plot.render(file_type)

    pdf = render("pdf")
    assert (
        b"/FontFile2" in pdf
        and b"/Type3" not in pdf
        and re.search(rb"<text[^>]*>findable<", render("svg"))
    )
    assert (
        render("pdf") == pdf and render("svg") == render("svg") and render("png") == render("png")
    )


def test_a_users_settings_change_no_file_and_stay_as_they_were(tmp_path):
    cells = code_cells("jets")
    start = [cell for cell in cells if {"parameters", "setup"} & {*cell["tags"]}]
    to_the_sketch = [*start, *(cell for cell in cells if '"sketch"' in cell["source"]), cells[-1]]
    run_cells(to_the_sketch, {"output_dir": tmp_path / "plain"})
    with mpl.rc_context(LOUD):
        before = dict(mpl.rcParams.copy())
        run_cells(to_the_sketch, {"output_dir": tmp_path / "loud"})
        assert dict(mpl.rcParams.copy()) == before
    assert Path("sketch.png") in snapshot(tmp_path / "loud") and snapshot(
        tmp_path / "loud"
    ) == snapshot(tmp_path / "plain")


def test_a_matplotlibrc_changes_no_picture_of_a_run(convect, short_notebook, tmp_path, monkeypatch):
    Path("cases.csv").write_text("speed\n10\n")
    command = ["run", "jets", "--cases", "cases.csv", "--format", "png,svg", "--out"]
    assert convect(*command, "plain")[0] == 0
    Path("matplotlibrc").write_text(
        "".join(f"{name}: {value}\n" for name, value in LOUD.items()) + "bad.key: 1\n"
    )
    monkeypatch.setenv("MATPLOTLIBRC", str(tmp_path))
    with mpl.rc_context(LOUD):
        assert convect(*command, "loud")[0] == 0
    plain, loud = (
        {path: data for path, data in snapshot(name).items() if path.suffix != ".ipynb"}
        for name in ("plain", "loud")
    )
    assert loud == plain and "bad.key" not in Path("loud/jets/1/jets.ipynb").read_text("utf-8")


def test_importing_lib_changes_no_setting_of_matplotlib(tmp_path):
    (tmp_path / "matplotlibrc").write_text("font.size: 30\n")
    code = "import matplotlib as m; was = repr(m.rcParams.copy()); import lib.notebook;"
    code += "assert repr(m.rcParams.copy()) == was and m.rcParams['font.size'] == 30"
    subprocess.run(
        [sys.executable, "-c", code],
        cwd=tmp_path,
        env=os.environ | {"MPLBACKEND": "agg"},
        check=True,
        timeout=DEADLINE,
    )


def test_reported_numbers_belong_to_the_papers_case_alone():
    assert Run(
        "tube", notebook_parameters("tube") | {"air_speed": "18 km/h", "model": "corrected"}
    ).is_papers_case()
    faster = Run("tube", notebook_parameters("tube") | {"air_speed": 6})
    assert not faster.is_papers_case() and faster.is_papers_case("air_speed")

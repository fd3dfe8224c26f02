"""A paper's figure by itself: from Python, from the command, and on a user's own axes."""

import io
import re

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, visible_texts
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from PIL import Image

from convection_notebooks import Plot, Sketch, paper_figure
from convection_notebooks.figures.right_to_left import without_tex
from lib import KEYS, InputError, NoEffectWarning, tube

STORED = sorted(ROOT.glob("figures/*/fig*.png"))


@pytest.fixture
def ax():
    return Figure().subplots()


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}-{path.stem[:5]}")
def test_each_has_the_numbers_of_the_stored_figure_and_is_neither_shown_nor_written(
    path, capfd, tmp_path, monkeypatch, ax
):
    monkeypatch.chdir(tmp_path)
    before = plt.get_fignums()
    figure = paper_figure(path.parent.name, int(path.name[3:5]))
    assert capfd.readouterr() == ("", "") and plt.get_fignums() == before
    assert not list(tmp_path.iterdir())
    if not path.with_suffix(".csv").exists():
        assert isinstance(figure, Sketch)
        return
    stored = pd.read_csv(path.with_suffix(".csv"))
    span = 1e-4 * np.ptp(stored.iloc[:, 2])
    pd.testing.assert_frame_equal(figure.to_frame(), stored, False, rtol=1e-4, atol=span)

    lines = figure.draw(ax)
    assert [line.get_label() for line in lines] == list(stored.series.unique())
    for line in lines:
        points = line.get_xydata()[np.isfinite(line.get_xydata()).all(axis=1)]
        own = stored[stored.series == line.get_label()].iloc[:, 1:]
        assert_allclose(points, own, rtol=1e-4, atol=span)
    for axis, heading in [("x", figure.x), ("y", figure.y)]:
        if heading.endswith("[K]"):  # an axis that states no kind would refuse
            assert figure.draw(ax, **{f"{axis}_unit": "degF"})


def test_parameters_are_read_as_in_the_notebook():
    points = paper_figure("tube", 7, water_temperature="20 degC").to_frame()
    assert "reported" not in set(points.series)
    speed, outlet = points.iloc[40, 1:]
    solved = tube.solve(model="published", water_temperature=293.15, air_speed=speed)
    assert outlet == pytest.approx(solved.outlet_temperature, abs=1e-5)


@pytest.mark.parametrize(
    ("number", "parameters", "words"),
    [
        (3, {}, "its figures are 6, 7, 8, 9, 10, 11, 12, 13"),
        (7.5, {}, "no Fig. 7.5"),
        (7, {"air_sped": 3}, "did you mean air_speed.*water_speed"),
        (7, {"pressure": "3 kg"}, "a pressure"),
        (7, {"water_temperature": 400}, "boil"),
    ],
)
def test_what_is_wrong_is_named_with_what_is_right(number, parameters, words):
    with pytest.raises(InputError, match=words):
        paper_figure("tube", number, **parameters)


def test_a_parameter_for_files_is_said_to_do_nothing(tmp_path):
    with pytest.warns(NoEffectWarning, match="output_dir"):
        paper_figure("plate", 3, output_dir=tmp_path / "out")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("key", "number", "units", "x_of", "y_of"),
    [
        ("tube", 7, ("km/h", "degC"), lambda x: 3.6 * x, lambda y: y - 273.15),
        ("tube", 12, ("degC", "degC"), lambda x: x - 273.15, lambda y: y),
        ("tube", 12, ("°F", "°F"), lambda x: 1.8 * x - 459.67, lambda y: 1.8 * y),
        ("tube", 11, ("%", "K"), lambda x: 100 * x, lambda y: y),
        ("pool", 2, ("mbar", "mm/day"), lambda x: 10 * x, lambda y: 24 * y),
        ("jets", 1, ("fraction", "-"), lambda x: x / 100, lambda y: y / 100),
        ("droplet", 1, ("min", "cm²"), lambda x: x / 60, lambda y: y / 100),
        ("plate", 11, ("ft", "kW/m2K"), lambda x: x / 0.3048, lambda y: y / 1000),
    ],
    ids=lambda value: str(value)[:16],
)
def test_units_convert_by_what_an_axis_holds(key, number, units, x_of, y_of, ax):
    plot = paper_figure(key, number)
    own, converted = plot.draw(ax)[0], plot.draw(ax, x_unit=units[0], y_unit=units[1])[0]
    assert_allclose(converted.get_xdata(), x_of(own.get_xdata()), atol=1e-9)
    assert_allclose(converted.get_ydata(), y_of(own.get_ydata()), atol=1e-9)
    assert ax.get_ylabel().endswith(f"[{units[1].replace('deg', '°')}]")


def test_a_unit_that_cannot_serve_is_refused_before_anything_is_drawn(ax):
    with pytest.raises(InputError, match=r"y_unit = 'kg' .*\(K, degC, degF\)"):
        paper_figure("tube", 7).draw(ax, x_unit="km/h", y_unit="kg")
    with pytest.raises(InputError, match="y_kind"):
        Plot("Mine", "x [m]", "Rise [K]").draw(ax, y_unit="degC")
    with pytest.raises(InputError, match="Figure"):
        paper_figure("tube", 7).draw(ax.figure)
    assert not ax.lines


def test_it_is_drawn_in_the_users_style_and_two_cases_differ():
    mine = {"axes.prop_cycle": mpl.cycler(color=list("rgbcmy")), "lines.linewidth": 4}
    with mpl.rc_context(mine):
        ax = Figure().subplots()
        first = paper_figure("tube", 7).draw(ax, label="a")
        second = paper_figure("tube", 7, water_speed=0.04).draw(ax, label="b", ls="--", lw=1)
        third = paper_figure("tube", 7).draw(ax, ls="--")
    assert [line.get_color() for line in first + second] == list("rgbcm")
    assert [line.get_linewidth() for line in first + second] == [4, 4, 4, 1, 1]
    assert [line.get_linestyle() for line in third] == ["--", "--", "None"]
    assert len({text.get_text() for text in ax.legend().texts}) == 8


def test_gaps_dots_error_bars_and_a_users_own_line_are_drawn_too(ax):
    plot = Plot("Mine", "x [m]", "y [m]")
    plot.line([1, 2, 3, 4], [1, 2, 3, 4], "ours", valid=[1, 1, 1, 0], regime=list("abbb"))
    plot.points([2], [3], "seen", yerr=0.5)
    plot.ax.plot([1, 2], [5, 6], label="added")
    solid, dotted, seen, added = plot.draw(ax, y_unit="cm")
    assert_allclose(solid.get_ydata(), [100, np.nan, 200, 300, np.nan])
    assert (dotted.get_linestyle(), dotted.get_color()) == (":", solid.get_color())
    assert_allclose(ax.collections[0].get_segments(), [[[2, 250], [2, 350]]])
    assert (seen.get_linestyle(), list(added.get_ydata())) == ("None", [500, 600])


@pytest.mark.parametrize(("number", "labels"), [(5, 3), (6, 1)])
def test_the_drops_curves_that_agree_are_labelled_once(number, labels):
    plot = paper_figure("droplet", number, model="corrected")
    plot.render()
    written = " ".join(text.get_text() for text in visible_texts(plot))
    assert "steady" not in written and written.count("the larger") == 1
    assert " ".join(plot.cautions()).count("agrees with") == labels
    assert plot.to_frame().series.str.contains("steady").any()
    assert not paper_figure("droplet", number).cautions()


@pytest.mark.parametrize("style", ["screen", "print"])
def test_no_persian_label_reaches_the_typesetter_that_would_turn_it_round(style):
    plot = paper_figure("tube", 7, figure_style=style)
    plot.title, plot.y = "اثر سرعت u", "دمای آب T_s [K]"
    plot.ax.set_xlabel(r"سرعت $u_\infty$ [m/s]")
    plot.ax.lines[0].set_label("ضریب h")
    plot.render()
    persian = [one.get_text() for one in visible_texts(plot) if re.search("[ا-ی]", one.get_text())]
    assert len(persian) == (4 if style == "screen" else 3) and "$" not in "".join(persian)
    assert "دمای آب Tₛ [K]" in persian
    assert all(without_tex(text) == text for text in persian)


@pytest.mark.parametrize("key", KEYS)
def test_the_list_has_the_papers_figures(key, convect):
    listed = re.findall(r"^Fig\. (\d+)\. \S", convect("list", key)[1], re.M)
    assert [*map(int, listed)] == [int(one.name[3:5]) for one in STORED if one.parent.name == key]


def test_the_command_writes_each_type_of_file(convect, tmp_path):
    assert convect("plot", "plate", "8", "--style", "print", "--dpi", "254")[:2] == (0, "")
    assert Image.open("plate_fig08.png").width in (899, 900)  # 90 mm
    for name, start in [("a.pdf", b"%PDF"), ("new/b.SVG", b"<?xml")]:
        assert convect("plot", "tube", "06", "-o", name)[0] == 0
        assert (tmp_path / name).read_bytes().startswith(start)
    status, _, said = convect("plot", "plate", "9", "-p", "speed", "144 km/h", "-o", "c.csv")
    assert status == 0 and "Outside the formula's range" in said
    stored = pd.read_csv(ROOT / "figures/plate/fig09_wall_shear_water.csv")
    assert_allclose(pd.read_csv("c.csv").iloc[:, 2], 4**1.5 * stored.iloc[:, 2], rtol=1e-5)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["seven"], "its figures are"),
        (["7", "-o", "a.docx"], ".png, .pdf, .svg or .csv"),
        (["6", "-o", "a.csv"], "schematic"),
        (["6", "--against", "mine.csv"], "schematic"),
        (["7", "--against", "mine.csv", "-o", "mine.csv"], "being read"),
        (["7", "--against", "none.csv", "-o", "a.png"], "cannot read"),
        (["7", "--style", "poster"], "screen"),
        (["7", "-p", "output_dir", "a"], "-o FILE"),
    ],
    ids=str,
)
def test_the_command_refuses_bad_input_and_writes_nothing(arguments, words, convect, tmp_path):
    (tmp_path / "mine.csv").write_text("5,330\n")
    status, _, said = convect("plot", "tube", *arguments)
    assert status == 2 and words in said
    assert [path.read_text() for path in tmp_path.iterdir()] == ["5,330\n"]


def test_the_examples_of_the_docs_work(convect, tmp_path):
    page = (ROOT / "docs/figures.md").read_text("utf-8").partition("## Reading one")[0]
    points, table = re.findall(r"```csv\n(.*?)```", page, re.S)
    (tmp_path / "points.csv").write_text(points)
    printed = convect("plot", "pool", "2", "--against", "points.csv")[1]
    pd.testing.assert_frame_equal(*map(pd.read_csv, map(io.StringIO, [printed, table])), atol=0.01)
    plt.imsave("scan.png", np.eye(4))
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.S)), names := {})
    assert len(names["ax"].lines) == 7 and (tmp_path / "fig7-fa.pdf").exists()
    plt.close("all")

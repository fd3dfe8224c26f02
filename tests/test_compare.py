"""Points read off a figure, and measurements beside it. All of them are invented."""

import io

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT
from numpy.testing import assert_allclose

from convection_notebooks import Plot, Run, paper_figure
from lib import InputError

ERRORS = ["mean_error [%]", "bias [%]", "largest_error [%]"]
# Our lines are 25 % above "low, slow" and 20 % below "high".
FORMS = {
    "ours": 'series,v [m/s],h [m]\n"low, slow",2,1.6\n"low, slow",5,4\nhigh,2,7.5\nhigh,4,15\n',
    "names last": 'x,y,curve\n2,1.6,"low, slow"\n5,4,"low, slow"\n2,7.5,high\n4,15,high\n',
    "with an index": ",series,x,y\n0,low,2,1.6\n1,low,5,4\n2,high,2,7.5\n3,high,4,15\n",
    "units": "series;v (km/h);h [cm]\nlow;7,2;160\nlow;18;400\nhigh;7,2;750\nhigh;14,4;1500\n",
    "row of units": "v,low,high\nkm/h,cm,mm\n7.2,160,7500\n14.4,,15000\n18,400,\n",
    "WebPlotDigitizer": "low,,high,\nX,Y,X,Y\n2,1.6,2,7.5\n5,4,4,15\n",
    "its names with commas": "low, slow,,high,\nX,Y,X,Y\n2,1.6,2,7.5\n5,4,4,15\n",
    "its names as numbers": "1,,2,\nX,Y,X,Y\n2,1.6,2,7.5\n5,4,4,15\n",
    "Engauge": "x,Curve1,Curve2\n2,1.6,7.5\n4,,15\n5,4,\n",
    "its curves in turn": "x,Curve1\n2,1.6\n5,4\n\nx,Curve2\n2,7.5\n4,15\n",
    "its relations": "x\tlow\tx\thigh\n2\t1.6\t2\t7.5\n5\t4\t4\t15\n",
    "for gnuplot": "# x, low\n2, 1.6\n5, 4\n\n\n# x, high\n2, 7.5\n4, 15\n\n\n",
    "with spaces": "# x low\n2 1.6\n5 4\n\n\n# x high\n2 7.5\n4 15\n",
    "no heading": "2,1.6\n5,4\n\n2,7.5\n4,15\n",
}  # fmt: skip


@pytest.fixture
def plot():
    plot, x = Plot("Two lines", "Speed [m/s]", "Height [m]"), np.linspace(0, 10, 6)
    plot.line(x, x, "low, slow")
    plot.line(x, 3 * x, "high")
    return plot


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "points.csv").write_text(text, "utf-8")
        return tmp_path / "points.csv"

    return save


def assert_both_are_found(table):
    assert list(table) == ["series", "curve", "points", *ERRORS]
    assert list(table.curve) == ["low, slow", "high"] and list(table.points) == [2, 2]
    assert_allclose(table[ERRORS], [[25, 25, 25], [20, -20, 20]])


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_known_errors(form, plot, saved):
    assert_both_are_found(plot.compare(saved(FORMS[form])))


@pytest.mark.parametrize(
    ("form", "options"),
    [
        ("ours", {}),
        ("WebPlotDigitizer", {}),
        ("WebPlotDigitizer", {"header": [0, 1]}),
        ("WebPlotDigitizer", {"header": 1}),
        ("Engauge", {"index_col": 0}),
        ("its relations", {"sep": "\t"}),
    ],
)
def test_a_frame_is_read_as_its_file_is(form, options, plot):
    assert_both_are_found(plot.compare(pd.read_csv(io.StringIO(FORMS[form]), **options)))


@pytest.mark.parametrize(
    "text",
    [
        "2, 1.6\n5, 4\n",
        "2; 1,6\n5; 4\n",
        "2 1.6\n5 4\n\n\n",
        "Height [m],Speed [m/s]\n1.6,2\n4,5\n",
    ],
)
def test_two_columns_go_with_the_nearest_curve(text, plot, saved):
    (row,) = plot.compare(saved(text)).values.tolist()
    assert row[1:] == pytest.approx(["low, slow", 2, 25, 25, 25])


@pytest.mark.parametrize("name", ["=1+1", "@a", "_low", r"$\bad{$", "US$ and CA$", "$"])
def test_any_name_is_drawn_and_saved_as_text(name, plot):
    assert list(plot.compare(pd.DataFrame({"x": [2, 4], name: [2, 5]})).series) == [name]
    plot.render()
    saved = pd.read_csv(io.BytesIO(plot.to_csv())).series.iloc[-1]
    assert saved[0].isalpha() and saved.replace(r"\$", "$").endswith(name)


def test_a_name_outranks_nearness_and_the_points_take_that_curves_colour(plot, saved, capsys):
    plot.ax.lines[1].set_color("red")
    for _ in range(2):
        table = plot.compare(saved("x,HIGH\n2,2\n4,4\n"))
    assert (table.curve[0], table["bias [%]"][0]) == ("high", pytest.approx(200))
    plot.render()
    assert [line.get_color() for line in plot.ax.lines[2:]] == ["red"]
    assert "taken as Speed [m/s]" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("key", "number", "name", "curve"),
    [
        ("pool", 3, "4 m/s", "4 m/s: n = 0.86"),
        ("pool", 3, "V = 4.0 m/s", "4 m/s: n = 0.86"),
        ("plate", 5, "Pr=1", "Pr = 1"),
        ("plate", 6, "f'", "f′, the velocity u/V"),
        ("droplet", 5, "40 um steady", "40 µm, steady Nu"),
    ],
)
@pytest.mark.filterwarnings("ignore:the points of")
def test_a_curve_may_be_named_as_people_would(key, number, name, curve):
    table = paper_figure(key, number).compare(pd.DataFrame({"x": [4.0], name: [1.0]}))
    assert table.curve[0] == curve


def test_points_beyond_the_curve_in_a_gap_or_near_zero_are_counted_apart(plot, saved):
    plot.ax.lines[0].set_ydata([0, 2, 4, np.nan, 8, 10])
    table = plot.compare(saved("x,low\n0.2,0.05\n1,0.8\n2,1.6\n3,2.4\n6,1\n11,1\n"))
    assert table.values.tolist()[0][2:] == pytest.approx([4, 25, 25, 25])
    notes = " ".join(table.attrs["notes"])
    assert "2 of 6 points are beyond" in notes and "1 of 6 points are too near zero" in notes
    assert "within 0.15 m" in notes


@pytest.mark.parametrize(
    ("key", "number", "points", "axis"),
    [
        ("tube", 7, "5,60\n10,62\n15,63\n", "y"),  # °C
        ("tube", 7, "5,140\n10,143\n15,145\n", "y"),  # °F
        ("tube", 7, "18,333\n36,335\n54,336\n", "x"),  # km/h
        ("pool", 2, "3000,0.5\n6000,1\n", "x"),  # Pa
        ("pool", 2, "3,0.00014\n6,0.00028\n", "y"),  # for each second
        ("jets", 1, "0.2,5\n0.6,17\n1,28\n", "x"),  # a fraction
    ],
)
def test_points_in_another_unit_get_a_warning(key, number, points, axis, saved):
    with pytest.warns(UserWarning, match=f"their {axis} may be in another unit"):
        paper_figure(key, number).compare(saved(points))


def test_degrees_are_those_of_a_temperature_or_of_a_rise(saved):
    for number, offset in [(9, 273.15), (12, 0)]:
        plot = paper_figure("tube", number)
        _, x, y = plot.to_frame().iloc[10]
        table = plot.compare(
            saved(f"x [degC],with mass transfer [°C]\n{x - 273.15},{y - offset}\n")
        )
        assert table["largest_error [%]"][0] < 1e-6


@pytest.mark.parametrize("path", sorted(ROOT.glob("figures/*/fig*.csv")), ids=lambda one: one.stem)
@pytest.mark.filterwarnings("error")
def test_a_figure_meets_its_own_csv(path):
    table = paper_figure(path.parent.name, int(path.name[3:5])).compare(path)
    assert list(table.series) == list(table.curve) and table["largest_error [%]"].max() < 0.1


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no points"),
        ("x,y\n", "no points"),
        ("1\n2\n", "no points"),
        ("x,y\n1,2\n3,abc\n", "row 3.*'abc'"),
        ("x,y\n1,2\nXXX,4\n5,6\n", "row 3.*'XXX'"),
        ("x,a,b\n#DIV/0!,2,3\n4,5,6\n", "row 2.*'#DIV/0!'"),
        ("series,x,y,note\na,1,2,seen\n", "just two columns"),
        ("x [kg],y\n1,2\n", "'x \\[kg\\]' is in kg, but a speed"),
        ("x,y [furlongs of]\n1,2\n", "not known"),
        ("1,5, 2,5\n2,5, 3,5\n", "decimal commas"),
        ("x a b\n1 2 3\n4 5\n7 8 9\n1 2 3\n4 5 6\n", "row 3"),
    ],
)
def test_a_table_that_is_not_plain_is_refused_and_nothing_is_drawn(text, words, plot, saved):
    with pytest.raises(InputError, match=words):
        plot.compare(saved(text))
    assert len(plot.ax.lines) == 2


def test_the_command_prints_the_table_alone_and_fails_if_nothing_is_compared(convect, saved):
    status, printed, said = convect("plot", "plate", "3", "--against", saved("2,0.5\n"))
    (bias,) = pd.read_csv(io.StringIO(printed))["bias [%]"]
    assert (status, bias) == (0, pytest.approx(25.95, abs=0.01))  # Howarth's f′(2) = 0.62977
    status, _, said = convect("plot", "plate", "3", "--against", saved("20,1\n"))
    assert status == 1 and "1 of 1 points are beyond" in said


@pytest.mark.parametrize("heading", ["measured_", ""])
def test_a_result_is_not_taken_for_an_input(heading, saved, convect):
    top = f"{heading}vapour_pressure_difference [kPa],measured_evaporation_rate [kg/m2/h]"
    table = saved(f"{top},air_speed\n3,0.5,0.9\n6,0.9,0.9\n9,4,2\n")
    with pytest.raises(InputError, match=r"cannot move the model.*--against"):
        Run("pool", {"measurements": table})
    assert "cannot move the model" in convect("eval", "pool", table)[2]
    _, _, said = convect("eval", "pool", table, "--column", "vapour_pressure_difference", "1")
    assert "--against" in said and "measured_vapour" not in said

    for rows in ("2.7,0.5,303\n8,1.4,318\n", "5.7,0.9,313\n5.9,1,313\n"):
        run = Run("pool", {"measurements": saved(f"{top},water_temperature\n{rows}")})
        assert "evaporation_rate" in run.measured


def test_a_model_column_is_said_to_be_unused(saved):
    table = saved("model,x,measured_wall_shear\ncorrected,0.1,0.3\nstrip,0.2,0.2\n")
    with pytest.warns(UserWarning, match="model column is not used"):
        paper_figure("plate", 8, measurements=table)


@pytest.mark.parametrize(
    ("heading", "cell", "kelvins"),
    [
        ("uncertainty", "0.9", 0.5),  # in the measured column's °F
        ("uncertainty_outlet_temperature [degC]", "±0.5", 0.5),
        ("measured_outlet_temperature_uncertainty [K]", "2", 2),
        ("Uncertainty (%)", "1", 3.3315),
    ],
)
def test_an_uncertainty_is_drawn(heading, cell, kelvins, saved):
    text = f"air_speed,measured_outlet_temperature [degF],{heading}\n5,140,{cell}\n6,141,\n"
    (bars,) = paper_figure("tube", 7, measurements=saved(text)).ax.collections
    assert_allclose(bars.get_segments()[0], [[5, 333.15 - kelvins], [5, 333.15 + kelvins]])


@pytest.mark.parametrize(
    "column", ["uncertainty\nlow", "uncertainty [kg]\n1", "speed uncertainty\n1"]
)
def test_an_uncertainty_that_cannot_be_read_costs_only_its_bars(column, saved):
    heading, cell = column.split("\n")
    table = saved(f"air_speed,measured_outlet_temperature,{heading}\n5,333,{cell}\n")
    with pytest.warns(UserWarning, match="is not drawn"):
        plot = paper_figure("tube", 7, measurements=table)
    assert "measured" in set(plot.to_frame().series) and not plot.ax.collections


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_curve_that_is_short_beside_another_is_not_suspected_of_another_unit():
    plot = Plot("Over four decades", "x [-]", "y [-]")
    plot.line([1, 10], [1, 2], "laminar")
    plot.line([10, 1e4], [2, 3], "turbulent")
    errors = plot.compare(pd.DataFrame({"x": [1, 5.5, 10], "laminar": [1, 1.5, 2]}))
    assert errors[ERRORS].to_numpy().max() == pytest.approx(0, abs=1e-9)

"""pandas in and out, and how a result shows itself."""

import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from conftest import DEADLINE, ROOT

import lib
from lib import KEYS, droplet, find_paper, fluids, plate, pool

DAYS = pd.date_range("2001-07-01", periods=3, name="day")


@pytest.mark.parametrize("key", KEYS)
def test_every_result_is_a_frame_with_units_and_shows_briefly(key):
    result = find_paper(key).solve()
    frame = result.to_frame()
    assert len(frame) == 1 and list(frame) == list(frame.attrs["units"]) == list(
        find_paper(key).fields
    )
    assert all(frame[name][0] == getattr(result, name) for name in frame)
    assert len(repr(result).splitlines()) <= 12
    page = result._repr_html_()
    assert all(f"<td>{unit.strip('-')}</td>" in page for unit in frame.attrs["units"].values())


def test_a_drops_history_is_a_frame_and_a_long_result_prints_short():
    history = droplet.solve().history
    assert history.to_frame().attrs["units"]["diameter"] == "m" and list(
        history.to_frame().time
    ) == list(history.time)
    assert (
        len(repr(history)) < 400
        and len(repr(pool.solve(air_speed=np.linspace(0.5, 5, 10**4)))) < 1200
    )


def test_series_keep_their_dates_and_fields_stay_arrays():
    speeds = pd.Series([1.0, 2, 3], DAYS)
    result = pool.solve(air_speed=speeds, air_temperature=290 + speeds, length=[1, 2, 3])
    assert type(result.evaporation_rate) is np.ndarray and result.to_frame().index.equals(DAYS)
    assert result == pool.solve(
        air_speed=[1, 2, 3], air_temperature=[291, 292, 293], length=[1, 2, 3]
    )
    grid = pool.solve(air_speed=speeds, length=[[1], [2]]).to_frame()
    assert grid.evaporation_rate[1, DAYS[2]] == pytest.approx(
        pool.solve(air_speed=3, length=2).evaporation_rate
    )
    assert droplet.solve(time=speeds / 1e3).to_frame().index.equals(DAYS)


@pytest.mark.parametrize("other", [DAYS[::-1], DAYS + pd.Timedelta("1D"), range(3), DAYS[:1]])
def test_series_with_different_indexes_are_not_paired(other):
    with pytest.raises(
        lib.InputError, match="air_speed and length are Series with different indexes"
    ):
        pool.solve(air_speed=pd.Series(1.0, DAYS), length=pd.Series(2.0, other))


def test_importing_and_solving_loads_no_pandas():
    code = (
        "import sys; from lib import pool; repr(pool.solve(dew_point='5 degC')); "
        "assert 'pandas' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True, timeout=DEADLINE)


@pytest.mark.parametrize("kind", [float, "Float64", object])
def test_evaluate_keeps_the_index_and_the_columns_and_a_gap_costs_one_row(kind, capsys):
    table = pd.DataFrame(
        {"wspd": pd.array([3.6, None, 18], kind), "regime": list("abc"), 7: 0}, DAYS[[2, 0, 0]]
    )
    before = table.copy()
    given = {"water_temperature": "30 degC", "air_temperature": 298.15, "relative_humidity": 0.5}
    frame = lib.evaluate("pool", table, {"air_speed [km/h]": "wspd"}, **given)
    expected = pool.solve(air_speed=[1, 5], water_temperature=303.15).evaporation_rate
    assert list(frame.evaporation_rate.iloc[[0, 2]]) == pytest.approx(
        expected
    ) and frame.index.equals(table.index)
    assert list(frame.in_range) == [True, False, True] and frame.note.iloc[1].startswith(
        "air_speed is"
    )
    assert (
        list(frame["regime (input)"]) == list("abc")
        and frame.attrs["units"]["water_loss"] == "kg/s"
    )
    assert "air_speed is read from 'wspd', in km/h" in capsys.readouterr().err
    pd.testing.assert_frame_equal(table, before)


def test_evaluate_reads_a_file_an_empty_frame_and_a_fluid_of_ones_own(tmp_path):
    (tmp_path / "in.csv").write_text("name,x [mm]\n007,10\n008,20\n")
    oil = fluids.Fluid(864, 2035, 0.0744, 0.14)
    frame = lib.evaluate("plate", tmp_path / "in.csv", fluid=oil)
    assert list(frame["name"]) == ["007", "008"] and list(frame["x [mm]"]) == [10, 20]
    assert list(frame.nusselt) == pytest.approx(plate.solve(fluid=oil, x=[0.01, 0.02]).nusselt)
    assert lib.evaluate("plate", pd.DataFrame({"x": []})).shape[0] == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"table": [1, 2]}, "DataFrame or the path"),
        ({"table": "nowhere.csv"}, "cannot read"),
        ({"columns": ["wspd"]}, "must be a dict"),
        ({"columns": {"air_sped": "wspd"}}, "did you mean air_speed"),
        ({"columns": {"air_speed": "wind"}}, "no columns are headed 'wind'"),
        ({}, 'columns={"A": "B"}'),
        ({"air_speed": 1, "lenght": 2}, "did you mean length"),
        (
            {"columns": {"air_speed": 1}, "dew_point": 280, "relative_humidity": 0.5},
            "give only one",
        ),
    ],
)
def test_evaluate_names_what_is_wrong(arguments, words):
    with pytest.raises(lib.InputError, match=re.escape(words)):
        lib.evaluate("pool", **{"table": pd.DataFrame({"wspd": [1.0]})} | arguments)


def test_the_examples_of_the_docs_run(monkeypatch, tmp_path):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("MPLBACKEND", "agg")
    year, epw, _, oil = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs" / "own-data.md").read_text("utf-8"), re.S
    )
    names = {}
    exec(year + oil, names)
    weather, litres = names["weather"], names["litres"]
    celsius, percent, wind = (weather.loc["2001-07", name] for name in weather)
    july = pool.solve(
        **names["pool"],
        air_temperature=celsius + 273.15,
        relative_humidity=percent / 100,
        air_speed=0.748 * wind,
    )
    assert len(year.splitlines()) < 10 and len(litres) == 12
    assert litres["2001-07-01"] == pytest.approx(50 * 3600 * july.evaporation_rate.sum(), rel=1e-3)

    monkeypatch.chdir(tmp_path)
    row = "2001,{},1,1,0,?9?9,18,9,85,101325," + "0," * 10 + "200,5" + ",99" * 13 + "\n"
    preamble = "LOCATION,Nowhere\n" + "COMMENTS\n" * 6 + "DATA PERIODS,1\n"
    (tmp_path / "site.epw").write_text(preamble + "".join(map(row.format, [2, 2, 10])))
    exec(epw, names)
    air = {"air_temperature": 291.15, "relative_humidity": 0.85, "air_speed": 5 * 0.748}
    hourly = 50 * 3600 * pool.solve(**names["pool"], **air).evaporation_rate
    assert names["litres"].to_dict() == pytest.approx({2: 2 * hourly, 10: hourly}, rel=1e-3)


def test_a_frame_with_its_inputs_has_a_column_in_si_for_each_array():
    speeds, celsius = np.array([[1], [2]]), ["30 degC", "40 degC", "50 degC"]
    result = pool.solve(air_speed=speeds, water_temperature=celsius, length=2)
    frame = result.to_frame(inputs=True)
    assert list(frame) == ["air_speed", "water_temperature", *result.to_frame()]
    assert frame.attrs["units"]["water_temperature"] == "K"
    for row in frame.itertuples():
        one = pool.solve(air_speed=row.air_speed, water_temperature=row.water_temperature, length=2)
        assert row.evaporation_rate == pytest.approx(one.evaporation_rate)
    oil = fluids.Fluid(864, 2035, np.array([0.05, 0.07]), 0.14)
    assert plate.solve(fluid=oil).to_frame(inputs=True).viscosity.tolist() == [0.05, 0.07]
    assert droplet.solve(time=[0, 1e-3]).to_frame(inputs=True).time.tolist() == [0, 1e-3]
    assert list(pool.solve().to_frame(inputs=True)) == list(pool.solve().to_frame())


def test_one_impossible_draw_points_to_evaluate_and_the_pages_monte_carlo_goes_on():
    for given in ({"relative_humidity": [0.9, 1.01]}, {"water_temperature": [300, 374]}):
        with pytest.raises(lib.InputError, match=r"lib\.evaluate goes on past such rows"):
            pool.solve(**given)
    with pytest.raises(lib.InputError, match=r"^(?!.*evaluate)"):
        pool.solve(relative_humidity=1.01)
    page, names = (ROOT / "docs/own-data.md").read_text("utf-8"), {}
    exec(re.findall(r"## Monte Carlo.*?```python\n(.*?)```", page, re.S)[0], names)
    humidity, results = names["draws"].relative_humidity, names["results"]
    assert (humidity > 1).any() and (results.evaporation_rate.isna() == (humidity > 1.05)).all()
    assert results.note[humidity > 1].all()

"""The three rules: what is read, what is said of assumed air, and what a stop offers."""

import io
import json
import re
from pathlib import Path

import pandas as pd
import pytest

import lib
from lib import jets, pool, tube

POOL = ["-p", "water_temperature", "28 degC", "-p", "model", "corrected"]
SHORT_NAMES = "when,T (degC),rh (%),wv (m/s),wd\n1 Jan,18,50,4.5,200\n2 Jan,19,49,12,NA\n"


def rates(**air):
    result = pool.solve(water_temperature=301.15, model="corrected", **air)
    return pytest.approx(result.evaporation_rate)


def columns(**headings):
    units = {"air_temperature": "degC", "relative_humidity": "%", "air_speed": "m/s"}
    flags = [("--column", f"{name} [{units[name]}]", str(one)) for name, one in headings.items()]
    return [word for flag in flags for word in flag]


@pytest.fixture
def evaluate(convect):
    def run(content, *flags, key="pool"):
        Path("in").write_text(content, "utf-8")
        status, out, said = convect("eval", key, "in", *(POOL if key == "pool" else ()), *flags)
        return status, pd.read_csv(io.StringIO(out)) if out else None, said

    return run


@pytest.mark.parametrize(
    "heading",
    [
        "Water Temp Out (°C)",
        "T_water_out [degC]",
        "Out Water Temp (°C)",
        "Air Temp Out (°C)",
        "Temp Out (°C)",
        "RH out (%)",
        "Exit air temperature (°C)",
        "T2 (°C)",
    ],
)
@pytest.mark.parametrize("inlet", ["water_temperature [degC]", "Water Temp In (°C)"])
def test_an_outlet_never_feeds_a_tubes_inlet(evaluate, heading, inlet):
    status, table, _ = evaluate(f"air_speed,{heading},{inlet}\n5,55,20\n", key="tube")
    expected = tube.solve(water_temperature=293.15).temperature_rise
    assert status == 0 and table.temperature_rise[0] == pytest.approx(expected)
    alone = evaluate(f"air_speed,{heading}\n5,55\n", key="tube")[1]
    assert alone.temperature_rise[0] == pytest.approx(tube.solve().temperature_rise)


@pytest.mark.parametrize("heading", ["Temp (°C)", "Water Temp 2 (°C)"])
def test_a_rigs_temperature_that_may_be_an_outlets_is_asked_about(evaluate, heading):
    assert evaluate(f"air_speed,{heading}\n5,55\n", key="tube")[0] == 2


def test_over_a_pool_out_is_outdoors(evaluate):
    table = evaluate("Temp Out (°C),Hum Out (%),Wind (m/s)\n20,60,2\n")[1]
    assert table.evaporation_rate[0] == rates(
        air_temperature=293.15, relative_humidity=0.6, air_speed=2
    )


@pytest.mark.parametrize(
    ("content", "flags", "assumed"),
    [
        (SHORT_NAMES, [], "air_speed = 0.9 m/s is"),
        (SHORT_NAMES.replace(",", ";").replace("4.5", "4,5"), [], "air_speed = 0.9 m/s is"),
        (
            SHORT_NAMES.replace("T (", "Air Temperature (").replace("rh", "Relative Humidity"),
            [],
            "air_speed = 0.9 m/s is",
        ),
        (
            "when,a,b,wv (m/s)\nx,18,50,4.5\ny,19,49,12\n",
            columns(relative_humidity="b"),
            "air_temperature = 25 °C and air_speed = 0.9 m/s are",
        ),
    ],
)
def test_air_that_is_assumed_beside_unused_numbers_is_warned_of_and_noted_on_each_row(
    evaluate, content, flags, assumed
):
    status, table, said = evaluate(content, *flags)
    warning = said.partition("\nWarning: ")[2]
    assert status == 0 and warning.startswith(assumed) and "when" not in warning
    assert re.search(r"4 'wv \(m/s\)': 4[.,]5 to 12\n", warning)
    assert all(f"{assumed} assumed" in note for note in table.note)
    given = ["-p", "air_speed", "0.9", "-p", "air_temperature", "298.15"]
    _, table, said = evaluate(content, *flags, *given)
    assert "Warning" not in said and table.note.isna().all()


@pytest.mark.parametrize("content", ["air_speed,run\n1,7\n", "Wspd (m/s),site\n1,Yazd\n"])
def test_our_own_names_or_no_unused_numbers_need_no_warning(evaluate, content):
    assert "Warning" not in evaluate(content)[2]


def test_a_stop_lists_the_unused_columns_and_chooses_no_column_and_no_unit(evaluate):
    content = "Min temperature (°C),Max wind gust (km/h),Humidity,rain,width\n"
    status, _, said = evaluate(content + "12,45,0.85,0,1\n11,54,0.7,2.5,1\n")
    assert status == 2 and re.findall(r"^  (\d) '(.*)': (\S+ to \S+)", said, re.M) == [
        ("1", "Min temperature (°C)", "11 to 12"),
        ("2", "Max wind gust (km/h)", "45 to 54"),
        ("3", "Humidity", "0.7 to 0.85"),
        ("4", "rain", "0 to 2.5"),
    ]
    assert re.findall("--column (.*?);", said) == ['"NAME [UNIT]" NUMBER'] and "%" not in said


@pytest.mark.parametrize(
    ("content", "flags", "words"),
    [
        (",".join(["wspd"] * 400) + "\n" + "1," * 399 + "1\n", [], "and 320 more"),
        (",".join(["air_speed [kg]"] * 40) + "\n1\n", [], "a speed"),
        ("a,b\n1,2\n", ["--column", "air_speed", "c"], "2 'b': 2"),
        ("title\n" * 200 + "air_speed\n1\n", [], "first 200 rows"),
        ("title\n" * 200 + "a\n1\n", ["--column", "air_speed", "a"], "first 200 rows"),
        ("\n" * 200 + "air_speed\n1\n", [], "first 200 rows"),
        ("u_wind,Dry bulb\n1,2\n", ["-p", "air_speed", 1, "-p", "air_temperature", 300], "is read"),
    ],
    ids=range(7),
)
def test_a_stop_is_short_and_has_a_reason(evaluate, content, flags, words):
    status, _, said = evaluate(content, *flags)
    assert status == 2 and words in said and len(said.splitlines()) <= 16
    assert not re.search(r"\(\)|: $", said, re.M)


@pytest.mark.parametrize(
    "content",
    [
        "0.5, 0.3\n1, 0.4\n",
        "0,5; 0,3\n1; 0,4\n",
        "0.5\t0.3\n1\t0.4\n",
        "0.5  0.3\n1  0.4\n",
        "5e-1\n1\n",
        "Curve A\n0.5,0.3\n1,0.4\n",
        "0.5,calm\n1,breezy\n",
        "x,y\n0.5,0.3\n1,0.4\n",
        "Curve A\nx,2020\n0.5,0.3\n1,0.4\n",
        "x   y\n--- ---\n0.5 0.3\n1   0.4\n=======\n",
        "x,y\n----------\n0.5,0.3\n1,0.4\n",
    ],
)
def test_a_column_by_its_number_gives_every_row_with_or_without_a_header(evaluate, content):
    status, table, _ = evaluate(content, *columns(air_speed=1))
    assert status == 0 and list(table.evaporation_rate) == rates(air_speed=[0.5, 1])


@pytest.mark.parametrize(("header", "heading"), [("0,1", 0), ("2020,2021", 2020)])
def test_headings_that_are_numbers_stay_headings(evaluate, header, heading):
    table = evaluate(f"{header}\n0.5,0.3\n1,0.4\n", *columns(air_speed=heading))[1]
    assert list(table.evaporation_rate) == rates(air_speed=[0.5, 1])


def test_a_row_of_gaps_is_no_rule(evaluate):
    assert len(evaluate("air_speed,width\n1,1\n---,---\n2,1\n")[1]) == 3


def test_a_pools_humidity_that_never_passes_one_per_cent_is_probably_a_fraction(evaluate):
    status, table, said = evaluate("relative_humidity [%]\n0.85\n1\n0\n")
    assert status == 0 and "\nWarning: relative_humidity" in said
    assert all("probably a fraction" in note for note in table.note)
    for cells, key in [("0.85\n1.1", "pool"), ("0\n0", "pool"), ("0.85\n1", "jets")]:
        assert "Warning" not in evaluate(f"relative_humidity [%]\n{cells}\n", key=key)[2]


def test_a_unit_may_be_in_tenths(evaluate):
    flags = [
        "--column",
        "air_temperature [0.1 degC]",
        "TG",
        "--column",
        "air_speed [0.1 m/s]",
        "FG",
    ]
    table = evaluate("TG,FG,pressure [0.1 hPa]\n-15,45,10050\n20 degC,5,10050\n", *flags)[1]
    assert list(table.evaporation_rate) == rates(
        air_temperature=[271.65, 293.15], air_speed=[4.5, 0.5], pressure=100500
    )
    with pytest.raises(lib.InputError):
        pool.solve(air_speed="45 0.1 m/s")


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("AirTC_Avg,RH,WS_ms_Avg\nDeg C,%,meters/second\n", [0, 1]),
        ("AirTC_Avg,RH,WS_ms_Avg\nDeg C,%,meters/second\nAvg,Smp,Avg\n", [0, 1, 2]),
        ("mast,mast,mast\nTemp,Hum,Wind\n°C,%,m/s\n", [0, 1, 2]),
        ("Air,Relative,Wind\nTemp (°C),Humidity (%),Speed (m/s)\n", [0, 1]),
        ("air_temperature [degC],relative_humidity,air_speed\n,%,\n", [0, 1]),
        ("AirTC_Avg,RH,WS_ms_Avg\nDeg C,%,meters/second\n", 0),
    ],
)
def test_a_frame_with_several_rows_of_headings_is_read_as_its_file_is(headings, rows):
    table = pd.read_csv(io.StringIO(headings + "18,85,5\n"), header=rows)
    frame = lib.evaluate("pool", table, water_temperature=301.15, model="corrected")
    assert frame.index.equals(table.index) and frame.evaporation_rate.iloc[-1] == rates(
        air_temperature=291.15, relative_humidity=0.85, air_speed=5
    )


def test_a_frames_assumed_air_is_warned_of_and_its_column_may_be_named_by_a_tuple(capsys):
    table = pd.DataFrame([[18, 85, 5]], columns=[["a", "RH (%)", "b"], ["x", "", "y"]])
    with pytest.warns(UserWarning, match="air_temperature = 25 °C is assumed"):
        frame = lib.evaluate("pool", table, {"air_speed": ("b", "y")})
    assert "is assumed" in frame.note[0] and "1 'a" in capsys.readouterr().err


@pytest.mark.slow
def test_run_takes_columns_for_each_table_and_repeats_them(convect, short_notebook):
    short_notebook("run.compare_with_measurements()")
    Path("rig.csv").write_text("v,Nu\n36,40\n")
    Path("plan.csv").write_text("name,D\nsmall,10\n")
    tables = ["-p", "measurements", "rig.csv", "--cases", "plan.csv"]
    flags = ["--column", "speed [km/h]", "v", "--column", "measured_nusselt", "Nu"]
    assert "--cases FILE" in convect("run", "jets", *flags)[2]
    assert "not a number" in convect("run", "jets", *tables, "--column", "speed", "1")[2]
    assert convect("run", "jets", *tables, *flags, "--column", "diameter [mm]", "D")[0] == 0
    Path("rig.csv").unlink(), Path("plan.csv").unlink()
    assert convect("run", "--from", "results/jets/run.json", "--out", "again")[0] == 0
    assert convect("run", "--from", "again/jets/small/run.json", "--out", "one")[0] == 0
    assert json.loads(Path("one/jets/run.json").read_text())["parameters"]["diameter"] == 0.01
    errors = pd.read_csv("one/jets/measurement_errors.csv")
    assert errors.bias[0] == pytest.approx(jets.solve(speed=10, diameter=0.01).nusselt - 40)

"""Tables as weather services and loggers write them. Each holds the same two invented hours."""

import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from lib import InputError, find_paper, pool
from lib.inputs import units

POOL = ["-p", "water_temperature", "28 degC", "-p", "length", "10", "-p", "model", "corrected"]
HOURS = {
    "air_temperature": [291.15, 302.15],
    "relative_humidity": [0.85, 0.36],
    "air_speed": [5, 2.5],
}
RATES = pool.solve(
    **HOURS, pressure=[100500, 100300], water_temperature=301.15, length=10, model="corrected"
)
ROWS = "18,85,5,1005\n29,36,2.5,1003\n"
EPW = (
    "LOCATION,Nowhere,,,,0,0,0,0,0\n"
    + "COMMENTS,wind speed (m/s)\n" * 6
    + "DATA PERIODS,1,1,Data,Sunday,1/1,12/31\n"
)
EPW_ROW = "2001,7,1,1,0,?9?9,{},9,{},{}," + "0," * 10 + "200,{}" + ",99" * 13 + "\n"
FILES = {
    "TMY3": '1,"A"\nDry-bulb source,Dew-point (C),Dry-bulb (C),RHum (%),Wspd (m/s),Pressure (mbar),'
    "Wdir (degrees)\n"
    "A,1,18,85,5,1005,9\nA,1,29,36,2.5,1003,9\n",
    "forecast": "latitude,elevation\n1,2\n\n"
    "temperature_2m (°C),relative_humidity_2m (%),wind_speed_10m (km/h),"
    "surface_pressure (hPa),wind_speed_100m (km/h),wind_gusts_10m (km/h),pressure_msl (hPa),"
    "apparent_temperature (°C)\n"
    "18,85,18,1005,40,50,1020,1\n29,36,9,1003,40,50,1020,1\n",
    "logger": '"TOA5","Pond"\n"AirTC_Avg","RH","WS_ms_Avg","BP_mbar_Avg","AirTC_Max"\n'
    '"Deg C","%","meters/second","mb","Deg C"\n"Avg","Smp","WVc","Avg","Max"\n'
    + ROWS.replace("\n", ",40\n"),
    "units after commas": 'Plot Title: 1\n"Temp, °C (LGR S/N: 1, SEN S/N: 2)","RH, % (LGR S/N: '
    '1)","Wind Speed, m/s",'
    '"Pressure, mbar"\n' + ROWS,
    "units in names": "temp_c,humidity_pct,wind_kph,pressure_mb\n18,85,18,1005\n29,36,9,1003\n",
    "a national service": "Temp (°C),Rel Hum (%),Wind Spd (km/h),Stn Press (kPa),Wind Chill\n"
    "18,85,18,100.5,\n29,36,9,100.3,\n",
    "US units": "Outdoor Temperature (°F);Humidity (%);Wind Speed (mph);Barometric Pressure (in "
    "Hg)\n"
    "64,4;85;11,18468;29,6776\n84,2;36;5,59234;29,6186\n",
    "a buoy": "#YY  WDIR WSPD GST   PRES  ATMP RH\n#yr  degT m/s  m/s    hPa  degC %\n"
    "2001 200  5.0 MM 1005.0  18.0 85\n2001 200  2.5 99.0 1003.0  29.0 36\n",
    "spaces": "# by hand\n# air_temperature [degC]  relative_humidity [%]   air_speed [m s-1] "
    "pressure "
    "(hPa)\n" + ROWS.replace(",", "   "),
    "tabs, and wide brackets": "Dry-bulb source\tDry-bulb （C）\tRHum ［%］\tWspd (m/s)\tPressure "
    "(mbar)\n"
    "A\t18\t85\t5\t1005\nA\t29\t36\t2.5\t1003\n",
    "heights first": "2m_temperature (K),RH_air [%],10m_wind_speed (m/s),P_atm [kPa]\n"
    "291.15,85,5,100.5\n302.15,36,2.5,100.3\n",
    "a bare and a plain temperature": "Temp (°C),Barometer (hPa),AirTC_1_Avg,Ch:2 - RH (%),"
    "WDSP (m/s),"
    "STP (mb)\n"
    "1,1020,18,85,5,1005\n# a visit\n1,1020,29,36,2.5,1003\nT: the temperature\n",
    "a hash": "# air_temperature [degC],relative_humidity [%],air_speed,pressure [hPa]\n" + ROWS,
    "units in cells": "Dry bulb,Humidity,Wind,Pressure\n18 °C,85 %,5 m/s,1005 mb\n"
    "29 °C,36 %,9 km/h,1003 mb\n",
    "EPW": EPW + EPW_ROW.format(18, 85, 100500, 5) + EPW_ROW.format(29, 36, 100300, 2.5),
}


@pytest.fixture
def evaluate(convect):
    def run(content, *flags, key="pool"):
        Path("in").write_bytes(content.encode() if isinstance(content, str) else content)
        status, out, said = convect("eval", key, "in", *(POOL if key == "pool" else ()), *flags)
        return status, pd.read_csv(io.StringIO(out)) if out else None, said

    return run


@pytest.mark.parametrize("name", FILES)
def test_each_gives_the_same_rates_and_says_how_it_was_read(evaluate, name):
    status, table, said = evaluate(FILES[name])
    assert status == 0 and list(table.evaporation_rate) == pytest.approx(
        RATES.evaporation_rate, rel=1e-5
    )
    assert all(
        re.search(f"^{name} is read from '.+', in ", said, re.M)
        for name in ("air_speed", "air_temperature")
    )
    assert re.findall(r"(\w+) = ", said.partition("Defaults taken")[2]) == [
        "wind_height",
        "width",
        "blend_exponent",
    ]


def test_the_winds_height_and_an_unused_humidity_are_remarked_on(evaluate):
    assert "The wind is at 10 m" in evaluate(FILES["forecast"])[2]
    _, table, said = evaluate(FILES["forecast"], "-p", "wind_height", "10")
    assert "The wind is at" not in said and all(table.evaporation_rate < RATES.evaporation_rate)
    assert "'Dew-point (C)' looks like dew_point, and is NOT used" in evaluate(FILES["TMY3"])[2]


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("wspd", "air_speed"),
        ("wind_gusts_10m (km/h)", "air_speed"),
        ("air_speed [furlongs]", "air_speed"),
        ("air_sped [m/s]", "air_speed"),
        ("Sea Level Pressure (hPa)", "pressure"),
        ("Temperature (°C)", "air_temperature"),
        ("temperature_2m_max (°C)", "air_temperature"),
        ("dew_point", "relative_humidity"),
    ],
)
def test_a_doubtful_column_stops_the_run_only_if_its_parameter_would_take_its_default(
    evaluate, heading, name
):
    content = f"width,{heading}\n1,12\n"
    status, _, said = evaluate(content)
    assert status == 2 and heading in said and "--column" in said
    status, _, said = evaluate(content, "-p", name, str(find_paper("pool").defaults[name]))
    assert status == 0 and f"{heading!r} looks like" in said


@pytest.mark.parametrize(
    "heading",
    ["u_wind [m/s]", "u10", "Specific humidity (g/kg)", "Box pressure in hPa", "Temp at mast [C]"],
)
def test_a_weather_file_is_never_half_read(evaluate, heading):
    other = "Wspd (m/s)" if "Temp" in heading else "Dry-bulb (C)"
    status, _, said = evaluate(f"{other},{heading}\n5,5\n")
    assert status == 2 and f"2 {heading!r}: 5 (heading not known)" in said


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("TC", 1), ("Tout [degC]", 30), ("SP (kPa)", 80), ("wind", "calm"), ("wall temp", 5)],
)
def test_a_laboratorys_labels_are_not_taken_for_weather(evaluate, heading, cell):
    status, table, _ = evaluate(f"air_speed,{heading}\n2,{cell}\n")
    assert (
        status == 0
        and table.evaporation_rate[0] == evaluate("air_speed\n2\n")[1].evaporation_rate[0]
    )


def test_no_unit_and_no_statistic_is_assumed(evaluate):
    assert "has no unit" in evaluate("Wind\n18 km/h\n18\n")[1].note[1]
    assert "not a mean" in evaluate("AirTC,RH\nDeg C,%\nMax,Smp\n18,50\n")[2]
    assert "says 10 m" in evaluate("WS10M (m/s)\n5\n", "-p", "wind_height", "2")[2]
    assert (
        evaluate("Speed,Speed\n1,2\n", "--column", "air_speed", "2")[1].reynolds[0]
        == evaluate("air_speed\n2\n")[1].reynolds[0]
    )


def test_a_format_that_is_no_unit_leaves_the_headings(evaluate):
    assert evaluate(workbook(["air_temperature [degC]"], [18], form='0.0"°"'))[0] == 0


def test_two_columns_for_one_parameter_are_not_chosen_between(evaluate):
    content = "Wspd (m/s),Wind speed (km/h)\n1,2\n"
    assert "one of 2 that are alike" in evaluate(content)[2]
    assert (
        "from 'Wind speed (km/h)', in km/h"
        in evaluate(content, "--column", "air_speed", "wind speed")[2]
    )


def test_weather_is_not_taken_for_a_jets_gas_unasked(evaluate):
    status, _, said = evaluate(FILES["TMY3"], key="jets")
    assert status == 2 and "no column is certain to be gas_temperature or speed" in said


@pytest.mark.parametrize(
    "row",
    [
        "99.9,85,5,1005",
        "-9900,85,5,1005",
        "18,999,5,1005",
        "18,85,99,1005",
        "18,85,5,9999",
        "M,85,5,1005",
        "18,NAN,5,1005",
        "18,85,,1005",
    ],
)
def test_a_gap_costs_its_own_row(evaluate, row):
    status, table, _ = evaluate(
        f"Dry-bulb (C),RHum (%),Wspd (m/s),Pressure (mbar)\n{row}\n{ROWS}18,99,5,999\n"
    )
    assert (
        status == 1
        and re.search("is missing|is empty", table.note[0])
        and table.evaporation_rate.isna().tolist() == [True, False, False, False]
    )


def test_a_gap_in_a_dew_point_or_between_spaces_is_not_filled_in_silence(evaluate):
    assert evaluate("dew_point [degC],air_speed\n,1\n12,1\n")[
        1
    ].evaporation_rate.isna().tolist() == [True, False]
    assert "spaces do not show" in evaluate("air_speed width\n1 2\n3\n")[1].note[1]


def test_a_dew_point_is_used_and_fog_is_taken_as_saturation(evaluate):
    _, table, _ = evaluate("air_temperature [degC],dew_point [degC]\n30,25\n10,10.2\n10,12\n")
    expected = pool.solve(
        water_temperature=301.15,
        length=10,
        model="corrected",
        air_temperature=[303.15, 283.15],
        relative_humidity=[0.7464, 1],
    )
    assert list(table.evaporation_rate[:2]) == pytest.approx(expected.evaporation_rate, rel=1e-3)
    assert "taken as saturation" in table.note[1] and "cannot be above" in table.note[2]
    _, table, _ = evaluate("relative_humidity [%]\n100\n105\n105.1\n")
    assert (
        table.evaporation_rate[0] == table.evaporation_rate[1]
        and table.in_range[1]
        and "taken as 100 %" in table.note[1]
    )
    assert "outside the allowed range" in table.note[2]


def test_an_older_tables_labels_still_pass(evaluate):
    status, table, said = evaluate("air_speed,width,wind_height\n1,2,low\n1,,high\n")
    assert (
        status == 0
        and "NOT used" in said
        and table.water_loss[0] / table.water_loss[1] == pytest.approx(2 / 1.5)
    )


def test_show_picks_results_and_their_units_and_no_file_is_one_case(convect):
    shown = ["evaporation_rate [mm/day]", "water_loss [L/h]", "heat_loss [kW]", "regime"]
    status, out, _ = convect(
        "eval", "pool", "-p", "air_speed", "2", *(word for one in shown for word in ("--show", one))
    )
    row, one = pd.read_csv(io.StringIO(out)).iloc[0], pool.solve(air_speed=2)
    assert status == 0 and list(row.index) == [*shown, "note"] and row.regime == one.regime
    assert list(row[:3]) == pytest.approx(
        [86400 * one.evaporation_rate, 3600 * one.water_loss, one.heat_loss / 1e3]
    )
    out = convect(
        "eval", "tube", "--show", "outlet_temperature [degF]", "--show", "temperature_rise [degF]"
    )[1]
    outlet, rise = pd.read_csv(io.StringIO(out)).iloc[0, :2]
    assert outlet - rise == pytest.approx(303 * 1.8 - 459.67)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--show", "evaporation"], "evaporation_rate"),
        (["--show", "heat_loss [m]"], "is in m"),
        (["--show", "regime [m]"], "not a number"),
        (["--column", "air_speed", "a"], "no FILE"),
        (["-p", "water_temperature", "400"], "boils"),
    ],
)
def test_a_bad_request_for_one_case_is_named(convect, flags, words):
    status, out, said = convect("eval", "pool", *flags)
    assert (status, out) == (2, "") and words in said


def workbook(*rows, form="General"):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for row in book.active.iter_rows(min_row=2):
        for cell in row:
            cell.number_format = form
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize(
    "form",
    [
        '0 "km/h"',
        '0.00" km/h"',
        r"0.0\ \k\m\/\h",
        'General" km/h"',
        '0 "km"/"h"',
        '"km/h" 0',
        r"0.00\ [$km/h]",
        '#,##0 "km/h";-#,##0 "km/h"',
    ],
)
def test_a_unit_in_a_cells_format_is_read(evaluate, form):
    _, table, _ = evaluate(workbook(["air_speed", "label"], [18, 3], form=form))
    assert (
        table.reynolds[0] == pytest.approx(evaluate("air_speed\n5\n")[1].reynolds[0])
        and table.label[0] == 3
    )


def test_a_formula_that_was_never_computed_is_called_one(evaluate):
    status, table, _ = evaluate(workbook(["air_speed", "width"], ["=B2*2", 1], [1, 1]))
    assert (
        status == 1
        and "formula that was never computed" in table.note[0]
        and table.evaporation_rate[1] > 0
    )


def test_empty_formatted_rows_are_never_parsed(evaluate):
    source, content = zipfile.ZipFile(io.BytesIO(workbook(["air_speed"], [1]))), io.BytesIO()
    # openpyxl would refuse this.
    tail = b'<row r="3"><c r="A3" s="0"/></row><row r="not a number"/></sheetData>'
    with zipfile.ZipFile(content, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b"</sheetData>", tail))
    assert len(evaluate(content.getvalue())[1]) == 1


@pytest.mark.parametrize(
    ("spellings", "si", "factor"),
    [  # NIST's factors
        ("mb|mbar|MBAR", "Pa", 100),
        ("mm Hg|mmHg", "Pa", 133.3224),
        ("in Hg|inHg", "Pa", 3386.389),
        ("psia|psi", "Pa", 6894.757),
        ("kg/cm2|kgf/cm²", "Pa", 98066.5),
        ("ms-1|ms⁻¹|m s^-1|m·s⁻¹", "m/s", 1),
        ("kmh-1|km h⁻¹|kph", "m/s", 1 / 3.6),
        ("fpm|ft/min", "m/s", 5.08e-3),
        ("kt|knots", "m/s", 0.5144444),
        ("mm/day|mm d-1|mmd-1|L/m2/day", "kg/(m² s)", 1 / 86400),
        ("kgm-2h-1|kg m⁻² h⁻¹|mm/h", "kg/(m² s)", 1 / 3600),
        ("W/m2C|Wm-2K-1|W/(m² °C)|W/m2-K|W m⁻² K⁻¹", "W/(m² K)", 1),
        ("Btu/h ft2 F|Btu/hr-ft2-°F|BTU/(h·ft²·°F)", "W/(m² K)", 5.678263),
        ("g/kg|g kg-1", "kg/kg", 1e-3),
    ],
)
def test_units_as_their_users_spell_them(spellings, si, factor):
    for unit in spellings.split("|"):
        assert units.conversion(unit, si) == (pytest.approx(factor, rel=1e-6), 0), unit


@pytest.mark.parametrize(
    ("unit", "words"),
    [("barg", "absolute"), ("psig", "absolute"), ("kPa(g)", "absolute"), ("Mbar", "mbar")],
)
def test_a_gauge_pressure_and_a_megabar_are_asked_about(unit, words):
    with pytest.raises(InputError, match=words):
        pool.solve(pressure=f"1 {unit}")


@pytest.mark.parametrize(
    "text",
    ["18, 36 km/h", "[18, 36] km/h", "[18,36] km/h", "18; 36 km/h", "5, 10", "18,0; 36,0 km/h"],
)
def test_a_list_may_have_one_unit_at_its_end(text):
    assert find_paper("pool").extras["air_speeds"].read("air_speeds", text) == [5, 10]
    assert pool.solve(air_speed=text) == pool.solve(air_speed=[5, 10])

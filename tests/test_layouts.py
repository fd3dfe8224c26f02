"""Tables that could mislead: decimal commas, preambles, scaled cells, and great size."""

import io
import tracemalloc
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from openpyxl.styles import PatternFill

import lib
from convection_notebooks.tables import packed, read_cases, sheet, workbook

POND = {"water_temperature": "28 degC", "length": 10, "model": "corrected"}
POINTS = {"water_temperature [degC]": "1", "measured_evaporation_rate [kg/m2/h]": "2"}
STATION = """Data;Hora UTC;PRESSAO (mB);TEMPERATURA DO AR (°C);UMIDADE (%);VENTO, VELOCIDADE (m/s)
2021/01/01;0000 UTC;1008,2;22,4;78;2,1
2021/01/01;0100 UTC;1008,6;21,9;84;1,4
"""


def read(content, mapped=None):
    content = content if isinstance(content, bytes) else content.encode()
    return read_cases(Path("table"), lib.find_paper("pool"), content=content, mapped=mapped)


def saved(rows, **formats):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell, form in formats.items():
        book.active[cell].number_format = form
    book.active["XFD2"].fill = PatternFill("solid", "FFFF00")
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "x,Curve1\n30,5,0,47\n35,5,0,71\n",
        "Fig. 2\nx, y\n30,5, 0,47\n35,5, 0,71\n",
        "a,b,c\n30,5,0,47,1,5e-3\n",
        "Tank,\nX,Y\n30,5,0,47\n",
    ],
)
def test_decimal_commas_between_commas_are_named_and_never_cut_short(text):
    try:
        assert all("decimal comma" in note for note in read(text, POINTS).notes)
    except lib.InputError as error:
        assert "decimal commas" in str(error)


@pytest.mark.parametrize(
    "text",
    [
        "Tank,May\n30.5,0.47,1,2\n",
        "Tank,\nX,Y\n30.5,0.47\n",
        "Tank,,Pond,\nX,Y,X,Y\n30.5,0.47,1,2\n",
        "0.9 m/s,,4 m/s,\nX,Y,X,Y\n30.5,0.47,1,2\n",
        "0.9 m/s\nx,y\n30.5,0.47\n",
        "Tank;\nx;y\n30,5;0,47\n",
        "ALTITUDE:;12,5\nt;e\n30,5;0,47\n",
    ],
)
def test_titles_and_a_digitisers_second_headings_are_no_rows(text):
    cases = read(text, POINTS)
    assert cases.arguments["water_temperature"] == pytest.approx([303.65])
    assert cases.measured["evaporation_rate"] == pytest.approx([0.47 / 3600])


@pytest.mark.parametrize(
    "preamble",
    [
        "REGIAO:;S\nESTACAO:;EXEMPLO\nALTITUDE:;12,5\n",
        "REGIAO:;S;;;;\nLATITUDE:;-15,78;;;;\nDATA DE FUNDACAO:;07/05/00;;;;\n\n",
        "Export\nAltitude;12,5\nCode;7\n",
        "Pressure:;1013\n",
    ],
)
def test_names_and_values_above_the_header_are_passed_over(preamble):
    names = ["pressure [hPa]", "air_temperature [degC]", "relative_humidity [%]", "air_speed"]
    cases = read(preamble + STATION, dict(zip(names, "3456")))
    assert cases.header[0] == "Data" and not any(cases.notes)
    assert [cases.arguments[name.split()[0]][0] for name in names] == pytest.approx(
        [100820, 295.55, 0.78, 2.1]
    )


@pytest.mark.parametrize("text", ["run A,1\nrun B,2\nsee,the,book\n", "A:,1\nB:,2\n"])
def test_labelled_rows_are_no_preamble(text):
    assert read(text, {"air_speed": "2"}).arguments["air_speed"][:2].tolist() == [1, 2]


@pytest.mark.parametrize(
    "heading",
    [
        "Vap Pres",
        "Vapor Pressure",
        "VapPress",
        "Sat. Vap. Pres",
        "Pressure of vapour",
        "Partial pressure",
    ],
)
def test_a_vapour_pressure_is_not_the_airs_and_stops_nothing(heading):
    text = f"{heading} (kPa),Air Temp (C),Rel Hum (%),Wind Speed (m/s)\n1.1,16.2,60,2.4\n"
    assert set(read(text).arguments) == {"air_temperature", "relative_humidity", "air_speed"}


@pytest.mark.parametrize(
    ("form", "metres"),
    [
        ('0.0," m"', 2.5),
        ('#,##0.0," km"', 2500),
        ('0.0000,,\\ "km"', 2.5),
        ('#,##0" m"', 2500),
        ('0,.0" m";0" m"', 2.5),
        ("0.0,", 2500),
    ],
)
def test_a_formats_commas_scale_a_cell_whose_unit_it_gives(form, metres):
    cases = read(saved([["length", "other"], [2500, 2500]], A2=form, B2=form))
    assert cases.arguments["length"] == [metres] and cases.rows[0][1] == 2500


def test_a_coloured_cell_in_the_last_column_does_not_widen_its_row():
    (visible,) = workbook.visible_sheets(saved([["length"], [2]]), 10**6)
    assert [*visible.rows()] == [["length"], [2]]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_packed_rows_give_what_lists_give(convect, monkeypatch, suffix):
    rows = [["site", "Air Temp (C)", "length", "depth"], ["007", 20.5, 2500, 1.5], ["آب", 21]]
    text = "\n".join(",".join(map(str, row)) for row in rows)
    path = Path(f"in.{suffix}")
    path.write_bytes(text.encode() if suffix == "csv" else saved(rows, C2='0,"m"', D2='0,"m"'))

    def outcomes():
        convect("eval", "pool", path, "-o", "out.xlsx")
        stored = [*openpyxl.load_workbook("out.xlsx").active.values]
        with pytest.warns(UserWarning, match="assumed"):
            frame = lib.evaluate("pool", path, **POND)
        return stored, frame.to_csv(), [*frame.dtypes], convect("eval", "pool", path)[:2]

    loose = outcomes()
    monkeypatch.setattr(packed, "LOOSE_CELLS", 0)
    assert outcomes() == loose and loose[0][1][:2] == ("007", 20.5)


def test_a_column_that_is_passed_through_costs_little_more_than_its_text(monkeypatch):
    monkeypatch.setattr(packed, "LOOSE_CELLS", 0)
    table = pd.DataFrame(1.25, range(6000), ["air_speed", *range(99)]).to_csv(index=False).encode()
    tracemalloc.start()
    cases = read(table)
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(cases.rows) == 6000 and held < 3 * len(table)  # lists take twelve times as much


def test_the_limit_on_cells_counts_every_row_at_the_widest(monkeypatch):
    monkeypatch.setattr(sheet, "MOST_CELLS", 6)
    assert len(read("air_speed,a,b,,,\n1\n2\n").rows) == 2
    with pytest.raises(lib.InputError, match="limit of 6 cells; split it"):
        read("air_speed,a,b\n1\n2\n3\n")

import csv
import datetime
import io
import tempfile
from functools import wraps
from pathlib import Path

import openpyxl
import pytest
from conftest import ROOT
from hypothesis import given
from hypothesis import strategies as st

from convection_notebooks.tables import read_cases, sheet
from lib import KEYS, InputError, droplet, find_paper, pool

POOL = find_paper("pool")
CLEAN = "site,water_temperature [degC],air_speed\nآب گرم,35.5,1.25\n007,28,0.5\n"
PERSIAN = str.maketrans("0123456789.", "۰۱۲۳۴۵۶۷۸۹٫")
ARABIC = str.maketrans("0123456789.", "٠١٢٣٤٥٦٧٨٩٫")


def read(content):
    return read_cases(Path("table"), POOL, content=content)


def workbook(rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


def evaluated(convect, content, *flags, key="pool"):
    Path("in.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    status, out, err = convect("eval", key, "in.csv", *flags)
    return status, list(csv.DictReader(io.StringIO(out, newline=""))), err


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(encoding)
            for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1256"]
        ),
        *(CLEAN.replace("\n", end).encode() for end in ["\r\n", "\r", "\n\n", "\n,,\n"]),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace(",", ";").replace(".", ",").encode(),
        ("Pool tests, June\nby the lab\n\n" + CLEAN).encode(),
        CLEAN.replace(" [degC],air_speed\n", ",air_speed\n,(°C),m/s\n").encode(),
        ("sep=;\n" + CLEAN.replace(",", ";")).encode(),
        CLEAN.replace("water_temperature [degC]", " Water Temperature (°C) ").encode("cp1256"),
        *(
            CLEAN.translate(digits).replace("007".translate(digits), "007").encode()
            for digits in (PERSIAN, ARABIC)
        ),
        workbook(
            [
                ["A title"],
                [],
                ["site", "WATER TEMPERATURE (°C)", "air_speed"],
                ["آب گرم", 35.5, 1.25],
                ["007", "28", 0.5],
            ]
        ),
    ],
)
def test_a_table_as_people_save_it_reads_like_a_clean_one(content):
    cases = read(content)
    assert {name: list(column) for name, column in cases.arguments.items()} == {
        "water_temperature": [308.65, 301.15],
        "air_speed": [1.25, 0.5],
    }
    assert [row[0] for row in cases.rows] == ["آب گرم", "007"]


def test_western_accents_are_not_taken_for_persian():
    assert read("site,air_speed\nCafé Müller,1\n".encode("cp1252")).rows[0][0] == "Café Müller"


def test_a_percent_cell_in_a_workbook_is_a_percentage_whatever_the_header_says():
    book = openpyxl.load_workbook(io.BytesIO(workbook([["relative_humidity [%]"], [0.6], [45]])))
    book.active["A2"].number_format = "0%"
    book.save(content := io.BytesIO())
    assert list(read(content.getvalue()).arguments["relative_humidity"]) == [0.6, 0.45]


def test_a_temperature_difference_in_celsius_takes_no_offset():
    cases = read_cases(
        Path("t"), find_paper("tube"), content=b"measured_temperature_rise [degC]\n5\n9 degF\n"
    )
    assert list(cases.measured["temperature_rise"]) == [5, 5]


def test_an_ambiguous_number_is_refused_or_its_reading_is_stated():
    assert "ambiguous" in read(b'pressure [hPa],length\n"1,013",2\n').notes[0]
    settled = read(b"pressure [bar];length\n1,013;2,5\n")
    assert settled.arguments["pressure"][0] == 101300 and "ambiguous" in settled.remarks[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"air_temprature,air_speed\n300,1\n", "did you mean air_temperature"),
        (b"air_temp,air_speed\n300,1\n", r"1 'air_temp': 300 \(no unit is given"),
        (b"air_temprature,air_speed\n30,1\n", "did you mean air_temperature"),
        (b"air_speed,measured_evaporation\n1,1\n", "measured_evaporation_rate"),
        (b"air_speed [m/s]\nkm/h\n1\n", "by the row below"),
        (b"air_speed [kg]\n1\n", "a speed"),
        (b"air_speed,Air Speed\n1,2\n", "two columns"),
        (b"a,b\n1,2\n", "no column"),
        (b"air_speed\n", "no row"),
        (b"", "empty"),
        (b'site,air_speed\n"open,1\nb,2\nc,3\n', "quote"),
        (b"PK\x03\x04 not a workbook", "damaged"),
        (b"\xd0\xcf\x11\xe0 old", "save it as xlsx"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_table_beyond_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(sheet, "MOST_ROWS", 10)
    assert len(read(b"length\n" + b"1\n" * 10).rows) == 10
    with pytest.raises(InputError, match="limit"):
        read(b"length\n" + b"1\n" * 11)


@given(
    st.lists(
        st.tuples(st.text(st.characters(categories=["L", "N", "P", "Zs"])), st.floats(0, 60)),
        min_size=1,
    ),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_whatever_a_csv_writer_saves_comes_back(rows, delimiter, encoding, line_end):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end).writerows(
        [("label", "air_speed"), *rows]
    )
    cases = read(text.getvalue().encode(encoding))
    assert list(zip([row[0] for row in cases.rows], cases.arguments["air_speed"])) == rows


@given(st.binary() | st.binary().map(b"air_speed,length\n".__add__))
def test_any_bytes_give_a_row_of_values_for_each_row_or_an_input_error(content):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "table").write_bytes(content)
        try:
            cases = read_cases(Path(folder, "table"), POOL)
        except InputError as error:
            assert "table" in str(error)
        else:
            assert {len(column) for column in cases.arguments.values()} == {len(cases.rows)}


def test_eval_computes_the_good_rows_and_keeps_the_bad_ones(convect):
    table = "id,water_temperature [degC],model\n"
    table += "a,30,corrected\nb,100,paper\nc,,paper\nd,20,paper\ne,x,carier\nf,35,carrier\n"
    status, rows, err = evaluated(convect, table, "-p", "air_speed", "7.2 km/h")
    assert status == 1 and "3 of 6 rows failed" in err
    assert "air_temperature = 298.15" in err and "air_speed =" not in err
    assert [row["id"] for row in rows] == list("abcdef")
    assert [bool(row["evaporation_rate"]) for row in rows] == [
        True,
        False,
        False,
        False,
        False,
        True,
    ]
    for row, reason in zip(rows[1:], ["boils", "empty", "no value", "did you mean carrier"]):
        assert reason in row["note"]
    expected = pool.solve(water_temperature=303.15, air_speed=2, model="corrected").evaporation_rate
    assert float(rows[0]["evaporation_rate"]) == pytest.approx(expected)


def test_eval_reports_error_and_bias(convect):
    rate = 3600 * pool.solve().evaporation_rate
    status, _, err = evaluated(
        convect, f"length,measured_evaporation_rate [kg/m2/h]\n1,{rate / 1.1}\n1,{rate / 0.7}\n1,\n"
    )
    assert (
        status == 0
        and "mean error 20.00 %" in err
        and "bias -10.00 %" in err
        and "2 of 3 rows" in err
    )


def test_text_stays_text_in_what_eval_writes(convect):
    labels = ["=1+1", "@SUM(A1)", "-cmd", "-5", "+1,5", "007", "۱۴۰۳/۰۱/۰۵"]
    table = workbook(
        [
            ["=note", "length", "day"],
            *([f"x{label}", 1, datetime.date(2024, 3, 1)] for label in labels),
        ]
    )
    assert evaluated(convect, table)[1][0]["day"] == "2024-03-01"
    table = "note;length\n" + "".join(f"{label};1\n" for label in labels)
    assert [row["note (input)"] for row in evaluated(convect, table)[1]] == [
        "'" + x for x in labels[:3]
    ] + labels[3:]
    evaluated(convect, table, "-o", "out.xlsx")
    cells = openpyxl.load_workbook("out.xlsx").active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(label, "s") for label in labels]


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("1.5|-20|0|1e-05", [1.5, -20, 0, 1e-5]),
        ("1,5|NA|1,013|", [1.5, "NA", 1.013, None]),
        ("۳۵٫۵|۲|0.30000000000000004|.5", None),  # two decimal marks
        ("۳۵٫۵|۲|۰|۱۰", [35.5, 2, 0, 10]),
        ("7|007|8|9", None),
        ("1|=1+1|2|3", None),
        ("1|+98|2|3", None),
        ("1|12E3|2|3", None),
        ("1|1234567890123456|2|3", None),
    ],
)
def test_a_workbook_has_numbers_where_the_whole_column_is_plainly_numbers(convect, typed, stored):
    table = "length;mine\n" + "".join(f"2;{cell}\n" for cell in typed.split("|"))
    evaluated(convect, table, "-o", "out.xlsx")
    lengths, mine = openpyxl.load_workbook("out.xlsx").active.iter_cols(1, 2, 2, values_only=True)
    assert lengths == (2,) * 4 and list(mine) == (stored or typed.split("|"))


def test_a_cell_that_excel_must_cut_is_counted(convect):
    table = f"length,text\n1,{'a' * 32767}\n1,{'b' * 32768}\n"
    assert "32,767 characters: 1." in evaluated(convect, table, "-o", "out.xlsx")[2]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["-o", "in.csv"], "being read"),
        (["-o", "out.txt"], ".csv or .xlsx"),
        (["-p", "lenght", "1"], "did you mean length"),
    ],
)
def test_eval_refuses_before_it_writes(convect, flags, message):
    status, rows, err = evaluated(convect, CLEAN, *flags)
    assert (status, rows) == (2, []) and message in err
    assert [path.name for path in Path().iterdir()] == ["in.csv"] and Path("in.csv").read_text(
        "utf-8"
    ) == CLEAN


@pytest.mark.parametrize(
    "key", [key for key in KEYS if (ROOT / f"docs/examples/{key}.csv").exists()]
)
def test_the_example_tables_evaluate_and_so_does_their_output(convect, key):
    status, rows, _ = evaluated(
        convect, (ROOT / "docs" / "examples" / f"{key}.csv").read_bytes(), key=key
    )
    assert status == 0
    assert convect("eval", key, "in.csv", "-o", "out.csv")[0] == 0
    again = evaluated(convect, Path("out.csv").read_bytes(), key=key)[1]
    headline = find_paper(key).headline
    assert [row[headline] for row in again] == [row[headline] for row in rows] != []


def test_rows_that_differ_only_in_time_solve_their_drop_once(convect, monkeypatch):
    paper, calls = find_paper("droplet"), []
    monkeypatch.setitem(
        vars(paper),
        "solve",
        wraps(droplet.solve)(lambda **given: calls.append(1) or droplet.solve(**given)),
    )
    table = "initial_diameter [um],time [us]\n" + "".join(
        f"{40 + row % 2 * 20},{row}\n" for row in range(2000)
    )
    status, rows, _ = evaluated(convect, table + "40,-1\n", key="droplet")
    assert status == 1 and "time" in rows[-1]["note"] and len(calls) == 2
    for row, size in [(0, 40e-6), (1998, 40e-6), (1999, 60e-6)]:
        alone = droplet.solve(initial_diameter=size, time=row * 1e-6)
        assert float(rows[row]["diameter"]) == pytest.approx(alone.diameter, rel=1e-9)

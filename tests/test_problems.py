"""A class's sheets: lists of students, files of problems, and the key, worked by hand."""

import csv
import html
import io
import re
from math import exp, log, pi, sqrt
from pathlib import Path

import openpyxl
import pytest
from conftest import ROOT, snapshot

from convection_notebooks import papers
from convection_notebooks.classroom.students import Student, read_students
from convection_notebooks.cli import _class
from lib import InputError, find_paper, pool

POND = """[[problem]]
text = "A pond is {length} long, in a wind of {air_speed}. How fast does it evaporate?"
ask = "evaporation_rate [kg/m2/h]"
[problem.given]
model = "corrected"
length = "10 m"
air_speed = { from = "1 m/s", to = "4 m/s", step = "0.1 m/s" }
"""
SPEEDS = '{ from = "1 m/s", to = "4 m/s", step = "0.1 m/s" }'


def kit(key, students, problems=None, seed=0):
    """The files, and the key's rows, each with the words of its problem on the student's sheet."""
    problems = problems or papers.FOLDER / key / "problems.toml"
    files = _class.sheets(find_paper(key), students, problems, seed)
    rows = list(csv.DictReader(io.StringIO(files["teacher/key.csv"].decode("utf-8-sig"))))
    for row in rows:
        page = files[f"students/sheets/{row['sheet']}"].decode()
        problem = page.split('<div class="whole">')[int(row["problem"])].partition("</div>")[0]
        row["printed"] = html.unescape(re.sub("<b>.*?</b>|<.*?>", "", problem))
    return files, rows


def many(count):
    return [Student(f"Student {number}") for number in range(count)]


def written(tmp_path, text, name="file"):
    (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return tmp_path / name


def numbers_in(printed):
    """Those that stand as words, up to the line for the answer."""
    text = re.sub(" × 10⁻(.)", lambda at: f"e-{'⁰¹²³⁴⁵⁶⁷⁸⁹'.index(at[1])}", printed)
    text = re.sub(r"eqs?\. \d+( to \d+)?", "", text.partition("Answer")[0])
    return [float(one) for one in re.findall(r"(?<= )\d+\.?\d*(?:e[-+]\d+)?", text)]


def turbulent_h(V, x, nu, k, Pr):
    Re = V * x / 100 / nu
    half = 0.0592 * Re**-0.2 / 2
    assert 5e5 < Re < 4.6e6  # where the handout's formula holds
    return Re * Pr * half / (1 + 12.7 * sqrt(half) * (Pr ** (2 / 3) - 1)) * k / (x / 100)


def round_jet(D, _v, H, r, Re, Pr, k):
    geometry = (1 - 1.1 / r) / (r + 0.1 * (H - 6))
    return geometry * 2 * sqrt(Re * (1 + 0.005 * Re**0.55)) * Pr**0.42 * k / (D / 1000)


def round_array(D, f, H, _v, Re, Pr, k):
    d = sqrt(f / 100)
    geometry = d * (1 - 2.2 * d) / (1 + 0.2 * (H - 6) * d) * (1 + (H * d / 0.6) ** 6) ** -0.05
    return geometry * Re ** (2 / 3) * Pr**0.42 * k / (D / 1000)


def kilopascals(celsius):
    T = celsius + 273.15
    return 100 * exp(65.832 - 8.2 * log(T) + 5.717e-3 * T - 7235.46 / T)


def fitted_sherwood(_V, _T, Gr, Re, Sc):
    z = log(Gr / Re**2)
    return (1.441 - 0.345 * z + 0.22 * z**2 - 0.037 * z**3) * 0.14 * (Gr * Sc) ** (1 / 3)


def rate_by_analogy(L, V, rho, nu, D, lighter_by, m_s, m_far):
    Gr, Re, Sc = 9.81 * lighter_by * L**3 / (rho * nu**2), V * L / nu, nu / D
    Sh = sqrt((0.14 * (Gr * Sc) ** (1 / 3)) ** 2 + (0.036 * Re**0.8 * Sc ** (1 / 3)) ** 2)
    return 3600 * Sh * rho * D / L * (m_s - m_far)


def water_rise(L, d_o, d_i, u_w, rho, c_p, q):
    watts = 1000 * q * pi * d_o / 1000 * L / 100
    return watts / (rho * u_w / 100 * pi * (d_i / 1000) ** 2 / 4 * c_p)


def cross_flow(_humidity, d, u, nu, k, Pr):
    Re = u * d / 1000 / nu
    core = 0.62 * sqrt(Re) * Pr ** (1 / 3) / (1 + (0.4 / Pr) ** (2 / 3)) ** 0.25
    return (0.3 + core * (1 + (Re / 282_000) ** (5 / 8)) ** 0.8) * k / (d / 1000)


# The handout's equations. The arguments are the sheet's numbers, in its order and its units.
BY_HAND = {
    "plate": [
        lambda V, x, rho, mu, slope: slope * rho * V**2 / sqrt(rho * V * x / 100 / mu),
        lambda T_s, T, V, x, nu, k, slope: slope * sqrt(V / (x / 100) / nu) * k * (T_s - T) / 1000,
        turbulent_h,
    ],
    "jets": [
        lambda T, p, phi: phi * 400 / 3 * exp(18.3036 - 3816.44 / (T - 46.13)) / (1000 * p),
        round_jet,
        round_array,
    ],
    "pool": [
        lambda T_s, T, phi: kilopascals(T_s) - phi / 100 * kilopascals(T),
        fitted_sherwood,
        rate_by_analogy,
    ],
    "tube": [
        water_rise,
        cross_flow,
        lambda _T, _u, c_p, N, h: N * c_p / h / (1 - exp(-N * c_p / h)),
    ],
    "droplet": [
        lambda d, u, T, p, R, mu: p * 1e5 / (R * T) * u * d * 1e-6 / mu,
        lambda d, _u, _T, t, K: sqrt(d**2 - 1000 * K * t),
        lambda d, alpha: (d / 2e6) ** 2 / (pi * alpha) * 1e6,
    ],
}


@pytest.mark.parametrize("key", BY_HAND)
def test_each_problem_worked_by_hand_from_its_sheet_meets_the_key_with_room_to_round(key):
    _, rows = kit(key, many(100))
    assert len(rows) == 100 * len(BY_HAND[key])
    for row in rows:
        worked = BY_HAND[key][int(row["problem"]) - 1](*numbers_in(row["printed"]))
        room = float(row["tolerance"]) / 2
        assert worked == pytest.approx(float(row["answer"]), rel=room), row["printed"]
    for number in "123":
        assert len({row["answer"] for row in rows if row["problem"] == number}) > 35


def test_the_key_is_solve_at_the_printed_numbers_and_no_sheet_holds_it(tmp_path):
    files, rows = kit("pool", many(20), written(tmp_path, POND))
    for row in rows:
        length, speed = numbers_in(row["printed"])
        rate = 3600 * pool.solve(model="corrected", length=length, air_speed=speed).evaporation_rate
        assert float(row["answer"]) == pytest.approx(rate, rel=1e-4)
        assert (row["unit"], row["tolerance"]) == ("kg/m2/h", "0.02")
        assert row["air_speed"] == f"{speed:.1f} m/s" and "model = corrected" in row["printed"]
        assert row["answer"].encode() not in files[f"students/sheets/{row['sheet']}"]


def test_a_seed_repeats_and_a_late_student_changes_nobody_elses_sheet():
    before, _ = kit("plate", many(5))
    after, _ = kit("plate", [Student("A late one"), *reversed(many(5))])
    other, _ = kit("plate", many(5), seed=1)
    sheets = [name for name in before if name.startswith("students/")]
    assert len(sheets) == 5 and all(before[name] == after[name] != other[name] for name in sheets)


def test_a_case_that_is_impossible_or_out_of_range_is_drawn_again(tmp_path):
    text = '[[problem]]\ntext = "{speed}"\nask = "nusselt"\ngiven.fluid = "water"\n'
    text += "given.speed = { from = -1, to = 10, step = 0.1 }"
    _, rows = kit("plate", many(40), written(tmp_path, text))
    speeds = {numbers_in(row["printed"])[0] for row in rows}
    assert len(speeds) > 5 and min(speeds) > 0 and max(speeds) * 0.5 / 9.454e-7 < 5e5


@pytest.mark.parametrize(
    ("name", "span", "printed"),
    [
        ("air_speed", "from = 0.1, to = 0.3, step = 0.1", "0.1 m/s|0.2 m/s|0.3 m/s"),
        ("air_speed", 'from = "9 km/h", to = "5 m/s", step = "2.5 m/s"', "9 km/h|18 km/h"),
        ("air_speed", 'from = "۱ m/s", to = "2,2 m/s", step = "1 m/s"', "1 m/s|2 m/s"),
        ("water_temperature", 'from = "86 degF", to = "35 degC", step = "5 K"', "86 °F|95 °F"),
        ("water_temperature", 'from = "30 degC", to = "31 degC", step = "1 degC"', "30 °C|31 °C"),
    ],
)
def test_a_range_holds_both_its_ends_in_the_unit_of_its_start(tmp_path, name, span, printed):
    text = POND.replace(f"air_speed = {SPEEDS}", f"{name} = {{ {span} }}").replace("{air_s", "")
    _, rows = kit("pool", many(40), written(tmp_path, "\ufeff" + text.replace("\n", "\r\n")))
    assert {row[name] for row in rows} == set(printed.split("|"))


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ('"10 m"', '"10 m', 6, "not TOML"),
        ('"10 m"', '"10 kg"', 6, "kg"),
        ('"10 m"', '"-10 m"', 6, "outside the allowed range"),
        ('"10 m"', "[1, 2]", 6, "one number"),
        ("length =", "lenght =", 6, "did you mean length"),
        ("corrected", "corected", 5, "did you mean corrected"),
        ("{length}", "{width}", 2, "{width}"),
        ("{length}", "{length.__class__}", 2, "not in given"),
        ("evaporation_rate", "evaporation", 3, "not a result"),
        ("kg/m2/h", "kPa", 3, "kPa"),
        ("ask =", "asks =", 3, "did you mean ask"),
        ("ask =", "# ask =", 1, "needs a text and an ask"),
        ("ask =", "tolerance = 2\nask =", 3, "tolerance"),
        ("ask =", "tolerance = 2.0\nask =", 3, "between 0 and 1"),
        ("ask =", 'show = ["evaporation_rate [mm/day]"]\nask =', 3, "would print the answer"),
        ("ask =", 'show = "reynolds"\nask =', 3, "list"),
        ('"0.1 m/s"', '"0 m/s"', 7, "step above 0"),
        ('"0.1 m/s"', '"1e-9 m/s"', 7, "at most"),
        ('"0.1 m/s"', "0.1", 7, "a unit on each"),
        ('"4 m/s"', '"0.5 m/s"', 7, "must rise"),
        ('"4 m/s"', '"1e999 m/s"', 7, "must rise"),
        ('"4 m/s"', '"fast"', 7, "not a number"),
        (', step = "0.1 m/s"', "", 7, "from, to and step"),
        (SPEEDS, "{ from = 70, to = 80, step = 1 }", 1, "none of 1000 draws.*outside"),
        ('model = "corrected"', 'model = "paper"\nwater_temperature = 280', 1, "none of"),
        ('model = "corrected"', "blend_exponent = 3", 1, "no effect"),
        (POND, "[[problems]]", 1, r"\[\[problem\]\]"),
    ],
)
def test_a_bad_problem_is_refused_by_its_line(tmp_path, old, new, line, words):
    path = written(tmp_path, POND + POND.replace(old, new))
    with pytest.raises(InputError, match=rf"line {7 + line}\b") as error:
        kit("pool", many(1), path)
    assert re.search(words, str(error.value), re.I)


def workbook(*rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Ann Lee\n\n  Bo   Ek \r\n", ["Ann Lee", "Bo Ek"]),
        ("Student 1\nStudent 2\nStudent 3", ["Student 1", "Student 2", "Student 3"]),
        ("1. Ann Lee\n2) Bo Ek\n۳- علی", ["Ann Lee", "Bo Ek", "علی"]),
        ("Lee, Ann\nBo Ek\nEk, Bo, Jr.\n", ["Lee, Ann", "Bo Ek", "Ek, Bo, Jr."]),
        ("Heat transfer\nName\nLee, Ann\nBo Ek", ["Lee, Ann", "Bo Ek"]),
        ("Group 2, spring, A\nNo.;First name;Surname;Mail\n1;Ann;Lee;a@b", ["Ann Lee"]),
        ('Student ID,Student\n4012,"Lee, Ann"\n4013,Bo Ek', ["Lee, Ann|4012", "Bo Ek|4013"]),
        ("Full name,First name,Last name\nAnn Lee,Ann,Lee", ["Ann Lee"]),
        ("1\t4012\tAnn Lee\n2\t4013\tBo Ek", ["Ann Lee|4012", "Bo Ek|4013"]),
        ("ردیف،نام،نام خانوادگی،شماره دانشجویی\n۱،علی،رضایی،۴۰۱۲", ["علی رضایی|۴۰۱۲"]),
        ("سارا محمد\nحسن نوروز".encode("cp1256"), ["سارا محمد", "حسن نوروز"]),
        ("姓名\n王伟\nकविता".encode("utf-16"), ["王伟", "कविता"]),
        ("Jose\u0301\n".encode("utf-8-sig"), ["José"]),
        (workbook(["Class 3"], [], ["ID", "Name"], [4012, "Ann Lee"]), ["Ann Lee|4012"]),
    ],
    ids=range(14),
)
def test_a_list_is_read_as_a_lecturer_has_it(tmp_path, content, expected):
    found = read_students(written(tmp_path, content))
    assert [f"{one.name}|{one.number}".strip("|") for one in found] == expected


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "names no student"),
        ("name\n", "names no student"),
        ("name,id\nAnn,1\n\n,2", "line 4 has no name"),
        ("name,id\nLee, Ann,1", "line 2 has more cells"),
        ("Ann\n12.5\n", "line 2 has no name"),
        ("Ann\n" + 300 * "x", "line 2 has no name"),
        ('Ann\n"Bo\nCy\nDi', "line 2.* quote"),
        ("Isim,Numara\nAnn,4012", 'line 1: .* call one "name"'),
        (b"\x89PNG\r\n\x1a\n\0\0" + 40 * b"x", "not a table"),
    ],
    ids=range(9),
)
def test_a_bad_list_is_refused_by_its_line(tmp_path, content, words):
    with pytest.raises(InputError, match=words):
        read_students(written(tmp_path, content))


def test_names_stay_text_and_namesakes_each_get_a_sheet(tmp_path):
    names = ["Ann", "Ann", "ANN", "<script>x</script>", "=cmd()", "../../up", "CON", "{{ a }}"]
    files, rows = kit("plate", read_students(written(tmp_path, "\n".join([*names, 150 * "王"]))))
    sheets = [Path(name) for name in files if name.startswith("students/")]
    assert len({path.name.lower() for path in sheets}) == 9
    for path in sheets:
        assert path.parent == Path("students/sheets") and len(path.name.encode()) < 200
        assert re.fullmatch(r"\w[\w-]*\.html", path.name)
    assert [row["student"] for row in rows[:24:3]] == [one.replace("=", "'=") for one in names]
    assert len({row["printed"] for row in rows[:6]}) == 6
    page = files["teacher/sheets.html"].decode()
    assert "<script" not in page and all(html.escape(name) in page for name in names)


@pytest.mark.parametrize("flag", ["--students", "--problems"])
@pytest.mark.parametrize("content", [None, b"name,id\n,\xff1"])
def test_a_bad_file_leaves_the_earlier_kit_whole(convect, monkeypatch, tmp_path, flag, content):
    monkeypatch.setattr(_class, "execute", lambda *_: None)
    monkeypatch.setattr(_class, "lesson", lambda *_: {})
    assert convect("class", "pool", "--students", written(tmp_path, "Ann\nBo", "list"))[0] == 0
    before = snapshot("class")
    status, _, err = convect("class", "pool", flag, written(tmp_path, content) if content else "no")
    assert status == 2 and ("line 2" if content else "cannot read no") in err
    assert snapshot("class") == before and len(before) == 5


def test_the_problem_in_the_docs_is_drawn(tmp_path):
    (text,) = re.findall("(?s)```toml\n(.*?)```", (ROOT / "docs/classroom.md").read_text("utf-8"))
    _, (row,) = kit("pool", many(1), written(tmp_path, text))
    assert "Reynolds number = " in row["printed"] and float(row["answer"]) > 0

"""Each notebook as a lesson: its shape, the model that the reader builds, and the exercises'
checks.
"""

import ast
import re

import numpy as np
import pint
import pytest
from conftest import ROOT
from notebook_cells import cells, code, draw_numbers_only, is_folded, said, shown, tags

from convection_notebooks import Run, meet
from convection_notebooks.notebook.exercises import Answer, _answers, answer_to
from convection_notebooks.runs.notebooks import tagged_sources
from lib import KEYS
from lib.inputs import InputError

each_notebook = pytest.mark.parametrize("key", KEYS)
UNITS = pint.UnitRegistry()
SECTIONS = [
    "Parameters",
    "The paper's figures",
    "Explore",
    "Building the model",
    "Exercises",
    "The paper's claims",
    "Misprints and other readings",
    "Beyond the paper",
    "Which model to use",
    "Symbols",
    "Sources",
]
# A constant of the physics in the reader's model, and another value for it.
CHANGED_CONSTANTS = {
    "plate": (12.7, 9.0),
    "jets": (0.42, 0.33),
    "pool": (0.14, 0.15),
    "tube": (0.281, 0.35),
    "droplet": (0.6, 0.5),
}
# Other inputs, which the reader's model must follow.
OTHER_CONDITIONS = [
    ("jets", {"T_g": 450.0, "T_s": 350.0}),
    ("plate", {"coolant": "water"}),
    ("plate", {"L": 0.2}),
    ("pool", {"V": 4.0, "L": 1.5, "P": 80e3}),
    ("tube", {"T_a": 350}),
    ("tube", {"T_in": 303, "u_w": 0.3}),
    ("droplet", {"FUEL": "water"}),
]


def prose(key):
    return "\n\n".join(cell.source for cell in cells(key) if cell.cell_type == "markdown")


def figures(cell):
    return [out.metadata.figure for out in cell.get("outputs", ()) if "figure" in out.metadata]


def with_constant(source, old, new):
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and node.value == old:
            node.value = new
    return ast.unparse(tree)


def with_inputs(source, inputs):
    """Each statement that sets one of these names is followed by one that sets it again."""
    lines = []
    for statement in ast.parse(source).body:
        targets = [one for target in getattr(statement, "targets", ()) for one in ast.walk(target)]
        names = [one.id for one in targets if isinstance(one, ast.Name) and one.id in inputs]
        lines += [ast.unparse(statement), *(f"{name} = {inputs[name]!r}" for name in names)]
    return "\n".join(lines)


def work_through(key, monkeypatch, edit=str):
    """Run the parameters and the building of the model, with an `edit` of each visible cell.

    Gives the names, and for each meeting with `solve`, whether the two agreed.
    """
    draw_numbers_only(monkeypatch)
    names, agreed = {}, []

    def meet_and_keep(pairs, within):
        meet(pairs, within)
        agreed.append(
            all(a == pytest.approx(b, rel=within, nan_ok=True) for a, b in pairs.values())
        )

    shown("\n".join(tagged_sources(key, "parameters", "setup", "definitions")), names)
    names["meet"] = meet_and_keep
    for cell in code(key, 4):
        shown(cell.source if is_folded(cell) else edit(cell.source), names)
    return names, agreed


@each_notebook
def test_it_opens_on_an_answer_and_on_links_to_its_sections(key):
    headings = re.findall(r"^## (.*)", prose(key), re.M)
    assert headings == [f"{number}. {name}" for number, name in enumerate(SECTIONS, 1)]
    top = prose(key).partition("\n## ")[0]
    assert re.findall(r"\]\(#(.*?)\)", top) == [heading.replace(" ", "-") for heading in headings]
    assert re.findall(r"\*\*The (question|answer)\.\*\* \S", cells(key)[0].source) == [
        "question",
        "answer",
    ]


def test_links_to_the_docs_lead_somewhere():
    links = re.findall(r"\]\(\.\./(docs/[^)#]+)#?([^)]*)\)", "\n".join(map(prose, KEYS)))
    assert links
    for page, anchor in links:
        headings = re.findall(r"^#+ (.*)", (ROOT / page).read_text("utf-8"), re.M)
        assert not anchor or anchor in headings, page  # one word in lower case suits every viewer


@each_notebook
def test_the_papers_figures_come_first_from_visible_cells_each_under_a_heading(key):
    words, heading, before_each = 0, "", []
    for cell in cells(key):
        words += len(cell.source.split())
        if cell.cell_type == "markdown":
            heading = " ".join([heading, *re.findall(r"^#+ .*", cell.source, re.M)])
        for name in figures(cell):
            if name.startswith("fig"):
                assert f"Fig. {int(name[3:5])}." in heading, name
                is_a_schematic = "schematics." in cell.source  # it stands where the lesson needs it
                assert (cell in code(key, 2) or is_a_schematic) and not is_folded(cell), name
                before_each.append(words)
            heading = ""
    assert before_each[0] <= 800


@each_notebook
def test_the_model_ends_in_a_figure_of_plain_matplotlib(key):
    last = code(key, 4)[-1]
    assert "plt.subplots(" in last.source and figures(last) and not is_folded(last)
    assert not re.search(rf"Plot\(|base\.|\b{key}\.solve", last.source)


@each_notebook
def test_the_explore_cell_needs_only_the_parameters(key, monkeypatch):
    draw_numbers_only(monkeypatch)
    source = "\n".join(tagged_sources(key, "parameters", "setup", "explore"))
    assert any("image/png" in data for data in shown(source, {}))


@each_notebook
def test_cells_are_short_and_only_plumbing_and_solutions_are_folded(key):
    for cell in code(key):
        assert len(cell.source.splitlines()) <= 30, cell.source
        assert is_folded(cell) == bool(tags(cell) & {"plumbing", "solution"})


@each_notebook
def test_every_cell_says_whether_it_is_in_the_lecture(key):
    for cell in cells(key):
        assert cell.metadata.get("slideshow", {}).get("slide_type"), cell.source
    solutions = [cell for cell in code(key) if "solution" in tags(cell)]
    assert {cell.metadata.slideshow.slide_type for cell in solutions} <= {"skip"}


@pytest.mark.parametrize("key", CHANGED_CONSTANTS)
def test_the_readers_model_meets_solve_and_a_changed_constant_shows(key, monkeypatch):
    _, agreed = work_through(key, monkeypatch)
    assert agreed and all(agreed)
    _, agreed = work_through(
        key, monkeypatch, lambda source: with_constant(source, *CHANGED_CONSTANTS[key])
    )
    assert not all(agreed)


@pytest.mark.parametrize(("key", "inputs"), OTHER_CONDITIONS, ids=str)
def test_the_readers_model_follows_other_conditions(key, inputs, monkeypatch):
    names, agreed = work_through(key, monkeypatch, lambda source: with_inputs(source, inputs))
    assert inputs.items() <= names.items() and agreed and all(agreed)


@each_notebook
def test_each_check_waits_for_an_answer_passes_the_solution_and_fails_the_usual_slip(
    key, monkeypatch
):
    names, _ = work_through(key, monkeypatch)
    starters, solutions = (
        [cell for cell in cells(key) if tag in tags(cell)] for tag in ("exercise", "solution")
    )
    for starter, solution in zip(starters, solutions, strict=True):
        (exercise,) = re.findall(r"run\.check\((.*?), ", starter.source)
        answer, given = answer_to(key, exercise.strip('"')), []
        with monkeypatch.context() as patch:
            patch.setattr(Run, "check", lambda _run, _exercise, value, to=given: to.append(value))
            shown(starter.source, names)
        assert [answer.verdict(value).outcome for value in given] == ["No answer yet"]
        names["result"] = names["slip"] = None
        assert said(solution.source, names).startswith("<details>")
        assert eval(f"run.is_right({exercise}, result)", names)
        assert not eval(f"run.is_right({exercise}, slip)", names)
        assert answer.hint in said(f"run.check({exercise}, slip)", names)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda phi, kelvin: kelvin, "for `phi = 0.5, T_g = 320`, 320 K is too high"),
        (lambda phi, kelvin: kelvin - 273.15, "another unit"),
        (lambda phi, kelvin: 1 / (phi - 1), "T_g = 330`, your function raises ZeroDivisionError"),
        (lambda phi: phi, "raises TypeError"),
        (lambda phi, kelvin: np.log(-phi), "not a finite number"),
        (lambda phi, kelvin: None, "`return` missing"),
        (lambda phi, kelvin: [kelvin], "type `list`"),
        (330.0, "the function itself"),
    ],
    ids=range(8),
)
def test_a_check_of_a_function_names_the_input_at_which_it_fails(function, words):
    assert words in answer_to("jets", "dew_point").verdict(function).why


def test_a_hint_is_only_for_the_slip_that_it_describes():
    dew_point = answer_to("jets", 4)
    assert "another unit" in dew_point.verdict(337.7).why
    assert all(dew_point.hint not in dew_point.verdict(value).why for value in (337.7, 20, 90))


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (np.array([17.6]), "Right"),
        (17, "too low"),
        (30, "too high"),
        (-17.5, "wrong sign"),
        (0.0175, "another unit"),
        ("17.5", "Right"),
        ("17.5 m/s", "is in m/s"),
        ("about 17", "not a number"),
        ([17.5, 17.5], "type `list`"),
        (np.ones(2), "type `ndarray`"),
        (True, "type `bool`"),
        (1j, "type `complex`"),
        (np.nan, "not a finite number"),
        (10**400, "not a finite number"),
        (None, "No answer yet"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_check_answers_whatever_it_is_given(value, words):
    assert words in answer_to("plate", 2).verdict(value).in_markdown()


@pytest.mark.parametrize(
    ("key", "exercise", "right", "wrong"),
    [
        ("plate", 1, "200 %", "2 %"),
        ("plate", 2, "3.08 Btu/h-ft2-F", "17.5 kW/m2K"),
        ("plate", 5, "4,7 m", "4.7 cm"),
        ("plate", 5, 470 * UNITS.cm, 4.7 * UNITS.ft),
        ("jets", 4, "337.8 K", "64.6 K"),
        ("jets", 4, "148.3 °F", "64.6 degF"),
        ("droplet", 3, "261 degC", "534 °C"),
        ("droplet", 3, UNITS.Quantity(261, "degC"), UNITS.Quantity(534, "degC")),
        ("pool", 3, "2.95 °C", "276.1 K"),  # a difference of temperatures
        ("pool", 3, "5.31 degF", "37.3 degF"),
    ],
    ids=str,
)
def test_a_check_reads_an_answers_unit(key, exercise, right, wrong):
    outcomes = [answer_to(key, exercise).verdict(value).outcome for value in (right, wrong)]
    assert outcomes == ["Right", "Not yet"]


@each_notebook
def test_every_answer_is_right_in_the_unit_that_its_check_names(key):
    for answer in _answers(key).values():
        right = getattr(answer, "right", None) or answer.trials[0]["right"]
        one = Answer(right, answer.unit, answer.within, 0, "")
        assert one.verdict(f"{right} {answer.unit}").outcome == "Right", answer


def test_an_unknown_exercise_is_named():
    with pytest.raises(InputError, match="no exercise 9: its exercises are "):
        answer_to("plate", 9)


@pytest.mark.parametrize(
    ("ours", "words"), [(1.009, "They agree"), (1.02, "differs by 2 %"), (np.nan, "differ**")]
)
def test_meeting_solve_can_fail(ours, words):
    assert words in said("meet({'h': (ours, 1.0)}, within=0.01)", {"meet": meet, "ours": ours})

"""Each notebook as a lesson: its shape, the model that the reader builds, and the exercises'
checks.
"""

import ast
import re
import symtable
from collections import Counter
from functools import cache

import nbformat
import numpy as np
import pytest
from conftest import ROOT
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from convection_notebooks import Run, meet
from convection_notebooks.notebook.exercises import answer_to
from convection_notebooks.runs.notebooks import tagged_sources
from lib import KEYS
from lib.inputs import InputError

each_notebook = pytest.mark.parametrize("key", KEYS)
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
# A constant in a line that the reader sees, and another value for it.
CHANGED_LINES = {
    "plate": ("Pr / 2 *", "Pr / 3 *"),
    "jets": ("Pr**0.42", "Pr**0.33"),
    "pool": ("0.14 *", "0.15 *"),
    "tube": ("0.281 *", "0.35 *"),
    "droplet": ("0.6 *", "0.5 *"),
}
# Other conditions, which the reader's model must follow.
OTHER_CONDITIONS = [
    ("jets", "T_g, T_s = 400.0, 293.15", "T_g, T_s = 450.0, 350.0"),
    ("plate", 'coolant = "air"', 'coolant = "water"'),
    ("plate", "L = 1.5", "L = 0.2"),
    ("pool", "V, L, P = 0.9, 1.0, 101325.0", "V, L, P = 4.0, 1.5, 80e3"),
    ("tube", "T_a, u, P, RH = 370.0", "T_a, u, P, RH = 350"),
    ("tube", "T_in, u_w = 303.0, 0.05", "T_in, u_w = 303, 0.3"),
    ("droplet", 'FUEL = "n-dodecane"', 'FUEL = "water"'),
]


@cache
def cells(key):
    return nbformat.read(ROOT / "notebooks" / f"{key}.ipynb", 4).cells


def tags(cell):
    return set(cell.metadata.get("tags", ()))


def is_folded(cell):
    return cell.metadata.get("jupyter", {}).get("source_hidden", False)


def code(key, *sections):
    """The code cells of these sections, or of all."""
    number, found = 0, []
    for cell in cells(key):
        if cell.cell_type == "markdown":
            number += len(re.findall("^## ", cell.source, re.M))
        elif number in sections or not sections:
            found.append(cell)
    return found


def prose(key):
    return "\n\n".join(cell.source for cell in cells(key) if cell.cell_type == "markdown")


def figures(cell):
    return [out.metadata.figure for out in cell.get("outputs", ()) if "figure" in out.metadata]


def said(source, names):
    InteractiveShell.instance()
    with capture_output() as captured:
        exec(source, names)
    return "\n".join(output.data.get("text/markdown", "") for output in captured.outputs)


def work_through(key, monkeypatch, change=("", "")):
    """Run the parameters and the building of the model, drawing nothing.

    Gives the names, and what the lesson said.
    """
    monkeypatch.setattr(Run, "_show", lambda *_: None)
    lesson, names = code(key, 4), {}
    assert any(change[0] in cell.source for cell in lesson if not is_folded(cell))
    sources = [cell.source for cell in code(key, 1)]
    sources += [cell.source if is_folded(cell) else cell.source.replace(*change) for cell in lesson]
    return names, "\n".join(said(source, names) for source in sources)


@each_notebook
def test_it_opens_on_an_answer_of_three_sentences_and_on_links_to_its_sections(key):
    headings = re.findall(r"^## (.*)", prose(key), re.M)
    assert headings == [f"{number}. {name}" for number, name in enumerate(SECTIONS, 1)]
    top = prose(key).partition("\n## ")[0]
    assert re.findall(r"\]\(#(.*?)\)", top) == [heading.replace(" ", "-") for heading in headings]
    (answer,) = re.findall(r"\*\*The answer\.\*\* (.*)", top)
    assert len(re.findall(r"\.(?: [A-Z]|$)", answer)) == 3 and "Run All" in top


@each_notebook
def test_its_links_to_the_docs_lead_somewhere(key):
    links = re.findall(r"\]\(\.\./(docs/[^)#]+)#?([^)]*)\)", prose(key))
    assert links
    for page, anchor in links:
        headings = re.findall(r"^#+ (.*)", (ROOT / page).read_text("utf-8"), re.M)
        assert not anchor or anchor in headings  # one word in lower case suits every viewer


@each_notebook
def test_the_papers_figures_come_first_from_visible_cells_each_under_a_heading(key):
    words, heading, before_each = 0, "", []
    for cell in cells(key):
        words += len(cell.source.split())
        if cell.cell_type == "markdown":
            heading = " ".join([heading, *re.findall(r"^#+ .*", cell.source, re.M)])
        for name in figures(cell):
            assert heading.strip(), name
            if name.startswith("fig"):
                assert f"Fig. {int(name[3:5])}." in heading, name
                assert cell in code(key, 2) and not is_folded(cell), name
                before_each.append(words)
            heading = ""
    assert before_each[0] <= 800


@each_notebook
def test_the_model_ends_in_a_figure_of_plain_matplotlib(key):
    last = code(key, 4)[-1]
    assert "plt.subplots(" in last.source and figures(last) and not is_folded(last)
    assert not re.search(rf"Plot\(|run\.(solve|sweep)|\b{key}\.solve", last.source)


@each_notebook
def test_the_explore_cell_needs_only_the_parameters(key, monkeypatch):
    monkeypatch.setattr(Run, "_show", lambda *_: None)
    source = "\n".join(tagged_sources(key, "parameters", "setup", "explore"))
    assert "This is a still" in said(source, {})


@each_notebook
def test_cells_are_short_and_only_plumbing_and_solutions_are_folded(key):
    for cell in code(key):
        assert len(cell.source.splitlines()) <= 30, cell.source
        assert is_folded(cell) == bool(tags(cell) & {"plumbing", "solution"})


@each_notebook
def test_every_cell_says_whether_it_is_in_the_lecture(key):
    kinds = Counter(cell.metadata.slideshow.slide_type for cell in cells(key))
    assert 12 <= kinds["slide"] + kinds["subslide"] <= 60
    solutions = [cell for cell in code(key) if "solution" in tags(cell)]
    assert {cell.metadata.slideshow.slide_type for cell in solutions} <= {"skip"}


@each_notebook
def test_a_name_that_cells_share_is_set_in_one_alone_so_that_any_cell_can_be_run_again(key):
    def read_by_functions(scope):
        for function in scope.get_children():
            if function.get_name() not in ("listcomp", "dictcomp", "setcomp", "genexpr", "lambda"):
                yield from function.get_globals()
            yield from read_by_functions(function)

    assigned, shared = Counter(), set()
    for cell in code(key):
        scope = symtable.symtable(cell.source, "cell", "exec")
        own = {name.get_name() for name in scope.get_symbols() if name.is_local()}
        used = {node.id for node in ast.walk(ast.parse(cell.source)) if isinstance(node, ast.Name)}
        if "parameters" in tags(cell):
            shared |= own
        local = {
            name
            for child in scope.get_children()
            for inner in (child, *child.get_children())
            for name in inner.get_locals()
        }
        assigned.update(own)
        shared |= (used - own - local) | set(read_by_functions(scope))
    assert [name for name in sorted(shared) if assigned[name] > 1] == []


@pytest.mark.parametrize("key", CHANGED_LINES)
def test_the_readers_model_meets_solve_and_a_changed_constant_shows(key, monkeypatch):
    stored = " ".join(out.data["text/plain"] for cell in code(key, 4) for out in cell.outputs)
    assert "**They agree** within" in stored and "differ**" not in stored
    _, text = work_through(key, monkeypatch, CHANGED_LINES[key])
    assert "**Your model and `solve` differ**" in text


@pytest.mark.parametrize(("key", "line", "edited"), OTHER_CONDITIONS)
def test_the_readers_model_follows_other_conditions(key, line, edited, monkeypatch):
    _, text = work_through(key, monkeypatch, (line, edited))
    assert "**They agree** within" in text and "differ**" not in text


@each_notebook
def test_each_check_waits_for_an_answer_passes_the_solution_and_fails_the_usual_slip(
    key, monkeypatch
):
    names, _ = work_through(key, monkeypatch)
    starters, solutions = (
        [cell for cell in cells(key) if tag in tags(cell)] for tag in ("exercise", "solution")
    )
    functions = 0
    for starter, solution in zip(starters, solutions, strict=True):
        (exercise,) = re.findall(r"run\.check\((.*?), ", starter.source)
        assert "No answer yet" in said(starter.source, names)
        names["result"] = names["slip"] = None
        working = said(solution.source, names)
        assert working.startswith("<details>") and len(working.split()) > 30
        assert said(f"run.check({exercise}, result)", names).startswith("**Right:**")
        told = said(f"run.check({exercise}, slip)", names)
        assert "usual slip" in told and answer_to(key, exercise.strip('"')).hint in told
        functions += callable(names["result"])
    assert functions or not starters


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
    assert words in answer_to("jets", "dew_point").verdict(function)


def test_a_hint_is_only_for_the_slip_that_it_describes():
    dew_point = answer_to("jets", 4)
    assert "another unit" in dew_point.verdict(337.7)
    assert all(dew_point.hint not in dew_point.verdict(value) for value in (337.7, 20, 90))


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (np.array([17.6]), "Right"),
        (17, "too low"),
        (30, "too high"),
        (-17.5, "wrong sign"),
        (0.0175, "another unit"),
        ("17.5", "type `str`"),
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
    assert words in answer_to("plate", 2).verdict(value)


def test_an_unknown_exercise_is_named():
    with pytest.raises(InputError, match="no exercise 9: its exercises are "):
        answer_to("plate", 9)


@pytest.mark.parametrize(
    ("ours", "words"), [(1.009, "They agree"), (1.02, "differs by 2 %"), (np.nan, "differ**")]
)
def test_meeting_solve_can_fail(ours, words):
    assert words in said("meet({'h': (ours, 1.0)}, within=0.01)", {"meet": meet, "ours": ours})

"""A cell means the same whenever it is run, whatever a reader has changed."""

import ast
import builtins
import random
import re
from collections import Counter

import pytest
from notebook_cells import (
    code,
    draw_numbers_only,
    is_folded,
    kernel,
    names_in,
    plain_numbers,
    said,
    shown,
    tags,
)

from convection_notebooks.runs.notebooks import default_parameters
from lib import KEYS, InputError

each_notebook = pytest.mark.parametrize("key", KEYS)
READ = "base = run.read(globals())"
LESSON, EXERCISES = 4, 5
# Typed into the parameters cell, with the words that must then stand under each figure.
CHANGES = {
    "plate": (
        'speed = "72 km/h"; model = "strip"; blade_length = "50 cm"; speeds = "1,2,3 m/s"',
        "speed 20 m/s",
    ),
    "jets": ('gas_temperature = "90 degC"; dew_point = "40 degC"; diameter = "1 cm"', "40 °C"),
    "pool": ('air_temperature = "95 degF"; length = "2 m"; model = "corrected"', "35 °C"),
    "tube": ('air_speed = "28.8 km/h"; water_temperature = "20 degC"; case = "wet"', "8 m/s"),
    "droplet": ('liquid = "n-decane"; initial_diameter = "80 um"; speed = "18 km/h"', "80 µm"),
}
# The names in a lesson that are not numbers, and others that a reader may put there.
OTHER_NAMES = {'"air"': '"water"', '"n-dodecane"': '"n-heptane"'}


@pytest.fixture(autouse=True)
def _quick_figures(monkeypatch):
    draw_numbers_only(monkeypatch)


def tagged(key, *wanted):
    return [cell for cell in code(key) if tags(cell) & set(wanted)]


def figure_cells(key):
    """Those outside the lesson, which has figures of the reader's own model."""
    outside = [cell for cell in code(key) if cell not in code(key, LESSON)]
    return [cell for cell in outside if re.search(r"run\.(show|explore)\(", cell.source)]


def run_all(key, typed=""):
    """The names that the notebook leaves, and what each cell shows, by its id."""
    names, outputs = {}, {}
    for cell in code(key):
        added = f"\n{typed}" if "parameters" in tags(cell) else ""
        outputs[cell.id] = shown(cell.source + added, names)
    return names, outputs


@each_notebook
def test_a_figures_cell_reads_the_parameters_first_and_needs_no_other_cells_results(key):
    shared = [names_in(cell.source) for cell in tagged(key, "setup", "definitions")]
    known = {*dir(builtins), *(name for own, _, _ in shared for name in own)}
    assert {name for _, taken, _ in shared for name in taken} <= known
    for cell in figure_cells(key):
        assert names_in(cell.source)[1] <= known, cell.source
        if "uses_parameters=False" in cell.source:
            assert "base" not in cell.source
        elif "explore" not in tags(cell):
            assert ast.unparse(ast.parse(cell.source).body[0]) == READ, cell.source


@each_notebook
def test_only_a_case_that_was_read_in_the_same_cell_gives_the_parameters(key):
    assert 'written_for="' in tagged(key, "setup")[0].source
    for cell in code(key):
        own, taken, _ = names_in(cell.source)
        if "parameters" not in tags(cell):
            assert not (own | taken) & {*default_parameters(key)}, cell.source
        assert "base" not in taken, cell.source
        as_a_case = r"run\.(solve|sweep|attempt|conditions|models|measured|is_papers_case)\b"
        assert not re.search(as_a_case, cell.source), cell.source


@each_notebook
def test_a_name_that_cells_share_is_set_in_one_alone(key):
    assigned, shared = Counter(), set()
    for cell in code(key):
        own, taken, read_later = names_in(cell.source)
        assigned.update(own)
        shared |= taken | read_later
    assert [name for name in sorted(shared) if assigned[name] > 1] == []


@pytest.mark.slow
@pytest.mark.parametrize("key", CHANGES)
def test_after_the_parameters_cell_any_cell_gives_wholly_the_new_case_and_says_so(key):
    typed, words = CHANGES[key]
    _, afresh = run_all(key, typed)
    names, before = run_all(key)
    assert "Not the paper" not in str(before)
    parameters, *others = code(key)
    exec(f"{parameters.source}\n{typed}", names)
    for cell in reversed(others):
        if "setup" not in tags(cell):
            assert shown(cell.source, names) == afresh[cell.id], cell.source

    for cell in code(key):
        text = " ".join(data.get("text/markdown", "") for data in afresh[cell.id])
        if cell in figure_cells(key) and "uses_parameters=False" not in cell.source:
            assert "Not the paper's case" in text and words in " ".join(text.split()), cell.source
        elif cell in code(key, LESSON, EXERCISES):
            assert afresh[cell.id] == before[cell.id], cell.source


@each_notebook
def test_a_bad_value_is_refused_in_the_figures_cell(key):
    names = {}
    for cell in tagged(key, "parameters", "setup", "definitions"):
        shown(cell.source, names)
    names["model"] = "no such"  # the one parameter that every paper has
    for cell in figure_cells(key):
        if "uses_parameters=False" not in cell.source:
            with pytest.raises(InputError, match="model = 'no such'"):
                shown(cell.source, names)


def with_other_inputs(source):
    """Each number that the cell sets outright is 3 % lower, and each fluid is another."""
    lines = [line.encode() for line in source.splitlines()]
    for one in reversed(plain_numbers(source)):
        line, lower = lines[one.lineno - 1], repr(0.97 * one.value).encode()
        lines[one.lineno - 1] = line[: one.col_offset] + lower + line[one.end_col_offset :]
    edited = b"\n".join(lines).decode()
    return re.sub(r'(?m)^(\w+ = )("[\w-]+")', lambda m: m[1] + OTHER_NAMES.get(m[2], m[2]), edited)


@each_notebook
def test_after_a_change_of_the_lessons_inputs_any_later_cell_gives_wholly_the_new_result(key):
    lesson, exercises = code(key, LESSON), code(key, EXERCISES)
    names = {}
    for cell in [*tagged(key, "parameters", "setup", "definitions"), *lesson]:
        shown(cell.source, names)
    answers = [shown(cell.source, names) for cell in exercises]

    edited = [cell for cell in lesson if with_other_inputs(cell.source) != cell.source]
    assert edited, "section 4 sets no input as a plain float"
    for cell in (cell for cell in edited if not is_folded(cell)):
        later = lesson[lesson.index(cell) + 1 :]
        shown(with_other_inputs(cell.source), names)
        backwards = [shown(one.source, names) for one in reversed(later)][::-1]
        for one, alone in zip(later, backwards):
            assert alone == shown(one.source, names), f"{cell.source}\n\nand then\n\n{one.source}"
        for one, answer in zip(exercises, answers):
            assert shown(one.source, names) == answer, f"{cell.source}\n\nand then\n\n{one.source}"
        for one in [cell, *later]:
            shown(one.source, names)


def test_the_time_constant_follows_the_coolant():
    names = {}
    for cell in code("plate", 1, LESSON):
        shown(cell.source, names)
    coolant, tau = (
        next(
            cell.source
            for cell in code("plate", LESSON)
            if re.search(f"(?m)^{name} =", cell.source)
        )
        for name in ("coolant", "tau")
    )
    shown(coolant.replace('"air"', '"water"'), names)
    assert "water" in (text := said(tau, names)) and "2.06 s" in text


@each_notebook
def test_each_exercise_says_what_to_run_first(key):
    assert all("Run All" in cell.source for cell in tagged(key, "exercise"))


@pytest.mark.slow
@each_notebook
def test_in_a_live_kernel_any_cell_gives_the_same_again_backwards_and_shuffled(key, tmp_path):
    cells = code(key)
    with kernel(tmp_path) as run:
        first = {cell.id: run(cell.source) for cell in cells}
        assert not [data for one in first.values() for data in one if {"error", "stream"} & {*data}]
        for cell in [*reversed(cells), *random.Random(1).sample(cells, len(cells))]:
            assert run(cell.source) == first[cell.id], cell.source

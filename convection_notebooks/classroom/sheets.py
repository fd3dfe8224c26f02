"""Each student's own numbers for the problems, and the key, which `solve` gives."""

import codecs
import functools
import math
import random
from typing import Any, NamedTuple

from convection_notebooks.classroom.problems import BLANK, Problem
from convection_notebooks.classroom.students import Student
from convection_notebooks.tables.cases import one_case
from convection_notebooks.tables.results import in_units, solve_cases
from convection_notebooks.tables.rows import Solved
from convection_notebooks.tables.writing import csv_bytes
from lib import find_paper
from lib.inputs import InputError, Paper, units

_DRAWS = 1000


class Drawn(NamedTuple):
    """A problem with one student's numbers. `data` is what its `text` leaves unsaid."""

    text: str
    data: list[str]
    asked: str
    unit: str
    answer: Any
    tolerance: float
    given: dict[str, str]


def draw(paper: Paper, problem: Problem, seed: str) -> Drawn:
    """The first possible case in range, of those that follow from `seed` alone."""
    chance = random.Random(seed).random  # the one method that every Python keeps the same
    for _ in range(_DRAWS):
        given = {name: one[int(chance() * len(one))] for name, one in problem.given.items()}
        solved = _solved(paper.key, *given.items())
        values = [column[0] for column in in_units(solved, problem.results).values()]
        if solved.remarks:  # a number with no effect would mislead the student
            raise InputError(f"{problem.place}: {solved.remarks[0]}")
        is_finite = all(math.isfinite(one) for one in values if isinstance(one, float))
        if is_finite and not solved.failed[0] and solved.fields["in_range"][0]:
            break
    else:
        cause = solved.notes[0] or "a result that is asked or shown has no value"
        raise InputError(
            f"{problem.place}: none of {_DRAWS} draws was possible and in range. "
            f"The last had {', '.join(map(' = '.join, given.items()))}: {cause}"
        )
    results = []
    for (heading, (name, _)), value in zip(problem.results.items(), values):
        unit = heading.partition(" [")[2][:-1] or units.pretty(paper.fields[name]).strip("-")
        if paper.fields[name] == "-" and "_" not in name:
            name = f"{name.capitalize()} number"
        results.append((name, f"{value:.5g}" if isinstance(value, float) else value, unit))
    (asked, answer, unit), *shown = results
    unsaid = [(name, given[name], "") for name in given if name not in BLANK.findall(problem.text)]
    data = [
        f"{name} = {value} {unit}".replace("_", " ").strip() for name, value, unit in shown + unsaid
    ]
    text = BLANK.sub(lambda blank: given[blank[1]], problem.text)
    return Drawn(text, data, asked.replace("_", " "), unit, answer, problem.tolerance, given)


@functools.cache  # a large class draws many a case twice
def _solved(key: str, *given: tuple[str, str]) -> Solved:
    return solve_cases(find_paper(key), one_case(), dict(given))


def key_csv(sheets: dict[Student, list[Drawn]]) -> bytes:
    """With a byte-order mark, without which Excel garbles a name that is not in ASCII."""
    names = {name: None for sheet in sheets.values() for one in sheet for name in one.given}
    rows: list[Any] = [["sheet", "student", "id", "problem", "answer", "unit", "tolerance", *names]]
    for student, sheet in sheets.items():
        for number, one in enumerate(sheet, 1):
            row = student.file_name, student.name, student.number, number, one.answer, one.unit
            rows.append([*row, one.tolerance, *map(one.given.get, names)])
    return codecs.BOM_UTF8 + csv_bytes(rows)

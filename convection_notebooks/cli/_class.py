"""`convect class`: slides, a handout and problem sheets, each one file that needs no other."""

from functools import partial
from pathlib import Path
from typing import Any

from convection_notebooks import papers
from convection_notebooks.classroom.plan import filled, find, parts_of, read_plan
from convection_notebooks.classroom.problems import read_problems
from convection_notebooks.classroom.sheets import draw, key_csv
from convection_notebooks.classroom.students import Student, read_students
from convection_notebooks.cli._common import tell
from convection_notebooks.cli._execute import Job, execute, tidied
from convection_notebooks.cli._html import render
from convection_notebooks.cli._palette import with_palette
from convection_notebooks.cli._site_panel import site_panels
from convection_notebooks.notebook.exercises import answer_to
from convection_notebooks.notebook.one_figure import case_of
from convection_notebooks.runs.folder import publish, require_replaceable
from convection_notebooks.runs.notebooks import student_copy
from convection_notebooks.runs.record import FORMAT_VERSION
from lib import find_paper
from lib.inputs import Paper

_RECORD = "class.json"
_PAGES = Path(__file__).with_name("class_files")


def build(key: str, out: Path, students: Path | None, problems: Path | None, seed: int) -> int:
    """The sheets come first, so that a bad file is refused at once. Returns the exit status."""
    paper = find_paper(key)
    plan, folder = read_plan(paper.key), out / paper.key
    require_replaceable(folder, _RECORD)
    names = read_students(students) if students else [Student("")]
    files = sheets(paper, names, problems or papers.FOLDER / paper.key / "problems.toml", seed)
    if students:
        tell(f"Students in {students}: {len(names)}, from {names[0].name} to {names[-1].name}")
    run: dict[str, bytes] = {}
    job = Job(paper.key, paper.key, {"figure_style": "slide", "dpi": 144})  # 1920 pixels wide
    execute([job], lambda _job, written: run.update(written))
    if job.failure:
        return 1
    files |= lesson(paper, plan, run)
    tell(*publish(folder, files, {"format_version": FORMAT_VERSION, "seed": seed}, _RECORD))
    tell(f"Open {folder / 'teacher' / 'slides.html'}, and hand out {folder / 'students'}")
    return 0


def sheets(paper: Paper, students: list[Student], path: Path, seed: int) -> dict[str, bytes]:
    """Each student's sheet, all of them in one file for the printer, and the key."""
    problems = list(enumerate(read_problems(path, paper)))
    drawn = {
        student: [draw(paper, one, f"{seed} {place} {student.identity}") for place, one in problems]
        for student in students
    }
    defaults = {name: value for name, value in paper.defaults.items() if value is not None}
    case = case_of(paper, {}).conditions(**defaults)
    page = partial(render, _PAGES / "sheets.html", paper=paper, case=case)
    files = {f"students/sheets/{one.file_name}": page(sheets={one: drawn[one]}) for one in students}
    return files | {"teacher/sheets.html": page(sheets=drawn), "teacher/key.csv": key_csv(drawn)}


def lesson(paper: Paper, plan: dict[str, Any], run: dict[str, bytes]) -> dict[str, bytes]:
    """The slides, the plan, the handout and the notebook, from a run in the slide style."""
    name = f"{paper.key}.ipynb"
    notebook = tidied(run[name])
    parts = list(parts_of(notebook))
    classes = {one["title"]: list(filled(one["slides"], parts)) for one in plan["class"]}
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    checks = [one.metadata.exercise for one in outputs if "exercise" in one.get("metadata", ())]
    page = {
        "paper": paper,
        "plan": plan,
        "classes": classes,
        "find": lambda name: find(parts, name),
        "picture": lambda name: with_palette(run[f"{name}.png"]),
        "answers": [answer_to(paper.key, exercise) for exercise in checks],
        "case": case_of(paper, {}).conditions(*plan["case"]),
        "panel": site_panels([paper.key], 1).get(paper.key, ("", b"")),
    }
    return {
        "teacher/slides.html": render(_PAGES / "slides.html", **page),
        "teacher/plan.html": render(_PAGES / "plan.html", **page),
        "students/handout.html": render(_PAGES / "handout.html", **page),
        f"students/{name}": student_copy(paper.key),
    }

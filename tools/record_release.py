"""`python -m tools.record_release`: write down what this checkout promises, in
tests/releases/COMMIT/.

Run it at a release. tests/test_release.py holds every later commit to each record, with the same
`describe_*`.
"""

import csv
import dataclasses
import importlib
import inspect
import json
import math
import re
import shutil
import subprocess
import sys
import tempfile
import typing
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click
import nbformat

from convection_notebooks import Plot, Run, Sketch
from convection_notebooks.cli import convect
from lib import find_paper, fluids
from lib.inputs import Choice, Quantity
from tools.release_tables import describe_tables

ROOT = Path(__file__).resolve().parents[1]
KEYS = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))
MODULES = ["lib", "lib.fluids", "lib.inputs", "lib.notebook", "convection_notebooks"]
MODULES += [f"lib.{key}" for key in KEYS]
MODULES += [
    f"convection_notebooks.papers.{path.parent.name}.schematics"
    for path in sorted(ROOT.glob("convection_notebooks/papers/*/schematics.py"))
]
CASES = "name,speed [km/h],measured_nusselt\nslow,36,40\n"


def describe_names() -> dict[str, Any]:
    """Each public name: a constant's value, a function's parameters, a class's members."""
    found: dict[str, Any] = {}
    for module in map(importlib.import_module, MODULES):
        for name, value in inspect.getmembers(module):
            is_defined_here = getattr(
                value, "__module__", ""
            ) == module.__name__ and not name.startswith("_")
            if is_defined_here or name in getattr(module, "__all__", ()):
                found |= _describe(f"{module.__name__}.{name}", value)
    run = Run("jets", notebook_parameters("jets"))
    objects = {
        "Run()": run,
        "Run().read()": run.read(notebook_parameters("jets")),
        "Run().measured": run.measured,
        "Plot()": Plot("", "", ""),
        "Sketch()": Sketch("", (0, 1), (0, 1)),
        "fluids.gas()": fluids.gas("air"),
    }
    for label, instance in objects.items():
        for name in dir(instance):
            if name.startswith("_"):
                continue
            member = getattr(instance, name)
            found[f"{label}.{name}"] = (
                {"parameters": _parameters(member)} if inspect.ismethod(member) else {}
            )
    return found


def _describe(name: str, value: Any) -> Iterator[tuple[str, dict[str, Any]]]:
    if name == "lib.KEYS":  # it grows with each new paper
        yield name, {}
    elif isinstance(value, float | tuple | dict):
        yield name, {"value": json.loads(json.dumps(value))}
    elif not inspect.isclass(value) or value is Any:
        yield (
            name,
            {"parameters": _parameters(value)} if inspect.isroutine(inspect.unwrap(value)) else {},
        )
    elif issubclass(value, Exception):
        yield name, {"bases": [base.__name__ for base in value.__mro__[1:]]}
    else:
        yield name, {"parameters": _parameters(value), "units": _units(value)}
        for member, function in inspect.getmembers(value):
            if not member.startswith("_") and member not in [
                *inspect.signature(value).parameters,
                *dir(tuple),
            ]:
                yield (
                    f"{name}.{member}",
                    {"parameters": _parameters(function)} if callable(function) else {},
                )


def _parameters(function: Any) -> list[str]:
    """As they are written, without annotations; a keyword-only one has "*, " before it."""
    written = []
    for parameter in inspect.signature(function).parameters.values():
        text = str(parameter.replace(annotation=parameter.empty))
        text = re.sub(r" at 0x\w+>", ">", text)  # a function that is a default has an address
        written.append(f"*, {text}" if parameter.kind is parameter.KEYWORD_ONLY else text)
    return written


def _units(kind: type) -> dict[str, str]:
    hints = (
        typing.get_type_hints(kind, include_extras=True) if dataclasses.is_dataclass(kind) else {}
    )
    return {
        name: hint.__metadata__[0] for name, hint in hints.items() if hasattr(hint, "__metadata__")
    }


def code_cells(key: str) -> list[dict[str, Any]]:
    """The tags and source of each code cell of a notebook."""
    cells = nbformat.read(ROOT / "notebooks" / f"{key}.ipynb", 4).cells
    return [
        {"tags": cell.metadata.get("tags", []), "source": cell.source}
        for cell in cells
        if cell.cell_type == "code"
    ]


def notebook_parameters(key: str) -> dict[str, Any]:
    """The names and values that a notebook's parameters cell sets."""
    values: dict[str, Any] = {}
    for cell in code_cells(key):
        if "parameters" in cell["tags"]:
            exec(cell["source"], {}, values)
    return values


def describe_parameters(key: str) -> dict[str, Any]:
    """Each parameter of a notebook: its default, and the unit and values that it takes."""
    paper = importlib.import_module(f"lib.{key}").PAPER
    found = {name: {"default": default} for name, default in notebook_parameters(key).items()}
    for name, declared in {**paper.arguments, **paper.extras}.items():
        declared = getattr(declared, "member", declared)
        if isinstance(declared, Quantity):
            found[name] |= {"unit": declared.unit, "limits": [declared.low, declared.high]}
        elif isinstance(declared, Choice):
            found[name] |= {"options": [*declared.options, *declared.aliases]}
    return found


def describe_results(key: str) -> dict[str, Any]:
    """The default case by each model but "corrected", whose numbers may be improved."""
    paper, found = importlib.import_module(f"lib.{key}").PAPER, {}
    for model in paper.models:
        if model == "corrected":
            continue
        with warnings.catch_warnings(action="ignore"):
            result = paper.solve(model=model)
        values = {name: getattr(result, name) for name in paper.fields}
        found[model] = {name: _rounded(value) for name, value in values.items()}
    return found


def _rounded(value: Any) -> Any:
    return (
        float(f"{value:.9g}") if isinstance(value, float) and math.isfinite(value) else str(value)
    )


def describe_solved_tables() -> dict[str, list[float]]:
    return describe_tables(convect.main, lambda key: find_paper(key).headline)


def describe_commands() -> dict[str, Any]:
    """Each command's arguments, by position, and its flags."""
    found: dict[str, Any] = {}
    for name, command in {"": convect, **convect.commands}.items():
        arguments = [
            parameter for parameter in command.params if isinstance(parameter, click.Argument)
        ]
        for parameter in command.params:
            # Clicks differ on the rest.
            default = parameter.default if type(parameter.default) in (str, int) else None
            takes = {
                "values": 0 if getattr(parameter, "is_flag", False) else parameter.nargs,
                "default": default,
            }
            flags = parameter.opts
            if parameter in arguments:
                flags = [f"argument {arguments.index(parameter) + 1}"]
            for flag in flags:
                found[f"{name} {flag}".strip()] = takes | {
                    "repeats": parameter.multiple,
                    "needed": parameter.required,
                }
    return found


def describe_files(folder: Path) -> dict[str, list[str]]:
    """Each file below `folder`, with a table's columns or a record's keys."""
    found: dict[str, list[str]] = {}
    for path in sorted(path for path in folder.rglob("*") if path.is_file()):
        text = path.read_text("utf-8") if path.suffix in (".csv", ".json") else ""
        parts = (
            json.loads(text) if path.suffix == ".json" else next(csv.reader(text.splitlines()), [])
        )
        found[path.relative_to(folder).as_posix()] = list(parts)
    return found


def _a_line_each(items: dict[str, Any] | list[Any]) -> str:
    """JSON that stays short and still gives a readable diff."""
    if isinstance(items, list):
        return "[\n" + ",\n".join(json.dumps(item, ensure_ascii=False) for item in items) + "\n]\n"
    return (
        "{\n"
        + ",\n".join(json.dumps({name: items[name]}, ensure_ascii=False)[1:-1] for name in items)
        + "\n}\n"
    )


def main() -> None:
    commit = subprocess.check_output(
        ["git", "rev-parse", "--short=7", "HEAD"], cwd=ROOT, text=True
    ).strip()
    out = ROOT / "tests" / "releases" / commit
    (out / "notebooks").mkdir(parents=True)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        (scratch / "mine.csv").write_text(CASES)
        with_tables = (
            "run jets --out cases --cases mine.csv -p measurements mine.csv -p nozzle slot_array "
            "--dpi 30"
        )
        for command in ("run", with_tables, "site"):
            subprocess.run(
                [sys.executable, "-m", "convection_notebooks.cli", *command.split()],
                cwd=scratch,
                check=True,
            )
        for source, copy in {
            "cases/jets/run.json": "cases_run.json",
            "cases/jets/slow/run.json": "run.json",
            "cases/jets/summary.csv": "summary.csv",
            "site/site.json": "site.json",
        }.items():
            shutil.copyfile(scratch / source, out / copy)
        records = {
            "names": describe_names(),
            "commands": describe_commands(),
            "parameters": {
                f"{key} {name}": kind
                for key in KEYS
                for name, kind in describe_parameters(key).items()
            },
            "results": {
                f"{key} {name}": found
                for key in KEYS
                for name, found in describe_results(key).items()
            },
            "tables": describe_solved_tables(),
            "files": describe_files(scratch / "results"),
            "cases_files": describe_files(scratch / "cases"),
        }
    for name, record in records.items():
        (out / f"{name}.json").write_text(_a_line_each(record), "utf-8")
    for key in KEYS:
        (out / "notebooks" / f"{key}.json").write_text(_a_line_each(code_cells(key)), "utf-8")


if __name__ == "__main__":
    main()

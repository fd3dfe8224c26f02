"""Where the notebooks are, and which parameters they take."""

import ast
import json
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from lib._errors import InputError
from lib.inputs import Paper, Parameter, Quantity, require_known

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the notebooks inside the package; a checkout has them beside it.
CHECKOUT = None if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent
NOTEBOOKS = (CHECKOUT or _PACKAGE) / "notebooks"


@dataclass(frozen=True)
class _Location:
    meaning: str
    allowed = "a path, or None"

    def read(self, name: str, value: Any) -> str | None:
        if value is None or str(value).strip().lower() in ("", "none", "null"):
            return None
        if isinstance(value, bool) or not isinstance(value, str | int | os.PathLike):  # papermill makes 2024 an int
            raise InputError(f"{name} must be {self.allowed}, not a {type(value).__name__}")
        return os.path.expanduser(str(value))


@dataclass(frozen=True)
class _Formats:
    meaning: str
    allowed = "any of png, pdf, svg, with commas between"

    def read(self, name: str, value: Any) -> str:
        formats = re.findall(r"\w+", str(value).lower())
        if not formats or not set(formats) <= {"png", "pdf", "svg"}:
            raise InputError(f"{name} = {value!r} must be {self.allowed}")
        return ",".join(dict.fromkeys(formats))


RUN_PARAMETERS: dict[str, Parameter] = {
    "measurements": _Location("table of your own points, to lay over the curves"),
    "output_dir": _Location("folder for the figures and tables; None writes nothing"),
    "figure_formats": _Formats("file types of the saved figures"),
    "dpi": Quantity("dots per inch of a saved PNG", "-", 20, 1200, (72, 600)),
}


def declared_parameters(paper: Paper) -> dict[str, Parameter]:
    """Every parameter of a paper's notebook."""
    return {**paper.arguments, **paper.extras, **RUN_PARAMETERS}


def read_values(declared: Mapping[str, Parameter], given: Mapping[str, Any], owner: str) -> dict[str, Any]:
    """The `given` values, checked, as plain Python values in SI; one case, so no arrays."""
    require_known(given, declared, owner)
    values = {}
    for name, value in given.items():
        value = declared[name].read(name, value)
        if isinstance(value, np.ndarray):
            raise InputError(f"{name} must be one number here, not a list")
        values[name] = value.item() if isinstance(value, np.generic) else value
    return values


def tagged_sources(key: str, *tags: str) -> list[str]:
    """The source of each cell of a notebook that has one of these tags."""
    cells = json.loads((NOTEBOOKS / f"{key}.ipynb").read_bytes())["cells"]
    return ["".join(cell["source"]) for cell in cells if set(tags) & set(cell["metadata"].get("tags", ()))]


def assignments(source: str) -> dict[str, ast.expr]:
    """What a cell of plain assignments gives to each name."""
    statements = [statement for statement in ast.parse(source).body if isinstance(statement, ast.Assign)]
    return {ast.unparse(statement.targets[0]): statement.value for statement in statements}


def default_parameters(key: str) -> dict[str, Any]:
    """The values in a notebook's parameters cell."""
    (source,) = tagged_sources(key, "parameters")
    return {name: ast.literal_eval(value) for name, value in assignments(source).items()}

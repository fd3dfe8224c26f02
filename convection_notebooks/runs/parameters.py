"""The parameters that a notebook takes: its paper's, and those that every run has."""

import contextlib
import json
import os
import re
from dataclasses import dataclass
from typing import Any

from lib.inputs import Choice, InputError, Paper, Parameter, Quantity, as_text, brief


@dataclass(frozen=True)
class _Location:
    meaning: str
    allowed = "a path, or None"

    def read(self, name: str, value: Any) -> str | None:
        if value is None or as_text(value).strip().lower() in ("", "none", "null"):
            return None
        # papermill makes 2024 an int.
        if isinstance(value, bool) or not isinstance(value, str | int | os.PathLike):
            raise InputError(f"{name} must be {self.allowed}, not a {type(value).__name__}")
        return os.path.expanduser(as_text(value))


@dataclass(frozen=True)
class _Formats:
    meaning: str
    allowed = "any of png, pdf, svg, with commas between"

    def read(self, name: str, value: Any) -> str:
        formats = re.findall(r"\w+", as_text(value).lower())
        if not formats or not set(formats) <= {"png", "pdf", "svg"}:
            raise InputError(f"{name} = {brief(value)} must be {self.allowed}")
        return ",".join(dict.fromkeys(formats))


@dataclass(frozen=True)
class _Columns:
    meaning: str
    allowed = 'such as {"air_speed [km/h]": "wspd"}, or None'

    def read(self, name: str, value: Any) -> dict[str, str] | None:
        if value is None or as_text(value).strip().lower() in ("", "none", "null"):
            return None
        if isinstance(value, str):  # as -p passes it
            with contextlib.suppress(ValueError, RecursionError):
                value = json.loads(value)
        if not isinstance(value, dict):
            raise InputError(f"{name} = {brief(value)} must be a dict, {self.allowed}")
        return {str(target): str(heading) for target, heading in value.items()} or None


RUN_PARAMETERS: dict[str, Parameter] = {
    "measurements": _Location("table of your own points, to lay over the curves"),
    "measurement_columns": _Columns("which of its columns is which; `--column` sets it"),
    "output_dir": _Location("folder for the figures and tables; None writes nothing"),
    "figure_formats": _Formats("file types of the saved figures"),
    "dpi": Quantity("dots per inch of a saved PNG", "-", 20, 1200, (72, 600)),
    "figure_style": Choice("what the figures are drawn for", ("screen", "print", "slide")),
}


def declared_parameters(paper: Paper) -> dict[str, Parameter]:
    """Every parameter of a paper's notebook."""
    return {**paper.arguments, **paper.extras, **RUN_PARAMETERS}

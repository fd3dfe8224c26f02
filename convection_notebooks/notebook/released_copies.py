"""All that is guessed or remembered for copies of the notebooks of version 0.1.0.

They do not say what they are, and they treat the run as the case. Nothing is guessed for a `Run`
that is `written_for` a version.
"""

import re
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

from convection_notebooks.figures.curves import MODELS
from convection_notebooks.figures.drawing import Drawing
from convection_notebooks.notebook.case import Case
from convection_notebooks.notebook.measured import Measurements
from convection_notebooks.notebook.namespace import INJECTED
from convection_notebooks.notebook.text import literal, say
from convection_notebooks.runs.notebooks import assignments
from convection_notebooks.runs.parameters import declared_parameters
from lib.inputs import InputError, Paper

# The parameters that the second and the third release added. Every notebook got the first of each.
_ADDED = [
    (
        "figure_style", "dew_point", "wet_bulb", "humidity_ratio", "turbulence_intensity",
        "wind_height", "wall_conductivity", "gravity",
    ),
    ("measurement_columns", "pressure_of"),
]  # fmt: skip
_OF_RUNS = {"figure_style": "screen", "measurement_columns": None}


def lacking(paper: Paper, namespace: Mapping[str, Any]) -> dict[str, Any]:
    """The defaults of the parameters that are newer than this copy.

    It may use such a name for something else, as in `gravity = 9.81`. So the name counts only if
    most of its release's are set too, or if it is set in a cell of parameters.
    """
    declared, defaults = declared_parameters(paper), paper.defaults | _OF_RUNS
    newer = declared.keys() & {*paper.added, *_OF_RUNS} - paper.extras.keys()
    has = set() if "In" in namespace else set(namespace)
    for cell in namespace.get("In", []):
        names = assignments(cell).keys()
        are_mostly_old = len(names & declared.keys() - newer) > len(names - declared.keys()) + 1
        if cell.startswith(INJECTED) or "figure_formats" in names or are_mostly_old:
            has |= names
    for added in _ADDED:
        own = declared.keys() & added
        if added[0] in namespace and 2 * len(own & namespace.keys()) > len(own):
            has |= own
    return {name: defaults[name] for name in newer - (has & namespace.keys())}


def style_bare_figures(name: str) -> None:
    """Such a copy may save a `Plot(...)` itself, and expects it in the run's style."""
    Drawing._unstated_style = name


def find_models(drawing: Drawing) -> None:
    """Such a copy names a model only in words: "model: paper", or a label "air, corrected"."""
    stated = re.search(r"(,\s)?model:\s(\w+(\xa0\w+)?)", drawing._conditions)
    if stated and not drawing._model:
        drawing._model = stated[2].replace("\xa0", "_")
        drawing._conditions = drawing._conditions.replace(stated[0], "").strip(", ")
    for curve in getattr(drawing, "_curves", ()):
        texts = [curve.label, drawing._panels[curve.panel] if curve.is_computed else ""]
        parts = [part.partition(" (")[0] for text in texts for part in text.split(", ")]
        curve.model = curve.model or next((part for part in parts if part in MODELS), "")


class RunAsCase:
    """Each of these is that of the run's `Case`."""

    def _case_now(self) -> Case:
        raise NotImplementedError

    @property
    def measured(self) -> Measurements:
        return self._case_now().measured

    def solve(self, **changes: Any) -> Any:
        return self._case_now().solve(**changes)

    def sweep(self, **changes: Any) -> SimpleNamespace:
        return self._case_now().sweep(**changes)

    def is_papers_case(self, *but: str) -> bool:
        return self._case_now().is_papers_case(*but)

    def models(self, *others: str) -> list[str]:
        return self._case_now().models(*others)

    def conditions(self, *names: str, **others: Any) -> str:
        return self._case_now().conditions(*names, **others)

    def attempt(self, **changes: Any) -> Any:
        """Like `solve`, but an impossible case gives None, so its reason is said at once."""
        try:
            return self.solve(**changes)
        except InputError as error:
            say(f"*Impossible points are left out: {literal(str(error))}.*")
            return None

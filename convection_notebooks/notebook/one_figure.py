"""One of a paper's figures, made by running its notebook's own cell with no kernel."""

import ast
import warnings
from collections.abc import Mapping
from typing import Any

from convection_notebooks.figures.drawing import prepare
from convection_notebooks.figures.in_pyplot import apart_from_pyplot
from convection_notebooks.figures.plot import Plot
from convection_notebooks.figures.sketch import Sketch
from convection_notebooks.notebook.case import Case, solved_case
from convection_notebooks.runs.notebooks import default_parameters, paper_figures, tagged_sources
from convection_notebooks.runs.parameters import declared_parameters
from lib import find_paper
from lib.inputs import InputError, NoEffectWarning, Paper, UnknownNameError, read_values, suggestion

_FOR_FILES = ("output_dir", "figure_formats", "dpi")


def paper_figure(key: str, number: int, **parameters: Any) -> Any:
    """A paper's figure, as a `Plot`, or a `Sketch` if it is a schematic. It shows nothing.

    Its `cautions()` say where a curve is out of range, hidden or impossible.

    Args:
        key: the paper's, such as "tube"
        number: the figure's, in the paper; `convect list KEY` has them
        parameters: the notebook's, in SI or with a unit: water_temperature="20 degC"

    >>> paper_figure("tube", 7, water_temperature="20 degC").y
    'Outlet temperature of the water [K]'
    """
    base = case_of(find_paper(key), parameters)
    for words in doubts_about(base):
        warnings.warn(words, stacklevel=2)
    for name in _FOR_FILES:
        if name in parameters:
            message = f"{name} has no effect on paper_figure, which writes nothing: use savefig"
            warnings.warn(message, NoEffectWarning, stacklevel=2)
    return figure_of(base, number)


def case_of(paper: Paper, parameters: Mapping[str, Any]) -> Case:
    """The notebook's base case, with these parameters changed."""
    declared = declared_parameters(paper)
    for name in parameters:
        if name not in declared:
            hint = suggestion(name, declared) or "."
            raise UnknownNameError(
                f"{name} is not a parameter of the {paper.key} notebook{hint} "
                f"Its parameters are {', '.join(declared)}"
            )
    values = read_values(declared, {**default_parameters(paper.key), **parameters}, paper.key)
    return solved_case(paper, values, on_purpose=parameters)


def doubts_about(base: Case) -> list[str]:
    """The base case's own range is not among them, since a figure has its own."""
    unused = [one for one in base._warnings if isinstance(one, NoEffectWarning)]
    return [*(f"In the base case, {one}" for one in unused), *base.measured._warnings]


class _OneFigure:
    """Stands in for the notebook's `run`, and keeps the figure that it is asked to show."""

    def __init__(self, base: Case) -> None:
        self._base = base

    def read(self, _namespace: dict[str, Any]) -> Case:
        return self._base

    def show(self, figure: Plot | Sketch, *_words: str, **_options: Any) -> None:
        self.figure = figure


def figure_of(base: Case, number: int | str) -> Plot | Sketch:
    """Run the set-up's imports, the definitions, and then the figure's cell."""
    key = base._paper.key
    figures = {str(one.number): one for one in paper_figures(key)}
    chosen, run = figures.get(str(number).lstrip("0")), _OneFigure(base)
    if not chosen:
        raise InputError(f"{key} has no Fig. {number} here; its figures are {', '.join(figures)}")
    setup = ast.parse("\n".join(tagged_sources(key, "setup"))).body
    imports = [ast.unparse(one) for one in setup if isinstance(one, ast.Import | ast.ImportFrom)]
    namespace = {"run": run}
    with apart_from_pyplot():
        for source in [*imports, *tagged_sources(key, "definitions"), chosen.source]:
            exec(compile(source, f"<a cell of {key}.ipynb>", "exec"), namespace)
    prepare(run.figure, base.figure_style, chosen.number)
    return run.figure

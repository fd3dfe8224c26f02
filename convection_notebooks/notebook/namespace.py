"""The parameters in a notebook's namespace, and those that papermill put there."""

import ast
from collections.abc import Mapping
from typing import Any

from convection_notebooks.notebook.explore import is_live
from convection_notebooks.runs.notebooks import assignments, default_parameters
from convection_notebooks.runs.parameters import declared_parameters
from lib.inputs import InputError, Paper, read_values, require_known

# For each version that a notebook may be written for, the parameters that have come since.
_LACKED_BY: dict[str, tuple[str, ...]] = {"0.2": ()}
INJECTED = "# Parameters\n"  # how papermill's cell starts


def lacked_by(paper: Paper, version: str) -> dict[str, Any]:
    """The defaults of the parameters that a notebook of this version does not have."""
    if version not in _LACKED_BY:
        raise InputError(
            f"written_for = {version!r} must be one of {', '.join(map(repr, _LACKED_BY))}; "
            "if the notebook is newer than this package, upgrade the package"
        )
    names = declared_parameters(paper).keys() & _LACKED_BY[version]
    return {name: default_parameters(paper.key)[name] for name in names}


def values_in(
    namespace: Mapping[str, Any], paper: Paper, lacking: Mapping[str, Any]
) -> dict[str, Any]:
    """Every parameter, in SI. One that the notebook is `lacking` may be a variable of its own."""
    declared, given = declared_parameters(paper), {**namespace, **lacking}
    if missing := [name for name in declared if name not in given]:
        raise InputError(
            f"no value is set for {', '.join(missing)}: run the parameters cell, "
            "and check its spelling"
        )
    values: dict[str, Any] = {}
    for name in declared:
        try:
            values |= read_values(declared, {name: given[name]}, paper.key)
        except InputError as error:
            if isinstance(given[name], str | int | float | list | None):
                raise
            raise InputError(  # as after x = np.linspace(...) in the plate's notebook
                f"{error}. If a cell of yours uses the name {name}, which is a parameter, "
                "choose another name and run the parameters cell again"
            ) from None
    return values


def with_defaults(namespace: dict[str, Any], paper: Paper, written_for: str) -> dict[str, Any]:
    """The parameters that are given, and the notebook's defaults for the rest.

    Only where a notebook has all of them in a cell is a missing one a slip.
    """
    declared, is_a_module = declared_parameters(paper), "__builtins__" in namespace
    if declared.keys() <= namespace.keys() or (written_for and is_a_module):
        return namespace
    if not is_a_module and "figure_formats" not in namespace:
        require_known(namespace, declared, f"the {paper.key} notebook")
    return default_parameters(paper.key) | namespace


def injected_names(paper: Paper, namespace: Mapping[str, Any]) -> list[str]:
    """The names that papermill was given. It would pass over a misspelt one in silence."""
    declared, cells = declared_parameters(paper), namespace.get("In", [])[:-1]
    if is_live():  # older cells may have been edited since
        cells = cells[-1:]
    for place, cell in enumerate(cells):
        before, after = "\n".join(cells[:place]), "\n".join(cells[place + 1 :])
        if cell.startswith(INJECTED) and (not after or assignments(before).keys() & declared):
            injected = assignments(cell)
            require_known(injected, declared, f"the {paper.key} notebook")
            for name, value in assignments(after).items():
                if name in injected and isinstance(value, ast.Constant | ast.List):
                    raise InputError(
                        f"papermill set {name}, but a later cell sets it again: "
                        "put the tag `parameters` on the last of the parameters' cells alone"
                    )
            return list(injected)
    return []

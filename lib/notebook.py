"""Names that earlier notebooks import. They are those of `convection_notebooks`."""

from convection_notebooks import (
    Claims,
    Plot,
    Run,
    Sketch,
    answer,
    both_ways,
    meet,
    paper_figure,
    say,
    table,
)

__all__ = [
    "Claims",
    "Plot",
    "Run",
    "Sketch",
    "answer",
    "both_ways",
    "meet",
    "paper_figure",
    "say",
    "table",
]

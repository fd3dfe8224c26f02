"""What the notebooks share: a run's parameters and files, the claims table, and computed prose."""

from convection_notebooks.figures.plot import Plot
from convection_notebooks.figures.sketch import Sketch
from convection_notebooks.notebook.claims import Claims
from convection_notebooks.notebook.one_figure import paper_figure
from convection_notebooks.notebook.run import Run
from convection_notebooks.notebook.text import answer, both_ways, meet, say, table

__all__ = [
    "Claims", "Plot", "Run", "Sketch",
    "answer", "both_ways", "meet", "paper_figure", "say", "table",
]  # fmt: skip

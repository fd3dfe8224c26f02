"""What the five notebooks share: a run's parameters and files, figures, the claims table, and computed prose."""

from lib.notebook._claims import Claims
from lib.notebook._plot import Plot, Sketch
from lib.notebook._run import Run
from lib.notebook._text import answer, say, table

__all__ = ["Claims", "Plot", "Run", "Sketch", "answer", "say", "table"]

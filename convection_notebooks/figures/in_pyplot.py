"""In a notebook, a plot is pyplot's current figure until its cell ends.

`plt.figure` is not used for this, since it would give the page another canvas, or a window.
"""

import contextlib
import sys
from collections.abc import Iterator
from contextvars import ContextVar

from matplotlib._pylab_helpers import Gcf  # pyplot's list of figures, which Jupyter reads too
from matplotlib.backend_bases import FigureManagerBase

from convection_notebooks.figures.page import Page

_is_apart = ContextVar("apart_from_pyplot", default=False)


class _Manager(FigureManagerBase):
    def destroy(self) -> None:
        self.canvas.manager = None


@contextlib.contextmanager
def apart_from_pyplot() -> Iterator[None]:
    """For the plots that a panel or a library call makes. It holds in this thread alone."""
    token = _is_apart.set(True)
    try:
        yield
    finally:
        _is_apart.reset(token)


def make_current(page: Page) -> None:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell and hasattr(shell, "kernel") and not _is_apart.get():
        Gcf._set_new_active_manager(_Manager(page.canvas, max(Gcf.figs, default=0) + 1))
        shell.events.register("post_execute", _end_cell)  # which it takes only once


def _end_cell() -> None:
    """As Jupyter does with pyplot's own figures."""
    from IPython.display import display

    for manager in Gcf.get_all_fig_managers():
        if isinstance(manager, _Manager):
            try:
                display(manager.canvas.figure)
            finally:
                Gcf.destroy(manager)

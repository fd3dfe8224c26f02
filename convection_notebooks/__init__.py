"""All that draws, reads, writes or serves. The physics is in `lib`.

A notebook imports what it needs from here, before it imports anything from `lib`.
"""

import importlib
import importlib.util
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from convection_notebooks.notebook import (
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
    )  # fmt: skip

__all__ = [
    "Claims", "Plot", "Run", "Sketch",
    "answer", "both_ways", "meet", "paper_figure", "say", "table",
]  # fmt: skip


class _HiddenLibError(ImportError):
    def _render_traceback_(self) -> list[str]:
        return [str(self)]  # Jupyter shows this in place of a traceback


def _require_our_lib() -> None:
    """Python looks beside a notebook first, where a user may have a `lib` of their own."""
    origin = getattr(importlib.util.find_spec("lib"), "origin", None)
    if origin and not Path(origin).with_name("_papers").is_dir():
        raise _HiddenLibError(
            f"Your {origin.removesuffix('__init__.py')} hides this project's package, lib. "
            "Rename yours, and restart the kernel."
        )


def __getattr__(name: str) -> Any:
    """Load matplotlib and IPython on first use, so that `convect --help` starts at once."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.notebook"), name)


def __dir__() -> list[str]:
    return __all__


_require_our_lib()

"""What one paper adds to its notebook, in a folder named by its key. All of it is optional.

`schematics.py` draws its set-up, `panel.py` defines its live `PANEL`, `answers.toml` is the key to
its exercises, and `problems.toml` is for `convect class`.
"""

import importlib
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from convection_notebooks.panels.panel import Panel

FOLDER = Path(__file__).parent


def has_panel(key: str) -> bool:
    return (FOLDER / key / "panel.py").is_file()


def panel_of(key: str) -> "Panel":
    return importlib.import_module(f"{__name__}.{key}.panel").PANEL

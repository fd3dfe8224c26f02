"""Models of papers on convective heat and mass transfer: plate, jets, pool, tube and droplet.

>>> from lib import plate
>>> round(plate.solve(speed="36 km/h", x=0.5).nusselt, 1)
167.7
"""

import pkgutil
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from lib._papers import KEYS, find_paper
from lib.inputs import InputError, NoEffectWarning, RangeWarning

if TYPE_CHECKING:
    import pandas

__all__ = ["KEYS", "InputError", "NoEffectWarning", "RangeWarning", "evaluate", "find_paper"]

# Python passes over a user's folder lib/ that has no __init__.py. Look there too, after ours.
__path__ = pkgutil.extend_path(__path__, __name__)
if "" in sys.path:  # as in a notebook, where the folder may be made while the kernel runs
    __path__.append("lib")


def evaluate(
    key: str, table: Any, columns: Mapping[str, str] | None = None, **parameters: Any
) -> "pandas.DataFrame":
    """Solve a paper's model for each row of a table, as `convect eval` does.

    How the table was read is said on standard error.

    Args:
        key: the paper, such as "pool"
        table: a DataFrame, or the path of a text, xlsx or EPW file
        columns: the heading that feeds a parameter, with its unit: {"air_speed [km/h]": "wspd"}
        parameters: arguments of `solve` that hold for all rows, in SI or as text with a unit

    Returns:
        The table's index and columns, then each result in SI, and a `note` on each doubtful or
        failed row. The units are in `attrs["units"]`.
    """
    from convection_notebooks.tables import frames  # here, so that a model loads no pandas

    return frames.evaluate(key, table, columns, parameters)

"""Why a sweep has no value at some points. The reason goes with its numbers to their figure."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.figure import Figure


class WithGaps(np.ndarray):
    """An array of a sweep that met an impossible point. Arithmetic and slices keep the `reason`."""

    reason = ""

    def __array_finalize__(self, source: Any) -> None:
        self.reason = getattr(source, "reason", "")


def reasons_in(*arrays: Any) -> list[str]:
    return [array.reason for array in arrays if isinstance(array, WithGaps) and array.reason]


def left_out(figure: Figure, reasons: Iterable[str] = ()) -> list[str]:
    """A sentence for each kind of reason, of these and of the arrays that `ax.plot` was given."""
    given = [values for ax in figure.axes for line in ax.lines for values in line.get_data()]
    kinds: dict[str, str] = {}
    for reason in [*reasons, *reasons_in(*given)]:
        kinds.setdefault(re.sub(r"[\d.]+", "", reason), reason)
    return [f"Impossible points are left out: {reason}" for reason in kinds.values()]

"""Which of our sets of measurements covers a case, by the table in data_sets.toml."""

import functools
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

# A set covers a case that is this near to its spans.
_FACTOR, _KELVINS = 1.2, 5.0


@functools.cache
def _data_sets() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("data_sets.toml").read_text("utf-8"))


def coverage(key: str, values: Mapping[str, Any]) -> str:
    """A sentence on one case, from its arguments and results in SI."""
    found = []
    for name, data in _data_sets().get(key, {}).items():
        if all(_is_within(one, values[one], span) for one, span in data["spans"].items()):
            error, bias = data["errors"][values["model"]]
            found.append(
                f"“{name}” has no point at which this model has a value"
                if np.isnan(error)
                else f"in “{name}” this model's mean error in {data['of']} is {error:g} %, "
                f"and its bias {bias:+g} %"
            )
    if not found:
        return "None of our sets of measurements covers this case, so its error is not known."
    return f"Data that cover this case: {'; '.join(found)}."


def _is_within(name: str, value: Any, span: list) -> bool:
    """A span is the least and the greatest number, or else the names or flags that were met."""
    if value is None or not isinstance(span[0], float):
        return str(value) in map(str, span)
    if name.endswith("temperature"):
        return span[0] - _KELVINS <= value <= span[1] + _KELVINS
    return span[0] - abs(span[0]) * (1 - 1 / _FACTOR) <= value <= span[1] * _FACTOR

"""Kinds of parameter, values as people type them, errors, and the checks around every `solve`."""

from lib.inputs._checks import (
    checked,
    common_index,
    common_shape,
    read_values,
    require_known,
    require_one_humidity,
    shaped,
)
from lib.inputs._errors import (
    ElementError,
    InputError,
    UnknownNameError,
    Values,
    as_text,
    brief,
    require,
    require_not_negative,
    require_positive,
    suggestion,
)
from lib.inputs._kinds import MOST_CURVES, Choice, Family, Flag, Parameter
from lib.inputs._paper import FOR_YOUR_OWN, HUMIDITIES, Paper, merged
from lib.inputs._quantity import Quantity
from lib.inputs._result import Result
from lib.inputs._warnings import (
    Condition,
    NoEffectWarning,
    RangeWarning,
    stated_range,
    warn_of_no_effect,
)

__all__ = [
    "FOR_YOUR_OWN", "HUMIDITIES", "MOST_CURVES", "Choice", "Condition", "ElementError", "Family",
    "Flag", "InputError", "NoEffectWarning", "Paper", "Parameter", "Quantity", "RangeWarning",
    "Result", "UnknownNameError", "Values", "as_text", "brief", "checked", "common_index",
    "common_shape", "merged", "read_values", "require", "require_known", "require_not_negative",
    "require_one_humidity", "require_positive", "shaped", "stated_range", "suggestion",
    "warn_of_no_effect",
]  # fmt: skip

"""The checks around every `solve`: known names and SI values in, and a shaped result out."""

import dataclasses
import functools
from collections.abc import Callable, Mapping
from typing import Any, ParamSpec, TypeVar

import numpy as np

from lib.inputs._errors import ElementError, InputError, UnknownNameError, Values, suggestion
from lib.inputs._kinds import Parameter
from lib.inputs._paper import HUMIDITIES, Paper, annotated_fields
from lib.inputs._result import Case

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def require_known(names: Mapping[str, Any], known: Mapping[str, Any], owner: str) -> None:
    """Refuse a name that is not known, and offer the nearest one.

    Args:
        names: as the user gave them
        known: the names that exist
        owner: what the message says that they are parameters of
    """
    for name in names:
        if name not in known:
            hint = suggestion(str(name), known) or f"; the parameters are {', '.join(known)}"
            raise UnknownNameError(f"{name} is not a parameter of {owner}{hint}")


def read_values(
    declared: Mapping[str, Parameter], given: Mapping[str, Any], owner: str
) -> dict[str, Any]:
    """The values of one case, checked, as plain Python values in SI. An array is refused.

    Args:
        declared: the kind of each parameter
        given: the user's values
        owner: what the message says that they are parameters of
    """
    require_known(given, declared, owner)
    values = {}
    for name, value in given.items():
        value = declared[name].read(name, value)
        if isinstance(value, np.ndarray):
            raise InputError(f"{name} must be one number here, not a list")
        if isinstance(value, tuple):
            raise InputError(
                f"{name} must be a name here; a set of properties is for a call of solve in Python"
            )
        values[name] = value.item() if isinstance(value, np.generic) else value
    return values


def require_one_humidity(values: Mapping[str, Any]) -> None:
    """Refuse a case that states its humidity in more than one way.

    Args:
        values: the arguments, by name
    """
    stated = [name for name in HUMIDITIES if values.get(name) is not None]
    if len(stated) > 1:
        raise InputError(f"{' and '.join(stated)} each state the humidity; give only one")


def checked(
    paper: Paper,
) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """Decorate a `solve`: it receives checked SI values, and its result takes their shape.

    Args:
        paper: the declaration of its arguments
    """

    def decorate(solve: Callable[..., Any]) -> Callable[..., Any]:
        signature_defaults = solve.__kwdefaults__ or paper.defaults
        defaults = {
            name: paper.arguments[name].read(name, value)
            for name, value in signature_defaults.items()
        }
        units = {name: getattr(kind, "unit", "") for name, kind in paper.arguments.items()}

        @functools.wraps(solve)
        def checked_solve(**given: Any) -> Any:
            try:
                return solved(given)
            except ElementError as error:
                if error.bad.size > 1:
                    error.args = (f"{error}. lib.evaluate goes on past such rows of a table",)
                raise

        def solved(given: dict[str, Any]) -> Any:
            require_known(given, paper.arguments, f"{paper.key}.solve")
            values = {name: paper.arguments[name].read(name, given[name]) for name in given}
            require_one_humidity(values)
            if not paper.vectorised:
                _require_one_case(paper, values)
            index, shape = common_index(given), common_shape(values)

            result = solve(**{**defaults, **values})
            fields = annotated_fields(result.__class__)
            result = dataclasses.replace(
                result, **{name: shaped(getattr(result, name), shape) for name in fields}
            )
            caveat = paper.caveats.get(values.get("model", defaults["model"]), "")
            case = Case(values, defaults, units, paper.key, caveat)
            object.__setattr__(result, "_case", case)  # it is frozen
            if index is not None and shape[-1] == len(index):
                object.__setattr__(result, "_index", index)
            return result

        return checked_solve

    return decorate


def common_index(given: Mapping[str, Any]) -> Any:
    """The index of the pandas Series among some arguments; an InputError if they have several.

    Args:
        given: the arguments as the user gave them
    """
    series = []
    for name, value in given.items():
        parts = value if isinstance(value, tuple) else [value]
        for part in parts:
            if hasattr(part, "iloc") and part.ndim == 1:  # a Series, known without loading pandas
                series.append((name, part.index))
    for name, index in series[1:]:
        if not index.equals(series[0][1]):
            raise InputError(
                f"{series[0][0]} and {name} are Series with different indexes, "
                "so their rows cannot be paired. Put them in one DataFrame first; "
                "or, to pair them by position, pass .to_numpy()"
            )
    return series[0][1] if series else None


def _require_one_case(paper: Paper, values: Mapping[str, Any]) -> None:
    for name, value in values.items():
        if isinstance(value, np.ndarray) and not paper.takes_array(name):
            raise InputError(f"{name} must be one number: {paper.key}.solve takes one case a call")


def common_shape(values: Mapping[str, Any]) -> tuple[int, ...]:
    """The shape to which some arguments broadcast; an InputError if they do not.

    Args:
        values: the arguments, once they are read
    """
    shapes = {}
    for name, value in values.items():
        if isinstance(value, np.ndarray):
            shapes[name] = value.shape
        elif isinstance(value, tuple):  # a fluid's properties
            shapes |= {f"{name}[{place}]": np.shape(part) for place, part in enumerate(value)}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listing = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise InputError(f"these arrays do not broadcast together: {listing}") from None


def shaped(value: Values, shape: tuple[int, ...]) -> Values:
    """A value as an array, or as a plain Python scalar if the shape is empty.

    Args:
        value: a number or an array
        shape: to which it is broadcast
    """
    if not shape:
        return np.asarray(value).item()
    return value if np.shape(value) == shape else np.broadcast_to(value, shape).copy()

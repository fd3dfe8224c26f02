"""What is declared of a paper. Its model is loaded only when it is asked for."""

import functools
import importlib
import inspect
import typing
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from lib.inputs._kinds import Choice, Parameter

# A case has one of these.
HUMIDITIES = ("relative_humidity", "dew_point", "wet_bulb", "humidity_ratio")
FOR_YOUR_OWN = 'For a problem of your own, use model="corrected".'


@dataclass(frozen=True)
class Paper:
    """A paper, the `arguments` of its `solve`, and the `extras` that only its notebook takes."""

    key: str
    title: str
    original_title: str
    authors: str
    finding: str  # the main finding, in a line
    cover: str  # the figure that stands for the paper
    headline: str  # the result field by which cases are compared
    arguments: Mapping[str, Parameter]
    extras: Mapping[str, Parameter] = field(default_factory=dict)
    vectorised: bool = True
    # Arguments that only read a solution off, so may be arrays in any model.
    readings: tuple[str, ...] = ()
    # Arguments and results newer than the first release: users' files may lack the names.
    added: tuple[str, ...] = ()
    # A phrase for each model, for captions.
    model_meanings: Mapping[str, str] = field(default_factory=dict)
    # What must be said with every result of a model.
    caveats: Mapping[str, str] = field(default_factory=dict)

    def takes_array(self, name: str) -> bool:
        """Whether one call of `solve` can take many numbers for this argument."""
        return self.vectorised or name in self.readings

    @functools.cached_property
    def solve(self) -> Callable[..., Any]:
        return importlib.import_module(f"lib.{self.key}").solve

    @functools.cached_property
    def defaults(self) -> dict[str, Any]:
        """The paper's own case."""
        arguments = inspect.signature(self.solve).parameters
        return {name: argument.default for name, argument in arguments.items()}

    @functools.cached_property
    def fields(self) -> dict[str, str]:
        """The unit of each result field that fits a table's cell; empty for a name or a flag."""
        return annotated_fields(inspect.signature(self.solve).return_annotation)

    @functools.cached_property
    def remarks(self) -> dict[str, str]:
        """What to say wherever one of these result fields is shown."""
        return field_remarks(inspect.signature(self.solve).return_annotation)

    @property
    def models(self) -> tuple[str, ...]:
        return typing.cast(Choice, self.arguments["model"]).options


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A case with changes, and with one humidity.

    That is the changes' if they state one. Within either, the relative humidity gives way.

    Args:
        base: the arguments of a case
        changes: those that differ

    >>> merged({"relative_humidity": 0.5, "dew_point": 280}, {"x": 1})
    {'dew_point': 280, 'x': 1}
    >>> merged({"dew_point": 280}, {"relative_humidity": 1})
    {'relative_humidity': 1}
    """
    stated = [name for name in HUMIDITIES if changes.get(name) is not None]
    if not stated:
        stated = [name for name in HUMIDITIES if base.get(name) is not None]
    if len(stated) > 1:
        stated = [name for name in stated if name != "relative_humidity"]
    case = {**base, **changes}
    return {name: value for name, value in case.items() if name in stated or name not in HUMIDITIES}


def _notes(result_type: type) -> dict[str, tuple[str, ...]]:
    hints = typing.get_type_hints(result_type, include_extras=True)
    return {name: getattr(hint, "__metadata__", ()) for name, hint in hints.items()}


@functools.cache
def annotated_fields(result_type: type) -> dict[str, str]:
    return {name: notes[0] for name, notes in _notes(result_type).items() if notes}


def field_remarks(result_type: type) -> dict[str, str]:
    """A sentence on each field that could be mistaken, from its second annotation."""
    return {name: f"{name} {notes[1]}." for name, notes in _notes(result_type).items() if notes[1:]}

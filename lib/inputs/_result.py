"""What every model's result shares: equality, a display with its conditions, and a DataFrame."""

import dataclasses
import html
import math
import textwrap
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np

from lib.inputs._coverage import coverage
from lib.inputs._paper import FOR_YOUR_OWN, annotated_fields, field_remarks, merged
from lib.inputs.units import pretty

if TYPE_CHECKING:
    import pandas

_NO_BREAK = "\N{NO-BREAK SPACE}"


class Case(NamedTuple):
    """What a result was solved for, in SI."""

    given: dict[str, Any]
    defaults: dict[str, Any]
    units: dict[str, str]
    key: str = ""  # the paper's
    caveat: str = ""  # on the model

    def arrays(self) -> Iterator[tuple[str, np.ndarray, str]]:
        """Each argument, or property of a given fluid, that is an array: name, values and unit."""
        for name, value in self.given.items():
            parts = value._asdict() if hasattr(value, "_asdict") else {name: value}
            for part, values in parts.items():
                if np.ndim(values):
                    yield part, values, pretty(self.units.get(part, ""))

    def sentences(self) -> list[str]:
        """The model, the arguments that were given, and those that took their defaults."""
        used = merged(self.defaults, self.given)
        model = used.pop("model")
        sentences = [f"Model: {model}." if "model" in self.given else f"Model: {model} (default)."]
        if model != "corrected":
            sentences[0] += f" {FOR_YOUR_OWN}"
        if self.caveat:
            sentences.append(self.caveat)
        phrases: dict[str, list[str]] = {"Given": [], "Taken by default": []}
        for name, value in used.items():
            if value is not None:
                unit = pretty(self.units.get(name, "")).strip("-")
                heading = "Given" if name in self.given else "Taken by default"
                phrases[heading].append(f"{name}={_brief(value, 6)} {unit}".strip())
        for heading, some in phrases.items():
            if some:
                sentences.append(f"{heading}: {_unbroken(some)}.")
        return sentences


class Result:
    """A base for `dataclass(frozen=True, eq=False, repr=False)`. In a comparison NaN equals NaN."""

    _case: Case | None = None
    _index: Any = None  # that of the pandas Series from which it was solved

    def _values(self) -> dict[str, Any]:
        fields = dataclasses.fields(cast(Any, self))
        return {field.name: getattr(self, field.name) for field in fields}

    def _units(self) -> dict[str, str]:
        fields = annotated_fields(cast(type, type(self)))
        return {name: pretty(unit) for name, unit in fields.items()}

    def to_frame(self, *, inputs: bool = False) -> "pandas.DataFrame":
        """A row for each point, with the units in `attrs["units"]`.

        It keeps the index of any Series among the arguments. A grid gets a level for each axis.
        With `inputs`, each argument that was an array comes first, in SI.
        """
        import pandas

        units, arrays = self._units(), {}
        for name, array, unit in self._case.arrays() if inputs and self._case else ():
            heading = f"{name} (input)" if name in units else name
            arrays[heading], units[heading] = array, unit
        arrays |= {name: getattr(self, name) for name in self._units()}
        columns = dict(zip(arrays, np.broadcast_arrays(*arrays.values())))
        shape, index = next(iter(columns.values())).shape, self._index
        if len(shape) > 1:
            last = range(shape[-1]) if index is None else index.to_flat_index()
            index = pandas.MultiIndex.from_product([*map(range, shape[:-1]), last])
        frame = pandas.DataFrame({name: column.ravel() for name, column in columns.items()}, index)
        frame.attrs = {"units": units, "remarks": field_remarks(type(self))}
        return frame

    def _footnotes(self) -> list[str]:
        remarks = list(field_remarks(type(self)).values())
        return [*remarks, *self._case.sentences(), *self._coverage()] if self._case else remarks

    def _coverage(self) -> list[str]:
        """For one case, whether any measurement of ours speaks for it."""
        if not self._case:
            return []
        values = self._case.defaults | self._case.given | self._values()
        is_one_case = np.ndim(values.get("in_range", True)) == 0
        return [coverage(self._case.key, values)] if is_one_case else []

    def __repr__(self) -> str:
        fields = _unbroken(f"{name}={_brief(value)}" for name, value in self._values().items())
        paragraphs = [f"{type(self).__name__}({fields})", *self._footnotes()]
        wrapper = textwrap.TextWrapper(116, subsequent_indent="  ", break_on_hyphens=False)
        lines = [wrapper.fill(text) for text in paragraphs]
        return "\n".join(lines).replace(_NO_BREAK, " ")

    def _repr_html_(self) -> str:
        units, rows = self._units(), ""
        for name, value in self._values().items():
            cells = name, _brief(value), units.get(name, "").strip("-")
            rows += "<tr>" + "".join(f"<td>{html.escape(text)}</td>" for text in cells) + "</tr>"
        head = f"<tr><th>{type(self).__name__}</th><th>Value</th><th>Unit</th></tr>"
        notes = [html.escape(text.replace(_NO_BREAK, " "), False) for text in self._footnotes()]
        return (
            f"<table><thead>{head}</thead><tbody>{rows}</tbody></table><p>{'<br>'.join(notes)}</p>"
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result) or type(other) is not type(self):
            return NotImplemented
        return all(map(_are_equal, self._values().values(), other._values().values()))

    def __hash__(self) -> int:
        numbers = [value for value in self._values().values() if isinstance(value, float)]
        return hash(tuple(number for number in numbers if not math.isnan(number)))


def _are_equal(first: Any, second: Any) -> bool:
    are_floats = np.asarray(first).dtype.kind == np.asarray(second).dtype.kind == "f"
    return np.array_equal(first, second, equal_nan=are_floats)


def _unbroken(phrases: Iterable[str]) -> str:
    """A list in which a line may break only between the phrases."""
    return ", ".join(phrase.replace(" ", _NO_BREAK) for phrase in phrases)


def _brief(value: Any, digits: int = 4) -> str:
    """
    >>> _brief(1 / 3), _brief(np.array(["a", "b"])), _brief(np.arange(6.0).reshape(2, 3))
    ('0.3333', "['a', 'b']", '[0 … 5] (2×3 values)')
    """
    if isinstance(value, Result):
        return f"<{type(value).__name__}>"
    if isinstance(value, tuple):  # a fluid's properties
        return f"({', '.join(_brief(part, digits) for part in value)})"
    if isinstance(value, np.ndarray):
        if value.size <= 3:
            return f"[{', '.join(_brief(one, digits) for one in value.ravel().tolist())}]"
        first, last = (_brief(one, digits) for one in value.flat[[0, -1]].tolist())
        return f"[{first} … {last}] ({'×'.join(map(str, value.shape))} values)"
    return f"{value:.{digits}g}" if isinstance(value, float) else repr(value)

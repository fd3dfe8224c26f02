"""From a column's cells to values in SI, with a reason for each row that has none."""

import functools
import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from convection_notebooks.tables import weather
from convection_notebooks.tables.rows import add_notes
from convection_notebooks.tables.vocabulary import Column
from convection_notebooks.tables.workbook import WithUnit
from convection_notebooks.tables.writing import cell_text
from lib.inputs import HUMIDITIES, ElementError, InputError, Parameter, Quantity, units
from lib.inputs.numerals import as_float, decimal_mark, split_number

_MOST_SENSOR_HUMIDITY = 1.05
_MOST_SENSOR_EXCESS = 0.7  # K of a dew point or wet bulb above the air, which is about the same 5 %


class Cells:
    """Reads a table's cells. Clear numbers show which decimal mark the doubtful ones (1,013) have.

    `numeric` gives the columns of numbers. A row with one of the `notes` cannot be computed. One
    with an aside can.
    """

    def __init__(
        self, numeric: Callable[[], Iterable[list[Any]]], delimiter: str, notes: np.ndarray
    ) -> None:
        def texts() -> Iterator[str]:  # a column at a time, since all may not fit in memory
            for column in numeric():
                yield from {cell for cell in column if type(cell) is str}

        self.asides, self.remarks = np.full(len(notes), "", dtype=object), []
        self.decimal: str | None = "."
        if delimiter != ";" and all(text.isascii() and "," not in text for text in texts()):
            return
        marks = {".", ","} & {decimal_mark(text) for text in texts()}
        self.decimal = marks.pop() if len(marks) == 1 else None
        suspects = (text for text in texts() if self.decimal == "," or "," in text)
        doubtful = (text for text in suspects if decimal_mark(text) == "?")
        if self.decimal and (text := min(doubtful, default="")):
            self.remarks.append(
                f"{text.strip()!r} is ambiguous; "
                f"it was read as {split_number(text, self.decimal)[0]:g}, "
                f"since the table's other numbers have {self.decimal!r} as their decimal mark"
            )

    def numbers(
        self, column: Column, cells: list[Any], si: str, notes: np.ndarray, may_be_empty: bool
    ) -> np.ndarray:
        """The `cells` in SI. A cell's own unit outranks the column's."""
        name, (scale, unit) = column.name, column.scaled_unit
        needs_own_unit = column.source == "weather" and not unit
        is_plain = self.decimal == "." and not needs_own_unit

        def read(cell: Any) -> float:
            # Most cells, and quickly.
            if is_plain and type(cell) is str and cell.replace(".", "", 1).isdecimal():
                return units.to_si(scale * float(cell), unit, si)
            text = cell_text(cell).strip()
            if text.lower() in weather.GAP_MARKS:
                if may_be_empty:
                    return math.nan
                fault = f"missing: the cell holds {text!r}" if text else "empty"
                raise InputError(f"{name} is {fault}")
            _refuse_formula(name, text)
            try:
                if isinstance(cell, WithUnit):
                    is_a_remark = unit and not units.fits(cell.unit, si)  # such as "°" or "avg"
                    return units.to_si(cell.number, unit if is_a_remark else cell.unit, si)
                if type(cell) in (int, float):
                    number, own = as_float(cell), ""
                else:
                    number, own = split_number(text, self.decimal)
                if needs_own_unit and not own:
                    raise InputError("has no unit, and nor has its heading")
                return units.to_si(number if own else scale * number, own or unit, si)
            except InputError as error:
                raise InputError(f"{name} = {text[:40]!r} {error}") from None

        values = np.array(_read_each(cells, read, math.nan, notes), dtype=float)
        if column.is_weather:
            factor, offset = units.conversion(unit, si)
            rows = np.flatnonzero(weather.gaps(values, si, scale * factor, offset))
            words = [f"{name} is missing: the cell holds {cell_text(cells[row])}" for row in rows]
            add_notes(notes, rows, words)
            values[rows] = np.nan
        return values

    def argument(
        self, column: Column, declared: Parameter, cells: list[Any], notes: np.ndarray
    ) -> np.ndarray:
        name = column.name
        if not isinstance(declared, Quantity):
            return _names(name, declared, cells, notes)
        may_be_empty = declared.optional and name not in HUMIDITIES
        values = self.numbers(column, cells, declared.unit, notes, may_be_empty)
        if name == "relative_humidity":
            foggy = np.flatnonzero((values > 1) & (values <= _MOST_SENSOR_HUMIDITY))
            words = [f"{name} = {100 * one:.4g} % is taken as 100 %" for one in values[foggy]]
            add_notes(self.asides, foggy, words)
            values[foggy] = 1
        read = np.flatnonzero(~np.isnan(values))
        try:
            declared.require_within_limits(name, values[read], is_bare=not column.unit)
        except ElementError as error:
            add_notes(notes, read[error.bad], error.reasons())
        return values

    def hold_to_saturation(self, arguments: dict[str, np.ndarray]) -> None:
        """In fog, a dew point or a wet bulb may be read a little above the air's temperature."""
        air = arguments.get("air_temperature", arguments.get("gas_temperature", np.nan))
        for name in arguments.keys() & {"dew_point", "wet_bulb"}:
            excess = arguments[name] - air
            foggy = np.flatnonzero((excess > 0) & (excess <= _MOST_SENSOR_EXCESS))
            words = [
                f"{name} is {one:.2g} K above the air, and is taken as saturation"
                for one in excess[foggy]
            ]
            add_notes(self.asides, foggy, words)
            arguments[name][foggy] -= excess[foggy]

    def with_default(self, name: str, cells: list[Any], default: Any, si: str) -> list[Any]:
        """The cells, with a `default` in each empty one."""
        if default is None:
            return cells
        filler = WithUnit(default, si) if si else str(default)
        is_empty = np.array([not cell_text(cell).strip() for cell in cells], bool)
        rows = np.flatnonzero(is_empty)
        add_notes(self.asides, rows, [f"{name} is empty, and is taken as {filler}"] * rows.size)
        return [filler if empty else cell for cell, empty in zip(cells, is_empty)]

    def fault_of_all(self, column: Column, declared: Parameter, cells: list[Any]) -> str:
        """Why no cell suits its parameter, if none does: an older table's `gravity` may be 9.81."""
        notes = np.full(len(cells), "", dtype=object)
        self.argument(column, declared, cells, notes)
        filled = [note for note, cell in zip(notes, cells) if cell_text(cell).strip()] or notes
        return filled[0] if all(filled) else ""


def _refuse_formula(name: str, text: str) -> None:
    if text.startswith("="):
        raise InputError(
            f"{name} is a formula that was never computed, {text[:40]}: "
            "save the file from a spreadsheet"
        )


def _names(name: str, declared: Parameter, cells: list[Any], notes: np.ndarray) -> np.ndarray:
    @functools.cache
    def read(text: str) -> Any:
        if not text:
            raise InputError(f"{name} is empty")
        _refuse_formula(name, text)
        return declared.read(name, text)

    texts = [cell_text(cell).strip() for cell in cells]
    return np.fromiter(_read_each(texts, read, None, notes), dtype=object, count=len(cells))


def _read_each(
    cells: list[Any], read: Callable[[Any], Any], missing: Any, notes: np.ndarray
) -> list[Any]:
    values = []
    for row, cell in enumerate(cells):
        try:
            values.append(read(cell))
        except InputError as error:
            values.append(missing)
            add_notes(notes, [row], [str(error)])
    return values

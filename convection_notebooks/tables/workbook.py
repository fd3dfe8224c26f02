"""The cells of an xlsx workbook, with what their number formats add to their meaning."""

import io
import itertools
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from lib.inputs import InputError

_UNCOMPUTED = re.compile(rb"(?:</f>|<f[^>]*/>)\s*(?:<v\s*/>|<v></v>|</c>)")
# Past column ZZ. openpyxl would fill each such row out with thousands of cells.
_FAR_AND_EMPTY = re.compile(rb'<c [^>]*?\br="[A-Z]{3}\d+"[^>]*?(?:/>|>(?:<v ?/>|<v></v>)?</c>)')
# In a number format.
_THOUSANDS = re.compile(r"(?<=[0#?]),+(?![0#?,])")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|_.|\*.|([ /°µ²³])')


class WithUnit(str):
    """A number that its cell's format shows with a unit, as `0 "km/h"` does."""

    number: float
    unit: str
    stored: float  # what the cell holds; a format may show thousands of it

    def __new__(cls, stored: float, unit: str, thousands: int = 0) -> "WithUnit":
        number = stored / 1000**thousands if thousands else stored
        shown = super().__new__(cls, f"{number} {unit}")
        shown.number, shown.unit, shown.stored = number, unit, stored
        return shown

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.number, self.unit


class Worksheet:
    """A visible sheet, and the same with its `formulas` if any in the workbook lacks a value."""

    def __init__(self, values: Any, formulas: Any) -> None:
        self.title, self._values, self._formulas = values.title, values, formulas

    def rows(self, most: int | None = None) -> Iterator[list[Any]]:
        twins = self._formulas.iter_rows() if self._formulas else itertools.repeat(())
        for row, formulas in zip(itertools.islice(self._values.iter_rows(), most), twins):
            cells = [_as_shown(cell) for cell in row]
            for place, (cell, twin) in enumerate(zip(row, formulas)):
                if twin.data_type == "f" and cell.value is None and cell.data_type == "n":
                    cells[place] = str(getattr(twin.value, "text", twin.value))
            yield cells


def visible_sheets(content: bytes, most_bytes: int) -> list[Worksheet]:
    from openpyxl import load_workbook

    trimmed, has_uncomputed = io.BytesIO(), False
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(trimmed, "w") as copy:
        if sum(member.file_size for member in archive.infolist()) > most_bytes:
            raise InputError(
                f"it unpacks to more than the limit of {most_bytes // 10**6} MB; save it as CSV"
            )
        for name in archive.namelist():
            part = _FAR_AND_EMPTY.sub(b"", _without_empty_tail(archive.read(name)))
            has_uncomputed |= bool(_UNCOMPUTED.search(part))
            copy.writestr(name, part)

    def sheets(data_only: bool) -> list[Any]:
        found = load_workbook(
            io.BytesIO(trimmed.getvalue()), read_only=True, data_only=data_only
        ).worksheets
        for sheet in found:
            sheet.reset_dimensions()  # some programs write a wrong size
        return [sheet for sheet in found if sheet.sheet_state == "visible"]

    formulas = sheets(data_only=False) if has_uncomputed else itertools.repeat(None)
    return list(map(Worksheet, sheets(data_only=True), formulas))


def _without_empty_tail(xml: bytes) -> bytes:
    """A formatted column can leave a million empty rows, which cost openpyxl a minute."""
    last_value = max(xml.rfind(tag) for tag in (b"</v>", b"</is>", b"</f>", b"<f "))
    row_end, end = xml.find(b"</row>", max(last_value, 0)), xml.rfind(b"</sheetData>")
    return xml[: row_end + len(b"</row>")] + xml[end:] if 0 <= row_end < end else xml


def _as_shown(cell: Any) -> Any:
    """A cell's value, with the number formats that change what it means: 60%, 007 and 18 km/h."""
    value, form = cell.value, getattr(cell, "number_format", None) or "General"
    if type(value) in (int, float) and form != "General":
        if "%" in re.sub(r'"[^"]*"|\\.', "", form):
            return f"{value * 100:.12g}%"
        if isinstance(value, int) and re.fullmatch("00+", form):
            return str(value).zfill(len(form))
        form = form.partition(";")[0]
        if unit := "".join(map("".join, _LITERAL.findall(form))).strip(" /"):
            commas = "".join(_THOUSANDS.findall(_LITERAL.sub("", form)))
            return WithUnit(value, unit, len(commas))
    return "" if value is None else value

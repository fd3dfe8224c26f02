"""Writing CSV and xlsx in which no text can come alive as a formula."""

import contextlib
import csv
import datetime
import io
import itertools
import math
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from convection_notebooks.tables.weather import GAP_MARKS
from lib.inputs.numerals import decimal_mark, is_bare_number, split_number

Rows = Iterable[Sequence[Any]]
EXCELS_LONGEST_TEXT = 32_767
# Not a code such as 007, a telephone's +98, or more digits than Excel keeps.
_PLAIN_NUMBER = re.compile(
    r"-?(?:[0۰٠]|(?![0۰٠])\d{1,15}|(?=[.,٫]))(?:[.,٫]\d+(?:[eE][-+]?\d\d?)?|e-\d\d)?"
)


def cell_text(cell: Any) -> str:
    """A cell as text: empty for no value, and a date as a spreadsheet shows it."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float):
        return "" if math.isnan(cell) else repr(float(cell))
    if isinstance(cell, datetime.datetime):
        return str(cell).removesuffix(" 00:00:00")
    return "" if cell is None else str(cell)


def _inert(cell: Any) -> str:
    if not isinstance(cell, str):
        return cell_text(cell)
    is_formula = cell.startswith(("\t", "\r")) or cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula and cell != "-" and not is_bare_number(cell) else cell


def csv_chunks(rows: Rows) -> Iterator[bytes]:
    """UTF-8 CSV in pieces. Text that a spreadsheet would run gets a leading apostrophe."""
    rows = iter(rows)
    while chunk := list(itertools.islice(rows, 5000)):
        text = io.StringIO()
        csv.writer(text).writerows([_inert(cell) for cell in row] for row in chunk)
        yield text.getvalue().encode(errors="replace")


def csv_bytes(rows: Rows) -> bytes:
    """A whole CSV file."""
    return b"".join(csv_chunks(rows))


def own_csv(rows: Rows) -> bytes:
    """A CSV with no text of a user's, so with no apostrophes. Its line ends suit git."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def mark_of_numbers(cells: Sequence[Any], decimal: str | None) -> str | None:
    """The decimal mark of a column, if all of it but its gaps is plainly numbers.

    `decimal` is the mark of the table's other numbers, if they show one.

    >>> mark_of_numbers(["1,5", "NA", "-2"], None), mark_of_numbers(["007", "8"], ".")
    (',', None)
    """
    texts = set(filter(_is_typed, cells))
    if not all(_PLAIN_NUMBER.fullmatch(text.strip()) for text in texts):
        return None
    marks = {decimal_mark(text) for text in texts} - {None}
    if marks != {"?"}:
        decimal = "," if "," in marks else "."
    if len(marks - {"?"}) > 1 or (decimal is None and any("," in text for text in texts)):
        return None
    return decimal or "."


def with_numbers(rows: Rows, marks: Sequence[str | None]) -> Iterator[list[Any]]:
    """The rows, with numbers in each column that has a decimal mark."""
    for row in rows:
        pairs = itertools.zip_longest(row, marks)
        yield [
            split_number(one, mark)[0] if mark and _is_typed(one) else one for one, mark in pairs
        ]


def _is_typed(cell: Any) -> bool:
    return type(cell) is str and cell.strip().lower() not in GAP_MARKS


def xlsx_bytes(rows: Rows) -> bytes:
    """A workbook of one sheet, with every string stored as a string."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("results")

    def stored(cell: Any) -> Any:
        if isinstance(cell, float) and not math.isfinite(cell):
            cell = cell_text(cell)
        if not isinstance(cell, str):
            return cell
        if not cell:
            return None
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", cell))
        text.data_type = "s"
        return text

    content = io.BytesIO()
    try:
        for row in rows:
            sheet.append([stored(cell) for cell in row])
        book.save(content)
    except OSError as error:  # openpyxl keeps the sheet in a temporary file
        where = f"{error.strerror} in {tempfile.tempdir or 'the temporary folder'}, while writing"
        raise OSError(error.errno, where) from None
    finally:
        with contextlib.suppress(Exception):  # or it complains when it is collected
            sheet.close()
    return content.getvalue()

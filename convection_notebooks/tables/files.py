"""From a file, as people really save one, to its header and its cells."""

import codecs
import csv
import io
import itertools
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from convection_notebooks.tables.sheet import (
    MOST_ROWS,
    PREAMBLE,
    Score,
    Sheet,
    below_header,
    known_header,
    too_many_rows,
)
from convection_notebooks.tables.weather import EPW_HEADER, EPW_PREAMBLE
from convection_notebooks.tables.workbook import visible_sheets
from lib.inputs import InputError

MOST_BYTES = 500_000_000  # of the file, and of a workbook once unpacked
Cut = Callable[[Iterable[list[Any]], Score, str], Sheet]
_DELIMITERS = ("\t", ";", ",", "|", "؛", "،")
_SPACED_CELL = re.compile(r'"[^"]*"|\[[^\]]*\]|[^\s\[(]+(?: ?\[[^\]]*\]| ?\([^)]*\))?|\S+')


def read_bytes(path: Path) -> bytes:
    """A user's file, unless it is beyond the limit of size."""
    try:
        with path.open("rb") as file:
            size = path.stat().st_size
            # A pipe has no size.
            content = b"" if size > MOST_BYTES else file.read(size or MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if max(len(content), size) > MOST_BYTES:
        raise InputError(
            f"cannot read {path}: it is larger than the limit of {MOST_BYTES // 10**6} MB; split it"
        )
    return content


def read_sheet(content: bytes, score: Score, cut: Cut = below_header) -> Sheet:
    """Read text or xlsx, told apart by content.

    `cut` parts the header from the rows: those above the one that best fits `score` are a title.
    """
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "it is an old .xls or a password-protected workbook; save it as xlsx or CSV"
        )
    if content.startswith(b"PK\x03\x04"):
        return _from_workbook(content, score, cut)
    return _from_text(content, score, cut)


def _lines(content: bytes) -> Iterator[str]:
    """From UTF-8, UTF-16, UTF-32, Windows-1256 or Windows-1252, and never all in memory."""
    start = content[:400]
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif start.count(0) > len(start) / 10:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    else:
        encoding = "utf-8"
    pieces = (content[place : place + 2**20] for place in range(0, len(content), 2**20))
    try:
        has_zeros = any("\0" in text for text in codecs.iterdecode(pieces, encoding))
    except UnicodeDecodeError:
        if encoding != "utf-8" or content.startswith(codecs.BOM_UTF8):
            raise InputError(f"it is damaged {encoding.upper()} text") from None
        encoding, has_zeros = "cp1256" if _looks_persian(content) else "cp1252", 0 in content
    if has_zeros:
        raise InputError("it is not a table: CSV, TSV or xlsx is needed")
    stream = io.TextIOWrapper(io.BytesIO(content), encoding, "replace", newline="")
    return itertools.chain([stream.readline().lstrip("\ufeff")], stream)


def _looks_persian(content: bytes) -> bool:
    """Persian words are all high bytes. Western ones mix a few with plain letters."""
    words = re.findall(rb"[A-Za-z\x81\x8d\x8e\x90\x98\xc0-\xff]{2,}", content[:20_000_000])
    plain_letters = [re.search(rb"[A-Za-z]", word) for word in words if not word.isascii()]
    return plain_letters.count(None) > len(plain_letters) / 2


def _from_text(content: bytes, score: Score, cut: Cut) -> Sheet:
    stream = _lines(content)
    if max(content.count(b"\n"), content.count(b"\r")) > 2 * MOST_ROWS + PREAMBLE:
        raise too_many_rows()
    start = list(itertools.islice(stream, PREAMBLE))

    if (
        len(start) > EPW_PREAMBLE
        and start[0].startswith("LOCATION,")
        and start[EPW_PREAMBLE - 1].startswith("DATA PER")
    ):
        fields = range(len(EPW_HEADER) + 1, start[EPW_PREAMBLE].count(",") + 2)
        start[:EPW_PREAMBLE] = ["\n"] * (EPW_PREAMBLE - 1) + [
            ",".join([*EPW_HEADER, *(f"field {n}" for n in fields)])
        ]

    def fit(delimiter: str) -> tuple[float, int]:
        rows = [next(csv.reader([line[:20_000]], delimiter=delimiter), []) for line in start]
        return max(((score(row), len(row)) for row in rows), default=(0, 0))

    delimiter = max(_DELIMITERS, key=fit)
    best, width = fit(delimiter)
    spaced = max(((score(row), len(row)) for row in map(_at_spaces, start)), default=(0, 0))
    filled = [line for line in start if line.strip()]
    is_delimited = width > 1 and (best > 0 or delimiter in "".join(filled[-2:]))
    is_spaced = not is_delimited and spaced[0] > best and spaced[1] > 1
    if best == spaced[0] == 0:  # no heading is known, so go by the last few rows
        last = [line for line in start if re.search(r"\d", line)][-3:]
        in_all = [mark for mark in _DELIMITERS if all(mark in line for line in last)]
        delimiter = in_all[0] if in_all and last else delimiter
        widths = {len(_at_spaces(line)) for line in last}
        is_spaced = not is_delimited and len(widths) == 1 and widths != {1}
    if is_spaced:
        return cut(map(_at_spaces, itertools.chain(start, stream)), score, " ")
    if width == 1:  # one column: a comma in a cell is then a decimal mark
        delimiter = "\t"
    reader = csv.reader(itertools.chain(start, stream), delimiter=delimiter)

    def rows() -> Iterator[list[str]]:
        first_line = 1
        try:
            for row in reader:
                if reader.line_num > first_line:
                    _refuse_open_quote(row, delimiter, first_line)
                first_line = reader.line_num + 1
                yield row
        except csv.Error as error:
            raise InputError(
                f"line {first_line} has a quote that is not closed, or a huge cell ({error})"
            ) from None

    return cut(rows(), score, delimiter)


def _at_spaces(line: str) -> list[str]:
    """The cells of a line that spaces set apart. A unit in brackets stays with its heading."""
    return [cell.strip('"') for cell in _SPACED_CELL.findall(line.lstrip("# \t"))]


def _refuse_open_quote(row: list[str], delimiter: str, line: int) -> None:
    """A stray quote makes one cell of the rows after it, which would then be lost in silence."""
    for cell in row:
        swallowed = cell.splitlines()[1:]
        least = max(len(row) - 1, 1)
        if any(part.count(delimiter) >= least and re.search(r"\d", part) for part in swallowed):
            raise InputError(
                f"line {line} opens a quote that swallows the rows below it; "
                "close or remove the quote"
            )


def _from_workbook(content: bytes, score: Score, cut: Cut) -> Sheet:
    try:
        # About styles and other things that we do not read.
        with warnings.catch_warnings(action="ignore"):
            shown = visible_sheets(content, MOST_BYTES)
            tables = [
                sheet
                for sheet in shown
                if known_header(list(sheet.rows(PREAMBLE)), score) is not None
            ]
            if len(tables) > 1:
                names = ", ".join(repr(sheet.title) for sheet in tables)
                raise InputError(
                    f"several of its sheets hold a table ({names}); "
                    "save the one that you mean by itself"
                )
            return cut((tables or shown)[0].rows(), score, "")
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML readers raise
        raise InputError("it is not an xlsx workbook, or it is damaged") from None

"""A class list: one name to a line, or a table."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from convection_notebooks.tables.files import read_bytes, read_sheet
from convection_notebooks.tables.sheet import as_it_stands, known_header
from convection_notebooks.tables.writing import cell_text
from lib.inputs import InputError

# Headings, in lower case and with all but their letters taken out.
_NAME = re.compile(
    "(students?)?(full|first|last|given|family|sur)?names?|students?|(pré)?nom|nombre|apellidos?"
    "|(vor|nach)name|имя|фамилия|фио|姓名|氏名|名前|(نامو)?نام(خانوادگ[یي])?(دانشجو)?|دانشجو|(ال)?اسم"
)
_NUMBER = re.compile("(student)?id(number)?|student(number|no)|(شماره|[کك]د)دانشجو[یيئ]+")
_LONGEST_NAME = 200


class Student(NamedTuple):
    """`namesakes` counts those above with the same name and number."""

    name: str
    number: str = ""
    namesakes: int = 0

    @property
    def identity(self) -> str:
        """The same wherever the student stands in the list."""
        return f"{self.name}\n{self.number}\n{self.namesakes}"

    @property
    def file_name(self) -> str:
        """The hash parts names that a disk would take for one, or for a device."""
        kept = [one if unicodedata.category(one)[0] in "LMN" else " " for one in self.name[:40]]
        mark = hashlib.sha256(self.identity.encode()).hexdigest()[:8]
        return "-".join(["-".join("".join(kept).split()) or "sheet", f"{mark}.html"])


def read_students(path: Path) -> list[Student]:
    """In a table with no headings, the words of a row are its name, and long digits its number."""
    content = read_bytes(path)
    try:
        sheet = read_sheet(content, _is_header, as_it_stands)
        if sheet.delimiter == " ":  # a space is part of a name, so let any other mark win
            sheet = read_sheet(content, lambda _row: 1, as_it_stands)
    except InputError as error:
        raise InputError(f"cannot read {path}: {error}") from None
    rows = [[_tidy(cell_text(cell)) for cell in row] for row in sheet.rows]
    place = known_header(rows, _is_header)
    header, first = ([], 0) if place is None else (rows[place], place + 1)
    students, seen = [], Counter[tuple[str, str]]()
    for line, typed, row in [*zip(sheet.lines, sheet.rows, rows)][first:]:
        if sheet.delimiter and any(re.search("[\r\n]", cell) for cell in typed):
            raise InputError(f"{path}, line {line} opens a quote that swallows the lines below it")
        name, number = _under(header, row) if header else _unheaded(row)
        if not header and not number and len(row) > 1 and _unheaded(rows[-1])[1]:
            raise InputError(f'{path}, line {line}: if these are headings, call one "name"')
        if header and any(row[len(header) :]):
            raise InputError(f"{path}, line {line} has more cells than there are headings")
        if not any(map(str.isalpha, name)) or len(name) > _LONGEST_NAME:
            raise InputError(f"{path}, line {line} has no name of 1 to {_LONGEST_NAME} letters")
        students.append(Student(name, number, seen[name, number]))
        seen[name, number] += 1
    if not students:
        raise InputError(f"{path} names no student")
    return students


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", re.sub("[\0-\x1f\x7f]", " ", text)).split())


def _letters(heading: str) -> str:
    return "".join(filter(str.isalnum, heading.lower()))


def _is_header(row: Sequence[str]) -> float:
    return any(_NAME.fullmatch(_letters(cell)) for cell in row)


def _under(header: list[str], row: list[str]) -> tuple[str, str]:
    cells = list(zip(map(_letters, header), row))
    whole = [cell for heading, cell in cells if heading == "fullname"]
    names = whole or [cell for heading, cell in cells if _NAME.fullmatch(heading)]
    numbers = [cell for heading, cell in cells if _NUMBER.fullmatch(heading)]
    return " ".join(filter(None, names)), "".join(numbers[:1])


def _unheaded(row: list[str]) -> tuple[str, str]:
    """A short number is a place in the list, which a late student would change."""
    words = [
        re.sub(r"^\d+ ?[-.)] ?(?=\D)", "", cell) for cell in row if cell and not cell.isdecimal()
    ]
    return ", ".join(words), " ".join(cell for cell in row if cell.isdecimal() and len(cell) > 3)

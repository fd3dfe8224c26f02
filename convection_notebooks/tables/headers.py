"""What a column's heading means: an argument or a measured field with its unit, or just a label."""

import difflib
import re
import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from lib.inputs import units
from lib.inputs.numerals import INVISIBLE

_BRACKETED = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\)|\{(.*)\})\s*[:*]?", re.S)
# Temp, °C (S/N: 1).
_UNIT_APART = re.compile(r"([^\[({]+?)(?:,| / )\s*([^\[({,]+?|[^,]+/\([^)]*\))\s*(?:\(.*:.*\))?")
_WIDE = str.maketrans("（）［］｛｝，％", "()[]{},%")
# Short forms are never taken for the argument; they are refused with its name, as a misspelling is.
_SHORT_FORMS = {
    "t": "temperature", "temp": "temperature", "rh": "relative humidity", "velocity": "speed",
    "vel": "speed", "wind": "air", "rel": "relative", "press": "pressure", "dia": "diameter",
    "diam": "diameter", "meas": "measured",
}  # fmt: skip


class Heading(NamedTuple):
    """The `name` that a column stands for, and the `unit` that its numbers are in."""

    name: str
    unit: str


def _split(text: str) -> tuple[list[str], str]:
    """The words of a heading, and its unit: what it has in brackets, or after a comma."""
    text = text[:200].translate(INVISIBLE | _WIDE).strip().strip("\"'#").strip()
    found = _UNIT_APART.fullmatch(text) or _BRACKETED.fullmatch(text)
    name, *unit_parts = found.groups("") if found else (text,)
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name).lower())
    return words, "".join(unit_parts).strip()


def letters(text: str) -> str:
    """A heading's name, in lower case and run together."""
    return "".join(_split(text)[0])


def unit_of(text: str) -> str:
    _, unit = _split(text)
    return "%" if not unit and text.rstrip().endswith("%") else unit


def is_same(text: str, typed: str) -> bool:
    """Whether a user who typed this could mean that heading, whose unit they may leave out."""
    return text.strip() == typed.strip() or (
        letters(text) == letters(typed) != "" and unit_of(typed) in ("", unit_of(text))
    )


def understand(text: str, known: Collection[str]) -> Heading | None:
    """The known name and unit in `text`, in any case and spacing: "Air Temperature (°C)"."""
    name = {name.replace("_", ""): name for name in known}.get(letters(text))
    return Heading(name, unit_of(text)) if name else None


def nearly(text: str, known: Collection[str]) -> str | None:
    """The known name that `text` was probably meant to be, if any."""
    words, _ = _split(text)
    full = " ".join(_SHORT_FORMS.get(word, word) for word in words).split()
    for name in sorted(known, key=len, reverse=True):
        parts = name.split("_")
        rest = words[len(parts) :]
        with_unit = (words[: len(parts)] == parts and _is_unit(rest)) or (
            full[: len(parts)] == parts and _is_unit(words[len(words) - len(full) + len(parts) :])
        )
        is_part = len(full) == 1 and full[0] == parts[-1] and full[0] in _QUANTITIES
        if sorted(full) == sorted(parts) or with_unit or is_part:
            return name
    by_letters = {name.replace("_", ""): name for name in known if len(name) > 3}
    for match in difflib.get_close_matches("".join(full), by_letters, n=1, cutoff=0.8):
        name = by_letters[match]
        shared = set(full) & set(name.split("_"))
        ours, theirs = (
            "".join(word for word in side if word not in shared) for side in (full, name.split("_"))
        )
        # "wall_temperature" is much like "water_temperature", but the word that differs is no slip.
        if theirs and difflib.SequenceMatcher(None, ours, theirs).ratio() >= 0.65:
            return name
    return None


def is_uncertainty(text: str) -> bool:
    return "uncertainty" in letters(text)


def is_bare_quantity(text: str) -> bool:
    """Whether a heading says only "Speed" or the like, and so is no misspelling of one name."""
    return _SHORT_FORMS.get(letters(text), letters(text)) in _QUANTITIES


_QUANTITIES = ("temperature", "speed", "humidity", "diameter")


def _is_unit(words: list[str]) -> bool:
    return units.is_everyday("".join(word for word in words if word not in ("in", "per")))

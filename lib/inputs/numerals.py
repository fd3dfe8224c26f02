"""Reading a number as people type it: decimal commas, grouped thousands, Persian digits."""

import math
import re

from lib.inputs._errors import InputError

INVISIBLE = dict.fromkeys(
    map(ord, "\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\u061c\ufeff")
)
_PLAIN = {
    **INVISIBLE,
    **str.maketrans("۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩０１２３４５６７８９", "0123456789" * 3),
    **str.maketrans("−–،٪．", "--,%."),
    **dict.fromkeys(map(ord, "\u00a0\u2009\u202f'’٬"), " "),  # all of these group thousands
}
# The usual typed form of the Persian decimal mark.
_PERSIAN_SLASH = re.compile("(?<=[۰-۹٠-٩])/(?=[۰-۹٠-٩])")
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,٫]?[0-9](?:[0-9.,٫]| (?=[0-9]))*)"
    r"(?P<power>[eE][-+]?[0-9]+)?\s*(?P<unit>.*)",
    re.S,
)
_THOUSAND_OR_DECIMAL = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(r"[0-9]*|[1-9][0-9]{0,2}([ .,])[0-9]{3}(\1[0-9]{3})*")


def _match(text: str) -> re.Match[str] | None:
    if not text.isascii() or "'" in text:
        text = _PERSIAN_SLASH.sub("٫", text).translate(_PLAIN)
    return _NUMBER.fullmatch(text.strip())


def decimal_mark(text: str) -> str | None:
    """The decimal mark in `text`: '.', ',' or '٫'; '?' if it may group thousands; else None."""
    match = _match(text)
    return _decimal_mark(match) if match else None


def _decimal_mark(match: re.Match[str]) -> str | None:
    if _THOUSAND_OR_DECIMAL.fullmatch(match["digits"]) and not match["power"]:
        return "?"
    marks = [character for character in match["digits"] if character in ".,٫"]
    return marks[-1] if marks and marks.count(marks[-1]) == 1 else None


def split_number(text: str, decimal: str | None = None) -> tuple[float, str]:
    """The number that `text` starts with, and the rest. `decimal` is its mark, if known.

    >>> split_number("1,5 m/s"), split_number("1 013 hPa"), split_number("۳۵٫۵")
    ((1.5, 'm/s'), (1013.0, 'hPa'), (35.5, ''))
    """
    match = _match(text)
    if not match:
        raise InputError("is not a number")
    digits, mark = match["digits"], _decimal_mark(match)
    if mark == "?":
        if "," in digits and decimal is None:
            thousands, decimals = digits.replace(",", ""), digits.replace(",", ".")
            raise InputError(f"is ambiguous: write {thousands} or {decimals}")
        mark = decimal or "."
    whole, _, fraction = digits.partition(mark) if mark else (digits, "", "")
    if not _GROUPED.fullmatch(whole) or (fraction and not fraction.isdigit()):
        raise InputError("is not one number")
    plain = f"{match['sign']}{re.sub('[ .,]', '', whole)}.{fraction}{match['power'] or ''}"
    return float(plain), match["unit"]


def split_list(text: str) -> list[str] | None:
    """The items of a list with one unit at its end, unless the text is one number, as 1,5 is.

    >>> split_list("10, 20, 30 km/h"), split_list("[10,20] km/h")
    (['10 km/h', '20 km/h', '30 km/h'], ['10 km/h', '20 km/h'])
    >>> split_list("30,50,70 um")
    ['30 um', '50 um', '70 um']
    >>> split_list("1,5 m/s"), split_list("[20, 40 um]")
    (None, None)
    """
    if bracketed := re.fullmatch(r"\s*[\[(]([^\])]*)[\])]\s*(\S.*)", text):
        separator = next((mark for mark in (";", ", ") if mark in text), ",")
        items, unit = bracketed[1].split(separator), bracketed[2]
    else:
        text = text.replace("،", ",")
        items = re.split(";|,\\s", text)
        if len(items) == 1 and _is_several_numbers(text):
            items = text.split(",")
        last = _match(items[-1])
        if len(items) < 2 or not last:
            return None
        items[-1], unit = last.string[: last.start("unit")], last["unit"]
    are_bare = all(map(is_bare_number, items))
    return [f"{item.strip()} {unit}".strip() for item in items] if are_bare else None


def _is_several_numbers(text: str) -> bool:
    """Whether its commas can only part numbers: they mark neither decimals nor thousands."""
    if "," not in text or re.search(r",0\d", text):
        return False
    try:
        _, rest = split_number(text, decimal=",")
    except InputError:
        return True
    return rest.startswith(",")


def as_float(number: float) -> float:
    """An integer too large for a float becomes infinite, as the same digits in a text do."""
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def is_bare_number(text: str) -> bool:
    """Whether `text` is a number in any spelling, with nothing after it but a per cent sign."""
    match = _match(text)
    return match is not None and match["unit"] in ("", "%")

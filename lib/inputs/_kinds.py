"""The other kinds of parameter: a name, a flag, and a short list of numbers."""

import ast
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from lib.inputs._errors import ElementError, InputError, as_text, brief, suggestion
from lib.inputs._quantity import Quantity
from lib.inputs.numerals import INVISIBLE, split_list

MOST_CURVES = 12


class Parameter(Protocol):
    """What every kind of parameter offers."""

    @property
    def meaning(self) -> str: ...

    @property
    def allowed(self) -> str: ...

    def read(self, name: str, value: Any) -> Any: ...


@dataclass(frozen=True)
class Choice:
    """One of `options`, in any letter case. The model judges any `others` that it describes."""

    meaning: str
    options: tuple[str, ...]
    others: str = ""
    aliases: Mapping[str, str] = field(default_factory=dict)
    added: tuple[str, ...] = ()  # options that a released copy of the notebook cannot draw

    @property
    def allowed(self) -> str:
        listed = ", ".join(self.options)
        return f"{listed}, or {self.others}" if self.others else listed

    def read(self, name: str, value: Any) -> str:
        if not isinstance(value, str) or not value.strip():
            raise InputError(f"{name} = {brief(value)} must be one name out of {self.allowed}")
        for spelling in (*self.options, *self.aliases):
            if value == spelling or _letters(value) == _letters(spelling):
                return self.aliases.get(spelling, spelling)
        if self.others:
            return value.strip()
        hint = suggestion(value, self.options)
        raise InputError(f"{name} = {value!r} is not one of {self.allowed}{hint}")


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


@dataclass(frozen=True)
class Flag:
    """True or false, however it is spelled."""

    meaning: str
    allowed = "true or false"

    def read(self, name: str, value: Any) -> bool:
        word = as_text(value).translate(INVISIBLE).strip().lower()
        if word in ("true", "t", "yes", "y", "on", "1", "1.0", "۱", "١", "بله"):
            return True
        if word in ("false", "f", "no", "n", "off", "0", "0.0", "۰", "٠", "خیر"):
            return False
        raise InputError(f"{name} = {brief(value)} must be {self.allowed}")


@dataclass(frozen=True)
class Family:
    """A short list of values of one quantity: a curve for each."""

    meaning: str
    member: Quantity

    @property
    def allowed(self) -> str:
        return f"a list, each {self.member.allowed}"

    def read(self, name: str, value: Any) -> list[float]:
        if isinstance(value, str):
            value = split_list(value) or self._hundreds(name, value) or _items(name, value)
        wanted = f"a list of 1 to {MOST_CURVES} values, each written out, such as [1, 1.5, 2]"
        try:
            numbers = np.atleast_1d(self.member.read(name, value))
        except ElementError:  # a number, but beyond the limits
            raise
        except InputError as error:
            raise InputError(f"{error}. It must be {wanted}") from None
        if numbers.ndim > 1 or not 1 <= numbers.size <= MOST_CURVES:
            raise InputError(f"{name} must be {wanted}")
        return list(dict.fromkeys(numbers.tolist()))

    def _hundreds(self, name: str, text: str) -> list[str] | None:
        """100,200,300 um is a list, where as one number with its thousands it is too large."""
        if not re.fullmatch(r"\s*\d{1,3}(,[1-9]\d\d){2,}(\s*[^\d,.].*)?", text):
            return None
        is_too_large = self.member.convert(name, text) > self.member.high
        return split_list(text.replace(",", ", ")) if is_too_large else None


def _items(name: str, text: str) -> Any:
    """The items of a list in brackets. Any other text is one value, unless it is ambiguous."""
    if not text.strip().startswith(("[", "(")):
        _refuse_a_pair(name, text)
        return text
    text = text.strip()
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError, OverflowError):
        items = [item.strip() for item in text.strip("[]()").split(";" if ";" in text else ",")]
    # [1,5 m/s] and [20, 40 um] both look like this.
    if len({item[-1:].isdigit() for item in items}) > 1:
        advice = "give each item its unit, with ; between the items"
        raise InputError(f"{name} = {brief(text)} is ambiguous: {advice}")
    return items


def _refuse_a_pair(name: str, text: str) -> None:
    """3,4 and 30,50 um may well be two values, where 1,5 m/s and 293,15 K are one."""
    if re.fullmatch(r"[^,]+,.*\d", text.strip()):
        raise InputError(f"{name} = {text!r} is ambiguous: put a list in brackets, as [{text}]")
    pair = re.fullmatch(r"(\d\d),(\d\d)(\D.*)", text.strip())
    if pair and pair[1] < pair[2]:
        raise InputError(
            f"{name} = {text!r} is ambiguous: write {pair[1]}, {pair[2]}{pair[3]} for two values, "
            f"or {pair[1]}.{pair[2]}{pair[3]} for one"
        )

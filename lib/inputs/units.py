"""Converting to SI. Everyday units come from a short table; pint is loaded only for the others."""

import functools
import re
from typing import Any

from lib.inputs._errors import InputError

Conversion = tuple[float, float]  # SI value = number * factor + offset

# For each SI unit, those that people use in its place. They serve too as guesses at a missing unit.
EVERYDAY: dict[str, dict[str, Conversion]] = {
    "K": {"degC": (1, 273.15), "degF": (5 / 9, 459.67 * 5 / 9)},
    "ΔK": {"K": (1, 0), "degC": (1, 0), "degF": (5 / 9, 0)},  # a difference has no offset
    "Pa": {"hPa": (100, 0), "kPa": (1e3, 0), "bar": (1e5, 0), "MPa": (1e6, 0)},
    "m": {"um": (1e-6, 0), "mm": (1e-3, 0), "cm": (1e-2, 0)},
    "m/s": {"km/h": (1 / 3.6, 0), "cm/s": (1e-2, 0)},
    "s": {"ms": (1e-3, 0)},
    "fraction": {"%": (0.01, 0)},
    "kg/kg": {"g/kg": (1e-3, 0)},
}
_KNOT, _MM_HG, _PSI = 1852 / 3600, 133.322387415, 6894.757293168361
# Other units in common use, by their folded spelling. pint lacks some, and takes a second to load.
_OTHERS: dict[str, dict[str, float]] = {
    "Pa": {
        "mb": 100, "mbar": 100, "bara": 1e5, "mmhg": _MM_HG, "cmhg": 10 * _MM_HG,
        "inhg": 25.4 * _MM_HG, "psi": _PSI, "psia": _PSI, "kg/cm2": 98066.5, "kgf/cm2": 98066.5,
    },
    "m/s": {
        "ms-1": 1, "mps": 1, "meters/second": 1, "kmh-1": 1 / 3.6, "fpm": 0.00508, "mph": 0.44704,
        "kt": _KNOT, "kts": _KNOT, "kn": _KNOT, "knot": _KNOT, "knots": _KNOT,
    },
    "Pa s": {"mpas": 1e-3, "ns/m2": 1, "kg/ms": 1},
    "kg/kg": {"-": 1, "lb/lb": 1, "gr/lb": 1 / 7000, "gkg-1": 1e-3, "kgkg-1": 1},
}  # fmt: skip
_GAUGE = re.compile(r"(?:m?bar|psi|[kmh]?pa|kgf?/cm2)\(?g(?:auge)?\)?")
_PLAIN_POWERS = str.maketrans(
    {"⁻": "-", "−": "-", "¹": "1", "²": "2", "³": "3", "^": None, "·": " ", "⋅": " "}
)
# Water may be counted by its depth or volume: a kilogram is a litre.
_BY_VOLUME = {"kg/(m² s)": "m/s", "kg/s": "m**3/s"}
_KINDS = {
    "K": "a temperature", "Pa": "a pressure", "m": "a length", "m/s": "a speed", "s": "a time",
    "ΔK": "a temperature difference", "fraction": "a fraction", "-": "a pure number",
}  # fmt: skip
_SPELLINGS = {  # as `_folded` gives them; pint would read C as coulomb and F as farad
    "degC": "c °c ºc ˚c oc ℃ degreec degreesc deg_c celsius °celsius degreescelsius",
    "degF": "f °f ºf ˚f ℉ degreef degreesf deg_f fahrenheit degreesfahrenheit",
    "K": "°k degk",
    "um": "µm μm",
    "km/h": "kmh km/hr kmph kph",
    "%": "percent pct %rh rh%",
    "-": "1 – fraction dimensionless 0-1",
}
_STANDARD = {word: unit.lower() for unit, words in _SPELLINGS.items() for word in words.split()}
# pint evaluates arithmetic, so only names with small powers reach it.
_UNIT_TEXT = re.compile(
    r"(?:(?:[^\W\d]|[°%])++(?:\s?(?:\^|\*\*)?[-⁻]?[1-4¹²³⁴](?![\d^]|\*\*))?|[ /()*·.]){1,40}"
)
# After the first, as in 0:10:0.5.
_MORE_NUMBERS = re.compile(r".*:\s*[-+]?\.?\d|(?:[^\w\s°%(]+|x|(?:\S+\s+)?to\b)\s*[-+]?\.?\d")
_MERCURY = re.compile(r'(?:(mm|cm|in)|inch|inches|")(?:of)?(?:hg|mercury)')
# Two units run together below the line, as in W/mK or J/kgK. pint would take mK for millikelvin.
_RUN_TOGETHER = re.compile(r"(?<=[/(])([cm]?m|k?g|k?mol|ft|lb)(h?)([KCF]\b)")


def pretty(unit: str) -> str:
    """A unit as it is printed."""
    return {"degC": "°C", "degF": "°F", "um": "µm", "fraction": "-", "ΔK": "K"}.get(unit, unit)


def is_everyday(letters: str) -> bool:
    """Whether these lower-case letters, with no punctuation, spell an SI or an everyday unit."""
    in_place_of_si = [name for units in EVERYDAY.values() for name in units]
    names = [*EVERYDAY, *in_place_of_si, *_STANDARD, "atm", "mbar", "mph"]
    return letters.isalpha() and letters in {re.sub(r"\W", "", name).lower() for name in names}


def wrong_kind(unit: object, si: str) -> InputError:
    """The error for a unit that does not measure what `si` measures."""
    examples = [name for name in (si, *EVERYDAY.get(si, ())) if name not in ("-", "fraction")]
    hint = f" ({', '.join(examples)})" if examples else ""
    return InputError(f"is in {unit}, but {_KINDS.get(si, 'a unit like this')}{hint} is needed")


@functools.lru_cache(maxsize=256)
def conversion(unit: str, si: str) -> Conversion:
    """How to turn a number in `unit` into one in `si`.

    >>> conversion("°C", "K"), conversion("HPA", "Pa")
    ((1, 273.15), (100, 0))
    """
    folded = _folded(unit)
    if folded in ("", _folded(si)):
        return 1, 0
    if si == "Pa" and unit.strip(" .") in ("Mbar", "Mb"):
        raise InputError(f"is in {unit}, which is a million bar; did you mean mbar?")
    if si == "Pa" and _GAUGE.fullmatch(folded):
        raise InputError(
            f"is in {unit}, a gauge pressure, but the absolute pressure is needed: "
            "add the atmosphere's"
        )
    if folded in _OTHERS.get(si, {}):
        return _OTHERS[si][folded], 0
    for name, found in EVERYDAY.get(si, {}).items():
        if folded == name.lower() and unit.strip(" .") != "mPa":
            return found
    if _MORE_NUMBERS.match(unit):
        raise InputError("is not one number; a range or a formula is not read")
    # pint would take an angle for a pure number, or mix up an offset.
    if si in ("fraction", "-", "%", "ΔK") or "delta" in folded:
        raise wrong_kind(unit, si)
    return _from_pint(unit, si)


def _folded(unit: str) -> str:
    """One spelling for the many of a unit: in lower case, with no spaces or full stops.

    >>> _folded("in. Hg"), _folded("inches of mercury"), _folded("deg. C"), _folded("W/(m K)")
    ('inhg', 'inhg', 'degc', 'w/mk')
    """
    folded = "".join(unit.lower().translate(_PLAIN_POWERS).split())
    folded = re.sub(r"(?<=[a-z])\.(?!\d)", "", folded)
    folded = re.sub(r"/\((\w+)\)$", r"/\1", folded)
    if mercury := _MERCURY.fullmatch(folded):
        return f"{mercury[1] or 'in'}hg"
    return _STANDARD.get(folded, folded)


def fits(unit: str, si: str) -> bool:
    """Whether `unit` is one that measures what `si` measures."""
    try:
        return bool(conversion(unit, si))
    except InputError:
        return False


def _from_pint(unit: str, si: str) -> Conversion:
    registry, is_known = _registry(), False
    # Btu/h-ft2-F.
    unit_text = re.sub(r"(?<=[^\W_])-(?=[^\W\d_]|°)", " ", unit.replace("−", "-").replace("⋅", " "))
    for spelling in (unit_text, unit_text.lower()):
        if not _UNIT_TEXT.fullmatch(spelling):
            break
        try:
            parsed = registry.Unit(_spelled_out(spelling))
            zero, one = registry.Quantity(0.0, parsed), registry.Quantity(1.0, parsed)
        except Exception:  # pint's parser raises errors of many unrelated types
            continue
        is_known = True
        if one.is_compatible_with(_spelled_out(si)):
            offset = zero.m_as(_spelled_out(si))
            return one.m_as(_spelled_out(si)) - offset, offset
        if si in _BY_VOLUME and one.is_compatible_with(_BY_VOLUME[si]):
            return 1000 * one.m_as(_BY_VOLUME[si]), 0
    if is_known:
        raise wrong_kind(unit, si)
    kind = _KINDS.get(si, "a quantity")
    raise InputError(f"has a unit that is not known, {unit!r}; {kind} in {pretty(si)} will do")


def _spelled_out(unit: str) -> str:
    """Engineers' shorthand in pint's terms.

    kg/m2 h means kg/(m**2 h), as does kgm-2h-1. W/m2C is per kelvin.
    """
    unit = _RUN_TOGETHER.sub(r"\1 \2 \3", unit.replace("º", "°"))
    unit = unit.translate(_PLAIN_POWERS).replace(".", " ")
    unit = re.sub(r"(?<=[a-zA-Z])(-?[1-4])", r"**\1 ", unit)
    before_a_power = r"\b(k?g|k?W|k?mol|[kM]?J)(?=(?:c?m|ft)\*\*)|\b([mck]?m)(?=(?:s|h|d|day)\*\*-)"
    unit = re.sub(before_a_power, r"\1\2 ", unit)
    if "**" in unit or "/" in unit:
        unit = re.sub(r"(?:°\s?|\bdeg\s?|\b)([CF])\b", r" delta_deg\1", unit)
    top, *bottom = unit.split("/")
    return "/".join([top, *(f"({part})" for part in bottom)])


@functools.cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def to_si(number: float, unit: str, si: str) -> float:
    """`number` in `si`, rounded so that 95 °F is exactly the 308.15 K that one would type."""
    factor, offset = conversion(unit, si)
    return number if (factor, offset) == (1, 0) else float(f"{number * factor + offset:.14g}")


def magnitude(quantity: Any, si: str) -> Any:
    """The SI value of a pint quantity, converted by its own registry."""
    try:
        if "delta" in str(quantity.units):
            raise TypeError
        return quantity.m_as("dimensionless" if si in ("fraction", "-") else si)
    except TypeError:  # pint's DimensionalityError is one
        raise wrong_kind(quantity.units, si) from None

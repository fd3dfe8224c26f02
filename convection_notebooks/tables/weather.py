"""The headings that weather services and loggers use, and their marks for a gap."""

import re
from typing import NamedTuple

import numpy as np

# Each is matched against a heading's letters and digits, in lower case and run together.
_T = "(?:temperature|temp|tmp|t)"
_HEADINGS = {
    "air_temperature": rf"drybulb{_T}?|(?:air|ambient|outdoor|outside){_T}"
    rf"|{_T}(?:air|out|amb)|ta|tdb|atmp|dbt|{_T}(?=\dm)|tavg",
    "water_temperature": rf"(?:water|pool|pond|lake){_T}|{_T}water|wtmp|sst",
    "relative_humidity": r"(?:air)?(?:relative|rel|r)?(?:humidity|humid|hum)|rh(?:air)?|relh",
    "dew_point": rf"dew(?:point|pt)?{_T}?|{_T}(?:2m)?dew|td|dwpt?|dewp|dpt",
    "wet_bulb": rf"wetbulb{_T}?|{_T}(?:2m)?(?:wet|wb)",
    "humidity_ratio": r"humidityratio|mixingratio",
    "air_speed": r"(?:wind|air)(?:speed|spd|velocity|vel)|wind|wspd|wdsp|ws|s(?=knt)",
    "pressure": r"(?:air|surface|station(?:level)?|stn|atmospheric|barometric|abs)?"
    r"(?:pressure|press|pres)(?:qfe)?|pa|patm|stp|bp|ps|sp|baro|barometer",
    "": "temperature|temp|tmp|t",  # of what, it does not say
}
_UNITS = {
    "c": "degC", "degc": "degC", "f": "degF", "degf": "degF", "k": "K", "degreesc": "degC",
    "pct": "%", "percent": "%", "percentage": "%",
    "ms": "m/s", "mps": "m/s", "kmh": "km/h", "kph": "km/h", "mph": "mph",
    "kt": "kt", "knt": "kt", "knots": "kt", "gkg": "g/kg",
    "pa": "Pa", "hpa": "hPa", "kpa": "kPa", "mb": "mbar", "mbar": "mbar",
    "inhg": "inHg", "mmhg": "mmHg",
}  # fmt: skip
_MEAN = "hourly|average|avg|mean|outdoor|out|smp|s?wvt"
_NOT_THE_MEAN = re.compile("max(?:imum)?|min(?:imum)?|gusts?|peak|sealevel|msl")
_SUFFIXES = (
    rf"(?:{_MEAN}|at)?(?:(?P<height>\d{{1,3}})m)?(?:{_MEAN})?"
    rf"(?:in)?(?P<unit>{'|'.join(_UNITS)})?\d?(?:{_MEAN})*"
)
_PATTERNS = {
    name: re.compile(rf"(?:{_MEAN})*(?:{stem}){_SUFFIXES}") for name, stem in _HEADINGS.items()
}
# A laboratory's table may use these for something else, so they count only beside a heading that is
# plainly weather.
AMBIGUOUS = re.compile("t[a-z]?(?:max|min)?|tout|tempout|sp|ps|bp|pa|stp|sst")
# Beside a tube or a jet, these may say "outlet". So may a sensor's number, as in T2.
OUTLET = re.compile(r"out(?!door|side)|exit|exhaust|leaving|return|discharge|^t(?:emp[a-z]*)?\d$")
# A heading that is none of the above may still be about a parameter: it has the first words, and
# not the second.
_HINTS = {
    "relative_humidity": (
        "humid|^rh|rh$|dew|wetbulb|vap.*pres|pres.*vap|(sat[a-z]*|partial)pres|^d2m$",
        "^$",
    ),
    "air_speed": (r"wind|speed|^[uv]10$", "dir|chill|run|water|current"),
    "pressure": ("pres|baro", "present|precip|tend|change"),
    "air_temperature": (
        "temp|drybulb",
        "soil|ground|water|pool|surface|panel|^ptemp|apparent|feel|wall|sky",
    ),
}
# Weather lies within these, in SI. A number of nines outside them marks a gap.
UNITS_WITH_GAPS = {
    "K": (180, 335),
    "m/s": (0, 40),
    "Pa": (3e4, 1.1e5),
    "fraction": (0, 1.05),
    "kg/kg": (0, 0.1),
}
GAP_MARKS = {
    "", "na", "n/a", "#n/a", "<na>", "nan", "none", "null",
    "m", "mm", "-", "--", "---", "–", "—", "*", "///",
}  # fmt: skip
_NINES = (99, 99.9, 99.99, 999, 999.9, 9900, 9999, 9999.9, 99999, 999999)

# The first columns of an EnergyPlus weather file, which has eight lines of preamble and no header.
EPW_PREAMBLE = 8
EPW_HEADER = [
    "year", "month", "day", "hour", "minute", "source",
    "dry bulb [degC]", "dew point temperature [degC]", "RH [%]", "station pressure [Pa]",
    *(f"field {number}" for number in range(11, 21)),
    "wind direction [deg]", "wind speed 10m [m/s]",
]  # fmt: skip


class Alias(NamedTuple):
    """A parameter's `name`, or "" for a bare temperature; and the unit and height (m) that the
    heading spells.

    It is not `exact` if it is a maximum, a gust or a pressure at sea level.
    """

    name: str
    unit: str
    height: int | None
    exact: bool


def alias(letters: str) -> Alias | None:
    """
    >>> alias("airtcavg")[:2], alias("windspeed10m")[:3], alias("winddirection")
    (('air_temperature', 'degC'), ('air_speed', '', 10), None)
    """
    # FLUXNET's F means "filled".
    letters = letters[:2] if letters in ("taf", "paf", "wsf") else letters
    letters = re.sub(r"^ch\d+", "", letters)  # a logger's channel
    letters = re.sub(r"^(\d+m)(.+)", r"\2\1", letters)
    plain = "pressure" if letters in ("slp", "mslp") else _NOT_THE_MEAN.sub("", letters)
    for name, pattern in _PATTERNS.items():
        if found := pattern.fullmatch(plain):
            height = int(found["height"]) if found["height"] else None
            return Alias(name, _UNITS.get(found["unit"], ""), height, plain == letters)
    return None


def hinted(letters: str) -> str | None:
    """The parameter that a heading seems to be about.

    >>> hinted("uwind"), hinted("winddirection"), hinted("specifichumidity")
    ('air_speed', None, 'relative_humidity')
    """
    for name, (about, not_about) in _HINTS.items():
        if re.search(about, letters):
            return None if re.search(not_about, letters) else name
    return None


def gaps(values: np.ndarray, si: str, factor: float, offset: float) -> np.ndarray:
    """Where a weather column, turned into SI by `factor` and `offset`, has a mark such as 999.9."""
    low, high = UNITS_WITH_GAPS[si]
    typed = abs((values - offset) / factor).round(3)
    return np.isin(typed, _NINES) & ((values < low) | (values > high))

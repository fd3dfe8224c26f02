"""What a heading may mean: our own name, the user's mapping, or another's word for the weather."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from convection_notebooks.tables import headers, weather
from convection_notebooks.tables.sheet import MOST_COLUMNS, Sheet
from convection_notebooks.tables.writing import cell_text
from lib.inputs import (
    HUMIDITIES,
    InputError,
    Paper,
    Parameter,
    Quantity,
    UnknownNameError,
    suggestion,
)

_IN_OTHER_PAPERS = {
    "air_temperature": ("gas_temperature", "fluid_temperature"),
    "air_speed": ("speed",),
}
_WITH_OUTLETS = ("tube", "jets")  # their streams flow in and out, and their arguments are inlets'
# Results that describe the conditions, and so look like inputs.
CONDITIONS = {
    "vapour_pressure_difference", "density_difference", "vapour_fraction", "reynolds", "weber",
    "gas_reynolds", "water_reynolds", "grashof", "richardson", "prandtl", "schmidt", "biot",
}  # fmt: skip
_SCALED = re.compile(r"(0[.,]0*1)\s*[x×*]?\s*(\D.*)")


def no_input(name: str) -> str:
    return (
        f"{name} is a result, and cannot move the model. Give the inputs that set it; or, for "
        "points read off a figure, use convect plot KEY NUMBER --against FILE"
    )


class UndecidedError(InputError):
    """A fault that the user can mend by saying which column is which."""


@dataclass
class Column:
    """A column that may feed the parameter or measurement `name`; a `doubt` says why it cannot as
    it stands.

    Its `source` is "mapped" by the user, "named" as the parameter is, a "weather" heading, "alike"
    in spelling, only "hinted" at, or probably a "label". Of two weather headings that are both
    certain, that of the lower `rank` is read.
    """

    name: str
    place: int
    heading: str
    unit: str
    source: str
    doubt: str = ""
    height: int | None = None
    is_weather: bool = False
    rank: int = 0

    @property
    def scaled_unit(self) -> tuple[float, str]:
        """Services store tenths, as in "0.1 degC", which gives (0.1, "degC")."""
        found = _SCALED.fullmatch(self.unit)
        return (float(found[1].replace(",", ".")), found[2]) if found else (1, self.unit)


class Vocabulary:
    """What a table's headings may mean.

    `mapped` is the user's own word on some: {"air_speed [km/h]": "wspd"}.
    """

    def __init__(
        self, paper: Paper, declared: Mapping[str, Parameter], mapped: Mapping[str, str]
    ) -> None:
        self.paper, self.declared = paper, declared
        self.measurable = {f"measured_{name}": unit for name, unit in paper.fields.items() if unit}
        self.si = self.measurable | {
            name: kind.unit for name, kind in declared.items() if isinstance(kind, Quantity)
        }
        self._has_outlets = paper.key in _WITH_OUTLETS
        self._known = [*declared, *self.measurable]
        self._mapped = [
            (self._target(str(target)), str(heading)) for target, heading in mapped.items()
        ]

    def _target(self, text: str) -> headers.Heading:
        target = headers.understand(text, self._known)
        if not target:
            name = text.partition("[")[0].strip()
            hint = suggestion(name, self._known) or f"; there are {', '.join(self.declared)}"
            results = self.paper.fields.keys() - self.declared.keys()
            meant = headers.understand(name, results)
            result = meant.name if meant else headers.nearly(name, results)
            if result in CONDITIONS:
                hint = f": {no_input(result)}"
            raise UnknownNameError(
                f"a column cannot feed {text!r}, which is not a parameter of {self.paper.key}{hint}"
            )
        return target

    def score(self, row: Sequence[str]) -> float:
        """How much a row looks like the header."""
        named = [heading for _, heading in self._mapped if not _is_a_place(heading, MOST_COLUMNS)]

        def weight(text: str) -> float:
            if any(headers.is_same(text, heading) for heading in named):
                return 1.5
            if not re.search("[A-Za-z]", text):
                return 0
            if headers.understand(text, self._known):
                return 1
            if len(text.strip()) > 1 and weather.alias(headers.letters(text)):
                return 0.8
            return 0.4 if headers.nearly(text, self._known) else 0

        return sum(map(weight, row[:100]))

    def candidates(self, sheet: Sheet) -> list[Column]:
        """Every column that is, or may be, a parameter or a measurement."""
        header = sheet.header
        found = [self._mapped_column(target, heading, header) for target, heading in self._mapped]
        taken = {column.place for column in found}
        results = self.paper.fields.keys() - set(self.paper.added)
        is_our_output = {name for name in results if self.paper.fields[name]} <= set(header)
        free = [
            place
            for place, text in enumerate(header)
            if place not in taken
            and not (is_our_output and text in self.paper.fields and text not in self.declared)
        ]
        found += filter(None, (self._column(place, header[place]) for place in free))
        found = [
            one for one in found if one.source != "weather" or not _holds_words(sheet, one.place)
        ]

        theirs = [one for one in found if one.source == "weather"]
        of_air = [one for one in found if one.name in ("air_speed", *HUMIDITIES)]
        if self._has_outlets:
            # Beside a rig's air speed alone, a bare temperature may be an outlet's.
            of_air = [one for one in of_air if one.name in HUMIDITIES or "w" in _letters(one)]
            _doubt_numbered_sensors(theirs)
        for column in found:
            if column.name:  # only a bare temperature has none
                continue
            column.name = self._own_name("air_temperature") or ""
            if not of_air or column.name != "air_temperature":
                column.doubt = column.doubt or "it does not say of what"
        unsure = [one for one in theirs if weather.AMBIGUOUS.fullmatch(_letters(one))]
        is_weather = any(
            (one.is_weather or one.name in HUMIDITIES[1:]) and one not in unsure for one in found
        )
        if not is_weather and len(unsure) < len(found):
            for column in unsure:
                column.source, column.doubt = "label", "it may mean something else here"
            return found
        for place in set(free) - {column.place for column in found}:
            letters = headers.letters(header[place])
            name = self._own_name(weather.hinted(letters) or "")
            if name and not self._is_an_outlet(letters) and not _holds_words(sheet, place):
                found.append(Column(name, place, header[place], "", "hinted", "heading not known"))
        if any(column.source in ("weather", "mapped") and column.is_weather for column in found):
            for column in found:
                if column.name in self.declared:  # a plain "Pressure" is then weather too
                    column.is_weather = self.si.get(column.name) in weather.UNITS_WITH_GAPS
        return found

    def _mapped_column(
        self, target: headers.Heading, heading: str, header: Sequence[str]
    ) -> Column:
        places = [place for place, text in enumerate(header) if text.strip() == heading.strip()]
        places = places or [
            place for place, text in enumerate(header) if headers.is_same(text, heading)
        ]
        if not places and _is_a_place(heading, len(header)):
            places = [int(heading) - 1]
        if len(places) != 1:
            raise UndecidedError(f"{len(places) or 'no'} columns are headed {heading!r}")
        text = header[places[0]]
        known = weather.alias(headers.letters(text))
        unit = target.unit or headers.unit_of(text) or (known.unit if known else "")
        column = Column(target.name, places[0], text, unit, "mapped")
        if known:
            column.height = known.height
            column.is_weather = self.si.get(target.name) in weather.UNITS_WITH_GAPS
        return column

    def _column(self, place: int, text: str) -> Column | None:
        if heading := headers.understand(text, self._known):
            return Column(heading.name, place, text, heading.unit, "named")
        if headers.is_uncertainty(text):
            return None
        letters, unit = headers.letters(text), headers.unit_of(text)
        known = None if self._is_an_outlet(letters) else weather.alias(letters)
        if known and (name := known.name and self._own_name(known.name)) is not None:
            doubt = "" if known.exact else "not the mean at the place itself"
            if name != known.name:
                doubt = "weather, which this model's stream may not be"
            # A barometer may be set to sea level, and a bare temperature may be indoors.
            rank = 1 if "baro" in letters else 0 if known.name else 2
            unit = unit or known.unit
            return Column(name, place, text, unit, "weather", doubt, known.height, True, rank)
        if meant := headers.nearly(text, self._known):
            is_vague = headers.is_bare_quantity(text)
            doubt = "it does not say of what" if is_vague else f"did you mean {meant}?"
            return Column(meant, place, text, unit, "alike", doubt)
        if re.match(r"\s*measured[\s_](?!(by|on|at|with)\b)", text, re.I):
            hint = suggestion(text, self.measurable) or f"; there are {', '.join(self.measurable)}"
            raise InputError(f"the column {text!r} is not a result that can be compared{hint}")
        return None

    def _is_an_outlet(self, letters: str) -> bool:
        return self._has_outlets and bool(weather.OUTLET.search(letters))

    def of_the_air(self) -> list[str]:
        """This paper's names for the air's temperature, humidity and wind."""
        names = map(self._own_name, ("air_temperature", "relative_humidity", "air_speed"))
        return [name for name in names if name]

    def _own_name(self, name: str) -> str | None:
        return next(
            (own for own in (name, *_IN_OTHER_PAPERS.get(name, ())) if own in self.declared), None
        )


def _letters(column: Column) -> str:
    return headers.letters(column.heading)


def _is_a_place(heading: str, count: int) -> bool:
    return heading.isdecimal() and len(heading) < 9 and 1 <= int(heading) <= count


def _doubt_numbered_sensors(columns: list[Column]) -> None:
    """Of "Water Temp 1" and "Water Temp 2", either may be at the outlet."""
    numbered = {one.name for one in columns if re.search(r"[a-z][2-9]$", _letters(one))}
    for column in columns:
        if column.name in numbered:
            column.doubt = "one of several sensors"


def _holds_words(sheet: Sheet, place: int) -> bool:
    """Whether its first cells are all text with no number: a label's are, and a gap's are not."""
    cells = [cell_text(row[place]).strip() for row in sheet.rows[:200] if place < len(row)]
    return any(cell.lower() not in weather.GAP_MARKS for cell in cells) and not re.search(
        r"\d", "".join(cells)
    )

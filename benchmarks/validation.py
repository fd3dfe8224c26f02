"""`python -m benchmarks.validation [FOLDER]`: docs/validation.md's tables, and data_sets.toml."""

import functools
import io
import json
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from convection_notebooks.tables import Agreement, Cases, agreement, read_cases, solve_rows
from convection_notebooks.tables.files import read_bytes
from lib import InputError, droplet, find_paper, fluids, plate
from lib.inputs import units
from lib.inputs.holding import held_warnings

FOLDER = Path(__file__).resolve().parents[2] / "shared" / "measurements"


class DataSet(NamedTuple):
    """A paper's key, a file, and the arguments that the file lacks or that we change.

    A file that is no table of `solve`'s arguments and results has its own way to be `compared`.
    """

    key: str
    file: str
    given: Mapping[str, Any] = {}
    rows: slice = slice(None)
    compared: Callable[[pd.DataFrame, Mapping[str, Any]], Iterable["Point"]] | None = None


class Point(NamedTuple):
    computed: float
    measured: float
    in_range: bool
    case: dict[str, Any]  # its arguments and results


class Comparison(NamedTuple):
    """The fields of a `Point`, for each row of a set or each drop of a file of histories."""

    computed: np.ndarray
    measured: np.ndarray
    in_range: np.ndarray
    cases: np.ndarray

    @property
    def errors(self) -> Agreement:
        return agreement(self.computed, self.measured)

    @property
    def errors_in_range(self) -> Agreement:
        return agreement(self.computed[self.in_range], self.measured[self.in_range])

    @property
    def flagged_percent(self) -> float:
        return 100 * float(np.mean(~self.in_range))


def _of(result: Any) -> tuple[bool, dict[str, Any]]:
    return result.in_range, result._case.defaults | result._case.given | result._values()


def _stanton_numbers(table: pd.DataFrame, given: Mapping[str, Any]) -> Iterator[Point]:
    """A fluid of constant properties, with ν = 1e-5 m²/s, at 10 m/s."""
    for _, row in table.iterrows():
        reynolds, prandtl = row["reynolds_x [-]"], row["prandtl [-]"]
        fluid = fluids.Fluid(1.0, 1000.0, 1e-5, 1e-2 / prandtl)
        result = plate.solve(fluid=fluid, speed=10, x=1e-6 * reynolds, **given)
        stanton = result.nusselt / (reynolds * prandtl)
        yield Point(stanton, row["measured_stanton [-]"], *_of(result))


def _rates_of_falling_drops(table: pd.DataFrame, given: Mapping[str, Any]) -> Iterator[Point]:
    """Each drop is at its wet bulb and its terminal speed, where ṁ = π ρ d K/4."""
    for millimetres, celsius, humidity, measured in table.to_numpy():
        diameter, kelvin = millimetres / 1e3, celsius + 273.15
        case = {**given, "initial_diameter": diameter, "relative_humidity": humidity}
        case |= {"gas_temperature": kelvin, "initial_temperature": kelvin}
        terminal_speed = droplet.solve(**case, speed=0, gravity=True).history.speed.max()
        drop = droplet.solve(**case, speed=terminal_speed, gravity=True)
        density = fluids.liquid("water")(drop.wet_bulb_temperature).density
        rate = np.pi * density * diameter * drop.evaporation_constant / 4
        yield Point(1e9 * rate, measured, *_of(drop))


def _scaled_histories(table: pd.DataFrame, given: Mapping[str, Any]) -> Iterator[Point]:
    """The last row of each liquid gives t/d₀² and (d/d₀)²."""
    for row in table.groupby("liquid").tail(1).to_numpy():
        liquid, millimetres, kelvin, pressure, scaled_time, scaled_area = row
        case = {"liquid": liquid, "gas_temperature": kelvin, "pressure": pressure}
        drop = droplet.solve(**case, **given, initial_diameter=millimetres / 1e3)
        time = _time_to_shrink(drop, millimetres / 1e3 * scaled_area**0.5)
        yield Point(time, scaled_time * millimetres**2, *_of(drop))


_RANZ_AND_MARSHALL = {
    "liquid": "water", "initial_diameter": 1049e-6, "initial_temperature": 282.25,
    "gas_temperature": 298.05, "pressure": 98792, "speed": 0, "suspended": True,
}  # fmt: skip
_WONG_AND_LIN = {
    "liquid": "n-decane", "initial_diameter": 1.961e-3, "initial_temperature": 315,
    "gas_temperature": 1000, "pressure": 101325, "speed": 1.06, "suspended": True,
}  # fmt: skip
SETS = {
    "plate, turbulent": DataSet("plate", "plate_friction_turbulent.csv"),
    "plate, T3A": DataSet("plate", "plate_friction_t3a.csv"),
    "plate, T3A, turbulence not given": DataSet(
        "plate", "plate_friction_t3a.csv", {"turbulence_intensity": None}
    ),
    "plate, T3A-": DataSet("plate", "plate_friction.csv", {"turbulence_intensity": 0.009}),
    "plate, T3A-, turbulence not given": DataSet("plate", "plate_friction.csv"),
    "plate, T3A-, taken as laminar": DataSet(
        "plate", "plate_friction.csv", {"transition_reynolds": 1.5e6}, slice(11)
    ),
    "plate, simulated heat transfer": DataSet(
        "plate", "plate_heat_dns.csv", {"transition_reynolds": 1000}, compared=_stanton_numbers
    ),
    "jets, one round jet": DataSet("jets", "jets_single_round.csv"),
    "jets, round array": DataSet("jets", "jets_round_array.csv"),
    "pool, wind tunnel": DataSet("pool", "pool_wind_tunnel.csv"),
    "pool, wet paper": DataSet("pool", "pool_wet_paper.csv"),
    "pool, lake": DataSet("pool", "pool_lake.csv"),
    "pool, beakers": DataSet("pool", "pool_beakers.csv"),
    "pool, near boiling": DataSet("pool", "pool_near_boiling.csv"),
    "droplet, water, evaporation constant": DataSet("droplet", "droplet_water_rates.csv"),
    "droplet, water in dry air": DataSet(
        "droplet", "droplet_water_history.csv", _RANZ_AND_MARSHALL
    ),
    "droplet, water in humid air": DataSet("droplet", "droplet_humid_water_histories.csv"),
    "droplet, water, falling": DataSet(
        "droplet",
        "droplet_falling_kinzer_gunn.csv",
        {"liquid": "water", "pressure": 101325},
        compared=_rates_of_falling_drops,
    ),
    "droplet, fuels on fine fibres": DataSet(
        "droplet",
        "droplet_chauveau_histories.csv",
        {"gas": "nitrogen", "initial_temperature": 300, "speed": 0, "suspended": True},
        compared=_scaled_histories,
    ),
    "droplet, decane at 1000 K": DataSet("droplet", "droplet_decane_history.csv", _WONG_AND_LIN),
    "droplet, fuels in cold air": DataSet("droplet", "droplet_cold_fuel_histories.csv"),
    "droplet, heptane in a furnace": DataSet("droplet", "droplet_furnace_heptane_histories.csv"),
}

_TELLING = {
    "plate": ("reynolds", "prandtl", "speed", "turbulence_intensity", "transition_reynolds"),
    "jets": (
        "nozzle", "reynolds", "height_ratio", "extent_ratio", "open_area", "vapour_fraction",
        "gas_temperature", "surface_temperature",
    ),
    "pool": (
        "length", "air_speed", "water_temperature", "air_temperature",
        "vapour_pressure_difference", "pressure",
    ),
    "droplet": (
        "liquid", "suspended", "gravity", "initial_diameter", "speed", "gas_temperature",
        "wet_bulb_temperature", "pressure",
    ),
}  # fmt: skip


@functools.cache
def compare(name: str, model: str, folder: Path = FOLDER) -> Comparison:
    """One model against one of the SETS."""
    key, file, given, rows, compared = SETS[name]
    given = {**given, "model": model}
    with held_warnings():
        if compared:
            table = pd.read_csv(io.BytesIO(read_bytes(folder / file)))
            return _gathered(compared(table, given))
        paper = find_paper(key)
        cases = read_cases(folder / file, paper)
        if "time" in cases.arguments:
            return _gathered(_time_to_last_size(cases, row, given) for row in _last_rows(cases))
    ((field, measured),) = cases.measured.items()
    fields = solve_rows(paper, cases.arguments | given, cases.notes).fields
    columns = cases.arguments | fields
    each = [
        paper.defaults | {name: column[row] for name, column in columns.items()} | given
        for row in range(measured.size)
    ]
    found = fields[field], measured, fields["in_range"].astype(bool), np.array(each)
    return Comparison(*(column[rows] for column in found))


def _gathered(points: Iterable[Point]) -> Comparison:
    return Comparison(*(np.array(column) for column in zip(*points)))


def _last_rows(cases: Cases) -> Iterable[int]:
    """The last row of each drop, which a column `run` tells apart."""
    if "run" not in cases.header:
        return [len(cases.rows) - 1]
    place = cases.header.index("run")
    return {cells[place]: row for row, cells in enumerate(cases.rows)}.values()


def _time_to_last_size(cases: Cases, row: int, given: Mapping[str, Any]) -> Point:
    arguments = {name: column[row] for name, column in cases.arguments.items()}
    drop = droplet.solve(**{**arguments, **given})
    time = _time_to_shrink(drop, cases.measured["diameter"][row])
    return Point(time, arguments["time"], *_of(drop))


def _time_to_shrink(drop: droplet.DropletResult, diameter: float) -> float:
    sizes, times = drop.history.diameter, drop.history.time
    peak = sizes.argmax()  # a drop swells before it shrinks
    return float(np.interp(-diameter, -sizes[peak:], times[peak:]))


def _spans(name: str, folder: Path) -> dict[str, list]:
    """Of what tells one case from another; the least and the greatest, if that is a number."""
    cases = compare(name, "corrected", folder).cases
    spans: dict[str, list] = {}
    for quantity in _TELLING[SETS[name].key]:
        values = [case[quantity] for case in cases]
        if isinstance(values[0], str | bool | np.bool_ | None):
            spans[quantity] = sorted({str(value) for value in values})
        else:
            spans[quantity] = [float(f"{end:.3g}") for end in (min(values), max(values))]
    if SETS[name].key == "plate":  # Re stands for the speed, so long as that is low
        spans["speed"][0] = 0.0
    if name.endswith("falling"):  # such a drop finds its own speed
        del spans["speed"]
    return spans


def _measured(name: str) -> str:
    special = {"simulated": "Nu", "constant": "the evaporation constant", "falling": "the rate"}
    usual = {"plate": "friction", "jets": "Nu", "pool": "the rate", "droplet": "the time to shrink"}
    return next((special[word] for word in special if word in name), usual[SETS[name].key])


def data_sets(folder: Path = FOLDER) -> str:
    """The content of lib/inputs/data_sets.toml."""
    lines = [
        "# Each set's spans, in SI, and each model's mean error and bias on it, in per cent.",
        "# `python -m benchmarks.validation` prints this; docs/validation.md describes the sets.",
    ]
    for name, data in SETS.items():
        spans = [f"{one} = {json.dumps(span)}" for one, span in _spans(name, folder).items()]
        errors = []
        for model in find_paper(data.key).models:
            found = compare(name, model, folder).errors
            errors.append(f"{model} = [{found.error_percent:.1f}, {found.bias_percent:z.1f}]")
        lines += ["", f'[{data.key}."{name.partition(", ")[2]}"]']
        lines += [f'of = "{_measured(name)}"', f"spans = {{ {', '.join(spans)} }}"]
        lines += [f"errors = {{ {', '.join(errors)} }}"]
    return "\n".join(lines) + "\n"


def _conditions(name: str, folder: Path) -> str:
    paper, phrases = find_paper(SETS[name].key), []
    for quantity, span in _spans(name, folder).items():
        if isinstance(span[0], float):
            unit = paper.fields.get(quantity) or getattr(paper.arguments[quantity], "unit", "")
            ends = " to ".join(dict.fromkeys(f"{end:g}".replace("e+0", "e") for end in span))
            phrases.append(f"{quantity} {ends} {units.pretty(unit).strip('-')}".strip())
        elif span not in (["None"], ["False"]):
            phrases.append(quantity if span == ["True"] else " and ".join(span))
    return ", ".join(phrases)


def _markdown(header: list[str], rows: Iterable[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows])


def _percent(value: float, form: str = ".1f") -> str:
    return "none" if np.isnan(value) else format(value, form)


def _error_and_bias(errors: Agreement) -> str:
    return f"{errors.error_percent:.1f}, {errors.bias_percent:+.1f}" if errors.points else "none"


def tables(folder: Path = FOLDER) -> list[str]:
    """As Markdown: "corrected" against every set, the sets' spans, and the other models."""
    rows = []
    for name in SETS:
        found = compare(name, "corrected", folder)
        errors, in_range = found.errors, found.errors_in_range
        figures = (
            f"{errors.error_percent:.1f}",
            f"{errors.bias_percent:+.1f}",
            f"{found.flagged_percent:.0f}",
        )
        rows.append([name, str(errors.points), *figures, _percent(in_range.error_percent)])
    header = ["Data", "Points", "Error [%]", "Bias [%]", "Flagged [%]", "Error in range [%]"]
    return [
        _markdown(header, rows),
        _markdown(["Data", "Spans"], [[name, _conditions(name, folder)] for name in SETS]),
        *(_other_models(key, folder) for key in ("plate", "jets", "pool", "droplet")),
    ]


def _other_models(key: str, folder: Path) -> str:
    # The drop's models differ only in the transient, which a steady rate does not show.
    left_out = ("not given", "falling")
    names = [name for name in SETS if SETS[name].key == key and not name.endswith(left_out)]
    rows = []
    for model in find_paper(key).models:
        if model != "corrected":
            found = [compare(name, model, folder) for name in names]
            rows.append(
                [
                    f"`{model}`",
                    *(
                        f"{_error_and_bias(one.errors)} ({one.flagged_percent:.0f})"
                        for one in found
                    ),
                ]
            )
    return _markdown([key, *(name.removeprefix(f"{key}, ") for name in names)], rows)


if __name__ == "__main__":
    try:
        folders = [*map(Path, sys.argv[1:2])]
        print(*tables(*folders), data_sets(*folders), sep="\n\n")
    except InputError as error:
        sys.exit(f"Error: {error}")

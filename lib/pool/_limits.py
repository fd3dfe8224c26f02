"""Where each model of the pool holds, and what to say where it does not."""

from typing import NamedTuple

import numpy as np

from lib.inputs import Condition, Values
from lib.pool._table_1 import RANGES

_USE_CORRECTED = 'use model="corrected"'


class Case(NamedTuple):
    """The inputs, in the units in which the limits are stated."""

    water: Values  # °C
    air: Values  # °C
    humidity: Values  # relative
    speed: Values  # m/s
    length: Values  # m
    at_surface: Values  # mole fraction of vapour
    in_air: Values  # the same


def _within(value: Values, low: float, high: float) -> np.ndarray | bool:
    return (value >= low) & (value <= high)


def no_ice(case: Case) -> Condition:
    return Condition(
        case.water >= 0,
        "the water is below 0 °C (it is at {}), and ice is left out: "
        "the rate is that of supercooled water, and ice gives less",
        case.water,
    )


def of_the_fit(case: Case, richardson: Values, rate: Values) -> list[Condition]:
    """Eq. 24 knows only its rig: a tank of 1 by 1.5 m, at 20 to 55 °C. We allow 5 K more each way.

    Over water that is barely warmer than the air, Gr is a small difference and the cubic's slope
    rules the rate. There we keep only what is most like the rig. These are bounds on inputs, so no
    claim about a slope is built in.
    """
    excess = np.round(case.water - case.air, 9)
    is_like_the_rig = (
        _within(case.length, 0.5, 2)
        & _within(case.air, 20, 30)
        & _within(case.humidity, 0.3, 0.8)
        & (case.water >= 20)
        & (excess >= -1.5)
    )
    far = f"far from the rig to which eq. 24 was fitted: {_USE_CORRECTED}"
    return [
        Condition(
            _within(richardson, 0.01, 100),
            f"Gr/Re² is outside 0.01 to 100, the range of eq. 24 (it is {{}}): {_USE_CORRECTED}",
            richardson,
            name="richardson",
        ),
        Condition(
            np.isfinite(rate),
            f"eq. 24 has no value in still, nearly still or stable air: {_USE_CORRECTED}",
        ),
        Condition(
            _within(case.water, 15, 60),
            f"the water is at {{}} °C, outside 15 to 60 and so {far}",
            case.water,
            name="temperature",
        ),
        Condition(
            _within(case.air, 5, 35),
            f"the air is at {{}} °C, outside 5 to 35 and so {far}",
            case.air,
            name="temperature",
        ),
        Condition(
            (excess >= 5) | is_like_the_rig,
            "the water's temperature less the air's is {} K, under 5, in air or on a length " + far,
            excess,
            name="temperature",
        ),
    ]


def of_the_analogy(rayleigh: Values, richardson: Values) -> list[Condition]:
    """Eq. 19 is for a turbulent plume, and does not count in forced flow. `rayleigh` is Gr Sc."""
    return [
        Condition(
            (rayleigh > 2e7) | (np.abs(richardson) <= 0.1),
            f"Gr Sc is below 2e7, too low for eq. 19 (it is {{}}): {_USE_CORRECTED}",
            rayleigh,
            name="rayleigh",
        )
    ]


def of_table_1(model: str, case: Case, richardson: Values, rate: Values) -> list[Condition]:
    """The conditions in which a correlation of Table 1 was measured."""

    def within(name: str, words: str, value: Values, low: float, high: float) -> Condition:
        reason = f"{words} is outside {low:g} to {high:g}, the range for {model} (it is {{}})"
        return Condition(_within(value, low, high), f"{reason}: {_USE_CORRECTED}", value, name=name)

    ranges = RANGES[model]
    return [
        within("richardson", "Gr/Re²", richardson, *ranges.richardson),
        within("speed", "air_speed [m/s]", case.speed, *ranges.speed),
        within("temperature", "water_temperature [°C]", case.water, *ranges.water),
        within("temperature", "air_temperature [°C]", case.air, *ranges.air),
        Condition(
            np.isfinite(rate),
            f"{model} has no value where vapour condenses: {_USE_CORRECTED}",
            name="dew",
        ),
    ]


def of_a_calm_surface(case: Case) -> list[Condition]:
    """What "corrected" and "shah" both assume of the water."""
    vapour = np.maximum(case.at_surface, case.in_air)
    return [
        Condition(
            case.water <= 80,
            "the water is at {} °C, above 80, where the surface is cooler than the bulk and the "
            "rate is an upper estimate: give the surface's own temperature if you can",
            case.water,
        ),
        Condition(
            (vapour <= 0.5) | (case.water > 80),
            "vapour is {} % of the gas, above 50, where latent heat takes the surface away from "
            "the bulk's temperature: take the rate's size as an upper estimate",
            100 * vapour,
        ),
    ]


def of_shah(case: Case) -> list[Condition]:
    """It is for evaporation in a room."""
    return [
        Condition(
            case.speed <= 0.15,  # the usual design limit for draughts over an indoor pool
            "air_speed is {} m/s, above 0.15, and has no effect on shah, which is for calm rooms: "
            + _USE_CORRECTED,
            case.speed,
            name="calm_room",
        ),
        Condition(
            case.in_air <= case.at_surface,
            f"vapour condenses, and shah is for evaporation: {_USE_CORRECTED}",
            name="dew",
        ),
    ]


def of_corrected(
    case: Case, reynolds: Values, richardson: Values, wind_share: Values
) -> list[Condition]:
    """`wind_share` is the part of Sh³ that the room's currents do not give."""
    # -Gr/Re² on the turbulent layer's thickness, 0.37 L Re^-0.2, in place of L.
    bulk_richardson = -richardson * 0.37 * np.maximum(reynolds, 1) ** -0.2
    film_temperature = (case.water + case.air) / 2 + 273.15
    return [
        Condition(
            reynolds <= 1e7,
            "Re is above 1e7, the range of the flat-plate law (it is {}): "
            "compare with McJannet's (2.36 + 1.67 u) A^-0.05 mm a day for each kPa of "
            "vapour_pressure_difference, an upper guide (u is the wind at 2 m, A the area in m²)",
            reynolds,
            name="reynolds",
        ),
        Condition(
            (bulk_richardson <= 0.25) | (wind_share < 0.5) | (reynolds < 5e5),
            "the air lies in stable layers that damp the wind's eddies (Richardson number {} "
            "across the layer, above 0.25): take the rate's size as an upper estimate",
            bulk_richardson,
            name="stable_air",
        ),
        Condition(
            (richardson >= 0) | (wind_share >= 0.5),
            "the air is stably layered and nearly still, so a hall's own draughts decide the rate "
            "(they give {} % of Sh³), and no input describes them: take the rate's size as a "
            "lower estimate in a ventilated hall",
            100 * (1 - wind_share),
            name="draughts",
        ),
        Condition(
            case.speed <= 10.8,  # Beaufort 6
            "air_speed is {} m/s, above 10.8, where the wind tears off spray: "
            "take the rate as a lower estimate",
            case.speed,
        ),
        Condition(
            film_temperature <= 450,
            "the film is at {} K, above the 450 K of eq. 12: take the rate as a rough estimate",
            film_temperature,
        ),
    ]

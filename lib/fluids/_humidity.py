"""Water vapour in a gas."""

import numpy as np

from lib.fluids._species import COLDEST_WATER
from lib.fluids.tables import liquid
from lib.inputs import Values, require, require_not_negative, require_positive
from lib.inputs.arrays import takes_lists


@takes_lists
def saturation_pressure(temperature: Values) -> Values:
    """The vapour pressure (Pa) over liquid water; below 0 °C that is supercooled water, not ice.

    Past the critical point it stays at the critical pressure: nothing condenses there.

    Args:
        temperature: from 123 K [K]

    Source: CoolProp. Below 240 K, where that ends, eq. 10 of Murphy and Koop (2005),
    doi:10.1256/qj.04.94, scaled by 0.14 % to join on.
    """
    require_positive(temperature=temperature)
    water = liquid("water")
    pressure = water.only("vapour_pressure")(water.clip(temperature))
    if np.count_nonzero(temperature < COLDEST_WATER):
        colder = np.minimum(temperature, COLDEST_WATER)
        return pressure * _murphy_koop(colder) / _murphy_koop(COLDEST_WATER)
    return pressure


def _murphy_koop(t: Values) -> Values:
    step = np.tanh(0.0415 * (t - 218.8))
    bend = step * (53.878 - 1331.22 / t - 9.44523 * np.log(t) + 0.014025 * t)
    return np.exp(54.842763 - 6763.22 / t - 4.210 * np.log(t) + 0.000367 * t + bend)


@takes_lists
def vapour_fraction(
    relative_humidity: Values,
    temperature: Values,
    pressure: Values,
    saturation: Values | None = None,
) -> Values:
    """The mole fraction of water in a humid gas; an InputError if it would pass 1.

        y = RH p_s(T)/P

    Args:
        relative_humidity: RH [fraction]
        temperature: T, of the gas [K]
        pressure: P, the total [Pa]
        saturation: p_s, where a paper has its own formula; by default CoolProp's [Pa]

    Source: Dalton's law.
    """
    require_not_negative(relative_humidity=relative_humidity)
    require_positive(pressure=pressure)
    require(
        (relative_humidity == 0) | (temperature <= 646.5),
        "relative_humidity = {rh:g} has no meaning at {t:g} K, "
        "past the critical point of water (647 K); it must be 0",
        rh=relative_humidity,
        t=temperature,
    )
    if saturation is None:
        saturation = saturation_pressure(temperature)
    fraction = relative_humidity * saturation / pressure
    require(
        fraction <= 1 + 1e-12,
        "relative_humidity = {rh:g} is impossible at {t:g} K: "
        "the vapour would exceed the total pressure, {p:g} Pa; "
        "the limit there is {limit:.3g} ({limit:.1%})",
        rh=relative_humidity,
        t=temperature,
        p=pressure,
        limit=pressure / saturation,
    )
    return np.minimum(fraction, 1)

"""Moist air, by the paper's own formulas."""

from typing import NamedTuple

import numpy as np

from lib import fluids
from lib.inputs import Values, require_positive
from lib.inputs.arrays import takes_lists

_AIR_MOLAR_MASS = fluids.SPECIES["air"].molar_mass
_WATER_MOLAR_MASS = fluids.SPECIES["water"].molar_mass


class MoistAir(NamedTuple):
    """Air with its vapour."""

    density: Values  # kg/m³
    mass_fraction: Values  # of vapour
    molar_mass: Values  # kg/mol


def moist_air(temperature: Values, vapour_fraction: Values, pressure: Values) -> MoistAir:
    """An ideal mixture with this mole fraction of vapour. The rest is in K and Pa."""
    molar_mass = _AIR_MOLAR_MASS + vapour_fraction * (_WATER_MOLAR_MASS - _AIR_MOLAR_MASS)
    density = pressure * molar_mass / (fluids.GAS_CONSTANT * temperature)
    return MoistAir(density, vapour_fraction * _WATER_MOLAR_MASS / molar_mass, molar_mass)


@takes_lists
def saturation_pressure(temperature: Values) -> Values:
    """The vapour pressure of water (Pa), from 0 to 100 °C.

        p_s = 1e5 exp(65.832 - 8.2 ln T + 5.717e-3 T - 7235.46/T)

    Args:
        temperature: T [K]

    Source: Mamouri and Jodat's eq. 17.

    >>> round(float(saturation_pressure(313.15)), -1)
    7380.0
    """
    require_positive(temperature=temperature)
    exponent = 65.832 - 8.2 * np.log(temperature) + 5.717e-3 * temperature - 7235.46 / temperature
    return 1e5 * np.exp(exponent)


@takes_lists
def diffusivity(temperature: Values, pressure: Values) -> Values:
    """The diffusivity of water vapour in air (m²/s), from 282 to 450 K.

        D = 1.87e-10 T^2.072 (101325/P)

    Args:
        temperature: T [K]
        pressure: P [Pa]

    Source: Mamouri and Jodat's eq. 12.
    """
    require_positive(temperature=temperature, pressure=pressure)
    return 1.87e-10 * temperature**2.072 * 101325 / pressure

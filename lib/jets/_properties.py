"""Moist air by the paper's own formulas (eqs. 11 to 27, repaired), or from CoolProp."""

from typing import NamedTuple

import numpy as np

from lib import fluids
from lib._papers.jets import PAPER
from lib.inputs import Quantity, Values, require_not_negative, require_positive
from lib.inputs.arrays import as_numbers, takes_lists

_FRACTION = Quantity("mole fraction of vapour", "fraction", 0, 1, (0, 1))


class GasFit(NamedTuple):
    """A gas as in the paper's Tables 1 to 3, for 273 to 1800 K. Called with T (K), it is a `Gas`.

    c_p = (a + bT + cT² + dT³)/M,  μ = μ₀ (T/T₀)^n,  k = k₀ (T/T₀)^n
    """

    molar_mass: float  # kg/mol
    heat_capacity: tuple[float, float, float, float]  # a, b, c and d, for J/(mol K)
    viscosity: tuple[float, float, float]  # μ₀ in Pa s, T₀ in K, and n
    conductivity: tuple[float, float, float]  # k₀ in W/(m K), T₀ in K, and n

    def __call__(self, temperature: Values) -> fluids.Gas:
        temperature = as_numbers("temperature", temperature)
        a, b, c, d = self.heat_capacity
        molar_heat_capacity = a + temperature * (b + temperature * (c + temperature * d))
        viscosity = _power_law(temperature, *self.viscosity)
        conductivity = _power_law(temperature, *self.conductivity)
        return fluids.Gas(molar_heat_capacity / self.molar_mass, viscosity, conductivity)


def _power_law(temperature: Values, value: float, reference: float, exponent: float) -> Values:
    require_not_negative(temperature=temperature)
    return value * (temperature / reference) ** exponent


AIR = GasFit(
    28.97e-3, (28.11, 0.1967e-2, 0.4802e-5, -1.966e-9), (1.716e-5, 273, 0.666), (0.0241, 273, 0.81)
)
VAPOUR = GasFit(
    18.015e-3, (32.24, 0.1923e-2, 1.055e-5, -3.595e-9), (1.12e-5, 350, 1.15), (0.0181, 300, 1.35)
)


@takes_lists
def antoine(temperature: Values) -> Values:
    """The vapour pressure of water (Pa) by Antoine's equation, from about 284 to 441 K.

        p_s = (400/3) exp(18.3036 - 3816.44/(T - 46.13))

    Args:
        temperature: T [K]

    Source: Rezaei and Sadeghi's eq. 22.

    >>> round(float(antoine(373.15)), -2)
    101300.0
    """
    require_positive(temperature=temperature)
    return 400 / 3 * np.exp(18.3036 - 3816.44 / (temperature - 46.13))


def dry_and_moist(
    temperature: Values, vapour_fraction: Values, pressure: Values, model: str
) -> tuple[fluids.Fluid, fluids.Fluid]:
    """Dry and moist air at one temperature and pressure."""
    if model == "paper":
        air, vapour = AIR(temperature), VAPOUR(temperature)
        air_mass, vapour_mass = AIR.molar_mass, VAPOUR.molar_mass
    else:
        air, vapour = fluids.gas("air")(temperature), fluids.gas("water")(temperature)
        air_mass, vapour_mass = fluids.SPECIES["air"].molar_mass, fluids.SPECIES["water"].molar_mass
    molar_density = pressure / (fluids.GAS_CONSTANT * temperature)
    molar_mass = air_mass + vapour_fraction * (vapour_mass - air_mass)
    fractions = [1 - vapour_fraction, vapour_fraction]
    mixed = fluids.mix([air, vapour], [air_mass, vapour_mass], fractions)
    dry = fluids.Fluid(molar_density * air_mass, *air)
    moist = fluids.Fluid(molar_density * molar_mass, *mixed)
    return dry, moist


def moist_air(
    temperature: Values, vapour_fraction: Values, pressure: Values = 101325.0, model: str = "paper"
) -> fluids.Fluid:
    """Moist air's properties as an ideal mixture, by `fluids.mix` (the paper's eqs. 18 to 20).

    Args:
        temperature: of the mixture, from 220 to 1800 K [K]
        vapour_fraction: by moles [fraction]
        pressure: the total [Pa]
        model: "paper" takes each gas from the paper's Tables 1 to 3, and "corrected" from CoolProp

    Source: Wilke (1950), doi:10.1063/1.1747673.

    >>> round(float(moist_air(350, 0.2).heat_capacity), 1)
    1129.7
    """
    _, moist = dry_and_moist(
        PAPER.arguments["gas_temperature"].read("temperature", temperature),
        _FRACTION.read("vapour_fraction", vapour_fraction),
        PAPER.arguments["pressure"].read("pressure", pressure),
        PAPER.arguments["model"].read("model", model),
    )
    return moist

"""Moist air by the paper's own formulas (eqs. 11 to 27, repaired), or from CoolProp."""

from typing import NamedTuple

import numpy as np

from lib import fluids
from lib._papers.jets import PAPER
from lib.inputs import Quantity, Values

_FRACTION = Quantity("mole fraction of vapour", "fraction", 0, 1, (0, 1))


class GasFit(NamedTuple):
    """A gas as in the paper's Tables 1 to 3. Called with T (K), it gives c_p, μ and k in SI; for 273 to 1800 K.

    c_p = (a + bT + cT² + dT³)/M in J/(mol K); μ = μ₀ (T/T₀)^n and k = k₀ (T/T₀)^n, each given as (value, T₀, n).
    """

    molar_mass: float
    heat_capacity: tuple[float, float, float, float]
    viscosity: tuple[float, float, float]
    conductivity: tuple[float, float, float]

    def __call__(self, temperature: Values) -> fluids.Gas:
        a, b, c, d = self.heat_capacity
        molar = a + temperature * (b + temperature * (c + temperature * d))
        powers = (value * (temperature / start) ** n for value, start, n in (self.viscosity, self.conductivity))
        return fluids.Gas(molar / self.molar_mass, *powers)


AIR = GasFit(28.97e-3, (28.11, 0.1967e-2, 0.4802e-5, -1.966e-9), (1.716e-5, 273, 0.666), (0.0241, 273, 0.81))
VAPOUR = GasFit(18.015e-3, (32.24, 0.1923e-2, 1.055e-5, -3.595e-9), (1.12e-5, 350, 1.15), (0.0181, 300, 1.35))


def antoine(temperature: Values) -> Values:
    """Eq. 22: the vapour pressure of water, p_s = (400/3) exp(18.3036 - 3816.44/(T - 46.13)) Pa, near 284 to 441 K.

    >>> round(float(antoine(373.15)), -2)
    101300.0
    """
    return 400 / 3 * np.exp(18.3036 - 3816.44 / (temperature - 46.13))


def dry_and_moist(
    temperature: Values, vapour_fraction: Values, pressure: Values, model: str
) -> tuple[fluids.Fluid, fluids.Fluid]:
    """Dry and moist air at one temperature and pressure."""
    if model == "paper":
        gases, masses = [AIR(temperature), VAPOUR(temperature)], [AIR.molar_mass, VAPOUR.molar_mass]
    else:
        gases = [fluids.gas(name)(temperature) for name in ("air", "water")]
        masses = [fluids.SPECIES[name].molar_mass for name in ("air", "water")]
    moles = pressure / (fluids.GAS_CONSTANT * temperature)
    molar_mass = masses[0] + vapour_fraction * (masses[1] - masses[0])
    mixed = fluids.mix(gases, masses, [1 - vapour_fraction, vapour_fraction])
    return fluids.Fluid(moles * masses[0], *gases[0]), fluids.Fluid(moles * molar_mass, *mixed)


def moist_air(
    temperature: Values, vapour_fraction: Values, pressure: Values = 101325.0, model: str = "paper"
) -> fluids.Fluid:
    """Density, c_p, μ and k (SI) of an ideal mixture with this mole fraction of vapour, by Wilke's rule (eqs. 18-20).

    >>> round(float(moist_air(350, 0.2).heat_capacity), 1)
    1129.7
    """
    return dry_and_moist(
        PAPER.arguments["gas_temperature"].read("temperature", temperature),
        _FRACTION.read("vapour_fraction", vapour_fraction),
        PAPER.arguments["pressure"].read("pressure", pressure),
        PAPER.arguments["model"].read("model", model),
    )[1]

"""The gas film around a drop. It works on plain floats, for speed.

Source: Abramzon and Sirignano (1989), doi:10.1016/0017-9310(89)90043-4.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lib import fluids
from lib.droplet._nusselt import steady_nusselt
from lib.inputs import InputError


@dataclass(slots=True)
class Film:
    """What the drop's temperature alone decides."""

    viscosity: float  # Pa s
    conductivity: float  # W/(m K)
    thermal_diffusivity: float  # m²/s
    rho_d: float  # density times mass diffusivity, kg/(m s)
    prandtl: float
    vapour_heat_capacity: float  # J/(kg K)
    log_b_mass: float  # ln(1 + B_M), where B_M is Spalding's mass transfer number
    temperature_difference: float  # the gas's less the drop's, K


@dataclass(slots=True)
class Exchange:
    """What passes between the gas and the drop."""

    evaporation: float  # kg/s
    heat: float  # into the drop, W
    reynolds: float
    nusselt: float  # lowered by the outflow of vapour


def _film_factors(log_b: float) -> tuple[float, float]:
    """From ln(1 + B): F = (1 + B)^0.7 ln(1 + B)/B, by which a film thickens; and B/ln(1 + B)."""
    blowing_factor = math.expm1(log_b) / log_b if log_b else 1.0
    return math.exp(0.7 * log_b) / blowing_factor, blowing_factor


def _mixing_rule(m_1: float, m_2: float) -> Callable[..., tuple[float, float, float]]:
    """`fluids.mix` for two gases of these molar masses (kg/mol), with its loops written out."""
    ratio_12, ratio_21 = (m_2 / m_1) ** 0.25, (m_1 / m_2) ** 0.25
    norm_12, norm_21 = (8 * (1 + m_1 / m_2)) ** 0.5, (8 * (1 + m_2 / m_1)) ** 0.5

    def mixed(
        first: Sequence[float], second: Sequence[float], x_1: float, x_2: float
    ) -> tuple[float, float, float]:
        (c_1, mu_1, k_1), (c_2, mu_2, k_2) = first, second
        weight_sum_1 = x_1 + x_2 * (1 + (mu_1 / mu_2) ** 0.5 * ratio_12) ** 2 / norm_12
        weight_sum_2 = x_2 + x_1 * (1 + (mu_2 / mu_1) ** 0.5 * ratio_21) ** 2 / norm_21
        return (
            (x_1 * m_1 * c_1 + x_2 * m_2 * c_2) / (x_1 * m_1 + x_2 * m_2),
            x_1 * mu_1 / weight_sum_1 + x_2 * mu_2 / weight_sum_2,
            x_1 * k_1 / weight_sum_1 + x_2 * k_2 / weight_sum_2,
        )

    return mixed


@dataclass(eq=False)
class Surroundings:
    """The gas around a drop."""

    liquid: str  # the species of the drop
    gas: str
    temperature: float  # K
    pressure: float  # Pa
    vapour: float  # mole fraction of the drop's species, far from it

    def __post_init__(self) -> None:
        liquid, gas, vapour = self.liquid, self.gas, self.vapour
        self._vapour_at = fluids.gas(liquid).reader(*fluids.Gas._fields)
        self._gas_at = fluids.gas(gas).reader(*fluids.Gas._fields)
        self._vapour_molar_mass = fluids.SPECIES[liquid].molar_mass
        self._gas_molar_mass = fluids.SPECIES[gas].molar_mass
        self._mix = _mixing_rule(self._vapour_molar_mass, self._gas_molar_mass)
        self._diffusivity_at_1_kelvin = fluids.diffusivity(liquid, gas, 1.0, self.pressure)
        self._far_mass_fraction = self._mass_fraction(vapour)
        molar_mass = vapour * self._vapour_molar_mass + (1 - vapour) * self._gas_molar_mass
        self.density = self.pressure * molar_mass / (fluids.GAS_CONSTANT * self.temperature)

    def _mass_fraction(self, mole_fraction: float) -> float:
        vapour = mole_fraction * self._vapour_molar_mass
        return vapour / (vapour + (1 - mole_fraction) * self._gas_molar_mass)

    def film(self, temperature: float, vapour_pressure: float | None) -> Film:
        """The film on a drop at this temperature (K), with properties a third of the way out.

        `vapour_pressure` (Pa) is that at the surface, or None if the drop does not evaporate.
        """
        at_surface = far = self._far_mass_fraction
        if vapour_pressure is not None:
            mole_fraction = min(vapour_pressure / self.pressure, fluids.MOST_VAPOUR)
            at_surface = self._mass_fraction(mole_fraction)
        difference = self.temperature - temperature
        film_temperature = temperature + difference / 3
        mass_fraction = at_surface + (far - at_surface) / 3

        vapour_moles = mass_fraction / self._vapour_molar_mass
        gas_moles = (1 - mass_fraction) / self._gas_molar_mass
        molar_mass = 1 / (vapour_moles + gas_moles)
        vapour, gas = self._vapour_at(film_temperature), self._gas_at(film_temperature)
        heat_capacity, viscosity, conductivity = self._mix(
            vapour, gas, vapour_moles * molar_mass, gas_moles * molar_mass
        )
        density = self.pressure * molar_mass / (fluids.GAS_CONSTANT * film_temperature)
        alpha = conductivity / (density * heat_capacity)
        rho_d = density * self._diffusivity_at_1_kelvin * film_temperature**1.75
        prandtl = viscosity * heat_capacity / conductivity
        log_b = math.log1p((at_surface - far) / (1 - at_surface))
        return Film(viscosity, conductivity, alpha, rho_d, prandtl, vapour[0], log_b, difference)

    def exchange(
        self, film: Film, diameter: float, speed: float, law: str = "steady", time: float = 0.0
    ) -> Exchange:
        """The evaporation and the heat at this diameter (m), speed (m/s) and age, `time` (s).

            ṁ = π d ρD Sh* ln(1 + B_M),  Q = π d k Nu* ΔT ln(1 + B_T)/B_T

        The `law` for Nu is "steady" (eq. 1), "larger" (of eqs. 1 and 36), or else eq. 36.
        """
        reynolds = self.density * speed * diameter / film.viscosity
        nusselt = steady_nusselt(reynolds, film.prandtl)
        if law != "steady":  # eq. 36 in real units, in which the speed cancels
            transient = 2 + diameter / math.sqrt(math.pi * film.thermal_diffusivity * time)
            nusselt = max(nusselt, transient) if law == "larger" else transient

        sherwood = steady_nusselt(reynolds, film.viscosity / film.rho_d)
        thickening, _ = _film_factors(film.log_b_mass)
        sherwood = 2 + (sherwood - 2) / thickening
        evaporation = math.pi * diameter * film.rho_d * sherwood * film.log_b_mass

        conductance = math.pi * diameter * film.conductivity
        peclet = evaporation * film.vapour_heat_capacity / conductance
        thickening, blowing_factor = _film_factors(_log_b_heat(peclet, nusselt - 2))
        effective_nusselt = (2 + (nusselt - 2) / thickening) / blowing_factor
        heat = conductance * effective_nusselt * film.temperature_difference
        return Exchange(evaporation, heat, reynolds, effective_nusselt)


def _log_b_heat(peclet: float, convection: float) -> float:
    """The z = ln(1 + B_T) at which z Nu* = `peclet`, where Nu* = 2 + `convection`/F(z).

    `peclet` is that of the outflow, ṁ c_pv/(π d k). This is Newton's method, written out: a call to
    SciPy would cost as much as all the rest of the film.
    """
    z = peclet / (2 + convection)
    if z == 0 or convection == 0:
        return z
    # Both terms of z Nu* have the sign of z, so neither can exceed `peclet`. That bounds the start.
    z = math.copysign(min(abs(z), math.log1p(abs(peclet) / convection) / 0.3), z)
    for _ in range(200):
        b_heat = math.expm1(z)
        damped = convection * math.exp(-0.7 * z)
        residual = 2 * z + damped * b_heat - peclet
        step = residual / (2 + damped * (1 + 0.3 * b_heat))
        z -= step
        if abs(step) <= 1e-6 * abs(z):  # the next step would be a millionth of this one
            return z
    raise InputError("the heat balance of the drop's film cannot be solved in these conditions")

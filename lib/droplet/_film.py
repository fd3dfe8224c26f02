"""The gas film around a drop, after Abramzon and Sirignano (1989). It works on plain floats, for speed."""

import math
from typing import NamedTuple

from lib import fluids
from lib.droplet._nusselt import ranz_marshall
from lib.inputs import require


class Exchange(NamedTuple):
    """Evaporation (kg/s), heat into the drop (W), and the film's Re, Pr, Nu (as heat felt by the drop) and state."""

    evaporation: float
    heat: float
    reynolds: float
    prandtl: float
    nusselt: float
    film: fluids.Fluid


def _exprel(x: float) -> float:
    return math.expm1(x) / x if x else 1.0


def _thickening(log_b: float) -> float:
    """F = (1 + B)^0.7 ln(1 + B)/B, by which the outflow of vapour thickens a film, from ln(1 + B)."""
    return math.exp(0.7 * log_b) / _exprel(log_b)


class Surroundings:
    """A gas at `temperature` (K) and `pressure` (Pa) that holds a mole fraction `vapour` of the drop's liquid."""

    def __init__(self, liquid: str, gas: str, temperature: float, pressure: float, vapour: float) -> None:
        self.temperature, self.pressure = temperature, pressure
        self._tables = fluids.gas(liquid), fluids.gas(gas)
        self._masses = fluids.SPECIES[liquid].molar_mass, fluids.SPECIES[gas].molar_mass
        self._diffusivity_at_1_kelvin = fluids.diffusivity(liquid, gas, 1.0, pressure)
        self._far_vapour = self._mass_fraction(vapour)
        molar_mass = vapour * self._masses[0] + (1 - vapour) * self._masses[1]
        self.density = pressure * molar_mass / (fluids.GAS_CONSTANT * temperature)

    def _mass_fraction(self, mole_fraction: float) -> float:
        vapour = mole_fraction * self._masses[0]
        return vapour / (vapour + (1 - mole_fraction) * self._masses[1])

    def exchange(
        self,
        diameter: float,
        temperature: float,
        speed: float,
        vapour_pressure: float,
        law: str = "steady",
        time: float = 0.0,
    ) -> Exchange:
        """What crosses the film of a drop in this state, in SI, `time` seconds after its start.

        `law` is "steady" (eq. 1), "transient" (eq. 36), "larger" (the larger of the two), or "held" (eq. 36 with no
        evaporation). Properties are a third of the way out from the surface, in temperature and mass fraction.
        """
        far = self._far_vapour
        near = far if law == "held" else self._mass_fraction(min(vapour_pressure / self.pressure, fluids.MOST_VAPOUR))
        film_temperature, film_vapour = temperature + (self.temperature - temperature) / 3, near + (far - near) / 3
        moles = film_vapour / self._masses[0], (1 - film_vapour) / self._masses[1]
        molar_mass = 1 / (moles[0] + moles[1])
        vapour, gas = self._tables[0](film_temperature), self._tables[1](film_temperature)
        mixed = fluids.mix((vapour, gas), self._masses, (moles[0] * molar_mass, moles[1] * molar_mass))
        film = fluids.Fluid(self.pressure * molar_mass / (fluids.GAS_CONSTANT * film_temperature), *mixed)

        reynolds, prandtl = self.density * speed * diameter / film.viscosity, film.prandtl
        nusselt = ranz_marshall(reynolds, prandtl)
        if law != "steady":  # eq. 36 in real units, in which the speed cancels
            transient = 2 + diameter / math.sqrt(math.pi * thermal_diffusivity(film) * time)
            nusselt = max(nusselt, transient) if law == "larger" else transient

        diffusion = film.density * self._diffusivity_at_1_kelvin * film_temperature**1.75
        log_b_mass = math.log1p((near - far) / (1 - near))
        sherwood = 2 + (ranz_marshall(reynolds, film.viscosity / diffusion) - 2) / _thickening(log_b_mass)
        evaporation = math.pi * diameter * diffusion * sherwood * log_b_mass

        conductance = math.pi * diameter * film.conductivity
        log_b_heat = _log_b_heat(evaporation * vapour.heat_capacity / conductance, nusselt - 2)
        felt = (2 + (nusselt - 2) / _thickening(log_b_heat)) / _exprel(log_b_heat)
        return Exchange(
            evaporation, conductance * felt * (self.temperature - temperature), reynolds, prandtl, felt, film
        )


def thermal_diffusivity(film: fluids.Fluid) -> float:
    """α = k/(ρ c_p), in m²/s."""
    return film.conductivity / (film.density * film.heat_capacity)


def _log_b_heat(blowing: float, convection: float) -> float:
    """The z = ln(1 + B_T) at which z Nu* = `blowing` = ṁ c_pv/(π d k), where Nu* = 2 + `convection`/F(z)."""
    # Newton's method, written out: a call to SciPy would cost as much as all the rest of the film.
    # Both terms of z Nu* have the sign of z, so neither can exceed `blowing`; that keeps the start near the root.
    z = blowing / (2 + convection)
    if convection > 0:
        z = math.copysign(min(abs(z), math.log1p(abs(blowing) / convection) / 0.3), z)
    for _ in range(200 if convection > 0 else 0):
        thinning, b_heat = convection * math.exp(-0.7 * z), math.expm1(z)
        step = (2 * z + thinning * b_heat - blowing) / (2 + thinning * (1 + 0.3 * b_heat))
        z -= step
        if abs(step) <= 1e-6 * abs(z):  # the next step would be a millionth of this one
            return z
    require(convection == 0, "the heat balance of the drop's film cannot be solved in these conditions")
    return z

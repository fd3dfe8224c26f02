"""From the wet surface inward: the condensate film, and the water in the tube."""

from typing import NamedTuple

import numpy as np

from lib import fluids
from lib.inputs import Values
from lib.tube._rig import Choices, Rig

REGIMES = np.array(["laminar", "laminar_mixed", "turbulent", "turbulent_mixed"])


class WaterSide(NamedTuple):
    """h in W/(m² K), and the groups that it came from."""

    coefficient: Values
    reynolds: Values
    graetz: Values
    richardson: Values

    @property
    def regime(self) -> Values:
        """The place in REGIMES, by the paper's test: mixed if Gr/Re² > 1, turbulent if Re > 2300."""
        return 1 * (self.richardson > 1) + 2 * (self.reynolds > 2300)


def water_property(name: str, temperature: Values) -> Values:
    """One property of liquid water. A solver's trial temperatures stray far, so they are held within its range."""
    water = fluids.liquid("water")
    return water.only(name)(water.clip(temperature))


def _water(temperature: Values) -> fluids.Liquid:
    water = fluids.liquid("water")
    return water(water.clip(temperature))


def film_resistance(water_flux: Values, temperature: Values, outer_diameter: Values) -> Values:
    """1/h (m² K/W) of a draining film, by Nusselt's law, eq. 14: h = 1.51 [k³ρ²g/(4 μ N M π d)]^⅓; N in mol/(m² s)."""
    film = _water(temperature)
    drained = water_flux * fluids.SPECIES["water"].molar_mass * np.pi * outer_diameter
    return np.cbrt(4 * film.viscosity * drained / (film.density**2 * fluids.GRAVITY)) / (1.51 * film.conductivity)


def exchange(wall: Values, bulk: Values, rig: Rig, regime: Values, choices: Choices) -> WaterSide:
    """The water side at these `wall` and mean `bulk` temperatures (K), in a fixed `regime` unless the law is smooth."""
    diameter, slenderness = rig.inner_diameter, rig.inner_diameter / rig.length
    water = _water(bulk if choices.is_smooth else (wall + bulk) / 2)
    kinematic = water.viscosity / water.density
    reynolds, prandtl = (
        rig.water_speed * diameter / kinematic,
        water.viscosity * water.heat_capacity / water.conductivity,
    )
    grashof = fluids.GRAVITY * abs(water.expansion * (wall - bulk)) * diameter**3 / kinematic**2
    graetz = reynolds * prandtl * slenderness
    in_bulk = water.viscosity if choices.is_smooth else water_property("viscosity", bulk)
    thinning = (in_bulk / water_property("viscosity", wall)) ** 0.14
    buoyant = _buoyancy_term(choices.buoyancy, graetz, grashof, prandtl)

    if choices.is_smooth:
        nusselt = thinning * np.cbrt(gnielinski(reynolds, prandtl, slenderness) ** 3 + 1.75**3 * buoyant)
    else:
        laws = (
            lambda: 1.86 * np.cbrt(graetz) * thinning,  # eq. 19-2
            lambda: 1.75 * np.cbrt(graetz + buoyant) * thinning,  # eq. 19-4
            lambda: 0.036 * reynolds**0.8 * np.cbrt(prandtl) * slenderness**0.055,  # eq. 19-1
            lambda: 4.69 * reynolds**0.27 * prandtl**0.21 * (grashof + 1e-30) ** 0.07 * slenderness**0.36,  # eq. 19-5
        )
        nusselt = laws[regime]()
    return WaterSide(nusselt * water.conductivity / diameter, reynolds, graetz, grashof / reynolds**2)


def _buoyancy_term(kind: str, graetz: Values, grashof: Values, prandtl: Values) -> Values:
    """What free convection adds to Gz in Nu = 1.75 (Gz + …)^⅓."""
    if kind == "brown_gauvin":
        return 0.012 * (graetz * np.cbrt(grashof)) ** (4 / 3)
    return 0.0083 * (grashof * prandtl) ** 0.75 if kind == "eq_19_4" else 0.0


def gnielinski(reynolds: Values, prandtl: Values, slenderness: Values) -> Values:
    """Mean Nu of forced flow in an isothermal tube with d/L = `slenderness` ≤ 1, for Re ≤ 1e6 (Gnielinski, 1995).

    Laminar: Nu³ = 3.66³ + 0.7³ + (1.615 Gz^⅓ - 0.7)³ + [(2/(1 + 22 Pr))^⅙ Gz^½]³.
    Turbulent: Nu = (ξ/8) Re Pr [1 + (d/L)^⅔]/[1 + 12.7 √(ξ/8) (Pr^⅔ - 1)], with ξ = (1.8 log₁₀Re - 1.5)⁻².
    Between Re 2300 and 1e4, a straight line from the one to the other.

    >>> round(float(gnielinski(100, 5, 1e-9)), 2)
    3.66
    """
    slow, fast = np.minimum(reynolds, 2300), np.maximum(reynolds, 1e4)
    graetz = slow * prandtl * slenderness
    entry = 1.615 * np.cbrt(graetz) - 0.7
    laminar = np.cbrt(3.66**3 + 0.7**3 + entry * entry**2 + (2 / (1 + 22 * prandtl)) ** 0.5 * graetz**1.5)
    friction = 1 / (8 * (1.8 * np.log10(fast) - 1.5) ** 2)
    turbulent = friction * fast * prandtl / (1 + 12.7 * friction**0.5 * (prandtl ** (2 / 3) - 1))
    share = (np.minimum(reynolds, 1e4) - slow) / (1e4 - 2300)
    return (1 - share) * laminar + share * turbulent * (1 + slenderness ** (2 / 3))

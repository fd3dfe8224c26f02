"""From the wet surface inward: the condensate film, and the water in the tube."""

from typing import NamedTuple

import numpy as np

from lib import fluids
from lib.inputs import Values, require_not_negative
from lib.tube._rig import Choices, Rig

REGIMES = np.array(["laminar", "laminar_mixed", "turbulent", "turbulent_mixed"])
LAMINAR, LAMINAR_MIXED, TURBULENT, TURBULENT_MIXED = range(4)  # their places in REGIMES


class WaterSide(NamedTuple):
    """The water's heat transfer coefficient, and the groups that it came from."""

    coefficient: Values  # W/(m² K)
    reynolds: Values
    graetz: Values
    richardson: Values  # Gr/Re²

    @property
    def regime(self) -> Values:
        """By the paper's test: mixed if Gr/Re² > 1, and turbulent if Re > 2300."""
        is_mixed = self.richardson > 1
        laminar = np.where(is_mixed, LAMINAR_MIXED, LAMINAR)
        turbulent = np.where(is_mixed, TURBULENT_MIXED, TURBULENT)
        return np.where(self.reynolds > 2300, turbulent, laminar)


def water_property(name: str, temperature: Values) -> Values:
    """One field of `fluids.Liquid`. A solver's trial temperature (K) is held within its range."""
    water = fluids.liquid("water")
    return water.only(name)(water.clip(temperature))


def _water(temperature: Values) -> fluids.Liquid:
    water = fluids.liquid("water")
    return water(water.clip(temperature))


def film_resistance(water_flux: Values, temperature: Values, outer_diameter: Values) -> Values:
    """1/h (m² K/W) of a laminar film of condensate, by Nusselt's law (the paper's eq. 14).

        h = 1.51 [k³ ρ² g/(4 μ Γ)]^⅓, where Γ = N M π d drains from each metre of tube

    Args:
        water_flux: the rate of condensation, N [mol/(m² s)]
        temperature: the film's mean [K]
        outer_diameter: d [m]
    """
    film = _water(temperature)
    drainage = water_flux * fluids.SPECIES["water"].molar_mass * np.pi * outer_diameter
    scale = np.cbrt(4 * film.viscosity * drainage / (film.density**2 * fluids.GRAVITY))
    return scale / (1.51 * film.conductivity)


def exchange(
    wall_temperature: Values, bulk_temperature: Values, rig: Rig, regime: int, choices: Choices
) -> WaterSide:
    """Heat transfer from the inner wall to the water, by the paper's eq. 19 or the smooth law.

    Args:
        wall_temperature: that of the inner wall [K]
        bulk_temperature: the water's mean [K]
        rig: the conditions, in SI
        regime: which of the paper's four laws to use; the smooth law does not need it
        choices: the model
    """
    if choices.is_smooth:
        water = _water(bulk_temperature)
        bulk_viscosity = water.viscosity
    else:
        water = _water((wall_temperature + bulk_temperature) / 2)
        bulk_viscosity = water_property("viscosity", bulk_temperature)
    # Sieder and Tate (1936), doi:10.1021/ie50324a027
    viscosity_correction = (bulk_viscosity / water_property("viscosity", wall_temperature)) ** 0.14

    diameter = rig.inner_diameter
    d_over_l = diameter / rig.length
    kinematic_viscosity = water.viscosity / water.density
    reynolds = rig.water_speed * diameter / kinematic_viscosity
    prandtl = water.viscosity * water.heat_capacity / water.conductivity
    expansion = abs(water.expansion * (wall_temperature - bulk_temperature))  # β ΔT
    grashof_diameter = rig.outer_diameter if choices.grashof_diameter == "outer" else diameter
    grashof = fluids.GRAVITY * expansion * grashof_diameter**3 / kinematic_viscosity**2
    graetz = reynolds * prandtl * d_over_l
    buoyancy = _buoyancy_term(choices.buoyancy, graetz, grashof, prandtl)

    if choices.is_smooth:
        forced = gnielinski(reynolds, prandtl, d_over_l)
        nusselt = viscosity_correction * np.cbrt(forced**3 + 1.75**3 * buoyancy)
    elif regime == LAMINAR:  # eq. 19-2
        nusselt = 1.86 * np.cbrt(graetz) * viscosity_correction
    elif regime == LAMINAR_MIXED:  # eq. 19-4
        nusselt = 1.75 * np.cbrt(graetz + buoyancy) * viscosity_correction
    elif regime == TURBULENT:  # eq. 19-1
        nusselt = 0.036 * reynolds**0.8 * np.cbrt(prandtl) * d_over_l**0.055
    else:  # eq. 19-5; the 1e-30 keeps h above zero where the wall is at the water's temperature
        nusselt = 4.69 * reynolds**0.27 * prandtl**0.21 * (grashof + 1e-30) ** 0.07 * d_over_l**0.36
    coefficient = nusselt * water.conductivity / diameter
    return WaterSide(coefficient, reynolds, graetz, richardson=grashof / reynolds**2)


def _buoyancy_term(kind: str, graetz: Values, grashof: Values, prandtl: Values) -> Values:
    """What free convection adds to Gz in Nu = 1.75 (Gz + …)^⅓."""
    if kind == "brown_gauvin":  # 1965, doi:10.1002/cjce.5450430608
        return 0.012 * (graetz * np.cbrt(grashof)) ** (4 / 3)
    if kind == "eq_19_4":
        return 0.0083 * (grashof * prandtl) ** 0.75
    return 0.0


def gnielinski(reynolds: Values, prandtl: Values, slenderness: Values) -> Values:
    """Mean Nusselt number of forced flow in an isothermal tube, for Re ≤ 1e6 and d/L ≤ 1.

        Re ≤ 2300:  Nu³ = 3.66³ + 0.7³ + (1.615 Gz^⅓ - 0.7)³ + [(2/(1 + 22 Pr))^⅙ Gz^½]³
        Re ≥ 1e4:   Nu = (ξ/8) Re Pr [1 + (d/L)^⅔]/[1 + 12.7 √(ξ/8) (Pr^⅔ - 1)]

    Gz = Re Pr d/L, and ξ = (1.8 log₁₀Re - 1.5)⁻². Between the two, Nu is a straight line in Re.

    Args:
        reynolds: Reynolds number on the inner diameter [-]
        prandtl: Prandtl number at the bulk temperature [-]
        slenderness: the inner diameter over the length, d/L [-]

    Source: Gnielinski (1995), Forschung im Ingenieurwesen 61, 240.

    >>> round(float(gnielinski(100, 5, 1e-9)), 2)
    3.66
    """
    require_not_negative(reynolds=reynolds, prandtl=prandtl, slenderness=slenderness)
    laminar_reynolds = np.minimum(reynolds, 2300)
    graetz = laminar_reynolds * prandtl * slenderness
    thermal_entry = 1.615 * np.cbrt(graetz) - 0.7
    developing_flow = (2 / (1 + 22 * prandtl)) ** 0.5 * graetz**1.5
    # A cube is slow in NumPy where its base is negative, so it is written as a product.
    laminar = np.cbrt(3.66**3 + 0.7**3 + thermal_entry * thermal_entry**2 + developing_flow)

    turbulent_reynolds = np.maximum(reynolds, 1e4)
    friction = 1 / (8 * (1.8 * np.log10(turbulent_reynolds) - 1.5) ** 2)  # ξ/8
    denominator = 1 + 12.7 * friction**0.5 * (prandtl ** (2 / 3) - 1)
    turbulent = friction * turbulent_reynolds * prandtl / denominator

    share = (np.minimum(reynolds, 1e4) - laminar_reynolds) / (1e4 - 2300)
    return (1 - share) * laminar + share * turbulent * (1 + slenderness ** (2 / 3))

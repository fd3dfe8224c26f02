"""From the wet surface inward: the condensate film, and the water in the tube."""

from typing import NamedTuple

import numpy as np

from lib import fluids
from lib.inputs import Values, require_not_negative
from lib.inputs.arrays import takes_lists
from lib.tube._rig import LAMINAR, LAMINAR_MIXED, TURBULENT, TURBULENT_MIXED, Choices, Rig


class Groups(NamedTuple):
    """What the laws for the water are made of."""

    reynolds: Values
    prandtl: Values
    graetz: Values  # Re Pr d/L
    grashof: Values
    buoyancy: Values  # what free convection adds to Gz in Nu = 1.75 (Gz + …)^⅓


def water_at(temperature: Values) -> fluids.Liquid:
    """Liquid water. A solver's trial temperature (K) is held within its range."""
    water = fluids.liquid("water")
    return water(water.clip(temperature))


def water_property(name: str, temperature: Values) -> Values:
    """One field of `water_at`, which spares a large array the others."""
    water = fluids.liquid("water")
    return water.only(name)(water.clip(temperature))


def film_resistance(water_flux: Values, temperature: Values, outer_diameter: Values) -> Values:
    """1/h (m² K/W) of a laminar film of condensate, by Nusselt's law (the paper's eq. 14).

        h = 1.51 [k³ ρ² g/(4 μ Γ)]^⅓, where Γ = N M π d drains from each metre of tube

    Args:
        water_flux: the rate of condensation, N [mol/(m² s)]
        temperature: the film's mean [K]
        outer_diameter: d [m]
    """
    film = water_at(temperature)
    drainage = water_flux * fluids.SPECIES["water"].molar_mass * np.pi * outer_diameter
    scale = np.cbrt(4 * film.viscosity * drainage / (film.density**2 * fluids.GRAVITY))
    return scale / (1.51 * film.conductivity)


def groups_of(
    water: fluids.Liquid, wall: Values, bulk: Values, rig: Rig, choices: Choices
) -> Groups:
    """The groups of the water in the tube.

    Args:
        water: its properties
        wall: the temperature of the inner wall [K]
        bulk: the water's mean temperature [K]
        rig: the conditions, in SI
        choices: the model
    """
    kinematic_viscosity = water.viscosity / water.density
    reynolds = rig.water_speed * rig.inner_diameter / kinematic_viscosity
    prandtl = water.viscosity * water.heat_capacity / water.conductivity
    graetz = reynolds * prandtl * (rig.inner_diameter / rig.length)

    expansion = np.abs(water.expansion * (wall - bulk))  # β ΔT
    diameter = rig.outer_diameter if choices.grashof_diameter == "outer" else rig.inner_diameter
    grashof = fluids.GRAVITY * expansion * diameter**3 / kinematic_viscosity**2
    buoyancy: Values
    if choices.buoyancy == "brown_gauvin":  # 1965, doi:10.1002/cjce.5450430608
        buoyancy = 0.012 * (graetz * np.cbrt(grashof)) ** (4 / 3)
    elif choices.buoyancy == "eq_19_4":
        buoyancy = 0.0083 * (grashof * prandtl) ** 0.75
    else:
        buoyancy = 0.0

    return Groups(reynolds, prandtl, graetz, grashof, buoyancy)


def regime_of(reynolds: Values, richardson: Values) -> np.ndarray:
    """By the paper's test: mixed if Gr/Re² > 1, and turbulent if Re > 2300."""
    laminar = np.where(richardson > 1, LAMINAR_MIXED, LAMINAR)
    turbulent = np.where(richardson > 1, TURBULENT_MIXED, TURBULENT)
    return np.where(reynolds > 2300, turbulent, laminar)


def by_eq_19(wall: Values, bulk: Values, rig: Rig, choices: Choices) -> tuple[Values, Groups]:
    """The water's h, in W/(m² K), by the paper's law for the rig's regime; and its groups."""
    water = water_at((wall + bulk) / 2)
    groups = groups_of(water, wall, bulk, rig, choices)
    re, pr, graetz, grashof, buoyancy = groups
    gr = grashof + 1e-30  # keeps h above zero where the wall is at the water's temperature
    d_over_l = rig.inner_diameter / rig.length
    correction = sieder_tate(water_property("viscosity", bulk), wall)
    laws = [  # in the order of REGIMES
        1.86 * np.cbrt(graetz) * correction,  # eq. 19-2
        1.75 * np.cbrt(graetz + buoyancy) * correction,  # eq. 19-4
        0.036 * re**0.8 * np.cbrt(pr) * d_over_l**0.055,  # eq. 19-1
        4.69 * re**0.27 * pr**0.21 * gr**0.07 * d_over_l**0.36,  # eq. 19-5
    ]
    return np.choose(rig.regime, laws) * water.conductivity / rig.inner_diameter, groups


def by_smooth_law(wall: Values, bulk: Values, rig: Rig, choices: Choices) -> tuple[Values, Groups]:
    """The same in any regime: forced and free convection add in cubes."""
    water = water_at(bulk)
    groups = groups_of(water, wall, bulk, rig, choices)
    forced = gnielinski(groups.reynolds, groups.prandtl, rig.inner_diameter / rig.length)
    nusselt = np.cbrt(forced**3 + 1.75**3 * groups.buoyancy) * sieder_tate(water.viscosity, wall)
    return nusselt * water.conductivity / rig.inner_diameter, groups


def sieder_tate(bulk_viscosity: Values, wall: Values) -> Values:
    """The factor on Nu for a wall at this temperature (K); 1936, doi:10.1021/ie50324a027."""
    return (bulk_viscosity / water_property("viscosity", wall)) ** 0.14


@takes_lists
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

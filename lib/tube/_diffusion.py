"""Absorption: water and ammonia diffuse in opposite directions through air at rest."""

from collections.abc import Callable

import numpy as np
from scipy.special import exprel

from lib import fluids
from lib.inputs import Values
from lib.tube._rig import Choices, Rig


def absorption_fluxes(
    surface_vapour: Values,
    temperature: Values,
    coefficient: Callable[[Values], Values],
    rig: Rig,
    choices: Choices,
) -> tuple[Values, Values]:
    """The fluxes of water and of ammonia towards the tube, in mol/(m² s).

    Args:
        surface_vapour: mole fraction of water at the surface [-]
        temperature: of the film of gas [K]
        coefficient: F, in mol/(m² s), of a gas with a given diffusivity
        rig: the conditions, in SI
        choices: the model
    """

    def fluxes(of_water: Values, of_ammonia: Values) -> tuple[Values, Values]:
        for_water, for_ammonia = coefficient(of_water), coefficient(of_ammonia)
        return opposed_fluxes(surface_vapour, rig.ammonia, for_water, for_ammonia)

    water_in_air = fluids.diffusivity("water", "air", temperature, rig.pressure)
    ammonia_in_air = fluids.diffusivity("ammonia", "air", temperature, rig.pressure)
    water, ammonia = fluxes(water_in_air, ammonia_in_air)
    if choices.diffusion == "eq_24":  # its diffusivities depend on the fluxes, so iterate
        mutual = fluids.diffusivity("water", "ammonia", temperature, rig.pressure)
        y_water, y_ammonia = surface_vapour / 2, rig.ammonia / 2  # halfway across the film
        for _ in range(10):
            water, ammonia = fluxes(
                effective_diffusivity(water, ammonia, y_water, y_ammonia, mutual, water_in_air),
                effective_diffusivity(ammonia, water, y_ammonia, y_water, mutual, ammonia_in_air),
            )
    return water, ammonia


def opposed_fluxes(
    surface_vapour: Values, bulk_ammonia: Values, for_water: Values, for_ammonia: Values
) -> tuple[Values, Values]:
    """The fluxes of water and of ammonia towards a wet surface, in mol/(m² s).

        N_i = F_i [y_bulk A(N/F_i) - y_surface A(-N/F_i)]

    A is the Ackermann function and N the sum of the two fluxes. This form of the paper's eqs. 26
    and 27 has no singularity where the fluxes cancel.

    Args:
        surface_vapour: mole fraction of water at the surface; the bulk has none [-]
        bulk_ammonia: mole fraction of ammonia in the bulk; the surface has none [-]
        for_water: the mass transfer coefficient F of water [mol/(m² s)]
        for_ammonia: that of ammonia [mol/(m² s)]
    """

    def fluxes(total: Values) -> tuple[Values, Values]:
        water = -for_water * surface_vapour / exprel(total / for_water)  # A(C) = 1/exprel(-C)
        ammonia = for_ammonia * bulk_ammonia / exprel(-total / for_ammonia)
        return water, ammonia

    # N is known in closed form if the two F are equal. They nearly are, so Newton's method
    # starts there.
    total = for_water * np.log((1 - surface_vapour) / (1 - bulk_ammonia))
    step, tolerance = 1e-6 * for_water, 1e-12 * for_water
    for _ in range(50):
        water, ammonia = fluxes(total)
        residual = water + ammonia - total
        if not np.any(abs(residual) > tolerance):
            return water, ammonia
        next_residual = sum(fluxes(total + step)) - total - step
        total = total - residual * step / (next_residual - residual)
    return np.where(abs(residual) > tolerance, np.nan, water), ammonia


def effective_diffusivity(
    flux_a: Values, flux_b: Values, y_a: Values, y_b: Values, in_b: Values, in_air: Values
) -> Values:
    """The diffusivity (m²/s) of gas A in a mixture with gas B and air at rest (eq. 24).

        D_Am = (N_A - y_A ΣN) / Σ_i (y_i N_A - y_A N_i)/D_Ai

    Args:
        flux_a: molar flux of A [mol/(m² s)]
        flux_b: molar flux of B [mol/(m² s)]
        y_a: mole fraction of A [-]
        y_b: mole fraction of B [-]
        in_b: binary diffusivity of A in B [m²/s]
        in_air: binary diffusivity of A in air [m²/s]
    """
    numerator = flux_a - y_a * (flux_a + flux_b)
    denominator = (y_b * flux_a - y_a * flux_b) / in_b + (1 - y_a - y_b) * flux_a / in_air
    is_at_rest = denominator == 0
    return np.where(is_at_rest, in_air, numerator / np.where(is_at_rest, np.nan, denominator))

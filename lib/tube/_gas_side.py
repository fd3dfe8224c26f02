"""Heat and mass from the gas to a surface at a known temperature, by film theory."""

from typing import NamedTuple

import numpy as np
from scipy.special import exprel

from lib import fluids
from lib.inputs import Values, require_not_negative, require_positive
from lib.inputs.arrays import takes_lists
from lib.tube._diffusion import absorption_fluxes
from lib.tube._rig import Choices, Rig
from lib.tube._water_side import water_property

HEAT_OF_SOLUTION = 35.35e3  # J/mol, ammonia in much water
LATENT_HEAT_OF_AMMONIA = 23.33e3  # J/mol, at its normal boiling point, 239.8 K
_WATER_MOLAR_MASS = fluids.SPECIES["water"].molar_mass
_AMMONIA_MOLAR_MASS = fluids.SPECIES["ammonia"].molar_mass


class GasSide(NamedTuple):
    """What the gas gives the surface. A flux is positive towards the tube."""

    water_flux: Values  # mol/(m² s)
    ammonia_flux: Values  # mol/(m² s)
    sensible_heat_flux: Values  # W/m²
    latent_heat_flux: Values  # W/m²
    gas_coefficient: Values  # h without the Ackermann factor, W/(m² K)
    ackermann_factor: Values
    gas_reynolds: Values
    mean_gas_temperature: Values  # K
    gas_transfer_units: Values  # NTU


@takes_lists
def churchill_bernstein(reynolds: Values, prandtl: Values) -> Values:
    """Mean Nusselt number of a cylinder in crossflow, for Re Pr > 0.2 (the paper's eq. 3-1).

        Nu = 0.3 + 0.62 Re^½ Pr^⅓ [1 + (0.4/Pr)^⅔]^-¼ [1 + (Re/282000)^⅝]^⅘

    Args:
        reynolds: Reynolds number on the outer diameter [-]
        prandtl: Prandtl number at the film temperature [-]

    Source: Churchill and Bernstein (1977), doi:10.1115/1.3450685.

    >>> round(churchill_bernstein(6071, 0.7), 2)
    40.64
    """
    require_not_negative(reynolds=reynolds)
    require_positive(prandtl=prandtl)
    laminar = 0.62 * reynolds**0.5 * prandtl ** (1 / 3) / (1 + (0.4 / prandtl) ** (2 / 3)) ** 0.25
    return 0.3 + laminar * (1 + (reynolds / 282e3) ** 0.625) ** 0.8


@takes_lists
def ackermann(rate: Values) -> Values:
    """The factor by which a flow of mass towards a wall raises h (the paper's eq. 2).

        A = C/(1 - e^-C), for any C. It is 1 with no flow.

    Args:
        rate: C = Σ N c_p/h, with the molar fluxes N positive towards the wall [-]

    Source: Ackermann (1937), in its textbook form.

    >>> round(float(ackermann(1.0)), 3)
    1.582
    """
    return 1 / exprel(-rate)  # exprel(x) is (e^x - 1)/x, without the 0/0 at x = 0


def from_the_gas(surface: Values, mean_gas: Values, rig: Rig, choices: Choices) -> GasSide:
    """The heat and mass that the gas gives a surface.

    Args:
        surface: the temperature of the tube, or of the liquid on it [K]
        mean_gas: a guess at the gas's mean temperature, used for its properties only [K]
        rig: the conditions, in SI
        choices: the model
    """
    # Mole fractions at the surface.
    surface_vapour, surface_ammonia = rig.vapour, rig.ammonia
    if rig.mass_transfer:
        # A bare tube stays dry above the dew point.
        most = rig.vapour if rig.case == "condensation" else fluids.MOST_VAPOUR
        surface_vapour = np.minimum(fluids.saturation_pressure(surface) / rig.pressure, most)
        surface_ammonia = 0.0  # fresh water takes up all that reaches it

    # The film of gas on the tube is halfway between the surface and the stream.
    film_temperature = (mean_gas + surface) / 2
    fractions = {"water": (rig.vapour + surface_vapour) / 2}
    if rig.case == "absorption":
        fractions["ammonia"] = (rig.ammonia + surface_ammonia) / 2
    fractions["air"] = 1 - sum(fractions.values())
    gases = {name: fluids.gas(name)(film_temperature) for name in fractions}
    film = fluids.ideal_mixture(fractions, list(gases.values()), film_temperature, rig.pressure)
    reynolds = film.density * rig.air_speed * rig.outer_diameter / film.viscosity
    nusselt = churchill_bernstein(reynolds, film.prandtl)
    coefficient = nusselt * film.conductivity / rig.outer_diameter

    def mass_coefficient(diffusivity: Values) -> Values:
        """F = Sh c D/d in mol/(m² s), with Sh = 0.281 Re^n Sc^0.44 (eq. 8) and D in m²/s."""
        schmidt = film.viscosity / (film.density * diffusivity)
        sherwood = 0.281 * reynolds**choices.sherwood_exponent * schmidt**0.44
        molar_density = rig.pressure / (fluids.GAS_CONSTANT * film_temperature)
        return sherwood * molar_density * diffusivity / rig.outer_diameter

    # Each species that crosses the film brings its latent heat, and its heat capacity.
    water_flux: Values = 0.0
    ammonia_flux: Values = 0.0
    latent_flux: Values = 0.0
    capacity_flux: Values = 0.0  # Σ N c_p, in W/(m² K)
    if rig.mass_transfer:
        if rig.case == "absorption":
            water_flux, ammonia_flux = absorption_fluxes(
                surface_vapour, film_temperature, mass_coefficient, rig, choices
            )
            latent_flux = ammonia_flux * _heat_of_ammonia(surface, choices)
            capacity_flux = ammonia_flux * _AMMONIA_MOLAR_MASS * gases["ammonia"].heat_capacity
        else:
            diffusivity = fluids.diffusivity("water", "air", film_temperature, rig.pressure)
            driving_force = np.log((1 - surface_vapour) / (1 - rig.vapour))
            water_flux = mass_coefficient(diffusivity) * driving_force
        latent_flux += water_flux * _WATER_MOLAR_MASS * water_property("latent_heat", surface)
        capacity_flux += water_flux * _WATER_MOLAR_MASS * gases["water"].heat_capacity
    factor = ackermann(capacity_flux / coefficient)

    # The gas cools as it passes: eqs. 11 and 12, solved for its mean temperature.
    area = np.pi * rig.outer_diameter * rig.length if choices.has_area_in_eq_11 else 1.0
    capacity_rate = film.density * film.heat_capacity * rig.air_speed * rig.length**2  # W/K
    transfer_units = factor * coefficient * area / capacity_rate
    if choices.is_smooth:
        mean_over_inlet = exprel(-transfer_units)  # the logarithmic mean
    else:
        mean_over_inlet = 1 / (1 + transfer_units / 2)  # the arithmetic mean
    mean_difference = (rig.air_temperature - surface) * mean_over_inlet

    return GasSide(
        water_flux=water_flux,
        ammonia_flux=ammonia_flux,
        sensible_heat_flux=factor * coefficient * mean_difference,
        latent_heat_flux=latent_flux,
        gas_coefficient=coefficient,
        ackermann_factor=factor,
        gas_reynolds=reynolds,
        mean_gas_temperature=surface + mean_difference,
        gas_transfer_units=transfer_units,
    )


def _heat_of_ammonia(surface: Values, choices: Choices) -> Values:
    """What absorbed ammonia gives up (J/mol) on a surface at this temperature (K)."""
    if choices.ammonia_heat == "solution":
        return HEAT_OF_SOLUTION
    if choices.ammonia_heat == "boiling_point":
        return LATENT_HEAT_OF_AMMONIA
    ammonia = fluids.liquid("ammonia")
    return _AMMONIA_MOLAR_MASS * ammonia(ammonia.clip(surface)).latent_heat

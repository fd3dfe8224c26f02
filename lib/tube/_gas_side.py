"""Heat and mass from the gas to a surface at a known temperature, by film theory."""

from typing import NamedTuple

import numpy as np
from scipy.special import exprel

from lib import fluids
from lib.inputs import Values, require_not_negative, require_positive
from lib.tube._diffusion import effective_diffusivity, opposed_fluxes
from lib.tube._rig import Choices, Rig

HEAT_OF_SOLUTION = 35.35e3  # J/mol, ammonia in much water
LATENT_HEAT_OF_AMMONIA = 23.33e3  # J/mol, at its normal boiling point, 239.8 K
_WATER_MOLAR_MASS = fluids.SPECIES["water"].molar_mass
_AMMONIA_MOLAR_MASS = fluids.SPECIES["ammonia"].molar_mass


class GasSide(NamedTuple):
    """What the gas gives the surface. A flux is positive towards the tube."""

    water_flux: Values  # mol/(m² s)
    ammonia_flux: Values  # mol/(m² s)
    sensible_flux: Values  # W/m²
    latent_flux: Values  # W/m²
    coefficient: Values  # h without the Ackermann factor, W/(m² K)
    ackermann_factor: Values
    reynolds: Values
    mean_temperature: Values  # of the gas, K
    transfer_units: Values  # NTU of the gas


class GasFilm(NamedTuple):
    """The layer of gas on the tube, halfway between the surface and the stream."""

    temperature: Values  # K
    fractions: dict[str, Values]  # mole fraction of each species
    gases: dict[str, fluids.Gas]  # each species' own properties
    mixture: fluids.Fluid
    reynolds: Values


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


def exchange(
    surface_temperature: Values, gas_temperature: Values, rig: Rig, process: str, choices: Choices
) -> GasSide:
    """The heat and mass that the gas gives a surface.

    Args:
        surface_temperature: that of the tube, or of the liquid on it [K]
        gas_temperature: a guess at the gas's mean, used for its properties only [K]
        rig: the conditions, in SI
        process: the name of a case, or "none" for heat transfer alone
        choices: the model
    """
    surface_vapour = _surface_vapour(surface_temperature, rig, process)
    film = _gas_film((gas_temperature + surface_temperature) / 2, surface_vapour, rig, process)
    nusselt = churchill_bernstein(film.reynolds, film.mixture.prandtl)
    coefficient = nusselt * film.mixture.conductivity / rig.outer_diameter

    # Each species brings its latent heat, and its heat capacity: Σ N c_p, in W/(m² K).
    water_flux = ammonia_flux = latent_flux = capacity_flux = 0.0
    if process == "absorption" and "ammonia" in film.gases:
        water_flux, ammonia_flux = _absorption_fluxes(surface_vapour, film, rig, choices)
        if choices.ammonia_heat == "solution":
            latent_flux = ammonia_flux * HEAT_OF_SOLUTION
        elif choices.ammonia_heat == "boiling_point":
            latent_flux = ammonia_flux * LATENT_HEAT_OF_AMMONIA
        else:
            latent_flux = ammonia_flux * _molar_latent_heat("ammonia", surface_temperature)
        capacity_flux = ammonia_flux * _AMMONIA_MOLAR_MASS * film.gases["ammonia"].heat_capacity
    elif process != "none":
        diffusivity = fluids.diffusivity("water", "air", film.temperature, rig.pressure)
        conductance = _mass_transfer_coefficient(diffusivity, film, rig, choices)
        water_flux = conductance * np.log((1 - surface_vapour) / (1 - rig.vapour))
    if process != "none":
        latent_flux += water_flux * _molar_latent_heat("water", surface_temperature)
        capacity_flux += water_flux * _WATER_MOLAR_MASS * film.gases["water"].heat_capacity
    factor = ackermann(capacity_flux / coefficient)

    # The gas cools as it passes: eqs. 11 and 12, solved for its mean temperature.
    area = np.pi * rig.outer_diameter * rig.length if choices.has_area_in_eq_11 else 1.0
    gas = film.mixture
    capacity_rate = gas.density * gas.heat_capacity * rig.air_speed * rig.length**2  # W/K
    transfer_units = factor * coefficient * area / capacity_rate
    if choices.is_smooth:
        mean_over_inlet = exprel(-transfer_units)  # the logarithmic mean
    else:
        mean_over_inlet = 1 / (1 + transfer_units / 2)  # the arithmetic mean
    mean_difference = (rig.air_temperature - surface_temperature) * mean_over_inlet

    return GasSide(
        water_flux=water_flux,
        ammonia_flux=ammonia_flux,
        sensible_flux=factor * coefficient * mean_difference,
        latent_flux=latent_flux,
        coefficient=coefficient,
        ackermann_factor=factor,
        reynolds=film.reynolds,
        mean_temperature=surface_temperature + mean_difference,
        transfer_units=transfer_units,
    )


def _surface_vapour(temperature: Values, rig: Rig, process: str) -> Values:
    """Mole fraction of water vapour at a surface of this temperature (K)."""
    if process == "none":
        return rig.vapour
    saturated = fluids.saturation_pressure(temperature) / rig.pressure
    if process == "condensation":
        return np.minimum(saturated, rig.vapour)  # above the dew point the tube stays dry
    return np.minimum(saturated, fluids.MOST_VAPOUR)


def _gas_film(temperature: Values, surface_vapour: Values, rig: Rig, process: str) -> GasFilm:
    fractions = {"water": (rig.vapour + surface_vapour) / 2}
    if np.any(rig.ammonia):
        # Fresh water takes up all the ammonia that reaches it, so there is none at the surface.
        fractions["ammonia"] = rig.ammonia if process == "none" else rig.ammonia / 2
    fractions["air"] = 1 - sum(fractions.values())
    gases = {name: fluids.gas(name)(temperature) for name in fractions}
    mixture = fluids.ideal_mixture(fractions, list(gases.values()), temperature, rig.pressure)
    reynolds = mixture.density * rig.air_speed * rig.outer_diameter / mixture.viscosity
    return GasFilm(temperature, fractions, gases, mixture, reynolds)


def _mass_transfer_coefficient(
    diffusivity: Values, film: GasFilm, rig: Rig, choices: Choices
) -> Values:
    """F = Sh c D/d in mol/(m² s), with Sh = 0.281 Re^n Sc^0.44 (eq. 8) and D in m²/s."""
    schmidt = film.mixture.viscosity / (film.mixture.density * diffusivity)
    sherwood = 0.281 * film.reynolds**choices.sherwood_exponent * schmidt**0.44
    rt = fluids.GAS_CONSTANT * film.temperature  # the molar density c is P/RT
    return sherwood * rig.pressure / rt * diffusivity / rig.outer_diameter


def _molar_latent_heat(name: str, temperature: Values) -> Values:
    """In J/mol."""
    liquid = fluids.liquid(name)
    return fluids.SPECIES[name].molar_mass * liquid.only("latent_heat")(liquid.clip(temperature))


def _absorption_fluxes(
    surface_vapour: Values, film: GasFilm, rig: Rig, choices: Choices
) -> tuple[Values, Values]:
    """The fluxes of water and of ammonia towards the tube, in mol/(m² s)."""

    def fluxes(water_diffusivity: Values, ammonia_diffusivity: Values) -> tuple[Values, Values]:
        for_water = _mass_transfer_coefficient(water_diffusivity, film, rig, choices)
        for_ammonia = _mass_transfer_coefficient(ammonia_diffusivity, film, rig, choices)
        return opposed_fluxes(surface_vapour, rig.ammonia, for_water, for_ammonia)

    water_in_air = fluids.diffusivity("water", "air", film.temperature, rig.pressure)
    ammonia_in_air = fluids.diffusivity("ammonia", "air", film.temperature, rig.pressure)
    water, ammonia = fluxes(water_in_air, ammonia_in_air)
    if choices.diffusion == "eq_24":  # its diffusivities depend on the fluxes, so iterate
        mutual = fluids.diffusivity("water", "ammonia", film.temperature, rig.pressure)
        y_water, y_ammonia = film.fractions["water"], film.fractions["ammonia"]
        for _ in range(10):
            water, ammonia = fluxes(
                effective_diffusivity(water, ammonia, y_water, y_ammonia, mutual, water_in_air),
                effective_diffusivity(ammonia, water, y_ammonia, y_water, mutual, ammonia_in_air),
            )
    return water, ammonia

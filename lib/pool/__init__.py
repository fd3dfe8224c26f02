"""Evaporation from a water surface by wind and buoyancy, after Mamouri and Jodat."""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from scipy.special import exprel

from lib import fluids
from lib._papers.pool import PAPER
from lib.inputs import Result, Values, checked, stated_range, warn_of_no_effect
from lib.pool import _limits, _table_1, _wind
from lib.pool._indoors import ROOM_CURRENTS, shah
from lib.pool._properties import MoistAir, diffusivity, moist_air, saturation_pressure
from lib.pool._sherwood import fitted_ratio, forced_sherwood, free_sherwood, textbook_sherwood
from lib.pool._wind import wind_over_water

__all__ = [
    "PoolResult", "diffusivity", "fitted_ratio", "forced_sherwood", "free_sherwood",
    "saturation_pressure", "solve", "textbook_sherwood", "wind_over_water",
]  # fmt: skip

_REGIMES = np.array(["stable", "forced", "mixed", "free"])
_LATENT_ALONE = "is the latent heat alone: a heater must also make up convection and radiation"


@dataclass(frozen=True, eq=False, repr=False)
class PoolResult(Result):
    """Means over the surface. A negative rate is condensation.

    The density difference is the ambient air's less the surface's. The regime goes by Gr/Re²:
    "stable" up to -0.1, "forced" up to 0.1, "mixed" up to 25, and then "free". The two losses are
    over the length and the width. `heat_loss` is the latent heat alone: a heater must also make up
    convection and radiation.
    """

    evaporation_rate: Annotated[Any, "kg/(m² s)"]
    latent_heat_flux: Annotated[Any, "W/m²"]
    vapour_pressure_difference: Annotated[Any, "Pa"]
    density_difference: Annotated[Any, "kg/m³"]
    reynolds: Annotated[Any, "-"]
    grashof: Annotated[Any, "-"]
    schmidt: Annotated[Any, "-"]
    richardson: Annotated[Any, "-"]
    sherwood: Annotated[Any, "-"]
    regime: Annotated[Any, ""]
    in_range: Annotated[Any, ""]
    water_loss: Annotated[Any, "kg/s"] = np.nan
    heat_loss: Annotated[Any, "W", _LATENT_ALONE] = np.nan


@checked(PAPER)
def solve(
    *,
    water_temperature: Values = 313.15,
    air_temperature: Values = 298.15,
    relative_humidity: Values = 0.5,
    dew_point: Values | None = None,
    wet_bulb: Values | None = None,
    humidity_ratio: Values | None = None,
    air_speed: Values = 0.9,
    wind_height: Values | None = None,
    length: Values = 1.0,
    width: Values = 1.5,
    pressure: Values = 101325.0,
    blend_exponent: Values = 2.0,
    model: str = "paper",
) -> PoolResult:
    """Evaporation from a level surface, with D and dry air's viscosity at the film temperature.

        rate = Sh (ρD/L) (m_surface - m_air)      (eq. 18)

    m is the mass fraction of vapour, and ρ the mean of the two densities. A number may be an array,
    or text with its own unit.

    Args:
        water_temperature: of the surface [K]
        air_temperature: far from the surface [K]
        relative_humidity: of the air, over liquid water [fraction]
        dew_point: in place of `relative_humidity` [K]
        wet_bulb: in place of `relative_humidity` [K]
        humidity_ratio: vapour over dry air, in place of `relative_humidity` [kg/kg]
        air_speed: just over the water, unless `wind_height` is given [m/s]
        wind_height: at which `air_speed` was measured outdoors. It is brought to 2 m for
            "corrected", and to 0.5 m for the others; see `wind_over_water` [m]
        length: L, of the surface along the wind [m]
        width: of the surface, for `water_loss` and `heat_loss`, which is latent heat alone [m]
        pressure: the total [Pa]
        blend_exponent: a of eq. 21, for "analogy" [-]
        model: for "paper", Sh is `fitted_ratio` times `free_sherwood`. For "analogy" it is
            (Sh_free^a + Sh_forced^a)^(1/a), eq. 21. "corrected" takes `textbook_sherwood`, with
            ln[(1 - m_air)/(1 - m_surface)] in place of the difference for Stefan flow; to that
            rate it adds, in cubes, Shah's 5e-5 Δp kg/(m² h) for a room's own currents, and its Sh
            is that of the sum. "shah" is for indoor pools. The others are the paper's Table 1

    "corrected" assumes, and flags where the inputs say otherwise:
    - a surface at the water's temperature: 0 to 80 °C, under gas that is at most half vapour;
    - Re ≤ 1e7, wind up to 10.8 m/s, no stratification that damps it, and a film below 450 K;
    - a plume or a wind: in stable, nearly still air, a hall's own draughts decide the rate.
    It cannot check that the water is fresh, clean and level with its rim, with no swimmers or fog,
    and that the air stirs as in a room: under a lid the rate is far lower.

    Source: Mamouri and Jodat; see CITATION.cff.

    >>> round(3600 * solve(water_temperature="30 degC", air_speed=0.1).evaporation_rate, 3)
    0.295
    """
    fluids.require_below_boiling("water_temperature", "water", water_temperature, pressure)
    saturation = (
        fluids.saturation_pressure if model in ("corrected", "shah") else saturation_pressure
    )
    at_surface = np.minimum(saturation(water_temperature) / pressure, fluids.MOST_VAPOUR)
    humidity = fluids.Humidity(relative_humidity, dew_point, wet_bulb, humidity_ratio)
    in_air = humidity.vapour_fraction(air_temperature, pressure, saturation)
    if not humidity.is_relative:
        relative_humidity = humidity.relative(in_air, saturation(air_temperature) / pressure)
    if wind_height is not None:
        wanted = _wind.FOR_CORRECTED if model == "corrected" else _wind.OVER_THE_WATER
        air_speed = _wind.wind_at(wanted, air_speed, wind_height)
    in_air = np.minimum(in_air, fluids.MOST_VAPOUR)
    is_equal = abs(in_air - at_surface) < 1e-13 * at_surface  # but for rounding
    in_air = np.where(is_equal, at_surface, in_air)
    surface = moist_air(water_temperature, at_surface, pressure)
    air = moist_air(air_temperature, in_air, pressure)

    film_temperature = (water_temperature + air_temperature) / 2
    density = (air.density + surface.density) / 2
    density_difference = air.density - surface.density
    kinematic_viscosity = fluids.gas("air").only("viscosity")(film_temperature) / density
    mass_diffusivity = diffusivity(film_temperature, pressure)
    reynolds = air_speed * length / kinematic_viscosity
    schmidt = kinematic_viscosity / mass_diffusivity
    grashof = fluids.GRAVITY * density_difference / density * length**3 / kinematic_viscosity**2
    with np.errstate(all="ignore"):
        richardson = np.where(grashof == 0, 0, grashof / reynolds**2)  # infinite in still air
    conductance = density * mass_diffusivity / length  # kg/(m² s), at Sh = 1
    rate_per_sherwood = conductance * (surface.mass_fraction - air.mass_fraction)
    latent_heat = fluids.liquid("water").only("latent_heat")(water_temperature)
    pressure_difference = (at_surface - in_air) * pressure

    case = _limits.Case(
        water=np.round(water_temperature - 273.15, 9),
        air=np.round(air_temperature - 273.15, 9),
        humidity=relative_humidity,
        speed=air_speed,
        length=length,
        at_surface=at_surface,
        in_air=in_air,
    )
    if model != "analogy":
        warn_of_no_effect(PAPER, 'unless model="analogy"', blend_exponent=blend_exponent)

    if model == "paper":
        sherwood = fitted_ratio(richardson) * free_sherwood(grashof, schmidt)
        rate = sherwood * rate_per_sherwood
        conditions = _limits.of_the_fit(case, richardson, rate)
    elif model == "analogy":
        free, forced = free_sherwood(grashof, schmidt), forced_sherwood(reynolds, schmidt)
        sherwood = (free**blend_exponent + forced**blend_exponent) ** (1 / blend_exponent)
        rate = sherwood * rate_per_sherwood
        conditions = _limits.of_the_analogy(grashof * schmidt, richardson)
    elif model == "corrected":
        driving_force, pascals_per_force = _stefan_flow(surface, air, at_surface, pressure)
        cubed = textbook_sherwood(reynolds, grashof, schmidt) ** 3
        with_currents = cubed + (ROOM_CURRENTS * pascals_per_force / conductance) ** 3
        sherwood = np.cbrt(with_currents)
        rate = sherwood * conductance * driving_force
        conditions = _limits.of_corrected(case, reynolds, richardson, cubed / with_currents)
        conditions += _limits.of_a_calm_surface(case)
    elif model == "shah":
        rate = shah(surface, air, pressure_difference)
        sherwood = rate / np.where(rate_per_sherwood == 0, np.nan, rate_per_sherwood)
        conditions = _limits.of_shah(case) + _limits.of_a_calm_surface(case)
    else:
        concentration = surface.density * surface.mass_fraction - air.density * air.mass_fraction
        hourly = _table_1.hourly_rate(
            model, air_speed, pressure_difference, concentration, latent_heat
        )
        rate = hourly / 3600
        sherwood = rate / np.where(rate_per_sherwood == 0, np.nan, rate_per_sherwood)
        conditions = _limits.of_table_1(model, case, richardson, rate)
    conditions.append(_limits.no_ice(case))

    return PoolResult(
        evaporation_rate=rate,
        latent_heat_flux=rate * latent_heat,
        vapour_pressure_difference=pressure_difference,
        density_difference=density_difference,
        reynolds=reynolds,
        grashof=grashof,
        schmidt=schmidt,
        richardson=richardson,
        sherwood=sherwood,
        regime=_REGIMES[np.searchsorted([-0.1, 0.1, 25], richardson)],
        in_range=stated_range(*conditions),
        water_loss=rate * (length * width),
        heat_loss=rate * latent_heat * (length * width),
    )


def _stefan_flow(
    surface: MoistAir, air: MoistAir, at_surface: Values, pressure: Values
) -> tuple[Values, Values]:
    """The driving force ln(1 + B), and Δp (Pa) over it, in a form that stays finite at B = 0."""
    transfer_number = (surface.mass_fraction - air.mass_fraction) / (1 - surface.mass_fraction)
    driving_force = np.log1p(transfer_number)
    mass_ratio = air.molar_mass / fluids.SPECIES["water"].molar_mass
    return driving_force, pressure * (1 - at_surface) * mass_ratio * exprel(driving_force)

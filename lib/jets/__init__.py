"""Humidity and impinging jets, after Rezaei and Sadeghi: Martin's correlations in moist air."""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from lib import fluids
from lib._papers.jets import PAPER
from lib.inputs import Condition, Result, Values, checked, require, stated_range, warn_of_no_effect
from lib.jets import _correlations, _limits, _properties
from lib.jets._correlations import round_array, single_round, single_slot, slot_array
from lib.jets._properties import AIR, VAPOUR, antoine, moist_air

__all__ = [
    "AIR", "VAPOUR", "JetsResult", "antoine", "moist_air",
    "round_array", "single_round", "single_slot", "slot_array", "solve",
]  # fmt: skip


@dataclass(frozen=True, eq=False, repr=False)
class JetsResult(Result):
    """Means over the surface, without latent heat. A change is against dry air at equal speed.

    The heat flux is h (T_gas - T_surface), and is positive into the surface.
    """

    nusselt: Annotated[Any, "-"]
    heat_transfer_coefficient: Annotated[Any, "W/(m² K)"]
    nusselt_change: Annotated[Any, "%"]
    h_change: Annotated[Any, "%"]
    reynolds: Annotated[Any, "-"]
    prandtl: Annotated[Any, "-"]
    conductivity: Annotated[Any, "W/(m K)"]
    vapour_fraction: Annotated[Any, "fraction"]
    condensing: Annotated[Any, ""]
    in_range: Annotated[Any, ""]
    heat_flux: Annotated[Any, "W/m²"] = np.nan


@checked(PAPER)
def solve(
    *,
    nozzle: str = "single_round",
    gas_temperature: Values = 400.0,
    surface_temperature: Values = 293.15,
    relative_humidity: Values = 0.3,
    dew_point: Values | None = None,
    wet_bulb: Values | None = None,
    humidity_ratio: Values | None = None,
    humidity_at: str = "gas",
    pressure: Values = 101325.0,
    pressure_of: str = "mixture",
    speed: Values = 20.0,
    diameter: Values = 0.02,
    height_ratio: Values = 6.0,
    extent_ratio: Values = 5.0,
    open_area: Values = 0.02,
    model: str = "paper",
) -> JetsResult:
    """Convection under a humid jet, with properties at the film temperature.

        h = Nu k/D,  with Nu from the nozzle's correlation; its function gives formula and range
        a change = 100 (moist/dry - 1)      (eq. 28)

    A number may be an array, or text with its own unit.

    Args:
        nozzle: "single_round", "round_array", "single_slot" or "slot_array"
        gas_temperature: of the jet [K]
        surface_temperature: of the surface that it strikes [K]
        relative_humidity: of the jet [fraction]
        dew_point: in place of `relative_humidity` [K]
        wet_bulb: in place of `relative_humidity` [K]
        humidity_ratio: vapour over dry gas, in place of `relative_humidity` [kg/kg]
        humidity_at: the temperature to which `relative_humidity` refers, "gas" or "film"
        pressure: of the mixture or of the dry air in it, as `pressure_of` says [Pa]
        pressure_of: "mixture" is an open jet, whose vapour takes the place of air. With "dry_air"
            the vapour's pressure comes on top (eq. 23), so the moist jet is at a higher pressure
            than the dry one. That, with humidity_at="film", gives the paper's numbers
        speed: at the nozzle [m/s]
        diameter: D of the nozzle; twice the width for a slot [m]
        height_ratio: the gap between nozzle and surface, H/D [-]
        extent_ratio: the reach r/D or x/D over which a single jet is averaged [-]
        open_area: the share of an array's plate that is open [fraction]
        model: "paper" takes the paper's property formulas, and "corrected" takes CoolProp's. Eqs. 3
            and 5 turn negative past one end of their range of geometry; "corrected" holds that
            end's value

    "corrected" assumes, and flags where the inputs say otherwise:
    - the correlation's ranges of Re and geometry, and a surface with no dew or frost;
    - Mach ≤ 0.3, Gr/Re² ≤ 0.3 across the gap, temperatures within 3-fold, and vapour below 1 MPa.
    It cannot check that the jet draws in only gas like itself, that an array's spent gas leaves
    without crossing other jets, and that the surface is flat, still and dry. Radiation is left out.

    Source: Rezaei and Sadeghi; see CITATION.cff.

    >>> saturated = solve(nozzle="slot_array", relative_humidity=1, humidity_at="film")
    >>> round(saturated.nusselt_change, 1)
    7.4
    >>> added = solve(
    ...     nozzle="round_array", relative_humidity=1, humidity_at="film", pressure_of="dry_air"
    ... )
    >>> round(added.nusselt_change, 1)
    29.1
    """
    film_temperature = (gas_temperature + surface_temperature) / 2
    saturation = antoine if model == "paper" else fluids.saturation_pressure
    humidity = fluids.Humidity(relative_humidity, dew_point, wet_bulb, humidity_ratio)
    if not humidity.is_relative:
        warn_of_no_effect(PAPER, "unless the humidity is a relative one", humidity_at=humidity_at)
        humidity_at = "gas"
    reference = gas_temperature if humidity_at == "gas" else film_temperature
    total_pressure = pressure
    if pressure_of == "dry_air":
        require(
            wet_bulb is None and humidity_ratio is None,
            'pressure_of="dry_air" needs the vapour\'s own pressure: '
            "give a relative_humidity or a dew_point, not a wet_bulb or a humidity_ratio",
        )
        if dew_point is None:
            total_pressure = pressure + relative_humidity * saturation(reference)
        else:
            total_pressure = pressure + saturation(dew_point)
    fraction = humidity.vapour_fraction(reference, total_pressure, saturation)
    dry, moist = _properties.dry_and_moist(film_temperature, fraction, total_pressure, model)
    dry_density = dry.density * pressure / total_pressure

    kind = _correlations.NOZZLES[nozzle]
    why = f"on a {nozzle}, whose geometry is {kind.geometry}"
    if kind.geometry == "extent_ratio":
        geometry = extent_ratio
        warn_of_no_effect(PAPER, why, open_area=open_area)
    else:
        geometry = open_area
        warn_of_no_effect(PAPER, why, extent_ratio=extent_ratio)
    least, most = kind.geometry_range(height_ratio)
    used_geometry = geometry
    if model == "corrected" and nozzle == "single_round":
        used_geometry = np.maximum(geometry, least)
    elif model == "corrected" and nozzle == "round_array":
        used_geometry = np.minimum(geometry, most)

    reynolds = moist.density * speed * diameter / moist.viscosity
    dry_reynolds = dry_density * speed * diameter / dry.viscosity
    prandtl = moist.prandtl
    nusselt = kind.nusselt(reynolds, prandtl, used_geometry, height_ratio)
    gain = nusselt / kind.nusselt(dry_reynolds, dry.prandtl, used_geometry, height_ratio)

    conditions = _limits.of_the_correlation(nozzle, reynolds, height_ratio, geometry, nusselt)
    if humidity_at == "film":
        fits = relative_humidity * saturation(film_temperature) <= saturation(gas_temperature)
        reason = (
            "the film is so warm, at {} K, that its humidity is more than the jet can hold: "
            'use humidity_at="gas"'
        )
        conditions.append(Condition(fits, reason, film_temperature, name="film_humidity"))
    if model == "corrected":
        gap = height_ratio * diameter
        conditions += _limits.of_corrected(
            moist, gas_temperature, surface_temperature, fraction, total_pressure, speed, gap
        )
    coefficient = nusselt * moist.conductivity / diameter
    return JetsResult(
        nusselt=nusselt,
        heat_transfer_coefficient=coefficient,
        nusselt_change=100 * (gain - 1),
        h_change=100 * (gain * moist.conductivity / dry.conductivity - 1),
        reynolds=reynolds,
        prandtl=prandtl,
        conductivity=moist.conductivity,
        vapour_fraction=fraction,
        condensing=fraction * total_pressure > saturation(surface_temperature) * (1 + 1e-12),
        in_range=stated_range(*conditions),
        heat_flux=coefficient * (gas_temperature - surface_temperature),
    )

"""Where the tube's assumptions hold, and what to say where they do not."""

import numpy as np

from lib import fluids
from lib.inputs import Condition
from lib.tube._balance import Balance
from lib.tube._rig import LAMINAR_MIXED, TURBULENT, Rig

_USE_CORRECTED = 'use model="corrected"'
# What our re-creations of Figs. 7 to 13 sweep, with 5 K or a factor of 2 to spare. The tube and the
# pressure are never varied there, and have a factor of 1.5.
_NEAR_THE_FIGURES = {
    "air_temperature": (305, 375, "K"),
    "air_speed": (0.5, 40, "m/s"),
    "water_temperature": (278, 368, "K"),
    "water_speed": (0.01, 0.6, "m/s"),
    "pressure": (67_550, 152_000, "Pa"),
    "inner_diameter": (0.0067, 0.015, "m"),
    "outer_diameter": (0.0133, 0.03, "m"),
    "length": (0.133, 0.3, "m"),
}


def of_every_model(rig: Rig, balance: Balance) -> list[Condition]:
    """The law of mass transfer, a duct with gas to spare, and water that stays liquid."""
    reynolds, transfer_units = balance.gas_reynolds, balance.gas_transfer_units
    surface, wall = balance.surface_temperature, balance.wall_temperature
    is_dry = (balance.water_flux == 0) & (balance.ammonia_flux == 0)
    return [
        Condition(
            is_dry | ((reynolds >= 400) & (reynolds <= 25e3)),
            "the gas's Re is outside eq. 8's 400 to 25000 (it is {}), so the law of mass transfer "
            "is extrapolated: take the mass flux and the latent heat as rough",
            reynolds,
            name="gas_reynolds",
        ),
        Condition(
            (transfer_units < 0.5) & (rig.outer_diameter < rig.length),
            "the duct carries too little gas for so large a tube ({} transfer units): "
            "take a greater length, which is also the side of the duct",
            transfer_units,
        ),
        Condition(
            (surface >= 273.15) & (wall <= fluids.boiling_point("water", rig.pressure)),
            "water would freeze or boil on the tube, at {} K, which the model leaves out: "
            "expect less heat through ice and more with boiling, or move water_temperature away",
            np.where(surface < 273.15, surface, wall),
        ),
    ]


def of_the_papers_models(rig: Rig, balance: Balance) -> list[Condition]:
    """They are there to reproduce the paper's figures, and not for another rig."""
    reynolds = balance.gas_reynolds
    conditions = [
        Condition(
            reynolds >= 100,
            "the gas's Re is below 100, the range of eq. 3-1 (it is {}): " + _USE_CORRECTED,
            reynolds,
            name="gas_reynolds",
        )
    ]
    far = f"far from the paper's figures: {_USE_CORRECTED}"
    for name, (low, high, unit) in _NEAR_THE_FIGURES.items():
        value = getattr(rig, name)
        reason = f"{name} is {{}} {unit}, outside {low:g} to {high:g} and so {far}"
        holds = (value >= low) & (value <= high)
        conditions.append(Condition(holds, reason, value, name="far_from_figures"))
    return conditions


def of_eq_19(rig: Rig, balance: Balance) -> list[Condition]:
    """The paper's four laws for the water side, and its arithmetic mean."""
    regime, graetz = rig.regime, balance.graetz
    l_over_d = rig.length / rig.inner_diameter
    is_turbulent = regime >= TURBULENT
    holds_if_laminar = (graetz > 10) | (regime == LAMINAR_MIXED)
    holds_if_turbulent = (l_over_d > 10) & (l_over_d < 400)
    most_rise = np.abs(balance.wall_temperature - rig.water_temperature)
    overshoot = np.abs(balance.temperature_rise) - most_rise
    return [
        Condition(
            np.where(is_turbulent, holds_if_turbulent, holds_if_laminar),
            "eq. 19 needs Gz above 10 if laminar, and L/d from 10 to 400 if turbulent (it is {}): "
            + _USE_CORRECTED,
            np.where(is_turbulent, l_over_d, graetz),
        ),
        Condition(
            overshoot <= 1e-6,
            "the outlet passes the wall temperature by {} K, which is impossible: "
            + _USE_CORRECTED,
            overshoot,
        ),
    ]


def of_corrected(rig: Rig, balance: Balance) -> list[Condition]:
    """A slow, forced, plentiful stream of gas that brings its heat by convection."""
    gas, surface = rig.air_temperature, balance.surface_temperature
    fractions = {"air": 1 - rig.vapour - rig.ammonia, "water": rig.vapour, "ammonia": rig.ammonia}
    stream = fluids.mixture(fractions, gas, rig.pressure)
    mach = fluids.mach_number(rig.air_speed, stream, gas, rig.pressure)
    expansion = 2 * np.abs(gas - surface) / (gas + surface)  # β ΔT of an ideal gas
    richardson = fluids.GRAVITY * expansion * rig.outer_diameter / rig.air_speed**2

    blockage = rig.outer_diameter / rig.length
    arriving = rig.pressure / (fluids.GAS_CONSTANT * gas) * rig.air_speed * rig.vapour  # mol/(m² s)
    condensing = np.maximum(balance.water_flux, 0) * np.pi * blockage  # on the duct's area too
    condensed_share = condensing / np.maximum(arriving, np.finfo(float).tiny)

    is_wet = balance.water_flux != 0  # water is nearly black, where a dry tube may be bright
    radiated = np.where(is_wet, fluids.STEFAN_BOLTZMANN * np.abs(gas**4 - surface**4), 0)
    convected = np.abs(balance.sensible_heat_flux) + np.abs(balance.latent_heat_flux)
    radiation_ratio = radiated / np.maximum(convected, 1e-3)
    return [
        Condition(
            balance.gas_reynolds >= 0.3,  # Churchill and Bernstein's Re Pr > 0.2
            "the gas's Re is {}, below the 0.3 of Churchill and Bernstein's law: "
            "take gas_coefficient as rough",
            balance.gas_reynolds,
            name="gas_reynolds",
        ),
        Condition(
            mach <= 0.3, "the gas's Mach number is {}, above 0.3, so friction warms the tube", mach
        ),
        Condition(
            mach <= 0.3,
            "for air_temperature, give the recovery temperature, which is at most {} K",
            gas + rig.air_speed**2 / (2 * stream.heat_capacity),
        ),
        Condition(
            richardson <= 0.5,
            "the gas's Gr/Re² is {}, above 0.5, so buoyancy counts outside the tube and is left "
            "out: compare gas_coefficient with Churchill and Chu's for free convection",
            richardson,
        ),
        Condition(
            blockage <= 0.25,
            "the tube blocks {} % of the duct, above 25, so the gas speeds up around it: "
            "take the heat as too low",
            100 * blockage,
        ),
        Condition(
            condensed_share <= 0.2,
            "the tube takes {} % of the duct's vapour, above 20, yet the gas is assumed to keep "
            "its humidity: take the heat as an upper estimate",
            100 * condensed_share,
        ),
        Condition(
            radiation_ratio <= 0.5,
            "radiation from walls at the gas's temperature would be {} times the heat by "
            "convection, above 0.5, and is left out: "
            "add σ (T_walls⁴ - T_surface⁴) to the heat flux",
            radiation_ratio,
        ),
        Condition(
            balance.water_reynolds <= 1e6,
            "the water's Re is {}, above the 1e6 of Gnielinski's law: "
            "take water_coefficient as rough",
            balance.water_reynolds,
        ),
    ]

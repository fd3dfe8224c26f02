"""One pass from the gas to the water's outlet, at a trial temperature of the surface."""

from typing import NamedTuple

import numpy as np

from lib.inputs import Values
from lib.tube._gas_side import from_the_gas
from lib.tube._rig import Choices, Rig
from lib.tube._water_side import by_eq_19, by_smooth_law, film_resistance, water_property


class Guess(NamedTuple):
    """What a pass needs before it can know it, in K. Only the properties depend on these."""

    mean_gas: Values
    condensate_drop: Values  # the fall of temperature across it
    mean_water: Values


class Balance(NamedTuple):
    """What a pass finds. A name that `TubeResult` has too means the same there."""

    surface_temperature: Values
    mean_gas_temperature: Values
    gas_reynolds: Values
    gas_coefficient: Values
    gas_transfer_units: Values
    ackermann_factor: Values
    water_flux: Values
    ammonia_flux: Values
    sensible_heat_flux: Values
    latent_heat_flux: Values
    outer_wall_temperature: Values
    wall_temperature: Values
    water_reynolds: Values
    graetz: Values
    richardson: Values
    water_coefficient: Values
    temperature_rise: Values
    residual: Values  # K; the inner wall's excess over what the water needs to take this heat


def heat_balance(
    surface: Values, guess: Guess, rig: Rig, choices: Choices
) -> tuple[Balance, Guess]:
    """Take the heat that the gas gives the surface, and pass it inward to the water.

    Returns the balance, whose residual is zero at the right `surface`; and a better guess.

    Args:
        surface: a trial temperature of the surface [K]
        guess: at the other temperatures [K]
        rig: the conditions, in SI
        choices: the model
    """
    # 1. The gas gives the surface sensible and latent heat.
    gas = from_the_gas(surface, guess.mean_gas, rig, choices)
    flux = gas.sensible_heat_flux + gas.latent_heat_flux

    # 2. That heat crosses any condensate, and then the wall.
    outer_wall = surface
    if rig.case in ("condensation", "wet"):
        condensing = np.maximum(gas.water_flux, 0)  # a film that evaporates is too thin to resist
        mean_condensate = surface - guess.condensate_drop / 2
        resistance = film_resistance(condensing, mean_condensate, rig.outer_diameter)
        outer_wall = surface - flux * resistance
    area_ratio = rig.outer_diameter / rig.inner_diameter
    wall_drop = flux * rig.outer_diameter / 2 * np.log(area_ratio) / rig.wall_conductivity  # eq. 16
    inner_wall = outer_wall - wall_drop

    # 3. It warms the water, whose `capacity` is ṁ c_p for each m² of the inner wall, in W/(m² K).
    density = water_property("density", rig.water_temperature)
    heat_capacity = water_property("heat_capacity", guess.mean_water)
    capacity = density * heat_capacity * rig.water_speed * rig.inner_diameter / (4 * rig.length)
    rise = flux * area_ratio / capacity  # eq. 22
    bulk = rig.water_temperature + rise / 2

    # 4. To take that heat, the water needs the wall at a certain temperature.
    if choices.is_smooth:
        coefficient, water = by_smooth_law(inner_wall, bulk, rig, choices)
        effectiveness = -np.expm1(-coefficient / capacity)  # 1 - exp(-NTU)
        needed = rig.water_temperature + rise / effectiveness
    else:
        coefficient, water = by_eq_19(inner_wall, bulk, rig, choices)
        needed = bulk + flux * area_ratio / coefficient  # eq. 17

    balance = Balance(
        **gas._asdict(),
        surface_temperature=surface,
        outer_wall_temperature=outer_wall,
        wall_temperature=needed,
        water_reynolds=water.reynolds,
        graetz=water.graetz,
        richardson=water.grashof / water.reynolds**2,
        water_coefficient=coefficient,
        temperature_rise=rise,
        residual=inner_wall - needed,
    )
    return balance, Guess(gas.mean_gas_temperature, surface - outer_wall, bulk)

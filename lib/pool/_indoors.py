"""Calm water in a room, after Shah (2014), ASHRAE Transactions 120(2)."""

import numpy as np

from lib.inputs import Values
from lib.pool._properties import MoistAir

ROOM_CURRENTS = 5e-5 / 3600  # kg/(m² s Pa): what a room's draughts carry off, with no wind or plume


def shah(surface: MoistAir, room: MoistAir, pressure_difference: Values) -> Values:
    """Evaporation (kg/(m² s)) from an unoccupied indoor pool.

        the larger of 35 ρ_w (ρ_r - ρ_w)^⅓ (W_w - W_r) and 5e-5 (p_w - p_r),  in kg/(m² h)

    w is the saturated air at the water, and r the room's. ρ is the mass of dry air in a cubic
    metre, W the humidity ratio, and p the vapour's pressure (Pa). The first term needs a rising
    plume, so condensation takes the second.
    """
    dry_at_water = surface.density * (1 - surface.mass_fraction)
    dry_in_room = room.density * (1 - room.mass_fraction)
    ratio_at_water = surface.mass_fraction / (1 - surface.mass_fraction)
    ratio_in_room = room.mass_fraction / (1 - room.mass_fraction)
    buoyancy = np.maximum(dry_in_room - dry_at_water, 0)
    plume = 35 / 3600 * dry_at_water * np.cbrt(buoyancy) * (ratio_at_water - ratio_in_room)
    currents = ROOM_CURRENTS * pressure_difference
    return np.where(pressure_difference > 0, np.maximum(plume, currents), currents)

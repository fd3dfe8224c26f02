"""Fluid properties, in SI, from CoolProp. It is loaded only for what the shipped tables lack."""

from lib.fluids._any_fluid import (
    is_water,
    known_range,
    saturation_temperature,
    speed_of_sound,
    state,
    state_or_nan,
)
from lib.fluids._humidity import saturation_pressure, vapour_fraction
from lib.fluids._mixtures import diffusivity, ideal_mixture, mach_number, mix, mixture, two_gases
from lib.fluids._psychrometry import Humidity
from lib.fluids._species import (
    COLDEST_WATER,
    GAS_CONSTANT,
    GRAVITY,
    MOST_VAPOUR,
    SPECIES,
    STEFAN_BOLTZMANN,
    Fluid,
    Gas,
    Liquid,
    Species,
)
from lib.fluids.tables import (
    boiling_point,
    gas,
    liquid,
    require_below_boiling,
    surface_tension,
    surface_tension_reader,
)

__all__ = [
    "COLDEST_WATER", "GAS_CONSTANT", "GRAVITY", "MOST_VAPOUR", "SPECIES", "STEFAN_BOLTZMANN",
    "Fluid", "Gas", "Humidity", "Liquid", "Species",
    "boiling_point", "diffusivity", "gas", "ideal_mixture", "is_water", "known_range", "liquid",
    "mach_number", "mix", "mixture", "require_below_boiling", "saturation_pressure",
    "saturation_temperature", "speed_of_sound", "state", "state_or_nan", "surface_tension",
    "surface_tension_reader", "two_gases", "vapour_fraction",
]  # fmt: skip

"""Our species, and the sets of properties that a fluid has."""

from typing import NamedTuple

from lib.inputs import InputError, Values, suggestion
from lib.inputs.arrays import takes_lists

GAS_CONSTANT = 8.314462618  # J/(mol K)
GRAVITY = 9.80665  # m/s²
STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m² K⁴)
COLDEST_WATER = 240.0  # K; CoolProp follows supercooled water smoothly this far
MOST_VAPOUR = 1 - 1e-6  # film theory diverges in pure vapour, so a mole fraction is held to this


class Species(NamedTuple):
    """A substance."""

    coolprop_name: str
    molar_mass: float  # kg/mol
    diffusion_volume: float  # Fuller's
    hottest_gas: float  # K


SPECIES = {
    "air": Species("Air", 28.96546e-3, 19.7, 2000),
    "nitrogen": Species("Nitrogen", 28.01348e-3, 18.5, 2000),
    "water": Species("Water", 18.015268e-3, 13.1, 2000),
    "ammonia": Species("Ammonia", 17.03052e-3, 20.7, 2000),
    # Past 1200 K, CoolProp's conductivity of an alkane vapour turns over and falls.
    "n-heptane": Species("n-Heptane", 100.202e-3, 7 * 15.9 + 16 * 2.31, 1200),
    "n-decane": Species("n-Decane", 142.28168e-3, 10 * 15.9 + 22 * 2.31, 1200),
    "n-dodecane": Species("n-Dodecane", 170.33484e-3, 12 * 15.9 + 26 * 2.31, 1200),
}


class Gas(NamedTuple):
    """A dilute gas: J/(kg K), Pa s, W/(m K)."""

    heat_capacity: Values
    viscosity: Values
    conductivity: Values


class Fluid(NamedTuple):
    """A fluid at one state: kg/m³, J/(kg K), Pa s, W/(m K)."""

    density: Values
    heat_capacity: Values
    viscosity: Values
    conductivity: Values

    @property
    @takes_lists
    def prandtl(self) -> Values:
        return self.viscosity * self.heat_capacity / self.conductivity


class Liquid(NamedTuple):
    """A saturated liquid: kg/m³, J/(kg K), Pa s, W/(m K), 1/K, Pa, J/kg."""

    density: Values
    heat_capacity: Values
    viscosity: Values
    conductivity: Values
    expansion: Values
    vapour_pressure: Values
    latent_heat: Values


def find_species(name: str) -> Species:
    """One of SPECIES, or an InputError that offers the nearest name."""
    if name not in SPECIES:
        hint = suggestion(str(name), SPECIES)
        raise InputError(f"{name!r} is not one of the species ({', '.join(SPECIES)}){hint}")
    return SPECIES[name]

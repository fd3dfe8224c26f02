"""Mixtures of dilute gases."""

import warnings
from collections.abc import Callable, Mapping, Sequence

from lib.fluids._species import GAS_CONSTANT, Fluid, Gas, find_species
from lib.fluids.tables import gas
from lib.inputs import Values, require_not_negative, require_positive
from lib.inputs.arrays import takes_lists


@takes_lists
def mix(gases: Sequence[Gas], molar_masses: Sequence[Values], fractions: Sequence[Values]) -> Gas:
    """The properties of a mixture of dilute gases.

        μ = Σ_i x_i μ_i / Σ_j x_j Φ_ij,  Φ_ij = [1 + (μ_i/μ_j)^½ (M_j/M_i)^¼]² / [8 (1 + M_i/M_j)]^½

    The conductivity takes the same weights, and the heat capacity is a mean by mass.

    Args:
        gases: each one's properties at the mixture's temperature
        molar_masses: M of each [kg/mol]
        fractions: x, the mole fraction of each [fraction]

    Source: Wilke (1950), doi:10.1063/1.1747673; Mason and Saxena (1958), doi:10.1063/1.1724352.
    """
    parts = list(zip(gases, molar_masses, fractions))
    mass: Values = 0.0
    heat_capacity = viscosity = conductivity = mass
    for gas_i, m_i, x_i in parts:
        weight_sum: Values = 0.0
        for gas_j, m_j, x_j in parts:
            if gas_j is gas_i:
                weight_sum = weight_sum + x_j
            else:
                phi = (1 + (gas_i.viscosity / gas_j.viscosity) ** 0.5 * (m_j / m_i) ** 0.25) ** 2
                weight_sum = weight_sum + x_j * phi / (8 * (1 + m_i / m_j)) ** 0.5
        mass = mass + x_i * m_i
        heat_capacity = heat_capacity + x_i * m_i * gas_i.heat_capacity
        viscosity = viscosity + x_i * gas_i.viscosity / weight_sum
        conductivity = conductivity + x_i * gas_i.conductivity / weight_sum
    return Gas(heat_capacity / mass, viscosity, conductivity)


def two_gases(m_1: Values, m_2: Values) -> Callable[..., tuple[Values, ...]]:
    """Retired: use `mix`. It warns, and returns `mix` as a function of (gas 1, gas 2, x_1, x_2).

    Args:
        m_1: molar mass of the first [kg/mol]
        m_2: molar mass of the second [kg/mol]
    """
    advice = "use fluids.mix([first, second], [m_1, m_2], [x_1, x_2])"
    warnings.warn(f"fluids.two_gases is retired: {advice}", FutureWarning, stacklevel=2)

    def mixed(first: Gas, second: Gas, x_1: Values, x_2: Values) -> tuple[Values, ...]:
        return tuple(mix([Gas(*first), Gas(*second)], [m_1, m_2], [x_1, x_2]))

    return mixed


@takes_lists
def mixture(fractions: Mapping[str, Values], temperature: Values, pressure: Values) -> Fluid:
    """An ideal mixture of dilute gases, by `mix`, with the density P M/(R T).

    Args:
        fractions: the mole fraction of each of SPECIES that is in it, by name [fraction]
        temperature: of the gas [K]
        pressure: the total [Pa]

    Source: Wilke (1950), doi:10.1063/1.1747673.

    >>> round(mixture({"air": 0.8, "water": 0.2}, 350.0, 101325.0).density, 3)
    0.932
    """
    gases = [gas(name)(temperature) for name in fractions]
    return ideal_mixture(fractions, gases, temperature, pressure)


@takes_lists
def ideal_mixture(
    fractions: Mapping[str, Values], gases: Sequence[Gas], temperature: Values, pressure: Values
) -> Fluid:
    """`mixture`, for a caller who already has each gas's own properties.

    Args:
        fractions: the mole fraction of each of SPECIES that is in it, by name [fraction]
        gases: their properties, in the same order
        temperature: of the gas [K]
        pressure: the total [Pa]

    Source: Wilke (1950), doi:10.1063/1.1747673.
    """
    require_positive(temperature=temperature)
    require_not_negative(pressure=pressure, **fractions)
    masses = [find_species(name).molar_mass for name in fractions]
    molar_mass = sum(mass * fraction for mass, fraction in zip(masses, fractions.values()))
    mixed = mix(gases, masses, list(fractions.values()))
    return Fluid(pressure * molar_mass / (GAS_CONSTANT * temperature), *mixed)


@takes_lists
def mach_number(speed: Values, gas: Fluid, temperature: Values, pressure: Values) -> Values:
    """A speed over that of sound in an ideal gas.

        Ma = V/√(γ R T),  γ = c_p/(c_p - R),  R = P/(ρ T)

    Args:
        speed: V [m/s]
        gas: its properties at this temperature and pressure
        temperature: T [K]
        pressure: P [Pa]

    Source: the ideal gas law.
    """
    require_positive(temperature=temperature, pressure=pressure)
    gas_constant = pressure / (gas.density * temperature)
    gamma = gas.heat_capacity / (gas.heat_capacity - gas_constant)
    return speed / (gamma * gas_constant * temperature) ** 0.5


@takes_lists
def diffusivity(first: str, second: str, temperature: Values, pressure: Values) -> Values:
    """The binary diffusivity (m²/s) of two gases at low pressure, good to about 10 %.

        D = 1.43e-2 T^1.75 / (P √M (V_1^⅓ + V_2^⅓)²)

    M is the harmonic mean of the molar masses in g/mol, and V a diffusion volume.

    Args:
        first: one of SPECIES
        second: another
        temperature: T [K]
        pressure: P [Pa]

    Source: Fuller, Schettler and Giddings (1966), doi:10.1021/ie50677a007.
    """
    require_positive(temperature=temperature, pressure=pressure)
    a, b = find_species(first), find_species(second)
    mean_mass = 2e3 / (1 / a.molar_mass + 1 / b.molar_mass)
    size = a.diffusion_volume ** (1 / 3) + b.diffusion_volume ** (1 / 3)
    return 1.43e-2 * temperature**1.75 / (pressure * mean_mass**0.5 * size**2)

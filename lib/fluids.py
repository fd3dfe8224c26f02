"""Fluid properties, from CoolProp, in SI. CoolProp is loaded and sampled when a property is first asked for."""

import functools
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lib._errors import InputError, Values, require, suggestion
from lib._sampling import Sampled, at_many_points

GAS_CONSTANT = 8.314462618  # J/(mol K)
GRAVITY = 9.80665  # m/s²
COLDEST_WATER = 240.0  # K; CoolProp follows supercooled water smoothly this far
MOST_VAPOUR = 1 - 1e-6  # film theory diverges in pure vapour, so a mole fraction is held to this


class Species(NamedTuple):
    """A substance: its name in CoolProp, molar mass (kg/mol), Fuller volume and hottest usable gas state (K)."""

    coolprop_name: str
    molar_mass: float
    diffusion_volume: float
    hottest_gas: float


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


@functools.cache
def _coolprop() -> Any:
    from CoolProp import CoolProp  # takes seconds

    return CoolProp


@functools.cache
def gas(name: str) -> Sampled[Gas]:
    """`gas(name)(T)`: one of SPECIES as a gas in the limit of zero density, from 200 K to its `hottest_gas`.

    >>> round(gas("air")(300.0).conductivity, 4)
    0.0264
    """
    coolprop, species = _coolprop(), SPECIES[name]
    state = coolprop.AbstractState("HEOS", species.coolprop_name)
    state.specify_phase(coolprop.iphase_gas)

    def exact(temperature: float) -> Gas:
        state.update(coolprop.DmolarT_INPUTS, 1e-6, temperature)
        return Gas(state.cpmass(), state.viscosity(), state.conductivity())

    return Sampled(f"gaseous {name}", Gas, exact, 200.0, species.hottest_gas)


@functools.cache
def liquid(name: str) -> Sampled[Liquid]:
    """`liquid(name)(T)`: one of SPECIES at saturation, from its triple point (water: 240 K) to 0.5 K below critical.

    >>> round(liquid("water")(373.124).vapour_pressure, -1)
    101320.0
    """
    coolprop = _coolprop()
    state = coolprop.AbstractState("HEOS", SPECIES[name].coolprop_name)

    def exact(temperature: float) -> Liquid:
        state.update(coolprop.QT_INPUTS, 0, temperature)
        latent_heat = state.saturated_vapor_keyed_output(coolprop.iHmass) - state.hmass()
        transport = state.viscosity(), state.conductivity()
        expansion = state.isobaric_expansion_coefficient()
        return Liquid(state.rhomass(), state.cpmass(), *transport, expansion, state.p(), latent_heat)

    coldest = COLDEST_WATER if name == "water" else state.Ttriple()
    return Sampled(f"liquid {name}", Liquid, exact, coldest, state.T_critical() - 0.5)


@functools.cache
def _saturation_line(name: str) -> tuple[Values, Values]:
    table = liquid(name)
    temperature = np.linspace(table.low, table.high, 20_000)
    return np.log(table(temperature).vapour_pressure), temperature


def boiling_point(name: str, pressure: Values) -> Values:
    """Temperature (K) at which one of SPECIES boils at `pressure` (Pa), held within the range of `liquid(name)`."""
    return np.interp(np.log(pressure), *_saturation_line(name))


def saturation_pressure(temperature: Values) -> Values:
    """Vapour pressure (Pa) over liquid water from 123 K; it is supercooled water, not ice, below 0 °C.

    Past the critical point, where there is none, it stays at the critical pressure: nothing condenses there.
    Below 240 K, where CoolProp ends, it follows eq. 10 of Murphy and Koop (2005), scaled by 0.14 % to join on.
    """
    water = liquid("water")
    pressure = water.only("vapour_pressure")(water.clip(temperature))
    if np.any(temperature < COLDEST_WATER):
        return pressure * _murphy_koop(np.minimum(temperature, COLDEST_WATER)) / _murphy_koop(COLDEST_WATER)
    return pressure


def _murphy_koop(t: Values) -> Values:
    bend = np.tanh(0.0415 * (t - 218.8)) * (53.878 - 1331.22 / t - 9.44523 * np.log(t) + 0.014025 * t)
    return np.exp(54.842763 - 6763.22 / t - 4.210 * np.log(t) + 0.000367 * t + bend)


def require_below_boiling(argument: str, name: str, temperature: Values, pressure: Values) -> None:
    """Refuse a liquid, one of SPECIES, at or above its boiling point."""
    limit = boiling_point(name, pressure)
    message = (
        f"{argument} = {{t:g}} K is too hot: {name} boils at {{limit:.2f}} K ({{c:.2f}} °C) at pressure = {{p:g}} Pa"
    )
    require(temperature < limit, message, t=temperature, limit=limit, c=limit - 273.15, p=pressure)


def vapour_fraction(
    relative_humidity: Values, temperature: Values, pressure: Values, saturation: Values = None
) -> Values:
    """Mole fraction of water in humid gas, RH p_s(T)/P; an InputError where the vapour alone would exceed P.

    `saturation` (Pa) stands in for CoolProp's p_s where a paper has its own formula.
    """
    require(
        (relative_humidity == 0) | (temperature <= 646.5),
        "relative_humidity = {rh:g} has no meaning at {t:g} K, past the critical point of water (647 K); it must be 0",
        rh=relative_humidity,
        t=temperature,
    )
    if saturation is None:
        saturation = saturation_pressure(temperature)
    fraction = relative_humidity * saturation / pressure
    require(
        fraction <= 1 + 1e-12,
        "relative_humidity = {rh:g} is impossible at {t:g} K: the vapour would exceed the total pressure, {p:g} Pa; "
        "the limit there is {limit:.3g} ({limit:.1%})",
        rh=relative_humidity,
        t=temperature,
        p=pressure,
        limit=pressure / saturation,
    )
    return np.minimum(fraction, 1)


def mix(gases: Sequence[Gas], molar_masses: Sequence[float], fractions: Sequence[Values]) -> Gas:
    """Dilute gases mixed in these mole `fractions`: heat capacity by mass, the rest by the rule of Wilke (1950).

    μ = Σ_i x_i μ_i / Σ_j x_j Φ_ij with Φ_ij = [1 + (μ_i/μ_j)^½ (M_j/M_i)^¼]² / [8 (1 + M_i/M_j)]^½.
    Conductivity takes the same weights (Mason and Saxena, 1958).
    """
    parts = list(zip(gases, molar_masses, fractions))
    mass = heat_capacity = viscosity = conductivity = 0.0
    for gas_i, m_i, x_i in parts:
        hindrance = 0.0
        for gas_j, m_j, x_j in parts:
            if gas_j is gas_i:
                hindrance = hindrance + x_j
            else:
                phi = (1 + (gas_i.viscosity / gas_j.viscosity) ** 0.5 * (m_j / m_i) ** 0.25) ** 2
                hindrance = hindrance + x_j * phi / (8 * (1 + m_i / m_j)) ** 0.5
        mass = mass + x_i * m_i
        heat_capacity = heat_capacity + x_i * m_i * gas_i.heat_capacity
        viscosity = viscosity + x_i * gas_i.viscosity / hindrance
        conductivity = conductivity + x_i * gas_i.conductivity / hindrance
    return Gas(heat_capacity / mass, viscosity, conductivity)


def mixture(fractions: dict[str, Values], temperature: Values, pressure: Values) -> Fluid:
    """An ideal mixture of dilute SPECIES, by mole fraction, at `temperature` (K) and `pressure` (Pa).

    >>> round(mixture({"air": 0.8, "water": 0.2}, 350.0, 101325.0).density, 3)
    0.932
    """
    return ideal_mixture(fractions, [gas(name)(temperature) for name in fractions], temperature, pressure)


def ideal_mixture(fractions: dict[str, Values], gases: Sequence[Gas], temperature: Values, pressure: Values) -> Fluid:
    """`mixture`, for a caller who already has the `gases`' own properties."""
    masses = [SPECIES[name].molar_mass for name in fractions]
    molar_mass = sum(mass * fraction for mass, fraction in zip(masses, fractions.values()))
    mixed = mix(gases, masses, list(fractions.values()))
    return Fluid(pressure * molar_mass / (GAS_CONSTANT * temperature), *mixed)


def diffusivity(first: str, second: str, temperature: Values, pressure: Values) -> Values:
    """Binary diffusivity (m²/s) of two SPECIES at low pressure (Fuller, Schettler and Giddings, 1966), good to 10 %.

    D = 1.43e-2 T^1.75 / (P √M (V_1^⅓ + V_2^⅓)²), with T in K, P in Pa and M the harmonic mean in g/mol.
    """
    a, b = SPECIES[first], SPECIES[second]
    mean_mass = 2e3 / (1 / a.molar_mass + 1 / b.molar_mass)
    size = a.diffusion_volume ** (1 / 3) + b.diffusion_volume ** (1 / 3)
    return 1.43e-2 * temperature**1.75 / (pressure * mean_mass**0.5 * size**2)


@functools.cache
def _coolprop_name(fluid: str) -> str:
    coolprop = _coolprop()
    if fluid.upper().startswith("INCOMP::"):  # oils and brines
        return "INCOMP::" + fluid[len("INCOMP::") :]
    names = {"steam": "Water"}
    for name in coolprop.FluidsList():
        names |= {alias.lower(): name for alias in [name, *coolprop.get_aliases(name)]}
    if fluid.lower() not in names:
        raise InputError(f"fluid = {fluid!r} is not a fluid that CoolProp knows{suggestion(fluid, names)}")
    return names[fluid.lower()]


def _lookup(outputs: list[str], fluid: str, first: str, x: Values, second: str, y: Values) -> Values:
    """A row of CoolProp's `outputs` for each point; NaN where it has none."""
    try:
        values = _coolprop().PropsSI(outputs, first, x, second, y, _coolprop_name(fluid))
    except InputError:
        raise
    except ValueError:  # raised when every point fails; a single failure among others comes back as inf
        return np.full((x.size, len(outputs)), np.nan)
    values = np.reshape(values, (x.size, len(outputs)))
    return np.where(np.isfinite(values) & (values > 0), values, np.nan)


def state(fluid: str, temperature: Values, pressure: Values) -> Fluid:
    """Any CoolProp fluid at `temperature` (K) and `pressure` (Pa), in whichever phase is stable there."""
    temperature, pressure = np.broadcast_arrays(temperature, pressure)
    values = at_many_points(
        lambda t, p: _lookup(["D", "C", "V", "L"], fluid, "T", t, "P", p), temperature.ravel(), pressure.ravel()
    ).T.reshape(4, *temperature.shape)
    require(
        np.isfinite(values).all(axis=0),
        "CoolProp has no properties for fluid = {fluid} at {t:g} K and {p:g} Pa: it is frozen, boiling or too hot "
        "there, or has no viscosity or conductivity model",
        fluid=fluid,
        t=temperature,
        p=pressure,
    )
    return Fluid(*values)


@functools.cache
def _liquid_pressures(fluid: str) -> tuple[float, float]:
    name = _coolprop_name(fluid)
    if name.startswith("INCOMP::"):
        return np.inf, np.inf
    return _coolprop().PropsSI("ptriple", name), _coolprop().PropsSI("pcrit", name)


def saturation_temperature(fluid: str, pressure: Values) -> Values:
    """Temperature (K) at which any CoolProp fluid boils; NaN at a pressure (Pa) where it does not."""
    triple, critical = _liquid_pressures(fluid)
    pressure = np.asarray(pressure)
    boils = (pressure > triple) & (pressure < critical)
    temperature = np.full(pressure.shape, np.nan)
    if boils.any():
        temperature[boils] = at_many_points(
            lambda p, _: _lookup(["T"], fluid, "P", p, "Q", 0 * p), pressure[boils], np.ones(boils.sum())
        )[:, 0]
    return temperature


def is_water(fluid: str) -> bool:
    """Whether `fluid` is one of CoolProp's names for water."""
    return _coolprop_name(fluid) == "Water"


def surface_tension(name: str, temperature: float) -> float:
    """Surface tension (N/m) of one of SPECIES, within the range of `liquid(name)`."""
    state = _saturated_state(name)
    state.update(_coolprop().QT_INPUTS, 0, temperature)
    return state.surface_tension()


@functools.cache
def _saturated_state(name: str) -> Any:
    return _coolprop().AbstractState("HEOS", SPECIES[name].coolprop_name)

"""Our species as gases and liquids, from the samples that `tools.sample_fluids` writes."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from lib.fluids import coolprop
from lib.fluids._species import Gas, Liquid, Species, find_species
from lib.fluids._spline import Sampled
from lib.inputs import Values, require, require_not_negative
from lib.inputs.arrays import takes_lists

FILE = Path(__file__).with_name("tables.npz")


class _Surface(NamedTuple):
    tension: Values


@functools.cache
def shipped() -> dict[str, np.ndarray]:
    """Every array of the file, by name."""
    with np.load(FILE) as arrays:
        return dict(arrays)


def _samples(kind: str, name: str, sample: Callable[[Species], np.ndarray]) -> np.ndarray:
    """A species that a user has added to SPECIES is sampled now."""
    species = find_species(name)
    return shipped()[f"{kind} {name}"] if f"{kind} {name}" in shipped() else sample(species)


@functools.cache
def gas(name: str) -> Sampled[Gas]:
    """A gas in the limit of zero density: `gas(name)(T)`, from 200 K to its `hottest_gas`.

    Args:
        name: one of SPECIES

    Source: CoolProp; Bell and others (2014), doi:10.1021/ie4033999.

    >>> round(gas("air")(300.0).conductivity, 4)
    0.0264
    """
    return Sampled(f"gaseous {name}", Gas, _samples("gas", name, coolprop.sample_gas))


@functools.cache
def liquid(name: str) -> Sampled[Liquid]:
    """A saturated liquid: `liquid(name)(T)`, up to 0.5 K below its critical temperature.

    It starts at the triple point, or for water at 240 K.

    Args:
        name: one of SPECIES

    Source: CoolProp; Bell and others (2014), doi:10.1021/ie4033999.

    >>> round(liquid("water")(373.124).vapour_pressure, -1)
    101320.0
    """
    return Sampled(f"liquid {name}", Liquid, _samples("liquid", name, coolprop.sample_liquid))


@functools.cache
def _surface(name: str) -> Sampled[_Surface]:
    samples = _samples("surface", name, coolprop.sample_surface)
    return Sampled(f"the surface of liquid {name}", _Surface, samples)


def surface_tension_reader(name: str) -> Callable[[float], float]:
    """`surface_tension` as a function of T (K) that is quick on one number, for an ODE solver.

    Its table may end a few kelvin before the liquid's. σ is all but zero there, and is held.

    Args:
        name: one of SPECIES
    """
    table = _surface(name)
    read, hottest = table.reader("tension"), table.high

    def tension(temperature: Any) -> Any:
        if isinstance(temperature, float):
            return read(hottest if temperature > hottest else temperature)[0]
        return surface_tension(name, np.minimum(temperature, hottest))

    return tension


def surface_tension(name: str, temperature: Values) -> Values:
    """The surface tension (N/m) of a liquid.

    Args:
        name: one of SPECIES
        temperature: within the range of `liquid(name)` [K]

    Source: CoolProp; Bell and others (2014), doi:10.1021/ie4033999.
    """
    return _surface(name)(temperature if np.ndim(temperature) else float(temperature)).tension


@functools.cache
def _saturation_line(name: str) -> tuple[Values, Values]:
    table = liquid(name)
    temperature = np.linspace(table.low, table.high, 20_000)
    return np.log(table(temperature).vapour_pressure), temperature


@takes_lists
def boiling_point(name: str, pressure: Values) -> Values:
    """The temperature (K) at which a liquid boils, held within the range of `liquid(name)`.

    Args:
        name: one of SPECIES
        pressure: on the liquid [Pa]

    Source: CoolProp; Bell and others (2014), doi:10.1021/ie4033999.
    """
    require_not_negative(pressure=pressure)
    return np.interp(np.log(pressure), *_saturation_line(name))


@takes_lists
def require_below_boiling(argument: str, name: str, temperature: Values, pressure: Values) -> None:
    """Refuse a liquid at or above its boiling point.

    Args:
        argument: what the message calls the temperature
        name: one of SPECIES
        temperature: of the liquid [K]
        pressure: on the liquid [Pa]
    """
    limit = boiling_point(name, pressure)
    message = (
        f"{argument} = {{t:g}} K is too hot: "
        f"{name} boils at {{limit:.2f}} K ({{c:.2f}} °C) at pressure = {{p:g}} Pa"
    )
    require(temperature < limit, message, t=temperature, limit=limit, c=limit - 273.15, p=pressure)

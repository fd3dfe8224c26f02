"""Any CoolProp fluid. Air, water and steam in everyday states come from shipped patches."""

import functools

import numpy as np

from lib.fluids import coolprop
from lib.fluids._species import Fluid
from lib.fluids.polynomial import Patch, at_many_points
from lib.fluids.tables import shipped
from lib.inputs import Values, require
from lib.inputs.arrays import takes_lists

_NEARLY_BOILING = 0.01  # K; closer than this, CoolProp itself decides the phase
# CoolProp's, written out so that these two need not load it. Water is taken down to the ice point.
_RANGES = {"Air": (59.75, 2000.0, 2e9), "Water": (273.15, 2000.0, 1e9)}


@functools.cache
def _patches(name: str, kind: str) -> list[Patch]:
    """The shipped patches of a "liquid", a "gas", the "sound in" either, or a "boiling" point."""
    keys = [key for key in shipped() if key.startswith(f"{name} {kind} ")]
    stems = [key.removesuffix("terms") for key in keys if "terms" in key]
    return [Patch(*(shipped()[stem + field] for field in Patch._fields)) for stem in stems]


def _shipped_boiling(name: str, pressure: np.ndarray) -> np.ndarray:
    temperature = np.full((pressure.size, 1), np.nan)
    for patch in _patches(name, "boiling"):
        patch.fill(temperature, pressure, np.ones(pressure.size))
    return temperature


def _states(
    name: str, outputs: list[str], temperature: np.ndarray, pressure: np.ndarray
) -> np.ndarray:
    superheat = temperature - _shipped_boiling(name, pressure)[:, 0]
    values = np.full((temperature.size, len(outputs)), np.nan)
    phases = {"liquid": superheat < -_NEARLY_BOILING, "gas": superheat > _NEARLY_BOILING}
    for phase, is_in_phase in phases.items():
        for patch in _patches(name, f"sound in {phase}" if outputs == coolprop.SOUND else phase):
            patch.fill(values, temperature, pressure, is_in_phase)
    rest = np.isnan(values[:, 0])
    if rest.any():
        values[rest] = coolprop.lookup(outputs, name, "T", temperature[rest], "P", pressure[rest])
    return values


def _look_up(fluid: str, outputs: list[str], temperature: Values, pressure: Values) -> np.ndarray:
    temperature, pressure = np.broadcast_arrays(temperature, pressure)
    exact = functools.partial(_states, coolprop.name_of(fluid), outputs)
    rows = at_many_points(exact, temperature.ravel(), pressure.ravel())
    return rows.T.reshape(len(outputs), *temperature.shape)


@takes_lists
def state_or_nan(fluid: str, temperature: Values, pressure: Values) -> Fluid:
    """`state`, with NaN where CoolProp has none.

    Args:
        fluid: any CoolProp name, such as "air" or "INCOMP::T66"
        temperature: of the fluid [K]
        pressure: of the fluid [Pa]

    Source: CoolProp; Bell and others (2014), doi:10.1021/ie4033999.
    """
    return Fluid(*_look_up(fluid, coolprop.STATE, temperature, pressure))


@takes_lists
def state(fluid: str, temperature: Values, pressure: Values) -> Fluid:
    """Density, heat capacity, viscosity and conductivity, in whichever phase is stable.

    Args:
        fluid: any CoolProp name, such as "air" or "INCOMP::T66"
        temperature: of the fluid [K]
        pressure: of the fluid [Pa]

    Source: CoolProp; Bell and others (2014), doi:10.1021/ie4033999.
    """
    values = _look_up(fluid, coolprop.STATE, temperature, pressure)
    require(
        np.isfinite(values).all(axis=0),
        "CoolProp has no properties for fluid = {fluid} at {t:g} K and {p:g} Pa: "
        "it is frozen, boiling or too hot there, or has no viscosity or conductivity model",
        fluid=fluid,
        t=temperature,
        p=pressure,
    )
    return Fluid(*values)


@takes_lists
def speed_of_sound(fluid: str, temperature: Values, pressure: Values) -> Values:
    """The speed of sound (m/s): infinite in an incompressible fluid, and NaN where unknown.

    Args:
        fluid: any CoolProp name, such as "air" or "INCOMP::T66"
        temperature: of the fluid [K]
        pressure: of the fluid [Pa]

    Source: CoolProp; Bell and others (2014), doi:10.1021/ie4033999.
    """
    if coolprop.name_of(fluid).startswith("INCOMP::"):
        return np.inf
    return _look_up(fluid, coolprop.SOUND, temperature, pressure)[0]


def known_range(fluid: str) -> tuple[float, float, float]:
    """The freezing point (K), and the T (K) and pressure (Pa) past which CoolProp extrapolates.

    Args:
        fluid: any CoolProp name, such as "air" or "INCOMP::T66"

    Source: CoolProp; Bell and others (2014), doi:10.1021/ie4033999.
    """
    name = coolprop.name_of(fluid)
    return _RANGES.get(name) or coolprop.known_range(name)


def saturation_temperature(fluid: str, pressure: Values) -> Values:
    """The boiling point (K); NaN at a pressure where the fluid does not boil.

    Args:
        fluid: any CoolProp name, such as "air" or "INCOMP::T66"
        pressure: of the fluid [Pa]

    Source: CoolProp; Bell and others (2014), doi:10.1021/ie4033999.
    """
    name, flat = coolprop.name_of(fluid), np.ravel(pressure).astype(float)
    temperature = _shipped_boiling(name, flat)
    rest = np.isnan(temperature[:, 0])
    if rest.any():
        temperature[rest] = coolprop.boiling(name, flat[rest])
    return temperature.reshape(np.shape(pressure))


def is_water(fluid: str) -> bool:
    """Whether a name is one of CoolProp's for water.

    Args:
        fluid: any CoolProp name, such as "air" or "INCOMP::T66"
    """
    return coolprop.name_of(fluid) == "Water"

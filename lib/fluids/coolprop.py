"""Every call to CoolProp. It takes seconds to import, so that waits for the first call."""

import contextlib
import functools
import re
from typing import Any

import numpy as np

from lib.fluids._species import COLDEST_WATER, Gas, Liquid, Species
from lib.fluids._spline import refined_samples
from lib.fluids.polynomial import at_many_points
from lib.inputs import InputError, suggestion

STATE = ["D", "C", "V", "L"]  # the fields of a Fluid
SOUND = ["A"]


@functools.cache
def _library() -> Any:
    from CoolProp import CoolProp

    return CoolProp


def sample_gas(species: Species) -> np.ndarray:
    """Rows of a temperature and a `Gas`, in the limit of zero density."""
    coolprop = _library()
    state = coolprop.AbstractState("HEOS", species.coolprop_name)
    state.specify_phase(coolprop.iphase_gas)

    def exact(temperature: float) -> Gas:
        state.update(coolprop.DmolarT_INPUTS, 1e-6, temperature)
        return Gas(state.cpmass(), state.viscosity(), state.conductivity())

    return refined_samples(exact, 200.0, species.hottest_gas)


def _liquid_range(species: Species) -> tuple[float, float]:
    name = species.coolprop_name
    coldest = COLDEST_WATER if name == "Water" else _library().PropsSI("Ttriple", name)
    return coldest, _library().PropsSI("Tcrit", name) - 0.5


def sample_liquid(species: Species) -> np.ndarray:
    """Rows of a temperature and a `Liquid`, at saturation."""
    coolprop = _library()
    state = coolprop.AbstractState("HEOS", species.coolprop_name)

    def exact(temperature: float) -> Liquid:
        state.update(coolprop.QT_INPUTS, 0, temperature)
        latent_heat = state.saturated_vapor_keyed_output(coolprop.iHmass) - state.hmass()
        of_a_fluid = state.rhomass(), state.cpmass(), state.viscosity(), state.conductivity()
        return Liquid(*of_a_fluid, state.isobaric_expansion_coefficient(), state.p(), latent_heat)

    return refined_samples(exact, *_liquid_range(species))


def sample_surface(species: Species) -> np.ndarray:
    """Rows of a temperature and a surface tension, whose fit may end before the critical point."""
    coolprop = _library()
    state = coolprop.AbstractState("HEOS", species.coolprop_name)

    def exact(temperature: float) -> tuple[float]:
        state.update(coolprop.QT_INPUTS, 0, temperature)
        return (state.surface_tension(),)

    coldest, hottest = _liquid_range(species)
    ends = hottest - np.linspace(0, 5, 101)
    is_known = np.isfinite(lookup(["I"], species.coolprop_name, "T", ends, "Q", 0 * ends))[:, 0]
    return refined_samples(exact, coldest, ends[is_known][0])


@functools.cache
def name_of(fluid: str) -> str:
    """CoolProp's name for a fluid, given in any letter case or by an alias."""
    if fluid.upper().startswith("INCOMP::"):
        return _incompressible(fluid)
    names = {"air": "Air", "water": "Water", "steam": "Water"}  # these need not load CoolProp
    if fluid.lower() not in names:
        for name in _library().FluidsList():
            names |= {alias.lower(): name for alias in [name, *_library().get_aliases(name)]}
    if fluid.lower() not in names:
        raise _unknown(fluid, suggestion(fluid, names))
    return names[fluid.lower()]


def _incompressible(fluid: str) -> str:
    """An oil, as "INCOMP::T66", or a brine with its concentration, as "INCOMP::MEG-30%"."""
    typed, concentration = re.split(r"(?=[-\[]|$)", fluid[len("INCOMP::") :], maxsplit=1)
    pure = _library().get_global_param_string("incompressible_list_pure").split(",")
    brines = _library().get_global_param_string("incompressible_list_solution").split(",")
    known = {name.lower(): name for name in pure + brines}.get(typed.lower())
    if known is None:
        raise _unknown(fluid, suggestion(typed, pure + brines).replace("mean ", "mean INCOMP::"))
    name = f"INCOMP::{known}"
    if known in pure:
        if concentration:
            raise InputError(f"fluid = {fluid!r} is a pure fluid, and has no concentration")
        return name
    least, most = (_library().PropsSI(end, name) for end in ("fraction_min", "fraction_max"))
    fraction = np.nan
    if per_cent := re.fullmatch(r"-(\d*\.?\d+)%", concentration):
        fraction = float(per_cent[1]) / 100
    elif bracketed := re.fullmatch(r"\[(\d*\.?\d+(?:e-\d+)?)\]", concentration):
        fraction = float(bracketed[1])
    elif not concentration:
        fraction = 1.0  # as CoolProp takes it
    if not least <= fraction <= most:
        raise InputError(
            f"fluid = {fluid!r} needs a concentration from {100 * least:g} to {100 * most:g} %, "
            f'written as in "{name}-{50 * (least + most):.0f}%"'
        )
    return name + concentration


def _unknown(fluid: str, hint: str) -> InputError:
    return InputError(f"fluid = {fluid!r} is not a fluid that CoolProp knows{hint}")


@functools.cache
def known_range(name: str) -> tuple[float, float, float]:
    """The least and greatest temperature (K) of a fluid's data, and the greatest pressure (Pa)."""
    limits = {"T_freeze": 0.0, "Tmin": 0.0, "Tmax": np.inf, "pmax": np.inf}
    for limit in limits:
        # Only a brine has the first, and only a pure fluid the last.
        with contextlib.suppress(ValueError):
            limits[limit] = _library().PropsSI(limit, name)
    return max(limits["T_freeze"], limits["Tmin"]), limits["Tmax"], limits["pmax"]


def lookup(
    outputs: list[str], name: str, first: str, x: np.ndarray, second: str, y: np.ndarray
) -> np.ndarray:
    """A row of CoolProp's `outputs` for each point; NaN where it has none."""
    # Raised when every point fails; a single failure among others comes back as inf.
    try:
        values = _library().PropsSI(outputs, first, x, second, y, name)
    except ValueError:
        return np.full((x.size, len(outputs)), np.nan)
    values = np.reshape(values, (x.size, len(outputs)))
    return np.where(np.isfinite(values) & (values > 0), values, np.nan)


def boiling(name: str, pressure: np.ndarray) -> np.ndarray:
    """A row with the boiling point for each pressure; NaN past the triple or critical point."""
    temperature = np.full((pressure.size, 1), np.nan)
    if not name.startswith("INCOMP::"):
        triple, critical = (_library().PropsSI(point, name) for point in ("ptriple", "pcrit"))
        boils = (pressure > triple) & (pressure < critical)
        temperature[boils] = at_many_points(
            lambda p, _: lookup(["T"], name, "P", p, "Q", 0 * p),
            pressure[boils],
            np.ones(boils.sum()),
        )
    return temperature

"""A blade carried through air and water, after Abdoli, Dehghan Manshadi and Bordbar."""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from lib import fluids
from lib._papers.plate import PAPER
from lib.inputs import (
    Result,
    Values,
    checked,
    require_not_negative,
    require_positive,
    stated_range,
    warn_of_no_effect,
)
from lib.inputs.arrays import takes_lists
from lib.plate import _limits, _similarity, _turbulence
from lib.plate._similarity import blasius, temperature_profile, wall_gradient
from lib.plate._turbulence import transition_onset

__all__ = [
    "PlateResult", "blasius", "lumped_blade", "solve", "temperature_profile", "transition_onset",
    "wall_gradient",
]  # fmt: skip

_REGIMES = np.array(["laminar", "transitional", "turbulent"])
_REGIME_STARTS = [np.nextafter(0, 1), 1]  # the intermittency at which the last two start


@dataclass(frozen=True, eq=False, repr=False)
class PlateResult(Result):
    """Local values at x. A mean is over 0 to x, and the heat flux is positive out of the blade.

    The recovery temperature is that of a surface with no heat flux. Only "corrected" has it above
    the fluid's.
    """

    reynolds: Annotated[Any, "-"]
    prandtl: Annotated[Any, "-"]
    wall_shear: Annotated[Any, "Pa"]
    friction_coefficient: Annotated[Any, "-"]
    nusselt: Annotated[Any, "-"]
    heat_transfer_coefficient: Annotated[Any, "W/(m² K)"]
    mean_heat_transfer_coefficient: Annotated[Any, "W/(m² K)"]
    heat_flux: Annotated[Any, "W/m²"]
    thickness: Annotated[Any, "m"]
    regime: Annotated[Any, ""]
    in_range: Annotated[Any, ""]
    recovery_temperature: Annotated[Any, "K"] = np.nan
    mean_friction_coefficient: Annotated[Any, "-"] = np.nan


@checked(PAPER)
def solve(
    *,
    fluid: str | fluids.Fluid = "air",
    speed: Values = 10.0,
    x: Values = 0.5,
    fluid_temperature: Values = 288.15,
    surface_temperature: Values = 303.15,
    pressure: Values = 101325.0,
    transition_reynolds: Values = 5e5,
    turbulence_intensity: Values | None = None,
    model: str = "paper",
) -> PlateResult:
    """Friction and heat transfer on an isothermal plate, with properties at the film temperature.

        laminar:    c_f = 2 |f''(0)|/√Re,  Nu = θ'(0) √Re,  δ = η₉₉ x/√Re,  for Re ≥ 100
        turbulent:  c_f = 0.0592 Re^-0.2,  and past Re 4.6e6,  0.370 (log₁₀Re)^-2.584
                    Nu = Re Pr (c_f/2) / [1 + 12.7 √(c_f/2) (Pr^⅔ - 1)]

    Most textbooks take Colburn's Nu = Re Pr^⅓ c_f/2 instead. That holds only near Pr = 1: it is far
    too low in a liquid, and in air it is about a tenth above this law up to Re 1e7.

    A number may be an array, or text with its own unit.

    Args:
        fluid: "air", "water", "steam" or any CoolProp fluid; or a `fluids.Fluid` of properties
        speed: of the blade through the fluid [m/s]
        x: the distance from the leading edge [m]
        fluid_temperature: far from the blade [K]
        surface_temperature: of the blade [K]
        pressure: of the fluid [Pa]
        transition_reynolds: the Re at which the layer turns turbulent, with a jump [-]
        turbulence_intensity: of the free stream. In "corrected" it sets the onset of a gradual
            transition, in place of `transition_reynolds` [fraction]
        model: "paper" is Blasius's laminar layer, and "strip" is Sakiadis's. "corrected" is "paper"
            up to the transition, and then turbulent. Its heat flux is h (T_surface - T_recovery),
            with T_recovery = T_fluid + r V²/2c_p for the heat of friction

    "corrected" assumes, and flags where the inputs say otherwise:
    - Re ≥ 100; once turbulent, Re ≤ 1e8 and Pr from 0.6 to 257; a transition that can be predicted;
    - Mach ≤ 0.9, and free convection that would add at most a tenth to the mean h;
    - no boiling, condensing or freezing, a state within CoolProp's data, and properties that vary
      under 3-fold.
    It cannot check that the plate is smooth, sharp and at one temperature, with no pressure
    gradient, radiation or dew. Of a `fluids.Fluid` it can check only Re and Pr.

    Source: Abdoli, Dehghan Manshadi and Bordbar; see CITATION.cff. The turbulent laws are from
    Schultz-Grunow (1940) and Lienhard (2020), doi:10.1115/1.4046795.

    >>> round(solve(fluid="water", x=0.01).heat_transfer_coefficient)
    12374
    """
    is_corrected = model == "corrected"
    if isinstance(fluid, str):
        film_temperature = (fluid_temperature + surface_temperature) / 2
        stream = _limits.Stream(
            fluid, fluid_temperature, film_temperature, surface_temperature, pressure
        )
        conditions = [_limits.one_phase(stream)]
        film = fluids.state(fluid, film_temperature, pressure)
    else:
        film, conditions = fluid, []
        warn_of_no_effect(PAPER, "on a fluid whose properties are given", pressure=pressure)
    reynolds = film.density * speed * x / film.viscosity
    prandtl = film.prandtl

    local = _laminar(reynolds, prandtl, model)
    onset = transition_reynolds
    recovery_temperature = fluid_temperature
    if is_corrected:
        if turbulence_intensity is not None:
            why = "where turbulence_intensity sets the transition"
            warn_of_no_effect(PAPER, why, transition_reynolds=transition_reynolds)
            onset = transition_onset(turbulence_intensity)
            conditions += _limits.of_the_onset(turbulence_intensity, reynolds, onset)
        is_gradual = turbulence_intensity is not None
        local = _turbulence.past_transition(local, reynolds, prandtl, onset, is_gradual)
        recovery_factor = _turbulence.recovery_factor(prandtl, local.intermittency)
        frictional_heating = recovery_factor * speed**2 / (2 * film.heat_capacity)
        recovery_temperature = fluid_temperature + frictional_heating
    else:
        why = 'on a laminar model: use model="corrected"'
        warn_of_no_effect(PAPER, why, turbulence_intensity=turbulence_intensity)

    coefficient = local.nusselt * film.conductivity / x
    if is_corrected and isinstance(fluid, str):
        conditions += _limits.of_the_fluid(stream, film, speed, x, local.mean_nusselt)
    conditions = _limits.of_the_layer(reynolds, prandtl, onset, model) + conditions
    return PlateResult(
        reynolds=reynolds,
        prandtl=prandtl,
        wall_shear=local.friction * film.density * speed**2 / 2,
        friction_coefficient=local.friction,
        nusselt=local.nusselt,
        heat_transfer_coefficient=coefficient,
        mean_heat_transfer_coefficient=local.mean_nusselt * film.conductivity / x,
        heat_flux=coefficient * (surface_temperature - recovery_temperature),
        thickness=local.thickness * x,
        regime=_REGIMES[np.digitize(local.intermittency, _REGIME_STARTS)],
        in_range=stated_range(*conditions),
        recovery_temperature=recovery_temperature,
        mean_friction_coefficient=local.mean_friction,
    )


def _laminar(reynolds: Values, prandtl: Values, model: str) -> _turbulence.Local:
    layer = _similarity.layer(model)
    sqrt_reynolds = np.sqrt(reynolds)
    nusselt = layer.wall_gradient(prandtl) * sqrt_reynolds
    friction = 2 * abs(layer.wall_shear) / sqrt_reynolds
    return _turbulence.Local(
        friction=friction,
        mean_friction=2 * friction,
        nusselt=nusselt,
        mean_nusselt=2 * nusselt,
        thickness=layer.thickness / sqrt_reynolds,
        intermittency=0.0,
    )


@takes_lists
def lumped_blade(
    coefficient: Values,
    thickness: Values,
    conductivity: Values = 45.0,
    heat_capacity: Values = 3.6e6,
) -> tuple[Values, Values]:
    """The time constant (s) and Biot number of a blade that is cooled on both faces.

        τ = ρc (e/2)/h,  Bi = h (e/2)/k

    The excess temperature decays as exp(-t/τ), which holds for Bi below about 0.1.

    Args:
        coefficient: the heat transfer coefficient h [W/(m² K)]
        thickness: e, of the blade [m]
        conductivity: k; the default is a round value for carbon steel [W/(m K)]
        heat_capacity: ρc, for each unit of volume; the same [J/(m³ K)]

    Source: the lumped-capacitance method, in its textbook form.

    >>> lumped_blade(900, 1e-3)
    (2.0, 0.01)
    """
    require_positive(coefficient=coefficient, conductivity=conductivity)
    require_not_negative(thickness=thickness, heat_capacity=heat_capacity)
    time_constant = heat_capacity * thickness / 2 / coefficient
    biot = coefficient * thickness / 2 / conductivity
    return time_constant, biot

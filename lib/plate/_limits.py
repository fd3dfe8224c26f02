"""Where the plate's assumptions hold, and what to say where they do not."""

from typing import NamedTuple

import numpy as np

from lib import fluids
from lib.inputs import Condition, Values, require
from lib.plate._turbulence import LEAST_PRANDTL, transition_onset

_BOILING_ONSET = 5.0  # K of wall superheat at which bubbles usually start
_SURELY_SUBSONIC = 25.0  # m/s; below this no fluid's speed of sound need be looked up


class Stream(NamedTuple):
    """A named fluid."""

    fluid: str
    bulk: Values  # K, far from the plate
    film: Values  # K
    surface: Values  # K
    pressure: Values  # Pa


def one_phase(stream: Stream) -> Condition:
    """Refuse a film in which CoolProp would silently change phase; flag a surface that does."""
    fluid, bulk, film, surface, pressure = stream
    boiling = fluids.saturation_temperature(fluid, pressure)  # NaN, never crossed, if nothing boils
    state = stream._asdict() | {"boiling": boiling}
    given = "fluid_temperature = {bulk:g} K"
    at = "at {boiling:.2f} K at pressure = {pressure:g} Pa"
    if fluid == "steam":
        require(~(bulk <= boiling), given + " is too cold: {fluid} condenses " + at, **state)
    elif fluids.is_water(fluid):
        require(bulk >= 273.15, given + " is too cold: water freezes at 273.15 K", **state)
        advice = '; for the vapour, use fluid="steam"'
        require(~(bulk >= boiling), given + " is too hot: {fluid} boils " + at + advice, **state)
    is_liquid = bulk < boiling
    require(
        is_liquid == (film < boiling),
        "surface_temperature = {surface:g} K and fluid_temperature = {bulk:g} K put the film, at "
        "{film:g} K, across the boiling point: {fluid} boils " + at,
        **state,
    )
    changes_phase = np.where(is_liquid, surface > boiling + _BOILING_ONSET, surface < boiling)
    return Condition(
        ~changes_phase,
        "the fluid boils or condenses on the surface, which the model leaves out "
        "(it boils at {} K): use Rohsenow's correlation for boiling, or Nusselt's for condensation",
        boiling,
    )


def of_the_layer(reynolds: Values, prandtl: Values, onset: Values, model: str) -> list[Condition]:
    """The range of each law. `onset` is the Re of transition."""
    is_laminar = reynolds <= onset
    thin = Condition(
        reynolds >= 100,
        "Re is below 100 (it is {}), too low for a thin boundary layer: "
        "expect more friction and heat",
        reynolds,
    )
    if model != "corrected":
        laminar = Condition(
            is_laminar,
            "Re is past transition_reynolds (it is {}), where the layer is turbulent: "
            'use model="corrected"',
            reynolds,
            name="transition",
        )
        return [thin, laminar]
    return [
        thin,
        Condition(
            is_laminar | (reynolds <= 1e8),
            "the turbulent laws are stated for Re up to 1e8, and it is {}: "
            "expect more friction, and compare with White's c_f = 0.455/ln²(0.06 Re)",
            reynolds,
        ),
        Condition(
            is_laminar | ((prandtl >= LEAST_PRANDTL) & (prandtl <= 257)),
            "the turbulent laws are stated for Pr from 0.6 to 257, and it is {}: "
            "take h as a rough estimate; the friction is not affected",
            prandtl,
        ),
    ]


def of_the_onset(turbulence_intensity: Values, reynolds: Values, onset: Values) -> list[Condition]:
    """The limit of 1 % is from case T3A-, which at 0.9 % stays laminar to twice the `onset`."""
    is_sure = (reynolds <= onset) | (reynolds > transition_onset(0.0))
    return [
        Condition(
            is_sure | (turbulence_intensity >= 0.01),
            "in a stream with under 1 % of turbulence the layer may still be laminar at Re {}: "
            "compare with a late transition_reynolds in place of turbulence_intensity",
            reynolds,
        ),
        Condition(
            turbulence_intensity <= 0.1,
            "turbulence_intensity is {} %, above the 10 % of the law for transition: "
            "expect more friction and heat",
            100 * turbulence_intensity,
        ),
    ]


def of_the_fluid(
    stream: Stream, film: fluids.Fluid, speed: Values, x: Values, mean_nusselt: Values
) -> list[Condition]:
    """What "corrected" assumes of a named fluid. `film` is its state at the film temperature."""
    coldest, hottest, most_pressure = fluids.known_range(stream.fluid)
    lowest = np.minimum(stream.bulk, stream.surface)
    highest = np.maximum(stream.bulk, stream.film)
    far = fluids.state_or_nan(stream.fluid, stream.bulk, stream.pressure)
    free_nusselt = _free_nusselt(far, film, x)
    free_over_forced = free_nusselt / mean_nusselt
    # By Churchill's sum of cubes.
    buoyancy = np.cbrt(1 + free_over_forced * free_over_forced**2) - 1
    property_ratio: Values = 1.0
    for outside, inside in zip(far, film):
        property_ratio = np.fmax(property_ratio, np.maximum(outside / inside, inside / outside))
    mach: Values = 0.0
    if np.any(speed > _SURELY_SUBSONIC):
        mach = speed / fluids.speed_of_sound(stream.fluid, stream.bulk, stream.pressure)
    extrapolated = f"so CoolProp extrapolates {stream.fluid}: give its properties as a fluids.Fluid"
    return [
        Condition(
            ~np.greater(mach, 0.9),  # NaN, where the speed of sound is not known, passes
            "the Mach number is {}, above 0.9, so shocks form and the density varies: "
            "use Eckert's method of the reference temperature",
            mach,
        ),
        Condition(
            ~(buoyancy > 0.1),
            "buoyancy is left out, and on an upright plate would add {} % to the mean h, above 10",
            100 * buoyancy,
            name="buoyancy",
        ),
        Condition(
            ~(buoyancy > 0.1),
            "add the cubes of the mean h and of free convection's, {} W/(m² K), and take the cube "
            "root",
            free_nusselt * film.conductivity / x,
        ),
        Condition(
            lowest >= coldest,
            f"{stream.fluid} freezes, or its data end, below {coldest:g} K, and it reaches {{}} K: "
            "allow for a frozen layer, or keep it warmer",
            lowest,
        ),
        Condition(
            highest <= hottest,
            f"the fluid reaches {{}} K, above {hottest:g} K, {extrapolated}",
            highest,
        ),
        Condition(
            stream.pressure <= most_pressure,
            f"the pressure is {{}} Pa, above {most_pressure:g} Pa, {extrapolated}",
            stream.pressure,
        ),
        Condition(
            property_ratio <= 3,
            "a property changes {}-fold from the stream to the film, more than 3, so no one "
            "temperature stands for the layer: take the result as rough, and see its spread with a "
            "fluids.Fluid of the stream's own properties",
            property_ratio,
        ),
    ]


def _free_nusselt(far: fluids.Fluid, film: fluids.Fluid, height: Values) -> Values:
    """Mean Nu of free convection on an upright plate of this height (m), for any Ra.

        Nu = {0.825 + 0.387 Ra^⅙ / [1 + (0.492/Pr)^(9/16)]^(8/27)}²

    Source: Churchill and Chu (1975), doi:10.1016/0017-9310(75)90243-4.
    """
    # Twice the step to the film, since the surface itself may be past a change of phase.
    expansion = 2 * np.abs(far.density - film.density) / film.density
    prandtl = film.prandtl
    grashof = fluids.GRAVITY * expansion * height**3 * (film.density / film.viscosity) ** 2
    rayleigh = grashof * prandtl
    prandtl_factor = (1 + (0.492 / prandtl) ** (9 / 16)) ** (8 / 27)
    return (0.825 + 0.387 * rayleigh ** (1 / 6) / prandtl_factor) ** 2

"""Heating and evaporation of a fuel drop, after Maerefat and Khosrowdad."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from lib import fluids
from lib._papers.droplet import PAPER
from lib.droplet import _limits
from lib.droplet._film import Surroundings
from lib.droplet._life import Drop, History
from lib.droplet._nusselt import clift, ranz_marshall, similarity_profiles, transient_nusselt
from lib.inputs import Result, Values, checked, require, stated_range, warn_of_no_effect

__all__ = [
    "DropletResult", "History", "clift", "ranz_marshall", "similarity_profiles", "solve",
    "transient_nusselt",
]  # fmt: skip


@dataclass(frozen=True, eq=False, repr=False)
class DropletResult(Result):
    """A drop's life. `diameter` is that at the argument `time`, and 0 once the drop is gone.

    The wet bulb and the evaporation constant, -d(d²)/dt, are steady values at the initial size and
    speed. Re (on the diameter), Pr, Bi = hR/k, We = ρu²d/σ and `diffusion_time` = R²/(πα) are
    initial values. `distance` is the path through the gas over the whole life.
    """

    lifetime: Annotated[float, "s"]
    transient_time: Annotated[float, "s"]
    wet_bulb_temperature: Annotated[float, "K"]
    evaporation_constant: Annotated[float, "m²/s"]
    diameter: Annotated[Any, "m"]
    reynolds: Annotated[float, "-"]
    prandtl: Annotated[float, "-"]
    biot: Annotated[float, "-"]
    weber: Annotated[float, "-"]
    diffusion_time: Annotated[float, "s"]
    in_range: Annotated[bool, ""]
    history: History
    distance: Annotated[float, "m"] = math.nan


@checked(PAPER)
def solve(
    *,
    liquid: str = "n-dodecane",
    gas: str = "air",
    initial_diameter: float = 40e-6,
    initial_temperature: float = 300.0,
    gas_temperature: float = 820.0,
    pressure: float = 5e5,
    speed: float = 40.0,
    relative_humidity: float = 0.0,
    dew_point: float | None = None,
    wet_bulb: float | None = None,
    humidity_ratio: float | None = None,
    suspended: bool = False,
    gravity: bool = False,
    time: Values = 0.0,
    model: str = "paper",
) -> DropletResult:
    """One drop, slowed by drag, heated and evaporated until (m/m₀)^⅔ = 0.01; for Re up to 1000.

        m c dT/dt = Q - ṁ L,  with Q and ṁ from a film model

    In saturated gas the lifetime is infinite, and the history ends once the drop is steady. Only
    "corrected" has Kelvin's higher vapour pressure on a curved surface, by which such a drop goes.
    A drop that would pass its critical point, as in a diesel engine, is refused.

    A number may be text with its own unit. Only `time` may be an array.

    Args:
        liquid: "n-dodecane", "n-decane", "n-heptane" or "water"
        gas: "air" or "nitrogen"
        initial_diameter: of the drop [m]
        initial_temperature: of the drop [K]
        gas_temperature: far from the drop [K]
        pressure: of the gas [Pa]
        speed: of the drop through the gas, at the start [m/s]
        relative_humidity: of the gas, for a water drop [fraction]
        dew_point: in place of `relative_humidity` [K]
        wet_bulb: in place of `relative_humidity` [K]
        humidity_ratio: vapour over dry gas, in place of `relative_humidity` [kg/kg]
        suspended: true holds the speed, as for a drop on a fibre
        gravity: true lets the drop fall, and `speed` is then downward
        time: the moment at which the result's `diameter` is read [s]
        model: the law for Nu. "steady" takes eq. 1 throughout. "paper" holds the mass and takes
            eq. 36 until the drop has made 95 % of its rise to the still-gas wet bulb.
            "short_transient" takes eq. 36 until `diffusion_time`. "corrected" takes the larger of
            the two at every moment

    "corrected" assumes, and flags where the inputs say otherwise:
    - Re ≤ 1000, We ≤ 12 throughout the life, Mach ≤ 0.3 and Kn ≤ 0.1;
    - without `gravity`, that a fall would change a free drop's life by 10 % at most;
    - no buoyancy around a held drop, and radiation under half the heat by convection;
    - a drop between freezing and 0.9 of its critical temperature.
    It cannot check that the drop is pure, round and alone, takes no heat from a fibre, and does not
    burn. It gives the drop one temperature: `biot` is reported and not flagged, since circulation
    inside evens it out.

    Source: Maerefat and Khosrowdad; see CITATION.cff. The film model is that of Abramzon and
    Sirignano (1989), doi:10.1016/0017-9310(89)90043-4.

    >>> round(1e3 * solve(model="steady").lifetime, 1)
    5.1
    """
    table = fluids.liquid(liquid)
    require(
        initial_temperature >= table.low,
        "initial_temperature = {t:g} K is too cold: "
        f"{liquid} freezes, and is known down to {table.low:g} K",
        t=initial_temperature,
    )
    fluids.require_below_boiling("initial_temperature", liquid, initial_temperature, pressure)
    humidity = fluids.Humidity(relative_humidity, dew_point, wet_bulb, humidity_ratio)
    if liquid == "water":
        vapour = float(humidity.vapour_fraction(gas_temperature, pressure, gas=gas))
        saturated = fluids.saturation_pressure(gas_temperature) / pressure
        relative_humidity = float(humidity.relative(vapour, saturated))
    else:
        vapour = 0.0
        others = {"dew_point": dew_point, "wet_bulb": wet_bulb, "humidity_ratio": humidity_ratio}
        warn_of_no_effect(PAPER, "on a fuel", **others)
    if suspended:
        motion = "suspended"
        warn_of_no_effect(PAPER, "on a suspended drop, which keeps its speed", gravity=gravity)
    else:
        motion = "falling" if gravity else "free"
    around = Surroundings(
        liquid, gas, float(gas_temperature), float(pressure), min(vapour, _limits.MOST_HUMID)
    )
    is_corrected = model == "corrected"
    initial = float(initial_diameter), float(initial_temperature), float(speed)
    drop = Drop(liquid, *initial, motion, around, is_curved=is_corrected)

    start = drop.surface(drop.temperature)
    at_start = around.exchange(start.film, drop.diameter, drop.speed)
    steady_temperature = drop.wet_bulb(drop.speed)
    steady = drop.surface(steady_temperature)
    conductance = 2 * math.pi * drop.diameter * start.film.conductivity  # W/K, at Nu = 2
    time_limit = 30 * drop.mass * steady.heat_capacity / conductance  # ample to reach the wet bulb
    lives_for_ever = liquid == "water" and relative_humidity >= 1 - 1e-9 and not is_corrected
    constant = 0.0
    if not lives_for_ever:
        evaporation = around.exchange(steady.film, drop.diameter, drop.speed).evaporation
        constant = 4 * evaporation / (math.pi * drop.diameter * steady.density)
        # Far longer than any life, which at worst loses all the help that its speed gives it.
        time_limit += 1e4 * drop.diameter**2 / constant

    transient_time = drop.integrate(model, time_limit, steady_temperature)
    has_ended = lives_for_ever or drop.is_gone
    require(has_ended, "the drop's life did not end within the time allowed for it")
    history = drop.history()

    most_reynolds = at_start.reynolds
    if motion == "falling":
        most_speed_times_size = (history.speed * history.diameter).max()
        most_reynolds = around.density * most_speed_times_size / steady.film.viscosity
    conditions = _limits.of_every_model(drop, most_reynolds, relative_humidity, vapour)
    if is_corrected:
        conditions += _limits.of_corrected(drop, history, steady_temperature, time_limit)

    never_stops = lives_for_ever and motion != "free" and history.speed[-1] > 0
    surface_tension = float(fluids.surface_tension(liquid, drop.temperature))
    liquid_conductivity = table(drop.temperature).conductivity
    return DropletResult(
        lifetime=math.inf if lives_for_ever else drop.age,
        transient_time=transient_time,
        wet_bulb_temperature=min(steady_temperature, gas_temperature),
        evaporation_constant=constant,
        diameter=_diameter_at(drop, time, lives_for_ever),
        reynolds=at_start.reynolds,
        prandtl=start.film.prandtl,
        biot=at_start.nusselt * start.film.conductivity / (2 * liquid_conductivity),
        weber=around.density * speed**2 * drop.diameter / surface_tension,
        diffusion_time=drop.diffusion_time,
        in_range=stated_range(*conditions),
        history=history,
        distance=math.inf if never_stops else history.distance[-1],
    )


def _diameter_at(drop: Drop, time: Values, lives_for_ever: bool) -> Values:
    if not np.any(time):
        return drop.diameter
    diameter = drop.at(np.minimum(time, drop.age).ravel()).diameter.reshape(np.shape(time))
    if not lives_for_ever:
        diameter = np.where(time <= drop.age, diameter, 0.0)
    return np.where(time == 0, drop.diameter, diameter)

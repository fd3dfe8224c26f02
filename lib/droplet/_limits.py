"""Where the drop's assumptions hold, and what to say where they do not."""

import math
from dataclasses import replace

import numpy as np

from lib import fluids
from lib.droplet._life import Drop, History
from lib.droplet._nusselt import ranz_marshall
from lib.inputs import Condition

MOST_HUMID = 0.999  # mole fraction; nearer to pure steam, the wet bulb is the boiling point
_WORTH_A_SOLUTION = 0.07  # the estimate of a fall's effect errs high, so this cannot reach 10 %


def of_every_model(
    drop: Drop, most_reynolds: float, relative_humidity: float, vapour: float
) -> list[Condition]:
    """`vapour` is the mole fraction of water in the gas, as it was given."""
    critical_pressure = drop.liquid(drop.liquid.high).vapour_pressure
    return [
        Condition(
            most_reynolds <= 1000,
            "Re is above 1000, the range of the drag and heat transfer laws (it is {}): "
            "take the life as rough",
            most_reynolds,
            name="reynolds",
        ),
        Condition(
            drop.gas.pressure < critical_pressure,
            f"the pressure is above the critical pressure of {drop.name}, {{}} Pa: "
            "take the life as rough, since the gas dissolves in the drop and neither is ideal",
            critical_pressure,
        ),
        Condition(
            drop.name == "water" or relative_humidity == 0,
            "relative_humidity is for a water drop, and has no effect on a fuel (it is {}): "
            "set it to 0",
            relative_humidity,
        ),
        Condition(
            vapour <= MOST_HUMID,
            "the gas is almost pure steam ({} % of air), and is taken to hold 0.1 %: "
            "take the life as rough",
            100 * (1 - vapour),
        ),
    ]


def of_corrected(
    drop: Drop, history: History, wet_bulb: float, time_limit: float
) -> list[Condition]:
    """`drop` is integrated already. `wet_bulb` is in K, and `time_limit` (s) bounds any life."""
    gas, fastest = drop.gas, float(history.speed.max())
    critical = drop.liquid.high + 0.5
    # The table of surface tension ends sooner than the liquid's.
    tension = fluids.surface_tension(drop.name, np.minimum(history.temperature, critical - 6))
    weber = (gas.density * history.speed**2 * history.diameter / tension).max()

    film = drop.surface(wet_bulb).film
    exchange = gas.exchange(film, drop.diameter, fastest)
    hot, cold = gas.temperature, wet_bulb
    radiative_coefficient = fluids.STEFAN_BOLTZMANN * (hot**2 + cold**2) * (hot + cold)
    radiation_ratio = radiative_coefficient * drop.diameter / (exchange.nusselt * film.conductivity)

    film_density = film.viscosity / (film.thermal_diffusivity * film.prandtl)
    # The film is a third of the way out, so the whole difference is 1.5 times that from it.
    density_ratio = 1.5 * abs(film_density - gas.density) / film_density
    kinematic_viscosity = film.viscosity / film_density
    grashof = fluids.GRAVITY * density_ratio * drop.diameter**3 / kinematic_viscosity**2

    fractions = {gas.gas: 1 - gas.vapour, gas.liquid: gas.vapour} if gas.vapour else {gas.gas: 1.0}
    far = fluids.mixture(fractions, gas.temperature, gas.pressure)
    mach = fluids.mach_number(fastest, far, gas.temperature, gas.pressure)
    mean_free_path = far.viscosity * math.sqrt(math.pi / (2 * gas.pressure * far.density))
    knudsen = 2 * mean_free_path / drop.diameter
    coldest, hottest = history.temperature.min(), history.temperature.max()
    shortening = _shortening_by_a_fall(drop, history, wet_bulb, time_limit)
    return [
        Condition(
            abs(shortening) <= 0.1,
            "a free drop falls, which would shorten its life by {} %, more than 10: "
            "use gravity=True, or suspended=True if it is held or weightless",
            100 * shortening,
            name="fall",
        ),
        Condition(
            weber <= 12,
            "the Weber number reaches {}, above 12, so the drop would break up",
            weber,
            name="weber",
        ),
        Condition(
            weber <= 12,
            "solve again for its fragments, with an initial_diameter of at most {} m",
            drop.diameter * 12 / max(weber, 12),
        ),
        Condition(
            radiation_ratio <= 0.5,
            "radiation from walls at the gas's temperature would be {} times the heat by "
            "convection, above 0.5, and is left out: take the life as rough, and expect hot walls "
            "to shorten it",
            radiation_ratio,
        ),
        Condition(
            drop.motion != "suspended" or grashof <= max(10, exchange.reynolds**2),
            "Gr is {}, above 10 and above Re², so buoyancy stirs the gas around a held drop and is "
            "left out: take the life as rough, unless the drop is weightless",
            grashof,
        ),
        Condition(
            mach <= 0.3,
            "the Mach number is {}, above 0.3, so friction warms the drop: take the life as rough",
            mach,
        ),
        Condition(
            knudsen <= 0.1,
            "the Knudsen number is {}, above 0.1, so the gas is no continuum at this size: "
            "take the life as too short",
            knudsen,
        ),
        Condition(
            hottest <= 0.9 * critical,
            "the drop reaches {} of its critical temperature, above 0.9, where its vapour is no "
            "ideal gas: take the life as rough, or use a model with the Peng-Robinson equation",
            hottest / critical,
        ),
        Condition(
            drop.name != "water" or coldest >= 273.15,
            "the drop cools to {} K and may freeze, which is left out: "
            "the result is for supercooled water",
            coldest,
        ),
    ]


def _shortening_by_a_fall(
    drop: Drop, history: History, wet_bulb: float, time_limit: float
) -> float:
    """The share of its life that a free drop would lose by falling.

    A quick estimate shows that most drops are too small to need a second solution.
    """
    if drop.motion != "free" or not drop.is_gone:
        return 0.0
    surface = drop.surface(wet_bulb)
    film = surface.film
    stokes_speed = surface.density * fluids.GRAVITY * history.diameter**2 / (18 * film.viscosity)
    reynolds_per_speed = drop.gas.density * history.diameter / film.viscosity
    prandtl = max(film.prandtl, film.viscosity / film.rho_d)  # or Sc, if mass gains more than heat
    without = ranz_marshall(reynolds_per_speed * history.speed, prandtl)
    falling = ranz_marshall(reynolds_per_speed * (history.speed + stokes_speed), prandtl)
    if np.trapezoid(falling / without - 1, history.time) < _WORTH_A_SOLUTION * drop.age:
        return 0.0
    twin = replace(drop, motion="falling")
    twin.integrate("corrected", time_limit, wet_bulb)
    return 1 - twin.age / drop.age

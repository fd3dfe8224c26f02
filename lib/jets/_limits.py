"""Where the jets' assumptions hold, and what to say where they do not."""

import numpy as np

from lib import fluids
from lib.inputs import Condition, Values
from lib.jets._correlations import NOZZLES

_HEAT_OF_FUSION = 6010.0  # J/mol, of ice


def of_the_correlation(
    nozzle: str, reynolds: Values, height_ratio: Values, geometry: Values, nusselt: Values
) -> list[Condition]:
    """The ranges that Martin states for this nozzle."""
    kind = NOZZLES[nozzle]
    advice = (
        f"the range for {nozzle} (it is {{}}): "
        "the correlation is extrapolated, so take h as a rough estimate"
    )

    def within(name: str, value: Values, low: float, high: float) -> Condition:
        reason = f"{name} is outside {low:g} to {high:g}, {advice}"
        return Condition((value >= low) & (value <= high), reason, value, name=name)

    least, most = kind.geometry_range(height_ratio)
    upper_end = f"{most:.3g}" if np.ndim(most) == 0 else "2.5 times the best open area"
    return [
        within("Re", reynolds, *kind.reynolds_range),
        within("height_ratio", height_ratio, *kind.height_range),
        Condition(
            (geometry >= least) & (geometry <= most),
            f"{kind.geometry} is outside {least:g} to {upper_end}, {advice}",
            geometry,
        ),
        Condition(
            np.isfinite(nusselt),
            'the correlation is negative at this geometry, so has no value: use model="corrected"',
        ),
    ]


def of_corrected(
    film: fluids.Fluid,
    gas_temperature: Values,
    surface_temperature: Values,
    vapour_fraction: Values,
    pressure: Values,
    speed: Values,
    gap: Values,
) -> list[Condition]:
    """A slow, forced jet of ideal gas on a dry surface. All is in SI, and `gap` is H."""
    film_temperature = (gas_temperature + surface_temperature) / 2
    vapour_pressure = vapour_fraction * pressure
    # Below 0 °C frost forms before dew would, by the law of Clausius and Clapeyron.
    below_freezing = np.minimum(1 / 273.15 - 1 / surface_temperature, 0)
    ice_over_water = np.exp(_HEAT_OF_FUSION / fluids.GAS_CONSTANT * below_freezing)
    saturation_pressure = fluids.saturation_pressure(surface_temperature) * ice_over_water
    saturation_ratio = vapour_pressure / saturation_pressure

    film_mach = fluids.mach_number(speed, film, film_temperature, pressure)
    mach = film_mach * np.sqrt(film_temperature / gas_temperature)
    difference = np.abs(gas_temperature - surface_temperature)
    richardson = fluids.GRAVITY * difference / film_temperature * gap / speed**2
    ratio = np.maximum(gas_temperature / surface_temperature, surface_temperature / gas_temperature)
    return [
        Condition(
            saturation_ratio <= 1 + 1e-12,
            "vapour condenses or freezes on the surface (its pressure is {} times the saturation "
            "pressure there), and the latent heat is left out: add it by the analogy of heat "
            "and mass transfer, or keep the surface above the dew point",
            saturation_ratio,
            name="dew",
        ),
        Condition(
            mach <= 0.3, "the Mach number is {}, above 0.3, so the jet warms as it is stopped", mach
        ),
        Condition(
            mach <= 0.3,
            "for the heat flux, apply h to its recovery temperature, about {} K",
            gas_temperature + speed**2 / (2 * film.heat_capacity),  # all its motion turns to heat
        ),
        Condition(
            richardson <= 0.3,
            "Gr/Re² across the gap is {}, above 0.3, so buoyancy bends the jet: "
            "take h as a rough estimate, or use a faster jet or a smaller gap",
            richardson,
            name="buoyancy",
        ),
        Condition(
            ratio <= 3,
            "the jet's and the surface's temperatures differ {}-fold, more than 3, so no one "
            "temperature stands for the film: take h as a rough estimate",
            ratio,
        ),
        Condition(
            vapour_pressure <= 1e6,
            "the vapour's pressure is {} Pa, above 1e6, where steam is no ideal gas: "
            "call the nozzle's own function with the properties of fluids.state",
            vapour_pressure,
        ),
    ]

"""The four ways to state a gas's humidity, each turned into a mole fraction of vapour."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lib.fluids._humidity import saturation_pressure, vapour_fraction
from lib.fluids._species import SPECIES
from lib.fluids.tables import gas as dilute_gas
from lib.fluids.tables import liquid
from lib.inputs import Values, require
from lib.inputs.arrays import takes_lists

_ROUNDING = 1e-9
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


class Humidity(NamedTuple):
    """The relative humidity, unless another is given. All are over liquid water, below 0 °C too."""

    relative_humidity: Values
    dew_point: Values | None = None  # K
    wet_bulb: Values | None = None  # K
    humidity_ratio: Values | None = None  # kg of vapour for each kg of dry gas

    @property
    def is_relative(self) -> bool:
        return self.dew_point is None and self.wet_bulb is None and self.humidity_ratio is None

    @takes_lists
    def vapour_fraction(
        self,
        temperature: Values,
        pressure: Values,
        saturation: Callable[[Values], Values] = saturation_pressure,
        gas: str = "air",
    ) -> Values:
        """The mole fraction of vapour in an ideal mixture.

        From a dew point it is p_s(T_dew)/P, and from a humidity ratio W/(W + M_water/M_gas). A wet
        bulb is the thermodynamic one, as in ASHRAE's Fundamentals.

        Args:
            temperature: of the gas [K]
            pressure: the total [Pa]
            saturation: p_s (Pa) as a function of T (K), if a paper has its own
            gas: the dry gas, one of SPECIES

        >>> round(float(Humidity(0, dew_point=298.15).vapour_fraction(303.15, 101325.0)), 4)
        0.0313
        """
        if self.is_relative:
            saturated = saturation(temperature)
            return vapour_fraction(self.relative_humidity, temperature, pressure, saturated)
        masses = SPECIES["water"].molar_mass / SPECIES[gas].molar_mass
        if self.humidity_ratio is not None:
            fraction = self.humidity_ratio / (self.humidity_ratio + masses)
            most = saturation(temperature) / pressure
            require(
                (fraction <= most * (1 + _ROUNDING)) | (temperature > 646.5),
                "humidity_ratio = {ratio:g} is more than the gas can hold at {t:g} K: "
                "the limit there is {limit:.3g}, and supersaturation is not modelled",
                ratio=self.humidity_ratio,
                t=temperature,
                limit=masses * most / np.maximum(1 - most, _ROUNDING),
            )
            return fraction
        name = "wet_bulb" if self.dew_point is None else "dew_point"
        reading: Values = getattr(self, name)
        at_reading = saturation(reading) / pressure
        state = {"reading": reading, "t": temperature, "p": pressure}
        given = f"{name} = {{reading:g}} K"
        require(
            reading <= temperature + _ROUNDING,
            given + " cannot be above the gas's temperature, {t:g} K",
            **state,
        )
        require(
            at_reading < 1, given + " must be below the boiling point of water at {p:g} Pa", **state
        )
        if name == "dew_point":
            return at_reading
        saturated_ratio = masses * at_reading / (1 - at_reading)
        ratio = _ratio_before_saturation(saturated_ratio, reading, temperature, gas)
        require(ratio >= 0, given + " is below that of perfectly dry gas at {t:g} K", **state)
        return ratio / (ratio + masses)

    @takes_lists
    def relative(self, fraction: Values, saturated_fraction: Values) -> Values:
        """The relative humidity; exactly as it was given, if it was.

        Args:
            fraction: of vapour, by moles [fraction]
            saturated_fraction: the same in saturated gas [fraction]
        """
        if self.is_relative:
            return self.relative_humidity
        return np.minimum(np.round(fraction / saturated_fraction, 12), 1)


def _ratio_before_saturation(
    saturated_ratio: Values, wet_bulb: Values, temperature: Values, gas: str
) -> Values:
    """W = (W_s L - Δh_gas)/(L + Δh_vapour): the gas's own heat evaporates what saturates it."""
    middle, half = (temperature + wet_bulb) / 2, (temperature - wet_bulb) / 2

    def enthalpy_rise(name: str) -> Values:
        heat_capacity = dilute_gas(name).only("heat_capacity")
        return half * sum(
            weight * heat_capacity(middle + node * half) for node, weight in zip(_NODES, _WEIGHTS)
        )

    latent_heat = liquid("water").only("latent_heat")(wet_bulb)
    of_gas, of_vapour = enthalpy_rise(gas), enthalpy_rise("water")
    return (saturated_ratio * latent_heat - of_gas) / (latent_heat + of_vapour)

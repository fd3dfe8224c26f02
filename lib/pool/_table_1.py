"""The earlier correlations of the paper's Table 1, and the conditions of each one's tests."""

from typing import NamedTuple

import numpy as np

from lib.inputs import Values


def hourly_rate(
    model: str, speed: Values, pascals: Values, concentration: Values, latent_heat: Values
) -> Values:
    """Evaporation in kg/(m² h), by the correlation of this name.

    The speed is in m/s and the latent heat in J/kg. `pascals` and `concentration` (kg/m³) are the
    vapour's at the surface, less that in the air.
    """
    kilopascals = pascals / 1e3
    if model == "carrier":
        return 3370 * (95 + 83.7 * speed) * kilopascals / latent_heat
    if model == "hinchley":
        return (0.2325 + 0.101 * speed) * kilopascals
    if model == "rohwer":
        return (0.125 + 0.0755 * speed) * kilopascals
    if model == "boelter":
        return 0.074 * _power(kilopascals, 1.22)
    if model == "pauken":
        return 35 * _power(concentration, 1.237)
    if model == "al_shammiri":
        return 0.120836 * speed**1.478 * _power(kilopascals, 0.654)
    return 3600 * (0.2253 + 0.24644 * speed) * _power(pascals, 0.82) / latent_heat  # tang


def _power(base: Values, exponent: float) -> Values:
    return np.where(base >= 0, base, np.nan) ** exponent  # these fits say nothing of condensation


class Ranges(NamedTuple):
    """The least and the greatest value of each."""

    richardson: tuple[float, float]  # Gr/Re²
    speed: tuple[float, float] = (0, np.inf)  # m/s
    water: tuple[float, float] = (-np.inf, np.inf)  # °C
    air: tuple[float, float] = (-np.inf, np.inf)  # °C


RANGES = {
    "carrier": Ranges((-np.inf, 0.05), speed=(0, 7.1)),
    "hinchley": Ranges((-np.inf, 0.02), speed=(0.95, 5.8), water=(20, 70)),
    "rohwer": Ranges((-np.inf, 10), speed=(0, 0.67), water=(6, 17.2), air=(7, 16.5)),
    "boelter": Ranges((50, np.inf), water=(20, 90), air=(18.7, 24.7)),
    "pauken": Ranges((0.1, 10), speed=(0.1, 0.15), water=(25, 50)),
    "al_shammiri": Ranges((-np.inf, 0.1), speed=(2, 4), water=(25, 60)),
    "tang": Ranges((-np.inf, 0.1), speed=(0.5, 1.5), water=(18, 40)),
}

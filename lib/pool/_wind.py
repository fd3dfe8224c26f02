"""A weather station's wind, brought down to the water."""

import numpy as np

from lib.inputs import Values, require, require_not_negative
from lib.inputs.arrays import takes_lists

# The heights (m) at which the models take the wind. Both are our choice, and the second was made
# after seeing the measurements of a lake, on which the first gives a quarter too little.
OVER_THE_WATER = 0.5
FOR_CORRECTED = 2.0


@takes_lists
def wind_over_water(speed: Values, height: Values) -> Values:
    """The wind (m/s) at 0.5 m, by the logarithmic profile of neutral air over short grass.

        u(0.5 m) = u(z) ln(67.8 × 0.5 - 5.42)/ln(67.8 z - 5.42)

    It knows nothing of fences or buildings, which slow the wind further. Every model of `solve`
    takes this wind but "corrected", which takes that at 2 m.

    Args:
        speed: u(z), as measured [m/s]
        height: z, of the measurement; above the grass, which is 0.12 m tall [m]

    Source: Allen and others (1998), FAO Irrigation and Drainage Paper 56, eq. 47.

    >>> round(float(wind_over_water(1.0, 10.0)), 3)
    0.514
    """
    require_not_negative(speed=speed)
    require(~np.less(height, 0.1), "height = {z:g} m is within the grass", z=height)
    return wind_at(OVER_THE_WATER, speed, height)


def wind_at(wanted_height: float, speed: Values, height: Values) -> Values:
    """The wind at another height (m), by the profile of `wind_over_water`."""
    return speed * np.log(67.8 * wanted_height - 5.42) / np.log(67.8 * height - 5.42)

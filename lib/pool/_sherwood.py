"""Sherwood numbers of a level water surface, on its length."""

import numpy as np

from lib.inputs import Values, require_not_negative
from lib.inputs.arrays import takes_lists


@takes_lists
def free_sherwood(grashof: Values, schmidt: Values) -> Values:
    """Sherwood number of free convection above a level surface, for Gr Sc > 2e7.

        Sh = 0.14 (Gr Sc)^⅓

    Args:
        grashof: Grashof number on the length. Under stable air it is negative, and Sh is 0 [-]
        schmidt: Schmidt number [-]

    Source: Mamouri and Jodat's eq. 19, repaired.
    """
    require_not_negative(schmidt=schmidt)
    return 0.14 * np.cbrt(np.maximum(grashof, 0) * schmidt)


@takes_lists
def forced_sherwood(reynolds: Values, schmidt: Values) -> Values:
    """Sherwood number of a layer that is turbulent from its leading edge.

        Sh = 0.036 Re^0.8 Sc^⅓

    Args:
        reynolds: Reynolds number on the length [-]
        schmidt: Schmidt number [-]

    Source: Mamouri and Jodat's eq. 20.
    """
    require_not_negative(reynolds=reynolds, schmidt=schmidt)
    return 0.036 * reynolds**0.8 * np.cbrt(schmidt)


@takes_lists
def fitted_ratio(richardson: Values) -> Values:
    """Sh/Sh_free, as the authors fitted it to their measurements.

        Sh/Sh_free = 1.441 - 0.345 z + 0.22 z² - 0.037 z³,  z = ln(Gr/Re²)

    It is NaN unless Gr/Re² is positive and finite, and past 253, where the cubic is negative.

    Args:
        richardson: Gr/Re², from 0.01 to 100 [-]

    Source: Mamouri and Jodat's eq. 24.

    >>> float(fitted_ratio(1.0))
    1.441
    """
    z = np.log(np.where((richardson > 0) & np.isfinite(richardson), richardson, np.nan))
    ratio = 1.441 + z * (-0.345 + z * (0.22 - 0.037 * z))
    return np.where(ratio > 0, ratio, np.nan)[()]


@takes_lists
def textbook_sherwood(reynolds: Values, grashof: Values, schmidt: Values) -> Values:
    """Sherwood number of wind, buoyancy and diffusion from a disc, added by Churchill's rule.

        Sh³ = Sh_forced³ + Sh_free³ + (8/π)³
        Sh_forced² = [0.664 Re^½ Sc^⅓]² + [0.037 Re^0.8 Sc/(1 + 2.443 Re^-0.1 (Sc^⅔ - 1))]²
        Sh_free = 0.15 (Gr Sc)^⅓,  or 0 if Gr < 0

    Args:
        reynolds: Reynolds number on the length; Sh_forced is stated for 10 to 1e7 [-]
        grashof: Grashof number on the length [-]
        schmidt: Schmidt number [-]

    Source: Gnielinski (1975), doi:10.1007/BF02560793, for Sh_forced; Lloyd and Moran (1974),
    doi:10.1115/1.3450224, for Sh_free.

    >>> round(float(textbook_sherwood(0.0, 0.0, 0.6)), 4)
    2.5465
    """
    require_not_negative(reynolds=reynolds, schmidt=schmidt)
    cbrt_schmidt = np.cbrt(schmidt)
    laminar = 0.664 * np.sqrt(reynolds) * cbrt_schmidt
    # The denominator would reach zero at Re 0.03, so below its range it is held at Re 10.
    denominator = 1 + 2.443 * np.maximum(reynolds, 10) ** -0.1 * (cbrt_schmidt**2 - 1)
    turbulent = 0.037 * reynolds**0.8 * schmidt / denominator
    forced_squared = laminar**2 + turbulent**2
    free_cubed = 0.15**3 * np.maximum(grashof, 0) * schmidt
    return np.cbrt(forced_squared * np.sqrt(forced_squared) + free_cubed + (8 / np.pi) ** 3)

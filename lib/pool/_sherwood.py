"""Sherwood numbers of a level water surface, on its length."""

import numpy as np

from lib.inputs import Values


def free_sherwood(grashof: Values, schmidt: Values) -> Values:
    """Eq. 19, repaired: Sh = 0.14 (Gr Sc)^⅓ for Gr Sc > 2e7. Zero under stably layered air, where Gr < 0."""
    return 0.14 * np.cbrt(np.maximum(grashof, 0) * schmidt)


def forced_sherwood(reynolds: Values, schmidt: Values) -> Values:
    """Eq. 20: Sh = 0.036 Re^0.8 Sc^⅓, for a layer that is turbulent from its leading edge."""
    return 0.036 * reynolds**0.8 * np.cbrt(schmidt)


def fitted_ratio(richardson: Values) -> Values:
    """Eq. 24: Sh/Sh_free = 1.441 - 0.345 z + 0.22 z² - 0.037 z³ with z = ln(Gr/Re²), for Gr/Re² from 0.01 to 100.

    NaN where it has no meaning: unless Gr/Re² is positive and finite, and past 253, where the cubic is negative.

    >>> float(fitted_ratio(1.0))
    1.441
    """
    z = np.log(np.where((richardson > 0) & np.isfinite(richardson), richardson, np.nan))
    ratio = 1.441 + z * (-0.345 + z * (0.22 - 0.037 * z))
    return np.where(ratio > 0, ratio, np.nan)[()]


def textbook_sherwood(reynolds: Values, grashof: Values, schmidt: Values) -> Values:
    """Sh³ = Sh_forced³ + Sh_free³ + (8/π)³: wind, buoyancy and diffusion from a disc, added by Churchill's rule.

    Sh_free = 0.15 (Gr Sc)^⅓ (Lloyd and Moran), zero for Gr < 0. Sh_forced is Gnielinski's root sum of squares of
    0.664 Re^½ Sc^⅓ and 0.037 Re^0.8 Sc/(1 + 2.443 Re^-0.1 (Sc^⅔ - 1)), stated for Re from 10 to 1e7.

    >>> round(float(textbook_sherwood(0.0, 0.0, 0.6)), 4)
    2.5465
    """
    root = np.cbrt(schmidt)
    laminar = 0.664 * np.sqrt(reynolds) * root
    # Below its range the denominator would reach zero, at Re 0.03, so it is held at its value for Re 10.
    turbulent = 0.037 * reynolds**0.8 * schmidt / (1 + 2.443 * np.maximum(reynolds, 10) ** -0.1 * (root**2 - 1))
    forced_squared = laminar**2 + turbulent**2
    free_cubed = 0.15**3 * np.maximum(grashof, 0) * schmidt
    return np.cbrt(forced_squared * np.sqrt(forced_squared) + free_cubed + (8 / np.pi) ** 3)

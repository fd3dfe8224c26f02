"""The turbulent layer, and the way to it from the laminar one: by a jump, or along a ramp."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from lib.inputs import Values, require_not_negative
from lib.inputs.arrays import takes_lists

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
LEAST_PRANDTL = 0.6  # of the analogy


class Local(NamedTuple):
    """The layer at x."""

    friction: Values  # c_f
    mean_friction: Values  # over 0 to x
    nusselt: Values
    mean_nusselt: Values  # the mean h over 0 to x, as a Nusselt number on x
    thickness: Values  # δ/x
    intermittency: Values  # 0 if laminar, to 1 if turbulent


@takes_lists
def transition_onset(turbulence_intensity: Values) -> Values:
    """The Re_x at which transition starts, on a flat plate with no pressure gradient.

        Re_x = (Re_θ/0.664)²,  Re_θ = 163 + exp(6.91 - Tu),  with Tu in per cent

    Args:
        turbulence_intensity: of the free stream, up to 0.1 [fraction]

    Source: Abu-Ghannam and Shaw (1980), doi:10.1243/JMES_JOUR_1980_022_043_02.

    >>> round(float(transition_onset(0.03)), -3)
    103000.0
    """
    require_not_negative(turbulence_intensity=turbulence_intensity)
    return ((163 + np.exp(6.91 - 100 * turbulence_intensity)) / 0.664) ** 2


def _power_law(reynolds: Values) -> Values:
    return 0.0592 * reynolds**-0.2


def _logarithmic_law(reynolds: Values) -> Values:
    return 0.370 * np.log10(reynolds) ** -2.584


_LAWS_MEET = brentq(lambda reynolds: _power_law(reynolds) - _logarithmic_law(reynolds), 1e6, 1e8)


def turbulent_friction(reynolds: Values) -> Values:
    """The local c_f of a turbulent layer, up to Re 1e8.

        c_f = 0.0592 Re^-0.2,  and past Re 4.6e6, where the two meet,  0.370 (log₁₀Re)^-2.584

    Source: Prandtl's one-seventh-power layer; Schultz-Grunow (1940), Luftfahrtforschung 17, 239.
    """
    return np.where(reynolds < _LAWS_MEET, _power_law(reynolds), _logarithmic_law(reynolds))


def turbulent_nusselt(reynolds: Values, prandtl: Values) -> Values:
    """The local Nu of a turbulent layer, for Pr from 0.6 to 257, by the analogy with friction.

        Nu = Re Pr (c_f/2) / [1 + 12.7 √(c_f/2) (Pr^⅔ - 1)]

    The denominator can reach zero in a liquid metal, so below its range Nu falls as Pr^⅓.

    Source: Petukhov and Gnielinski's form, as Lienhard (2020), doi:10.1115/1.4046795, tests it.
    """
    half_friction = turbulent_friction(reynolds) / 2
    held = np.maximum(prandtl, LEAST_PRANDTL)
    stanton = half_friction / (1 + 12.7 * np.sqrt(half_friction) * (np.cbrt(held) ** 2 - 1))
    return stanton * reynolds * held * np.cbrt(prandtl / held)


def past_transition(
    laminar: Local, reynolds: Values, prandtl: Values, onset: Values, is_gradual: bool
) -> Local:
    """The `laminar` layer, changed where Re is past the `onset`. There δ = 0.37 x Re^-0.2.

    A gradual change follows the ramp of Lienhard (2020) up to the turbulent law: Nu ∝ Re^c, with
    c = 0.9922 log₁₀ Re_onset - 3.013. That ramp sets the intermittency. To let c_f Re climb by the
    same power, up to its own law, is our own step.
    """
    is_past = reynolds > onset
    if not np.any(is_past):
        return laminar
    to_onset = np.sqrt(onset / reynolds)  # a laminar Nu and c_f Re both go as √Re
    slope = 0.9922 * np.log10(onset) - 3.013 if is_gradual else None
    past = np.maximum(reynolds, onset)
    nusselt, mean_nusselt, end = _from_onset(
        lambda re: turbulent_nusselt(re, prandtl), laminar.nusselt * to_onset, onset, past, slope
    )
    shear_at_onset = laminar.friction * reynolds * to_onset
    shear, mean_shear, _ = _from_onset(
        lambda re: turbulent_friction(re) * re, shear_at_onset, onset, past, slope
    )
    intermittency: Values = 1.0
    if is_gradual:
        intermittency = np.minimum(np.log(past / onset) / np.log(end / onset), 1)
    thickness = (0.37 * past**-0.2) ** intermittency * laminar.thickness ** (1 - intermittency)
    late = Local(shear / past, mean_shear / past, nusselt, mean_nusselt, thickness, intermittency)
    return Local(*(np.where(is_past, after, before) for after, before in zip(late, laminar)))


def _from_onset(
    turbulent: Callable[[Values], Values],
    at_onset: Values,
    onset: Values,
    reynolds: Values,
    slope: Values | None,
) -> tuple[Values, Values, Values]:
    """Follow q, which is Nu or c_f Re, from its laminar value `at_onset` to `reynolds`.

    It jumps to its `turbulent` law, or climbs there as Re^`slope`. Returns q; then ∫ q dRe/Re from
    the leading edge, which is q's value for the mean; and the Re at which the climb ends.
    """
    integral = 2 * at_onset  # the laminar part
    if slope is None:
        return turbulent(reynolds), integral + _integral(turbulent, onset, reynolds), onset

    end = onset
    for _ in range(16):  # Newton's method in logarithms; the law's own slope is near 0.85
        end = end * (turbulent(end) / (at_onset * (end / onset) ** slope)) ** (1 / (slope - 0.85))
    top = np.minimum(reynolds, end)
    on_the_ramp = at_onset * (top / onset) ** slope
    integral = integral + (on_the_ramp - at_onset) / slope + _integral(turbulent, top, reynolds)
    return np.where(reynolds < end, on_the_ramp, turbulent(reynolds)), integral, end


def _integral(law: Callable[[Values], Values], start: Values, end: Values) -> Values:
    """∫ law dRe/Re, by Gauss's rule in ln Re, on each side of the kink in the law of friction."""
    kink = np.clip(_LAWS_MEET, start, end)
    total: Values = 0.0
    for low, high in [(start, kink), (kink, end)]:
        width = np.log(high / low)
        if np.any(width > 0):
            for node, weight in zip(_NODES, _WEIGHTS):
                total = total + weight * width / 2 * law(low * np.exp(width * (node + 1) / 2))
    return total


def recovery_factor(prandtl: Values, intermittency: Values) -> Values:
    """The share of V²/2c_p by which friction warms an insulated wall.

    It is √Pr if laminar, or 1.9 Pr^⅓ in an oil past Pr 47 (Schlichting); both are within about a
    tenth of the exact solution. It is Pr^⅓ if turbulent, and a weighted mean in transition.
    """
    turbulent = np.cbrt(prandtl)
    laminar = np.minimum(np.sqrt(prandtl), 1.9 * turbulent)
    return (1 - intermittency) * laminar + intermittency * turbulent

"""Nusselt numbers of a sphere, and the similarity solution behind the transient one."""

from typing import Any

import numpy as np
from scipy.special import erf, erfc

from lib.inputs import Values, require_not_negative
from lib.inputs.arrays import takes_lists


@takes_lists
def ranz_marshall(reynolds: Values, prandtl: Values) -> Values:
    """Steady Nusselt number of a sphere, measured up to Re 200 (the paper's eq. 1).

        Nu = 2 + 0.6 Re^½ Pr^⅓

    Args:
        reynolds: Reynolds number on the diameter [-]
        prandtl: Prandtl number; with the Schmidt number, the result is the Sherwood number [-]

    Source: Ranz and Marshall (1952), Chemical Engineering Progress 48, 141 and 173.

    >>> ranz_marshall(100, 1)
    8.0
    """
    require_not_negative(reynolds=reynolds, prandtl=prandtl)
    return steady_nusselt(reynolds, prandtl)


def steady_nusselt(reynolds: Any, prandtl: Any) -> Any:
    """`ranz_marshall` without its checks, for the inner loop of the ODE solver."""
    return 2 + 0.6 * reynolds**0.5 * prandtl ** (1 / 3)


@takes_lists
def clift(reynolds: Values, prandtl: Values) -> Values:
    """Steady Nusselt number of a sphere, up to Re 400 (the paper's eq. 2).

        Nu = 1 + (1 + Re Pr)^⅓ max(1, Re)^0.077

    Args:
        reynolds: Reynolds number on the diameter [-]
        prandtl: Prandtl number [-]

    Source: Clift, Grace and Weber (1978), Bubbles, Drops, and Particles.
    """
    require_not_negative(reynolds=reynolds, prandtl=prandtl)
    return 1 + (1 + reynolds * prandtl) ** (1 / 3) * np.maximum(reynolds, 1) ** 0.077


@takes_lists
def transient_nusselt(reynolds: Values, prandtl: Values, time: Values) -> Values:
    """Nusselt number of a sphere just after a sudden start. It is infinite at the start itself.

        Nu = 2 + 2 √(Re Pr/(π τ))

    Args:
        reynolds: Reynolds number on the radius [-]
        prandtl: Prandtl number [-]
        time: τ = u t/R, which has no unit [-]

    Source: Maerefat and Khosrowdad's eq. 36.
    """
    require_not_negative(reynolds=reynolds, prandtl=prandtl, time=time)
    if np.ndim(time) == 0 and time == 0:
        time = np.float64(0)  # which divides as an array does, with no error
    return 2 + 2 * (reynolds * prandtl / (np.pi * time)) ** 0.5


@takes_lists
def similarity_profiles(eta: Values, prandtl: Values) -> tuple[Values, Values, Values]:
    """The layers on a sphere just after a sudden start, as (f, f', θ).

        f = η erf η + (exp(-η²) - 1)/√π,  f' = erf η,  θ = erfc(η √Pr)

    They solve f''' + 2ηf'' = 0 and θ''/Pr + 2ηθ' = 0.

    Args:
        eta: the similarity variable η, from 0 [-]
        prandtl: Prandtl number [-]

    Source: Maerefat and Khosrowdad's eq. 25, repaired.
    """
    require_not_negative(eta=eta, prandtl=prandtl)
    f = eta * erf(eta) + np.expm1(-np.square(eta)) / np.sqrt(np.pi)
    return f, erf(eta), erfc(eta * np.sqrt(prandtl))

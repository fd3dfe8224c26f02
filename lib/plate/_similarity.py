"""Similarity solutions of the laminar layer: a blade with a leading edge (Blasius) and an endless strip (Sakiadis)."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.integrate import simpson, solve_ivp
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq
from scipy.special import erfcx

from lib._papers.plate import PAPER
from lib.inputs import Quantity, Values, shaped

_ETA = Quantity("similarity variable", "-", 0, 1e9, (0, 10))
_PRANDTL = Quantity("Prandtl number", "-", 1e-5, 1e7, (0.01, 100))
_STRETCH = np.linspace(0, 1, 4001)  # η = edge × stretch³ crowds points at the wall, where large Pr needs them


def _integrate(wall_speed: float, wall_shear: float, edge: float) -> Any:
    """Eq. 11, 2 f''' + f f'' = 0, from the wall to `edge`. The state is (∫f, f, f', f'')."""

    def slopes(_eta: float, state: Values) -> tuple[float, ...]:
        _, f, speed, shear = state
        return f, speed, shear, -f * shear / 2

    start = [0, 0, wall_speed, wall_shear]
    return solve_ivp(slopes, (0, edge), start, "DOP853", dense_output=True, rtol=3e-14, atol=1e-17).sol


class Layer:
    """The velocity field of one flow, and the temperature field that it carries."""

    def __init__(self, is_strip: bool) -> None:
        self.is_strip = is_strip
        if is_strip:
            # Far out f' decays as exp(-f η/2), so f'' + f f'/2 vanishes there long before f' does.
            def miss(shear: float) -> float:
                _, f, speed, far_shear = _integrate(1, shear, 25)(25)
                return far_shear + f * speed / 2

            self.edge, self.wall_shear = 50.0, brentq(miss, -0.45, -0.44, xtol=1e-15)
        else:
            # If g solves eq. 11, so does a g(a η): one trial, rescaled, meets f'(∞) = 1.
            self.edge, self.wall_shear = 20.0, _integrate(0, 1, 14)(14)[2] ** -1.5
        self._solution = _integrate(float(is_strip), self.wall_shear, self.edge)
        self.thickness = brentq(lambda eta: self._solution(eta)[2] - (0.01 if is_strip else 0.99), 1, 10, xtol=1e-13)
        self._eta = self.edge * _STRETCH**3
        self._integral_of_f, f, _, _ = self._solution(self._eta)
        self._f_at_edge = f[-1]

    def velocity(self, eta: Values) -> tuple[Values, Values, Values]:
        """f, f' and f''. Past the edge f is a straight line."""
        inside = np.minimum(eta, self.edge).ravel()
        _, f, speed, shear = self._solution(inside).reshape(4, *eta.shape) if inside.size else [eta] * 4
        if not self.is_strip:
            f = f + np.maximum(eta - self.edge, 0)
        return shaped(f, eta.shape), shaped(speed, eta.shape), shaped(shear, eta.shape)

    def _tail(self, eta: Values, prandtl: Values) -> Values:
        """∫ exp(-Pr/2 ∫f) from `eta`, at or past the edge, to infinity."""
        past, f = eta - self.edge, self._f_at_edge
        if self.is_strip:
            return np.exp(-prandtl / 2 * (self._integral_of_f[-1] + f * past)) * 2 / (prandtl * f)
        decay = np.exp(-prandtl / 2 * (self._integral_of_f[-1] + f * past + past**2 / 2))
        return decay * np.sqrt(np.pi / prandtl) * erfcx((f + past) * np.sqrt(prandtl) / 2)

    @functools.cached_property
    def _log_gradient(self) -> Callable[[Values], Values]:
        prandtl = np.geomspace(_PRANDTL.low, _PRANDTL.high, 1500)
        slope = np.exp(-np.outer(prandtl / 2, self._integral_of_f))
        rise = simpson(slope * 3 * self.edge * _STRETCH**2, dx=_STRETCH[1]) + self._tail(self.edge, prandtl)
        return CubicSpline(np.log(prandtl), -np.log(rise))

    def wall_gradient(self, prandtl: Values) -> Values:
        """θ'(0). The quadrature is smooth in ln Pr, so it is done once, on a grid fine enough for 1e-10."""
        return np.exp(self._log_gradient(np.log(_PRANDTL.read("prandtl", prandtl))))

    def temperature(self, eta: Values, prandtl: float) -> Values:
        """θ(η) = θ'(0) ∫ exp(-Pr/2 ∫f)."""
        gradient = self.wall_gradient(prandtl)
        rise = CubicSpline(self._eta, np.exp(-prandtl / 2 * self._integral_of_f)).antiderivative()
        far = 1 - gradient * self._tail(np.maximum(eta, self.edge), prandtl)
        return np.where(eta < self.edge, gradient * rise(np.minimum(eta, self.edge)), far)


_layers = functools.cache(Layer)


def layer(model: str) -> Layer:
    """The laminar layer of a model."""
    return _layers(PAPER.arguments["model"].read("model", model) == "strip")


def blasius(eta: Values, model: str = "paper") -> tuple[Values, Values, Values]:
    """(f, f', f'') at η = y √(V/νx) ≥ 0, where 2 f''' + f f'' = 0, f(0) = f'(0) = 0 and f'(∞) = 1 (eqs. 11, 12).

    f' is u/V. With model="strip", f'(0) = 1 and f'(∞) = 0 instead. Sources: Blasius (1908), Sakiadis (1961).

    >>> round(blasius(0)[2], 10)
    0.3320573362
    """
    return layer(model).velocity(_ETA.read("eta", eta))


def wall_gradient(prandtl: Values, model: str = "paper") -> Values:
    """θ'(0) = 1 / ∫₀^∞ exp(-Pr/2 ∫f) dη, from eq. 17, for 1e-5 ≤ Pr ≤ 1e7. Source: Pohlhausen (1921).

    >>> round(wall_gradient(0.7), 8)
    0.29268022
    """
    gradient = layer(model).wall_gradient(prandtl)
    return shaped(gradient, gradient.shape)


def temperature_profile(eta: Values, prandtl: float, model: str = "paper") -> Values:
    """θ = (T - T_s)/(T_∞ - T_s) at η ≥ 0 for one Prandtl number, where θ'' + (Pr/2) f θ' = 0 (eq. 17).

    >>> round(temperature_profile(2, prandtl=1), 8)  # at Pr = 1, θ is f'
    0.62976574
    """
    theta = layer(model).temperature(_ETA.read("eta", eta), float(_PRANDTL.read("prandtl", prandtl)))
    return shaped(theta, theta.shape)

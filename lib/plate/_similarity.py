"""The laminar layer on a blade with a leading edge (Blasius), and on a strip (Sakiadis)."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq
from scipy.special import erfcx, roots_sh_legendre

from lib._papers.plate import PAPER
from lib.inputs import Quantity, Values, shaped

_ETA = Quantity("similarity variable", "-", 0, 1e9, (0, 10))
_PRANDTL = Quantity("Prandtl number", "-", 1e-5, 1e7, (0.01, 100))
_PRECISE: dict[str, Any] = {"method": "DOP853", "rtol": 3e-14, "atol": 1e-17}


def _rhs(_eta: float, state: np.ndarray) -> tuple[float, ...]:
    """Eq. 11, 2 f''' + f f'' = 0. The state is (∫f, f, f', f'')."""
    _, f, speed, shear = state.tolist()
    return f, speed, shear, -f * shear / 2


def _blade_shear() -> float:
    """f''(0). If g solves eq. 11, so does a g(a η): one trial, rescaled, meets f'(∞) = 1."""
    return solve_ivp(_rhs, (0, 14), [0, 0, 0, 1], **_PRECISE).y[2, -1] ** -1.5


def _strip_shear() -> float:
    """f''(0). Far out, g = 2 - ε + ε²/8 with ε = exp(-η).

    Follow that in to the wall, where g = 0, and rescale it so that f' = 1 there.
    """

    def wall(_eta: float, state: np.ndarray) -> float:
        return state[1]

    wall.terminal = True  # type: ignore[attr-defined]
    e = 1e-5
    far = [0, 2 - e + e**2 / 8, e - e**2 / 4, -e + e**2 / 2]
    _, _, speed, shear = solve_ivp(_rhs, (0, -20), far, events=wall, **_PRECISE).y[:, -1]
    return shear / speed**1.5


class Layer:
    """The velocity field of one flow, and the temperature field that it carries."""

    def __init__(self, is_strip: bool) -> None:
        self.is_strip = is_strip
        if is_strip:
            self.edge, self.wall_shear = 50.0, _strip_shear()
            wall_speed, speed_at_thickness = 1.0, 0.01
        else:
            self.edge, self.wall_shear = 20.0, _blade_shear()
            wall_speed, speed_at_thickness = 0.0, 0.99
        start = [0, 0, wall_speed, self.wall_shear]
        self._solution = solve_ivp(_rhs, (0, self.edge), start, dense_output=True, **_PRECISE).sol
        self.thickness = brentq(  # η₉₉
            lambda eta: self._solution(eta)[2] - speed_at_thickness, 1, 10, xtol=1e-13
        )
        self._integral_at_edge, self._f_at_edge, _, _ = self._solution(self.edge)

    def velocity(self, eta: np.ndarray) -> tuple[Values, Values, Values]:
        """f, f' and f''. Past the edge f is a straight line."""
        if not eta.size:
            return eta, eta, eta
        inside = np.minimum(eta, self.edge).ravel()
        _, f, speed, shear = self._solution(inside).reshape(4, *eta.shape)
        if not self.is_strip:
            f = f + np.maximum(eta - self.edge, 0)
        return shaped(f, eta.shape), shaped(speed, eta.shape), shaped(shear, eta.shape)

    def _tail(self, eta: Values, prandtl: Values) -> Values:
        """∫ exp(-Pr/2 ∫f) from `eta`, at or past the edge, to infinity."""
        past, f = eta - self.edge, self._f_at_edge
        if self.is_strip:
            return np.exp(-prandtl / 2 * (self._integral_at_edge + f * past)) * 2 / (prandtl * f)
        decay = np.exp(-prandtl / 2 * (self._integral_at_edge + f * past + past**2 / 2))
        return decay * np.sqrt(np.pi / prandtl) * erfcx((f + past) * np.sqrt(prandtl) / 2)

    @functools.cached_property
    def _log_gradient(self) -> Callable[[Values], Values]:
        prandtl = np.geomspace(_PRANDTL.low, _PRANDTL.high, 1500)
        nodes, weights = roots_sh_legendre(300)
        eta = self.edge * nodes**3  # a large Pr needs points at the wall
        widths = 3 * self.edge * nodes**2 * weights
        slope = np.exp(-np.outer(prandtl / 2, self._solution(eta)[0]))
        rise = (slope * widths).sum(axis=1) + self._tail(self.edge, prandtl)
        return CubicSpline(np.log(prandtl), -np.log(rise))

    def wall_gradient(self, prandtl: Values) -> np.ndarray:
        """θ'(0). It is smooth in ln Pr, so is integrated once, on a grid fine enough for 1e-10."""
        return np.exp(self._log_gradient(np.log(_PRANDTL.read("prandtl", prandtl))))

    @functools.cached_property
    def _grid(self) -> tuple[np.ndarray, np.ndarray]:
        """Points that crowd the wall, and ∫f at each."""
        eta = self.edge * np.linspace(0, 1, 4001) ** 3
        return eta, self._solution(eta)[0]

    def temperature(self, eta: Values, prandtl: float) -> Values:
        """θ(η) = θ'(0) ∫ exp(-Pr/2 ∫f)."""
        gradient = self.wall_gradient(prandtl)
        grid, integral_of_f = self._grid
        rise = CubicSpline(grid, np.exp(-prandtl / 2 * integral_of_f)).antiderivative()
        far = 1 - gradient * self._tail(np.maximum(eta, self.edge), prandtl)
        return np.where(eta < self.edge, gradient * rise(np.minimum(eta, self.edge)), far)


_layers = functools.cache(Layer)


def layer(model: str) -> Layer:
    """The laminar layer of a model."""
    return _layers(PAPER.arguments["model"].read("model", model) == "strip")


def blasius(eta: Values, model: str = "paper") -> tuple[Values, Values, Values]:
    """The velocity profile of the laminar layer, as (f, f', f''). f' is u/V.

        2 f''' + f f'' = 0,  f(0) = f'(0) = 0,  f'(∞) = 1      (the paper's eqs. 11 and 12)

    Args:
        eta: the similarity variable η = y √(V/νx), from 0 [-]
        model: "strip" has f'(0) = 1 and f'(∞) = 0 instead

    Source: Blasius (1908); Sakiadis (1961), AIChE Journal 7, 26.

    >>> round(blasius(0)[2], 10)
    0.3320573362
    """
    return layer(model).velocity(_ETA.read("eta", eta))


def wall_gradient(prandtl: Values, model: str = "paper") -> Values:
    """The temperature gradient at the wall of the laminar layer, which is Nu/√Re.

        θ'(0) = 1 / ∫₀^∞ exp(-Pr/2 ∫f) dη      (from the paper's eq. 17)

    Args:
        prandtl: Prandtl number, from 1e-5 to 1e7 [-]
        model: "strip" takes Sakiadis's f in place of Blasius's

    Source: Pohlhausen (1921), doi:10.1002/zamm.19210010205.

    >>> round(wall_gradient(0.7), 8)
    0.29268022
    """
    gradient = layer(model).wall_gradient(prandtl)
    return shaped(gradient, gradient.shape)


def temperature_profile(eta: Values, prandtl: Values, model: str = "paper") -> Values:
    """The temperature profile of the laminar layer, θ = (T - T_s)/(T_∞ - T_s).

        θ'' + (Pr/2) f θ' = 0,  θ(0) = 0,  θ(∞) = 1      (the paper's eq. 17)

    Args:
        eta: the similarity variable η = y √(V/νx), from 0 [-]
        prandtl: Prandtl number, from 1e-5 to 1e7 [-]
        model: "strip" takes Sakiadis's f in place of Blasius's

    Source: Pohlhausen (1921), doi:10.1002/zamm.19210010205.

    >>> round(temperature_profile(2, prandtl=1), 8)  # at Pr = 1, θ is f'
    0.62976574
    """
    eta, prandtl = np.broadcast_arrays(_ETA.read("eta", eta), _PRANDTL.read("prandtl", prandtl))
    flow, theta = layer(model), np.empty(eta.shape)
    for one in np.unique(prandtl):  # each has its own integral
        theta[prandtl == one] = flow.temperature(eta[prandtl == one], one)
    return shaped(theta, theta.shape)

"""Fast stand-ins for slow functions. Each checks itself against the function between its samples."""

import bisect
from collections.abc import Callable
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.polynomial import chebyshev
from scipy.interpolate import CubicSpline, PPoly

from lib._errors import Values, require

_Row = TypeVar("_Row", bound=tuple)
_TOLERANCE = 1e-7
_FEW = 400  # up to this many points, sampling would cost more than it saves


class Sampled(Generic[_Row]):
    """A cubic spline through `exact(T)` from `low` to `high` kelvin. It refuses to extrapolate."""

    def __init__(self, what: str, row: Callable[..., _Row], exact: Callable[[float], Any], low: float, high: float):
        self.low, self.high, self._row = low, high, row
        self._refusal = (
            f"{what} would be at {{kelvin:.5g}} K, but its properties are known from {low:g} to {high:.5g} K"
        )
        self._spline = _refined_spline(exact, low, high)
        self._knots = self._spline.x[:-1].tolist()
        self._cubics = self._spline.c.transpose(1, 2, 0).tolist()
        self._columns = {name: self._column(place) for place, name in enumerate(exact(low)._fields)}

    def __call__(self, temperature: Values) -> _Row:
        if isinstance(temperature, float) and self.low <= temperature <= self.high:
            # One point at a time, as an ODE solver asks: plain Python is ten times faster here than SciPy's call.
            i = bisect.bisect_right(self._knots, temperature) - 1
            s = float(temperature) - self._knots[i]
            return self._row(*[((a * s + b) * s + c) * s + d for a, b, c, d in self._cubics[i]])
        return self._row(*np.moveaxis(self._spline(self._inside(temperature)), -1, 0))

    def clip(self, temperature: Values) -> Values:
        """The nearest temperature within range."""
        if isinstance(temperature, float):
            return min(max(temperature, self.low), self.high)
        return np.clip(temperature, self.low, self.high)

    def only(self, name: str) -> Callable[[Values], Values]:
        """The same for one property, which spares a large array the others."""
        return self._columns[name]

    def _column(self, place: int) -> Callable[[Values], Values]:
        spline = PPoly.construct_fast(self._spline.c[..., place].copy(), self._spline.x)

        def column(temperature: Values) -> Values:
            if isinstance(temperature, float):
                return self(temperature)[place]
            return spline(self._inside(temperature))[()]

        return column

    def _inside(self, temperature: Values) -> Values:
        temperature = np.asarray(temperature, dtype=float)
        require((temperature >= self.low) & (temperature <= self.high), self._refusal, kelvin=temperature)
        return temperature


def _refined_spline(exact: Callable[[float], tuple], low: float, high: float) -> CubicSpline:
    """Halve each interval whose midpoint the spline misses, down to a thousandth of a kelvin at a kink."""
    samples = {knot: exact(knot) for knot in np.linspace(low, high, 65).tolist()}
    knots = np.array(list(samples))
    while True:
        spline = CubicSpline(knots, [samples[knot] for knot in knots])
        middles = (knots[1:] + knots[:-1]) / 2
        samples |= {middle: exact(middle) for middle in middles.tolist() if middle not in samples}
        truth = np.array([samples[middle] for middle in middles])
        missed = (abs(spline(middles) - truth) > _TOLERANCE * abs(truth)).any(axis=1) & (np.diff(knots) > 1e-3)
        if not missed.any():
            return spline
        knots = np.union1d(knots, middles[missed])


def at_many_points(exact: Callable[[Values, Values], Values], x: Values, y: Values) -> Values:
    """`exact(x, y)`, a row of positive values for each point of two flat arrays.

    Many points take a polynomial through samples of the box around them. Where that misses, as it does across a
    change of phase, the box is halved, until a box holds so few points that they are computed one by one.
    """
    if x.size <= _FEW:
        return exact(x, y)
    (x_nodes, x_unit, x_scaled), (y_nodes, y_unit, y_scaled) = _axis(x, 21), _axis(y, 13)
    grid = np.meshgrid(x_nodes, y_nodes, indexing="ij")
    samples = np.log(exact(grid[0].ravel(), grid[1].ravel())).reshape(*grid[0].shape, -1)
    along_x, along_y = (chebyshev.chebvander(unit, unit.size // 2) for unit in (x_unit, y_unit))
    if np.isfinite(samples).all():
        # Pass through every second sample; the others are the check.
        terms = np.einsum("ai,bj,ijk->abk", np.linalg.inv(along_x[::2]), np.linalg.inv(along_y[::2]), samples[::2, ::2])
        if abs(np.einsum("ia,jb,abk->ijk", along_x, along_y, terms) - samples).max() < _TOLERANCE:
            in_x = np.tensordot(chebyshev.chebvander(x_scaled, x_unit.size // 2), terms, 1)
            return np.exp(np.einsum("nb,nbk->nk", chebyshev.chebvander(y_scaled, y_unit.size // 2), in_x))
    # A pressure must spread much further than a temperature to bend a property as much.
    wider = x if np.ptp(np.log(x)) > 0.1 * np.ptp(np.log(y)) else y
    lower = wider < np.sqrt(wider.min() * wider.max())
    if lower.all() or not lower.any():  # one point many times over, and `exact` has no value there
        return np.repeat(exact(x[:1], y[:1]), x.size, axis=0)
    values = np.empty((x.size, samples.shape[-1]))
    for half in (lower, ~lower):
        values[half] = at_many_points(exact, x[half], y[half])
    return values


def _axis(points: Values, count: int) -> tuple[Values, Values, Values]:
    """Chebyshev nodes over the logarithm of `points`; then the nodes and the points, both scaled to [-1, 1]."""
    low, high = points.min(), points.max()
    if low == high:
        return points[:1], np.zeros(1), np.zeros(points.size)
    unit = chebyshev.chebpts2(count)
    return low * (high / low) ** ((unit + 1) / 2), unit, 2 * np.log(points / low) / np.log(high / low) - 1

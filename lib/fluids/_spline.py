"""A spline in temperature that stands in for a slow function, and the samples that it needs."""

import bisect
import functools
from collections.abc import Callable
from typing import Generic, TypeVar

import numpy as np
from scipy.interpolate import CubicSpline, PPoly

from lib.inputs import Values, require

_Row = TypeVar("_Row", bound=tuple)
TOLERANCE = 1e-7


class Sampled(Generic[_Row]):
    """A cubic spline that never extrapolates. A sample is a T (K) and a `row`'s fields."""

    def __init__(self, what: str, row: Callable[..., _Row], samples: np.ndarray) -> None:
        self.low, self.high, self._row = float(samples[0, 0]), float(samples[-1, 0]), row
        self._refusal = (
            f"{what} would be at {{kelvin:.5g}} K, "
            f"but its properties are known from {self.low:g} to {self.high:.5g} K"
        )
        self._spline = CubicSpline(samples[:, 0], samples[:, 1:])
        self._places = {name: place for place, name in enumerate(row.__annotations__)}
        self._whole_row = self.reader(*self._places)

    def __call__(self, temperature: Values) -> _Row:
        if isinstance(temperature, float):
            return self._row(*self._whole_row(float(temperature)))
        rows = self._spline(self._inside(temperature))
        return self._row(*rows.transpose(-1, *range(rows.ndim - 1)))

    @functools.cache  # noqa: B019 (a table is kept until the program ends)
    def reader(self, *names: str) -> Callable[[float], list[float]]:
        """These fields at one temperature, for an ODE solver: ten times faster than SciPy."""
        low, high, knots = self.low, self.high, self._spline.x[:-1].tolist()
        places = [self._places[name] for name in names]
        cubics = self._spline.c[..., places].transpose(1, 2, 0).tolist()

        def read(temperature: float) -> list[float]:
            if not low <= temperature <= high:
                self._inside(temperature)
            i = bisect.bisect_right(knots, temperature) - 1
            s = temperature - knots[i]
            values = []
            for a, b, c, d in cubics[i]:  # before Python 3.12 a comprehension is slower
                values.append(((a * s + b) * s + c) * s + d)
            return values

        return read

    def clip(self, temperature: Values) -> Values:
        """The nearest temperature within range."""
        if isinstance(temperature, float):
            return min(max(temperature, self.low), self.high)
        return np.minimum(np.maximum(temperature, self.low), self.high)  # np.clip is slower

    @functools.cache  # noqa: B019
    def only(self, name: str) -> Callable[[Values], Values]:
        """The same for one property, which spares a large array the others."""
        place = self._places[name]
        spline = PPoly.construct_fast(self._spline.c[..., place].copy(), self._spline.x)

        def column(temperature: Values) -> Values:
            if isinstance(temperature, float):
                return self(temperature)[place]
            return spline(self._inside(temperature))[()]

        return column

    def _inside(self, temperature: Values) -> Values:
        temperature = np.asarray(temperature, dtype=float)
        is_inside = (temperature >= self.low) & (temperature <= self.high)
        require(is_inside, self._refusal, kelvin=temperature)
        return temperature


def refined_samples(exact: Callable[[float], tuple], low: float, high: float) -> np.ndarray:
    """Halve each interval whose midpoint the spline misses, down to 0.001 K at a kink."""
    samples = {knot: exact(knot) for knot in np.linspace(low, high, 65).tolist()}
    knots = np.array(list(samples))
    while True:
        values = [samples[knot] for knot in knots]
        middles = (knots[1:] + knots[:-1]) / 2
        samples |= {middle: exact(middle) for middle in middles.tolist() if middle not in samples}
        truth = np.array([samples[middle] for middle in middles])
        error = abs(CubicSpline(knots, values)(middles) - truth)
        missed = (error > TOLERANCE * abs(truth)).any(axis=1) & (np.diff(knots) > 1e-3)
        if not missed.any():
            return np.column_stack([knots, values])
        knots = np.union1d(knots, middles[missed])

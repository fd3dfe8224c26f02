"""A polynomial in two variables that stands in for a slow function."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from lib.fluids._spline import TOLERANCE

# A row of positive values for each point of two flat arrays.
Exact = Callable[[np.ndarray, np.ndarray], np.ndarray]
Span = tuple[float, float] | np.ndarray  # the least and the greatest
_FEW = 400  # up to this many points, sampling would cost more than it saves


class Patch(NamedTuple):
    """The logarithms of some values as Chebyshev series in ln x and ln y, over a box."""

    x_span: Span
    y_span: Span
    terms: np.ndarray

    def fill(
        self, values: np.ndarray, x: np.ndarray, y: np.ndarray, where: np.ndarray | bool = True
    ) -> None:
        """Fill those rows of `values` whose points lie in the box."""
        inside = where & (x >= self.x_span[0]) & (x <= self.x_span[1])
        inside &= (y >= self.y_span[0]) & (y <= self.y_span[1])
        if inside.any():
            values[inside] = self(x[inside], y[inside])

    def __call__(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        along_x, along_y, outputs = self.terms.shape
        in_x = _basis(x, self.x_span, along_x) @ self.terms.reshape(along_x, -1)
        in_x = in_x.reshape(x.size, along_y, outputs)
        return np.exp(np.einsum("nb,nbk->nk", _basis(y, self.y_span, along_y), in_x))


def _basis(points: np.ndarray, span: Span, count: int) -> np.ndarray:
    if count == 1:
        return np.ones((points.size, 1))
    scaled = 2 * np.log(points / span[0]) / np.log(span[1] / span[0]) - 1
    if points.size == 1:  # T_n(cos θ) = cos nθ, which for one point is quicker than the recurrence
        return np.cos(np.arange(count) * math.acos(min(max(scaled[0], -1), 1)))[np.newaxis]
    return chebyshev.chebvander(scaled, count - 1)


def _nodes(low: float, high: float, degree: int) -> np.ndarray:
    if low == high:
        return np.array([low])
    return np.minimum(low * (high / low) ** ((chebyshev.chebpts2(2 * degree + 1) + 1) / 2), high)


def fit(exact: Exact, x_span: Span, y_span: Span, degrees: tuple[int, int]) -> tuple[Patch, float]:
    """A patch through samples of `exact`, and its largest relative miss; NaN if a sample is."""
    spans = x_span, y_span
    nodes = [_nodes(low, high, degree) for (low, high), degree in zip(spans, degrees)]
    grid = np.meshgrid(*nodes, indexing="ij")
    samples = np.log(exact(grid[0].ravel(), grid[1].ravel())).reshape(*grid[0].shape, -1)
    along_x, along_y = (_basis(axis, span, axis.size // 2 + 1) for axis, span in zip(nodes, spans))
    # Pass through every second sample; the others are the check.
    inverses = np.linalg.pinv(along_x[::2]), np.linalg.pinv(along_y[::2])
    terms = np.einsum("ai,bj,ijk->abk", *inverses, samples[::2, ::2])
    fitted = np.einsum("ia,jb,abk->ijk", along_x, along_y, terms)
    return Patch(x_span, y_span, terms), abs(fitted - samples).max()


def at_many_points(exact: Exact, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """`exact(x, y)`, quickly.

    Many points take a patch over the box around them. Where that misses, as across a change of
    phase, the box is halved, until it holds so few points that they are computed one by one.
    """
    if x.size <= _FEW:
        return exact(x, y)
    patch, miss = fit(exact, (x.min(), x.max()), (y.min(), y.max()), (10, 6))
    if miss < TOLERANCE:
        return patch(x, y)
    # A pressure must spread much further than a temperature to bend a property as much.
    wider = x if np.ptp(np.log(x)) > 0.1 * np.ptp(np.log(y)) else y
    lower = wider < np.sqrt(wider.min() * wider.max())
    if lower.all() or not lower.any():  # one point many times over, and `exact` has no value there
        return np.repeat(exact(x[:1], y[:1]), x.size, axis=0)
    values = np.empty((x.size, patch.terms.shape[-1]))
    for half in (lower, ~lower):
        values[half] = at_many_points(exact, x[half], y[half])
    return values

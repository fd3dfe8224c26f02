"""Finding the surface temperature at which `heat_balance` has no residual."""

import math
from typing import Any

import numpy as np
from scipy.optimize import brentq, elementwise

from lib import fluids
from lib.inputs import Values
from lib.tube._balance import Balance, Guess, heat_balance
from lib.tube._rig import LAMINAR, Choices, Rig

TOLERANCE = 1e-7  # K
LOOSE_TOLERANCE = 1e-3  # K; a mere trickle of water magnifies rounding errors this far
BATCH = 16_000  # points at a time: the working arrays then stay in the processor's cache


def find_balance(rig: Rig, choices: Choices, laminar: Balance | None = None) -> Balance:
    """The balance with no residual. Its surface temperature is NaN where none is found.

    Given the balance in `laminar` water, it solves only the points that are in another regime.
    """
    shape = _shape_of(rig)
    if not shape:
        balance, has_converged = _by_secants(rig, choices)
        return balance if has_converged else _by_relaxation(rig, choices)

    rig = Rig._make(np.broadcast_to(one, shape).ravel() if np.ndim(one) else one for one in rig)
    if laminar is None:
        wanted = np.arange(math.prod(shape))
        columns = [np.empty(wanted.size) for _ in Balance._fields]
    else:
        wanted = np.flatnonzero(rig.regime != LAMINAR)
        columns = [np.array(column).ravel() for column in laminar]
    for start in range(0, wanted.size, BATCH):
        rows = wanted[start : start + BATCH]
        balance, has_converged = _by_secants(_rows(rig, rows), choices)
        for column, values in zip(columns, balance):
            column[rows] = values
        rows = rows[~has_converged]
        if rows.size:
            for column, values in zip(columns, _by_relaxation(_rows(rig, rows), choices)):
                column[rows] = values
    return Balance._make(column.reshape(shape) for column in columns)


def _by_secants(rig: Rig, choices: Choices) -> tuple[Balance, np.ndarray]:
    """The secant method, with a better guess at each step. Also returns where it has converged."""
    low, high = _bracket(rig)
    # The residual has a kink at the dew point. From there, the steps keep to the root's side of it.
    dew_point = fluids.boiling_point("water", np.maximum(rig.vapour * rig.pressure, 1))
    dew_point = np.minimum(dew_point, rig.air_temperature)  # rounding could put it above
    surface = np.maximum(dew_point, rig.water_temperature)
    guess = Guess(rig.air_temperature, 0.0, rig.water_temperature)
    balance, better = heat_balance(surface, guess, rig, choices)
    slope: Values = 50.0  # of the residual; a steep one keeps the first step short
    for _ in range(25):
        last, guess = balance, better
        # A step goes at most halfway to an end of the bracket.
        step = -last.residual / slope
        step = np.minimum(np.maximum(step, (low - surface) / 2), (high - surface) / 2)
        surface = surface + step
        balance, better = heat_balance(surface, guess, rig, choices)
        has_converged = np.less(_error(balance, guess, better), TOLERANCE)
        if has_converged.all():
            break
        secant = (balance.residual - last.residual) / np.where(step == 0, np.nan, step)
        slope = np.where(secant > 0.5, secant, slope)  # a flatter one comes of the changing guess
    return balance, has_converged


def _by_relaxation(rig: Rig, choices: Choices) -> Balance:
    """Slow but sure: find the root with the guess held, then move the guess halfway.

    SciPy's precision is relative, so it is asked for the change in the surface's temperature. That
    finds the last digit, which matters where a trickle of water meets almost pure steam.
    """

    def residual(change: Values, last: Values, rows: np.ndarray) -> Values:
        """SciPy drops each row as that row converges, and says which are left."""
        balance, _ = heat_balance(last + change, _rows(guess, rows), _rows(rig, rows), choices)
        return balance.residual

    low, high = _bracket(rig)
    surface = rig.water_temperature
    guess = Guess(rig.air_temperature, 0.0, rig.water_temperature)
    shape = _shape_of(rig)
    for step in range(100):
        ends = low - surface, high - surface
        if shape:
            change = elementwise.find_root(
                residual, ends, args=(surface, np.arange(*shape)), tolerances={"xatol": 1e-14}
            ).x
        else:
            change = brentq(residual, *ends, args=(surface, 0), xtol=1e-14)
        surface = surface + change
        balance, better = heat_balance(surface, guess, rig, choices)
        error = _error(balance, guess, better)
        if np.all(error < (TOLERANCE if step < 40 else LOOSE_TOLERANCE)):
            break
        guess = Guess._make((old + new) / 2 for old, new in zip(guess, better))
    return balance._replace(surface_temperature=np.where(error < LOOSE_TOLERANCE, surface, np.nan))


def _bracket(rig: Rig) -> tuple[Values, Values]:
    """A dry surface lies between the two streams. A wetted one can be colder, and cannot boil."""
    if rig.mass_transfer and rig.case != "condensation":
        boiling = fluids.boiling_point("water", rig.pressure)
        # In almost pure steam, the cap on the surface's vapour lets it pass the boiling point.
        superheat = np.where(rig.vapour > 0.999, np.maximum(rig.air_temperature - boiling, 0), 0)
        return 200.0, boiling + superheat + 0.01
    colder = np.minimum(rig.air_temperature, rig.water_temperature)
    hotter = np.maximum(rig.air_temperature, rig.water_temperature)
    return colder - 0.01, hotter + 0.01


def _error(balance: Balance, guess: Guess, better: Guess) -> Values:
    """The larger of the residual and the errors in the guess (K)."""
    error = np.abs(balance.residual)
    for old, new in zip(guess, better):
        error = np.maximum(error, np.abs(new - old))
    return error


def _shape_of(rig: Rig) -> tuple[int, ...]:
    return np.broadcast_shapes(*(one.shape for one in rig if isinstance(one, np.ndarray)))


def _rows(points: Any, chosen: np.ndarray) -> Any:
    """Some of the points of a `Rig` or a `Guess`. A field that is no array is the same for all."""
    return points._make(one[chosen] if np.ndim(one) else one for one in points)

"""Points that were read off a figure, against our curves: which goes with which, and how well."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from convection_notebooks.figures.quantities import AxisQuantity
from convection_notebooks.figures.series import Series
from convection_notebooks.tables.digitised import Digitised
from lib.inputs import InputError

COLUMNS = ("series", "curve", "points", "mean_error [%]", "bias [%]", "largest_error [%]")
_NEAR_ZERO = 0.02  # of a curve's greatest height: a few times the error of reading a scan
_ROUNDING = 1e-6  # of a curve's largest x, since our CSV has seven figures
_PLAINLY_OFF = 3  # a factor between their heights and ours


class Row(NamedTuple):
    series: str
    curve: str
    points: int
    mean_error: float
    bias: float
    largest_error: float


class Comparison(NamedTuple):
    """For each of their series, a row and our curve; what must be said; and what is suspect."""

    rows: list[Row]
    curves: list[Series]
    notes: list[str]
    doubts: list[str]


def compared(
    theirs: Sequence[Digitised], ours: Sequence[Series], x: AxisQuantity, y: AxisQuantity
) -> Comparison:
    """The error is our height less theirs, at their x, in per cent of theirs."""
    curves = [one for one in ours if not one.is_markers and len(one.points)]
    if not curves:
        raise InputError("the figure has no curve to compare with")
    everything = np.vstack([one.points for one in curves])
    comparison = Comparison([], [], [], [])
    for name, points in theirs:
        named = _own_markers(name, points, ours) or _named(name, curves)
        curve = min(named or curves, key=lambda one: _distance(points, one, everything))
        heights = _heights(curve, points)
        is_covered = np.isfinite(heights)
        is_near_zero = abs(points[:, 1]) <= _NEAR_ZERO * abs(curve.points[:, 1]).max()
        misses, used = heights - points[:, 1], is_covered & ~is_near_zero
        errors = 100 * misses[used] / abs(points[used, 1]) if used.any() else np.array([np.nan])
        summary = map(float, [abs(errors).mean(), errors.mean(), abs(errors).max()])
        comparison.rows.append(Row(name, curve.name, int(is_covered.sum()), *summary))
        comparison.curves.append(curve)

        remarks = _remarks(curve, len(named), misses, is_covered & is_near_zero, x, y)
        comparison.notes.extend(f"{name!r}: {words}." for words in remarks)
        if which := _axis_in_doubt(points, heights, curve.points, everything):
            heading = (x if which == "x" else y).heading
            comparison.doubts.append(
                f"the points of {name!r} are far from our curves, so their {which} may be in "
                f"another unit than {heading!r}. If so, put its unit in the column's heading, "
                f'as in "{which} [unit]"'
            )
    return comparison


def _remarks(
    curve: Series,
    named: int,
    misses: np.ndarray,
    is_near_zero: np.ndarray,
    x: AxisQuantity,
    y: AxisQuantity,
) -> Iterator[str]:
    def with_unit(number: float, axis: AxisQuantity) -> str:
        return f"{number:.3g} {axis.unit.strip('-')}".strip()

    if named != 1:
        yield f"it names {named or 'no'} curves, and goes with the nearest, {curve.name!r}"
    if beyond := np.isnan(misses).sum():
        span = f"{curve.points[:, 0].min():.3g} to {with_unit(curve.points[:, 0].max(), x)}"
        yield f"{beyond} of {misses.size} points are beyond our curve ({span}), and not compared"
    if is_near_zero.any():
        yield (
            f"{is_near_zero.sum()} of {misses.size} points are too near zero for a per cent, so "
            f"are left out of the errors; ours is within "
            f"{with_unit(abs(misses[is_near_zero]).max(), y)} of them"
        )
    if y.is_temperature and beyond < misses.size:
        mean = with_unit(np.nanmean(abs(misses)), y)
        yield f"a per cent of a temperature can flatter; the mean error is {mean}"


def _words(text: str) -> list[str | float]:
    """The words and numbers of a name, however it is spaced, cased or punctuated.

    >>> _words("V=0,90 M/S"), _words("20 um") == _words("20µm")
    (['v', 0.9, 'm', 's'], True)
    """
    text = unicodedata.normalize("NFKC", text).casefold().replace("μ", "u").replace("'", "′")
    found = re.findall(r"(\d+(?:[.,٫]\d+)?)|([^\W\d_]+′*)", text)
    return [float(re.sub("[,٫]", ".", number)) if number else word for number, word in found]


def _named(name: str, curves: list[Series]) -> list[Series]:
    """The curves that a name may mean: by their whole label, their first phrase, or any part."""

    def holds(whole: list, part: list) -> bool:
        return any(whole[start : start + len(part)] == part for start in range(len(whole)))

    if not (words := _words(name)):
        return []
    labels = [_words(one.name) for one in curves]
    phrases = [_words(re.split("[,:] ", one.name)[0]) for one in curves]
    for matches in (
        [label == words for label in labels],
        [label[: len(words)] == words for label in labels],
        [holds(label, words) for label in labels],
        [bool(phrase) and holds(words, phrase) for phrase in phrases],
    ):
        if any(matches):
            return [curve for curve, is_match in zip(curves, matches) if is_match]
    return []


def _own_markers(name: str, points: np.ndarray, ours: Sequence[Series]) -> list[Series]:
    """Our CSV has markers too, such as the reported numbers. Those go with themselves."""
    same = [one for one in ours if one.is_markers and one.name == name and len(one.points)]
    if not same:
        return []
    whole = same[0]._replace(points=np.vstack([one.points for one in same]))
    return [whole] if np.isfinite(_heights(whole, points)).all() else []


def _heights(curve: Series, points: np.ndarray) -> np.ndarray:
    """Ours at each of their x; NaN beyond our ends, and in a gap. Of several, the nearest."""
    x, y = points.T
    if curve.is_markers:
        steps = [(corner, corner) for corner in curve.points]
    else:
        paths = [np.asarray(line.get_xydata()) for line in curve.lines]
        steps = [step for path in paths for step in zip(path, [*path[1:], path[-1]])]
    slack, heights = _ROUNDING * abs(curve.points[:, 0]).max(), np.full(x.shape, np.nan)
    for step in steps:
        if np.isfinite(step).all():
            (left, at_left), (right, at_right) = sorted(map(tuple, step))
            here = np.interp(x, [left, right], [at_left, at_right])
            is_within = (x >= left - slack) & (x <= right + slack)
            heights = np.where(is_within & ~(abs(heights - y) <= abs(here - y)), here, heights)
    return heights


def _distance(points: np.ndarray, curve: Series, everything: np.ndarray) -> float:
    """The points' mean distance above or below a curve, or from its end; as a share of the axes."""
    xs, ys = curve.points[curve.points[:, 0].argsort()].T
    nearest = np.column_stack([points[:, 0].clip(xs[0], xs[-1]), np.interp(points[:, 0], xs, ys)])
    spans = np.ptp(everything, axis=0)
    return np.linalg.norm((points - nearest) / np.where(spans, spans, 1), axis=1).mean()


def _axis_in_doubt(
    points: np.ndarray, heights: np.ndarray, curve: np.ndarray, everything: np.ndarray
) -> str:
    """Most points are off the figure, squeezed into an end of their curve, or several times out."""
    is_covered, (low, high) = np.isfinite(heights), np.percentile(everything, [0, 100], axis=0)
    is_squeezed = len(points) > 2 and abs(points[:, 0]).max() < abs(curve[:, 0]).max() / 30
    if is_covered.mean() < 0.5 or is_squeezed:
        return "x"
    span = max(high[1] - low[1], abs(high[1]) / 10)
    is_off = (points[:, 1] < low[1] - span) | (points[:, 1] > high[1] + span)
    theirs, ours = (abs(values[is_covered]).mean() for values in (points[:, 1], heights))
    is_out = max(theirs, ours) > _PLAINLY_OFF * min(theirs, ours)
    return "y" if is_off.mean() > 0.5 or is_out else ""

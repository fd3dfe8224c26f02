"""Labels that place themselves: a panel is cut into cells, and each takes the best free spot."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, Patch
from scipy import ndimage

from convection_notebooks.figures.style import INK, Style
from convection_notebooks.figures.typeset import Block, block

_CELLS_PER_EM = 4
# Costs are in ems: a label would rather move this much further from its place.
_LEADER_COST, _CROSSING_COST, _COVERING_COST, _LINE_COST = 2.0, 2.5, 12.0, 0.7
_GOOD_ENOUGH, _POOR = 1.0, 4.5
_MOST_PLANS = 4


@dataclass(eq=False)
class Label:
    """Text "at" a point, "beside" a curve or point, "inside" a patch, or at an "arrow"'s tail."""

    text: str
    relation: Literal["at", "beside", "inside", "arrow"]
    targets: Sequence[Any]  # lines, or one patch
    color: Any = INK
    is_note: bool = False

    @property
    def is_of_a_curve(self) -> bool:
        return self.relation == "beside" and self.targets[0].get_linestyle() != "None"

    @property
    def has_a_target(self) -> bool:
        """False for the name of a point that has no value."""
        return bool(np.isfinite(self.targets[0].get_path().vertices).all())


def place(
    ax: Axes, labels: Sequence[Label], style: Style, scale: float = 1, needs_all: bool = False
) -> tuple[list[Artist], list[Label]]:
    """Draw the labels in `ax`. Returns what was drawn, and the labels for which there was no room.

    A label whose target is out of view counts among those only if the figure `needs_all`.
    """
    board, relations = _Board(ax, style, scale), ["at", "inside", "arrow", "beside"]
    for label in labels:
        if label.relation == "arrow":
            board.taken |= ndimage.binary_dilation(board.cells(label.targets[0]), iterations=2)
    order = sorted(labels, key=lambda one: (one.is_of_a_curve, relations.index(one.relation)))
    empty, plans = board.taken, []
    for _ in range(_MOST_PLANS):  # whichever label came off worst chooses first in the next plan
        board.taken = empty.copy()
        plans.append({label: spot for label in order if (spot := board.reserve(label))})
        worst = max(plans[-1], key=lambda label: plans[-1][label].cost, default=None)
        if not worst or plans[-1][worst].cost < _POOR or worst is order[0]:
            break
        order.insert(0, order.pop(order.index(worst)))
    plan = min(plans, key=lambda spots: sum(min(spot.cost, 1e3) for spot in spots.values()))
    left_over = [label for label, spot in plan.items() if spot.cost == np.inf]
    drawn = [part for one in plan if one not in left_over for part in board.draw(one, plan[one])]
    if needs_all:
        left_over += [label for label in labels if label not in plan and label.has_a_target]
    return drawn, left_over


@dataclass
class _Spot:
    cost: float
    text: Block
    centre: np.ndarray  # in cells, as (x, y)
    size: np.ndarray
    leader: np.ndarray | None  # its tail and tip


class _Board:
    """The cells of a panel: how many lines pass through each, and whether text has taken it."""

    def __init__(self, ax: Axes, style: Style, scale: float) -> None:
        self.figure: Any = ax.figure
        self.style, self.scale, self.cell = style, scale, scale * style.em / _CELLS_PER_EM
        self.corner = ax.bbox.p0 / self.figure.dpi
        self.counts = np.array([int(side / self.figure.dpi / self.cell) for side in ax.bbox.size])
        self.x, self.y = np.meshgrid(*map(range, self.counts))
        self._cells: dict[Artist, np.ndarray] = {}
        marks = [*ax.lines, *filter(_is_outlined, ax.patches)]
        self.ink = sum((self.cells(one) for one in marks if one.get_visible()), 0 * self.x)
        self.taken = np.zeros(self.x.shape, bool)
        for text in [*ax.texts, *filter(None, [ax.get_legend()])]:
            (left, bottom), (right, top) = self._in_cells(text.get_window_extent().get_points())
            is_across = (self.x > left - 2) & (self.x < right + 1)
            self.taken |= is_across & (self.y > bottom - 2) & (self.y < top + 1)

    def _in_cells(self, pixels: Any) -> np.ndarray:
        return (pixels / self.figure.dpi - self.corner) / self.cell

    def _mask(self, points: np.ndarray) -> np.ndarray:
        near = points[np.all((points > -1) & (points < self.counts + 1), axis=1)]
        x, y = np.minimum(near.astype(int), self.counts - 1).T
        mask = np.zeros(self.x.shape, bool)
        mask[y, x] = True
        return mask

    def cells(self, artist: Any) -> np.ndarray:
        """Those that a line, its markers or a patch's outline pass through."""
        if artist not in self._cells:
            path = artist.get_transform().transform_path(artist.get_path())
            if isinstance(artist, Line2D) and artist.get_linestyle() == "None":
                radius = round(artist.get_markersize() / 100 / self.cell)  # a diamond's corner
                centres = self._mask(self._in_cells(path.vertices))
                mask = ndimage.maximum_filter(centres, 2 * radius + 1)
            else:
                lines = path.to_polygons(None, *self.figure.bbox.size, closed_only=False)
                points = [_along(self._in_cells(line)) for line in lines]
                mask = self._mask(np.vstack([np.empty((0, 2)), *points]))
            self._cells[artist] = mask
        return self._cells[artist]

    def _inside(self, patch: Patch) -> np.ndarray:
        centres = (np.c_[self.x.ravel(), self.y.ravel()] + 0.5) * self.cell + self.corner
        path = patch.get_transform().transform_path(patch.get_path())
        return path.contains_points(centres * self.figure.dpi).reshape(self.x.shape)

    def reserve(self, label: Label) -> _Spot | None:
        """Take the best spot, in more lines if that is better. A target out of view needs none."""
        if label.relation == "inside":
            own, others = self._inside(label.targets[0]), self.ink > 0
        else:
            count = np.sum([self.cells(target) for target in label.targets], axis=0)
            own, others = count > 0, self.ink > (count if label.targets[0].axes else 0)
        if not np.any(own):
            return None
        anchors = self._anchors(label, own, others)
        widest = (0.55 if label.relation == "arrow" else 0.9) * self.counts[0] * self.cell
        spots, text = [], block(label.text, self.style, widest, self.scale)
        for extra in _LINE_COST * np.arange(3):
            spots.append(self._best_spot(label, text, own, others, anchors, extra))
            width, text = text.width, block(label.text, self.style, 0.85 * text.width, self.scale)
            is_narrower = 2.5 * self.style.em < text.width <= 0.85 * width
            if spots[-1].cost < _GOOD_ENOUGH + extra or not is_narrower:
                break
        best = min(spots, key=lambda spot: spot.cost)
        if best.cost < np.inf:
            self.taken |= self._box(best)
            if best.leader is not None:
                self.taken |= self._mask(_along(best.leader))
        return best

    def _box(self, spot: _Spot) -> np.ndarray:
        (x, y), (width, height) = spot.centre, spot.size
        return (abs(self.x + 0.5 - x) < width / 2) & (abs(self.y + 0.5 - y) < height / 2)

    def _anchors(self, label: Label, own: np.ndarray, others: np.ndarray) -> np.ndarray:
        """The cells that a label may point to: on a curve, those where no other curve is near."""
        if label.is_of_a_curve:
            clearance = np.where(own, _distance(others), 0)
            return own & (clearance >= min(1.2, 0.7 * clearance.max()))
        # A band is named at its top.
        if label.relation == "inside" and own[-1].sum() == own[0].sum() > 0:
            return (self.y == len(own) - 4) & (self.x == int(np.median(self.x[own])))
        depth = _distance(~np.pad(own, 1))[1:-1, 1:-1]
        off_centre = np.hypot(self.x - self.x[own].mean(), self.y - self.y[own].mean())
        deepest = np.argmax(depth - 1e-3 * off_centre - ~own)
        return np.arange(own.size).reshape(own.shape) == deepest

    def _best_spot(
        self,
        label: Label,
        text: Block,
        own: np.ndarray,
        others: np.ndarray,
        anchors: np.ndarray,
        extra: float,
    ) -> _Spot:
        size = np.ceil([text.width / self.cell + 1.5, text.height / self.cell + 0.2]).astype(int)

        def under(mask: np.ndarray, beyond: bool = False) -> np.ndarray:
            """For each centre, whether the text would cover any of these cells."""
            return ndimage.maximum_filter(mask, size[::-1], mode="constant", cval=beyond)

        gap, rival = _distance(under(anchors)), _distance(under(others))
        if label.relation == "arrow":
            has_leader = np.ones(gap.shape, bool)
            cost = 0.3 * abs(gap - 2) + np.where(gap < 1.2, 5, 0)
        else:
            if label.is_of_a_curve:
                has_leader = (gap > 0.7) | (rival < gap + 0.3)
                off_best = 0.5 * abs(self.x / self.counts[0] - 0.7)
                close = gap + off_best + np.where(gap == 0, 1, 0)
            elif label.relation == "beside":
                has_leader = gap > 0.7
                close = gap + 0.2 * _distance(anchors) + np.where(gap == 0, 1, 0)
            elif label.relation == "inside":
                has_leader, close = under(~own), 0.15 * _distance(anchors)
            else:
                has_leader, close = np.zeros(gap.shape, bool), _distance(anchors)
            with_leader = _LEADER_COST + 0.6 * abs(gap - 1.2) + np.where(gap < 0.7, 3, 0)
            cost = np.where(has_leader, with_leader, close)
        covered = ndimage.uniform_filter((self.ink > 0).astype(float), size[::-1])
        cost = extra + cost + np.where(covered > 1e-6, _COVERING_COST * (1 + 5 * covered), 0)
        if label.relation != "at":
            crowding = np.maximum(0.8 - _distance(under(self.taken)), 0)
            cost += 0.5 * np.maximum(1.2 - rival, 0) + crowding
        cost = np.where(under(self.taken, beyond=True), np.inf, cost.round(6)).ravel()

        ranked = np.argsort(cost, kind="stable")
        cheapest = np.r_[ranked[:200], ranked[200:5000:6]]  # the best, and a sample of the others
        centres = np.c_[self.x.flat[cheapest], self.y.flat[cheapest]] + size % 2 / 2
        tips = np.argwhere(anchors)[:: max(np.count_nonzero(anchors) // 60, 1), ::-1] + 0.5
        offsets = np.maximum(abs(tips - centres[:, None]) - size / 2, 0)
        tips = tips[(offsets**2).sum(axis=2).argmin(axis=1)]
        tails, needs_leader = _tails(centres, size, tips), has_leader.flat[cheapest]
        total = cost[cheapest] + np.where(needs_leader, self._crossing_cost(tails, tips), 0)
        best = total.argmin()
        ends = np.array([tails[best], tips[best]]) if needs_leader[best] else None
        return _Spot(total[best], text, centres[best], size, ends)

    def _crossing_cost(self, tails: np.ndarray, tips: np.ndarray) -> np.ndarray:
        """For each leader, of the lines and text that it crosses on its way."""
        points = tails[:, None] + np.linspace(0, 1, 48)[:, None] * (tips - tails)[:, None]
        x, y = np.clip(points.astype(int), 0, self.counts - 1).transpose(2, 0, 1)
        is_on_the_way = np.linalg.norm(points - tips[:, None], axis=2) > 3
        is_on_ink = (self.ink[y, x] > 0) & is_on_the_way
        crossings = (np.diff(is_on_ink.astype(int), prepend=0) > 0).sum(axis=1)
        covers = (self.taken[y, x] & is_on_the_way).any(axis=1)
        return _CROSSING_COST * crossings + _COVERING_COST * covers

    def draw(self, label: Label, spot: _Spot) -> list[Artist]:
        look: dict[str, Any] = {"color": label.color}
        if self.ink[self._box(spot)].any():
            look["bbox"] = {"fc": "white", "ec": "none", "alpha": 0.8, "pad": 0.5}
        if label.relation == "inside" and not label.is_note:
            look["style"] = "italic"
        x, y = self.corner + spot.centre * self.cell
        drawn: list[Artist] = [*spot.text.draw(self.figure, x, y, **look)]
        if spot.leader is not None:
            (tail, tip), target = self.corner + spot.leader * self.cell, label.targets[0]
            if has_head := label.relation == "arrow":
                tip = target.get_transform().transform(target.get_xydata()[0]) / self.figure.dpi
            drawn.append(leader(self.figure, tail, tip, label.color, self.style, has_head))
        return drawn


def leader(
    figure: Any, tail: Any, tip: Any, color: Any, style: Style, has_head: bool = False
) -> Artist:
    """A thin line between two points, given in inches."""
    look = {"color": color, "lw": 0.4 * style.pen, "mutation_scale": 65 * style.em}
    look |= {"arrowstyle": "-|>" if has_head else "-", "shrinkA": 0, "shrinkB": style.pen}
    return figure.add_artist(FancyArrowPatch(tail, tip, transform=figure.dpi_scale_trans, **look))


def _is_outlined(patch: Patch) -> bool:
    edge = to_hex(patch.get_edgecolor(), keep_alpha=True)
    return edge != "#ffffffff" and edge[-2:] != "00"


def _tails(centres: np.ndarray, size: np.ndarray, tips: np.ndarray) -> np.ndarray:
    """Where each leader leaves its text: on the edge that faces the tip, away from the corners."""
    margin = size.min() / 2
    middles = np.clip(tips, centres - size / 2 + margin, centres + size / 2 - margin)
    reach = abs(tips - middles).max(axis=1, keepdims=True)
    return middles + (tips - middles) * margin / np.maximum(reach, margin)


def _along(line: np.ndarray) -> np.ndarray:
    """Points along a broken line, under a cell apart."""
    length = np.r_[0, np.hypot(*np.diff(line, axis=0).T).cumsum()]
    steps = np.linspace(0, length[-1], int(1.5 * length[-1]) + 2)
    return np.column_stack([np.interp(steps, length, coordinate) for coordinate in line.T])


def _distance(mask: np.ndarray) -> np.ndarray:
    """Ems from each cell to the nearest one of the mask."""
    if not mask.any():
        return np.full(mask.shape, 99.0)
    return ndimage.distance_transform_edt(~mask) / _CELLS_PER_EM

"""A large table's rows, each as one string of bytes, since a list spends 60 bytes on a cell."""

import pickle
from collections.abc import Iterator, Sequence
from typing import Any

Row = Sequence[Any]
LOOSE_CELLS = 1_000_000  # so many stay in lists, which are quicker to read


class PackedRow(Sequence[Any]):
    """Each look at it unpacks all of its cells, so take several columns by `columns_of`."""

    __slots__ = ("_cells", "_count")

    def __init__(self, cells: list[Any]) -> None:
        self._cells, self._count = pickle.dumps(cells), len(cells)

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, place: Any) -> Any:
        return pickle.loads(self._cells)[place]

    def __iter__(self) -> Iterator[Any]:
        return iter(pickle.loads(self._cells))


def stored(cells: list[Any], rows_above: int, columns: int) -> Row:
    """A row as it is kept, in a table of so many columns."""
    return cells if rows_above * columns < LOOSE_CELLS else PackedRow(cells)


def columns_of(rows: Sequence[Row], places: Sequence[int]) -> Iterator[list[Any]]:
    """The cells in each of these places, with few columns unpacked at a time."""
    step = 1 + LOOSE_CELLS // (1 + len(rows))
    for start in range(0, len(places), step):
        columns: dict[int, list[Any]] = {place: [] for place in places[start : start + step]}
        for cells in map(list, rows):
            for place, column in columns.items():
                column.append(cells[place] if place < len(cells) else "")
        yield from columns.values()

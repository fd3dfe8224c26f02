"""What moved between two runs of a notebook: verdicts, plotted numbers and computed text."""

import csv
import difflib
import io
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np


def changed_files(old: Mapping[str, bytes], new: Mapping[str, bytes]) -> Iterator[str]:
    """How two runs' files differ, but for captions, which `changed_text` finds in the notebook."""
    yield from _come_and_gone("", old, new)
    differing = sorted(name for name in old.keys() & new.keys() if old[name] != new[name])
    for name in differing:
        if not name.endswith(".csv") or name == "captions.csv":
            continue
        texts = [run[name].decode(errors="replace") for run in (old, new)]
        tables = [list(csv.reader(io.StringIO(text))) for text in texts]
        try:
            yield from _claims(*tables) if name == "claims.csv" else _curves(name, *tables)
        except (ValueError, IndexError):
            yield f"{name}: the earlier file was damaged, and cannot be compared"
    redrawn = [name for name in differing if f"{name.rpartition('.')[0]}.csv" not in differing]
    if redrawn:
        what = "pictures that differ though their numbers do not, as in another environment"
        yield f"{what}: {len(redrawn)}"


def _come_and_gone(prefix: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[str]:
    yield from (f"{prefix}{name}: new" for name in new if name not in old)
    yield from (f"{prefix}{name}: gone" for name in old if name not in new)


def _claims(*tables: list[list[str]]) -> Iterator[str]:
    old, new = ({row[0]: dict(zip(table[0], row)) for row in table[1:]} for table in tables)
    yield from _come_and_gone("claim ", old, new)
    for name in [name for name in new if name in old]:
        for column, now in reversed(new[name].items()):
            if (was := old[name].get(column)) != now:
                yield f"claim {name}: {'VERDICT' if column == 'verdict' else column} {was} → {now}"


def _curves(file: str, old_table: list[list[str]], new_table: list[list[str]]) -> Iterator[str]:
    header = new_table[0]
    if old_table[0] != header:
        yield f"{file}: columns {', '.join(old_table[0])} → {', '.join(header)}"
    old, new = _series(old_table), _series(new_table)
    yield from _come_and_gone(f"{file}, ", old, new)
    for name in [name for name in new if name in old]:
        was, now = old[name], new[name]
        if was.shape != now.shape:
            yield f"{file}, {name}: {len(was)} → {len(now)} points"
        elif (was != now).any():
            # Against the curve's size, or a point beside zero would always seem to have moved most.
            size = np.maximum(abs(np.r_[was, now]).max(axis=0), np.finfo(float).tiny)
            shift = abs(now - was) / size
            row, axis = np.unravel_index(shift.argmax(), shift.shape)
            yield (
                f"{file}, {name}: {(was != now).any(axis=1).sum()} of {len(now)} points moved, "
                f"by up to {100 * shift.max():.2g} % of the curve's size; "
                f"{header[axis + 1]} {was[row, axis]:.7g} → {now[row, axis]:.7g} "
                f"at {header[2 - axis]} {now[row, 1 - axis]:.4g}"
            )


def _series(table: list[list[str]]) -> dict[str, np.ndarray]:
    points = defaultdict(list)
    for name, x, y in table[1:]:
        points[name].append((float(x), float(y)))
    return {name: np.array(rows) for name, rows in points.items()}


def changed_text(old: Any, new: Any) -> Iterator[str]:
    """The lines of computed prose and tables that differ between two notebooks."""

    def lines(notebook: Any) -> list[str]:
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
        texts = [one.get("text") or one.get("data", {}).get("text/plain", "") for one in outputs]
        return [line for text in texts for line in text.splitlines() if line]

    for line in list(difflib.unified_diff(lines(old), lines(new), n=0, lineterm=""))[2:]:
        if not line.startswith("@@"):
            yield f"text {'was' if line[0] == '-' else 'now'}: {line[1:]}"

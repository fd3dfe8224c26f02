"""Writing a run of only some of a notebook's cells, so that nothing is lost and no cases mix."""

import csv
import io
import itertools
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from convection_notebooks.runs.folder import files_of_last_run, publish, require_replaceable
from convection_notebooks.runs.notebooks import default_parameters, figure_names
from convection_notebooks.runs.record import RECORD
from convection_notebooks.tables.writing import own_csv

_TABLES = ("captions.csv", "claims.csv")  # a row's first cell names its figure or its claim


def publish_over(folder: Path, files: dict[str, bytes], record: dict[str, Any]) -> list[str]:
    """`publish`, which only a complete run does outright. Returns what the user should know.

    Otherwise what was not made again stays if it is of the same case, and is moved aside if not.
    """
    paths = files_of_last_run(folder)
    earlier = {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
    if RECORD not in earlier:
        return publish(folder, files, record)
    its_record = json.loads(earlier.pop(RECORD))
    old, new = ({name: _rows(run.get(name, b"")) for name in _TABLES} for run in (earlier, files))
    left_claims = old["claims.csv"].keys() - new["claims.csv"]
    left = {name: content for name, content in earlier.items() if name not in files}
    has_every_figure = new["captions.csv"].keys() >= set(figure_names(record["paper"]))
    if not left_claims and (has_every_figure or not left):
        return publish(folder, files, record)

    what = f"the {len(left)} files and {len(left_claims)} claims that were not made again"
    if _is_same_case(its_record, record) and all(_is_ours(old[name], new[name]) for name in old):
        tables = {name: _table(old[name] | new[name]) for name in _TABLES}
        return [*publish(folder, left | files | tables, record), f"Kept {what}"]

    require_replaceable(folder)
    names = (f"earlier{f'-{number}' if number > 1 else ''}" for number in itertools.count(1))
    aside = next(folder / name for name in names if not (folder / name).exists())
    tables = {name: earlier[name] for name in (*_TABLES, "result.csv") if name in earlier}
    publish(aside, left | tables, its_record)
    moved = f"Moved {what} to {aside.absolute()}, so that the folder holds one case"
    return [*publish(folder, files, record), moved]


def _is_same_case(earlier: Mapping[str, Any], record: Mapping[str, Any]) -> bool:
    """An older record lacks the parameters that have come since, which are at their defaults."""
    defaults = default_parameters(record["paper"])
    first, second = (
        (one.get("paper"), defaults | one.get("parameters", {}), one.get("measurements_base64"))
        for one in (earlier, record)
    )
    return first == second


def _rows(content: bytes) -> dict[str, list[str]]:
    """Each row by its first cell, the header included."""
    text = io.StringIO(content.decode("utf-8-sig", "replace"), newline="")
    return {row[0]: row for row in csv.reader(text) if row}


def _is_ours(old: Mapping[str, list[str]], new: Mapping[str, list[str]]) -> bool:
    """Whether a table can take new rows: a spreadsheet may have saved it in another form."""
    return not old or (next(iter(old)) == next(iter(new)) and "\ufffd" not in str(old))


def _table(rows: Mapping[str, list[str]]) -> bytes:
    """A row from an older release may lack the last columns."""
    width = max(map(len, rows.values()))
    return own_csv(row + [""] * (width - len(row)) for row in rows.values())

"""`convect run --cases`: a run for each row of a table, with a summary and a figure."""

import base64
import contextlib
import itertools
import math
import re
import unicodedata
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from convection_notebooks.cli._common import tell
from convection_notebooks.cli._execute import Job, execute, publish_run
from convection_notebooks.cli._request import Request
from convection_notebooks.figures.plot import Plot
from convection_notebooks.runs.folder import publish
from convection_notebooks.runs.notebooks import default_parameters
from convection_notebooks.runs.record import new_record, owned
from convection_notebooks.tables import Cases, csv_bytes, read_cases, result_rows
from convection_notebooks.tables.cases import defaults_taken, how_it_was_read
from convection_notebooks.tables.results import solve_cases
from convection_notebooks.tables.writing import cell_text, own_csv
from lib.inputs import InputError, Paper, merged, units

MOST_CASES = 1000
# More would overlap, so they go by number.
_MOST_NAMED_CASES = {"screen": 20, "print": 15, "slide": 12}
_RESERVED = re.compile(
    r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|.*\.(csv|json|png|pdf|svg|ipynb)", re.I
)


def run(request: Request, folder: Path, workers: int | None, timeout: int) -> int:
    """Each case is saved as it ends, and a failed one keeps its folder. Returns the status."""
    assert request.cases
    paper, (table_name, content) = request.paper, request.cases
    cases = read_cases(
        Path(table_name),
        paper,
        {**paper.arguments, **paper.extras},
        content,
        mapped=request.case_columns,
        given=request.parameters,
    )
    if len(cases.rows) > MOST_CASES:
        raise InputError(
            f"{table_name} has more than the limit of {MOST_CASES} cases; "
            "convect eval takes long tables"
        )
    tell(*how_it_was_read(cases, paper, request.parameters))
    tell(*defaults_taken(cases, paper, request.parameters))
    tell(*(f"\nWarning: {warning}\n" for warning in cases.warnings))
    base = merged(default_parameters(paper.key), request.parameters)
    solved = solve_cases(paper, cases, base)
    labels = _labels(cases)
    names = folder_names(labels)

    jobs = {}
    for row in np.flatnonzero(~solved.failed).tolist():
        own = {name: _or_none(column.item(row)) for name, column in cases.arguments.items()}
        jobs[row] = Job(
            names[row], paper.key, merged(request.parameters, own), request.measurements
        )
    for row in np.flatnonzero(solved.failed).tolist():
        tell(f"{names[row]}: row {cases.lines[row]}: {solved.notes[row]}")
    is_done = np.zeros(len(names), dtype=bool)
    record = new_record(paper.key, request.parameters, request.measurements)
    record |= {"cases": table_name, "cases_base64": base64.b64encode(content).decode()}
    record["case_columns"] = request.case_columns
    earlier = owned(folder, "folders")

    def summarise(folders: list[str]) -> None:
        for row, job in jobs.items():
            if job.failure:
                solved.failed[row], solved.notes[row] = True, " ".join(job.failure.split())
        status = np.where(is_done, "done", np.where(solved.failed, "failed", "unfinished"))
        fields = {name: np.where(is_done, column, np.nan) for name, column in solved.fields.items()}
        added = {"folder": np.array(names), "status": status, **fields}
        files = {"summary.csv": csv_bytes(result_rows(cases, added, solved.notes))}
        files |= _comparison(paper, labels, fields[paper.headline], base)
        tell(*publish(folder, files, record | {"folders": folders}))

    def store(job: Job, files: dict[str, bytes]) -> None:
        publish_run(folder / job.label, files)
        is_done[names.index(job.label)] = True
        # The summary may be open, to watch the run; the last try must succeed.
        with contextlib.suppress(OSError):
            # An earlier table's cases go only at the very end.
            summarise(list(dict.fromkeys(names + earlier)))

    execute(list(jobs.values()), store, workers, timeout)
    if is_done.any():
        summarise(names)
        tell(f"Wrote {folder / 'summary.csv'}", *paper.remarks.values())
    if not is_done.all():
        tell(f"{np.count_nonzero(~is_done)} of {is_done.size} cases failed.")
    return int(not is_done.all())


def _or_none(value: Any) -> Any:
    return None if isinstance(value, float) and math.isnan(value) else value


def _labels(cases: Cases) -> list[str]:
    """Each row's `name`, or else its number."""
    places = [place for place, text in enumerate(cases.header) if text.strip().lower() == "name"]
    typed = [cell_text(row[places[0]]).strip() if places else "" for row in cases.rows]
    return [text or str(number) for number, text in enumerate(typed, 1)]


def folder_names(labels: list[str]) -> list[str]:
    """A plain, distinct folder name for each label, valid on every system.

    >>> folder_names(["../up", "Warm", "warm", "NUL", "summary.csv", "..", "آب سرد"])
    ['up', 'Warm', 'warm-2', 'NUL_', 'summary_csv_', '6', 'آب سرد']
    """
    names: dict[str, str] = {}
    for number, label in enumerate(labels, 1):
        name = re.sub(r"[^\w\u200c .,+=%()-]", "_", unicodedata.normalize("NFC", label))[:50].strip(
            " ._"
        ) or str(number)
        if _RESERVED.fullmatch(name):
            name = name.replace(".", "_") + "_"
        numbered = itertools.chain([name], (f"{name}-{count}" for count in itertools.count(2)))
        name = next(name for name in numbered if name.casefold() not in names)
        names[name.casefold()] = name
    return list(names.values())


def _comparison(
    paper: Paper, labels: list[str], values: np.ndarray, parameters: dict[str, Any]
) -> dict[str, bytes]:
    words, rows = paper.headline.replace("_", " "), np.arange(1, len(labels) + 1)
    quantity = f"{words.capitalize()} [{units.pretty(paper.fields[paper.headline])}]"
    title, limits = f"{paper.title}: the cases compared", (len(labels) + 0.6, 0.4)
    plot = Plot(title, quantity, "Case [-]", style=parameters["figure_style"], ylim=limits)
    plot.points(values, rows, words)
    if len(labels) <= _MOST_NAMED_CASES[parameters["figure_style"]]:
        shown = ["".join(filter(str.isprintable, label))[:24] for label in labels]
        plot.ax.set_yticks(rows, shown, parse_math=False)
    with warnings.catch_warnings(action="ignore"):  # a name may hold a letter that the font lacks
        kinds = parameters["figure_formats"].split(",")
        files = {f"extra_cases.{kind}": plot.render(kind, parameters["dpi"]) for kind in kinds}
    caption = plot.caption(f"The {words} of each case; summary.csv gives its conditions and model.")
    captions = own_csv([("figure", "caption"), ("extra_cases", caption)])
    return files | {"extra_cases.csv": plot.to_csv(), "captions.csv": captions}

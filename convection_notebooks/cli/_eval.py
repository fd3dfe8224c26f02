"""`convect eval`: one `solve` for each row of a table, or for one case."""

import itertools
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from convection_notebooks.cli._common import by_name, progress_bars, tell
from convection_notebooks.runs.moving import replace_file, require_destination
from convection_notebooks.tables import csv_chunks, read_cases, result_rows, xlsx_bytes
from convection_notebooks.tables.cases import Cases, defaults_taken, how_it_was_read, one_case
from convection_notebooks.tables.packed import columns_of
from convection_notebooks.tables.results import chosen_results, in_units, outcome, solve_cases
from convection_notebooks.tables.writing import EXCELS_LONGEST_TEXT, mark_of_numbers, with_numbers
from lib import find_paper
from lib.inputs import InputError, read_values, units
from lib.inputs.holding import held_warnings

Pairs = tuple[tuple[str, str], ...]


def evaluate(
    key: str,
    file: Path | None,
    pairs: Pairs,
    columns: Pairs,
    show: tuple[str, ...],
    out: Path | None,
) -> int:
    """Write the table with its results. Returns the exit status: 1 if any row failed."""
    paper = find_paper(key)
    given = read_values(paper.arguments, by_name(pairs), f"{paper.key}.solve")
    chosen = chosen_results(paper, show)
    if out:
        require_destination(out, (".csv", ".xlsx"), file)
    if columns and not file:
        raise InputError("--column names a column of a table, and no FILE is given")
    cases = read_cases(file, paper, mapped=by_name(columns), given=given) if file else one_case()
    tell(*how_it_was_read(cases, paper, given), *defaults_taken(cases, paper, given))
    with progress_bars() as bars:
        solved = solve_cases(paper, cases, given, bars.track)
    if not file and solved.failed[0]:
        raise InputError(solved.notes[0])

    rows = result_rows(cases, in_units(solved, chosen) or solved.fields, solved.notes)
    if out:
        is_workbook = out.suffix.lower() == ".xlsx"
        replace_file(out, _for_excel(cases, rows) if is_workbook else csv_chunks(rows))
    elif not file and sys.stdout.isatty():
        for name, value in zip(*rows):
            if value == "":
                continue
            unit = units.pretty(paper.fields.get(name, "")).strip("-")
            shown_value = f"{value:.5g} {unit}".rstrip() if isinstance(value, float) else value
            click.echo(f"{name:32}{shown_value}")
    else:
        sys.stdout.buffer.writelines(csv_chunks(rows))
        sys.stdout.buffer.flush()
    shown = [name for name, _ in chosen.values()] or paper.fields
    tell(*outcome(paper, cases, solved, given, shown))
    if not file:
        with held_warnings():
            tell(*paper.solve(**given)._coverage())
    return int(solved.failed.any())


def _for_excel(cases: Cases, rows: Iterator[list[Any]]) -> Iterator[bytes]:
    """A workbook with the table's numbers as numbers, which a spreadsheet can average."""
    cells = (cell for row in (cases.header, *cases.rows) for cell in row if isinstance(cell, str))
    if cut := sum(len(cell) > EXCELS_LONGEST_TEXT for cell in cells):
        tell(f"Cells cut to Excel's limit of {EXCELS_LONGEST_TEXT:,} characters: {cut}.")
    columns = columns_of(cases.rows, range(len(cases.header)))
    marks = [mark_of_numbers(column, cases.decimal) for column in columns]
    yield xlsx_bytes(itertools.chain([next(rows)], with_numbers(rows, marks)))

"""`convect list`: the papers, or one paper's parameters."""

import textwrap
from collections.abc import Sequence

import click

from convection_notebooks.runs.notebooks import DOCS, default_parameters, paper_figures
from convection_notebooks.runs.parameters import RUN_PARAMETERS, declared_parameters
from lib import KEYS, find_paper
from lib.inputs import Family, Quantity


def show(key: str | None) -> None:
    """Print the papers; or, for one, each parameter with its limits, and its figures."""
    if key is None:
        for paper in map(find_paper, KEYS):
            click.echo(f"{click.style(paper.key.ljust(9), bold=True)}{paper.title}")
            click.echo(textwrap.indent(textwrap.fill(paper.finding, 70), " " * 9))
        click.echo("\nconvect list KEY shows a paper's parameters and figures.")
        return
    paper = find_paper(key)
    click.echo(f"{click.style(paper.title, bold=True)}, after {paper.authors}\n")
    rows = _parameter_rows(paper.key)
    width = max(len(name) for name, *_ in rows) + 2
    for name, default, unit, allowed, meaning in rows:
        setting = f"{click.style(name.ljust(width), bold=True)}{default} {unit.strip('-')}"
        click.echo(f"{setting.rstrip()}  ({allowed})")
        click.echo(" " * width + meaning)
    click.echo(f"\n{click.style('Figures', bold=True)}, for convect plot {paper.key} NUMBER\n")
    for figure in paper_figures(paper.key):
        click.echo(f"Fig. {figure.number}. {figure.title}")


def bibtex(key: str | None) -> str:
    """docs/references.bib, or its opening remarks and one paper's entry."""
    remarks, *entries = (DOCS / "references.bib").read_text("utf-8").strip().split("\n\n")
    if key:
        entries = [entry for entry in entries if f"{{{find_paper(key).key}," in entry]
    return "\n\n".join([remarks, *entries]) + "\n"


def _parameter_rows(key: str) -> list[tuple[str, str, str, str, str]]:
    """Name, default, unit, limits and meaning of each parameter of a notebook."""
    defaults, rows = default_parameters(key), []
    for name, declared in declared_parameters(find_paper(key)).items():
        quantity = declared.member if isinstance(declared, Family) else declared
        unit = quantity.unit if isinstance(quantity, Quantity) else ""
        value = defaults[name]
        default = f"{value:g}" if isinstance(value, float) else str(value)
        rows.append((name, default, unit, declared.allowed, declared.meaning))
    return rows


def reference_page() -> str:
    """docs/parameters.md, from the declarations."""

    def table(rows: Sequence[tuple[str, ...]]) -> str:
        lines = [f"| `{name}` | {' | '.join(rest)} |" for name, *rest in rows]
        head = ["| Name | Default | Unit | Allowed | Meaning |", "|---|---|---|---|---|"]
        return "\n".join(head + lines)

    parts = [
        "# Parameters and results",
        "`convect list --markdown` prints this page from the declarations in `lib/_papers/`. "
        "A parameter is an argument of the paper's `solve` unless it is marked †, for the notebook "
        "only. The limits catch a wrong unit; a correlation's own range is narrower, and is "
        "reported in the result's `in_range`.",
        "## Every notebook",
        table([row for row in _parameter_rows(KEYS[0]) if row[0] in RUN_PARAMETERS]),
    ]
    for paper in map(find_paper, KEYS):
        rows = [row for row in _parameter_rows(paper.key) if row[0] not in RUN_PARAMETERS]
        marked = [(*row[:-1], f"{row[-1]} †") if row[0] in paper.extras else row for row in rows]
        fields = [
            f"`{name}`" + (f" [{unit}]" if unit.strip("-") else "")
            for name, unit in paper.fields.items()
        ]
        results = " ".join([f"Results: {', '.join(fields)}.", *paper.remarks.values()])
        parts += [f"## {paper.key}: {paper.title}", table(marked), results]
    return "\n\n".join(parts) + "\n"

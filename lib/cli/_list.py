"""`convect list`: the papers, or one paper's parameters."""

import textwrap

import click

from lib._notebooks import declared_parameters, default_parameters
from lib._papers import KEYS, find_paper
from lib.inputs import Family, Quantity


def show(key: str | None) -> None:
    """Print the papers; or, for one, each parameter with its default, unit and limits."""
    if key is None:
        for paper in map(find_paper, KEYS):
            click.echo(f"{click.style(paper.key.ljust(9), bold=True)}{paper.title}")
            click.echo(textwrap.indent(textwrap.fill(paper.finding, 70), " " * 9))
        click.echo("\nconvect list KEY shows a paper's parameters.")
        return
    paper = find_paper(key)
    click.echo(f"{click.style(paper.title, bold=True)}, after {paper.authors}\n")
    rows = parameter_rows(paper.key)
    width = max(len(name) for name, *_ in rows) + 2
    for name, default, unit, allowed, meaning in rows:
        click.echo(
            f"{click.style(name.ljust(width), bold=True)}{default} {unit.strip('-')}".rstrip() + f"  ({allowed})"
        )
        click.echo(" " * width + meaning)


def parameter_rows(key: str) -> list[tuple[str, str, str, str, str]]:
    """Name, default, unit, limits and meaning of each parameter of a notebook."""
    defaults, rows = default_parameters(key), []
    for name, declared in declared_parameters(find_paper(key)).items():
        quantity = declared.member if isinstance(declared, Family) else declared
        unit = quantity.unit if isinstance(quantity, Quantity) else ""
        default = f"{defaults[name]:g}" if isinstance(defaults[name], float) else str(defaults[name])
        rows.append((name, default, unit, declared.allowed, declared.meaning))
    return rows

"""What the commands share: messages, progress bars, and -p pairs."""

import re
from collections.abc import Iterable

import click
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from lib import KEYS, find_paper
from lib.inputs import InputError, Paper


def tell(*messages: str) -> None:
    """Lines on standard error, without the control characters that a table may hold."""
    for message in messages:
        click.echo(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", message), err=True)


def progress_bars() -> Progress:
    """Bars on standard error, where that is a terminal."""
    console = Console(stderr=True)
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
    )
    return Progress(*columns, console=console, transient=True, disable=not console.is_terminal)


def chosen_papers(keys: Iterable[str]) -> list[Paper]:
    """The papers with these keys, each once; all if there are none."""
    return list({paper.key: paper for paper in map(find_paper, tuple(keys) or KEYS)}.values())


def by_name(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """The -p pairs, refusing a name that has two values."""
    values: dict[str, str] = {}
    for name, value in pairs:
        if values.setdefault(name, value) != value:
            raise InputError(f"{name} is given twice, as {values[name]!r} and {value!r}")
    return values

"""Computed prose and tables. They are plain Markdown, which nbval compares in full."""

import html
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any


def display(*shown: Any, **options: Any) -> None:
    """IPython's. It is loaded only now, which spares `convect plot` a tenth of its time."""
    from IPython.display import display

    display(*shown, **options)


def say(*paragraphs: str) -> None:
    """Show Markdown: the way to quote a number that depends on the parameters."""
    text = "\n\n".join(paragraphs)
    display({"text/markdown": text, "text/plain": text}, raw=True)


def notice(heading: str, message: str) -> None:
    """Show a warning about the parameters. `convect run` repeats it in the terminal."""
    lines = "<br>".join(map(literal, message.splitlines()))
    tagged("notice", f"{heading}: {message}.", f"**{heading}:** {lines}.")


def tagged(name: str, value: Any, text: str) -> None:
    """Show Markdown that `convect` can find again, by `name` in its metadata."""
    display({"text/markdown": text, "text/plain": text}, metadata={name: value}, raw=True)


def answer(*paragraphs: str) -> None:
    """Show an exercise's answer, folded. A hidden output would unfold when JupyterLab runs it."""
    say("<details><summary>Answer</summary>", *paragraphs, "</details>")


def table(header: Sequence[str], rows: Iterable[Sequence[Any]], digits: int = 4) -> None:
    """Show a table, with numbers to `digits` significant figures."""
    lines = [header, ["---"] * len(header), *rows]
    cells = [[_cell(value, digits) for value in line] for line in lines]
    say("\n".join(f"| {' | '.join(line)} |" for line in cells))


def both_ways(rows: Iterable[tuple[str, float, float]]) -> None:
    """Show what misprints do. A row is a quantity's name, its value as printed, and as used."""
    header = ["", "As printed or misread", "As used", "Ratio"]
    table(header, [(*row, row[1] / row[2]) for row in rows], digits=3)


def meet(rows: Mapping[str, tuple[float, float]], within: float) -> None:
    """Show whether the reader's numbers are each `within` this fraction of those of `solve`.

    A mismatch is reported and is no error, so that a student may change a line and see its effect.
    """
    # ∞ equals ∞.
    misses = {name: 0 if a == b else abs(a - b) / (abs(b) or 1) for name, (a, b) in rows.items()}
    apart = [name for name, miss in misses.items() if not miss <= within]
    verdicts = dict.fromkeys(rows, "agrees")
    for name in apart:
        miss = 100 * misses[name]
        verdicts[name] = "no value to compare" if math.isnan(miss) else f"differs by {miss:.3g} %"
    lines = [(name, *map(float, pair), verdicts[name]) for name, pair in rows.items()]
    table(["", "Built here", "`solve`", ""], lines)
    if apart and all(math.isnan(value) for name in apart for value in rows[name]):
        rest = " The rest agree." if len(apart) < len(rows) else ""
        return say(f"**Neither your model nor `solve` has a value** for {', '.join(apart)}.{rest}")
    verdict = "**Your model and `solve` differ** by more than" if apart else "**They agree** within"
    say(f"{verdict} {100 * within:g} %.")


def _cell(value: Any, digits: int) -> str:
    if not isinstance(value, float):
        return str(value).replace("|", "&#124;")
    if math.isnan(value):
        return "no value"
    return f"{value:.0f}" if 10**digits <= abs(value) < 1e6 else f"{value:.{digits}g}"


def literal(text: str) -> str:
    """Text that may come from a user, made safe from Markdown, HTML and TeX."""
    text = html.escape(text, quote=False)
    text = re.sub(r"[`*\[\]|]|\b_|_\b", lambda mark: f"&#{ord(mark[0])};", text)
    # MathJax reads the finished page, where it pairs delimiters only within one element.
    text = re.sub(r"[$\\]", lambda mark: f"<span>&#{ord(mark[0])};</span>", text)
    return " ".join(text.split())

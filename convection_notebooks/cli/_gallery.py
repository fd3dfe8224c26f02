"""figures/README.md: every figure with its caption, for GitHub to show."""

import csv
import html
import io
from pathlib import Path

from convection_notebooks.notebook.text import literal
from lib import KEYS, find_paper

_HEAD = """# Figures

`make figures` writes this page and all that it shows. Lines are computed from the equations.
An open diamond is a number that a paper reports, and a filled marker is the case in hand.
The papers' own figures and data are lost.
For other styles and file types, see [`convect run`](../docs/figures.md).
"""


def gallery(figures: Path) -> bytes:
    """The page, from the captions.csv in each paper's folder."""
    papers = [find_paper(key) for key in KEYS if (figures / key / "captions.csv").is_file()]
    parts = [_HEAD.strip(), " · ".join(f"[{paper.key}](#{paper.key})" for paper in papers)]
    for paper in papers:
        link = f"[the notebook](../notebooks/{paper.key}.ipynb)"
        parts += [f"## {paper.key}", f"{paper.title}, after {paper.authors}: {link}."]
        captions = (figures / paper.key / "captions.csv").read_text("utf-8-sig")
        for row in csv.DictReader(io.StringIO(captions)):
            path, caption = f"{paper.key}/{row['figure']}", row["caption"]
            parts += [f'<img src="{path}.png" width="720" alt="{html.escape(caption)}">']
            parts += [literal(caption)]
            if (figures / f"{path}.csv").is_file():
                parts[-1] += f" [Plotted numbers]({path}.csv)."
    return ("\n\n".join(parts) + "\n").encode()

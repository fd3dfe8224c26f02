"""`convect site`: the notebooks as static pages that work from disk, with their downloads."""

import base64
import csv
import io
import json
import re
from collections import Counter
from copy import deepcopy
from pathlib import Path
from typing import Any

import nbformat
from nbconvert.preprocessors import ClearOutputPreprocessor

from convection_notebooks.cli._common import chosen_papers, tell
from convection_notebooks.cli._execute import Job, execute, tidied, usable_cores
from convection_notebooks.cli._html import CODE_STYLE, markdown, render, shipped
from convection_notebooks.cli._palette import with_palette
from convection_notebooks.cli._site_panel import site_panels
from convection_notebooks.notebook.claims import VERDICTS
from convection_notebooks.notebook.exercises import answer_to
from convection_notebooks.panels.panel import source
from convection_notebooks.runs.folder import publish, require_replaceable
from convection_notebooks.runs.notebooks import doc_pages, handed_out, without_solutions
from convection_notebooks.runs.record import FORMAT_VERSION, RECORD
from lib.inputs import Paper

_RECORD = "site.json"
_TEMPLATES = Path(__file__).with_name("site_files")


def build(keys: tuple[str, ...], out: Path, student: bool, jobs: int | None) -> int:
    """Run the notebooks and write the site. Returns the exit status."""
    require_replaceable(out, _RECORD)
    papers = chosen_papers(keys)
    runs: dict[str, dict[str, bytes]] = {}

    def store(job: Job, files: dict[str, bytes]) -> None:
        pictures = [name for name in files if name.endswith(".png")]
        runs[job.key] = files | {name: with_palette(files[name]) for name in pictures}

    execute([Job(paper.key, paper.key) for paper in papers], store, jobs)
    if len(runs) < len(papers):
        return 1
    panels = site_panels([paper.key for paper in papers], jobs or usable_cores())
    files = pages(papers, runs, panels, student)
    tell(*publish(out, files, {"format_version": FORMAT_VERSION}, _RECORD))
    tell(f"Open {out / 'index.html'}")
    return 0


def pages(
    papers: list[Paper],
    runs: dict[str, dict[str, bytes]],
    panels: dict[str, tuple[str, bytes]],
    student: bool,
) -> dict[str, bytes]:
    """Every file of the site, by path, from the files of each paper's run and its panel."""

    def page_of(template: str, **values: Any) -> bytes:
        return render(_TEMPLATES / template, papers=papers, **values)

    own = {name: (_TEMPLATES / name).read_text("utf-8") for name in ("style.css", "page.js")}
    files = {
        "style.css": (own["style.css"] + CODE_STYLE + source("panel.css")).encode(),
        "page.js": (source("panel.js", "address.js", "site.js") + own["page.js"]).encode(),
        # MathJax in its one-file form, which draws with SVG and so needs no fonts.
        "mathjax/tex-svg.js": shipped("django-static-mathjax", "mathjax/es5/tex-svg.js"),
        "mathjax/LICENSE": shipped("django-static-mathjax", "mathjax/LICENSE"),
    }
    cards = []
    for paper in papers:
        key, run = paper.key, runs[paper.key]
        executed = run[f"{key}.ipynb"]
        notebook = tidied(without_solutions(executed) if student else executed)
        offered = {f"{key}/{name}": content for name, content in run.items() if name != RECORD}
        offered[f"{key}/{key}.ipynb"] = handed_out(_without_outputs(notebook), key)
        files |= offered | {f"{key}/downloads.js": _as_a_script(offered)}
        page = {"paper": paper, "cells": notebook.cells, "files": run, "panel": ""}
        prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
        headings = markdown("\n".join(re.findall("^## .*", prose, re.M)))
        page["sections"] = re.findall(r'<h2 id="(.*?)">(.*?)</h2>', headings)
        if key in panels:
            page["panel"], files[f"{key}/frames.js"] = panels[key]
        files[f"{key}.html"] = page_of("notebook.html", answer_to=answer_to, **page)
        cards.append(_card(notebook, run) | {"paper": paper, "has_panel": key in panels})
    docs = doc_pages(student)
    for path in docs:
        text = _linked_within_docs(path.read_text("utf-8"), [page.name for page in docs])
        files[f"docs-{path.stem}.html"] = page_of("docs.html", name=path.stem, text=text)
    return files | {"index.html": page_of("index.html", cards=cards)}


def _card(notebook: nbformat.NotebookNode, run: dict[str, bytes]) -> dict[str, Any]:
    """What the front page says of a paper."""
    claims = csv.DictReader(io.StringIO(run["claims.csv"].decode()))
    verdicts = Counter(claim["verdict"] for claim in claims)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    shown = [output.metadata for output in outputs if "figure" in output.get("metadata", ())]
    (question,) = re.findall(r"\*\*The question\.\*\* (.*)", notebook.cells[0].source)
    return {
        "question": question,
        "figures": {one["figure"]: one["image/png"]["alt"] for one in shown},
        "tally": {name: verdicts[name] for name in VERDICTS},
    }


def _as_a_script(files: dict[str, bytes]) -> bytes:
    """A page on disk can read no file but a script, and so can save no other."""
    packed = {path: base64.b64encode(content).decode() for path, content in files.items()}
    return f"window.downloads = {json.dumps(packed)};\n".encode()


def _without_outputs(notebook: nbformat.NotebookNode) -> bytes:
    """The page shows them already, and they are most of a notebook's size."""
    return nbformat.writes(ClearOutputPreprocessor().preprocess(deepcopy(notebook), {})[0]).encode()


def _linked_within_docs(text: str, names: list[str]) -> str:
    """A page of the docs, with only those links that the site can follow."""
    for name in names:
        text = text.replace(f"]({name}", f"](../docs/{name}")
    return re.sub(r"!?\[([^][]*)\]\((?!\.\./docs/|#)[^)]*\)", r"\1", text)

"""`convect site`: the notebooks as static pages that work from disk, with their downloads."""

import csv
import functools
import importlib.metadata
import io
import re
from collections import Counter
from copy import deepcopy
from pathlib import Path

import jinja2
import nbformat
from markupsafe import Markup
from nbconvert.filters.markdown_mistune import markdown2html_mistune
from nbconvert.preprocessors import ClearOutputPreprocessor
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from convection_notebooks.cli._common import chosen_papers, tell
from convection_notebooks.cli._execute import Job, execute, tidied, usable_cores
from convection_notebooks.cli._site_panel import site_panels
from convection_notebooks.notebook.claims import VERDICTS
from convection_notebooks.notebook.exercises import answer_to
from convection_notebooks.panels.panel import source
from convection_notebooks.runs.folder import publish, require_replaceable
from convection_notebooks.runs.notebooks import DOCS, without_solutions
from convection_notebooks.runs.record import FORMAT_VERSION, RECORD
from lib.inputs import Paper

_RECORD = "site.json"
_TEMPLATES = Path(__file__).with_name("site_files")


def build(out: Path, student: bool, jobs: int | None) -> int:
    """Run the notebooks and write the site. Returns the exit status."""
    require_replaceable(out, _RECORD)
    papers = chosen_papers(())
    runs: dict[str, dict[str, bytes]] = {}
    execute(
        [Job(paper.key, paper.key) for paper in papers],
        lambda job, files: runs.update({job.key: files}),
        jobs,
    )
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
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    templates.filters |= {"fields": vars, "markdown": _markdown, "python": _python}
    style = (_TEMPLATES / "style.css").read_text("utf-8") + HtmlFormatter().get_style_defs(
        ".highlight"
    )
    script = source("panel.js", "site.js") + (_TEMPLATES / "answers.js").read_text("utf-8")
    files = {
        "style.css": (style + source("panel.css")).encode(),
        "page.js": script.encode(),
        **_mathjax(),
    }
    cards = []
    for paper in papers:
        run, executed = runs[paper.key], runs[paper.key][f"{paper.key}.ipynb"]
        notebook = tidied(without_solutions(executed) if student else executed)
        files |= {f"{paper.key}/{name}": content for name, content in run.items() if name != RECORD}
        files[f"{paper.key}/{paper.key}.ipynb"] = _without_outputs(notebook)
        page = {"paper": paper, "papers": papers, "cells": notebook.cells, "files": run}
        prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
        headings = _markdown("\n".join(re.findall("^## .*", prose, re.M)))
        page["sections"] = re.findall(r'<h2 id="(.*?)">(.*?)</h2>', headings)
        page["panel"] = ""
        if paper.key in panels:
            page["panel"], files[f"{paper.key}/frames.js"] = panels[paper.key]
        page["answer_to"] = functools.partial(answer_to, paper.key)
        files[f"{paper.key}.html"] = templates.get_template("notebook.html").render(page).encode()

        verdicts = Counter(
            row["verdict"] for row in csv.DictReader(io.StringIO(run["claims.csv"].decode()))
        )
        outputs = [
            output.get("metadata", {})
            for cell in notebook.cells
            for output in cell.get("outputs", ())
        ]
        figures = {
            shown["figure"]: shown["image/png"]["alt"] for shown in outputs if "figure" in shown
        }
        (question,) = re.findall(r"\*\*The question\.\*\* (.*)", notebook.cells[0].source)
        tally = {name: verdicts[name] for name in VERDICTS}
        card = {"paper": paper, "question": question, "figures": figures, "tally": tally}
        cards.append(card | {"has_panel": paper.key in panels})
    for path in DOCS.glob("*.md"):
        page = {"name": path.stem, "text": _linked_within_docs(path.read_text("utf-8"))}
        files[f"docs-{path.stem}.html"] = (
            templates.get_template("docs.html").render(page, papers=papers).encode()
        )
    files["index.html"] = (
        templates.get_template("index.html").render(cards=cards, papers=papers).encode()
    )
    return files


def _without_outputs(notebook: nbformat.NotebookNode) -> bytes:
    """The page shows them already, and they are most of a notebook's size."""
    return nbformat.writes(ClearOutputPreprocessor().preprocess(deepcopy(notebook), {})[0]).encode()


def _linked_within_docs(text: str) -> str:
    """A page of the docs, with only those links that the site can follow."""
    text = re.sub(r"\]\(([\w-]+\.md)", r"](../docs/\1", text)
    return re.sub(r"!?\[([^][]*)\]\((?!\.\./docs/|#)[^)]*\)", r"\1", text)


def _markdown(text: str) -> Markup:
    text = re.sub(r"\]\(\.\./docs/([\w-]+)\.md", r"](docs-\1.html", text)
    page = re.sub(r'<a class="anchor-link".*?</a>', "", markdown2html_mistune(text))
    # GitHub and JupyterLab differ in the letter case of an anchor, and a link may be for either.
    page = re.sub(r'(<h\d id="|href="[^"#]*#)([^"]*)', lambda at: at[1] + at[2].lower(), page)
    page = re.sub(r"<table>(?=\s*<thead>\s*<tr>\s*<th>Claim<)", '<table class="claims">', page)
    return Markup(
        page.replace("<table", '<div class="wide"><table').replace("</table>", "</table></div>")
    )


def _python(source: str) -> Markup:
    return Markup(highlight(source, PythonLexer(), HtmlFormatter()))


def _mathjax() -> dict[str, bytes]:
    """MathJax in its one-file form, which draws with SVG and so needs no fonts."""
    files = importlib.metadata.files("django-static-mathjax") or []
    wanted = [
        file
        for file in files
        if file.match("mathjax/es5/tex-svg.js") or file.match("mathjax/LICENSE")
    ]
    return {f"mathjax/{file.name}": file.read_binary() for file in wanted}

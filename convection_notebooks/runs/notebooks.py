"""Where the notebooks are, and what their cells say."""

import ast
import json
import re
from pathlib import Path
from typing import Any, NamedTuple

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the notebooks and docs inside the package; a checkout has them beside it.
CHECKOUT = None if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent
NOTEBOOKS = (CHECKOUT or _PACKAGE) / "notebooks"
DOCS = NOTEBOOKS.with_name("docs")  # the notebooks link to its pages


def doc_pages(student: bool) -> list[Path]:
    """The pages of the docs. A student does not get the teacher's page."""
    return [page for page in DOCS.glob("*.md") if not (student and page.stem == "classroom")]


def tagged_sources(key: str, *tags: str) -> list[str]:
    """The source of each cell of a notebook that has one of these tags."""
    return [
        "".join(cell["source"])
        for cell in _cells(key)
        if set(tags) & set(cell["metadata"].get("tags", ()))
    ]


def figure_names(key: str) -> list[str]:
    """Those of the figures that a notebook shows at its defaults."""
    outputs = [output for cell in _cells(key) for output in cell.get("outputs", ())]
    return [one["metadata"]["figure"] for one in outputs if "figure" in one.get("metadata", ())]


class PaperFigure(NamedTuple):
    number: int
    title: str
    source: str  # of the cell that draws it


def paper_figures(key: str) -> list[PaperFigure]:
    """Each cell that shows a figNN, with the heading that it stands under."""
    figures, title = [], ""
    for cell in _cells(key):
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            title = [title, *re.findall(r"^#+ Fig\. \d+\. (.*)", source, re.M)][-1]
        elif shown := re.search(r'run\.show\(\s*\w+,\s*"fig(\d+)_', source):
            figures.append(PaperFigure(int(shown[1]), title, source))
    return sorted(figures)


def _cells(key: str) -> list[dict[str, Any]]:
    return json.loads((NOTEBOOKS / f"{key}.ipynb").read_bytes())["cells"]


def without_solutions(content: bytes) -> bytes:
    """A notebook without its solutions' cells."""
    notebook = json.loads(content)
    notebook["cells"] = [
        cell for cell in notebook["cells"] if "solution" not in cell["metadata"].get("tags", ())
    ]
    return f"{json.dumps(notebook, indent=1, ensure_ascii=False)}\n".encode()


def handed_out(content: bytes, key: str) -> bytes:
    """A notebook that travels alone: it says how to run it, and has no link to the docs."""
    notebook = json.loads(re.sub(rb"\[([^][]*)\]\(\.\./docs/[^)]*\)", rb"\1", content))
    how = (
        "**To run this notebook** you need Python 3.11 or later, and a copy of the project "
        "`convection-notebooks`: its folder, or its wheel. In a terminal, run `pip install PATH` "
        f"with the path of that copy, and then `jupyter lab {key}.ipynb`. The project's "
        "docs/panels.md has the steps for Windows, VS Code and Colab."
    )
    cell = {"cell_type": "markdown", "id": "how-to-run", "metadata": {}, "source": how}
    notebook["cells"].insert(0, cell)
    return f"{json.dumps(notebook, indent=1, ensure_ascii=False)}\n".encode()


def student_copy(key: str) -> bytes:
    return handed_out(without_solutions((NOTEBOOKS / f"{key}.ipynb").read_bytes()), key)


def assignments(source: str) -> dict[str, ast.expr]:
    """What a cell's plain or annotated assignments give to each name."""
    try:
        statements = ast.parse(source).body
    except SyntaxError:  # a kernel's history holds failed cells too
        return {}
    found = {}
    for statement in statements:
        if isinstance(statement, ast.Assign):
            found[ast.unparse(statement.targets[0])] = statement.value
        elif isinstance(statement, ast.AnnAssign) and statement.value:
            found[ast.unparse(statement.target)] = statement.value
    return found


def default_parameters(key: str) -> dict[str, Any]:
    """The values in a notebook's parameters cell."""
    (source,) = tagged_sources(key, "parameters")
    return {name: ast.literal_eval(value) for name, value in assignments(source).items()}

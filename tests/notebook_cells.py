"""A stored notebook's cells, and running them as a reader would."""

import ast
import contextlib
import re
import symtable
from functools import cache

import nbformat
from conftest import DEADLINE, ROOT
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from convection_notebooks.figures.drawing import Drawing
from convection_notebooks.figures.plain import PlainFigure


@cache
def cells(key):
    return nbformat.read(ROOT / "notebooks" / f"{key}.ipynb", 4).cells


def tags(cell):
    return set(cell.metadata.get("tags", ()))


def is_folded(cell):
    return cell.metadata.get("jupyter", {}).get("source_hidden", False)


def code(key, *sections):
    """The code cells of these sections, or of all."""
    number, found = 0, []
    for cell in cells(key):
        if cell.cell_type == "markdown":
            number += len(re.findall("^## ", cell.source, re.M))
        elif number in sections or not sections:
            found.append(cell)
    return found


def names_in(source):
    """The global names that a cell sets; those that it takes from other cells; and those that its
    functions read when they are called.
    """

    def read_within(scope):
        for inner in scope.get_children():
            is_at_once = inner.get_name().endswith(("comp", "genexpr", "lambda"))
            yield from ((name, is_at_once and scope is top) for name in inner.get_globals())
            yield from read_within(inner)

    top = symtable.symtable(source, "cell", "exec")
    own = {name.get_name() for name in top.get_symbols() if name.is_local()}
    read = {name.get_name() for name in top.get_symbols()} | {name for name, _ in read_within(top)}
    return own, read - own, {name for name, is_at_once in read_within(top) if not is_at_once}


def plain_numbers(source):
    """The numbers that a cell's own assignments give outright, as in `V, T = 10.0, 288.15`."""
    values = [one.value for one in ast.parse(source).body if isinstance(one, ast.Assign)]
    parts = [part for one in values for part in (one.elts if type(one) is ast.Tuple else [one])]
    return [one for one in parts if isinstance(one, ast.Constant) and type(one.value) is float]


def draw_numbers_only(monkeypatch):
    """A figure's picture becomes its numbers and labels, which take no time to make."""

    def numbers(figure, *_):
        labels = [label.text for some in getattr(figure, "_labels", ()) for label in some]
        return repr(labels).encode() + (figure.to_csv() if hasattr(figure, "to_csv") else b"")

    monkeypatch.setattr(Drawing, "render", numbers)
    monkeypatch.setattr(PlainFigure, "render", numbers)


def shown(source, names):
    """The data of all that a cell shows, when it is run in this process."""
    InteractiveShell.instance()
    with capture_output() as captured:
        exec(source, names)
    return [output.data for output in captured.outputs]


def said(source, names):
    return "\n".join(data.get("text/markdown", "") for data in shown(source, names))


@contextlib.contextmanager
def kernel(folder):
    """A function that runs a cell in a new kernel, and gives the data of all that it shows."""
    manager = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    manager.start_kernel(cwd=str(folder))
    client = manager.blocking_client()
    client.start_channels()

    def run(source):
        outputs = []

        def keep(message):
            content = message["content"]
            if message["msg_type"] in ("display_data", "execute_result"):
                outputs.append(content["data"])
            elif message["msg_type"] in ("stream", "error"):
                text = content.get("text") or "\n".join(content["traceback"])
                outputs.append({message["msg_type"]: text})

        client.execute_interactive(source, allow_stdin=False, output_hook=keep, timeout=DEADLINE)
        return outputs

    try:
        client.wait_for_ready(DEADLINE)
        yield run
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)

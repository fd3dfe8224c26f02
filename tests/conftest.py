import contextlib
import gc
import itertools
import os
import re
import shutil
import sys
import time
import warnings
from collections import Counter
from pathlib import Path

import nbformat
import numpy as np
import pytest
from hypothesis import settings
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from playwright.sync_api import sync_playwright

import lib
from convection_notebooks import Plot, Sketch, cli
from convection_notebooks.cli import _execute
from convection_notebooks.figures.drawing import Drawing
from convection_notebooks.figures.typeset import typeset

ROOT = Path(__file__).resolve().parents[1]
CONVECT = [sys.executable, "-m", "lib.cli"]
DEADLINE = 240  # s, for any one wait. Only a fault comes near it.
C_LOCALE = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=100, database=None
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Figures make much garbage, and each collection of it would walk through every module too."""
    gc.freeze()


def wait_until(condition, what):
    """The first true value of `condition()`."""
    end = time.monotonic() + DEADLINE
    while not (value := condition()):
        assert time.monotonic() < end, f"waited {DEADLINE} s for {what}"
        time.sleep(0.05)
    return value


def possible_value(paper, name):
    """An argument's default; or, where that is None, a value that goes with the other defaults."""
    values = {
        "turbulence_intensity": 0.03,
        "wind_height": 10,
        "dew_point": 285,
        "humidity_ratio": 0.01,
    }
    return (values | {"wet_bulb": 292 if paper.key == "pool" else 320}).get(
        name, paper.defaults[name]
    )


def run_cells(cells, parameters):
    """Run a notebook's code in this process, which is much quicker than starting a kernel."""
    InteractiveShell.instance()
    names = {}
    with capture_output():
        for cell in cells:
            exec(cell["source"], names)
            names |= parameters if "parameters" in cell["tags"] else {}
    return names


def visible_texts(drawing):
    """All the text of a plot or sketch that has been rendered."""
    figure = drawing.figure
    texts = [*figure.texts, *(text for legend in figure.legends for text in legend.texts)]
    for ax in figure.axes:
        texts += [*ax.texts, ax.title, ax._left_title, ax._right_title]
        if not ax.axison:
            continue
        for axis in (one for one in (ax.xaxis, ax.yaxis) if one.get_visible()):
            texts += [tick.label1 for tick in axis._update_ticks()] + [axis.offsetText, axis.label]
    return [text for text in texts if text.get_visible() and text.get_text().strip()]


def lettering_faults(drawing):
    """Text that overlaps other text or leaves the page, by matplotlib's own measure."""
    with drawing._style.applied():
        boxes = [
            (text.get_text(), text.get_window_extent().padded(-0.1))
            for text in visible_texts(drawing)
        ]
    page = drawing.figure.bbox
    faults = [
        f"off the page: {text}"
        for text, box in boxes
        if not (page.contains(*box.p0) and page.contains(*box.p1))
    ]
    return faults + [
        f"{a} overlaps {b}"
        for (a, one), (b, other) in itertools.combinations(boxes, 2)
        if one.overlaps(other)
    ]


def lost_words(drawing):
    """The words of its notes and names that a figure does not show, or only lists as not placed."""
    wanted = [label for labels in drawing._labels for label in labels if label.has_a_target]
    texts = [label.text for label in wanted if label.is_note or isinstance(drawing, Sketch)]
    if isinstance(drawing, Plot):
        curves = [curve for curve in drawing._curves if curve.is_shown and len(curve.points)]
        names = {(one.panel, one.written.get(one.label) or one.name) for one in curves if one.label}
        texts += {name for _, name in names}
    shown = " ".join(text.get_text() for text in visible_texts(drawing))
    lost = Counter(" ".join(map(typeset, texts)).split()) - Counter(shown.split())
    return [*lost, *re.findall("Not placed.*", shown)]


def flag_edges(solve, reason, argument, span, field=None, **given):
    """Where the warning that holds `reason` starts or stops, as `argument` crosses `span`; as
    values of `field`.
    """
    values = np.geomspace(*span, 3000)
    with pytest.warns(lib.RangeWarning) as caught:
        result = solve(**given, **{argument: values})
    (flagged,) = [
        np.broadcast_to(where, values.shape)
        for where, text in caught[0].message.reasons
        if reason in text
    ]
    assert not result.in_range[flagged].any()
    return pytest.approx(
        sorted((getattr(result, field) if field else values)[1:][np.diff(flagged)]), rel=8e-3
    )


def told(solve, reason, **given):
    """The number in the warning that holds `reason`, for one point; or None if there is no such
    warning.
    """
    with warnings.catch_warnings(record=True, action="always", category=lib.RangeWarning) as caught:
        result = solve(**given)
    found = [
        one for warning in caught for one in warning.message.conditions if reason in one.reason
    ]
    assert not (found and result.in_range)
    return float(found[0].number) if found else None


def limit(solve, reason, argument, inside, outside, **given):
    """Where "corrected" starts to warn of `reason`, between two values of `argument`; and the
    number that it tells.
    """

    def number(value):
        return told(solve, reason, **{"model": "corrected", **given, argument: value})

    assert number(inside) is None and number(outside) is not None
    while abs(outside / inside - 1) > 1e-4:
        middle = (inside * outside) ** 0.5
        inside, outside = (middle, outside) if number(middle) is None else (inside, middle)
    return outside, number(outside)


def near(value):
    """Within 1 %, which is close enough to see a constant change by 2 %."""
    return pytest.approx(value, rel=0.01)


def snapshot(folder):
    return {
        path.relative_to(folder): path.read_bytes()
        for path in Path(folder).rglob("*")
        if path.is_file()
    }


@pytest.fixture(autouse=True)
def _our_warnings_only_where_asked_for():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lib.RangeWarning)
        warnings.simplefilter("ignore", lib.NoEffectWarning)
        yield


@pytest.fixture(autouse=True)
def _no_style_from_a_released_copy(monkeypatch):
    monkeypatch.setattr(Drawing, "_unstated_style", "screen")


@pytest.fixture
def convect(monkeypatch, capfdbinary, tmp_path):
    """Run the command in this process, in an empty folder.

    Gives its exit status, output and error text.
    """
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cli.signal, "signal", lambda *_: None)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["convect", *map(str, arguments)])
        with pytest.raises(SystemExit) as exit:
            cli.main()
        out, err = capfdbinary.readouterr()
        return exit.value.code or 0, out.decode(), err.decode()

    return run


@pytest.fixture
def short_notebook(monkeypatch, tmp_path_factory):
    """Swap the jets notebook for its parameters, one figure and a cell of the test's own."""
    folder = tmp_path_factory.mktemp("notebooks")
    monkeypatch.setattr(_execute, "NOTEBOOKS", folder)

    def write(source="pass", comes_first=False):
        notebook = nbformat.read(ROOT / "notebooks" / "jets.ipynb", 4)
        start = 'from convection_notebooks import Plot, Run; run = Run("jets", globals())'
        figure = 'plot = Plot("t", "x [-]", "y [-]"); plot.points(speed, run.solve().nusselt, "Nu")'
        figure += '; run.show(plot, "extra_a", "A point.")'
        sources = [source, start, figure] if comes_first else [start, figure, source]
        notebook.cells = [
            cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", ())
        ]
        notebook.cells += map(nbformat.v4.new_code_cell, [*sources, "run.finish()"])
        nbformat.write(notebook, folder / "jets.ipynb")
        return folder / "jets.ipynb"

    write()
    return write


def convect_with(notebook):
    """The command in a process of its own, which takes `notebook` for ours."""
    script = "import pathlib, sys; sys.modules['rfc3987_syntax'] = None; "  # as main does
    script += "from convection_notebooks.cli import _execute, main; "
    script += f"_execute.NOTEBOOKS = pathlib.Path({str(notebook.parent)!r}); main()"
    return [sys.executable, "-c", script]


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)(
            "there is no chromium on the PATH"
        )
    quiet = [
        "--disable-back-forward-cache",  # so that Back loads a page afresh
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
    ]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=quiet)


@contextlib.contextmanager
def new_page(browser):
    """A page that fails its test if it asks for anything beyond this machine.

    Such a request is never sent.
    """
    context = browser.new_context(viewport={"width": 1280, "height": 720}, has_touch=True)
    outside = []

    def block(route):
        outside.append(route.request.url)
        route.abort()

    context.route(re.compile(r"^https?://(?!127\.0\.0\.1[:/])"), block)
    context.set_default_timeout(90_000)
    yield context.new_page()
    context.close()
    assert outside == []


@contextlib.contextmanager
def no_errors(page):
    """A page that fails its test if anything is written to its console."""
    errors = []
    page.on("pageerror", errors.append)
    page.on("console", lambda message: errors.append(message.text))
    yield page
    assert errors == []


@pytest.fixture
def page(browser):
    with new_page(browser) as page:
        yield page


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    from browsing import serving

    with serving("app", tmp_path_factory.mktemp("app")) as address:
        yield address


@pytest.fixture
def watched(page):
    with no_errors(page):
        yield page

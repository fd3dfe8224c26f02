"""What nbval cannot see: that the stored notebooks are whole, and agree with figures/."""

import base64
import re
import subprocess
import sys

import nbformat
import pandas as pd
import pytest
from conftest import DEADLINE, ROOT

from convection_notebooks.cli._gallery import gallery
from convection_notebooks.runs.notebooks import default_parameters
from convection_notebooks.runs.parameters import declared_parameters
from lib import KEYS, find_paper
from lib.inputs import read_values

PAPER_FIGURES = {
    "plate": range(1, 15),
    "jets": range(1, 5),
    "pool": range(1, 7),
    "tube": range(6, 14),
    "droplet": range(1, 10),
}


@pytest.fixture(params=KEYS)
def key(request):
    return request.param


def stored(key):
    return nbformat.read(ROOT / "notebooks" / f"{key}.ipynb", 4)


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", ())]


def test_the_stored_notebook_was_executed_and_is_clean(key):
    notebook = stored(key)
    nbformat.validate(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert {output.output_type for cell in code for output in cell.outputs} <= {
        "display_data",
        "execute_result",
    }
    assert not re.search(
        r"widget-view|widget-state|Warning|/tmp/|/home/", nbformat.writes(notebook)
    )
    assert set(notebook.metadata) == {"kernelspec", "language_info"}
    assert not tagged(notebook, "injected-parameters")


def test_the_stored_pictures_are_those_in_figures(key):
    outputs = [
        output
        for cell in stored(key).cells
        for output in cell.get("outputs", ())
        if "image/png" in output.data
    ]
    shown = {
        f"{output.metadata.figure}.png": base64.b64decode(output.data["image/png"])
        for output in outputs
    }
    assert shown == {
        path.name: path.read_bytes() for path in (ROOT / "figures" / key).glob("*.png")
    }
    numbers = sorted(int(name[3:5]) for name in shown if name.startswith("fig"))
    assert numbers and numbers == list(PAPER_FIGURES.get(key, numbers))
    assert {"sketch.png", f"{find_paper(key).cover}.png"} <= set(shown)
    assert find_paper(key).cover.startswith("fig")


def test_each_figure_has_a_caption_that_is_its_alt_text(key):
    shown = [
        output.metadata
        for cell in stored(key).cells
        for output in cell.get("outputs", ())
        if "image/png" in output.data
    ]
    captions = pd.read_csv(ROOT / "figures" / key / "captions.csv")
    assert list(captions.columns) == ["figure", "caption"]
    assert captions.values.tolist() == [[one.figure, one["image/png"].alt] for one in shown]


@pytest.mark.parametrize("key", PAPER_FIGURES)
def test_a_caption_names_its_model_or_equation(key):
    for name, caption in pd.read_csv(ROOT / "figures" / key / "captions.csv").values:
        assert re.search(r"schematic|Models?: |[Ee]qs?\. \d|film model", caption), name


def test_the_gallery_shows_every_figure_and_is_up_to_date(key):
    page = (ROOT / "figures" / "README.md").read_bytes()
    assert page == gallery(ROOT / "figures")
    assert set(re.findall(rf'src="{key}/(.*?)"', page.decode())) == {
        path.name for path in (ROOT / "figures" / key).glob("*.png")
    }


def test_the_parameters_cell_is_the_declaration_at_the_papers_case(key):
    paper, defaults = find_paper(key), default_parameters(key)
    assert list(defaults) == list(declared_parameters(paper))
    assert read_values(declared_parameters(paper), defaults, key) == defaults
    exception = {"model": "published"} if key == "tube" else {}  # tube.solve keeps "paper"
    assert {name: defaults[name] for name in paper.defaults} == paper.defaults | exception
    (cell,) = tagged(stored(key), "parameters")
    assert all(re.fullmatch(r"\w+ = [^#]+  # [^=]+", line) for line in cell.source.splitlines())


@pytest.mark.parametrize("own", ["lib.py", "lib/__init__.py"])
def test_a_students_own_lib_is_named_before_anything_is_imported_from_it(key, own, tmp_path):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).write_text("raise SystemExit('the student\\'s file was run')")
    code = "\n".join(cell.source for cell in stored(key).cells if cell.cell_type == "code")
    first = re.search(r"^(from|import) (lib|convection_notebooks)\b.*", code, re.M)[0]
    command = [sys.executable, "-c", first]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=DEADLINE)
    message = r"Your .*lib(\.py|.) hides this project's package, lib\. Rename"
    assert re.search(message, run.stderr.splitlines()[-1])


@pytest.mark.parametrize("is_made_later", [False, True])
def test_a_students_folder_named_lib_is_imported_from_and_hides_nothing(is_made_later, tmp_path):
    folder = tmp_path / ("later" if is_made_later else "lib")
    folder.mkdir()
    (folder / "helpers.py").write_text("def f(): return 42")
    for name in ("jets.py", "unused.py"):
        (folder / name).write_text("raise SystemExit('the student\\'s file was run')")
    lines = [
        "import convection_notebooks, lib, os",
        "os.rename('later', 'lib')" if is_made_later else "",
        "from lib import helpers, jets; import lib.helpers; from lib.helpers import f",
        "print(helpers.f(), lib.helpers.f(), f(), jets.solve.__module__)",
    ]
    (tmp_path / "script.py").write_text("\n".join(lines))
    # A kernel looks in its working folder, as -c does; a script looks in its own.
    start = ["-c", "\n".join(lines)] if is_made_later else [tmp_path / "script.py"]
    printed = subprocess.check_output(
        [sys.executable, *start], cwd=tmp_path if is_made_later else ROOT / "docs", timeout=DEADLINE
    )
    assert printed.split() == [b"42", b"42", b"42", b"lib.jets"]

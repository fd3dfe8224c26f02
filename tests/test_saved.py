"""papermill and nbval as the docs have a user run them, in a folder of their own."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from browsing import choose, run_all, serving
from conftest import DEADLINE, ROOT, snapshot, wait_until
from playwright.sync_api import expect

from convection_notebooks import Run
from convection_notebooks.runs.notebooks import tagged_sources
from lib import KEYS, droplet, find_paper

PAGE = (ROOT / "docs/commands.md").read_text("utf-8")


def check(notebook):
    """The page's recipe. Gives pytest's exit status and report."""
    (recipe,) = re.findall(r"^(pytest --nbval.*) \S+\.ipynb$", PAGE, re.M)
    command = [sys.executable, "-m", *shlex.split(recipe), notebook.name]
    done = subprocess.run(
        command, cwd=notebook.parent, capture_output=True, text=True, timeout=3 * DEADLINE
    )
    return done.returncode, done.stdout


@pytest.mark.parametrize("key", KEYS)
def test_a_runs_result_is_what_eval_makes_of_its_inputs(convect, key):
    Run(key, {"output_dir": "run", "model": "corrected"}, written_for="0.2").finish()
    result, paper = pd.read_csv("run/result.csv", dtype=str), find_paper(key)
    assert float(result[paper.headline][0]) == getattr(
        paper.solve(model="corrected"), paper.headline
    )
    inputs = result.iloc[:, : -len(paper.fields) - 1]
    inputs.rename(columns=lambda name: name.removesuffix(" (input)")).to_csv("in.csv", index=False)
    assert convect("eval", key, "in.csv", "-o", "again.csv")[0] == 0
    pd.testing.assert_frame_equal(result, pd.read_csv("again.csv", dtype=str))


@pytest.mark.parametrize("key", KEYS)
def test_only_the_live_panels_cell_is_not_compared(key):
    assert tagged_sources(key, "nbval-ignore-output") == tagged_sources(key, "explore")


def test_copy_takes_keys_and_a_students_copy_has_no_solution(convect):
    assert convect("copy", "pol")[0] == 2 and not [*Path().iterdir()]
    assert convect("copy", "pool", "--student")[0] == 0
    (copy,) = Path("convection-exercises").glob("*.ipynb")
    assert copy.name == "pool.ipynb" and "# Solution" not in copy.read_text("utf-8")
    assert convect("copy", "--dir", copy)[0] == 2


@pytest.mark.slow
def test_the_pages_sweep_by_plain_papermill_gathers_each_runs_own_answer(convect, monkeypatch):
    assert convect("copy", "droplet", "--dir", ".")[0] == 0
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    (example,) = re.findall(r"```python\n(.*?papermill.*?)```", PAGE, re.S)
    script = f"{example}\nsweep.to_csv('sweep.csv')"
    subprocess.run([sys.executable, "-c", script], check=True, timeout=3 * DEADLINE)
    sweep = pd.read_csv("sweep.csv")
    lifetimes = [droplet.solve(gas_temperature=one).lifetime for one in sweep.gas_temperature]
    assert sweep.lifetime.tolist() == pytest.approx(lifetimes)
    assert sweep.lifetime[0] == pytest.approx(17.01e-3, abs=5e-6)


@pytest.mark.slow
def test_a_saved_run_with_measurements_passes_its_check_which_writes_nothing(convect, tmp_path):
    Path("mine.csv").write_text("speed,measured_nusselt\n10,60\n")
    assert convect("run", "jets", "-p", "measurements", "mine.csv")[0] == 0
    before = snapshot(tmp_path), sorted(tmp_path.rglob("*"))
    status, report = check(tmp_path / "results/jets/jets.ipynb")
    assert status == 0, report
    assert (snapshot(tmp_path), sorted(tmp_path.rglob("*"))) == before


@pytest.mark.slow
def test_an_edited_copy_that_jupyterlab_saved_passes_until_a_number_changes(page, tmp_path):
    path = tmp_path / "work" / "pool.ipynb"
    with serving("lab", tmp_path, "--dir", "work", "--allow-root") as address:
        notebook = nbformat.read(path, 4)
        (parameters,) = [
            one for one in notebook.cells if "parameters" in one.metadata.get("tags", ())
        ]
        parameters.source += '\nwater_temperature = "35 degC"'
        last = 'print("Done:", round(pool.solve(air_speed=0.05).richardson))'
        notebook.cells.append(nbformat.v4.new_code_cell(last))
        nbformat.write(notebook, path)
        home, token = address.split("/lab")
        run_all(page, f"{home}/lab/tree/pool.ipynb{token}")
        expect(page.get_by_text("Done: 279")).to_be_attached(timeout=3000 * DEADLINE)
        expect(page.locator(".jp-StatusBar-Widget")).to_contain_text("Idle")
        choose(page, "File", "Save Notebook")
        wait_until(lambda: "Done: 279" in path.read_text("utf-8"), "the notebook to be saved")
    text = path.read_text("utf-8")
    assert "RangeWarning" in text and "widget-view" in text
    path.write_text(text.replace("Done: 279", "Done: 278"), "utf-8")
    status, report = check(path)
    assert status == 1 and "Done: 278" in report and re.search(r"\b1 failed, \d+ passed", report), (
        report
    )

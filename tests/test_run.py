import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nbformat
import pandas as pd
import psutil
import pytest
from conftest import C_LOCALE, CONVECT, DEADLINE, ROOT, convect_with, snapshot, wait_until
from PIL import Image

from convection_notebooks.cli import _execute, _figures
from convection_notebooks.cli._run import _requests
from convection_notebooks.runs.folder import publish
from lib import KEYS, jets

needs_ctrl_c = pytest.mark.skipif(
    sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process"
)


def interruptible(notebook, folder, *arguments):
    """Start the command under the C locale.

    A shell starts background jobs with Ctrl-C ignored, so restore it.
    """
    return psutil.Popen(
        [*convect_with(notebook), *arguments],
        cwd=folder,
        env=C_LOCALE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def kernels(process):
    return [
        child
        for child in process.children(recursive=True)
        if child.status() != psutil.STATUS_ZOMBIE
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("tube -p air_sped 8", "did you mean air_speed"),
        ("plate jets -p air_speed 8", "not a parameter of plate or jets"),
        ("pool -p water_temperature 35", '"35 degC"'),
        ("pool -p length 1 -p length 2", "twice"),
        ("pool -p measurements absent.csv", "cannot read absent.csv"),
        ("pol", "did you mean pool"),
        ("pool --format gif", "png, pdf, svg"),
        ("jets --style slides", "did you mean slide"),
        ("--cases a.csv", "for one paper"),
        ("--from run.json", "cannot read run.json"),
    ],
)
def test_a_mistake_is_refused_before_any_notebook_starts(convect, monkeypatch, arguments, message):
    monkeypatch.setattr(_execute, "_execute", None)
    status, _, err = convect("run", *arguments.split())
    assert status == 2 and message in err and len(err.splitlines()) == 1
    assert not list(Path().iterdir())


def test_a_parameter_goes_to_the_papers_that_have_it():
    requests = _requests(("plate", "pool", "tube"), {"air_speed": "36 km/h"}, None)
    assert [request.parameters for request in requests] == [
        {},
        {"air_speed": 10},
        {"air_speed": 10},
    ]


def test_a_run_replaces_its_own_files_only_and_repeats_from_its_record(convect, short_notebook):
    Path("mine.csv").write_text("speed,measured_nusselt\n10,40\n")
    flags = [
        "-p",
        "speed",
        "36 km/h",
        "-p",
        "measurements",
        "mine.csv",
        "--format",
        "png,svg,pdf",
        "--dpi",
        "50",
    ]
    status, _, said = convect("run", "jets", *flags, "--style", "print")
    assert status == 0 and "proof" not in said
    assert Image.open("results/jets/extra_a.png").width == int(50 * 90 / 25.4)  # 90 mm at 50 dpi
    first = snapshot("results/jets")
    Path("mine.csv").unlink()
    assert convect("run", "--from", "results/jets/run.json", "--out", "again")[0] == 0
    again = snapshot("again/jets")
    assert {name for name in first | again if first[name] != again[name]} <= {Path("jets.ipynb")}

    Path("results/jets/fig99_my_own.png").write_text("mine")
    assert convect("run", "jets")[0] == 0
    expected = {
        "captions.csv",
        "claims.csv",
        "extra_a.csv",
        "extra_a.png",
        "fig99_my_own.png",
        "jets.ipynb",
        "result.csv",
        "run.json",
    }
    assert {path.name for path in Path("results/jets").iterdir()} == expected


def test_a_record_of_a_later_format_is_refused(convect):
    Path("run.json").write_text('{"format_version": 99}')
    assert "format version is 99" in convect("run", "--from", "run.json")[2]


@pytest.fixture
def earlier(tmp_path):
    """The content of results/, which holds an earlier run."""
    publish(tmp_path / "results" / "jets", {"extra_a.png": b"old", "extra_b.png": b"old"}, {})
    return snapshot(tmp_path / "results")


@pytest.mark.parametrize(
    ("source", "cause"),
    [("import time; time.sleep(600)", "time limit"), ("import os; os._exit(1)", "kernel died")],
)
def test_a_failed_run_names_its_cell_and_leaves_the_earlier_one_whole(
    convect, short_notebook, earlier, source, cause
):
    short_notebook(source, comes_first=True)
    others = set(kernels(psutil.Process()))
    status, _, err = convect("run", "jets", "--timeout", "3" if "sleep" in source else "300")
    assert status == 1 and f"jets.ipynb stopped in cell 3 ({source})" in err and cause in err
    assert len(err.splitlines()) == 3
    assert snapshot("results") == earlier
    assert set(kernels(psutil.Process())) <= others


@pytest.mark.parametrize("source", ["1 / 0", "import lib; lib.find_paper('jet')"])
def test_a_notebook_that_fails_on_a_bug_is_kept_apart_with_its_traceback(
    convect, short_notebook, earlier, tmp_path_factory, monkeypatch, source
):
    scratch = tmp_path_factory.mktemp("scratch")
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    short_notebook(source, comes_first=True)
    status, _, err = convect("run", "jets")
    assert status == 1 and f"jets.ipynb stopped in cell 3 ({source})" in err
    assert snapshot("results") == earlier
    kept = list(scratch.rglob("*.ipynb"))
    if source == "1 / 0":
        assert f"the notebook with its traceback is {kept[0]}" in err
        (cell,) = [cell for cell in nbformat.read(kept[0], 4).cells if cell.source == source]
        assert cell.outputs[0].ename == "ZeroDivisionError" and len(cell.outputs[0].traceback) > 1
    else:  # bad input needs no traceback
        assert "did you mean jets" in err and "traceback" not in err and not kept


def waiting_cell(signal_file):
    """A cell that says when it has started, and never ends."""
    return f"import pathlib, time; pathlib.Path({str(signal_file)!r}).touch(); time.sleep(600)"


@needs_ctrl_c
def test_ctrl_c_leaves_the_earlier_results_and_no_kernel(short_notebook, earlier, tmp_path):
    notebook = short_notebook(waiting_cell(tmp_path / "waiting"), comes_first=True)
    process = interruptible(notebook, tmp_path, "run", "jets")
    wait_until((tmp_path / "waiting").exists, "the notebook to start")
    started = kernels(process)
    process.send_signal(signal.SIGINT)
    err = process.communicate(timeout=DEADLINE)[1].decode()
    assert process.returncode == 130 and "jets.ipynb stopped" in err and "Traceback" not in err
    assert started and not psutil.wait_procs(started, timeout=DEADLINE)[1]
    assert snapshot(tmp_path / "results") == earlier


@pytest.mark.slow
def test_cases_run_into_safe_folders_and_one_failure_stops_nothing(convect, short_notebook):
    short_notebook("assert speed != 13")
    Path("cases.csv").write_text(
        "name,speed\n../$\\bad{$ آب,10\nunlucky,13\n=wrong,-1\n,20\n", "utf-8"
    )
    status, _, err = convect(
        "run", "jets", "--cases", "cases.csv", "-p", "relative_humidity", "10 %"
    )
    assert status == 1 and "2 of 4 cases failed" in err
    summary = pd.read_csv("results/jets/summary.csv")
    assert (
        list(summary.status) == ["done", "failed", "failed", "done"]
        and summary.name[2] == "'=wrong"
    )
    assert summary.nusselt[3] == pytest.approx(jets.solve(relative_humidity=0.1).nusselt)
    assert {path.parent for path in Path().rglob("extra_a.csv")} == {
        Path("results/jets", name) for name in ("bad__ آب", "4")
    }
    assert pd.read_csv("results/jets/4/extra_a.csv").iloc[0, 2] == pytest.approx(summary.nusselt[3])
    assert len(pd.read_csv("results/jets/extra_cases.csv")) == 2

    Path("cases.csv").write_text("speed\n15\n")
    assert convect("run", "--from", "results/jets", "--cases", "cases.csv")[0] == 0
    assert [path.name for path in Path("results/jets").iterdir() if path.is_dir()] == ["1"]
    assert (
        json.loads(Path("results/jets/1/run.json").read_bytes())["parameters"]["relative_humidity"]
        == 0.1
    )


@pytest.mark.slow
@needs_ctrl_c
def test_ctrl_c_keeps_the_cases_that_had_ended_under_persian_names(short_notebook, tmp_path):
    table = "name,speed,measured_nusselt\nسرد,10,40\nsecond,20,60\nthird,30,80\n"
    (tmp_path / "جدول من.csv").write_text(table, "utf-8")
    tables = ["--cases", "جدول من.csv", "-p", "measurements", "جدول من.csv"]
    tables += ["--out", "نتیجه های من"]
    folder = tmp_path / "نتیجه های من" / "jets"
    notebook = short_notebook(
        f"if speed > 10: {waiting_cell(tmp_path / 'waiting')}\nrun.compare_with_measurements()"
    )
    process = interruptible(notebook, tmp_path, "run", "jets", *tables, "--jobs", "1")
    wait_until((folder / "summary.csv").exists, "the first case to end")
    process.send_signal(signal.SIGINT)
    err = process.communicate(timeout=DEADLINE)[1].decode()
    assert process.returncode == 130 and "What had finished is saved" in err
    summary = pd.read_csv(folder / "summary.csv")
    assert list(summary.status) == ["done", "unfinished", "unfinished"]
    assert (
        summary.nusselt[0] == pytest.approx(jets.solve(speed=10).nusselt)
        and summary.nusselt[1:].isna().all()
    )
    assert [path.parent.name for path in folder.glob("*/measurement_errors.csv")] == ["سرد"]


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="this system has no affinity")
def test_only_the_cores_that_the_process_may_use_are_counted():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    try:
        assert _execute.usable_cores() == 1
    finally:
        os.sched_setaffinity(0, allowed)


@pytest.mark.parametrize("command", ["run", "site", "figures"])
def test_jobs_limits_the_notebooks_that_run_at_once(convect, monkeypatch, tmp_path, command):
    running, most = [], []

    def count(job, *_):
        running.append(job)
        time.sleep(0.2)
        most.append(len(running))
        running.remove(job)
        job.failure = "only counted"

    monkeypatch.setattr(_execute, "_execute", count)
    monkeypatch.setattr(_figures, "CHECKOUT", tmp_path)
    for jobs in (1, 3):
        convect(command, "--jobs", jobs)
        assert max(most) == jobs


@pytest.mark.slow
def test_figures_says_which_numbers_and_verdicts_moved(
    convect, short_notebook, monkeypatch, tmp_path
):
    monkeypatch.setattr(_figures, "CHECKOUT", tmp_path)
    monkeypatch.setattr(_figures, "NOTEBOOKS", _execute.NOTEBOOKS)
    cell = (
        'plot = Plot("t", "x [m]", "y [K]"); plot.line([1, 2], [10, {0}], "warm"); '
        'run.show(plot, "extra_b", "b");'
        'run.claims.number("top", "The top", paper=20, computed={0}, within=0.1)'
    )
    short_notebook(cell.format(20))
    assert "extra_b.png: new" in convect("figures", "jets")[2]
    assert "nothing moved" in convect("figures", "jets")[2]
    short_notebook(cell.format(25))
    status, _, err = convect("figures", "jets")
    assert status == 0 and "claim top: VERDICT reproduced → contradicted" in err
    assert (
        "extra_b.csv, warm: 1 of 2 points moved, by up to 20 %" in err
        and "y [K] 20 → 25 at x [m] 2" in err
    )
    assert "extra_a.csv" not in err


@pytest.mark.slow
def test_every_notebook_runs_in_a_folder_with_an_awkward_name_under_the_c_locale(tmp_path):
    (folder := tmp_path / "نتیجه های من").mkdir()
    subprocess.run([*CONVECT, "run"], cwd=folder, env=C_LOCALE, check=True, timeout=3 * DEADLINE)
    for key in KEYS:
        ours, stored = folder / "results" / key, ROOT / "figures" / key
        assert {path.name for path in snapshot(ours)} == {
            f"{key}.ipynb", "result.csv", *(path.name for path in stored.iterdir())
        }  # fmt: skip
        assert (ours / "claims.csv").read_bytes() == (stored / "claims.csv").read_bytes()
        assert "Wrote" not in (ours / f"{key}.ipynb").read_text("utf-8")  # to a scratch folder

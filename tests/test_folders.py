"""A run's folder on a disk that fills, ignores letter case, or has a file held open."""

import errno
import itertools
import json
import os
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pytest
from conftest import snapshot

from convection_notebooks.cli import _execute
from convection_notebooks.runs.folder import publish


@pytest.fixture
def hold_open(monkeypatch):
    """Make a file act as on Windows while Excel has it: it can be neither moved nor replaced."""
    held, real = set(), Path.replace

    def replace(source, target):
        if held & {source.absolute(), Path(target).absolute()}:
            raise PermissionError(errno.EACCES, "Access is denied", str(source))
        return real(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    return lambda path: held.add(Path(path).absolute())


@pytest.mark.parametrize("failing", ["open", "replace"])
@pytest.mark.parametrize("after", range(3))
def test_a_disk_that_fills_at_any_step_leaves_the_earlier_results_whole(
    tmp_path, monkeypatch, failing, after
):
    publish(tmp_path, {"a.png": b"old", "b.png": b"old"}, {})
    before, calls, real = snapshot(tmp_path), iter(range(99)), getattr(Path, failing)

    def filling(path, *arguments, **options):
        is_reading = options.get("mode") == "rb"
        if not is_reading and next(calls) == after:
            raise OSError(errno.ENOSPC, "No space left on device")
        return real(path, *arguments, **options)

    monkeypatch.setattr(Path, failing, filling)
    with pytest.raises(OSError, match="No space"):
        publish(tmp_path, {"a.png": b"new", "c.png": b"new"}, {})
    assert snapshot(tmp_path) == before


def test_a_file_of_the_users_is_never_lost_whatever_the_record_says(tmp_path):
    folder = tmp_path / "run"
    folder.mkdir()
    for path in (tmp_path / "outside.txt", folder / "claims.csv"):
        path.write_text("mine")
    (folder / "run.json").write_text(
        json.dumps({"files": ["../outside.txt", str(tmp_path / "outside.txt")]})
    )
    publish(folder, {"claims.csv": b"ours"}, {})
    assert (
        (tmp_path / "outside.txt").read_text() == (folder / "claims.csv.kept").read_text() == "mine"
    )


def test_files_that_cannot_be_put_back_are_kept_and_the_error_says_where(tmp_path, monkeypatch):
    publish(tmp_path, {"a.png": b"old"}, {})
    calls, real = iter(range(99)), Path.replace

    def dying(source, target):
        if next(calls) > 0:
            raise OSError(errno.EIO, "Input/output error")
        return real(source, target)

    monkeypatch.setattr(Path, "replace", dying)
    with pytest.raises(OSError, match="could not all be put back") as caught:
        publish(tmp_path, {"a.png": b"new"}, {})
    assert b"old" in snapshot(str(caught.value).rpartition("are in ")[2]).values()


def test_a_case_respelled_on_a_disk_that_ignores_letter_case_loses_nothing(tmp_path):
    publish(tmp_path / "Warm", {"a.png": b"old"}, {})
    publish(tmp_path, {"summary.csv": b"old"}, {"folders": ["Warm"]})
    (tmp_path / "Warm" / "mine.txt").write_text("mine")
    if not (tmp_path / "warm").exists():
        (tmp_path / "warm").symlink_to("Warm")  # two names for one folder, as on such a disk
    assert publish(tmp_path / "warm", {"a.png": b"new"}, {}) == []
    assert publish(tmp_path, {"summary.csv": b"new"}, {"folders": ["warm"]}) == []
    assert [(tmp_path / "warm" / name).read_text() for name in ("a.png", "mine.txt")] == [
        "new",
        "mine",
    ]


@pytest.mark.skipif(sys.platform == "win32", reason="modes do not show Windows's permissions")
def test_files_are_made_in_an_ordinary_folder_of_the_destination_so_take_its_permissions(
    tmp_path, monkeypatch
):
    makers, real = set(), Path.replace

    def replace(source, target):
        makers.add((source.parent.parent, source.parent.stat().st_mode & 0o777))
        return real(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    mask = os.umask(0o022)
    try:
        publish(tmp_path / "run", {"a.png": b"new"}, {})
    finally:
        os.umask(mask)
    assert makers == {(tmp_path / "run", 0o755)}


@pytest.mark.parametrize("held", ["a.csv", "b.csv", "run.json"])
def test_a_file_opened_during_the_run_is_named_and_the_old_run_stays_whole(
    tmp_path, hold_open, held
):
    publish(tmp_path, {"a.csv": b"old", "b.csv": b"old"}, {})
    before = snapshot(tmp_path)
    hold_open(tmp_path / held)
    with pytest.raises(PermissionError, match=f"{held} cannot be replaced: close it in Excel"):
        publish(tmp_path, {"a.csv": b"new", "c.csv": b"new"}, {})
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize(
    ("command", "held"),
    [
        ("run jets", "results/jets/summary.csv"),
        ("run jets --cases cases.csv", "results/jets/1/claims.csv"),
        ("eval jets cases.csv -o results/jets/summary.csv", "results/jets/summary.csv"),
    ],
)
def test_a_file_that_is_already_open_stops_a_command_before_its_work(
    convect, monkeypatch, hold_open, command, held
):
    Path("cases.csv").write_text("speed\n10\n")
    publish(Path("results/jets/1"), {"claims.csv": b"old"}, {})
    publish(Path("results/jets"), {"summary.csv": b"old"}, {"folders": ["1"]})
    before = snapshot(".")
    hold_open(held)
    monkeypatch.setattr(_execute, "_execute", None)
    status, _, err = convect(*command.split())
    assert (
        status == 1
        and err.startswith(f"Error: {Path(held)} cannot be replaced")
        and len(err.splitlines()) == 1
    )
    assert snapshot(".") == before


@pytest.mark.parametrize("command", ["run jets --out shut/new", "eval jets -o shut/out.csv"])
def test_a_folder_that_windows_forbids_is_refused_at_once(convect, monkeypatch, command):
    """There os.access calls such a folder writable, so tempfile tries name after name."""
    shut, tries = Path("shut").absolute(), itertools.count()
    shut.mkdir()

    def refusing(real):
        def make(path, *arguments, **options):
            if not Path(path).absolute().is_relative_to(shut):
                return real(path, *arguments, **options)
            assert next(tries) < 100, "it tries without end"
            raise PermissionError(errno.EACCES, "Access is denied", str(path))

        return make

    monkeypatch.setattr(os, "open", refusing(os.open))
    monkeypatch.setattr(os, "mkdir", refusing(os.mkdir))
    monkeypatch.setattr(tempfile, "_os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    status, _, err = convect(*command.split())
    assert status == 2 and "cannot write to shut" in err and "Access is denied" in err

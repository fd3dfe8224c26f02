"""A writer that is killed, a worker that dies, and files that are private or cannot be written."""

import json
import os
import subprocess
import sys
import threading
from pathlib import Path

import psutil
import pytest
from conftest import CONVECT, DEADLINE, snapshot, wait_until

from convection_notebooks.cli._site_panel import site_panels
from convection_notebooks.runs.folder import publish
from convection_notebooks.runs.moving import replace_file
from convection_notebooks.runs.staging import clear_up

posix = pytest.mark.skipif(sys.platform == "win32", reason="it needs modes, fork or limits")
OLD = {"a.html": b"old solution", "key/b.ipynb": b"old solution", "gone.html": b"old solution"}
NEW = {"a.html": b"new solution", "key/b.ipynb": b"new solution", "mine.txt": b"new solution"}
STUDENTS = {"a.html": b"exercise"}


def killed(work, after):
    """Whether `work`, in a process of its own, met its sudden end after so many steps."""
    if pid := os.fork():
        return os.waitpid(pid, 0)[1] != 0
    steps = iter(range(99))

    def fatal(real):
        def step(*arguments, **options):
            if next(steps) == after:
                os._exit(9)
            return real(*arguments, **options)

        return step

    try:
        Path.replace, Path.unlink = fatal(Path.replace), fatal(Path.unlink)
        work()
    finally:
        os._exit(0)


def contents(folder):
    return sorted(content for path, content in snapshot(folder).items() if path.name != "run.json")


@posix
@pytest.mark.parametrize("is_killed_again", [False, True])
def test_the_next_run_clears_up_after_a_kill_at_any_step(tmp_path, is_killed_again):
    for after in range(99):
        folder = tmp_path / str(after)
        publish(folder, OLD, {})
        (folder / "mine.txt").write_text("mine")
        if not killed(lambda: publish(folder, NEW, {}), after):  # noqa: B023
            break
        if is_killed_again:
            killed(lambda: clear_up(folder), after // 2)  # noqa: B023
        for staging in folder.glob(".writing-*"):
            os.utime(staging, (0, 0))  # one that holds only its lock is spared for a minute
        publish(folder, STUDENTS, {})
        assert contents(folder) == [b"exercise", b"mine"] and not [*folder.glob(".writing-*")]
    assert after > 10


@posix
@pytest.mark.parametrize("after", [2, 7])
def test_what_the_user_writes_after_a_kill_is_kept(tmp_path, after):
    publish(tmp_path, OLD, {})
    assert killed(lambda: publish(tmp_path, NEW, {}), after)
    (staging,) = tmp_path.glob(".writing-*")
    os.utime(staging / "moves.json", (staging.stat().st_mtime + 5,) * 2)
    (tmp_path / "a.html").write_text("mine")
    os.utime(tmp_path / "a.html", (staging.stat().st_mtime + 9,) * 2)
    (staging / "notes.txt").write_text("mine too")
    publish(tmp_path, STUDENTS, {})
    assert {*contents(tmp_path)} == {b"exercise", b"mine", b"mine too"}


@posix
def test_one_file_is_old_or_new_after_a_kill_and_never_gone(tmp_path):
    path = tmp_path / "out.csv"
    for after in range(4):
        path.write_text("old")
        killed(lambda: replace_file(path, [b"new"]), after)
        clear_up(tmp_path)
        assert path.read_text() == ("new" if after else "old")


def test_a_live_writers_files_are_left_alone(tmp_path):
    def chunks():
        yield b"first "
        publish(tmp_path, STUDENTS, {})
        yield b"second"

    replace_file(tmp_path / "slow.csv", chunks())
    assert contents(tmp_path) == [b"exercise", b"first second"]


def test_a_list_of_moves_that_leads_outside_is_not_followed(tmp_path):
    staging = tmp_path / "run" / ".writing-0123abcd"
    staging.mkdir(parents=True)
    (tmp_path / "outside.txt").write_text("mine")
    (staging / "moves.json").write_text(json.dumps([[f"{staging.name}/new0", "../outside.txt"]]))
    clear_up(staging.parent)
    assert contents(tmp_path) == [b"mine"]


def test_the_site_stops_with_an_error_when_a_worker_dies():
    def worker():
        children = psutil.Process().children()
        return next((one for one in children if "_site_panel" in str(one.cmdline())), None)

    killer = threading.Thread(target=lambda: wait_until(worker, "a worker").kill())
    killer.start()
    with pytest.raises(OSError, match="the worker for the panel of droplet died"):
        site_panels(["tube", "droplet"], 1)
    killer.join()
    assert site_panels([], 1) == {}  # as for a paper that has no panel


@posix
@pytest.mark.parametrize(
    "command", ["eval pool -o a.csv", "eval pool -o a.xlsx", "plot plate 6 -o a.csv"]
)
def test_a_replaced_file_keeps_its_mode_and_a_read_only_one_is_refused(convect, command):
    path = Path(command.split()[-1])
    path.touch(0o600)
    assert convect(*command.split())[0] == 0
    assert path.stat().st_mode & 0o777 == 0o600 and path.stat().st_size
    path.write_text("mine")
    path.chmod(0o444)
    status, _, said = convect(*command.split())
    assert status == 1 and f"{path} is read-only" in said and path.read_text() == "mine"


@posix
def test_a_runs_files_keep_their_modes_and_a_read_only_one_keeps_the_run(tmp_path):
    publish(tmp_path, OLD, {})
    (tmp_path / "run.json").chmod(0o600)
    publish(tmp_path, OLD, {})
    assert (tmp_path / "run.json").stat().st_mode & 0o777 == 0o600
    (tmp_path / "gone.html").chmod(0o444)
    with pytest.raises(PermissionError, match=r"gone\.html is read-only"):
        publish(tmp_path, NEW, {})
    assert contents(tmp_path) == [*OLD.values()]


@posix
@pytest.mark.parametrize(("name", "rows"), [("out.xlsx", 1), ("out.xlsx", 3000), ("out.csv", 3000)])
def test_a_write_that_fails_names_its_file_with_no_traceback(tmp_path, name, rows):
    import resource

    (tmp_path / "in.csv").write_text("air_speed\n" + "1.5\n" * rows)
    (tmp_path / name).write_text("earlier")
    before = snapshot(tmp_path)
    done = subprocess.run(
        [*CONVECT, "eval", "pool", "in.csv", "-o", name],
        cwd=tmp_path,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000)),
        capture_output=True,
        text=True,
        timeout=DEADLINE,
    )
    assert done.returncode == 1 and done.stderr.endswith(f": {name}\n"), done.stderr
    assert "Traceback" not in done.stderr and snapshot(tmp_path) == before

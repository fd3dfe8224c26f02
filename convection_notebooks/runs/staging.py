"""The folder in which new files wait, and how its moves are undone if their writer stops."""

import contextlib
import itertools
import json
import re
import secrets
import sys
import time
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import BinaryIO

_MOVES, _LOCK = "moves.json", "lock"
_OURS = re.compile(r"lock|new\d+|old\d+-.+")
_SECONDS_TO_LOCK = 60  # ample for a writer between making its folder and locking it


@contextlib.contextmanager
def staging_in(folder: Path) -> Iterator[Path]:
    """A locked folder. Not by tempfile: on Windows that retries without end where it may not write,
    and a file made in its private folder stays private when it is moved out.
    """
    staging = folder / f".writing-{secrets.token_hex(4)}"
    staging.mkdir(parents=True)
    try:
        with (staging / _LOCK).open("ab") as lock:
            _take(lock)
            try:
                yield staging
            finally:
                _undo(staging)
    finally:
        _remove(staging)


@contextlib.contextmanager
def all_or_none(staging: Path, moves: Mapping[Path, Path]) -> Iterator[None]:
    """Unless the block ends, these moves are undone: by this process, or else by the next."""
    if len(moves) > 1:  # one move cannot be left half done
        names = [[str(path.relative_to(staging.parent)) for path in move] for move in moves.items()]
        (staging / _MOVES).write_text(json.dumps(names))
    yield
    (staging / _MOVES).unlink(missing_ok=True)


def clear_up(folder: Path) -> None:
    """Put back what a killed writer had moved in `folder`. A live one holds its lock."""
    for staging in folder.glob(".writing-" + "[0-9a-f]" * 8):
        try:
            is_new = time.time() - staging.stat().st_mtime < _SECONDS_TO_LOCK
            if staging.is_symlink() or (is_new and {*staging.iterdir()} <= {staging / _LOCK}):
                continue
            lock = (staging / _LOCK).open("ab")
        except OSError:  # it has just finished, or is another user's
            continue
        with lock:
            if not _take(lock):
                continue
            for path in {path for move in _moves(staging) for path in move}:
                is_outside = path.is_file() and path.parent != staging
                if is_outside and path.stat().st_mtime > (staging / _MOVES).stat().st_mtime:
                    path.rename(free_name(path))  # the user has written it since
            _undo(staging)
        _remove(staging)


def free_name(path: Path) -> Path:
    """For a file of the user's that is in the way."""
    names = (path.with_name(f"{path.name}.kept{i or ''}") for i in itertools.count())
    return next(name for name in names if not name.exists())


def _take(lock: BinaryIO) -> bool:
    """Whether we got the lock. The system frees it when the file closes or its process dies."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


def _moves(staging: Path) -> list[list[Path]]:
    """A list that is cut short was never begun. One that leads outside is not believed."""
    folder = staging.parent
    try:
        names = json.loads((staging / _MOVES).read_bytes())
        moves = [[folder / source, folder / target] for source, target in names]
    except (FileNotFoundError, ValueError, TypeError):
        return []
    places = [path.parent.resolve() for move in moves for path in move]
    return moves if all(place.is_relative_to(folder.resolve()) for place in places) else []


def _undo(staging: Path) -> None:
    is_whole = True
    for source, target in reversed(_moves(staging)):
        try:
            if target.exists() and not source.exists():
                target.replace(source)
        except OSError:
            is_whole = False
    if not is_whole:
        raise OSError(f"the earlier files could not all be put back, and are in {staging}")
    (staging / _MOVES).unlink(missing_ok=True)


def _remove(staging: Path) -> None:
    with contextlib.suppress(OSError):
        if not (staging / _MOVES).exists():
            for path in staging.iterdir():
                if _OURS.fullmatch(path.name):
                    path.unlink()
            staging.rmdir()

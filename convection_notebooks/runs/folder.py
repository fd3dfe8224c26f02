"""A run's folder: the last run's files give way to the new ones, and everyone else's stay."""

import contextlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from convection_notebooks.runs.moving import replace_files, require_writable
from convection_notebooks.runs.record import RECORD, owned
from convection_notebooks.runs.staging import clear_up, free_name


def publish(
    folder: Path, files: Mapping[str, bytes], record: Mapping[str, Any], name: str = RECORD
) -> list[str]:
    """Put `files` and the `record` in place of the last run's, or change nothing.

    Returns what the user should know.
    """
    _clear_up_after_a_kill(folder, name)
    text = json.dumps({**record, "files": sorted(files)}, indent=2)
    new = {
        folder / file: [content] for file, content in {**files, name: f"{text}\n".encode()}.items()
    }
    ours = _last_run(folder, name)
    in_the_way = [path for path in new if path.exists() and not _same_as(path, ours)]
    kept = {path: free_name(path) for path in in_the_way}

    wanted = [folder / inner for inner in record.get("folders", ())]
    unlisted = {folder / inner for inner in owned(folder, "folders", name)} - set(wanted)
    respelled = {path: _same_as(path, wanted) for path in unlisted}
    stale = [path for path in unlisted if not respelled[path]]
    replace_files(folder, new, [*ours, *(file for path in stale for file in _last_run(path))], kept)
    emptied = dict.fromkeys({path.parent for path in ours} - {folder})
    for path, spelling in (emptied | respelled).items():
        with contextlib.suppress(OSError):  # a folder stays if the user has put something in it
            if spelling:
                path.rename(spelling)
            else:
                path.rmdir()
    return [f"A file of yours was in the way, and is now {path}" for path in kept.values()]


def require_replaceable(folder: Path, name: str = RECORD) -> None:
    """Fail before the work where `publish` would fail after it."""
    require_writable(folder, files_of_last_run(folder, name))


def files_of_last_run(folder: Path, name: str = RECORD) -> list[Path]:
    """With those in the folders of its cases, if it was a run of several."""
    _clear_up_after_a_kill(folder, name)
    inner = [file for case in owned(folder, "folders", name) for file in _last_run(folder / case)]
    return [*_last_run(folder, name), *inner]


def _clear_up_after_a_kill(folder: Path, name: str) -> None:
    """Until then, the record may be missing, and its files would pass for the user's."""
    clear_up(folder)
    for case in owned(folder, "folders", name):
        clear_up(folder / case)


def _last_run(folder: Path, name: str = RECORD) -> list[Path]:
    """The files that the last run here wrote, with its record."""
    files = owned(folder, "files", name)
    return [
        folder / file
        for file in dict.fromkeys([*files, name])
        if files and (folder / file).is_file()
    ]


def _same_as(path: Path, others: list[Path]) -> Path | None:
    """The one of `others` that is `path`. Only the disk knows if Warm and warm are one name."""
    if path in others:
        return path
    return next(
        (other for other in others if path.exists() and other.exists() and path.samefile(other)),
        None,
    )

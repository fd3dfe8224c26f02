"""Replacing files all together or not at all."""

import contextlib
import errno
import secrets
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

from lib.inputs import InputError


class BlockedError(PermissionError):
    """A file that cannot be replaced. On Windows that is any file that Excel has open."""

    def _render_traceback_(self) -> list[str]:
        return [f"PermissionError: {self.strerror}"]  # Jupyter shows this in place of a traceback


def move(source: Path, target: Path, known_as: Path) -> None:
    """Rename a file. A refusal names the one that the user knows, not our scratch copy."""
    try:
        source.replace(target)
    except PermissionError:
        advice = (
            "close it in Excel or whichever program has it open, or check its permissions, "
            "and run again"
        )
        raise BlockedError(errno.EACCES, f"{known_as} cannot be replaced: {advice}") from None


def _scratch_folder(parent: Path) -> Path:
    """Not by tempfile. On Windows that retries without end where it may not write, and a file
    made in its private folder stays private when it is moved out.
    """
    folder = parent / f".writing-{secrets.token_hex(4)}"
    folder.mkdir(parents=True)
    return folder


def replace_files(
    folder: Path,
    new: Mapping[Path, Iterable[bytes]],
    remove: Iterable[Path] = (),
    rename: Mapping[Path, Path] | None = None,
) -> None:
    """Remove, rename and write these files, which are all below `folder`; or, on any error, change
    nothing.
    """
    staging = _scratch_folder(folder)
    removed = {path: staging / f"old{i}-{path.name}" for i, path in enumerate(remove)}
    written = {staging / f"new{i}": path for i, path in enumerate(new)}
    begun = []
    try:
        for source, target in written.items():
            with source.open("wb") as file:
                file.writelines(new[target])
        for source, target in {**removed, **(rename or {}), **written}.items():
            begun.append((source, target))
            target.parent.mkdir(parents=True, exist_ok=True)
            move(source, target, known_as=written.get(source, source))
    except BaseException as error:
        for source, target in reversed(begun):
            with contextlib.suppress(OSError):
                if not source.exists():
                    target.replace(source)
        if any(path.exists() for path in removed.values()):
            raise OSError(
                errno.EIO, f"the earlier files could not all be put back, and are in {staging}"
            ) from error
        shutil.rmtree(staging, ignore_errors=True)
        raise
    shutil.rmtree(staging, ignore_errors=True)


def replace_file(path: Path, chunks: Iterable[bytes]) -> None:
    """Write one file whole, or leave the old one as it was."""
    replace_files(path.parent, {path: chunks})


def require_writable(folder: Path, files: Iterable[Path] = ()) -> None:
    """Fail before the work, not after it, where `folder` cannot be written or one of these `files`
    is held open.
    """
    nearest = next(
        path for path in (folder.absolute(), *folder.absolute().parents) if path.exists()
    )
    try:
        _scratch_folder(nearest).rmdir()
    except OSError as error:
        cause = error.strerror if nearest.is_dir() else f"{nearest} is a file"
        raise InputError(f"cannot write to {folder}: {cause}") from None
    for path in filter(Path.is_file, files):
        # This changes nothing, but Windows refuses it as it would a real move.
        move(path, path, known_as=path)

"""Replacing files all together or not at all."""

import contextlib
import errno
import os
import shutil
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from convection_notebooks.runs.staging import all_or_none, clear_up, staging_in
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


def _refuse_read_only(files: Iterable[Path]) -> None:
    """A rename would replace such a file without asking."""
    for path in filter(Path.is_file, files):
        if not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
            raise BlockedError(errno.EACCES, f"{path} is read-only, and so is not replaced")


def replace_files(
    folder: Path,
    new: Mapping[Path, Iterable[bytes]],
    remove: Iterable[Path] = (),
    rename: Mapping[Path, Path] | None = None,
) -> None:
    """Remove, rename and write these files below `folder`; or, on any error, change nothing.

    A file that is replaced keeps its mode.
    """
    clear_up(folder)
    rename = rename or {}
    with staging_in(folder) as staging:
        removed = {path: staging / f"old{i}-{path.name}" for i, path in enumerate(remove)}
        written = {staging / f"new{i}": path for i, path in enumerate(new)}
        _refuse_read_only({*removed, *new} - {*rename})
        for source, target in written.items():
            try:
                with source.open("wb") as file:
                    if target.is_file() and target not in rename:
                        with contextlib.suppress(OSError):  # some disks have no modes
                            shutil.copymode(target, source)
                    file.writelines(new[target])
            except OSError as error:
                raise OSError(error.errno, error.strerror, str(target)) from None
        moves = {**removed, **rename, **written}
        with all_or_none(staging, moves):
            for source, target in moves.items():
                target.parent.mkdir(parents=True, exist_ok=True)
                move(source, target, known_as=written.get(source, source))


def replace_file(path: Path, chunks: Iterable[bytes]) -> None:
    """Write one file whole, or leave the old one as it was."""
    replace_files(path.parent, {path: chunks})


def require_destination(out: Path, suffixes: Sequence[str], *sources: Path | str | None) -> None:
    """Refuse a command's -o file, unless it can be written and is none of the `sources`."""
    if out.suffix.lower() not in suffixes or out.is_dir():
        endings = f"{', '.join(suffixes[:-1])} or {suffixes[-1]}"
        raise InputError(f"-o {out} must be a file whose name ends in {endings}")
    if out.exists() and any(one and Path(one).exists() and out.samefile(one) for one in sources):
        raise InputError(f"-o {out} is the table that is being read; choose another name")
    require_writable(out.parent, [out])


def require_writable(folder: Path, files: Sequence[Path] = ()) -> None:
    """Fail before the work where `folder` or one of these `files` cannot be written."""
    nearest = next(one for one in (folder.absolute(), *folder.absolute().parents) if one.exists())
    try:
        with staging_in(nearest):
            pass
    except OSError as error:
        cause = error.strerror if nearest.is_dir() else f"{nearest} is a file"
        raise InputError(f"cannot write to {folder}: {cause}") from None
    _refuse_read_only(files)
    for path in filter(Path.is_file, files):
        # This changes nothing, but Windows refuses it as it would a real move.
        move(path, path, known_as=path)

"""`convect copy` and `convect lab`: working copies, and JupyterLab on loopback to open them."""

import contextlib
import os
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from ipykernel.kernelspec import write_kernel_spec

import lib
from convection_notebooks.cli._common import chosen_papers, tell
from convection_notebooks.runs.moving import replace_file, require_writable
from convection_notebooks.runs.notebooks import CHECKOUT, NOTEBOOKS, doc_pages, student_copy
from lib.inputs import InputError

_NO_NEWS = b'{"disabledExtensions": {"@jupyterlab/apputils-extension:announcements": true}}'
# A link misses a cell that is not yet drawn, so draw them all. A user's setting outranks a default.
_DEFAULTS = b'{"@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"}}'


def lab(folder: Path | None, student: bool, flags: tuple[str, ...]) -> None:
    """Serve the checkout's notebooks, or working copies of them."""
    from jupyterlab.labapp import LabApp

    if CHECKOUT and not (folder or student):
        folder = NOTEBOOKS
    folder = copy((), folder, student)
    for own in filter(Path.is_file, [folder / "lib.py", folder / "lib" / "__init__.py"]):
        # A released notebook has no cell that would say so.
        if own.resolve() != Path(lib.__file__).resolve():
            tell(
                f"Your {own} hides the package lib from the notebooks, "
                "which will not run until you rename it."
            )
    settings = [f"--ServerApp.root_dir={folder.resolve()}", "--LabApp.extension_manager=readonly"]
    with _own_kernel() as scratch:
        replace_file(scratch / "labconfig" / "page_config.json", [_NO_NEWS])
        replace_file(scratch / "labconfig" / "default_setting_overrides.json", [_DEFAULTS])
        LabApp.launch_instance(_with_defaults(flags, ["--ServerApp.ip=127.0.0.1", *settings]))


def copy(keys: tuple[str, ...], folder: Path | None, student: bool) -> Path:
    """Working copies of these papers' notebooks, and of the docs. Returns their folder."""
    folder = folder or Path("convection-exercises" if student else "convection-notebooks")
    paths = [folder / f"{paper.key}.ipynb" for paper in chosen_papers(keys)]
    missing = [path for path in paths if not path.exists()]  # the others may hold a student's work
    if missing:
        require_writable(folder)
    for path in missing:
        content = student_copy(path.stem) if student else (NOTEBOOKS / path.name).read_bytes()
        replace_file(path, [content])
    _copy_docs(folder, student)
    if missing:
        tell(f"Copied {', '.join(path.name for path in missing)} to {folder}")
    if folder != NOTEBOOKS and (others := [path.name for path in paths if path not in missing]):
        tell(f"Already in {folder}, and left as they are: {', '.join(others)}")
    for path in filter(Path.is_file, paths if student else []):
        if re.search(rb'"tags":\s*\[[^]]*"solution"', path.read_bytes()):
            tell(f"{path} still holds its solutions. For a copy without them, give another --dir.")
    return folder


def _copy_docs(folder: Path, student: bool) -> None:
    """JupyterLab cannot leave the folder that it serves, and takes a link to ../docs for docs."""
    for page in doc_pages(student):
        copy = folder / "docs" / page.name
        # Anywhere but in the checkout, a page that is there may be the user's own.
        if folder == NOTEBOOKS or not copy.exists():
            with contextlib.suppress(OSError, InputError):  # the notebooks run without it
                replace_file(copy, [page.read_bytes()])


def _with_defaults(flags: tuple[str, ...], defaults: list[str]) -> list[str]:
    """Jupyter refuses a setting that is given twice, so the user's flag replaces ours."""

    def setting(flag: str) -> str:
        name = flag.partition("=")[0].lstrip("-").rpartition(".")[2]
        return name.replace("notebook-dir", "root_dir")

    given = {setting(flag) for flag in flags}
    return [*(default for default in defaults if setting(default) not in given), *flags]


@contextlib.contextmanager
def _own_kernel() -> Iterator[Path]:
    """A scratch folder that Jupyter searches first, in which python3 is this interpreter."""
    with tempfile.TemporaryDirectory(prefix="convect-", ignore_cleanup_errors=True) as scratch:
        write_kernel_spec(Path(scratch, "kernels", "python3"))
        for search in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH"):
            os.environ[search] = os.pathsep.join(filter(None, [scratch, os.environ.get(search)]))
        yield Path(scratch)

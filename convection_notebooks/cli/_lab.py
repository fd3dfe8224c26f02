"""`convect lab`: JupyterLab on loopback, with this interpreter's kernel."""

import contextlib
import os
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from ipykernel.kernelspec import write_kernel_spec

import lib
from convection_notebooks.cli._common import tell
from convection_notebooks.runs.moving import replace_file
from convection_notebooks.runs.notebooks import CHECKOUT, NOTEBOOKS, doc_pages, without_solutions
from lib import KEYS
from lib.inputs import InputError

_NO_NEWS = b'{"disabledExtensions": {"@jupyterlab/apputils-extension:announcements": true}}'
# A link misses a cell that is not yet drawn, so draw them all. A user's setting outranks a default.
_DEFAULTS = b'{"@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"}}'


def lab(folder: Path | None, student: bool, flags: tuple[str, ...]) -> None:
    """Serve the checkout's notebooks, or working copies of them."""
    from jupyterlab.labapp import LabApp

    if folder is None and student:
        folder = Path("convection-exercises")
    elif folder is None:
        folder = NOTEBOOKS if CHECKOUT else Path("convection-notebooks")
    copy_missing_notebooks(folder, student)
    _copy_docs(folder, student)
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


def copy_missing_notebooks(folder: Path, student: bool = False) -> None:
    """A notebook that is already there may hold a student's work, and is left alone."""
    missing = [f"{key}.ipynb" for key in KEYS if not (folder / f"{key}.ipynb").exists()]
    for name in missing:
        content = (NOTEBOOKS / name).read_bytes()
        replace_file(folder / name, [without_solutions(content) if student else content])
    if missing:
        tell(f"Copied {', '.join(missing)} to {folder}")
    if not student:
        return
    for key in KEYS:
        path = folder / f"{key}.ipynb"
        if path.is_file() and re.search(rb'"tags":\s*\[[^]]*"solution"', path.read_bytes()):
            tell(
                f"{path} was there already, and still holds its solutions. "
                "For a copy without them, give another --dir."
            )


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
    """Put this interpreter first under the name python3, ahead of any kernel that the user has
    installed.

    Gives a scratch folder, in which Jupyter looks first for settings too.
    """
    with tempfile.TemporaryDirectory(prefix="convect-", ignore_cleanup_errors=True) as scratch:
        write_kernel_spec(Path(scratch, "kernels", "python3"))
        for search in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH"):
            os.environ[search] = os.pathsep.join(filter(None, [scratch, os.environ.get(search)]))
        yield Path(scratch)

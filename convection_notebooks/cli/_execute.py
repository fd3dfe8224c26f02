"""Running notebooks side by side, each in a scratch folder and its own kernel."""

import contextlib
import json
import logging
import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from rich.progress import Progress

from convection_notebooks.cli import CELL_TIMEOUT, in_words
from convection_notebooks.cli._common import progress_bars, tell
from convection_notebooks.runs.folder import publish
from convection_notebooks.runs.notebooks import NOTEBOOKS
from convection_notebooks.runs.record import RECORD

_OUTPUT = "output"  # a relative name keeps the scratch folder's path out of the executed notebook


@dataclass
class Job:
    """One run of a notebook.

    `measurements` is a table's file name and content. Afterwards `failure` is set, or not.
    """

    label: str
    key: str
    parameters: dict[str, Any] = field(default_factory=dict)
    measurements: tuple[str, bytes] | None = None
    failure: str = ""
    notices: list[str] = field(default_factory=list)  # what the notebook said of its parameters
    kernel: Any = None


def publish_run(folder: Path, files: dict[str, bytes]) -> None:
    """Put a run's files in place of those in `folder`."""
    record = json.loads(files.pop(RECORD))
    tell(*publish(folder, files, record), f"Wrote {folder}")


def tidied(content: bytes) -> Any:
    """An executed notebook without papermill's injected cell, timings and Python version."""
    notebook = nbformat.reads(content.decode(), 4)
    notebook.cells = [cell for cell in notebook.cells if not _is_injected(cell)]
    notebook.metadata.pop("papermill", None)
    notebook.metadata.language_info.pop("version", None)
    for cell in notebook.cells:
        cell.metadata = {
            name: kept
            for name, kept in cell.metadata.items()
            if name in ("tags", "jupyter", "slideshow") and kept
        }
    for count, cell in enumerate((cell for cell in notebook.cells if cell.cell_type == "code"), 1):
        for counted in (cell, *(output for output in cell.outputs if "execution_count" in output)):
            counted.execution_count = count
    return notebook


def _is_injected(cell: Any) -> bool:
    return "injected-parameters" in cell.metadata.get("tags", ())


def usable_cores() -> int:
    """The cores that this process may use; on a shared server, fewer than the machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def execute(
    jobs: Sequence[Job],
    store: Callable[[Job, dict[str, bytes]], None],
    workers: int | None = None,
    timeout: int = CELL_TIMEOUT,
) -> None:
    """Run the jobs, and give each one's files to `store` as it ends. No kernel outlives this."""
    for name in ("papermill", "traitlets", "asyncio"):
        # A failure is told once, in a few lines.
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    stop, one_at_a_time = threading.Event(), threading.Lock()
    told: set[str] = set()

    def work(job: Job) -> None:
        """It stores too, since Ctrl-C reaches only the main thread and cannot cut that short."""
        if stop.is_set():
            return
        with tempfile.TemporaryDirectory(prefix="convect-", ignore_cleanup_errors=True) as scratch:
            _execute(job, Path(scratch), timeout, bars, stop)
            with one_at_a_time:
                tell(*(f"{job.label}: {notice}" for notice in job.notices if notice not in told))
                told.update(job.notices)
                try:
                    if not job.failure:
                        store(job, _files(job, Path(scratch, _OUTPUT)))
                except OSError as error:
                    job.failure = f"{job.key}.ipynb ran, but was not saved: {in_words(error)}"
                if job.failure:
                    tell(f"{job.label}: {job.failure}")

    with progress_bars() as bars, ThreadPoolExecutor(workers or usable_cores()) as pool:
        futures = []
        try:
            for job in jobs:
                futures.append(pool.submit(work, job))
            # An endless wait would not notice Ctrl-C on Windows.
            while wait(futures, timeout=0.2).not_done:
                pass
        finally:
            stop.set()
            while not all(future.done() for future in futures):
                with contextlib.suppress(KeyboardInterrupt):
                    _kill_kernels(jobs)
                    time.sleep(0.1)
    for future in futures:
        future.result()


def _files(job: Job, folder: Path) -> dict[str, bytes]:
    """With the table that the executed notebook names, so that it can run again where it lies."""
    files = {path.name: path.read_bytes() for path in folder.iterdir()}
    if job.measurements:
        files[f"table/{job.measurements[0]}"] = job.measurements[1]
    return files


def _kill_kernels(jobs: Sequence[Job]) -> None:
    for job in jobs:
        process = getattr(getattr(job.kernel, "provisioner", None), "process", None)
        if process:
            process.kill()


def _execute(job: Job, scratch: Path, timeout: int, bars: Progress, stop: threading.Event) -> None:
    source, started = NOTEBOOKS / f"{job.key}.ipynb", time.monotonic()
    place, bar = "at its start", bars.add_task(job.label)

    running: list[Any] = []  # papermill's copy of the notebook, which a failure would lose

    class OwnKernel(AsyncKernelManager):
        """This interpreter's kernel, whichever others the user has installed."""

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            job.kernel, self.kernel_spec_manager = self, KernelSpecManager(kernel_dirs=[])
            # The cores are shared, and a faulty matplotlibrc would put warnings into the notebook.
            environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
            environment["MATPLOTLIBRC"] = os.devnull
            environment.pop("MPLBACKEND", None)
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            await super().start_kernel(
                **options | quiet | {"cwd": str(scratch), "env": environment}
            )

    def begin_cell(cell: Any, cell_index: int) -> None:
        nonlocal place
        first_line = cell.source.strip().partition("\n")[0]
        place = f"in cell {cell_index + 1} ({first_line[:60]})"
        bars.update(bar, completed=cell_index, total=cell_count)

    try:
        notebook = nbformat.read(source, 4)
        cell_count = len(notebook.cells)
        parameters = job.parameters | {"output_dir": _OUTPUT}
        if job.measurements:
            table = scratch / "table" / job.measurements[0]
            table.parent.mkdir()
            table.write_bytes(job.measurements[1])
            parameters["measurements"] = f"table/{table.name}"
        notebook = papermill.execute_notebook(
            notebook,
            None,
            parameters,
            kernel_name="python3",
            progress_bar=False,
            execution_timeout=min(timeout, 10**9),  # more would overflow a timer
            start_timeout=120,
            kernel_manager_class=OwnKernel,
            shutdown_kernel="immediate",
            on_notebook_start=lambda notebook: running.append(notebook),
            on_cell_execute=begin_cell,
        )
        place = "while it was being saved"
        for cell in notebook.cells:
            for output in list(cell.get("outputs", ())):
                metadata = output.get("metadata", {})
                if "notice" in metadata:
                    job.notices.append(metadata["notice"])
                if "folder" in metadata:  # the scratch folder is not where the files will stay
                    cell.outputs.remove(output)
            if _is_injected(cell):  # so a check writes nothing
                cell.source = cell.source.replace(f'output_dir = "{_OUTPUT}"', "output_dir = None")
        notebook.metadata.papermill.parameters["output_dir"] = None
        notebook.metadata.papermill.input_path = source.name
        nbformat.write(notebook, scratch / _OUTPUT / source.name)
        if bars.disable:
            tell(f"{job.label}: ran in {time.monotonic() - started:.0f} s")
    except Exception as error:  # one notebook's failure, whatever it is, must not stop the others
        cause = "interrupted" if stop.is_set() else _cause(error, timeout)
        job.failure = f"{source.name} stopped {place}\n  {cause}"
        if _is_a_bug(error) and running and not stop.is_set():
            job.failure += f"\n  {_keep(running[0], source.name)}"
    finally:
        _kill_kernels([job])
        bars.remove_task(bar)


def _is_a_bug(error: Exception) -> bool:
    """Whether a cell raised an error other than our own for bad input."""
    ours = ("InputError", "ElementError", "UnknownNameError")
    return isinstance(error, papermill.PapermillExecutionError) and error.ename not in ours


def _keep(notebook: Any, name: str) -> str:
    """Save a failed notebook apart from the run's folder, which stays as it was. Says where."""
    try:
        path = Path(tempfile.mkdtemp(prefix="convect-failed-"), name)
        nbformat.write(notebook, path)
    except OSError as error:
        return f"the notebook with its traceback could not be kept: {in_words(error)}"
    return f"the notebook with its traceback is {path}"


def _cause(error: Exception, timeout: int) -> str:
    if isinstance(error, papermill.PapermillExecutionError):
        message = f"{error.ename}: {error.evalue}" if _is_a_bug(error) else error.evalue
        return " ".join(message.split())[:600]
    if isinstance(error, CellTimeoutError):
        return f"the cell passed its time limit of {timeout} s; --timeout raises the limit"
    if isinstance(error, DeadKernelError):
        return "the kernel died; the machine may be out of memory"
    return f"{type(error).__name__}: {error}"[:600]

"""`convect figures`: refresh figures/, its gallery and the notebooks' stored outputs."""

import json

import nbformat

from convection_notebooks.cli._changes import changed_files, changed_text
from convection_notebooks.cli._common import chosen_papers, tell
from convection_notebooks.cli._execute import Job, execute, tidied
from convection_notebooks.cli._gallery import gallery
from convection_notebooks.cli._palette import shrink_pictures
from convection_notebooks.runs.folder import publish, require_replaceable
from convection_notebooks.runs.moving import replace_file
from convection_notebooks.runs.notebooks import CHECKOUT, NOTEBOOKS
from convection_notebooks.runs.record import RECORD, owned
from lib.inputs import InputError


def refresh(keys: tuple[str, ...], jobs: int | None) -> int:
    """Returns the exit status. The same sources and package versions give the same bytes."""
    if CHECKOUT is None:
        raise InputError("convect figures is for a checkout of the repository; use convect run")
    figures = CHECKOUT / "figures"

    def store(job: Job, files: dict[str, bytes]) -> None:
        folder, source = figures / job.key, NOTEBOOKS / f"{job.key}.ipynb"
        notebook, record = tidied(files.pop(source.name)), json.loads(files.pop(RECORD))
        del files["result.csv"]  # its last digits differ from machine to machine
        del record["versions"]  # requirements.lock holds them
        shrink_pictures(files, notebook)
        names = [name for name in owned(folder, "files") if (folder / name).is_file()]
        before = {name: (folder / name).read_bytes() for name in names}
        changes = [*changed_files(before, files), *changed_text(nbformat.read(source, 4), notebook)]
        tell(*publish(folder, files, record))
        replace_file(source, [nbformat.writes(notebook).encode(), b"\n"])
        replace_file(figures / "README.md", [gallery(figures)])
        ending = ":" if changes else "; nothing moved"
        tell(f"Wrote figures/{job.key} and notebooks/{source.name}{ending}")
        tell(*(f"  {change}" for change in changes))

    work = [Job(paper.key, paper.key) for paper in chosen_papers(keys)]
    for job in work:
        require_replaceable(figures / job.key)
    execute(work, store, jobs)
    return int(any(job.failure for job in work))

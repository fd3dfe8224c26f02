"""`convect run`: notebooks, with parameters, into a folder for each."""

from pathlib import Path

from convection_notebooks.cli import _cases
from convection_notebooks.cli._common import by_name, chosen_papers, tell
from convection_notebooks.cli._execute import Job, execute, publish_run
from convection_notebooks.cli._request import Request, from_record, load_table
from convection_notebooks.runs.folder import require_replaceable
from convection_notebooks.runs.parameters import declared_parameters
from lib.inputs import InputError, require_known


def run(
    keys: tuple[str, ...],
    pairs: tuple[tuple[str, str], ...],
    cases: Path | None,
    columns: tuple[tuple[str, str], ...],
    record: Path | None,
    formats: str | None,
    dpi: str | None,
    style: str | None,
    out: Path,
    jobs: int | None,
    timeout: int,
) -> int:
    """Check everything that can be checked, then run. Returns the exit status."""
    flags = {"figure_formats": formats, "dpi": dpi, "figure_style": style}
    given = [(name, value) for name, value in flags.items() if value is not None]
    requests = _requests(keys, by_name([*pairs, *given]), record)
    chosen = requests[0].parameters
    if chosen.get("figure_style") == "print" and not chosen.keys() & {"figure_formats", "dpi"}:
        tell(
            "A PNG at the default 120 dpi is only a proof. "
            "For a journal, add --format pdf or --dpi 600."
        )
    if cases:
        if len(requests) > 1:
            raise InputError("--cases is for one paper: convect run KEY --cases FILE")
        requests[0].cases, requests[0].case_columns = load_table(cases), {}
    for request in requests:
        request.map_columns(by_name(columns))
        request.check_measurements()
        require_replaceable(out / request.paper.key)
    if requests[0].cases:
        return _cases.run(requests[0], out / requests[0].paper.key, jobs, timeout)

    work = [
        Job(request.paper.key, request.paper.key, request.parameters, request.measurements)
        for request in requests
    ]
    execute(work, lambda job, files: publish_run(out / job.key, files), jobs, timeout)
    failed = [job.key for job in work if job.failure]
    if failed:
        tell(
            f"{len(failed)} of {len(work)} failed ({', '.join(failed)}); "
            "any earlier results of those are as they were."
        )
    return int(bool(failed))


def _requests(keys: tuple[str, ...], given: dict[str, str], record: Path | None) -> list[Request]:
    """A parameter goes to each paper that has it."""
    requests = (
        [from_record(record)] if record else [Request(paper) for paper in chosen_papers(keys)]
    )
    names = [request.paper.key for request in requests]
    if record and keys and [paper.key for paper in chosen_papers(keys)] != names:
        raise InputError(f"{record} is a run of {names[0]}; leave the KEY out")
    if "output_dir" in given:
        raise InputError("convect run sets output_dir itself: use --out DIR")
    declared = [declared_parameters(request.paper) for request in requests]
    require_known(given, {name: None for each in declared for name in each}, " or ".join(names))
    for request, own in zip(requests, declared):
        try:
            request.update({name: value for name, value in given.items() if name in own})
        except InputError as error:
            raise InputError(f"{request.paper.key}: {error}") from None
    return requests

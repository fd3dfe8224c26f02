"""The `convect` command. A job's module is imported late, so --help and `list` start at once."""

import io
import os
import signal
import sys
from pathlib import Path
from typing import Any

import click

from convection_notebooks.cli import _console
from lib.inputs import InputError

CELL_TIMEOUT = 300  # s
_TIMEOUT_HELP = f"Limit for one cell.  [default: {CELL_TIMEOUT}]"
_PATH = click.Path(path_type=Path)
_PASS_ON = {"ignore_unknown_options": True}
_keys = click.argument("keys", nargs=-1, metavar="[KEY]...")
_parameters = click.option(
    "-p",
    "pairs",
    nargs=2,
    multiple=True,
    metavar="NAME VALUE",
    help='A parameter: -p air_temperature "35 degC".',
)
_columns = click.option(
    "--column",
    "columns",
    nargs=2,
    multiple=True,
    metavar="NAME HEADING",
    help='What a column of a table is, by its heading or number: --column "air_speed [km/h]" wspd.',
)
_dpi = click.option("--dpi", metavar="N", help="Dots per inch of a PNG.  [default: 120]")
_style = click.option(
    "--style", metavar="screen|print|slide", help="What a figure is drawn for.  [default: screen]"
)
_folder = click.option("--dir", "folder", type=_PATH, metavar="DIR", help="Folder for the copies.")
_student = click.option(
    "--student", is_flag=True, help="Copies without the solutions, in ./convection-exercises."
)
_jobs = click.option(
    "--jobs",
    type=click.IntRange(1),
    metavar="N",
    help="Notebooks at a time.  [default: one for each usable core]",
)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="convection-notebooks")
def convect() -> None:
    """Papers on convective heat and mass transfer, as notebooks. `convect list` names them."""


@convect.command("list")
@click.argument("key", required=False)
@click.option(
    "--markdown", is_flag=True, help="Print the reference page of all parameters and results."
)
@click.option("--bibtex", is_flag=True, help="Print the papers' references, or one paper's.")
def list_(key: str | None, markdown: bool, bibtex: bool) -> None:
    """Show the papers, or one paper's parameters and figures."""
    from convection_notebooks.cli import _list

    if markdown:
        click.echo(_list.reference_page(), nl=False)
    elif bibtex:
        sys.stdout.buffer.write(_list.bibtex(key).encode())
    else:
        _list.show(key)


@convect.command()
@_keys
@_parameters
@click.option(
    "--cases", type=_PATH, metavar="FILE", help="Run one paper once for each row of this table."
)
@_columns
@click.option("--from", "record", type=_PATH, metavar="RUN.JSON", help="Repeat an earlier run.")
@click.option(
    "--format", "formats", metavar="png,pdf,svg", help="File types of the figures.  [default: png]"
)
@_dpi
@_style
@click.option(
    "--out", type=_PATH, default="results", metavar="DIR", show_default=True, help="Write DIR/KEY/."
)
@_jobs
@click.option(
    "--timeout", type=click.IntRange(1), default=CELL_TIMEOUT, metavar="SECONDS", help=_TIMEOUT_HELP
)
def run(**options: Any) -> int:
    """Run notebooks (by default all), and save their figures and tables."""
    from convection_notebooks.cli import _run

    return _run.run(**options)


@convect.command()
@click.argument("key")
@click.argument("number")
@_parameters
@_style
@_dpi
@click.option(
    "-o",
    "--out",
    type=_PATH,
    metavar="FILE",
    help="A .png, .pdf, .svg or .csv file.  [default: KEY_figNN.png, or none with --against]",
)
@click.option(
    "--against",
    type=_PATH,
    metavar="FILE",
    help="Points read off the original. Prints each curve's mismatch, as CSV.",
)
def plot(**options: Any) -> int:
    """Draw one of a paper's figures, by its number."""
    from convection_notebooks.cli import _plot

    return _plot.plot(**options)


@convect.command("eval")
@click.argument("key")
@click.argument("file", type=_PATH, required=False)
@_parameters
@_columns
@click.option(
    "--show",
    multiple=True,
    metavar="RESULT",
    help='Only these results: --show "evaporation_rate [mm/day]".',
)
@click.option(
    "-o",
    "--out",
    type=_PATH,
    metavar="OUT",
    help="A .csv or .xlsx file.  [default: standard output]",
)
def evaluate(**options: Any) -> int:
    """Solve each row of a table (text, xlsx or EPW), or without one, a single case."""
    from convection_notebooks.cli import _eval

    return _eval.evaluate(**options)


@convect.command()
@_keys
@_folder
@_student
def copy(keys: tuple[str, ...], folder: Path | None, student: bool) -> None:
    """Copy notebooks (by default all) to ./convection-notebooks, and overwrite none."""
    from convection_notebooks.cli import _lab

    _lab.copy(keys, folder, student)


@convect.command(context_settings=_PASS_ON)
@_folder
@_student
@click.argument("flags", nargs=-1, type=click.UNPROCESSED)
def lab(folder: Path | None, student: bool, flags: tuple[str, ...]) -> None:
    """Open the notebooks in JupyterLab.

    Outside a checkout they are first copied to ./convection-notebooks, where your edits are never
    overwritten. FLAGS such as --port and --no-browser go to JupyterLab.
    """
    from convection_notebooks.cli import _lab

    _lab.lab(folder, student, flags)


@convect.command(context_settings=_PASS_ON)
@click.option(
    "--ip",
    "--Voila.ip",
    "ip",
    default="127.0.0.1",
    show_default=True,
    help="0.0.0.0 opens it to the room.",
)
@click.option(
    "--port",
    "--Voila.port",
    "port",
    type=click.IntRange(0, 65535),
    default=8866,
    help="Or the next free.",
)
@click.option(
    "--base_url",
    "--Voila.base_url",
    "base_url",
    default="/",
    metavar="PATH",
    help="Serve under this path.",
)
@click.option(
    "--visitors",
    type=click.IntRange(1),
    default=200,
    show_default=True,
    help="Pages open at a time.",
)
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@click.argument("flags", nargs=-1, type=click.UNPROCESSED)
def app(
    ip: str, port: int, base_url: str, visitors: int, no_browser: bool, flags: tuple[str, ...]
) -> None:
    """Serve the live panels, for a projector or a class.

    Other FLAGS, which were for voila, are named and have no effect.
    """
    from convection_notebooks.cli import _app

    quiet = [flag for flag in flags if flag.lower() == "--voila.open_browser=false"]
    if unused := [flag for flag in flags if flag not in quiet]:
        click.echo(
            f"These have no effect, since the app does not use voila: {' '.join(unused)}", err=True
        )
    _app.serve(ip, port, base_url, visitors, not (no_browser or quiet))


@convect.command()
@_keys
@click.option("--out", type=_PATH, default="site", metavar="DIR", help="[default: site]")
@click.option("--student", is_flag=True, help="Leave out the solutions and the teacher's page.")
@_jobs
def site(keys: tuple[str, ...], out: Path, student: bool, jobs: int | None) -> int:
    """Build a static site of some papers (by default all), which needs no network."""
    from convection_notebooks.cli import _site

    return _site.build(keys, out, student, jobs)


@convect.command("class")
@click.argument("key")
@click.option("--out", type=_PATH, default="class", metavar="DIR", help="[default: class]")
@click.option("--students", type=_PATH, metavar="FILE", help="A name to a line, or a table.")
@click.option("--problems", type=_PATH, metavar="FILE", help="Your own, in TOML, in place of ours.")
@click.option("--seed", default=0, metavar="N", help="Sets every student's numbers.  [default: 0]")
def class_(**options: Any) -> int:
    """Write slides, a handout, and problem sheets with their key, in DIR/KEY/."""
    from convection_notebooks.cli import _class

    return _class.build(**options)


@convect.command()
@_keys
@_jobs
def figures(keys: tuple[str, ...], jobs: int | None) -> int:
    """In a checkout, refresh figures/ and the notebooks' stored outputs, and say what moved."""
    from convection_notebooks.cli import _figures

    return _figures.refresh(keys, jobs)


def main() -> None:
    """Run a command. The status is 1 if some work failed, 2 for bad input, 130 after Ctrl-C."""
    if sys.getfilesystemencoding() == "ascii" and not sys.flags.utf8_mode:
        # A bare C locale cannot name a Persian file, and only a restart changes the encoding.
        os.execve(
            sys.executable,
            [sys.executable, "-X", "utf8", *sys.orig_argv[1:]],
            os.environ | {"PYTHONUTF8": "1"},
        )
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            _console.spell_out_missing_symbols(stream)
    # nbformat imports this through jsonschema, if it can. That takes 2 s, and no notebook needs it.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # tidy up as after Ctrl-C
    try:
        sys.exit(convect.main(prog_name="convect", standalone_mode=False))
    except click.ClickException as error:
        error.show()
        sys.exit(error.exit_code)
    except InputError as error:
        _fail(f"Error: {error}", 2)
    except (click.Abort, KeyboardInterrupt):
        _fail("Interrupted. What had finished is saved, and the rest is as it was.", 130)
    except MemoryError:
        _fail("Error: out of memory. Split the table, or lower --dpi.", 1)
    except OSError as error:
        # Or Python would try once more to flush a full standard output.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        _fail(f"Error: {in_words(error)}", 1)


def in_words(error: OSError) -> str:
    """The system's complaint, with its file."""
    return f"{error.strerror or error}" + (f": {error.filename}" if error.filename else "")


def _fail(message: str, status: int) -> None:
    click.echo(message, err=True)
    sys.exit(status)

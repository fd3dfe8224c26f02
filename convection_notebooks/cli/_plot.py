"""`convect plot`: one of a paper's figures, and its mismatch with points read off the original."""

import atexit
import gc
import sys
from pathlib import Path

from convection_notebooks.cli._common import by_name, tell
from convection_notebooks.figures.comparison import COLUMNS
from convection_notebooks.figures.plot import Plot, lay_points_over
from convection_notebooks.notebook.one_figure import case_of, doubts_about, figure_of
from convection_notebooks.runs.moving import replace_file, require_destination
from convection_notebooks.tables import csv_bytes
from lib import find_paper
from lib.inputs import InputError


def plot(
    key: str,
    number: str,
    pairs: tuple[tuple[str, str], ...],
    style: str | None,
    dpi: str | None,
    out: Path | None,
    against: Path | None,
) -> int:
    """Write the figure, and print any comparison. Returns the exit status."""
    atexit.register(gc.freeze)  # or Python takes a tenth as long again to tidy up as it leaves
    flags = {"figure_style": style, "dpi": dpi}
    given = by_name([*pairs, *((name, one) for name, one in flags.items() if one is not None)])
    if given.keys() & {"output_dir", "figure_formats"}:
        raise InputError("convect plot writes one file: name it, and so its type, with -o FILE")
    base = case_of(find_paper(key), given)
    figure = figure_of(base, number)
    if not (out or against):
        out = Path(f"{find_paper(key).key}_fig{int(number):02}.png")
    if out:
        require_destination(out, (".png", ".pdf", ".svg", ".csv"), against, base.measurements)
    file_type = out.suffix.lower().removeprefix(".") if out else ""
    if not isinstance(figure, Plot) and (against or file_type == "csv"):
        raise InputError(f"Fig. {number} of {key} is a schematic, and has no numbers")

    comparison = lay_points_over(figure, against) if isinstance(figure, Plot) and against else None
    tell(*(f"{words}." for words in figure.cautions()))
    if out:
        if isinstance(figure, Plot) and file_type == "csv":
            replace_file(out, [figure.to_csv()])
        else:
            replace_file(out, [figure.render(file_type, base.dpi)])
        tell(f"Wrote {out}")
    if (base.figure_style, file_type) == ("print", "png") and "dpi" not in given:
        tell("A PNG at 120 dpi is only a proof. For a journal, write a PDF or add --dpi 600.")
    doubts = doubts_about(base)
    if comparison:
        tell(*comparison.notes)
        sys.stdout.buffer.write(csv_bytes([COLUMNS, *map(_rounded, comparison.rows)]))
        sys.stdout.buffer.flush()
        doubts += comparison.doubts
    tell(*(f"Warning: {words}." for words in doubts))
    return int(comparison is not None and not any(row.points for row in comparison.rows))


def _rounded(row: tuple) -> list:
    return [round(cell, 3) + 0.0 if isinstance(cell, float) else cell for cell in row]  # no -0.0

"""One run of a notebook: it reads the base case, collects the output, and writes the files."""

import contextlib
import inspect
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from IPython.display import display
from matplotlib.figure import Figure

from convection_notebooks.figures.drawing import Drawing, in_sentences, prepare
from convection_notebooks.figures.plain import PlainFigure
from convection_notebooks.figures.plot import Plot
from convection_notebooks.figures.sketch import Sketch
from convection_notebooks.figures.style import SCREEN_DPI
from convection_notebooks.notebook import explore, released_copies
from convection_notebooks.notebook.case import Case, solved_case
from convection_notebooks.notebook.claims import Claims
from convection_notebooks.notebook.exercises import answer_to
from convection_notebooks.notebook.namespace import injected_names, lacked_by, values_in
from convection_notebooks.notebook.text import literal, notice, say, tagged
from convection_notebooks.papers import has_panel
from convection_notebooks.runs.folder import publish
from convection_notebooks.runs.moving import require_writable
from convection_notebooks.runs.parameters import declared_parameters
from convection_notebooks.runs.record import new_record
from convection_notebooks.tables.writing import own_csv
from lib import find_paper
from lib.inputs import InputError, NoEffectWarning, RangeWarning, require_known
from lib.inputs.holding import held_warnings

_PIXELS_PER_INCH = {"screen": 90, "print": 135, "slide": 70}  # of a figure, as a notebook shows it
_HEADINGS: dict[type[Warning], str] = {
    RangeWarning: "The base case is outside the model's stated range",
    NoEffectWarning: "In the base case",
}


class _Kept(NamedTuple):
    """A figure that was shown, and the case that the run had read by then."""

    case: Case
    caption: str
    files: dict[str, bytes]


class Run(released_copies.RunAsCase):
    """Check the parameters in a notebook's `namespace`, and put them back in SI.

    The base case's warnings are shown once, here. `written_for` is the version of this package
    whose parameters the notebook has. With none, it is a copy from 0.1.0, and those are guessed.
    """

    def __init__(self, key: str, namespace: dict[str, Any], *, written_for: str = "") -> None:
        self._paper, self._written_for = find_paper(key), written_for
        self._injected = injected_names(self._paper, namespace)
        if written_for:
            self._lacking = lacked_by(self._paper, written_for)
        else:
            self._lacking = released_copies.lacking(self._paper, namespace)
        self.claims = Claims()
        self.panel: Any = None
        self._kept: dict[str, _Kept] = {}

        base = self.read(namespace)
        for name in base._values.keys() - self._lacking:
            namespace[name] = getattr(base, name)
        if not written_for:
            released_copies.style_bare_figures(base.figure_style)
        for category, heading in _HEADINGS.items():
            for warning in base._warnings:
                if isinstance(warning, category):
                    notice(heading, str(warning))
        for words in base.measured._warnings:
            notice("Warning about the measurements", words)

    def read(self, namespace: dict[str, Any]) -> Case:
        """The case that the parameters in `namespace` now make, with units read and limits checked.

        What is shown from here on is of this case, and in its style. Nothing collected is lost.
        """
        values = values_in(namespace, self._paper, self._lacking)
        if values["output_dir"]:
            require_writable(Path(values["output_dir"]))
        self._case = solved_case(self._paper, values, self._injected)
        return self._case

    def quiet(self) -> contextlib.AbstractContextManager[Any]:
        """`with run.quiet():` silences the warnings of calls that leave a range on purpose."""
        return held_warnings()

    def show(self, figure: Plot | Sketch | Figure, name: str, alt: str) -> None:
        """Show a figure, and keep it for `finish`.

        Args:
            figure: a `Plot`, a `Sketch`, or a figure of plain matplotlib
            name: of its files: figNN_…, extra_… or sketch
            alt: what is shown. With the title, conditions and models it makes the caption, which
                is the alt text
        """
        if not isinstance(figure, Plot | Sketch | Figure):
            raise InputError(
                "run.show takes a Plot, a Sketch or a matplotlib figure (the first of the two "
                f"that plt.subplots gives), and this is of type {type(figure).__name__}"
            )
        self._show(PlainFigure(figure) if isinstance(figure, Figure) else figure, name, alt)

    def _show(self, figure: Plot | Sketch | PlainFigure, name: str, alt: str) -> None:
        style = self._case.figure_style
        if isinstance(figure, Drawing):
            number = re.match(r"fig(\d+)_", name)
            self._prepare(figure, style, int(number[1]) if number else None)
            style = figure.figure.style.name
        cautions, scale = figure.cautions(), _PIXELS_PER_INCH[style]
        caption, picture = self._keep(figure, name, alt, max(SCREEN_DPI, scale * 4 // 3))
        metadata = {
            "image/png": {"alt": caption, "width": round(scale * figure.figure.get_figwidth())},
            "figure": name,
        }
        display(
            {"image/png": picture, "text/plain": f"<{name}: {caption}>"},
            metadata=metadata,
            raw=True,
        )
        if cautions:
            say(f"*{literal(in_sentences(*cautions))}*")

    def _prepare(self, figure: Drawing, style: str, number: int | None = None) -> None:
        if not self._written_for:
            released_copies.find_models(figure)
        prepare(figure, style, number)

    def _keep(
        self, figure: Plot | Sketch | PlainFigure, name: str, alt: str, dpi: int
    ) -> tuple[str, bytes]:
        """Returns the caption, and a PNG of this `dpi` for the notebook."""
        case, files = self._case, {}
        caption = figure.caption(alt, self._paper.model_meanings)
        picture = figure.render("png", dpi)
        if case.output_dir:
            for kind in case.figure_formats.split(","):
                is_at_hand = (kind, case.dpi) == ("png", dpi)
                files[f"{name}.{kind}"] = picture if is_at_hand else figure.render(kind, case.dpi)
            if not isinstance(figure, Sketch) and (numbers := figure.to_csv()):
                files[f"{name}.csv"] = numbers
        self._kept[name] = _Kept(case, caption, files)
        return caption, picture

    def explore(self, draw: Callable[..., Plot], alt: str, *, live: bool = False) -> None:
        """Give each argument of `draw` a slider or a menu; or, if `live`, show the paper's own
        panel instead.

        A batch run shows what `draw` makes of the base case, as a still.
        """
        names, declared = inspect.signature(draw).parameters, declared_parameters(self._paper)
        require_known(names, declared, f"the {self._paper.key} notebook")
        start = {name: getattr(self._case, name) for name in names}

        def drawn(style: str, **values: Any) -> Plot:
            with held_warnings():
                plot = draw(**values)
            if isinstance(plot, Drawing):
                self._prepare(plot, style)
            return plot

        if explore.is_live():
            if live and has_panel(self._paper.key):
                self.panel = explore.live_panel(self._paper.key, self._case._values)
            else:
                is_old = bool(self._lacking.keys() & self._paper.arguments)
                self.panel = explore.panel(partial(drawn, "screen"), declared, start, is_old)
            picture = b""
            with contextlib.suppress(InputError):  # the panel says what is impossible
                still = drawn(self._case.figure_style, **start)
                _, picture = self._keep(still, "extra_explore", alt, SCREEN_DPI)
            explore.show_with_its_still(self.panel, picture, alt)
            return
        try:
            self.show(drawn(self._case.figure_style, **start), "extra_explore", alt)
        except InputError as error:
            say(f"**No plot at these settings:** {literal(str(error))}.")
        tagged("still", True, f"*{explore.HOW_TO_START}*")

    def check(self, exercise: int | str, value: Any) -> None:
        """Tell a student whether `value`, a number or a function, answers an exercise."""
        tagged(
            "exercise", exercise, answer_to(self._paper.key, exercise).verdict(value).in_markdown()
        )

    def is_right(self, exercise: int | str, value: Any) -> bool:
        """Whether `check` would accept this value."""
        return answer_to(self._paper.key, exercise).verdict(value).outcome == "Right"

    def compare_with_measurements(self) -> None:
        """Report each model's mean error and bias against `measurements`, with a parity plot for
        each quantity.
        """
        for field, plot in self.measured.report():
            name = f"extra_measured_{field}"
            self.show(plot, name, f"Each model's {field.replace('_', ' ')} at each measured point.")
            self._kept[name].files["measurement_errors.csv"] = self.measured.errors_csv()

    def finish(self) -> None:
        """Write everything to `output_dir`, if that is set.

        Until now, an earlier run's files have been left alone.
        """
        case = self._case
        if not case.output_dir:
            return
        kept = {name: one for name, one in self._kept.items() if _is_alike(one.case, case)}
        if others := [name for name in self._kept if name not in kept]:
            say(f"Not written, since they are of other parameters: {literal(', '.join(others))}.")
        files = {name: content for one in kept.values() for name, content in one.files.items()}
        captions = [(name, one.caption) for name, one in kept.items()]
        files["captions.csv"] = own_csv([("figure", "caption"), *captions])
        files["claims.csv"] = self.claims.to_csv()
        record = new_record(self._paper.key, case._values, case.measured.table)
        for message in publish(Path(case.output_dir), files, record):
            say(f"{literal(message)}.")


def _is_alike(first: Case, second: Case) -> bool:
    """Whether two cases make the same files, if in different folders."""
    first_made, second_made = (
        (case._values | {"output_dir": bool(case.output_dir)}, case.measured.table)
        for case in (first, second)
    )
    return first_made == second_made

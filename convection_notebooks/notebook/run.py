"""One run of a notebook: it reads the base case, collects the output, and writes the files."""

import contextlib
import copy
import inspect
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from convection_notebooks.figures.drawing import Drawing, in_sentences, prepare
from convection_notebooks.figures.in_pyplot import apart_from_pyplot
from convection_notebooks.figures.plain import PlainFigure
from convection_notebooks.figures.plot import Plot
from convection_notebooks.figures.sketch import Sketch
from convection_notebooks.figures.style import SCREEN_DPI
from convection_notebooks.notebook import explore, released_copies
from convection_notebooks.notebook.case import Case, differences, solved_case
from convection_notebooks.notebook.claims import Claims
from convection_notebooks.notebook.exercises import answer_to
from convection_notebooks.notebook.namespace import (
    injected_names,
    lacked_by,
    values_in,
    with_defaults,
)
from convection_notebooks.notebook.partial_runs import publish_over
from convection_notebooks.notebook.text import display, literal, notice, say, tagged
from convection_notebooks.papers import has_panel, panel_of
from convection_notebooks.runs.moving import require_writable
from convection_notebooks.runs.notebooks import default_parameters
from convection_notebooks.runs.parameters import RUN_PARAMETERS, declared_parameters
from convection_notebooks.runs.record import new_record
from convection_notebooks.tables.files import read_bytes
from convection_notebooks.tables.results import result_csv
from convection_notebooks.tables.writing import own_csv
from lib import find_paper
from lib.inputs import InputError, NoEffectWarning, RangeWarning, require_known
from lib.inputs.holding import held_warnings

_Drawn = Plot | Sketch | PlainFigure
_SETTINGS = ("figure_style", "figure_formats", "dpi")
_PIXELS_PER_INCH = {"screen": 90, "print": 135, "slide": 70}  # of a figure, as a notebook shows it
_HEADINGS: dict[type[Warning], str] = {
    RangeWarning: "The base case is outside the model's stated range",
    NoEffectWarning: "In the base case",
}


class _Kept(NamedTuple):
    """A figure that was shown, and all that went into it."""

    made_from: dict[str, Any]
    caption: str
    files: dict[str, bytes]


class Run(released_copies.RunAsCase):
    """Collects a notebook's figures and claims, and reads its parameters from `namespace`.

    A parameter that a dict does not give takes the notebook's default. `written_for` is the version
    of this package whose parameters a notebook has. With none, it is a copy from 0.1.0: its
    parameters are guessed, and read only here.
    """

    def __init__(self, key: str, namespace: dict[str, Any], *, written_for: str = "") -> None:
        self._paper, self._written_for = find_paper(key), written_for
        self._namespace, self._defaults = namespace, default_parameters(self._paper.key)
        self._injected = injected_names(self._paper, namespace)
        if written_for:
            self._lacking = lacked_by(self._paper, written_for)
        else:
            self._lacking = released_copies.lacking(self._paper, namespace)
        # The claims are checked in several cells, and must outlast a second run of the set-up.
        earlier = namespace.get("run") if written_for else None
        is_again = isinstance(earlier, Run) and earlier._paper is self._paper
        self.claims: Claims = namespace["run"].claims if is_again else Claims()
        self.panel: Any = None
        self._kept: dict[str, _Kept] = {}
        self._read_from: dict[str, Any] = {}

        base = self.read(namespace)
        in_si = self._read_from if written_for else base._values  # with a derived humidity
        namespace |= {name: copy.copy(in_si[name]) for name in base._values.keys() - self._lacking}
        if not written_for:
            released_copies.style_bare_figures(base.figure_style)
        for category, heading in _HEADINGS.items():
            for warning in base._warnings:
                if isinstance(warning, category):
                    notice(heading, str(warning))
        base.measured._warn()

    def read(self, namespace: dict[str, Any]) -> Case:
        """The case that the parameters in `namespace` now make, with units read and limits checked.

        The next figure is taken to be of this case. Nothing collected is lost.
        """
        given = with_defaults(namespace, self._paper, self._written_for)
        values = values_in(given, self._paper, self._lacking)
        table = values["measurements"] and read_bytes(Path(values["measurements"]))
        if values | {"table": table} != self._read_from:  # solving a table can take seconds
            if values["output_dir"]:
                require_writable(Path(values["output_dir"]))
            self._case = solved_case(self._paper, values, self._injected)
            self._read_from = copy.deepcopy(values) | {"table": table}
        return self._case

    def _case_now(self) -> Case:
        return self.read(self._namespace) if self._written_for else self._case

    def _settings(self) -> dict[str, Any]:
        """How figures are now to be drawn, whichever cell was run last."""
        source = self._namespace if self._written_for else self._read_from
        return {name: RUN_PARAMETERS[name].read(name, source[name]) for name in _SETTINGS}

    def quiet(self) -> contextlib.AbstractContextManager[Any]:
        """`with run.quiet():` silences the warnings of calls that leave a range on purpose."""
        return held_warnings()

    def show(
        self, figure: Plot | Sketch | Figure, name: str, alt: str, *, uses_parameters: bool = True
    ) -> None:
        """Show a figure, and keep it for `finish`.

        Args:
            figure: a `Plot`, a `Sketch`, or a figure of plain matplotlib
            name: of its files: figNN_…, extra_… or sketch
            alt: what is shown. With the title, conditions and models it makes the caption, which
                is the alt text
            uses_parameters: false if it is the same for every case, as a lesson's figure is
        """
        if not isinstance(figure, Plot | Sketch | Figure):
            raise InputError(
                "run.show takes a Plot, a Sketch or a matplotlib figure (the first of the two "
                f"that plt.subplots gives), and this is of type {type(figure).__name__}"
            )
        drawn = PlainFigure(figure) if isinstance(figure, Figure) else figure
        style = self._settings()["figure_style"]
        if isinstance(drawn, Drawing):
            number = re.match(r"fig(\d+)_", name)
            self._prepare(drawn, style, int(number[1]) if number else None)
            style, drawn.figure.was_shown = drawn._style.name, True
        cautions, scale = drawn.cautions(), _PIXELS_PER_INCH[style]
        dpi = max(SCREEN_DPI, scale * 4 // 3)
        caption, picture = self._keep(drawn, name, alt, dpi, uses_parameters)
        metadata = {
            "image/png": {"alt": caption, "width": round(scale * drawn.figure.get_figwidth())},
            "figure": name,
        }
        display(
            {"image/png": picture, "text/plain": f"<{name}: {caption}>"},
            metadata=metadata,
            raw=True,
        )
        if cautions:
            say(f"*{literal(in_sentences(*cautions))}*")
        if uses_parameters and self._written_for:
            self._say_what_differs()

    def _say_what_differs(self) -> None:
        if changes := differences(self._case, self._defaults):
            warnings = self._case._warnings
            sentences = ["; ".join(changes), "The text describes the paper's case"]
            if any(isinstance(warning, RangeWarning) for warning in warnings):
                sentences.append("Your base case is outside the model's stated range")
            sentences += [str(one) for one in warnings if isinstance(one, NoEffectWarning)]
            say(f"**Not the paper's case:** {literal(in_sentences(*sentences))}")

    def _prepare(self, figure: Drawing, style: str, number: int | None = None) -> None:
        if not self._written_for:
            released_copies.find_models(figure)
        prepare(figure, style, number)

    def _keep(
        self, figure: _Drawn, name: str, alt: str, dpi: int, uses_parameters: bool = True
    ) -> tuple[str, bytes]:
        """Returns the caption, and a PNG of this `dpi` for the notebook."""
        settings, files = self._settings(), {}
        caption = figure.caption(alt, self._paper.model_meanings)
        picture = figure.render("png", dpi)
        for kind in settings["figure_formats"].split(","):
            is_at_hand = (kind, settings["dpi"]) == ("png", dpi)
            files[f"{name}.{kind}"] = (
                picture if is_at_hand else figure.render(kind, settings["dpi"])
            )
        if not isinstance(figure, Sketch) and (numbers := figure.to_csv()):
            files[f"{name}.csv"] = numbers
        made_from = (self._read_from if uses_parameters else {}) | settings
        made_from.pop("output_dir", None)
        self._kept[name] = _Kept(made_from, caption, files)
        return caption, picture

    def explore(self, draw: Callable[..., Plot], alt: str, *, live: bool = False) -> None:
        """Give each argument of `draw` a slider or a menu; or, if `live`, show the paper's own
        panel instead.

        A batch run shows what `draw` makes of the base case, as a still.
        """
        names, declared = inspect.signature(draw).parameters, declared_parameters(self._paper)
        require_known(names, declared, f"the {self._paper.key} notebook")
        base = self._case_now()
        start = {name: getattr(base, name) for name in names}

        def drawn(style: str, **values: Any) -> Plot:
            with held_warnings(), apart_from_pyplot():
                plot = draw(**values)
            if isinstance(plot, Drawing):
                self._prepare(plot, style)
            return plot

        if explore.is_live():
            if live and has_panel(self._paper.key):
                from convection_notebooks.panels.widget import PanelWidget  # not in a batch run

                self.panel = PanelWidget(panel_of(self._paper.key), base._values)
            else:
                is_old = bool(self._lacking.keys() & self._paper.arguments)
                self.panel = explore.panel(partial(drawn, "screen"), declared, start, is_old)
            picture = b""
            with contextlib.suppress(InputError):  # the panel says what is impossible
                still = drawn(base.figure_style, **start)
                _, picture = self._keep(still, "extra_explore", alt, SCREEN_DPI)
            explore.show_with_its_still(self.panel, picture, alt)
            return
        try:
            self.show(drawn(base.figure_style, **start), "extra_explore", alt)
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
        """Report each model's mean error and bias against `measurements`, with parity plots."""
        measured = self._case_now().measured
        if self._written_for:  # the table may be newer than the set-up
            measured._warn()
        with apart_from_pyplot():
            for field, plot in measured.report():
                name, words = f"extra_measured_{field}", field.replace("_", " ")
                self.show(plot, name, f"Each model's {words} at each measured point.")
                self._kept[name].files["measurement_errors.csv"] = measured.errors_csv()

    def finish(self) -> None:
        """Write the figures of the present parameters to `output_dir`, if that is set.

        Until now, an earlier run's files have been left alone. Only a complete run deletes any.
        """
        case = self._case_now()
        if not case.output_dir:
            return
        now = self._read_from.items()
        kept = {name: one for name, one in self._kept.items() if one.made_from.items() <= now}
        files = {name: content for one in kept.values() for name, content in one.files.items()}
        captions = [(name, one.caption) for name, one in kept.items()]
        files["captions.csv"] = own_csv([("figure", "caption"), *captions])
        files["claims.csv"] = self.claims.to_csv()
        files["result.csv"] = result_csv(self._paper, case._arguments)
        record = new_record(self._paper.key, case._values, case.measured.table)

        folder = Path(case.output_dir)
        what = f"{len(kept)} of the figures and {len(self.claims._rows)} of the claims"
        told = [f"Wrote {what} to {folder.absolute()}", *publish_over(folder, files, record)]
        if others := [name for name in self._kept if name not in kept]:
            told.append(
                f"Drawn with other parameters, so run their cells again: {', '.join(others)}"
            )
        tagged("folder", True, "\n\n".join(f"{literal(sentence)}." for sentence in told))

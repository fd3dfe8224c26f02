"""One run of a notebook: its checked parameters, its figures, and the files that it leaves."""

import contextlib
import inspect
import math
import re
import warnings
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from IPython.display import display
from matplotlib.figure import Figure

from convection_notebooks.figures import style
from convection_notebooks.figures.drawing import in_sentences
from convection_notebooks.figures.plain import PlainFigure
from convection_notebooks.figures.plot import Plot
from convection_notebooks.figures.sketch import Sketch
from convection_notebooks.notebook import explore
from convection_notebooks.notebook.claims import Claims
from convection_notebooks.notebook.exercises import answer_to
from convection_notebooks.notebook.measured import Measurements
from convection_notebooks.notebook.text import literal, notice, say, tagged
from convection_notebooks.papers import has_panel
from convection_notebooks.runs.folder import publish
from convection_notebooks.runs.moving import require_writable
from convection_notebooks.runs.notebooks import assignments
from convection_notebooks.runs.parameters import ADDED_TO_RUNS, declared_parameters
from convection_notebooks.runs.record import new_record
from convection_notebooks.tables.rows import as_rows, solve_rows
from convection_notebooks.tables.writing import own_csv
from lib import find_paper
from lib.fluids import Humidity, saturation_pressure
from lib.inputs import (
    HUMIDITIES,
    InputError,
    NoEffectWarning,
    Paper,
    Quantity,
    RangeWarning,
    merged,
    read_values,
    require_known,
)

_Drawn = Plot | Sketch | PlainFigure
_PIXELS_PER_INCH = {"screen": 90, "print": 135, "slide": 70}  # of a figure, as a notebook shows it
_HEADINGS: dict[type[Warning], str] = {
    RangeWarning: "The base case is outside the model's stated range",
    NoEffectWarning: "In the base case",
}


class Run:
    """Check the parameters in a notebook's `namespace`, and put them back in SI: the base case.

    The base case's warnings are shown once. The run's own `solve`, `attempt`, `sweep` and `explore`
    give none, since a figure shows a doubtful point as dotted. A model's own `solve` still warns.
    """

    def __init__(self, key: str, namespace: dict[str, Any]) -> None:
        self._paper = find_paper(key)
        self._declared = declared_parameters(self._paper)
        self._owner = owner = f"the {key} notebook"
        cells = namespace.get("In", [])
        previous_cell = cells[-2] if len(cells) > 1 else ""
        injected = assignments(previous_cell) if previous_cell.startswith("# Parameters\n") else {}
        require_known(injected, self._declared, owner)  # papermill does not
        lacking = _lacking(self._paper, namespace)
        self._is_old_copy = bool(lacking.keys() & self._paper.arguments)
        given = {
            name: lacking[name] if name in lacking else namespace[name] for name in self._declared
        }
        self._values = read_values(self._declared, given, owner)
        namespace.update(
            {name: value for name, value in self._values.items() if name not in lacking}
        )
        self._case = merged({name: self._values[name] for name in self._paper.arguments}, {})
        style.choose(self._values["figure_style"])
        if self._values["output_dir"]:
            require_writable(Path(self._values["output_dir"]))

        with warnings.catch_warnings(record=True, action="always") as caught:
            self._paper.solve(**self._case)
        for category, heading in _HEADINGS.items():
            for warning in caught:
                if warning.category is category:
                    notice(heading, str(warning.message))

        # The notebook's cells may still read it.
        if "relative_humidity" in self._values.keys() - self._case.keys():
            self._values["relative_humidity"] = _relative_humidity(self._case)
            namespace["relative_humidity"] = self._values["relative_humidity"]

        self.claims = Claims()
        self.measured = Measurements(
            self._paper,
            self._values["measurements"],
            self._case,
            self._values["measurement_columns"],
            injected,
        )
        self.panel: Any = None
        self._files: dict[str, bytes] = {}
        self._captions: dict[str, str] = {}
        self._left_out: dict[str, str] = {}

    def solve(self, **changes: Any) -> Any:
        """The model's `solve` at the base case, with these arguments changed."""
        with self.quiet():
            return self._paper.solve(**merged(self._case, changes))

    def quiet(self) -> contextlib.AbstractContextManager[None]:
        """`with run.quiet():` silences the warnings of calls that leave a range on purpose."""
        return explore.quiet()

    def attempt(self, **changes: Any) -> Any:
        """Like `solve`, but an impossible case gives None, and a note under the next figure."""
        try:
            return self.solve(**changes)
        except InputError as error:
            self._leave_out(str(error))
            return None

    def _leave_out(self, reason: str) -> None:
        # One note for each kind of reason.
        self._left_out.setdefault(re.sub(r"[\d.]+", "", reason), reason)

    def sweep(self, **changes: Any) -> SimpleNamespace:
        """Like `solve`, but an impossible point gives NaN, and a note under the next figure."""
        arguments, notes, shape = as_rows(self._paper, changes)
        solved = solve_rows(self._paper, merged(self._case, arguments), notes)
        if solved.failed.any():
            self._leave_out(solved.notes[solved.failed][0])
        fields = dict(solved.fields)
        fields["in_range"] = np.where(solved.failed, False, fields["in_range"]).astype(bool)
        if "regime" in fields:
            fields["regime"] = np.where(solved.failed, "", fields["regime"])
        return SimpleNamespace(
            **{name: column.reshape(shape)[()] for name, column in fields.items()}
        )

    def is_papers_case(self, *but: str) -> bool:
        """Whether the base case is the paper's, `but` for these arguments.

        Only then do the paper's reported numbers apply.
        """
        require_known(dict.fromkeys(but), self._paper.arguments, self._owner)
        if "relative_humidity" in but:
            but += HUMIDITIES
        ours = {name: value for name, value in self._case.items() if name not in (*but, "model")}
        return all(_is_same(value, self._paper.defaults[name]) for name, value in ours.items())

    def models(self, *others: str) -> list[str]:
        """The models to draw: the base case's, and then those of `others` that differ from it."""
        return list(dict.fromkeys([self._case["model"], *others]))

    def conditions(self, *names: str, **others: Any) -> str:
        """These parameters in words and everyday units, for a title.

        A keyword stands in for the parameter's value.
        """
        require_known(dict.fromkeys(names) | others, self._declared, self._owner)
        words, stated = [], next((name for name in HUMIDITIES if name in self._case), "")
        names = tuple(stated if name == "relative_humidity" else name for name in names)
        for name, value in ({name: self._values[name] for name in names} | others).items():
            declared = self._declared[name]
            if isinstance(declared, Quantity) and value is not None:
                rounded = float(f"{declared.displayed(value):.5g}")
                words.append(
                    f"{name.replace('reynolds', 'Re')} {rounded:g} {declared.display_unit}".strip()
                )
            else:
                words.append(f"{name}: {value}")
        # A line breaks between phrases only.
        return ", ".join(re.sub("[ _]", "\u00a0", phrase) for phrase in words)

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

    def _show(self, figure: _Drawn, name: str, alt: str) -> None:
        number = re.match(r"fig0*(\d+)_", name)
        if number and isinstance(figure, Plot | Sketch):
            figure.title = f"Fig. {number[1]}. {figure.title}"
        scale = _PIXELS_PER_INCH[self._values["figure_style"]]
        dpi = max(style.SCREEN_DPI, scale * 4 // 3)
        picture = figure.render("png", dpi)
        caption = self._keep(figure, name, alt, {("png", dpi): picture})
        metadata = {
            "image/png": {"alt": caption, "width": round(scale * figure.figure.get_figwidth())},
            "figure": name,
        }
        display(
            {"image/png": picture, "text/plain": f"<{name}: {caption}>"},
            metadata=metadata,
            raw=True,
        )
        if cautions := figure.cautions():
            say(f"*{literal(in_sentences(*cautions))}*")
        for note in self._left_out.values():
            say(f"*Impossible points are left out:* {literal(note)}.")
        self._left_out.clear()

    def _keep(
        self, figure: _Drawn, name: str, alt: str, at_hand: dict[tuple[str, int], bytes]
    ) -> str:
        """Returns the caption."""
        self._captions[name] = figure.caption(alt, self._paper.model_meanings)
        if self._values["output_dir"]:
            dpi = self._values["dpi"]
            for file_type in self._values["figure_formats"].split(","):
                self._files[f"{name}.{file_type}"] = at_hand.get((file_type, dpi)) or figure.render(
                    file_type, dpi
                )
            if not isinstance(figure, Sketch) and (numbers := figure.to_csv()):
                self._files[f"{name}.csv"] = numbers
        return self._captions[name]

    def explore(self, draw: Callable[..., Plot], alt: str, *, live: bool = False) -> None:
        """Give each argument of `draw` a slider or a menu; or, if `live`, show the paper's own
        panel instead.

        A batch run shows what `draw` makes of the base case, as a still.
        """
        names = inspect.signature(draw).parameters
        require_known(names, self._declared, self._owner)
        start = {name: self._values[name] for name in names}
        draw = explore.quiet()(draw)
        if explore.is_live():
            if live and has_panel(self._paper.key):
                self.panel = explore.live_panel(self._paper.key, self._values)
            else:
                self.panel = explore.panel(draw, self._declared, start, self._is_old_copy)
            picture = b""
            with contextlib.suppress(InputError):  # the panel says what is impossible
                still = draw(**start)
                picture = still.render()
                self._keep(still, "extra_explore", alt, {})
            explore.show_with_its_still(self.panel, picture, alt)
            return
        try:
            self.show(draw(**start), "extra_explore", alt)
        except InputError as error:
            say(f"**No plot at these settings:** {literal(str(error))}.")
        tagged("still", True, f"*{explore.HOW_TO_START}*")

    def check(self, exercise: int | str, value: Any) -> None:
        """Tell a student whether `value`, a number or a function, answers an exercise."""
        tagged("exercise", exercise, answer_to(self._paper.key, exercise).verdict(value))

    def is_right(self, exercise: int | str, value: Any) -> bool:
        """Whether `check` would accept this value."""
        return bool(answer_to(self._paper.key, exercise).is_right(value))

    def compare_with_measurements(self) -> None:
        """Report each model's mean error and bias against `measurements`, with a parity plot for
        each quantity.
        """
        for field, plot in self.measured.report():
            self.show(
                plot,
                f"extra_measured_{field}",
                f"Each model's {field.replace('_', ' ')} at each measured point.",
            )
        if self._values["measurements"]:
            self._files["measurement_errors.csv"] = self.measured.errors_csv()

    def finish(self) -> None:
        """Write everything to `output_dir`, if that is set.

        Until now, an earlier run's files have been left alone.
        """
        if self._values["output_dir"]:
            captions = own_csv([("figure", "caption"), *self._captions.items()])
            files = self._files | {"claims.csv": self.claims.to_csv(), "captions.csv": captions}
            record = new_record(self._paper.key, self._values, self.measured.table)
            for message in publish(Path(self._values["output_dir"]), files, record):
                say(f"{literal(message)}.")


def _relative_humidity(case: dict[str, Any]) -> float:
    """That of a case whose humidity is stated in another way; 0 past the critical point, where
    there is none.
    """
    humidity = Humidity(*(case.get(name) for name in HUMIDITIES))
    kelvin, pressure = case.get("air_temperature") or case["gas_temperature"], case["pressure"]
    if case.get("pressure_of") == "dry_air":
        pressure += saturation_pressure(case["dew_point"])
    fraction = humidity.vapour_fraction(kelvin, pressure, gas=case.get("gas", "air"))
    if case.get("humidity_at") == "film":
        kelvin = (kelvin + case["surface_temperature"]) / 2
    return (
        float(humidity.relative(fraction, saturation_pressure(kelvin) / pressure))
        if kelvin < 646.5
        else 0.0
    )


def _is_same(value: Any, default: Any) -> bool:
    """Allowing for the rounding of a value that was given in other units."""
    are_numbers = isinstance(value, float) and isinstance(default, float)
    return math.isclose(value, default, rel_tol=1e-9) if are_numbers else value == default


def _lacking(paper: Paper, namespace: dict[str, Any]) -> dict[str, Any]:
    """The defaults of parameters that are newer than this copy of the notebook.

    Such a copy may use the name for something else, as in `gravity = 9.81`, so only its parameters
    cell counts.
    """
    cells = [
        cell for cell in namespace.get("In", []) if re.search(r"^figure_formats *=", cell, re.M)
    ]
    injected = [cell for cell in namespace.get("In", []) if cell.startswith("# Parameters\n")]
    assigned = re.findall(r"^(\w+) *=", "\n".join(cells + injected), re.M) if cells else namespace
    newer = {
        name: paper.defaults[name] for name in paper.added if name in paper.arguments
    } | ADDED_TO_RUNS
    return {name: default for name, default in newer.items() if name not in assigned}

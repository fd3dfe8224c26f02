"""A panel: its controls, and the frame that answers a setting of them."""

import functools
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import jinja2

from convection_notebooks.panels.axes import Axes, Curve
from convection_notebooks.panels.controls import Control, in_figures
from lib.inputs import InputError, Paper, RangeWarning, merged
from lib.inputs.holding import held_warnings

FILES = Path(__file__).with_name("files")
Case = Mapping[str, Any]
_FRAMES_KEPT = 1500  # a class drags through the same few; the largest take about 22 kB


@dataclass
class View:
    """What a paper shows of one solution.

    `picture` and `marker` are SVG, and Pin keeps the `curves`. For a process in time, the first two
    hold fields such as {0}, which each row of `moments` fills in turn.
    """

    numbers: list[float]
    picture: str
    curves: Sequence[Curve]
    marker: str
    description: str
    moments: list[tuple] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Panel:
    """A paper's live panel. Arguments with no control are the paper's.

    Attributes:
        numbers: the labels and units of the large numbers
        prompts: things to try, each with a test of whether it is met
        opening: how the case at which the app and the site open differs from the paper's
        fixed: the conditions that have no control, as controls with no stops
        papers_curve: the paper's own curve at these settings, unless that is drawn already
        cautions: a student's words for a broken `Condition` of the model, by its name
        nearest_possible: mends a setting that has no answer, and says how
        idle: the controls that have no effect in a case
        known_result: what `solve` gives, if a curve holds it already and it is in range
        is_slow: whether the paper's curve waits until the hand rests
    """

    paper: Paper
    controls: Sequence[Control]
    numbers: Mapping[str, str]
    axes: Axes
    view: Callable[[Case, Any], View]
    prompts: Mapping[str, Callable[[Case, Any], Any]]
    opening: Case = field(default_factory=dict)
    fixed: Sequence[Control] = ()
    papers_curve: Callable[[Case], Curve | None] = lambda _case: None
    cautions: Mapping[str, str] = field(default_factory=dict)
    nearest_possible: Callable[[Case], tuple[Case, str]] = lambda case: (case, "")
    idle: Callable[[Case], Sequence[str]] = lambda _case: ()
    known_result: Callable[[Case], Any] = lambda _case: None
    is_slow: bool = False
    is_in_time: bool = False

    def state(self, case: Case) -> list[int]:
        """The setting that is nearest to a case."""
        return [
            control.place_of(case.get(control.name, control.default)) for control in self.controls
        ]

    def frame(self, state: Any, is_moving: bool = False) -> dict[str, Any]:
        """What to show for a setting. It comes from a page, so it is checked."""
        is_a_setting = isinstance(state, list | tuple) and len(state) == len(self.controls)
        if not is_a_setting or not all(
            type(place) is int and 0 <= place < len(one.values)
            for one, place in zip(self.controls, state)
        ):
            return {"error": "The page sent a setting that this panel does not have. Reload it."}
        return _frame(self, tuple(state), bool(is_moving) and self.is_slow)

    def for_the_site(self, stops: int) -> "Panel":
        """With only the main controls, and few enough stops to compute every frame ahead."""
        main = [one for one in self.controls if one.is_main]
        thinned = [one.thinned(stops, self.opening.get(one.name, one.default)) for one in main]
        others = [one for one in self.controls if not one.is_main]
        return replace(self, controls=thinned, fixed=[*others, *self.fixed])

    def html(self, case: Case | None = None) -> str:
        """The panel's markup with its first frame. It opens at `case`, as nearly as the controls
        reach, or else at its own `opening`.
        """
        start = self.state(self.opening if case is None else case)
        parts = "name", "label", "values", "texts", "unlisted"
        controls = [{part: getattr(one, part) for part in parts} for one in self.controls]
        setup = {"controls": controls, "start": start, "frame": self.frame(start)}
        return _TEMPLATE.render(
            panel=self, start=start, setup=json.dumps(setup, ensure_ascii=False)
        )


@functools.lru_cache(_FRAMES_KEPT)
def _frame(panel: Panel, state: tuple[int, ...], is_partial: bool) -> dict[str, Any]:
    chosen = {control.name: control.values[place] for control, place in zip(panel.controls, state)}
    case: Case = merged(panel.paper.defaults, {**panel.opening, **chosen})
    idle = panel.idle(case)
    case = {**case, **{name: panel.paper.defaults[name] for name in idle}}
    try:
        with held_warnings():
            case, mended = panel.nearest_possible(case)
            result = panel.known_result(case)
            with held_warnings() as held:
                result = result or panel.paper.solve(**case)
            view = panel.view(case, result)
            papers = None if is_partial else panel.papers_curve(case)
    except InputError as error:
        return {"error": f"No answer here: {error}."}
    doubts = [warning for warning in held if isinstance(warning, RangeWarning)]
    broken = {condition.name for warning in doubts for condition in warning.conditions}
    cautions = [words for name, words in panel.cautions.items() if name in broken]
    doubt = " ".join(cautions[:2]) or "An assumption of this model fails here."
    settings = {
        one: "" if one.name in idle else one.setting(case[one.name])
        for one in (*panel.controls, *panel.fixed)
    }
    return vars(view) | {
        "numbers": [in_figures(float(number)) for number in view.numbers],
        "papers": papers,
        "is_partial": is_partial,
        "in_range": bool(result.in_range),
        "notice": " ".join(filter(None, [mended, f"Out of range: {doubt}" if broken else ""])),
        "met": [bool(is_met(case, result)) for is_met in panel.prompts.values()],
        "settings": [settings[one] for one in panel.controls],  # as drawn; empty if idle
        "fixed": "; ".join(words for one, words in settings.items() if words and not one.is_main),
    }


def source(*names: str) -> str:
    """These files of the panel, joined, since a page on disk cannot import a script."""
    return "\n".join((FILES / name).read_text("utf-8") for name in names)


_TEMPLATE = jinja2.Template(
    source("panel.html"), autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined
)

"""What plots and sketches share: a styled page, notes, a caption, and repeatable files."""

import contextlib
import io
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from convection_notebooks.figures.labels import Label
from convection_notebooks.figures.left_out import left_out
from convection_notebooks.figures.page import Page, StyledAxes
from convection_notebooks.figures.restyle import restyle, wear
from convection_notebooks.figures.right_to_left import is_right_to_left
from convection_notebooks.figures.style import GREY, INK, SCREEN_DPI, STYLES, Style, styled
from convection_notebooks.figures.typeset import Block, block, unbroken
from convection_notebooks.runs.parameters import RUN_PARAMETERS
from lib.inputs import InputError, UnknownNameError

_UNDATED: dict[str, Any] = {
    "png": {"Software": None},
    "pdf": {"CreationDate": None},
    "svg": {"Date": None},
}


class Drawing:
    """A page with one set of `axes` for each panel. It is laid out when it is saved."""

    _unstated_style = "screen"  # only a released copy of a notebook changes this

    def __init__(
        self,
        title: str,
        conditions: str,
        panels: Sequence[str],
        model: str,
        style: str | None,
        wide: bool = False,
        **shared: Any,
    ) -> None:
        self._conditions, self._model, self._panels = conditions, model, list(panels)
        self._is_wide, self._has_own_style = wide or len(panels) > 1, style is not None
        name = RUN_PARAMETERS["figure_style"].read("style", style or self._unstated_style)
        with STYLES[name].applied():
            self.figure = Page(STYLES[name], self._lay_out)
            options: dict[str, Any] = {"squeeze": False, "subplot_kw": {"axes_class": StyledAxes}}
            grid = self.figure.subplots(1, len(panels), **options, **shared)
        self.axes = list(grid[0])
        self.ax = self.axes[0]
        self.figure.sca(self.ax)
        for place, ax in enumerate(self.axes):
            ax.letter = f"({chr(ord('a') + place)}) " if len(panels) > 1 else ""
        self.title, self._number = title, ""
        self._labels: list[list[Label]] = [[] for _ in panels]
        self._reasons: list[str] = []  # for which something was not drawn
        self._looks: dict[Artist, Callable[[Style], dict[str, Any]]] = {}
        self._lettering: list[Artist] = []  # what the layout drew

    @property
    def title(self) -> str:
        return self._title

    @title.setter
    def title(self, title: str) -> None:
        self._title, self.figure.stale = title, True

    @property
    def _style(self) -> Style:
        return self.figure._style

    @property
    def _width(self) -> float:
        if self.figure.has_own_size:
            return self.figure.get_figwidth()
        return self._style.wide if self._is_wide else self._style.width

    def _follow_style(self, artist: Artist, look: Callable[[Style], dict[str, Any]]) -> None:
        """Give an artist the properties that `look` makes of the style, now and if that changes."""
        self._looks[artist] = look
        wear(artist, **look(self._style))

    def _add_label(self, panel: int, label: Label) -> None:
        self._labels[panel].append(label)
        self.figure.stale = True

    @contextlib.contextmanager
    def if_possible(self) -> Iterator[None]:
        """An impossible case ends this `with` block with no error, and is told under the figure."""
        try:
            yield
        except UnknownNameError:  # a slip of the pen, and no case at all
            raise
        except InputError as error:
            self._reasons.append(str(error))

    def _point(self, x: float, y: float, panel: int) -> list[Line2D]:
        """A target for a label. It is not drawn."""
        in_data = self.axes[panel].transData
        return [Line2D([float(x)], [float(y)], ls="none", ms=0, transform=in_data)]

    @styled
    def render(self, file_type: str = "png", dpi: float = SCREEN_DPI) -> bytes:
        """The figure as the content of a file, the same on every run."""
        return saved(self.figure, file_type, dpi)

    def savefig(self, path: Any, **keywords: Any) -> None:
        """As matplotlib's. The figure is in a run's style once that run has shown it."""
        self.figure.savefig(path, **keywords)

    def _lay_out(self) -> None:
        raise NotImplementedError

    def _start_page(self, body: float) -> float:
        """Size the page for `body` inches, if it may grow, and head it. Returns the height left."""
        for artist in self._lettering:
            artist.remove()
        self._lettering = []
        em, parts = self._style.em, []
        own_title = self.figure._suptitle if self.figure.get_suptitle() else None  # type: ignore[attr-defined]
        if self._style.has_title:
            model = unbroken(f"model: {self._model}")
            case = ", ".join(filter(None, [self._conditions, self._model and model]))
            title, case = (text.replace("$", r"\$") for text in (self._number + self.title, case))
            if is_right_to_left(self.title):
                title = self._number.replace("Fig.", "شکل") + self.title
            parts = [] if own_title else [block(title, self._style, self._width - em, 1.15, True)]
            parts += [block(case, self._style, self._width - em, 0.87)]
        taken = own_title.get_window_extent().height / self.figure.dpi + em / 2 if own_title else 0
        head = taken + sum(part.height for part in parts) + 0.8 * em
        self.figure.fit_size(self._width, self._style.page_height or round(head + body, 1))
        top = self.figure.get_figheight() - 0.4 * em - taken
        for part in parts:
            color = INK if part.bold else GREY
            self._write(part, em / 2, top - part.height / 2, ha="left", color=color)
            top -= part.height
        return top - 0.4 * em

    def _write(self, text: Block, x: float, y: float, **look: Any) -> None:
        self._lettering += text.draw(self.figure, x, y, **look)

    def _panel_names(self, width: float) -> list[Block]:
        """A title that was set on matplotlib's axes replaces the panel's name."""
        return [
            block(ax.letter + name if name and not ax.has_title else "", self._style, width)
            for ax, name in zip(self.axes, self._panels)
        ]

    @styled
    def caption(self, description: str, models: Mapping[str, str] | None = None) -> str:
        """A caption that can stand alone. `models` says what each model's name means."""
        meanings = models or {}
        named = dict.fromkeys([self._model, *self._models()])
        used = [f"{name}, {meanings[name]}" for name in named if name in meanings]
        panels = [ax.letter + name for ax, name in zip(self.axes, self._panels) if name]

        sentences = [self._number + self.title, description]
        if panels:
            sentences.append(f"Panels: {'; '.join(panels)}")
        if self._conditions:
            sentences.append(f"Conditions: {self._conditions}")
        if used:
            sentences.append(f"{'Models' if len(used) > 1 else 'Model'}: {'; '.join(used)}")
        return in_sentences(*sentences, *self._remarks())

    def cautions(self) -> list[str]:
        """What a reader must be told beside the picture."""
        return left_out(self.figure, self._reasons)

    def _models(self) -> list[str]:
        return []

    def _remarks(self) -> list[str]:
        return self.cautions()


def prepare(drawing: Drawing, style: str, number: int | None = None) -> None:
    """Put a drawing in this style, unless it has its own; and number it, if it is the paper's."""
    drawing._number = "" if number is None else f"Fig. {number}. "
    drawing.figure.stale = True
    if not drawing._has_own_style and drawing._style.name != style:
        restyle(drawing.figure, STYLES[style])
        for artist, look in drawing._looks.items():
            wear(artist, **look(STYLES[style]))


def saved(figure: Figure, file_type: str, dpi: float) -> bytes:
    """The content of a file, with no date in it."""
    if file_type not in _UNDATED:
        raise InputError(f"file_type = {file_type!r} must be one of {', '.join(_UNDATED)}")
    content = io.BytesIO()
    figure.savefig(content, format=file_type, dpi=dpi, metadata=_UNDATED[file_type])
    return content.getvalue()


def in_sentences(*texts: str) -> str:
    lines = [" ".join(text.split()) for text in texts if text]
    return " ".join(line if line.endswith((".", "?")) else f"{line}." for line in lines)

"""Text as it is drawn: symbols typeset from plain spelling, measured, and broken into lines."""

import functools
import re
from typing import Any, NamedTuple

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from convection_notebooks.figures.right_to_left import is_right_to_left, without_tex
from convection_notebooks.figures.style import INK, SCREEN_DPI, Style

_SMALLEST = 7  # points
_SCRIPT_SCALE = 0.7  # matplotlib's, for a subscript
_LINE_HEIGHT = 1.25
_RULER = FigureCanvasAgg(Figure((1, 1), SCREEN_DPI))
_PLAIN_SCRIPTS = str.maketrans(
    {"ⁿ": "n", "⅓": "1/3", "⅔": "2/3"} | dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
)
_TOKEN = re.compile(
    r"""(?P<kept>\$[^$]+\$ | ^\([a-z]\) | \[[^\]]*\]  # TeX, a panel's letter, a unit in brackets
      | (?<=[\d⁰¹²³⁴⁵⁶⁷⁸⁹]\s)[^\W\d_]+(?![\w^])(?:/(?:\([^)]*\)|\w+))?)  # or after a number
    | (?<![\w'’°.\\]) (?P<root>√)? (?P<delta>Δ)? (?P<base>Re|Pr|Nu|Sh|Sc|Gr|Bi|[A-Za-zα-ω])
      (?P<primes>[′″]?) (?:_(?P<below>[^\W_]+|∞)|(?P<digits>[₀-₉]+))?
      (?:\^(?P<above>\d*\.?\d+|[^\W_])|(?P<n>ⁿ))?
      (?![^\W²³])""",
    re.X,
)
# No line breaks within TeX or a unit, after a unit's number, or around a sign of comparison.
_UNBROKEN = re.compile(
    r"(?:\$[^$]+\$|\[[^\]]*\]|(?<=\d) (?=[^ ]{1,3}\b(?<![a-z]{3})|%)"
    r"| [=<>≈∝] |(?<=eq\.) |[^ ])+"
)


def typeset(text: str, bold: bool = False) -> str:
    r"""Symbols in italics, with their subscripts and powers.

    Words, units and anything between dollars are kept.

    >>> print(typeset("Sh_free at x = 2 m, by short_transient [-]"))
    $\mathrm{Sh}_{\mathrm{free}}$ at $\mathit{x}$ = 2 m, by short_transient
    >>> print(typeset("a blade's Pr^⅓ [W/(m² K)]"))
    a blade's $\mathrm{Pr}^{\mathrm{1/3}}$ [W/(m² K)]
    """
    if is_right_to_left(text):
        return without_tex(text.replace(" [-]", ""))
    italic, upright = (r"\mathbfit", r"\mathbf") if bold else (r"\mathit", r"\mathrm")

    def letters(name: str) -> str:
        name = name.translate(_PLAIN_SCRIPTS)
        return f"{italic if len(name) == 1 and name.isalpha() else upright}{{{name}}}"

    def symbol(token: re.Match) -> str:
        is_plain_group = token[0] == token["base"] and len(token[0]) > 1  # such as Re
        if token["kept"] or token[0] in ("a", "A", "I") or is_plain_group:
            return token[0]
        below, above = token["below"] or token["digits"], token["above"] or token["n"]
        tex = letters(token["base"]) + (r"\," if token["primes"] else "")
        tex += f"_{{{letters(below)}}}" if below else ""
        tex += f"^{{{letters(above)}}}" if above else ""
        tex = f"{upright}{{Δ}}{tex}" if token["delta"] else tex
        return (rf"$\sqrt{{{tex}}}$" if token["root"] else f"${tex}$") + token["primes"]

    text = text.replace("$", r"\$") if text.count("$") % 2 and r"\$" not in text else text
    return _TOKEN.sub(symbol, re.sub(r"(?<![^\s(])-(?=\d)", "−", text.replace(" [-]", "")))


def unbroken(phrase: str) -> str:
    """A parameter and its value as words, between which a line does not break."""
    return re.sub("[ _]", "\N{NO-BREAK SPACE}", phrase)


class Block(NamedTuple):
    """Typeset lines, with their size in inches."""

    lines: tuple[str, ...]
    points: float
    bold: bool
    width: float

    @property
    def height(self) -> float:
        return len(self.lines) * _LINE_HEIGHT * self.points / 72

    def draw(
        self, figure: Figure, x: float, y: float, ha: str = "center", **style: Any
    ) -> list[Text]:
        """Draw with the middle of its height at `y` inches; at `x` if its `rotation` is 90."""
        step, texts = _LINE_HEIGHT * self.points / 72, []
        weight = "bold" if self.bold else "normal"
        look: dict[str, Any] = {"color": INK, "size": self.points, "weight": weight} | style
        look |= {"rotation_mode": "anchor", "transform": figure.dpi_scale_trans}
        for number, line in enumerate(self.lines):
            # To the baseline, which a subscript does not move.
            drop = (number + 0.72) * step - self.height / 2
            place = (x + drop, y) if style.get("rotation") else (x, y - drop)
            texts.append(figure.text(*place, line, ha=ha, va="baseline", **look))
        return texts


def block(
    text: str, style: Style, most_width: float = 1e9, scale: float = 1, bold: bool = False
) -> Block:
    """`text` in the fewest lines of about equal length that fit `most_width`."""
    points = style.settings["font.size"] * scale
    if re.search(r"\$[^$]*[_^][^$]*\$", typeset(text)):
        points = max(points, _SMALLEST / _SCRIPT_SCALE)
    rows = [_UNBROKEN.findall(typeset(row, bold)) for row in text.splitlines()]
    longest = max((sum(_length(word) + 1 for word in row) for row in rows), default=0)
    for count in range(1, 12):
        lines = tuple(line for row in rows for line in _broken(row, longest / count))
        lines = tuple(without_tex(line) if is_right_to_left(line) else line for line in lines)
        width = max((_width(line, style, points, bold) for line in lines), default=0)
        if width <= most_width:
            break
    return Block(lines, points, bold, width)


def _length(word: str) -> int:
    return len(re.sub(r"\\[a-z]+|[${}_^]", "", word))


def _broken(words: list[str], length: float) -> list[str]:
    """Each word goes on the line in which its middle falls."""
    lines: dict[int, list[str]] = {}
    used = 0
    for word in words:
        lines.setdefault(int((used + _length(word) / 2) / length), []).append(word)
        used += _length(word) + 1
    return [" ".join(line) for line in lines.values()]


@functools.lru_cache(4096)
def _width(line: str, style: Style, points: float, bold: bool) -> float:
    with style.applied():
        weight = "bold" if bold else "normal"
        text = Text(text=line, size=points, weight=weight, figure=_RULER.figure)
        return text.get_window_extent(_RULER.get_renderer()).width / SCREEN_DPI

"""Persian labels. matplotlib joins and orders their letters only in text that has no TeX in it."""

import re
import unicodedata

_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
# Invisible letters, which give their direction to the signs beside them.
_RIGHT, _LEFT = "\N{RIGHT-TO-LEFT MARK}", "\N{LEFT-TO-RIGHT MARK}"
_SCRIPTS = {
    "_": dict(zip("0123456789aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ")),
    "^": dict(zip("0123456789-n", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ")),
}
_COMMANDS = {"infty": "∞", "circ": "°", "cdot": "·", "times": "×", "sqrt": "√", "approx": "≈"}
_FONTS = r"\\(?:math[a-z]+|text|rm|it)\b|\\[,;! ]"
# A sign at either end of a symbol would jump to its other end. A mark goes only where it must,
# since in a PDF each shifts the letters after it.
_BESIDE_A_SIGN = re.compile(
    rf"(?<!{_LEFT})(?=√)|(?<=\[)(?=\d+/)|(?<=[A-Za-zα-ω][∞′″*])(?![\w{_LEFT}])"
)


def is_right_to_left(text: str) -> bool:
    return bool(_RIGHT_TO_LEFT.search(text))


def without_tex(text: str) -> str:
    r"""A label that starts at the right, with its symbols in Unicode where that has them.

    >>> "ΔTₛ" in without_tex(r"دما $\Delta T_s$"), "m²" in without_tex("سطح $m^{2}$")
    (True, True)
    """
    text = re.sub(r"(?<!\\)\$([^$]+)\$", lambda tex: _plain(tex[1]), text)
    text = re.sub(r"(?<=\w)([_^])([0-9a-z]+)\b", _script, text).replace("_∞", "∞")
    text = _BESIDE_A_SIGN.sub(_LEFT, text.replace("°C", "℃").replace("°F", "℉"))
    return re.sub(f"(?m)^(?!{_RIGHT}|{_RIGHT_TO_LEFT.pattern})", _RIGHT, text)


def _plain(tex: str) -> str:
    tex = re.sub(r"\\dot\s*\{?(\w)\}?", "\\1\N{COMBINING DOT ABOVE}", re.sub(_FONTS, "", tex))
    tex = re.sub(r"\\([A-Za-z]+) ?", _character, tex).replace("^°", "°").replace("^{°}", "°")
    tex = re.sub(r"([_^])\{+([^{}]*)\}+", _script, tex)
    return re.sub("[{}]", "", re.sub(r"([_^])(\w)(?![a-z])", _script, tex))


def _character(command: re.Match) -> str:
    name = command[1].removeprefix("var").replace("ambda", "amda")  # as Unicode spells it
    size = "CAPITAL" if name[:1].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {size} LETTER {name}")
    except KeyError:
        return _COMMANDS.get(name, name)


def _script(found: re.Match) -> str:
    small = _SCRIPTS[found[1]]
    if small.keys() >= set(found[2]):
        return "".join(small[letter] for letter in found[2])
    return found[1] + found[2]

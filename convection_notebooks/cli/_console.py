"""Symbols in plain letters, for a console whose encoding lacks them."""

import codecs
import io
import unicodedata

_SPELLINGS = {
    "°": "deg", "µ": "u", "×": "x", "·": "*", "⋅": "*", "÷": "/", "⁄": "/", "±": "+/-",
    "−": "-", "–": "-", "—": "-", "→": "->", "≤": "<=", "≥": ">=", "≈": "~", "∝": "~",
    "√": "sqrt ", "∞": "inf", "∫": "integral ", "†": "+", "λ": "lambda",
    "′": "'", "‘": "'", "’": "'", "“": '"', "”": '"',
    "ی": "ي", "٫": ".", "\N{ZERO WIDTH NON-JOINER}": " ",  # Windows-1256 has only the Arabic yeh
}  # fmt: skip
_RAISED = set("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ")


def spell_out_missing_symbols(stream: io.TextIOWrapper) -> None:
    """Print ΔP as Delta P where there is no Δ. What has no spelling, as Persian, becomes "?"."""
    codec = codecs.lookup(stream.encoding)

    def spell(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        text, at = error.object, error.start
        spelling = _spelling(text[at], before=text[at - 1 : at], after=text[at + 1 : at + 2])
        return spelling.encode(codec.name, "replace").decode(codec.name), at + 1

    handler = f"spell_in_{codec.name}"
    codecs.register_error(handler, spell)
    stream.reconfigure(errors=handler)
    if codec.name == "ascii":  # click would write UTF-8 to a stream of that name
        coders = codec.incrementalencoder, codec.incrementaldecoder
        renamed = codecs.CodecInfo(codec.encode, codec.decode, None, None, *coders, "seven_bit")
        codecs.register({"seven_bit": renamed}.get)
        stream.reconfigure(encoding="seven_bit", errors=handler)


def _spelling(symbol: str, before: str, after: str) -> str:
    name = unicodedata.name(symbol, "")
    if symbol == "μ" and after.isalpha():  # the Greek letter, typed for micro
        return "u"
    if symbol in _SPELLINGS:
        return _SPELLINGS[symbol]
    if name.startswith("GREEK"):
        word = name.split()[-1].lower()
        return (word.title() if symbol.isupper() else word) + (" " if after.isalpha() else "")
    if symbol.isdecimal():
        return str(int(symbol))
    parts = unicodedata.normalize("NFKD", symbol)  # ² gives 2, and ü gives u and its dots
    plain = "".join(_SPELLINGS.get(part, part) for part in parts if not unicodedata.combining(part))
    if symbol in _RAISED and before not in _RAISED:
        return f"^{plain}"
    return f"({plain})" if "FRACTION" in name else plain

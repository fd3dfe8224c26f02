"""What the command prints on a console that is not UTF-8."""

import io
import os
import subprocess

import pytest
from conftest import CONVECT, DEADLINE, ROOT

from convection_notebooks.cli._console import spell_out_missing_symbols

ENCODINGS = ["cp1252", "cp437", "cp1256", "ascii"]


def written(text, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, newline="")
    spell_out_missing_symbols(stream)
    stream.write(text)
    return stream.detach().getvalue().decode(encoding)


def printed(encoding, *arguments):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    return subprocess.run(
        [*CONVECT, *arguments], env=environment, capture_output=True, timeout=DEADLINE
    )


@pytest.mark.parametrize(
    ("encoding", "text", "shown"),
    [
        ("ascii", "35 °C, 50 µm, 5 μs, 10⁻⁶ m²/s", "35 degC, 50 um, 5 us, 10^-6 m^2/s"),
        ("ascii", "Pr^⅓ f″(η) T₀ Müller", "Pr^(1/3) f''(eta) T0 Muller"),
        ("cp1252", "ΔP at 35 °C → 2 m²", "Delta P at 35 °C -> 2 m²"),
        ("cp437", "δ ≥ 2 m³", "δ ≥ 2 m^3"),
        ("cp1252", "آب ۳۵٫۵", "?? 35.5"),
        ("cp1256", "دمای آب", "دماي آب"),
        ("utf-8", "ΔP دمای \udcff", "ΔP دمای ?"),
    ],
)
def test_only_what_the_console_lacks_is_spelt_out(encoding, text, shown):
    assert written(text, encoding) == shown


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_symbol_of_the_physics_and_its_figures_has_a_spelling(encoding):
    sources = [*ROOT.glob("lib/[_dfjpt]*/*.py"), *ROOT.glob("figures/*/*.csv")]
    symbols = {symbol for path in sources for symbol in path.read_text("utf-8")}
    symbols = {symbol for symbol in symbols - {"?"} if not "\u0600" <= symbol <= "\u06ff"}
    assert "Δ" in symbols
    assert [symbol for symbol in symbols if "?" in written(symbol, encoding)] == []


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_list_and_the_errors_are_spelt_out(encoding):
    assert b"Delta P" in printed(encoding, "list").stdout
    assert b"Delta T" in printed(encoding, "list", "ΔT").stderr  # our error
    assert b"Delta T" in printed(encoding, "ΔT").stderr  # click's


def test_a_table_on_standard_output_is_utf_8_whatever_the_console(tmp_path):
    (tmp_path / "in.csv").write_text("name,speed\nΔ آب,10\n", "utf-8")
    assert "Δ آب,10,".encode() in printed("cp1252", "eval", "jets", tmp_path / "in.csv").stdout

"""Each notebook run afresh: its numbers, its other parameters, and every figure's lettering."""

import functools
import itertools
import re
import warnings

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, lettering_faults, lost_words, run_cells, visible_texts

from convection_notebooks import Plot, Run, Sketch
from convection_notebooks.figures.drawing import Drawing
from lib import KEYS, find_paper
from tools.record_release import code_cells

SLIDES = [pytest.param(key, "slide", marks=pytest.mark.slow) for key in KEYS]
COMBINATIONS = [*itertools.product(KEYS, ["screen", "print"]), *SLIDES]
each_combination = pytest.mark.parametrize(("key", "style"), COMBINATIONS)
each_paper = pytest.mark.parametrize("key", KEYS)
# The papers whose own figures we take to be solid curves on linear axes.
PLAIN = ["plate", "jets", "pool", "tube", "droplet"]

# Parameters; a figure that they change, and one that they must not; a table of made-up points, and
# its figure.
CHANGES = {
    "plate": (
        {
            "model": "corrected",
            "speed": "20 km/h",
            "fluid": "Nitrogen",
            "turbulence_intensity": 0.02,
            "prandtl_numbers": "[0.01,0.1,0.7,1,10,100]",
        },
        "fig11_heat_transfer_coefficient_air",
        "fig05_temperature_profiles",
        "fluid,x [mm],measured_friction_coefficient\nair,100,0.003\nair,200,0.002\n",
        "fig10_friction_coefficient",
    ),
    "jets": (
        {"nozzle": "slot_array", "gas_temperature": "60 degC", "relative_humidity": "90 %"},
        "extra_nusselt_and_h",
        "fig02_single_round",
        "relative_humidity,measured_nusselt_change [%]\n0.2,1\n0.5,3\n",
        "fig03_slot_array",
    ),
    "pool": (
        {"air_temperature": "95 degF", "air_speed": 0, "water_temperature": "20 degC"},
        "fig02_rate_at_all_speeds",
        "extra_fitted_ratio",
        "water_temperature,air_speed,measured_evaporation_rate [kg/m2/h]\n320,1,1.2\n325,2,2.5\n",
        "fig02_rate_at_all_speeds",
    ),
    "tube": (
        {"case": "absorption", "mass_transfer": "false", "air_speed": 8},
        "fig08_water_speed",
        "fig07_air_speed",
        "case,water_speed,measured_temperature_rise [degC]\ncondensation,0.1,3\n"
        "condensation,0.2,1\n",
        "fig08_water_speed",
    ),
    "droplet": (
        {
            "liquid": "water",
            "initial_diameter": "1 mm",
            "gas_temperature": 300,
            "pressure": "1 atm",
            "speed": 0,
        },
        "fig05_diameter_histories",
        "extra_water_in_humid_air",
        "time [s],measured_diameter [um]\n0,1000\n100,900\n",
        "fig05_diameter_histories",
    ),
}


TOLERANCE = 1e-4  # of each number, plus as much of the figure's own span


def run_notebook(key, parameters, folder, lay_out=True):
    """The notebook's figures, with their captions. They are laid out, but not rasterised."""
    found, show = {}, Run.show

    def render(figure, *_):
        if lay_out and not figure._lettering:
            # A warning would be of a letter that the font lacks, for one.
            with warnings.catch_warnings(action="error"), figure._style.applied():
                figure._lay_out()
                for legend in figure.figure.legends:  # it places its text only when it is drawn
                    legend.draw(figure.figure.canvas.get_renderer())
        return b"not drawn"

    def show_and_keep(run, figure, name, alt, **keywords):
        show(run, figure, name, alt, **keywords)
        if isinstance(figure, Drawing):  # a figure of plain matplotlib has no style of ours
            found[name] = figure, run._kept[name].caption

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Drawing, "render", render)
        patch.setattr(Run, "show", show_and_keep)
        run_cells(code_cells(key), parameters | {"output_dir": folder})
    return found


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("figures")


@pytest.fixture(scope="module")
def drawn(folder):
    """Run a notebook once in each style, into folder/STYLE/KEY.

    Print leaves least room for text, so it takes other parameters, and measurements.
    """

    @functools.cache
    def run(key, style):
        parameters = {"figure_style": style}
        if style == "print" and key in CHANGES:
            changed, _, _, table, _ = CHANGES[key]
            (folder / f"{key}.csv").write_text(table)
            parameters |= changed | {"measurements": folder / f"{key}.csv"}
        return run_notebook(key, parameters, folder / style / key)

    return run


@each_paper
def test_a_fresh_run_gives_the_numbers_and_verdicts_in_figures(key, drawn, folder):
    drawn(key, "screen")
    committed, fresh = ROOT / "figures" / key, folder / "screen" / key
    names = {path.name for path in committed.iterdir()}
    assert {path.name for path in fresh.iterdir()} == names | {"result.csv"}
    for path in committed.glob("*.csv"):
        old, new = pd.read_csv(path), pd.read_csv(fresh / path.name)
        assert list(old.columns) == list(new.columns), path.name
        if path.name in ("claims.csv", "captions.csv"):
            pd.testing.assert_frame_equal(new, old)
            continue
        assert list(old.series.unique()) == list(new.series.unique()), path.name
        assert all(re.search(r" \[.+\]$", name) for name in old.columns[1:])
        for name, curve in old.groupby("series"):
            ours, theirs = (
                table.iloc[:, 1:].to_numpy() for table in (new[new.series == name], curve)
            )
            assert ours.shape == theirs.shape, f"{path.name}: {name}"
            allowed = TOLERANCE * (abs(theirs) + np.ptp(old.iloc[:, 1:].to_numpy(), axis=0))
            assert np.all(abs(ours - theirs) <= allowed), f"{path.name}: {name}"


@pytest.mark.slow
@pytest.mark.parametrize("key", CHANGES)
def test_parameters_change_their_figures_only_and_measurements_are_laid_over_them(
    key, drawn, folder
):
    _, changed, unchanged, _, overlaid = CHANGES[key]
    drawn(key, "print")
    ours = folder / "print" / key

    def curves(folder, name):
        points = pd.read_csv(folder / f"{name}.csv")
        return (
            points[~points.series.str.contains("measured")].iloc[:, 1:].to_numpy().ravel().tolist()
        )

    committed = ROOT / "figures" / key
    assert curves(ours, changed) != pytest.approx(curves(committed, changed), rel=1e-3)
    assert curves(ours, unchanged) == pytest.approx(
        curves(committed, unchanged), rel=1e-3, abs=1e-6
    )
    assert (ours / "claims.csv").read_bytes() == (committed / "claims.csv").read_bytes()
    assert pd.read_csv(ours / f"{overlaid}.csv").series.str.contains("measured").sum() >= 2
    assert "measured" not in (ours / f"{unchanged}.csv").read_text("utf-8")
    assert list(pd.read_csv(ours / "measurement_errors.csv").model) == list(find_paper(key).models)


@each_combination
def test_no_text_overlaps_other_text_or_leaves_the_page(drawn, key, style):
    assert drawn(key, style)
    faults = [
        f"{name}: {fault}"
        for name, (plot, _) in drawn(key, style).items()
        for fault in lettering_faults(plot)
    ]
    assert not faults, "\n".join(faults)


@pytest.mark.slow
@each_paper
def test_the_numbers_and_captions_are_the_same_in_every_style(drawn, key, tmp_path):
    def content(figures):
        return {
            name: (isinstance(one, Plot) and one.to_csv(), caption)
            for name, (one, caption) in figures.items()
        }

    in_print = run_notebook(key, {"figure_style": "print"}, tmp_path, lay_out=False)
    assert content(drawn(key, "screen")) == content(drawn(key, "slide")) == content(in_print)


@each_combination
def test_no_note_or_name_is_lost_for_want_of_room(drawn, key, style):
    for name, (figure, _) in drawn(key, style).items():
        assert lost_words(figure) == [], name


@each_paper
def test_print_fits_a_journals_columns_with_no_title_and_no_text_under_7_points(drawn, key):
    for name, (figure, _) in drawn(key, "print").items():
        width = round(25.4 * figure.figure.get_figwidth())
        is_a_wide_sketch = isinstance(figure, Sketch) and figure._is_wide
        assert width == (180 if len(figure.axes) > 1 or is_a_wide_sketch else 90), name
        for text in visible_texts(figure):
            has_subscript = re.search(r"\$[^$]*[_^][^$]*\$", text.get_text())
            assert text.get_size() * (0.7 if has_subscript else 1) >= 7 - 1e-9, (name, text)
            assert text.get_weight() != "bold", (name, text)


@pytest.mark.slow
@each_paper
def test_a_slide_is_16_by_9_with_no_text_under_18_points(drawn, key):
    for name, (figure, _) in drawn(key, "slide").items():
        assert list(figure.figure.get_size_inches()) == pytest.approx([7.5 * 16 / 9, 7.5])
        assert min(text.get_size() for text in visible_texts(figure)) >= 18, name


@each_paper
def test_no_computed_curve_has_markers_and_no_symbol_is_left_plain(drawn, key):
    for name, (figure, _) in drawn(key, "screen").items():
        lines = [line for ax in figure.axes for line in ax.lines if line.get_linestyle() != "None"]
        assert {line.get_marker() for line in lines} <= {"None", ""}, name
        plain = [re.sub(r"\$[^$]+\$", "", text.get_text()) for text in visible_texts(figure)]
        assert not [
            text for text in plain if re.search(r"\^|√|\b\w{1,2}_\w{1,4}\b|\bnan\b", text)
        ], name


@pytest.mark.parametrize("key", PLAIN)
def test_a_papers_figure_is_plain(drawn, key):
    for name, (plot, _) in drawn(key, "screen").items():
        if not (name.startswith("fig") and isinstance(plot, Plot)):
            continue
        assert len(plot._notes) <= 1, name
        for ax in plot.axes:
            assert {ax.get_xscale(), ax.get_yscale()} == {"linear"} and not ax.patches, name
            assert not any(line.is_dashed() for line in ax.lines), name


@each_paper
def test_every_curve_is_named_in_words(drawn, key):
    for name, (plot, _) in drawn(key, "screen").items():
        for curve in getattr(plot, "_curves", ()):
            assert not re.search(r"[a-z]{2}_[a-z]{5}", curve.name), name
            assert curve.label or not curve.is_computed, name

"""A run reads cases, and collects what is made of them."""

import io
import json
import re

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, snapshot
from notebook_cells import code, draw_numbers_only, said
from PIL import Image

from convection_notebooks import Plot, Run
from convection_notebooks.runs.notebooks import figure_names, tagged_sources
from lib import InputError, find_paper, tube

RELEASED = json.loads((ROOT / "tests/releases/2f47916/notebooks/tube.json").read_bytes())
SET_UPS = {
    "today's": tagged_sources("tube", "parameters", "setup"),
    "released": [cell["source"] for cell in RELEASED if {"parameters", "setup"} & {*cell["tags"]}],
}


def in_a_kernel(*cells):
    """The names that these cells leave, with the history that IPython keeps."""
    names = {"In": [""]}
    for cell in cells:
        names["In"].append(cell)
        said(cell, names)
    return names


def new_plot(y=(1, 2), **keywords):
    plot = Plot("Title", "x [m]", "y [K]", **keywords)
    plot.line([1, 2], y, "curve")
    return plot


@pytest.mark.parametrize("copy", SET_UPS)
@pytest.mark.parametrize("line", ["wall_conductivity = 0.2", "wall_conductivity: float = 0.2"])
@pytest.mark.parametrize("split_at", ["", "wall_conductivity", "water_speed", "model"])
def test_a_parameter_counts_however_its_cell_is_written(copy, line, split_at):
    parameters, setup = SET_UPS[copy]
    parameters = re.sub(r"(?m)^wall_conductivity = .*", line, parameters)
    cells = re.split(f"(?m)^(?={split_at})", parameters) if split_at else [parameters]
    rise = in_a_kernel(*cells, setup)["run"].solve().temperature_rise
    assert rise == pytest.approx(1.35, abs=0.005)


def test_a_parameter_that_papermill_set_may_not_be_lost_to_a_later_cell():
    parameters, setup = SET_UPS["today's"]
    with pytest.raises(InputError, match="papermill set air_speed, but a later cell"):
        in_a_kernel(parameters, "# Parameters\nair_speed = 8", "air_speed = 5.0", setup)


def test_what_a_dict_does_not_give_is_the_notebooks_default_but_a_notebook_must_set_it():
    expected = tube.solve(air_speed=8, model="published")
    assert Run("tube", {"air_speed": 8}).solve() == expected
    assert Run("tube", {}).read({"air_speed": "28.8 km/h"}).solve() == expected
    with pytest.raises(InputError, match="did you mean air_speed"):
        Run("tube", {"air_sped": 8})
    parameters, setup = SET_UPS["today's"]
    with pytest.raises(InputError, match="no value is set for air_speed"):
        in_a_kernel(parameters.replace("\nair_speed", "\nair_sped"), setup)
    with pytest.raises(InputError, match="upgrade the package"):
        Run("tube", {}, written_for="9.9")


def test_a_case_cannot_change():
    run = Run("plate", {})
    base = run.read({"speeds": "1,2,3 m/s"})
    base.speeds.append(4), run.read({"speeds": [9]})
    with pytest.raises(AttributeError):
        base.speed = 3
    assert (base.speed, base.speeds) == (10, [1, 2, 3])


def test_a_students_array_in_a_parameters_name_is_explained():
    names = in_a_kernel(*tagged_sources("plate", "parameters", "setup"), "x = np.linspace(0.1, 1)")
    with pytest.raises(InputError, match="the name x, which is a parameter"):
        names["run"].read(names)


def test_a_changed_table_of_measurements_is_read_again(tmp_path):
    table = tmp_path / "points.csv"
    table.write_text("speed,measured_nusselt\n10,40\n")
    run = Run("jets", given := {"measurements": table}, written_for="0.2")
    table.write_text("speed,measured_nusselt\n15,40\n")
    assert run.read(given).measured.column("speed") == [15]


def test_each_run_keeps_its_style_and_a_plot_may_have_its_own():
    def width(run, plot):
        run.show(plot, "extra_a", "")
        return Image.open(io.BytesIO(plot.render("png", 254))).width / 10  # mm

    for written_for in ("0.2", ""):
        first = Run("jets", {"figure_style": "print"}, written_for=written_for)
        second = Run("jets", {}, written_for=written_for)
        assert (width(first, new_plot()), width(second, new_plot())) == (90, 228.6)
        assert width(second, new_plot(style="print")) == 90
    Run("jets", {"figure_style": "print"})
    assert Image.open(io.BytesIO(new_plot().render("png", 254))).width == 900  # as released


def test_a_note_of_impossible_points_goes_with_the_numbers_that_it_is_about():
    base = Run("tube", {}).read({})
    rise = base.sweep(water_temperature=[300, 400]).temperature_rise
    unrelated, its_own, attempted = new_plot(), new_plot(2 * rise - 1), new_plot()
    with attempted.if_possible():
        base.solve(water_temperature=400)
    assert np.isnan(rise[1]) and unrelated.cautions() == []
    assert all("boil" in plot.caption("") for plot in (its_own, attempted))


class Session:
    """A kernel in which some of the plate's cells are run, and then its last."""

    def __init__(self, folder, typed=""):
        self.folder, self.names = folder, {}
        parameters, *start = tagged_sources("plate", "parameters", "setup", "definitions")
        self.run(parameters, f"output_dir = {str(folder)!r}; {typed}", *start)

    def run(self, *sources):
        return "\n".join(said(source, self.names) for source in sources)

    def finish(self, *figures):
        """Gives what the last cell says."""
        self.run(*(one.source for one in code("plate") for name in figures if name in one.source))
        return self.run("run.finish()")

    def run_all(self):
        return self.run(*(cell.source for cell in code("plate")[2:]))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """With a complete run in it, a figure that the student added, and a file of their own."""
    draw_numbers_only(monkeypatch)
    first = Session(tmp_path)
    first.run("run.show(Plot('', 'x [m]', 'y [m]'), 'extra_mine', '')")
    assert str(tmp_path).replace("_", "") in first.run_all().replace("&#95;", "").replace("_", "")
    (tmp_path / "notes.txt").write_text("mine")
    return tmp_path


def captioned(folder):
    return list(pd.read_csv(folder / "captions.csv").figure)


def test_a_complete_run_replaces_the_folder(folder):
    Session(folder, "speed = 20").run_all()
    assert captioned(folder) == figure_names("plate") and not list(folder.glob("extra_mine*"))
    assert (folder / "notes.txt").exists() and not any(map(type(folder).is_dir, folder.iterdir()))


@pytest.mark.parametrize("figures", [(), ("fig04_",)])
def test_a_partial_run_of_the_same_case_keeps_every_file_and_row(folder, figures):
    before = snapshot(folder)
    told = Session(folder, 'speed = "36 km/h"').finish(*figures)
    assert snapshot(folder) == before and "Kept" in told


@pytest.mark.parametrize("change", ["speed = 20", "figure_formats = 'pdf'", "speeds = [1]"])
def test_a_partial_run_of_another_case_moves_the_rest_aside(folder, change):
    before = snapshot(folder)
    told = Session(folder, change).finish("fig04_")
    assert captioned(folder) == ["fig04_normal_velocity"] and "earlier" in told
    assert {path.stem for path in folder.iterdir()} == {
        "fig04_normal_velocity", "captions", "claims", "result", "run", "notes", "earlier",
    }  # fmt: skip
    aside = snapshot(folder / "earlier")
    for path, content in before.items():
        if path.stem not in ("fig04_normal_velocity", "run", "notes"):
            assert aside[path] == content
    assert json.loads((folder / "earlier/run.json").read_bytes())["parameters"]["speed"] == 10
    Session(folder, "speed = 30").finish()
    assert snapshot(folder / "earlier") == aside and captioned(folder / "earlier-2")


def test_figures_from_before_a_change_of_the_parameters_are_not_written_with_the_new_case(folder):
    session = Session(folder)
    session.finish("fig04_", "fig07_", '"sketch"')
    session.run("speed = 20")
    assert "fig07" in session.finish("fig04_")
    assert sorted(captioned(folder)) == ["fig04_normal_velocity", "sketch"]
    assert json.loads((folder / "run.json").read_bytes())["parameters"]["speed"] == 20


def test_a_table_that_a_spreadsheet_saved_is_moved_aside_whole(folder):
    saved = pd.read_csv(folder / "claims.csv").to_csv(sep=";").encode("cp1252", "replace")
    (folder / "claims.csv").write_bytes(saved)
    Session(folder).finish()
    assert (folder / "earlier" / "claims.csv").read_bytes() == saved


@pytest.mark.parametrize(
    ("typed", "microns"),
    [
        ("30,50,70 um", [30, 50, 70]),
        ("30,50,70um", [30, 50, 70]),
        ("100,200,300 µm", [100, 200, 300]),
        ("0.03,0.05 mm", [30, 50]),
        ("3e-5,5e-5,7e-5", [30, 50, 70]),
        ("۳۰،۵۰،۷۰ um", [30, 50, 70]),
        ("12,5 um", [12.5]),
        ("12,5; 30 um", [12.5, 30]),
        ("12,5, 30 um", [12.5, 30]),
        ("30,50 um", None),
    ],
)
def test_a_list_needs_no_spaces_unless_it_could_be_one_number(typed, microns):
    (name,) = (name for name in find_paper("droplet").extras if "diameters" in name)
    if microns is None:
        with pytest.raises(InputError, match="ambiguous: write 30, 50 um"):
            Run("droplet", {name: typed})
    else:
        Run("droplet", given := {name: typed})
        assert given[name] == pytest.approx(1e-6 * np.array(microns))

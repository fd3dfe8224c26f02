"""What was released keeps working. tools/record_release.py wrote each folder of tests/releases/ at
its commit.
"""

import base64
import io
import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from conftest import ROOT, run_cells
from matplotlib.figure import Figure

import convection_notebooks
import lib.cli
import lib.notebook
from convection_notebooks import Run
from convection_notebooks.cli._request import from_record
from convection_notebooks.notebook import explore
from convection_notebooks.runs.folder import publish
from lib import KEYS, find_paper
from tools import record_release as today

RELEASES = ROOT / "tests" / "releases"
FIRST = RELEASES / "50f6be2"


@pytest.fixture(params=sorted(RELEASES.iterdir()), ids=lambda path: path.name)
def release(request):
    return request.param


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_bytes())


def broken(released, current, still_holds):
    """What is gone or no longer holds, as lines for the failure's message."""
    return [
        f"{name}: was {was}, is {current.get(name, 'gone')}"
        for name, was in released.items()
        if name not in current or not still_holds(was, current[name])
    ]


def takes_the_same_calls(was, now):
    """Each parameter keeps its name, default and, unless it is a keyword only, its place.

    A new one is optional.
    """
    by_place = [parameter for parameter in was if not parameter.startswith("*")]
    added = [parameter.removeprefix("*, ") for parameter in now if parameter not in was]
    are_optional = all("=" in parameter or parameter.startswith("*") for parameter in added)
    return now[: len(by_place)] == by_place and set(was) <= set(now) and are_optional


def has_the_same_parts(was, now):
    """A table may gain columns and a record keys, but the released ones keep their order."""
    return [part for part in now if part in was] == was


def test_public_names_keep_their_parameters_fields_units_and_values(release):
    def still_holds(was, now):
        value, new_value = was.get("value"), now.get("value")
        return (
            takes_the_same_calls(was.get("parameters", []), now.get("parameters", []))
            and was.get("units", {}).items() <= now.get("units", {}).items()
            and set(was.get("bases", ())) <= set(now.get("bases", ()))
            and (
                value == new_value
                or (isinstance(value, dict) and value.items() <= new_value.items())
            )
        )

    assert broken(recorded(release, "names"), today.describe_names(), still_holds) == []


def test_parameters_keep_their_defaults_and_units_and_take_all_that_they_took(release):
    def still_holds(was, now):
        (low, high), (new_low, new_high) = was.get("limits", (0, 0)), now.get("limits", (0, 0))
        return (
            (was["default"], was.get("unit")) == (now["default"], now.get("unit"))
            and new_low <= low <= high <= new_high
            and set(was.get("options", ())) <= set(now.get("options", ()))
        )

    current = {
        f"{key} {name}": kind
        for key in KEYS
        for name, kind in today.describe_parameters(key).items()
    }
    # One default has changed, as a corrected result: the tube notebook's. tube.solve keeps its own.
    assert current["tube model"]["default"] == "published"
    if release.name in ("50f6be2", "e87b053"):
        current["tube model"]["default"] = find_paper("tube").defaults["model"]
    assert broken(recorded(release, "parameters"), current, still_holds) == []


def test_result_fields_keep_their_meaning(release):
    def still_holds(was, now):
        near = {
            name: pytest.approx(value, rel=1e-4, abs=0)
            for name, value in was.items()
            if isinstance(value, float)
        }
        return {name: now.get(name) for name in was} == was | near

    current = {
        f"{key} {model}": found
        for key in KEYS
        for model, found in today.describe_results(key).items()
    }
    assert broken(recorded(release, "results"), current, still_holds) == []


# What a release got wrong: it took an outlet for the inlet, or passed over a column.
MISREAD = {"e87b053": {"an outlet", "the air's outlet"}, "50f6be2": {"an inlet", "a station"}}


def test_a_table_that_was_read_rightly_gives_the_same_numbers(release):
    def still_holds(was, now):
        return now == pytest.approx(was, rel=1e-5)

    released = recorded(release, "tables")
    for name in MISREAD.get(release.name, ()):
        del released[name]
    assert broken(released, today.describe_solved_tables(), still_holds) == []


def test_commands_keep_their_flags(release):
    def still_holds(was, now):
        return now in (was, was | {"needed": False})

    released, current = recorded(release, "commands"), today.describe_commands()
    assert broken(released, current, still_holds) == []
    old_commands = {name.split()[0] for name in released}
    assert not [
        name
        for name in current.keys() - released
        if current[name]["needed"] and name.split()[0] in old_commands
    ]


def test_a_run_keeps_its_files_and_their_columns(release):
    """A fresh run writes what figures/ holds. The run of cases, below, has the other two files."""
    files = recorded(release, "files")
    released = {name: files[name] for name in files if not name.endswith((".ipynb", "run.json"))}
    assert broken(released, today.describe_files(ROOT / "figures"), has_the_same_parts) == []


@pytest.mark.slow
@pytest.mark.parametrize("key", KEYS)
def test_a_students_copy_of_a_released_notebook_runs_and_writes_its_files(
    release, key, tmp_path, monkeypatch
):
    if not (release / "notebooks" / f"{key}.json").exists():
        pytest.skip("the paper is newer than this release")
    monkeypatch.setattr(Figure, "savefig", lambda *_, **__: None)  # laid out, but not rasterised
    run_cells(recorded(release, f"notebooks/{key}"), {"output_dir": tmp_path / key})
    released = {
        name: parts
        for name, parts in recorded(release, "files").items()
        if name.startswith(f"{key}/")
    }
    del released[f"{key}/{key}.ipynb"]  # convect run adds that
    assert broken(released, today.describe_files(tmp_path), has_the_same_parts) == []


def test_a_released_record_gives_the_same_request(release):
    request, was = from_record(release / "run.json"), recorded(release, "run")
    assert request.paper.key == was["paper"]
    name, content = request.measurements
    assert request.parameters | {"measurements": name} == was["parameters"]
    assert content == base64.b64decode(was["measurements_base64"])


@pytest.fixture(scope="module")
def repeated():
    """The folder of each run that was repeated, by its request. Releases may share one."""
    return {}


@pytest.mark.slow
def test_a_released_run_of_cases_repeats_from_its_record(release, convect, repeated):
    request = repr(from_record(release / "cases_run.json"))
    if request not in repeated:
        assert convect("run", "--from", release / "cases_run.json")[0] == 0
        repeated[request] = Path("results").resolve()
    assert (
        broken(
            recorded(release, "cases_files"),
            today.describe_files(repeated[request]),
            has_the_same_parts,
        )
        == []
    )
    was = pd.read_csv(release / "summary.csv")
    pd.testing.assert_frame_equal(
        pd.read_csv(repeated[request] / "jets" / "summary.csv")[was.columns], was, rtol=1e-6
    )


def test_a_released_site_is_known_as_ours_and_replaced(release, tmp_path):
    shutil.copy(release / "site.json", tmp_path)
    for name in ("index.html", "plate.html", "mine.html"):
        (tmp_path / name).write_text("old")
    assert publish(tmp_path, {"index.html": b"new"}, {}, "site.json") == []
    assert {path.name for path in tmp_path.iterdir()} == {"index.html", "mine.html", "site.json"}


@pytest.mark.parametrize(
    ("key", "own"), [("droplet", "gravity = 9.81"), ("tube", 'wall_conductivity = "copper"')]
)
def test_a_students_own_variable_may_have_the_name_of_a_later_parameter(key, own):
    (cell,) = [
        cell["source"]
        for cell in recorded(FIRST, f"notebooks/{key}")
        if "parameters" in cell["tags"]
    ]
    names = {"In": [cell, own]}
    exec(f"{cell}\n{own}", names)
    mine = names[own.split()[0]]
    assert Run(key, names).solve() == find_paper(key).solve() and names[own.split()[0]] == mine


def test_a_released_notebooks_menu_offers_only_what_its_own_code_can_draw(monkeypatch):
    monkeypatch.setattr(explore, "is_live", lambda: True)
    cells = [
        cell
        for cell in recorded(FIRST, "notebooks/tube")
        if {"parameters", "setup", "explore"} & {*cell["tags"]}
    ]
    menu = run_cells(cells, {})["run"].panel.children[0].children[2]
    assert menu.options == ("condensation", "evaporation", "absorption")


def test_a_table_may_have_its_own_column_with_the_name_of_a_later_parameter(convect):
    Path("old.csv").write_text("gravity,distance,speed\n9.81,far,40\n")
    status, out, _ = convect("eval", "droplet", "old.csv")
    row = pd.read_csv(io.StringIO(out)).iloc[0]
    assert (
        status == 0
        and row.gravity == 9.81
        and row.lifetime == pytest.approx(find_paper("droplet").solve().lifetime)
    )


def test_a_condition_still_unpacks_into_three():
    with pytest.warns(lib.RangeWarning) as caught:
        find_paper("plate").solve(fluid="water", x=1)
    ((holds, reason, number),) = caught[0].message.conditions
    assert not holds and "transition" in reason and number > 5e5
    assert caught[0].filename == __file__


def test_the_released_names_are_those_of_the_new_package():
    assert lib.notebook.__all__ == convection_notebooks.__all__
    for name in lib.notebook.__all__:
        assert getattr(lib.notebook, name) is getattr(convection_notebooks, name)
    assert lib.cli.main is convection_notebooks.cli.main

"""What a result says of itself: its totals, its model and its conditions."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from conftest import told
from CoolProp.CoolProp import PropsSI

from lib import KEYS, InputError, droplet, find_paper, jets, pool, tube

ADVICE = 'For a problem of your own, use model="corrected"'
COIL = {
    "air_temperature": "27 degC", "relative_humidity": 0.7, "air_speed": 2.5,
    "water_temperature": "7 degC", "water_speed": 1,
    "inner_diameter": 0.011, "outer_diameter": 0.0127, "length": 1,
}  # fmt: skip


def displays(result):
    return [" ".join(repr(result).split()), result._repr_html_()]


@pytest.mark.parametrize("key", KEYS)
def test_a_result_shows_its_model_and_every_condition(key):
    paper = find_paper(key)
    names = [name for name, default in paper.defaults.items() if default is not None]
    for text in displays(paper.solve()):
        assert f"Model: {paper.defaults['model']} (default). {ADVICE}" in text
        defaults = text.partition("Taken by default:")[2]
        assert all(f" {name}=" in defaults for name in names if name != "model")
    assert all("Model: corrected." in text for text in displays(paper.solve(model="corrected")))
    assert ADVICE not in repr(paper.solve(model="corrected"))


def test_a_drop_in_a_room_shows_the_5_bar_that_it_took():
    drop = droplet.solve(liquid="water", gas_temperature="20 degC", dew_point="10 degC")
    for text in displays(pickle.loads(pickle.dumps(drop))):
        given, defaults = text.partition("Given:")[2].split("Taken by default:")
        assert "gas_temperature=293.15 K" in given and "dew_point=283.15 K" in given
        assert "pressure=500000 Pa" in defaults and "relative_humidity" not in text


def test_a_variant_shows_its_changes():
    assert "Given: sherwood_exponent=0.6." in repr(tube.solve_variant({"sherwood_exponent": 0.6}))


def test_eval_names_corrected_once_if_no_model_was_chosen(convect):
    Path("rows.csv").write_text("length\n1\n2\n")
    Path("chosen.csv").write_text("model\npaper\n")
    for flags, count in [("", 1), ("rows.csv", 1), ("-p model paper", 0), ("chosen.csv", 0)]:
        assert convect("eval", "pool", *flags.split())[2].count(ADVICE) == count


def test_heat_loss_is_called_latent_wherever_it_is_shown(convect):
    remark = "heat_loss is the latent heat alone"
    assert all(remark in text for text in displays(pool.solve()))
    assert remark in convect("eval", "pool")[2] and remark in convect("list", "--markdown")[1]
    assert remark in pool.solve().to_frame().attrs["remarks"]["heat_loss"]
    assert remark in convect("eval", "pool", "--show", "heat_loss [kW]")[2]
    assert remark not in convect("eval", "pool", "--show", "water_loss")[2]


@pytest.mark.parametrize("model", ["paper", "corrected"])
@pytest.mark.parametrize("case", ["condensation", "evaporation", "absorption"])
def test_the_tubes_heat_rate_is_the_waters_gain_in_enthalpy(case, model):
    result = tube.solve(case=case, model=model)
    flow = PropsSI("D", "T", 303, "Q", 0, "Water") * 0.05 * np.pi * 0.01**2 / 4
    inlet, outlet = PropsSI("H", "T", [303, result.outlet_temperature], "P", 101325, "Water")
    assert result.heat_rate == pytest.approx(flow * (outlet - inlet), rel=1e-3)


def test_the_jets_heat_flux_is_into_the_surface():
    jet = jets.solve(gas_temperature=350, surface_temperature=[300, 350, 400], relative_humidity=0)
    assert jet.heat_flux / jet.heat_transfer_coefficient == pytest.approx([50, 0, -50])


@pytest.mark.parametrize("model", ["paper", "printed"])
def test_the_papers_tube_is_flagged_on_a_dehumidifiers_coil(model):
    reason = "far from the paper's figures: " + 'use model="corrected"'
    assert told(tube.solve, reason, **COIL, model=model)
    assert tube.solve(**COIL, model="corrected").in_range


@pytest.mark.parametrize("key", ["jets", "pool", "tube", "droplet"])
@pytest.mark.parametrize("humidity", [1.005, "100.5 %", "120 %", 101, [0.5, 1.2]])
def test_supersaturation_is_named_and_is_not_taken_for_per_cent(key, humidity):
    with pytest.raises(InputError, match="supersaturation is not modelled") as caught:
        find_paper(key).solve(relative_humidity=humidity)
    assert "%" not in str(caught.value)


@pytest.mark.parametrize(
    ("key", "case", "words"),
    [
        ("pool", {"length": 0.15, "air_speed": 0.3, "model": "corrected"}, "bias +14.9 %"),
        ("pool", {"length": "15 cm", "air_speed": 0.3, "dew_point": 290}, "“wind tunnel”"),
        ("pool", {"water_temperature": "30 degC", "air_speed": 4}, "None of our sets"),
        ("pool", {"length": 0.15, "air_speed": 0.3, "pressure": 7e4}, "None of our sets"),
        ("plate", {"speed": 19, "x": 3, "model": "corrected"}, "“turbulent”"),
        ("plate", {"speed": 200, "x": 0.3, "model": "corrected"}, "None of our sets"),
        ("plate", {"fluid": "water", "x": 0.3, "model": "corrected"}, "None of our sets"),
        ("jets", {}, "None of our sets"),
        ("tube", {"model": "corrected"}, "None of our sets"),
        ("droplet", {}, "None of our sets"),
        (
            "droplet",
            {"liquid": "water", "initial_diameter": "1 mm", "gas_temperature": 298, "speed": 0}
            | {"pressure": 1e5, "relative_humidity": 0.5, "gravity": True},
            "“water, falling”",
        ),
    ],
    ids=range(11),
)  # fmt: skip
def test_one_case_says_which_data_cover_it(key, case, words):
    assert all(words in " ".join(text.split()) for text in displays(find_paper(key).solve(**case)))


def test_many_cases_claim_no_cover_and_the_command_says_it_of_one(convect):
    assert "cover" not in repr(find_paper("pool").solve(air_speed=[0.3, 4]))
    assert "None of our sets" in convect("eval", "pool")[2]


def test_the_tubes_default_says_that_it_is_not_the_notebooks_model(convect):
    solve = find_paper("tube").solve
    rises = [f"{solve(model=model).temperature_rise:.2f} K" for model in ("paper", "published")]
    for text in [*displays(solve()), convect("eval", "tube")[2]]:
        assert all(words in " ".join(text.split()) for words in ["from elsewhere", *rises])
    assert "elsewhere" not in repr(solve(model="published"))

"""Each flag of the tube's "corrected" starts at its stated limit, by a number that is worked out
here.
"""

import numpy as np
import pytest
from conftest import limit, near, told
from CoolProp.CoolProp import PropsSI

from lib import tube

DRY = {"mass_transfer": False, "relative_humidity": 0}


def corrected(**given):
    return tube.solve(**given, model="corrected")


@pytest.mark.parametrize("case", ["condensation", "evaporation", "absorption", "wet"])
def test_the_papers_rig_is_in_range(case):
    assert corrected(case=case).in_range


def test_mach_0_3():
    speed, mach = limit(tube.solve, "Mach", "air_speed", 20, 200, **DRY)
    assert mach == near(0.3) == speed / PropsSI("A", "T", 370, "P", 101325, "Air")


def test_buoyancy_outside_the_tube():
    speed, richardson = limit(tube.solve, "buoyancy", "air_speed", 5, 0.05, **DRY)
    surface = corrected(**DRY, air_speed=speed).surface_temperature
    assert (
        richardson
        == near(0.5)
        == 9.80665 * (370 - surface) / np.mean([370, surface]) * 0.02 / speed**2
    )


def test_blockage():
    assert limit(tube.solve, "blocks", "length", 0.2, 0.05) == near((4 * 0.02, 25))


def test_a_tube_that_dries_its_duct():
    rig = {"length": 0.09, "water_speed": 2, "air_temperature": 372}
    speed, percent = limit(tube.solve, "duct's vapour", "air_speed", 20, 0.01, **rig)
    arriving = PropsSI("P", "T", 372, "Q", 0, "Water") / (8.3145 * 372) * speed * 0.09**2  # mol/s
    assert (
        percent
        == near(20)
        == 100 * corrected(**rig, air_speed=speed).water_flux * np.pi * 0.02 * 0.09 / arriving
    )


def test_radiation_to_a_wet_tube():
    kelvin, share = limit(
        tube.solve, "radiation", "air_temperature", 370, 640, case="evaporation", air_speed=1
    )
    result = corrected(case="evaporation", air_speed=1, air_temperature=kelvin)
    black = 5.67e-8 * (kelvin**4 - result.surface_temperature**4)
    assert share == near(0.5) == black / (result.sensible_heat_flux - result.latent_heat_flux)
    assert corrected(**DRY, air_speed=1, air_temperature=640).in_range  # a dry tube may be bright


def test_the_end_of_gnielinskis_law():
    wide = {"inner_diameter": 0.1, "outer_diameter": 0.11, "length": 2, **DRY}
    speed, reynolds = limit(tube.solve, "Gnielinski", "water_speed", 1, 20, **wide)
    assert (
        reynolds
        == near(1e6)
        == speed * 0.1 / np.divide(*PropsSI(["V", "D"], "T", 303, "Q", 0, "Water"))
    )


@pytest.mark.parametrize("air_speed", [0.25, 40])
def test_only_a_wet_tube_is_flagged_for_the_law_of_mass_transfer(air_speed):
    case = {"air_speed": air_speed, "air_temperature": 310, "model": "corrected"}
    assert told(tube.solve, "eq. 8", **case, relative_humidity=1)
    assert tube.solve(**case, relative_humidity=0.1).in_range


def test_a_dry_tube_holds_as_far_down_as_churchill_and_bernstein_do():
    wire = {"inner_diameter": 2e-4, "outer_diameter": 3e-4, "relative_humidity": 0}
    assert limit(tube.solve, "Bernstein", "air_speed", 1, 0.01, **wire)[1] == near(0.3)


@pytest.mark.parametrize(
    ("name", "least", "most"),
    [
        ("air_temperature", 310 - 5, 370 + 5),
        ("water_temperature", 283 - 5, 363 + 5),
        ("air_speed", 1 / 2, 20 * 2),
        ("water_speed", 0.02 / 2, 0.3 * 2),
        ("pressure", 101325 / 1.5, 101325 * 1.5),
        ("inner_diameter", 0.01 / 1.5, 0.01 * 1.5),
        ("outer_diameter", 0.02 / 1.5, 0.02 * 1.5),
        ("length", 0.2 / 1.5, 0.2 * 1.5),
    ],
)
@pytest.mark.parametrize("model", ["paper", "published"])
def test_the_papers_model_is_flagged_past_a_margin_around_its_figures(model, name, least, most):
    for value, is_flagged in [
        (0.99 * least, 1),
        (1.01 * least, 0),
        (0.99 * most, 0),
        (1.01 * most, 1),
    ]:
        found = told(tube.solve, f"{name} is", relative_humidity=0.1, model=model, **{name: value})
        assert (found is not None) == is_flagged


def test_a_fast_gas_is_told_its_recovery_temperature():
    case = {"air_speed": 150, "air_temperature": 310, "relative_humidity": 0, "model": "corrected"}
    assert told(tube.solve, "recovery", **case) - 310 == near(150**2 / (2 * 1006))

"""A dew point, a wet bulb or a humidity ratio in place of the relative humidity; the wind's height;
and the totals.
"""

import itertools

import numpy as np
import psychrolib
import pytest
from CoolProp.HumidAirProp import HAPropsSI

from convection_notebooks import Run
from lib import InputError, droplet, find_paper, fluids, jets, pool, tube
from tools.record_release import notebook_parameters

psychrolib.SetUnitSystem(psychrolib.SI)


def in_other_ways(celsius, relative, pressure=101325):
    return {
        "dew_point": psychrolib.GetTDewPointFromRelHum(celsius, relative) + 273.15,
        "wet_bulb": psychrolib.GetTWetBulbFromRelHum(celsius, relative, pressure) + 273.15,
        "humidity_ratio": psychrolib.GetHumRatioFromRelHum(celsius, relative, pressure),
    }


@pytest.mark.parametrize(
    ("celsius", "relative", "pressure"), [(10, 0.8, 101325), (30, 0.3, 8e4), (80, 0.5, 101325)]
)
def test_each_gives_psychrolibs_vapour_pressure(celsius, relative, pressure):
    for name, value in in_other_ways(celsius, relative, pressure).items():
        fraction = fluids.Humidity(0, **{name: value}).vapour_fraction(celsius + 273.15, pressure)
        assert fraction * pressure == pytest.approx(
            psychrolib.GetVapPresFromRelHum(celsius, relative), rel=2e-3
        ), name


def test_the_wet_bulb_of_a_dryers_air_is_coolprops():
    wet_bulb = HAPropsSI("B", "T", 550, "P", 101325, "W", 0.1)
    assert fluids.Humidity(0, wet_bulb=wet_bulb).vapour_fraction(550.0, 101325.0) == pytest.approx(
        0.1 / 0.722, rel=0.015
    )


@pytest.mark.parametrize(
    ("key", "case", "field"),
    [
        ("jets", {"gas_temperature": 313.15}, "vapour_fraction"),
        ("pool", {"air_temperature": 313.15, "water_temperature": 333.15}, "evaporation_rate"),
        (
            "tube",
            {"air_temperature": 313.15, "case": "wet", "water_temperature": 283},
            "latent_heat_flux",
        ),
        (
            "droplet",
            {"gas_temperature": 313.15, "liquid": "water", "pressure": 101325, "speed": 0},
            "lifetime",
        ),
    ],
)
def test_every_model_gives_the_same_by_each_and_refuses_two(key, case, field):
    solve, ways = find_paper(key).solve, in_other_ways(40, 0.6) | {"relative_humidity": 0.6}
    results = [
        getattr(solve(**case, **{name: value}, model="corrected"), field)
        for name, value in ways.items()
    ]
    assert results == pytest.approx([results[-1]] * 4, rel=4e-3)
    for pair in itertools.combinations(ways, 2):
        with pytest.raises(InputError, match="give only one"):
            solve(**case, **{name: ways[name] for name in pair})


@pytest.mark.parametrize("model", ["analogy", "corrected"])
def test_water_at_the_dew_point_neither_gains_nor_loses(model):
    assert pool.solve(water_temperature=290, dew_point=290, model=model).evaporation_rate == 0


def test_saturation_by_a_dew_point_and_a_gas_too_hot_for_a_relative_humidity():
    room = {"liquid": "water", "gas_temperature": 300, "pressure": 1e5, "speed": 0}
    assert droplet.solve(**room, dew_point=300).lifetime == np.inf
    assert jets.solve(gas_temperature=900, humidity_ratio=0.622).vapour_fraction == pytest.approx(
        0.5, abs=1e-3
    )
    dry, humid = (
        droplet.solve(liquid="water", humidity_ratio=ratio).wet_bulb_temperature for ratio in (0, 1)
    )
    assert humid > dry + 20


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"dew_point": 299}, "cannot be above"),
        ({"wet_bulb": 299}, "cannot be above"),
        ({"wet_bulb": 275}, "perfectly dry"),
        ({"humidity_ratio": 0.03}, "limit there is 0.02"),
        ({"humidity_ratio": 10}, "more than the gas can hold"),
        ({"dew_point": 380, "air_temperature": 400}, "boiling point"),
        ({"dew_point": 12}, "Did you mean °C"),
    ],
)
def test_an_impossible_humidity_is_named(given, words):
    with pytest.raises(InputError, match=words):
        pool.solve(**given)


@pytest.mark.filterwarnings("ignore")
def test_in_a_notebook_it_overrides_the_relative_humidity_and_a_sweep_of_that_overrides_it():
    names = notebook_parameters("tube") | {"dew_point": "60 degC", "model": "paper"}
    run = Run("tube", names)
    assert run.solve() == tube.solve(dew_point=333.15) and "dew\u00a0point" in run.conditions(
        "relative_humidity"
    )
    assert names["relative_humidity"] == pytest.approx(19946 / 90535, rel=1e-3)  # steam tables
    assert run.sweep(relative_humidity=[0.5]).heat_flux[0] == pytest.approx(
        tube.solve(relative_humidity=0.5).heat_flux
    )
    assert not run.is_papers_case() and run.is_papers_case("relative_humidity")


def test_the_winds_profile_is_the_faos():
    ratio = pool.wind_over_water(1, 10) / pool.wind_over_water(1, 2)
    assert ratio == pytest.approx(0.748, abs=5e-4)  # the paper's factor from 10 m to 2 m
    assert pool.wind_over_water(3, 0.5) == pytest.approx(3)
    assert pool.solve(air_speed=4, wind_height=10) == pool.solve(
        air_speed=pool.wind_over_water(4.0, 10.0)
    )


def test_the_totals_are_over_the_length_and_the_width():
    one = pool.solve(water_temperature="28 degC", length=25, width=12, model="corrected")
    assert one.water_loss == pytest.approx(300 * one.evaporation_rate)
    assert one.heat_loss / one.water_loss == pytest.approx(2.4346e6, rel=1e-3)  # steam tables

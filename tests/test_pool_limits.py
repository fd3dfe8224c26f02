"""Each flag of the pool starts at its stated limit."""

import numpy as np
import pytest
from conftest import ROOT, flag_edges, limit, near, told
from CoolProp.CoolProp import PropsSI

from lib import RangeWarning, pool


def in_celsius(water=40, air=25, **given):
    return pool.solve(water_temperature=water + 273.15, air_temperature=air + 273.15, **given)


def test_the_flags_start_at_the_stated_limits():
    assert flag_edges(pool.solve, "range of eq. 24", "air_speed", (0.05, 20), "richardson") == [
        0.01,
        100,
    ]
    assert flag_edges(
        pool.solve, "Re is above", "length", (10, 1000), "reynolds", model="corrected"
    ) == [1e7]
    assert flag_edges(
        pool.solve, "below 0 °C", "water_temperature", (269, 290), model="corrected"
    ) == [273.15]
    small = {"model": "analogy", "length": 0.05}
    assert flag_edges(pool.solve, "eq. 19", "air_speed", (0.1, 2), "richardson", **small) == [0.1]
    rayleigh = 2e7 / pool.solve().schmidt
    assert [rayleigh] == flag_edges(
        pool.solve, "eq. 19", "length", (0.1, 1), "grashof", model="analogy", air_speed=0
    )


@pytest.mark.parametrize(
    ("model", "richardson", "speed", "water", "air"),
    [
        ("carrier", [0.05], [7.1], None, None),
        ("hinchley", [0.02], [0.95, 5.8], [20, 70], None),
        ("rohwer", [10], [0.67], [6, 17.2], [7, 16.5]),
        ("boelter", [50], None, [20, 90], [18.7, 24.7]),
        ("pauken", [0.1, 10], [0.1, 0.15], [25, 50], None),
        ("al_shammiri", [0.1], [2, 4], [25, 60], None),
        ("tang", [0.1], [0.5, 1.5], [18, 40], None),
    ],
)
def test_the_earlier_correlations_are_flagged_outside_table_1(model, richardson, speed, water, air):
    def in_celsius(**given):
        return pool.solve(
            model=model, **{name: celsius + 273.15 for name, celsius in given.items()}
        )

    assert richardson == flag_edges(
        pool.solve, "Gr/Re²", "air_speed", (0.05, 20), "richardson", model=model
    )
    assert not speed or speed == flag_edges(
        pool.solve, "air_speed", "air_speed", (0.05, 20), model=model
    )
    for name, limits in [("water_temperature", water), ("air_temperature", air)]:
        assert not limits or limits == flag_edges(in_celsius, name, name, (1, 99))


@pytest.mark.parametrize("model", ["corrected", "shah"])
def test_hot_water_and_thin_air(model):
    calm = {"model": model, "air_speed": 0}
    assert limit(in_celsius, "cooler than the bulk", "water", 60, 94.2, **calm) == near((80, 80))
    pressure, percent = limit(pool.solve, "% of the gas", "pressure", 1e5, 1e4, **calm)
    assert percent == near(50) == 100 * PropsSI("P", "T", 313.15, "Q", 0, "Water") / pressure
    # One reason is enough.
    assert told(in_celsius, "% of the gas", water=80.5, pressure=9e4, **calm) is None


def test_shah_is_for_evaporation_in_a_calm_room():
    assert limit(pool.solve, "calm rooms", "air_speed", 0.01, 1, model="shah") == near((0.15, 0.15))
    # Dew at 13.9 °C.
    assert list(in_celsius(np.array([12, 16]), air_speed=0, model="shah").in_range) == [False, True]


def test_spray_and_a_hot_film():
    assert limit(pool.solve, "spray", "air_speed", 5, 20) == near((10.8, 10.8))
    air, film = limit(pool.solve, "eq. 12", "air_temperature", 400, 600, relative_humidity=0)
    assert film == near(450) == (air + 313.15) / 2


def test_stable_layers_count_only_in_a_turbulent_wind_that_carries_most_of_the_vapour():
    cold = {"water_temperature": 278.15, "air_temperature": 303.15, "relative_humidity": 0.1}
    speed, layering = limit(pool.solve, "stable layers", "air_speed", 4, 1, **cold, length=30)
    lake = pool.solve(**cold, air_speed=speed, length=30, model="corrected")
    thickness = 0.37 * 30 / lake.reynolds**0.2
    assert (
        layering == near(0.25) == -9.80665 * lake.density_difference / 1.215 * thickness / speed**2
    )

    speed, _ = limit(pool.solve, "stable layers", "air_speed", 0.2, 2, **cold, length=300)
    calm, breeze = pool.solve(
        **cold, air_speed=[0, speed], length=300, model="corrected"
    ).evaporation_rate
    assert (breeze / calm) ** 3 == near(2)

    colder = cold | {"air_temperature": 373, "relative_humidity": 0, "air_speed": 1}
    length, _ = limit(pool.solve, "stable layers", "length", 3, 30, **colder)
    assert pool.solve(**colder, length=length, model="corrected").reynolds == near(5e5)


def test_the_fit_is_flagged_far_from_its_rig():
    assert flag_edges(in_celsius, "the water is at", "water", (5, 90), air=5) == [15, 60]
    assert flag_edges(in_celsius, "the air is at", "air", (1, 50), water=55) == [5, 35]
    barely_warmer = {"solve": in_celsius, "reason": "under 5", "water": 26}
    assert flag_edges(**barely_warmer, argument="length", span=(0.1, 10)) == [0.5, 2]
    assert flag_edges(**barely_warmer, argument="relative_humidity", span=(0.1, 1)) == [0.3, 0.8]
    assert limit(in_celsius, "under 5", "water", 35, 26, length=5, model="paper")[1] == near(5)
    assert limit(in_celsius, "under 5", "water", 25, 22, model="paper")[1] == near(-1.5)
    for argument, inside, outside, other, edge in [
        ("air", 21, 19, {"water": 22}, 20), ("air", 29, 31, {"water": 32}, 30),
        ("water", 21, 19, {"air": 20}, 20),
    ]:  # fmt: skip
        assert limit(in_celsius, "under 5", argument, inside, outside, **other, model="paper")[
            0
        ] == near(edge)


def test_a_fit_that_rises_with_humidity_is_flagged_and_names_corrected():
    with pytest.warns(RangeWarning, match='far from the rig.*use model="corrected"'):
        hot = in_celsius(38, 40, relative_humidity=np.linspace(0.4, 0.7, 7), air_speed=0.5)
    assert not hot.in_range.any()


def test_a_quiet_hall_is_flagged_until_a_plume_or_a_wind_outweighs_its_draughts():
    hall = {"water_temperature": 301.15, "relative_humidity": 0.6, "length": 10}
    reason = "own draughts decide"
    speed, share = limit(pool.solve, reason, "air_speed", 1, 0.1, **hall, air_temperature=303.15)
    at_the_limit = pool.solve(**hall, air_temperature=303.15, air_speed=speed, model="corrected")
    shahs_draughts = 5e-5 * at_the_limit.vapour_pressure_difference  # kg/(m² h)
    assert share == near(50)
    assert 3600 * at_the_limit.evaporation_rate == near(2 ** (1 / 3) * shahs_draughts)

    air, _ = limit(pool.solve, reason, "air_temperature", 300, 305, **hall, air_speed=0.1)
    assert abs(pool.solve(**hall, air_temperature=air).density_difference) < 2e-4


def test_the_comparison_with_a_measured_hall_is_as_the_docs_give_it():
    hall = {"water": 28, "air": 30, "relative_humidity": 0.6, "length": 10, "air_speed": 0.1}
    for model, rate in {"corrected": 0.0625, "shah": 0.0617, "carrier": 0.177}.items():
        assert 3600 * in_celsius(**hall, model=model).evaporation_rate == near(rate)
        assert f"`{model}` | {rate}" in (ROOT / "docs/validation.md").read_text("utf-8")
    still = in_celsius(**hall | {"air_speed": 0}, model="carrier")
    assert 0.73 * 3600 * still.evaporation_rate == near(0.118)

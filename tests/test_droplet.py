import math
import re

import numpy as np
import psychrolib
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.integrate import quad

from benchmarks import baselines
from lib import InputError, RangeWarning, droplet, fluids

MODELS = ["paper", "steady", "short_transient", "corrected"]
ROOM = {
    "liquid": "water",
    "initial_temperature": 293.15,
    "gas_temperature": 293.15,
    "pressure": 101325,
    "speed": 0,
}


@pytest.mark.parametrize(
    ("state", "steady", "changes", "wet_bulb"),
    [
        (
            {},
            [1.412, 5.124, 10.880],
            [[33, 44, 51], [0.02, 0.16, 0.26], [-0.07, -0.05, -0.04]],
            505.6,
        ),
        (
            {"pressure": 15e5, "gas_temperature": 1020},
            [0.839, 2.987, 6.278],
            [[49, 65, 76], [0.58, 1.24, 1.75], [-0.16, -0.11, -0.09]],
            578.1,
        ),
    ],
)
def test_reference_values(state, steady, changes, wet_bulb):
    def lives(model):
        return np.array(
            [
                droplet.solve(**state, initial_diameter=d, model=model).lifetime
                for d in (2e-5, 4e-5, 6e-5)
            ]
        )

    baseline = lives("steady")
    assert_allclose(1e3 * baseline, steady, rtol=6e-4)
    for model, expected, points in zip(
        ["paper", "short_transient", "corrected"], changes, [0.5, 0.02, 0.02]
    ):
        assert_allclose(100 * (lives(model) / baseline - 1), expected, atol=points)
    assert droplet.solve(**state, speed=0).wet_bulb_temperature == pytest.approx(wet_bulb, abs=0.05)


def test_agrees_with_plain_coolprop_code():
    assert droplet.solve(model="steady").lifetime == pytest.approx(baselines.droplet(820), rel=1e-4)


def test_a_drop_at_rest_at_its_wet_bulb_follows_the_d_squared_law_and_has_no_transient():
    still = droplet.solve(speed=0)
    drop = droplet.solve(speed=0, initial_temperature=still.wet_bulb_temperature, time=2e-3)
    assert drop.transient_time == 0
    assert drop.lifetime == pytest.approx(0.99 * 40e-6**2 / drop.evaporation_constant, rel=1e-4)
    assert drop.diameter**2 == pytest.approx(40e-6**2 - 2e-3 * drop.evaporation_constant, rel=1e-4)
    assert droplet.solve(time=1).diameter == 0


def test_the_papers_drop_keeps_its_mass_while_it_warms():
    drop = droplet.solve()
    early = drop.history.time <= drop.transient_time
    density = PropsSI("D", "T", drop.history.temperature[early], "Q", 0, "n-Dodecane")
    assert_allclose(density * drop.history.diameter[early] ** 3, density[0] * 40e-6**3, rtol=1e-6)


@given(
    liquid=st.sampled_from(["n-dodecane", "n-decane", "n-heptane", "water"]),
    model=st.sampled_from(MODELS),
    initial_diameter=st.floats(1e-6, 5e-3),
    initial_temperature=st.floats(275, 360),
    gas_temperature=st.floats(280, 2000),
    pressure=st.floats(1e5, 17e5),
    speed=st.floats(0, 200),
    suspended=st.booleans(),
)
def test_no_drop_passes_the_gas_temperature_or_boils(**state):
    assume(state["gas_temperature"] > state["initial_temperature"])
    drop = droplet.solve(**state)
    boiling = PropsSI(
        "T", "P", state["pressure"], "Q", 0, state["liquid"].replace("-d", "-D").replace("-h", "-H")
    )
    assert drop.history.temperature.max() <= min(state["gas_temperature"], boiling)
    assert drop.wet_bulb_temperature < min(state["gas_temperature"], boiling)
    assert 0 < drop.lifetime == drop.history.time[-1] < math.inf
    assert drop.history.diameter[-1] == pytest.approx(state["initial_diameter"] / 10, rel=0.35)
    assert drop.history.temperature[-1] == pytest.approx(drop.wet_bulb_temperature, rel=0.08)


def test_a_drop_that_hardly_moves_lives_as_one_at_rest():
    cold = {"initial_diameter": 4e-3, "initial_temperature": 275, "gas_temperature": 280}
    creeping, still = (droplet.solve(**cold, pressure=1e5, speed=speed) for speed in (3e-308, 0))
    assert creeping.lifetime == pytest.approx(still.lifetime, rel=1e-3)


@pytest.mark.parametrize("model", ["paper", "steady", "short_transient"])
def test_without_curvature_water_in_saturated_air_lives_for_ever(model):
    drop = droplet.solve(**ROOM, relative_humidity=1, model=model)
    assert drop.lifetime == math.inf and drop.evaporation_constant == 0
    assert_allclose(drop.history.diameter, 40e-6, rtol=1e-9)


def test_a_cold_drop_in_saturated_air_grows_by_the_heat_that_it_lacks():
    drop = droplet.solve(
        **ROOM | {"initial_temperature": 283.15}, relative_humidity=1, model="corrected"
    )
    gained = (drop.history.diameter.max() / 40e-6) ** 3 * 998.2 / 999.7 - 1
    # Latent heat brings most of it, and conduction the rest.
    assert 0.5 < gained / (4190 * 10 / 2.46e6) < 1


@pytest.mark.parametrize(("celsius", "humidity"), [(10, 0), (20, 0.5), (40, 0.2)])
def test_a_water_drop_settles_near_the_psychrometric_wet_bulb(celsius, humidity):
    psychrolib.SetUnitSystem(psychrolib.SI)
    drop = droplet.solve(
        **ROOM | {"gas_temperature": celsius + 273.15},
        relative_humidity=humidity,
        model="corrected",
    )
    expected = psychrolib.GetTWetBulbFromRelHum(celsius, humidity, 101325) + 273.15
    assert drop.wet_bulb_temperature == pytest.approx(expected, abs=1.5)


def test_water_supercools_in_dry_air_but_not_without_limit():
    drop = droplet.solve(**ROOM | {"gas_temperature": 283}, model="corrected")
    assert drop.wet_bulb_temperature == pytest.approx(272.7, abs=0.1) and drop.lifetime < math.inf
    with pytest.raises(InputError, match="below 240 K"):
        droplet.solve(**ROOM | {"gas_temperature": 235})


def test_a_hot_drop_in_very_cold_gas_is_followed_to_its_end():
    cooling = {"initial_temperature": 421, "gas_temperature": 220, "pressure": 15e5, "speed": 0.2}
    assert droplet.solve(liquid="heptane", **cooling).history.temperature[-1] == pytest.approx(
        220, abs=0.1
    )


def test_humidity_is_not_dropped_in_silence_for_a_fuel():
    with pytest.warns(RangeWarning, match="for a water drop"):
        droplet.solve(relative_humidity=0.5)


def test_eqs_2_and_36_at_round_numbers():
    assert droplet.clift(0, 0.7) == 2  # conduction from a sphere
    assert droplet.clift(1, 7) == pytest.approx(1 + 2)
    assert droplet.clift(100, 0.26) == pytest.approx(1 + 3 * 100**0.077)
    assert droplet.transient_nusselt(9, math.pi, 1) == pytest.approx(2 + 2 * 3)


def test_the_initial_numbers_follow_from_coolprop():
    drop = droplet.solve(speed=0, gas_temperature=310, pressure=1e5)
    air = PropsSI("L", "T", 300 + 10 / 3, "P", 1e5, "Air")
    # Nu = 2.
    assert drop.biot == pytest.approx(air / PropsSI("L", "T", 300, "Q", 0, "n-Dodecane"), rel=4e-3)
    inertia = PropsSI("D", "T", 820, "P", 5e5, "Air") * 40**2 * 40e-6
    assert droplet.solve().weber == pytest.approx(
        inertia / PropsSI("I", "T", 300, "Q", 0, "n-Dodecane"), rel=4e-3
    )


def test_re_is_flagged_past_1000():
    speed = 40 * 1000 / droplet.solve().reynolds
    assert [droplet.solve(speed=speed * share).in_range for share in (0.995, 1.005)] == [
        True,
        False,
    ]


def falling(diameter, **changes):
    rain = ROOM | {"relative_humidity": 1, "gravity": True, "model": "corrected"}
    return droplet.solve(**rain | changes, initial_diameter=diameter)


def test_a_fine_drop_falls_at_stokess_speed_and_a_large_one_with_newtons_drag():
    (water,) = PropsSI(["D"], "T", 293.15, "Q", 0, "Water")
    (air, viscosity) = PropsSI(["D", "V"], "T", 293.15, "P", 101325, "Air")
    weight = (water - air) * 9.80665
    # Vapour thins air.
    assert falling(3e-6).history.speed.max() == pytest.approx(
        weight * 3e-6**2 / (18 * viscosity), rel=0.015
    )
    assert falling(4e-3).history.speed.max() == pytest.approx(
        (4 / 3 * weight * 4e-3 / (0.424 * air)) ** 0.5, rel=8e-3
    )


def test_a_drop_that_is_thrown_down_slows_to_the_same_terminal_speed():
    thrown = falling(1e-3, speed=10).history
    assert thrown.speed[0] == pytest.approx(10)
    assert thrown.speed[1] == pytest.approx(falling(1e-3).history.speed.max(), rel=1e-3)


def test_a_slow_fine_drop_stops_in_stokess_distance():
    drop = droplet.solve(**ROOM | {"speed": 1e-3}, initial_diameter=5e-6, relative_humidity=1)
    assert drop.distance == pytest.approx(998.2 * 5e-6**2 / (18 * 1.81e-5) * 1e-3, rel=0.01)


@pytest.mark.parametrize("humidity", [1, 0.999])
@pytest.mark.parametrize("diameter", [2e-6, 5e-5, 5e-3])
def test_a_drop_in_fog_lives_as_long_as_maxwell_and_mason_say(diameter, humidity):
    """r dr/dt = (S - exp(a/r))/(F_k + F_d), with handbook properties at 20 °C."""
    kelvin, latent_heat, gas_constant, density = 293.15, 2.4535e6, 461.5, 998.2
    for_heat = (latent_heat / (gas_constant * kelvin) - 1) * latent_heat * density / 0.0259 / kelvin
    for_vapour = density * gas_constant * kelvin / (2.45e-5 * 2339)
    curvature = 2 * 0.0728 / (density * gas_constant * kelvin)
    life, _ = quad(lambda r: r / (np.exp(curvature / r) - humidity), diameter / 20, diameter / 2)
    drop = droplet.solve(
        **ROOM, initial_diameter=diameter, relative_humidity=humidity, model="corrected"
    )
    assert drop.lifetime == pytest.approx((for_heat + for_vapour) * life, rel=0.05)


@pytest.mark.parametrize("liquid", ["water", "n-heptane", "n-decane", "n-dodecane"])
def test_curvature_speeds_each_liquids_evaporation_by_kelvins_factor(liquid):
    """A drop of 0.1 µm in cold, dense gas hardly cools, so K follows its vapour pressure."""
    name = fluids.SPECIES[liquid].coolprop_name
    tension, molar_density = PropsSI(["I", "Dmolar"], "T", 275, "Q", 0, name)
    factor = np.exp(4 * tension / (molar_density * 8.31446 * 275 * 1e-7))
    cold = {"gas_temperature": 275, "initial_temperature": 275, "pressure": 1e7, "speed": 0}
    curved, flat = (
        droplet.solve(liquid=liquid, initial_diameter=1e-7, **cold, model=model)
        for model in ("corrected", "steady")
    )
    gain = curved.evaporation_constant / flat.evaporation_constant
    assert gain - 1 == pytest.approx(factor - 1, rel=0.02)


@pytest.mark.parametrize("model", ["paper", "corrected"])
def test_a_diesels_gas_is_refused_with_the_pressure_that_can_be_solved(model):
    with pytest.raises(InputError, match="critical point") as caught:
        droplet.solve(gas_temperature=900, pressure=6e6, model=model)
    most = 1e6 * float(re.search(r"up to ([\d.]+) MPa", str(caught.value))[1])
    assert (
        most > 3e6 and droplet.solve(gas_temperature=900, pressure=most, model=model).lifetime > 0
    )
    with pytest.raises(InputError, match="critical point"):
        droplet.solve(gas_temperature=900, pressure=1.01 * most, model=model)

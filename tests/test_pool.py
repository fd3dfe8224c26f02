import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from benchmarks import baselines
from lib import RangeWarning, pool

ROWS = {
    "water_temperature": ["30 degC", "45 degC", "50 degC"],
    "air_temperature": ["25 degC", "20 degC", "25 degC"],
    "relative_humidity": [0.5, 0.4, 0.3],
    "air_speed": [0.1, 0.9, 4],
}
REFERENCE = {  # kg/(m² h)
    "paper": [0.2954, 1.546, 6.851],
    "analogy": [0.2234, 1.609, 5.128],
    "carrier": [0.3816, 2.076, 6.930],
    "hinchley": [0.6457, 2.800, 7.256],
    "rohwer": [0.3528, 1.670, 4.867],
    "boelter": [0.2443, 1.030, 1.441],
    "pauken": [0.2572, 1.043, 1.442],
    "al_shammiri": [0.007625, 0.4243, 4.605],
    "tang": [0.2383, 1.138, 3.882],
}
HALL = {"water_temperature": 301.15, "air_speed": 0, "length": 25}
states = st.fixed_dictionaries(
    {
        "water_temperature": st.floats(273.15, 373.1),
        "air_temperature": st.floats(215, 373),
        "relative_humidity": st.floats(0, 1),
        "air_speed": st.floats(0, 60),
        "length": st.floats(1e-3, 1e4),
    }
)


def corrected(state, **changes):
    return pool.solve(**state | changes, model="corrected")


@pytest.mark.parametrize("model", REFERENCE)
def test_reference_values(model):
    result = pool.solve(**ROWS, model=model)
    assert_allclose(3600 * result.evaporation_rate, REFERENCE[model], rtol=3e-3)
    assert_allclose(result.richardson, [26.15, 1.388, 0.0760], rtol=1e-3)
    assert list(result.regime) == ["free", "mixed", "forced"]


def test_corrected_agrees_with_plain_coolprop_code():
    assert corrected({}).evaporation_rate == pytest.approx(baselines.pool(313.15), rel=1e-6)


def test_eq_17_agrees_with_coolprop():
    kelvin = np.linspace(274, 373, 20)
    assert_allclose(
        pool.saturation_pressure(kelvin), PropsSI("P", "T", kelvin, "Q", 0, "Water"), rtol=1e-3
    )


@pytest.mark.parametrize(
    "state", [{"air_speed": 0}, {"water_temperature": 296}, {"air_speed": 0.04}]
)
def test_the_fit_has_no_value_in_still_or_stable_air_and_points_to_corrected(state):
    with pytest.warns(RangeWarning, match="corrected"):
        result = pool.solve(**state)
    assert np.isnan(result.evaporation_rate) and not result.in_range
    assert corrected(state).evaporation_rate > 0


def test_with_no_wind_and_no_buoyancy_a_small_disc_evaporates_by_diffusion_alone():
    disc = corrected(
        {"water_temperature": 278.15, "relative_humidity": 0, "air_speed": 0, "length": 0.002}
    )
    vapour_density = 872.6 * 0.018015 / (8.314 * 288.15)  # at the film temperature
    weber_disc = 2 * 0.002 * 2.34e-5 * vapour_density  # 4 R D Δρ, in kg/s
    assert disc.evaporation_rate * np.pi * 0.001**2 == pytest.approx(weber_disc, rel=0.02)


@given(states)
def test_the_rate_has_the_sign_of_the_vapour_pressure_difference(state):
    result = corrected(state)
    assert np.isfinite(result.evaporation_rate) and not np.isnan(result.richardson)
    assert np.sign(result.evaporation_rate) == np.sign(result.vapour_pressure_difference)


@given(states)
def test_the_rate_is_zero_at_equal_vapour_pressures(state):
    assert (
        corrected(
            state, air_temperature=[state["water_temperature"]], relative_humidity=1
        ).evaporation_rate
        == 0
    )


@given(states)
def test_the_size_of_the_rate_never_falls_as_the_wind_rises_and_never_jumps(state):
    size = abs(corrected(state, air_speed=np.r_[0, np.geomspace(1e-12, 60, 2000)]).evaporation_rate)
    assert np.all(np.diff(size) >= -1e-12 * size[1:])
    assert np.all(np.diff(size) <= 0.02 * size[1:])


@given(states)
def test_a_positive_rate_never_falls_as_the_air_dries(state):
    rate = corrected(state, relative_humidity=np.linspace(1, 0, 200)).evaporation_rate
    assert np.all((np.diff(rate) >= -1e-12 * rate[1:])[rate[:-1] > 0])


def test_turbulent_free_convection_does_not_depend_on_the_pools_size():
    small, large = pool.solve(air_speed=0, length=[1, 30], model="analogy").evaporation_rate
    assert small == pytest.approx(large)


def test_the_forced_term_agrees_with_ht_at_the_ends_of_its_range():
    for reynolds in (10.0, 1e7):
        turbulent = ht.Nu_horizontal_plate_turbulent_Schlichting(reynolds, 0.6)
        forced = np.hypot(ht.Nu_horizontal_plate_laminar_Baehr(reynolds, 0.6), turbulent)
        assert pool.textbook_sherwood(reynolds, 0, 0.6) ** 3 == pytest.approx(
            forced**3 + (8 / np.pi) ** 3
        )


def test_shah_meets_three_values_of_his_table():
    halls = pool.solve(**HALL, air_temperature=["28 degC", "29 degC", "30 degC"], model="shah")
    assert_allclose(3600 * halls.evaporation_rate, [0.1360, 0.1171, 0.0968], rtol=2.5e-3)
    assert halls.in_range.all()


def test_shahs_second_term_rules_under_warm_air():
    deficit = np.dot(PropsSI("P", "T", [301.15, 308.15], "Q", 0, "Water"), [1, -0.5])
    for model in ("shah", "corrected"):
        rate = pool.solve(**HALL, air_temperature=308.15, model=model).evaporation_rate
        assert 3600 * rate == pytest.approx(5e-5 * deficit, rel=1e-4)


def test_corrected_is_within_a_fifth_of_shah_over_ordinary_halls():
    water, warmer, humidity, length = np.ix_(
        299.15 + np.arange(0, 9, 2), [-2, 0, 1, 2, 3], [0.4, 0.5, 0.6], [10, 25, 50]
    )
    halls = {
        "water_temperature": water,
        "air_temperature": water + warmer,
        "relative_humidity": humidity,
    }
    ours, his = (
        pool.solve(**halls, length=length, air_speed=0, model=model)
        for model in ("corrected", "shah")
    )
    assert np.mean(abs(ours.evaporation_rate / his.evaporation_rate - 1)) < 0.2
    assert (ours.in_range == (ours.density_difference >= 0)).all()


def test_a_halls_rate_has_no_cliff_where_its_air_turns_stable():
    hall = corrected(HALL, air_temperature=np.linspace(299, 305, 601))
    assert set(hall.regime) == {"free", "stable"}
    assert abs(np.diff(np.log(hall.evaporation_rate))).max() < 0.005  # in steps of 0.01 K


def test_corrected_takes_a_stations_wind_at_2_m_and_the_others_at_half_a_metre():
    """FAO paper 56, example 14: 3.2 m/s at 10 m is 2.4 m/s at 2 m."""
    for model, wind in [("corrected", 2.4), ("analogy", pool.wind_over_water(3.2, 10))]:
        measured = pool.solve(air_speed=3.2, wind_height=10, model=model)
        assert measured.reynolds == pytest.approx(pool.solve(air_speed=wind).reynolds, rel=4e-3)


def test_outdoors_corrected_is_from_two_thirds_of_mcjannets_function_up_to_it():
    side, wind = np.array([[2], [10], [70]]), np.array([1, 2, 4, 6])
    water = {"water_temperature": "28 degC", "air_temperature": "20 degC", "relative_humidity": 0.6}
    ours = pool.solve(**water, air_speed=wind, wind_height=2, length=side, model="corrected")
    theirs = (2.36 + 1.67 * wind) * (side**2.0) ** -0.05 * ours.vapour_pressure_difference / 1e3
    ratio = 86400 * ours.evaporation_rate / theirs
    assert ratio.min() > 0.66 and ratio.max() < 1.1

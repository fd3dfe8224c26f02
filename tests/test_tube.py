import ht
import numpy as np
import psychrolib
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from benchmarks import baselines
from lib import InputError, RangeWarning, tube
from lib.tube import _balance

CASES = ["condensation", "evaporation", "absorption"]
states = st.fixed_dictionaries(
    {
        "case": st.sampled_from(CASES),
        "mass_transfer": st.booleans(),
        "air_temperature": st.floats(250, 373),
        "air_speed": st.floats(0.1, 60),
        "relative_humidity": st.floats(0, 1),
        "ammonia_fraction": st.floats(0, 0.9),
        "water_temperature": st.floats(274, 372),
        "water_speed": st.floats(-5, 0.7).map(lambda power: 10**power),
        "length": st.floats(0.05, 3),
    }
)


@pytest.mark.parametrize(
    ("changes", "model", "expected"),
    [
        ({}, "paper", [32.96, 0.90, 5.48]),
        ({}, "printed", [23.08, 0.90, 5.48]),
        ({"sherwood_exponent": 0.6}, "paper", [36.61, -0.19, 6.75]),
    ],
)
def test_reference_rises(changes, model, expected):
    assert_allclose(
        [tube.solve_variant(changes, case=case, model=model).temperature_rise for case in CASES], expected, atol=0.006
    )


def test_reference_rises_with_heat_alone():
    assert_allclose(
        [tube.solve(case=case, mass_transfer=False).temperature_rise for case in CASES], [2.16, 2.35, 2.42], atol=0.006
    )


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ({"air_speed": 15}, 338.80),
        ({"water_speed": 0.02}, 353.98),
        ({"relative_humidity": 0.4}, 310.44),
        ({"case": "evaporation", "water_temperature": 323}, 321.99),
        ({"case": "absorption", "ammonia_fraction": 0.1}, 305.41),
    ],
)
def test_reference_outlets(arguments, expected):
    assert tube.solve(**arguments).outlet_temperature == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize("kelvin", [345.0, 370.0])
def test_agrees_with_five_equations_solved_at_once(kelvin):
    assert tube.solve(air_temperature=kelvin).temperature_rise == pytest.approx(baselines.tube(kelvin), rel=1e-6)


def test_correlations_agree_with_ht():
    assert tube.churchill_bernstein(3e4, 0.9) == pytest.approx(ht.Nu_cylinder_Churchill_Bernstein(3e4, 0.9))
    assert tube.gnielinski(5e4, 4, 1e-9) == pytest.approx(ht.turbulent_Gnielinski(5e4, 4, fd=0.0209), rel=0.03)
    baehr_stephan = ht.laminar_entry_Baehr_Stephan(Re=1000, Pr=5, L=0.2, Di=0.01)
    assert tube.gnielinski(1000, 5, 0.05) == pytest.approx(baehr_stephan, rel=0.06)


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("water_speed", 0.055),
        ("water_speed", 0.104),
        ("water_temperature", 319.4),
        ("air_temperature", 364.9),
        ("relative_humidity", 0.827),
    ],
)
def test_the_papers_jumps_are_where_the_reference_has_them(name, place):
    before, after = tube.solve(**{name: place * (1 + np.array([-1, 1]) * (0.01 if place < 1 else 3e-4))}).regime
    assert before != after


@pytest.mark.parametrize("kelvin", [310, 340, 370])
def test_a_wet_tube_that_takes_no_heat_reads_near_the_wet_bulb(kelvin):
    psychrolib.SetUnitSystem(psychrolib.SI)
    wet_bulb = psychrolib.GetTWetBulbFromHumRatio(kelvin - 273.15, 0, 101325) + 273.15
    trickle = tube.solve(case="evaporation", air_temperature=kelvin, water_speed=1e-6, model="corrected")
    assert trickle.surface_temperature == pytest.approx(wet_bulb, abs=2.5)


@given(states)
def test_corrected_conserves_energy_and_keeps_the_outlet_between_inlet_and_wall(state):
    result, inlet = tube.solve(**state, model="corrected"), state["water_temperature"]
    flow = PropsSI("D", "T", inlet, "Q", 0, "Water") * state["water_speed"] * np.pi * 0.005**2
    heat_capacity = PropsSI("C", "T", inlet + result.temperature_rise / 2, "Q", 0, "Water")
    given_up = result.heat_flux * np.pi * 0.02 * state["length"]
    assert given_up == pytest.approx(flow * heat_capacity * result.temperature_rise, rel=1e-5)
    low, high = sorted([inlet, result.wall_temperature])
    assert low - 1e-10 <= result.outlet_temperature <= high + 1e-10
    assert state["case"] != "condensation" or result.water_flux >= 0  # a dry tube cannot evaporate


@pytest.mark.parametrize("case", CASES)
def test_corrected_has_no_jump(case):
    rise = tube.solve(case=case, water_speed=np.geomspace(1e-3, 3, 4000), model="corrected").temperature_rise
    assert abs(np.diff(rise)).max() < 0.003 * abs(rise).max()


def test_buoyancy_fades_in_fast_water():
    fast = {"water_speed": 1.0, "model": "corrected"}
    without = tube.solve_variant({"buoyancy": "none"}, **fast).water_coefficient
    assert tube.solve(**fast).water_coefficient == pytest.approx(without, rel=2e-3)


@pytest.mark.parametrize("model", ["paper", "corrected"])
@pytest.mark.parametrize("case", CASES)
def test_an_array_in_batches_gives_what_single_points_give(case, model, monkeypatch):
    monkeypatch.setattr(tube, "_BATCH", 5)
    speeds, fractions = np.array([[0.02], [0.08], [0.3]]), [0, 0.05, 0.078, 0.5]
    common = {"case": case, "model": model}
    together = tube.solve(water_speed=speeds, ammonia_fraction=fractions, **common)
    apart = [[tube.solve(water_speed=u, ammonia_fraction=y, **common) for y in fractions] for u in speeds.flat]
    assert_allclose(together.heat_flux, [[one.heat_flux for one in row] for row in apart], rtol=1e-6)
    assert together.regime.tolist() == [[one.regime for one in row] for row in apart]


def test_a_stubborn_point_among_easy_ones_gets_its_own_answer():
    rigs = {"air_speed": [5, 80], "length": [0.2, 5], "water_speed": [0.05, 1e-4]}
    apart = [tube.solve(**dict(zip(rigs, values)), model="corrected").heat_flux for values in zip(*rigs.values())]
    assert_allclose(tube.solve(**rigs, model="corrected").heat_flux, apart, rtol=1e-5)


def test_the_papers_outlet_passes_the_wall_in_slow_water_and_is_flagged():
    with pytest.warns(RangeWarning, match="passes the wall"):
        assert list(tube.solve(water_speed=[0.0100, 0.0110]).in_range) == [False, True]


def test_a_solver_that_has_not_converged_returns_no_number(monkeypatch):
    monkeypatch.setattr(_balance, "TOLERANCE", 0)
    monkeypatch.setattr(_balance, "LAST_RESORT", 0)
    with pytest.raises(InputError, match="no balance"):
        tube.solve()

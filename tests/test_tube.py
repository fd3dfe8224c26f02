from types import SimpleNamespace

import ht
import numpy as np
import psychrolib
import pytest
from conftest import flag_edges
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from benchmarks import baselines
from lib import InputError, RangeWarning, fluids, tube
from lib.tube import _diffusion, _solver

CASES = ["condensation", "evaporation", "absorption"]
ALL_CASES = [*CASES, "wet"]
states = st.fixed_dictionaries(
    {
        "case": st.sampled_from(ALL_CASES),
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
        ({}, "published", [30.33, 0.90, 5.03]),
        ({"sherwood_exponent": 0.6}, "paper", [36.61, -0.19, 6.75]),
    ],
)
def test_reference_rises(changes, model, expected):
    assert_allclose(
        [tube.solve_variant(changes, case=case, model=model).temperature_rise for case in CASES],
        expected,
        atol=0.006,
    )


@pytest.mark.parametrize(
    ("model", "expected"), [("paper", [2.16, 2.35, 2.42]), ("published", [2.16, 2.44, 2.52])]
)
def test_reference_rises_with_heat_alone(model, expected):
    found = [tube.solve(case=case, mass_transfer=False, model=model) for case in CASES]
    assert_allclose([one.temperature_rise for one in found], expected, atol=0.006)


@pytest.mark.parametrize(
    ("case", "reported"),
    [("condensation", [30.61, 2.28]), ("evaporation", [0.87, 2.25]), ("absorption", [5.5, 2.35])],
)
def test_published_meets_the_papers_six_rises_within_9_per_cent(case, reported):
    found = [tube.solve(case=case, mass_transfer=flag, model="published") for flag in (True, False)]
    assert_allclose([one.temperature_rise for one in found], reported, rtol=0.09)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ({"air_speed": 15}, 338.80),
        ({"water_speed": 0.02}, 353.98),
        ({"relative_humidity": 0.4}, 310.44),
        ({"case": "evaporation", "water_temperature": 323}, 321.99),
        ({"case": "absorption", "ammonia_fraction": 0.1}, 305.41),
        ({"model": "published", "air_speed": 15}, 335.68),
        ({"model": "published", "water_speed": 0.02}, 359.21),
        ({"model": "published", "relative_humidity": 0.4}, 312.87),
        ({"model": "published", "air_temperature": 340}, 309.62),
    ],
)
def test_reference_outlets(arguments, expected):
    assert tube.solve(**arguments).outlet_temperature == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize("kelvin", [345.0, 370.0])
def test_agrees_with_five_equations_solved_at_once(kelvin):
    assert tube.solve(air_temperature=kelvin).temperature_rise == pytest.approx(
        baselines.tube(kelvin), rel=1e-6
    )


def test_correlations_agree_with_ht():
    assert tube.churchill_bernstein(3e4, 0.9) == pytest.approx(
        ht.Nu_cylinder_Churchill_Bernstein(3e4, 0.9)
    )
    baehr_stephan = ht.laminar_entry_Baehr_Stephan(Re=1000, Pr=5, L=0.2, Di=0.01)
    assert tube.gnielinski(1000, 5, 0.05) == pytest.approx(baehr_stephan, rel=0.06)


@pytest.mark.parametrize("prandtl", [0.7, 7, 100])
def test_gnielinskis_turbulent_law_is_that_of_ht_without_its_offset_of_1000(prandtl):
    # Konakov's factor: 0.0308 at Re 1e4.
    for reynolds, friction in [(1e4, 5.7**-2), (1e6, 9.3**-2)]:
        long_tube = (
            ht.turbulent_Gnielinski(reynolds, prandtl, friction) * reynolds / (reynolds - 1000)
        )
        assert tube.gnielinski(reynolds, prandtl, 1 / 8) == pytest.approx(long_tube * (1 + 1 / 4))


@pytest.mark.parametrize(
    ("reynolds", "prandtl", "slenderness"), [(100, 0.1, 0.1), (500, 0.7, 0.02), (2300, 7, 0.5)]
)
def test_gnielinskis_laminar_law_is_that_of_the_vdi_heat_atlas(reynolds, prandtl, slenderness):
    graetz = reynolds * prandtl * slenderness
    terms = [
        3.66,
        0.7,
        1.615 * graetz ** (1 / 3) - 0.7,
        (2 / (1 + 22 * prandtl)) ** (1 / 6) * graetz**0.5,
    ]
    assert tube.gnielinski(reynolds, prandtl, slenderness) == pytest.approx(
        sum(term**3 for term in terms) ** (1 / 3)
    )


def test_gnielinskis_transition_is_a_straight_line_from_2300_to_10000():
    reynolds = np.linspace(2300, 1e4, 12)
    nusselt = tube.gnielinski(reynolds, 5, 0.05)
    assert_allclose(nusselt, np.linspace(nusselt[0], nusselt[-1], 12))


def water_groups(result, kelvin, speed, diameter, length):
    """Nu, Re, Pr, Gr and d/L from CoolProp's properties at this temperature; and the viscosity
    ratio to the 0.14.
    """
    rho, c_p, mu, k, beta = baselines.saturated("D C V L isobaric_expansion_coefficient", kelvin)
    bulk, wall = 303 + result.temperature_rise / 2, result.wall_temperature
    grashof = 9.80665 * beta * (wall - bulk) * diameter**3 * (rho / mu) ** 2
    thinning = (baselines.saturated("V", bulk)[0] / baselines.saturated("V", wall)[0]) ** 0.14
    groups = rho * speed * diameter / mu, mu * c_p / k, grashof, diameter / length, thinning
    return result.water_coefficient * diameter / k, *groups


@pytest.mark.parametrize(
    ("regime", "speed", "diameter", "as_printed"),
    [
        (
            "turbulent",
            1,
            0.01,
            lambda re, pr, gr, d_l: 0.036 * re**0.8 * pr ** (1 / 3) * d_l**0.055,
        ),
        (
            "turbulent_mixed",
            0.05,
            0.08,
            lambda re, pr, gr, d_l: 4.69 * re**0.27 * pr**0.21 * gr**0.07 * d_l**0.36,
        ),
    ],
)
def test_the_turbulent_water_side_is_the_papers_eqs_19_1_and_19_5(
    regime, speed, diameter, as_printed
):
    result = tube.solve(water_speed=speed, inner_diameter=diameter, outer_diameter=0.1, length=2)
    film = (303 + result.temperature_rise / 2 + result.wall_temperature) / 2
    nusselt, *groups, _ = water_groups(result, film, speed, diameter, 2)
    assert result.regime == regime and nusselt == pytest.approx(as_printed(*groups), rel=1e-5)


def test_published_is_eq_19_4_with_gr_alone_on_the_outer_diameter():
    result = tube.solve(model="published")
    film = (303 + result.temperature_rise / 2 + result.wall_temperature) / 2
    nusselt, re, pr, inner_gr, d_l, thinning = water_groups(result, film, 0.05, 0.01, 0.2)
    gr = inner_gr * (0.02 / 0.01) ** 3
    eq_19_4 = 1.75 * thinning * (re * pr * d_l + 0.0083 * (gr * pr) ** 0.75) ** (1 / 3)
    assert result.regime == "laminar_mixed" and nusselt == pytest.approx(eq_19_4, rel=1e-5)
    assert result.richardson == pytest.approx(gr / re**2, rel=1e-5)
    assert result.richardson == pytest.approx(7.5, abs=0.05)


def test_published_gives_absorbed_ammonia_its_latent_heat_at_one_atmosphere():
    def latent_heat(fluid, *state):
        liquid, vapour = PropsSI("Hmolar", *state, "Q", [0, 1], fluid)
        return vapour - liquid

    result = tube.solve(case="absorption", model="published")
    of_water = result.water_flux * latent_heat("Water", "T", result.surface_temperature)
    assert (result.latent_heat_flux - of_water) / result.ammonia_flux == pytest.approx(
        latent_heat("Ammonia", "P", 101325), abs=5
    )


@pytest.mark.parametrize("case", CASES)
def test_two_changes_turn_published_into_printed(case):
    changes = {"grashof_diameter": "inner", "ammonia_heat": "solution"}
    assert (
        tube.solve_variant(changes, case=case, model="published").heat_flux
        == tube.solve(case=case, model="printed").heat_flux
    )


@pytest.mark.parametrize("mass_transfer", [True, False])
@pytest.mark.parametrize(
    ("case", "name", "first", "last"),
    [
        ("condensation", "air_speed", 1, 20),
        ("condensation", "water_speed", 0.02, 0.1),
        ("condensation", "water_temperature", 283, 363),
        ("condensation", "air_temperature", 310, 370),
        ("condensation", "relative_humidity", 0, 1),
        ("evaporation", "water_temperature", 283, 363),
        ("absorption", "ammonia_fraction", 0, 0.5),
    ],
)
def test_published_is_smooth_and_in_range_over_figs_7_to_13(case, name, first, last, mass_transfer):
    swept = {name: np.linspace(first, last, 1000)}
    curve = tube.solve(case=case, mass_transfer=mass_transfer, model="published", **swept)
    assert abs(np.diff(curve.outlet_temperature)).max() < 0.35 and curve.in_range.all()


def test_published_jumps_twice_in_faster_water():
    speeds = np.linspace(0.1, 0.3, 1000)
    steps = np.diff(tube.solve(water_speed=speeds, model="published").temperature_rise)
    jumps = np.flatnonzero(abs(steps) > 0.35)
    assert speeds[jumps] == pytest.approx([0.104, 0.155], abs=0.001)
    assert steps[jumps] == pytest.approx([4.9, -4.3], abs=0.1)


def test_corrected_adds_the_buoyancy_of_eq_19_4_to_gnielinski_in_cubes():
    result = tube.solve(model="corrected")
    nusselt, re, pr, gr, d_l, thinning = water_groups(
        result, 303 + result.temperature_rise / 2, 0.05, 0.01, 0.2
    )
    free = 1.75 * (0.0083 * (gr * pr) ** 0.75) ** (1 / 3)
    assert (nusselt / thinning) ** 3 == pytest.approx(
        tube.gnielinski(re, pr, d_l) ** 3 + free**3, rel=1e-5
    )


def test_the_gas_film_over_an_absorbing_tube_has_the_mean_of_its_two_faces():
    result = tube.solve(case="absorption", ammonia_fraction=0.6)
    vapour = baselines.saturated("P", result.surface_temperature)[0] / 101325 / 2
    kelvin = result.surface_temperature
    fractions = {"water": vapour, "ammonia": 0.3, "air": 0.7 - vapour}
    film = fluids.mixture(fractions, (kelvin + result.mean_gas_temperature) / 2, 101325)
    assert result.gas_reynolds == pytest.approx(film.density * 5 * 0.02 / film.viscosity)


def test_eq_24_gives_the_binary_diffusivity_where_the_three_gases_diffuse_alike():
    assert _diffusion.effective_diffusivity(0.3, -0.1, 0.2, 0.4, 2e-5, 2e-5) == pytest.approx(2e-5)


def test_the_flags_start_at_the_papers_limits():
    assert flag_edges(tube.solve, "eq. 3-1", "air_speed", (0.05, 1), "gas_reynolds") == [100]
    assert flag_edges(tube.solve, "eq. 8", "air_speed", (0.1, 100), "gas_reynolds") == [400, 25e3]
    # L/d of 10 and 400.
    assert flag_edges(tube.solve, "eq. 19", "length", (0.05, 10), water_speed=2) == [0.1, 4]
    cool = {"air_temperature": 303.01, "mass_transfer": False, "water_speed": 0.01}
    diffusivity = PropsSI("L", "T", 303, "Q", 0, "Water") / np.prod(baselines.saturated("D C", 303))
    # Gz 10.
    assert [0.01 * 0.01**2 / diffusivity / 10] == flag_edges(
        tube.solve, "eq. 19", "length", (0.1, 2), **cool
    )
    frosty = {"air_temperature": 230, "mass_transfer": False, "air_speed": 50, "water_speed": 0.005}
    assert flag_edges(
        tube.solve, "freeze", "water_temperature", (274, 370), "surface_temperature", **frosty
    ) == [273.15]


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
    before, after = tube.solve(
        **{name: place * (1 + np.array([-1, 1]) * (0.01 if place < 1 else 3e-4))}
    ).regime
    assert before != after


@pytest.mark.parametrize("kelvin", [310, 340, 370])
def test_a_wet_tube_that_takes_no_heat_reads_near_the_wet_bulb(kelvin):
    psychrolib.SetUnitSystem(psychrolib.SI)
    wet_bulb = psychrolib.GetTWetBulbFromHumRatio(kelvin - 273.15, 0, 101325) + 273.15
    trickle = tube.solve(
        case="evaporation", air_temperature=kelvin, water_speed=1e-6, model="corrected"
    )
    assert trickle.surface_temperature == pytest.approx(wet_bulb, abs=2.5)


@pytest.mark.parametrize("mass_transfer", [True, False])
@pytest.mark.parametrize("case", ALL_CASES)
def test_published_conserves_energy(case, mass_transfer):
    speeds = np.array([0.02, 0.05, 0.12, 0.3])  # in condensation, three regimes
    result = tube.solve(
        case=case, mass_transfer=mass_transfer, water_speed=speeds, model="published"
    )
    flow = PropsSI("D", "T", 303, "P", 101325, "Water") * speeds * np.pi * 0.005**2
    inlet, *outlets = PropsSI("H", "T", [303, *result.outlet_temperature], "P", 101325, "Water")
    given_up = (result.sensible_heat_flux + result.latent_heat_flux) * np.pi * 0.02 * 0.2
    assert_allclose(given_up, flow * np.subtract(outlets, inlet), rtol=1e-3)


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


@pytest.mark.parametrize("case", ALL_CASES)
def test_corrected_has_no_jump(case):
    rise = tube.solve(
        case=case, water_speed=np.geomspace(1e-3, 3, 4000), model="corrected"
    ).temperature_rise
    assert abs(np.diff(rise)).max() < 0.003 * abs(rise).max()


def test_buoyancy_fades_in_fast_water():
    fast = {"water_speed": 1.0, "model": "corrected"}
    without = tube.solve_variant({"buoyancy": "none"}, **fast).water_coefficient
    assert tube.solve(**fast).water_coefficient == pytest.approx(without, rel=2e-3)


@pytest.mark.parametrize("model", ["paper", "published", "corrected"])
@pytest.mark.parametrize("case", ALL_CASES)
def test_an_array_in_batches_gives_what_single_points_give(case, model, monkeypatch):
    monkeypatch.setattr(_solver, "BATCH", 5)
    speeds, fractions = np.array([[0.02], [0.08], [0.3]]), [0, 0.05, 0.078, 0.5]
    common = {"case": case, "model": model}
    together = tube.solve(water_speed=speeds, ammonia_fraction=fractions, **common)
    apart = [
        [tube.solve(water_speed=u, ammonia_fraction=y, **common) for y in fractions]
        for u in speeds.flat
    ]
    assert_allclose(
        together.heat_flux, [[one.heat_flux for one in row] for row in apart], rtol=1e-6
    )
    assert together.regime.tolist() == [[one.regime for one in row] for row in apart]


def test_a_stubborn_point_among_easy_ones_gets_its_own_answer():
    rigs = {"air_speed": [5, 80], "length": [0.2, 5], "water_speed": [0.05, 1e-4]}
    apart = [
        tube.solve(**dict(zip(rigs, values)), model="corrected").heat_flux
        for values in zip(*rigs.values())
    ]
    assert_allclose(tube.solve(**rigs, model="corrected").heat_flux, apart, rtol=1e-5)


@pytest.mark.parametrize("model", ["published", "corrected"])
@pytest.mark.parametrize("case", ["condensation", "wet"])
def test_saturated_gas_at_the_waters_temperature_gives_it_nothing_at_all(case, model):
    kelvin = np.arange(300.0, 344)
    level = tube.solve(case=case, model=model, air_temperature=kelvin, water_temperature=kelvin)
    assert not level.water_flux.any() and not level.temperature_rise.any()


def test_a_trickle_under_almost_pure_steam_takes_the_steams_temperature():
    """The last digit of the surface's temperature moves this balance by 0.001 K."""
    steam = {
        "pressure": 299739.2701406065,
        "air_temperature": 406.6437755717175,
        "air_speed": 1.4613177247095077,
        "relative_humidity": 0.9999706613949683,
    }
    rig = {
        "water_temperature": 281.7584132723832,
        "water_speed": 8.248449445552264e-06,
        "inner_diameter": 0.0012048902400104236,
        "outer_diameter": 0.001355980473555444,
        "length": 0.22681235536459918,
        "wall_conductivity": 1938217.7843316975,
    }
    boiling = PropsSI("T", "P", steam["pressure"], "Q", 0, "Water")
    result = tube.solve(case="wet", **steam, **rig)
    assert result.wall_temperature == pytest.approx(boiling, abs=2e-3)


def test_the_papers_outlet_passes_the_wall_in_slow_water_and_is_flagged():
    with pytest.warns(RangeWarning, match="passes the wall"):
        assert list(tube.solve(water_speed=[0.0100, 0.0110]).in_range) == [False, True]


def test_a_solver_that_has_not_converged_returns_no_number(monkeypatch):
    monkeypatch.setattr(_solver, "TOLERANCE", 0)
    monkeypatch.setattr(_solver, "LOOSE_TOLERANCE", 0)
    with pytest.raises(InputError, match="no balance"):
        tube.solve()


def test_eq_11_as_printed_is_right_for_a_tube_of_one_square_metre():
    rig = {"outer_diameter": 0.1, "length": 10 / np.pi, "air_speed": 0.1, "mass_transfer": False}
    as_printed = tube.solve_variant({"has_area_in_eq_11": False}, **rig)
    assert 370 - as_printed.mean_gas_temperature == pytest.approx(
        370 - tube.solve(**rig).mean_gas_temperature
    )


def test_a_low_graetz_number_is_no_fault_in_mixed_flow():
    with pytest.warns(RangeWarning, match="passes the wall") as caught:
        slow = tube.solve(water_speed=0.004, length=0.4, mass_transfer=False, air_speed=0.2)
    assert slow.regime == "laminar_mixed" and slow.water_reynolds * 5.5 * 0.01 / 0.4 < 10
    assert "eq. 19" not in str(caught[0].message)


def test_a_duct_is_too_small_once_the_gas_has_half_a_transfer_unit():
    def share_lost(**rig):
        result = tube.solve(**rig, mass_transfer=False, length=0.021)
        share = (370 - result.mean_gas_temperature) / (
            result.mean_gas_temperature - result.surface_temperature
        )
        return SimpleNamespace(units=2 * share, in_range=result.in_range)  # eqs. 11 and 12

    assert flag_edges(share_lost, "too little gas", "air_speed", (0.01, 1), "units") == [0.5]


@pytest.mark.parametrize("model", ["paper", "published", "corrected"])
def test_a_wet_tube_is_the_evaporation_case_in_dry_air_and_changes_sign_at_the_dew_point(model):
    warm = {"air_temperature": 308.15, "model": model}
    humidity = np.linspace(0, 1, 101)
    wet = tube.solve(case="wet", relative_humidity=humidity, **warm)
    assert wet.heat_flux[0] == pytest.approx(
        tube.solve(case="evaporation", **warm).heat_flux, rel=1e-6
    )
    vapour = humidity * PropsSI("P", "T", 308.15, "Q", 0, "Water")
    at_surface = PropsSI("P", "T", wet.surface_temperature, "Q", 0, "Water")
    assert np.array_equal(np.sign(wet.water_flux), np.sign(vapour - at_surface))
    assert np.diff(wet.temperature_rise).min() > 0 and np.diff(wet.temperature_rise).max() < 0.03
    # And in dew, the condensation case.
    assert wet.heat_flux[-1] == pytest.approx(tube.solve(**warm).heat_flux, rel=1e-6)


@pytest.mark.parametrize("conductivity", [0.2, 15, 398])
def test_the_wall_follows_fouriers_law_for_a_cylinder(conductivity):
    result = tube.solve(wall_conductivity=conductivity, model="corrected")
    watts = ht.R_cylinder(0.01, 0.02, conductivity, 0.2) ** -1 * (
        result.outer_wall_temperature - result.wall_temperature
    )
    assert result.heat_flux * np.pi * 0.02 * 0.2 == pytest.approx(watts, rel=1e-4)


def test_the_regime_may_be_tested_on_the_mixed_solution():
    """The six rises are from an independent implementation."""
    rises = [
        tube.solve_variant(
            {"regime_test": "mixed"}, model="published", case=case, mass_transfer=is_on
        ).temperature_rise
        for case in ("condensation", "evaporation", "absorption")
        for is_on in (True, False)
    ]
    assert_allclose(rises, [30.33, 2.16, 0.90, 2.35, 5.03, 2.42], atol=0.006)

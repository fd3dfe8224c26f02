import numpy as np
import pytest
from conftest import flag_edges
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from benchmarks import baselines
from lib import InputError, RangeWarning, jets

NOZZLES = ["single_round", "round_array", "single_slot", "slot_array"]


@pytest.mark.parametrize(
    ("nozzle", "arguments", "expected"),
    [
        ("single_round", (5e3, 0.7, 2.5, 2), 40.3053),
        ("single_round", (2e4, 0.71, 5, 6), 56.1625),
        ("round_array", (5e3, 0.7, 0.004, 2), 14.4355),
        ("round_array", (2e4, 0.71, 0.02, 6), 55.6960),
        ("single_slot", (5e3, 0.7, 2, 2), 29.5428),
        ("single_slot", (2e4, 0.71, 10, 6), 49.1089),
        ("slot_array", (5e3, 0.7, 0.01, 1), 10.3533),
        ("slot_array", (2e4, 0.71, 0.04, 6), 57.2651),
    ],
)
def test_correlation_reference_values(nozzle, arguments, expected):
    assert getattr(jets, nozzle)(*arguments) == pytest.approx(expected, abs=6e-5)


def test_kreiths_worked_example():
    assert jets.single_slot(3427, 0.71, 20 / 6, 10 / 6) / 2 == pytest.approx(11.2, abs=0.06)


@pytest.mark.parametrize(
    ("model", "expected", "tolerance"),
    [
        ("paper", [0.93241, 1129.7, 18.384e-6, 0.028020], 5e-5),
        ("corrected", [0.93241, 1125.5, 18.929e-6, 0.028434], 1e-3),
    ],
)
def test_property_reference_values(model, expected, tolerance):
    assert_allclose(jets.moist_air(350, 0.2, model=model), expected, rtol=tolerance)


@pytest.mark.parametrize(
    ("model", "nusselt", "h"),
    [
        ("paper", [2.5, 4.4, 7.4], [-0.8, -1.4, -2.2]),
        ("corrected", [2.5, 4.5, 7.6], [-0.9, -1.5, -2.5]),
    ],
)
@pytest.mark.parametrize("nozzle", ["round_array", "slot_array"])
def test_reference_changes_of_the_arrays(nozzle, model, nusselt, h):
    saturated = {"gas_temperature": [350, 375, 400], "relative_humidity": 1, "humidity_at": "film"}
    result = jets.solve(nozzle=nozzle, model=model, **saturated)
    assert_allclose([result.nusselt_change, result.h_change], [nusselt, h], atol=0.051)


SATURATED = {"relative_humidity": 1, "humidity_at": "film", "pressure_of": "dry_air"}


@pytest.mark.parametrize(
    ("nozzle", "speed", "reported"),
    [("round_array", 20, 29), ("single_slot", 20, 28), ("single_round", 4, 26)],
)
def test_vapour_added_to_the_dry_air_gives_the_papers_gains(nozzle, speed, reported):
    assert round(jets.solve(nozzle=nozzle, speed=speed, **SATURATED).nusselt_change) == reported


def test_the_slot_array_follows_eq_9_as_printed():
    result = jets.solve(nozzle="slot_array", gas_temperature=[350, 375, 400], **SATURATED)
    assert_allclose(result.nusselt_change, [9.79, 17.37, 29.10], atol=0.006)
    assert result.h_change[-1] == pytest.approx(20.6, abs=0.05)


@pytest.mark.parametrize("model", ["paper", "corrected"])
@pytest.mark.parametrize("humidity", [{"relative_humidity": 0.9}, {"dew_point": 390}])
def test_the_dry_airs_pressure_is_kept_and_the_change_is_against_that_air(model, humidity):
    added = jets.solve(**humidity, pressure_of="dry_air", model=model)
    total = 101325 / (1 - added.vapour_fraction)  # Dalton's law
    same_jet = jets.solve(**humidity, pressure=total, model=model)
    for name in ("nusselt", "vapour_fraction", "heat_flux", "condensing", "in_range"):
        assert getattr(added, name) == pytest.approx(getattr(same_jet, name))
    dry = jets.solve(relative_humidity=0, model=model)
    assert added.nusselt == pytest.approx(dry.nusselt * (1 + added.nusselt_change / 100))


@pytest.mark.parametrize("humidity", [{"wet_bulb": 320}, {"humidity_ratio": [0.01, 0.02]}])
def test_a_humidity_that_needs_the_total_pressure_is_refused_with_the_dry_airs(humidity):
    with pytest.raises(InputError, match="give a relative_humidity or a dew_point"):
        jets.solve(**humidity, pressure_of="dry_air")


def test_agrees_with_plain_coolprop_code():
    assert jets.solve(model="corrected").heat_transfer_coefficient == pytest.approx(
        baselines.jets(400), rel=1e-6
    )


@given(st.floats(220, 1800))
def test_the_mixing_rules_give_each_pure_gas_back(kelvin):
    for vapour, fit, fluid in [(0, jets.AIR, "Air"), (1, jets.VAPOUR, "Water")]:
        assert_allclose(jets.moist_air(kelvin, vapour)[1:], fit(kelvin), rtol=1e-12)
        expected = PropsSI(["C", "V", "L"], "T|gas", kelvin, "Dmolar", 1e-6, fluid)
        assert_allclose(jets.moist_air(kelvin, vapour, model="corrected")[1:], expected, rtol=1e-5)


@given(
    nozzle=st.sampled_from(NOZZLES),
    gas_temperature=st.floats(220, 1800),
    speed=st.floats(0.01, 340),
    height_ratio=st.floats(0.1, 200),
    extent_ratio=st.floats(0.1, 200),
    open_area=st.floats(1e-4, 0.9),
)
def test_corrected_always_answers_and_dry_air_changes_nothing(**arguments):
    result = jets.solve(**arguments, relative_humidity=0, model="corrected")
    assert result.nusselt > 0
    assert_allclose([result.nusselt_change, result.h_change], 0, atol=1e-11)
    assert not result.condensing


@pytest.mark.parametrize(("kelvin", "limit"), [(375, 0.936), (400, 0.412)])
def test_humidity_ends_at_pure_steam(kelvin, limit):
    assert (
        jets.solve(gas_temperature=kelvin, relative_humidity=limit - 0.002).vapour_fraction > 0.99
    )
    with pytest.raises(InputError, match="exceed the total pressure"):
        jets.solve(gas_temperature=kelvin, relative_humidity=limit + 0.002)


@pytest.mark.parametrize(("reading", "onset"), [("gas", 0.0094), ("film", 0.064)])
def test_condensation_starts_at_the_dew_point(reading, onset):
    result = jets.solve(humidity_at=reading, relative_humidity=[0.98 * onset, 1.02 * onset])
    assert list(result.condensing) == [False, True]


def test_a_geometry_with_no_meaning_is_nan_and_says_why():
    with pytest.warns(RangeWarning, match="no value") as caught:
        result = jets.solve(extent_ratio=[1, 2, 5])
    assert len(caught) == 1
    assert list(np.isnan(result.nusselt)) == [True, False, False]
    assert list(result.in_range) == [False, False, True]


@pytest.mark.parametrize(
    ("nozzle", "reynolds", "height", "name", "geometry"),
    [
        ("single_round", [2e3, 4e5], [2, 12], "extent_ratio", [2.5, 7.5]),  # eq. 4
        ("round_array", [2e3, 1e5], [2, 12], "open_area", [0.004, 0.04]),  # eq. 6
        ("single_slot", [3e3, 9e4], [2, 10], "extent_ratio", [2, 25]),  # eq. 8
        (
            "slot_array",
            [1500, 4e4],
            [1, 40],
            "open_area",
            [0.008, 2.5 / 124**0.5],
        ),  # eq. 10, at H/D = 6
    ],
)
def test_the_flags_start_at_the_papers_limits(nozzle, reynolds, height, name, geometry):
    assert reynolds == flag_edges(
        jets.solve, "Re is", "diameter", (1e-3, 1), "reynolds", nozzle=nozzle
    )
    assert height == flag_edges(
        jets.solve, "height_ratio", "height_ratio", (0.5, 50), nozzle=nozzle
    )
    assert geometry == flag_edges(
        jets.solve, name, name, (geometry[0] / 2, geometry[1] * 2), nozzle=nozzle
    )


def test_a_correlation_has_a_value_right_up_to_its_zero():
    steps = np.array([-2, -1, 1]) * 1e-5
    for near_zero in (
        jets.single_round(2e4, 0.7, 1.1 - steps, 6),
        jets.round_array(2e4, 0.7, 2.2**-2 + steps, 6),
    ):
        assert_allclose(near_zero / near_zero[1], [2, 1, np.nan], rtol=1e-3)
    assert jets.single_round(2e4, 0.7, 1.11, 6) / jets.single_round(
        2e4, 0.7, 2.2, 6
    ) == pytest.approx(0.01 / 1.11**2 * 4.4)


@pytest.mark.parametrize(
    ("fit", "molar_mass", "cubic", "viscosity", "conductivity"),
    [
        (
            jets.AIR,
            28.97,
            [-1.966e-9, 0.4802e-5, 0.1967e-2, 28.11],
            (1.716e-5, 273, 0.666),
            (0.0241, 273, 0.81),
        ),
        (
            jets.VAPOUR,
            18.015,
            [-3.595e-9, 1.055e-5, 0.1923e-2, 32.24],
            (1.12e-5, 350, 1.15),
            (0.0181, 300, 1.35),
        ),
    ],
)
def test_hot_gases_follow_the_papers_tables_1_to_3(fit, molar_mass, cubic, viscosity, conductivity):
    powers = [value * (1200 / start) ** n for value, start, n in (viscosity, conductivity)]
    assert_allclose(fit(1200), [1e3 * np.polyval(cubic, 1200) / molar_mass, *powers])


def test_the_changes_are_in_per_cent_of_dry_air():
    dry, moist = jets.solve(relative_humidity=0), jets.solve()
    assert moist.nusselt == pytest.approx(dry.nusselt * (1 + moist.nusselt_change / 100))
    assert moist.heat_transfer_coefficient == pytest.approx(
        dry.heat_transfer_coefficient * (1 + moist.h_change / 100)
    )

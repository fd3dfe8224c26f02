import numpy as np
import pytest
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
    [("paper", [2.5, 4.4, 7.4], [-0.8, -1.4, -2.2]), ("corrected", [2.5, 4.5, 7.6], [-0.9, -1.5, -2.5])],
)
@pytest.mark.parametrize("nozzle", ["round_array", "slot_array"])
def test_reference_changes_of_the_arrays(nozzle, model, nusselt, h):
    saturated = {"gas_temperature": [350, 375, 400], "relative_humidity": 1, "humidity_at": "film"}
    result = jets.solve(nozzle=nozzle, model=model, **saturated)
    assert_allclose([result.nusselt_change, result.h_change], [nusselt, h], atol=0.051)


def test_agrees_with_plain_coolprop_code():
    assert jets.solve(model="corrected").heat_transfer_coefficient == pytest.approx(baselines.jets(400), rel=1e-6)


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
    assert jets.solve(gas_temperature=kelvin, relative_humidity=limit - 0.002).vapour_fraction > 0.99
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

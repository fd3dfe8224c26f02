"""A run's own calls of its model: how they read values, and which warnings they silence."""

import warnings

import numpy as np
import pandas as pd
import pint
import pytest
from conftest import run_cells

import lib
from convection_notebooks import Run
from lib import InputError, fluids, pool
from tools.record_release import notebook_parameters

UNITS = pint.UnitRegistry()


def new_run(key):
    run_cells([], {})  # starts the shell to which a run shows its notices
    return Run(key, notebook_parameters(key))


@pytest.mark.parametrize(
    "speed",
    [
        np.array([36, 72]) * UNITS("km/h"),
        [36 * UNITS("km/h"), 20],
        "36, 72 km/h",
        "[36; 72] km/h",
        ["36 km/h", "20"],
        ("۱۰", 20),
        range(10, 21, 10),
        pd.Series([10, 20]),
    ],
    ids=range(8),
)
def test_a_sweep_reads_values_as_solve_does(speed):
    run = new_run("jets")
    expected = [run.solve(speed=10).nusselt, run.solve(speed=20).nusselt]
    assert run.sweep(speed=speed).nusselt == pytest.approx(expected)


def test_a_drop_is_swept_with_units_though_its_solve_takes_one_case():
    run = new_run("droplet")
    expected = [run.solve(initial_diameter=size).lifetime for size in (2e-5, 4e-5)]
    assert run.sweep(initial_diameter="20, 40 um").lifetime == pytest.approx(expected)


def test_a_flag_may_be_swept_and_one_impossible_value_gives_nan():
    run = new_run("droplet")
    expected = [run.solve(suspended=is_held).lifetime for is_held in (False, True)]
    assert run.sweep(suspended=[False, True]).lifetime == pytest.approx(expected)
    assert np.isnan(run.sweep(speed=-1).lifetime)


def test_a_fluids_own_arrays_are_swept_too():
    run, oil = new_run("plate"), fluids.Fluid(900, 2000, np.array([0.1, 0.2, 0.3]), 0.14)
    swept = run.sweep(fluid=oil, speed=np.array([[1], [-1]]))
    assert swept.reynolds[0] == pytest.approx(900 * 1 * 0.5 / oil.viscosity)
    assert np.isnan(swept.reynolds[1]).all()


@pytest.mark.parametrize(
    ("key", "name", "value"),
    [
        ("jets", "dew_point", 300),
        ("jets", "humidity_ratio", 0.01),
        ("jets", "speed", 10),
        ("pool", "wind_height", 10),
        ("plate", "turbulence_intensity", 0.03),
    ],
)
def test_a_point_that_is_nan_or_masked_has_no_value_and_takes_no_default(key, name, value):
    run, headline = new_run(key), lib.find_paper(key).headline
    for values in ([value, np.nan], np.ma.array([value, value], mask=[False, True])):
        swept = run.sweep(**{name: values})
        first, second = getattr(swept, headline)
        assert first == pytest.approx(getattr(run.solve(**{name: value}), headline))
        assert np.isnan(second) and not swept.in_range[1]
        assert f"{name} is NaN" in swept.in_range.reason


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"speed": "1, 2 kg"}, "a speed"),
        ({"speed": [1, 2] * UNITS.kg}, "a speed"),
        ({"speed": [1, 2], "diameter": [1, 2, 3]}, "do not broadcast"),
        ({"speed": pd.Series([1], ["a"]), "diameter": pd.Series([1], ["b"])}, "different indexes"),
        ({"model": ["paper", "corrected"]}, "one name"),
        ({"sped": [1, 2]}, "did you mean speed"),
    ],
)
def test_a_sweep_refuses_what_solve_cannot_read(changes, message):
    with pytest.raises(InputError, match=message):
        new_run("jets").sweep(**changes)


def test_a_run_silences_its_own_calls_and_not_the_students():
    with warnings.catch_warnings(record=True, action="always") as caught:
        warnings.simplefilter("ignore", ResourceWarning)  # of an earlier test's garbage
        run = new_run("pool")
        run.solve(air_speed=0, blend_exponent=3), run.sweep(air_speed=[0, 1])
        run.attempt(air_speed=0)
        with run.quiet():
            pool.solve(air_speed=0)
        assert not caught
        pool.solve(air_speed=0, blend_exponent=3)
    assert {one.category for one in caught} == {lib.RangeWarning, lib.NoEffectWarning}

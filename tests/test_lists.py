"""Every public formula takes a list, a tuple or a Series wherever it takes a number."""

import importlib
import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from lib import KEYS, InputError, droplet, fluids, jets, plate, pool, tube

WATER, AIR = fluids.gas("water")(350.0), fluids.gas("air")(350.0)


def retired_rule(m_1, m_2, viscosity, x_1):
    with warnings.catch_warnings(action="ignore", category=FutureWarning):
        return fluids.two_gases(m_1, m_2)((1900, viscosity, 0.02), AIR, x_1, 0.5)


def of_humidity(name):
    return lambda value, t, p: fluids.Humidity(
        **{"relative_humidity": 0, name: value}
    ).vapour_fraction(t, p)


# Two values for each numeric argument. They are integers where they can be.
RE, PR, T, P = (3000, 20000), (1, 7), (300, 350), (100_000, 200_000)
SHARE, GR, ETA, GAP = (0, 1), (-5, 10**9), (0, 2), (3, 6)
SAMPLES = {
    "plate.blasius": [ETA],
    "plate.lumped_blade": [(50, 900), (1, 2), (15, 45), (2_000_000, 3_600_000)],
    "plate.temperature_profile": [(1, 30), PR],
    "plate.transition_onset": [SHARE],
    "plate.wall_gradient": [PR],
    "jets.AIR": [T],
    "jets.VAPOUR": [T],
    "jets.antoine": [T],
    "jets.moist_air": [T, SHARE, P],
    "jets.round_array": [RE, PR, (0.01, 0.02), GAP],
    "jets.single_round": [RE, PR, (3, 5), GAP],
    "jets.single_slot": [RE, PR, (3, 5), GAP],
    "jets.slot_array": [RE, PR, (0.01, 0.02), GAP],
    "pool.diffusivity": [T, P],
    "pool.fitted_ratio": [(2, -1)],
    "pool.forced_sherwood": [RE, PR],
    "pool.free_sherwood": [GR[::-1], PR],
    "pool.saturation_pressure": [T],
    "pool.textbook_sherwood": [RE, GR, PR],
    "pool.wind_over_water": [(1, 3), (2, 10)],
    "tube.ackermann": [(0, -2)],
    "tube.churchill_bernstein": [RE, PR],
    "tube.gnielinski": [(500, 20000), PR, (1, 0)],
    "droplet.clift": [(100, 0), PR],
    "droplet.ranz_marshall": [RE, PR],
    "droplet.similarity_profiles": [(1, 0), PR],
    "droplet.transient_nusselt": [RE, PR, (1, 4)],
    "fluids.saturation_pressure": [(230, 300)],
    "fluids.vapour_fraction": [(1, 0), T, P, (3000, 4000)],
    # The rest have other arguments too, or return a function: each is called by the first item.
    "fluids.Fluid": [lambda *fields: fluids.Fluid(1, *fields).prandtl, (1000, 4000), PR, PR],
    "fluids.Humidity": [of_humidity("relative_humidity"), (1, 0), T, P],
    "fluids.Humidity/dew_point": [of_humidity("dew_point"), (280, 290), T, P],
    "fluids.Humidity/wet_bulb": [of_humidity("wet_bulb"), (299, 298), (300, 305), P],
    "fluids.Humidity/humidity_ratio": [of_humidity("humidity_ratio"), (0.01, 0), T, P],
    "fluids.Humidity/relative": [fluids.Humidity(0, 280).relative, (1, 0), (2, 4)],
    "fluids.boiling_point": [lambda p: fluids.boiling_point("water", p), P],
    "fluids.diffusivity": [lambda t, p: fluids.diffusivity("water", "air", t, pressure=p), T, P],
    "fluids.gas": [fluids.gas("air"), T],
    "fluids.gas/only": [fluids.gas("air").only("viscosity"), T],
    "fluids.ideal_mixture": [
        lambda x, c_p, t, p: fluids.ideal_mixture(
            {"water": x, "air": 0.5}, [WATER._replace(heat_capacity=c_p), AIR], t, p
        ),
        *[(1, 0), (1900, 2000), T, P],
    ],
    "fluids.liquid": [fluids.liquid("water"), T],
    "fluids.liquid/clip": [fluids.liquid("water").clip, (100, 300)],
    "fluids.mach_number": [
        lambda v, rho, t, p: fluids.mach_number(v, fluids.Fluid(rho, *AIR), t, p),
        *[(10, 200), (1, 2), T, P],
    ],
    "fluids.mix": [
        lambda mu, m, x: fluids.mix((WATER._replace(viscosity=mu), AIR), (m, 29), (x, 0.5)),
        *[(1e-5, 2e-5), (18, 17), (1, 0)],
    ],
    "fluids.mixture": [lambda x, t, p: fluids.mixture({"water": x, "air": 0.5}, t, p), SHARE, T, P],
    "fluids.require_below_boiling": [
        lambda t, p: fluids.require_below_boiling("t", "water", t, p) is None,
        *[T, P],
    ],
    "fluids.saturation_temperature": [lambda p: fluids.saturation_temperature("water", p), P],
    "fluids.speed_of_sound": [lambda t, p: fluids.speed_of_sound("air", t, p), T, P],
    "fluids.state": [lambda t, p: fluids.state("water", t, p), T, P],
    "fluids.state_or_nan": [lambda t, p: fluids.state_or_nan("air", t, p), T, P],
    "fluids.surface_tension": [lambda t: fluids.surface_tension("water", t), T],
    "fluids.surface_tension_reader": [fluids.surface_tension_reader("water"), (300, 700)],
    "fluids.two_gases": [retired_rule, (18, 17), (29, 28), (1e-5, 2e-5), (1, 0)],
}
# These hold values, or take only names. What `solve` takes is checked in test_values.
NO_FORMULAS = {
    *(f"{key}.{name}" for key in KEYS for name in ("solve", f"{key.title()}Result")),
    *["tube.solve_variant", "tube.Choices", "droplet.History"],
    *["fluids.Gas", "fluids.Liquid", "fluids.Species", "fluids.is_water", "fluids.known_range"],
}
PUBLIC = {
    f"{key}.{name}": getattr(module, name)
    for key in (*KEYS, "fluids")
    for module in [importlib.import_module(f"lib.{key}")]
    for name in module.__all__
    if callable(getattr(module, name))
}
KINDS = {
    "list": list,
    "tuple": tuple,
    "series": lambda values: pd.Series(values, index=[1, 0]),
    "series with one label twice": lambda values: pd.Series(values, index=["a", "a"]),
    "series of objects": lambda values: pd.Series(values, dtype=object),
    "nullable series": lambda values: pd.Series(values).convert_dtypes(),
}


def test_every_public_formula_has_sample_arguments():
    assert {name.partition("/")[0] for name in SAMPLES} == set(PUBLIC) - NO_FORMULAS


def as_table(result):
    """A row for each of a formula's results, and a column for each of the two points."""
    parts = result if isinstance(result, tuple) else [result]
    return np.array([np.broadcast_to(np.asarray(part, dtype=float), 2) for part in parts])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", SAMPLES)
def test_many_values_give_what_each_gives_alone(name, kind):
    formula, *pairs = (
        SAMPLES[name] if callable(SAMPLES[name][0]) else [PUBLIC[name], *SAMPLES[name]]
    )
    places = range(len(pairs))
    for varied in [*([place] for place in places), places]:  # each in turn, and then all
        together = formula(*(KINDS[kind](pairs[i]) if i in varied else pairs[i][0] for i in places))
        for point in (0, 1):
            alone = formula(*(float(pairs[i][point if i in varied else 0]) for i in places))
            assert_allclose(as_table(together)[:, point], as_table(alone)[:, 0], rtol=1e-12)


def test_a_series_keeps_its_index_and_a_number_stays_plain():
    reynolds = pd.Series([100, 400], index=["slow", "fast"])
    assert droplet.ranz_marshall(reynolds, [1, 1]).to_dict() == {"slow": 8, "fast": 14}
    assert list(pool.forced_sherwood(reynolds, schmidt=1).index) == ["slow", "fast"]
    plain = tube.churchill_bernstein(100, 1), *jets.AIR(300), *plate.lumped_blade(900, 1)
    assert {type(number) for number in plain} == {float}


@pytest.mark.parametrize("bad", [["fast", 1], [[1, 2], [3]], pd.Series(["fast"])])
def test_a_list_of_other_things_is_refused_by_name(bad):
    with pytest.raises(InputError, match=r"(?s)prandtl = .* is not an array of numbers"):
        droplet.ranz_marshall(100, bad)

import inspect
import re

import chemicals.viscosity
import numpy as np
import psychrolib
import pytest
import scipy.constants
from CoolProp.CoolProp import HAPropsSI, PropsSI, get_fluid_param_string
from numpy.testing import assert_allclose

from lib import InputError, droplet, fluids
from lib.droplet._film import _mixing_rule
from lib.fluids._humidity import _murphy_koop
from tools import sample_fluids

RANDOM = np.random.default_rng(1)


def across(table):
    ends = np.geomspace(1e-6, 5, 60)
    return np.r_[table.low + ends, RANDOM.uniform(table.low, table.high, 600), table.high - ends]


@pytest.mark.parametrize("name", fluids.SPECIES)
def test_a_sampled_gas_is_within_1e_4_of_coolprop_over_its_whole_range(name):
    table = fluids.gas(name)
    kelvin = across(table)
    exact = PropsSI(
        ["C", "V", "L"],
        "T|gas",
        kelvin,
        "Dmolar",
        1e-6 + 0 * kelvin,
        fluids.SPECIES[name].coolprop_name,
    )
    assert_allclose(np.transpose(table(kelvin)), exact, rtol=1e-4)
    assert_allclose([table(one) for one in kelvin.tolist()], exact, rtol=1e-4)


@pytest.mark.parametrize("name", ["water", "ammonia", "n-heptane", "n-decane", "n-dodecane"])
def test_a_sampled_liquid_is_within_1e_4_of_coolprop_over_its_whole_range(name):
    table, fluid = fluids.liquid(name), fluids.SPECIES[name].coolprop_name
    kelvin = across(table)
    outputs = ["D", "C", "V", "L", "isobaric_expansion_coefficient", "P", "H"]
    exact = PropsSI(outputs, "T", kelvin, "Q", 0 * kelvin, fluid)
    exact[:, -1] = PropsSI("H", "T", kelvin, "Q", 1, fluid) - exact[:, -1]
    assert_allclose(np.transpose(table(kelvin)), exact, rtol=1e-4)
    assert_allclose(table.only("viscosity")(kelvin), exact[:, 2], rtol=1e-4)


@pytest.mark.parametrize(
    ("fluid", "kelvin", "pascal"),
    [
        ("air", (160, 1900), (1e4, 1e7)),
        ("water", (275, 600), (1e5, 1e5)),
        ("CO2", (280, 330), (5e6, 9e6)),
    ],
)
def test_many_states_are_within_1e_4_of_coolprop_even_across_boiling_and_near_critical(
    fluid, kelvin, pascal
):
    temperature, pressure = RANDOM.uniform(*kelvin, 3000), RANDOM.uniform(*pascal, 3000)
    exact = PropsSI(["D", "C", "V", "L"], "T", temperature, "P", pressure, fluid)
    assert_allclose(np.transpose(fluids.state(fluid, temperature, pressure)), exact, rtol=1e-4)


@pytest.mark.parametrize("name", sample_fluids.LIQUIDS)
def test_a_sampled_surface_tension_is_within_1e_4_of_coolprop(name):
    table = fluids.liquid(name)
    kelvin = RANDOM.uniform(table.low, table.high - 1, 300)
    exact = PropsSI("I", "T", kelvin, "Q", 0, fluids.SPECIES[name].coolprop_name)
    assert_allclose([fluids.surface_tension(name, one) for one in kelvin], exact, rtol=1e-4)


@pytest.mark.parametrize(("fluid", "phase", "kelvin", "pascal", "_degrees"), sample_fluids.BOXES)
def test_a_shipped_patch_is_within_1e_4_of_coolprop_and_in_its_phase(
    fluid, phase, kelvin, pascal, _degrees
):
    temperature, pressure = (np.r_[span, RANDOM.uniform(*span, 100)] for span in (kelvin, pascal))
    exact = PropsSI(["D", "C", "V", "L"], "T", temperature, "P", pressure, fluid)
    assert_allclose(
        [fluids.state(fluid, *point) for point in zip(temperature, pressure)], exact, rtol=1e-4
    )
    boiling = PropsSI("T", "P", pressure, "Q", 0, fluid)
    assert_allclose(fluids.saturation_temperature(fluid, pressure), boiling, rtol=1e-8)


def test_a_species_that_a_user_adds_is_sampled_from_coolprop(monkeypatch):
    monkeypatch.setitem(fluids.SPECIES, "ethanol", fluids.Species("Ethanol", 46.068e-3, 51.77, 600))
    assert fluids.liquid("ethanol")(300.0).density == pytest.approx(
        PropsSI("D", "T", 300, "Q", 0, "Ethanol")
    )


@pytest.mark.parametrize("kelvin", [239.9, 647.0, np.array([300, 700]), np.nan])
def test_a_table_refuses_to_extrapolate(kelvin):
    for function in (fluids.liquid("water"), fluids.liquid("water").only("density")):
        with pytest.raises(InputError, match="known from 240"):
            function(kelvin)


def test_wilke_mixing_agrees_with_chemicals():
    fractions = {"air": 0.5, "water": 0.2, "ammonia": 0.3}
    viscosities = [fluids.gas(name)(350.0).viscosity for name in fractions]
    masses = [fluids.SPECIES[name].molar_mass for name in fractions]
    expected = chemicals.viscosity.Wilke(list(fractions.values()), viscosities, masses)
    assert fluids.mixture(fractions, 350.0, 1e5).viscosity == pytest.approx(expected, rel=1e-12)


def test_the_rule_written_out_for_two_gases_is_the_general_one():
    names = "n-decane", "air"
    gases = [fluids.gas(name)(500.0) for name in names]
    masses = [fluids.SPECIES[name].molar_mass for name in names]
    assert_allclose(
        _mixing_rule(*masses)(*gases, 0.3, 0.7), fluids.mix(gases, masses, [0.3, 0.7]), rtol=1e-13
    )


def test_two_gases_is_retired_and_says_so_at_the_callers_line_but_still_works():
    with pytest.warns(FutureWarning, match=r"retired: use fluids\.mix") as caught:
        mixed, line = fluids.two_gases(0.018, 0.029), inspect.currentframe().f_lineno
    assert [(one.filename, one.lineno) for one in caught] == [(__file__, line)]
    heat_capacity, viscosity, _ = mixed([1900, 1.2e-5, 0.02], [1000, 2e-5, 0.03], 0.3, 0.7)
    assert heat_capacity == pytest.approx((5.4 * 1900 + 20.3 * 1000) / 25.7)
    assert viscosity == pytest.approx(
        chemicals.viscosity.Wilke([0.3, 0.7], [1.2e-5, 2e-5], [18, 29])
    )


@pytest.mark.filterwarnings("error::FutureWarning")
def test_the_drop_does_not_use_the_retired_rule():
    assert droplet.solve().lifetime > 0


@pytest.mark.parametrize(("celsius", "humidity"), [(5, 0.9), (25, 0.5), (60, 0.3), (80, 0.6)])
def test_moist_air_agrees_with_psychrolib_and_coolprop(celsius, humidity):
    psychrolib.SetUnitSystem(psychrolib.SI)
    kelvin = celsius + 273.15
    vapour = fluids.vapour_fraction(humidity, kelvin, 101325)
    air = fluids.mixture({"air": 1 - vapour, "water": vapour}, kelvin, 101325)
    ratio = psychrolib.GetHumRatioFromRelHum(celsius, humidity, 101325)
    assert air.density == pytest.approx(
        psychrolib.GetMoistAirDensity(celsius, ratio, 101325), rel=3e-4
    )
    assert fluids.saturation_pressure(kelvin) == pytest.approx(
        psychrolib.GetSatVapPres(celsius), rel=3e-4
    )
    expected = [
        HAPropsSI(name, "T", kelvin, "P", 101325, "R", humidity) for name in ("cp_ha", "mu", "k")
    ]
    # CoolProp takes its vapour's properties at 100 °C.
    assert_allclose(air[1:], expected, rtol=0.025)


def test_supercooled_vapour_pressure_meets_murphy_and_koops_check_value():
    assert fluids.saturation_pressure(210.0) == pytest.approx(1.2335, rel=3e-3)
    assert_allclose(
        _murphy_koop(np.array([210, 240, 273.16])), [1.2335, 37.667, 611.657], rtol=5e-5
    )


def test_fuller_diffusivity_of_vapour_in_air_is_near_the_measured_one():
    assert fluids.diffusivity("water", "air", 298.15, 101325) == pytest.approx(2.56e-5, rel=0.03)


@pytest.mark.parametrize("name", fluids.SPECIES)
def test_a_species_has_coolprops_molar_mass_and_fullers_volume(name):
    species = fluids.SPECIES[name]
    assert species.molar_mass == pytest.approx(PropsSI("M", species.coolprop_name))
    assert species.hottest_gas == fluids.gas(name).high
    volume = {"air": 19.7, "nitrogen": 18.5, "water": 13.1, "ammonia": 20.7}.get(name)
    if not volume:
        atoms = chemicals.simple_formula_parser(
            re.sub("[_{}]", "", get_fluid_param_string(species.coolprop_name, "formula"))
        )
        volume = 15.9 * atoms["C"] + 2.31 * atoms["H"]
    # Fuller's own form of the law, in cm²/s and atm.
    masses = (1e-3 / species.molar_mass + 1 / 28.96546) ** 0.5
    expected = 1e-3 * 400**1.75 * masses / (2 * (volume ** (1 / 3) + 19.7 ** (1 / 3)) ** 2)
    assert 1e4 * fluids.diffusivity(name, "air", 400, 2 * 101325) == pytest.approx(
        expected, rel=3e-3
    )


def test_the_constants_are_scipys():
    assert pytest.approx((scipy.constants.g, scipy.constants.R)) == (
        fluids.GRAVITY,
        fluids.GAS_CONSTANT,
    )


def test_humidity_ends_at_pure_vapour_and_at_the_critical_point():
    pure = PropsSI("P", "T", 400, "Q", 0, "Water")
    assert fluids.vapour_fraction(1, 400.0, pure * 1.005) == pytest.approx(1 / 1.005)
    for state, message in [
        ((1, 400.0, pure * 0.995), "exceed the total"),
        ((1e-4, 648.0, 1e5), "critical point"),
    ]:
        with pytest.raises(InputError, match=message):
            fluids.vapour_fraction(*state)


def test_rounding_cannot_take_the_vapour_past_pure_steam():
    assert fluids.vapour_fraction(1.0, 373.0, 1e5, saturation=1e5 * (1 + 1e-13)) == 1


@pytest.mark.parametrize(
    ("fluid", "name"), [("air", "Air"), ("water", "Water"), ("steam", "Water"), ("R134a", "R134a")]
)
def test_a_fluids_known_range_is_coolprops(fluid, name):
    assert_allclose(
        fluids.known_range(fluid),
        [PropsSI(end, name) for end in ("Tmin", "Tmax", "pmax")],
        rtol=1e-4,
    )

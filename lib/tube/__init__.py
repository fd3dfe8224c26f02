"""Heat and mass transfer to a cooled tube, after Rajaee Shooshtari and Shahsavand.

To follow a case, read `_solve` below and then `heat_balance` in _balance.py, which goes from the
gas to the water's outlet in four steps. _solver.py repeats those steps until they agree.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from lib import fluids
from lib._papers.tube import PAPER
from lib.inputs import (
    InputError,
    Result,
    Values,
    checked,
    read_values,
    require,
    stated_range,
    warn_of_no_effect,
)
from lib.tube import _limits
from lib.tube._gas_side import (
    HEAT_OF_SOLUTION,
    LATENT_HEAT_OF_AMMONIA,
    ackermann,
    churchill_bernstein,
)
from lib.tube._rig import LAMINAR, LAMINAR_MIXED, MODELS, REGIMES, VARIANTS, Choices, Rig
from lib.tube._solver import find_balance
from lib.tube._water_side import gnielinski, regime_of

__all__ = [
    "HEAT_OF_SOLUTION", "LATENT_HEAT_OF_AMMONIA", "Choices", "TubeResult",
    "ackermann", "churchill_bernstein", "gnielinski", "solve", "solve_variant",
]  # fmt: skip


@dataclass(frozen=True, eq=False, repr=False)
class TubeResult(Result):
    """Fluxes are towards the tube, per outer area. The surface is that of any liquid on it.

    `gas_coefficient` is h without the Ackermann factor, and `richardson` is the water's Gr/Re²,
    with the model's own Gr. `heat_rate` is all that the water takes up.
    """

    outlet_temperature: Annotated[Any, "K"]
    temperature_rise: Annotated[Any, "ΔK"]
    surface_temperature: Annotated[Any, "K"]
    outer_wall_temperature: Annotated[Any, "K"]
    wall_temperature: Annotated[Any, "K"]
    mean_gas_temperature: Annotated[Any, "K"]
    heat_flux: Annotated[Any, "W/m²"]
    sensible_heat_flux: Annotated[Any, "W/m²"]
    latent_heat_flux: Annotated[Any, "W/m²"]
    water_flux: Annotated[Any, "mol/(m² s)"]
    ammonia_flux: Annotated[Any, "mol/(m² s)"]
    gas_coefficient: Annotated[Any, "W/(m² K)"]
    ackermann_factor: Annotated[Any, "-"]
    water_coefficient: Annotated[Any, "W/(m² K)"]
    gas_reynolds: Annotated[Any, "-"]
    water_reynolds: Annotated[Any, "-"]
    richardson: Annotated[Any, "-"]
    regime: Annotated[Any, ""]
    in_range: Annotated[Any, ""]
    heat_rate: Annotated[Any, "W"] = np.nan


@checked(PAPER)
def solve(
    *,
    case: str = "condensation",
    mass_transfer: bool = True,
    air_temperature: Values = 370.0,
    air_speed: Values = 5.0,
    relative_humidity: Values = 1.0,
    dew_point: Values | None = None,
    wet_bulb: Values | None = None,
    humidity_ratio: Values | None = None,
    ammonia_fraction: Values = 0.3,
    water_temperature: Values = 303.0,
    water_speed: Values = 0.05,
    pressure: Values = 101325.0,
    inner_diameter: Values = 0.01,
    outer_diameter: Values = 0.02,
    length: Values = 0.2,
    wall_conductivity: Values = 398.0,
    model: str = "paper",
) -> TubeResult:
    """Gas across a water-cooled tube in a square duct, with heat and mass transfer.

        q = h A (T_gas - T_surface) + Σ N λ      (eqs. 13 and 30; A is the Ackermann factor)

    This heat passes through the condensate and the wall to the water. Eq. 8, for the fluxes N, is
    stated for a gas's Re from 400 to 25000. A number may be an array, or text with its own unit.

    Args:
        case: in "condensation" the tube is dry unless dew forms. In "evaporation" and
            "absorption" it is wetted and the air is dry. In "wet" it is wetted and the air has
            any humidity, so it evaporates or condenses as the balance decides
        mass_transfer: false leaves heat transfer alone
        air_temperature: of the gas at the inlet [K]
        air_speed: of the gas [m/s]
        relative_humidity: of the gas, in "condensation" and "wet" [fraction]
        dew_point: in place of `relative_humidity` [K]
        wet_bulb: in place of `relative_humidity` [K]
        humidity_ratio: vapour over dry gas, in place of `relative_humidity` [kg/kg]
        ammonia_fraction: by moles, in "absorption" [fraction]
        water_temperature: at the inlet [K]
        water_speed: in the tube [m/s]
        pressure: the total [Pa]
        inner_diameter: of the tube [m]
        outer_diameter: of the tube [m]
        length: of the tube, and the side of the duct [m]
        wall_conductivity: of the tube; the default is copper's [W/(m K)]
        model: "published", "printed" and "paper" are readings of the paper (see below).
            "corrected" has Re^0.6 in eq. 8, `gnielinski` with the buoyancy term of eq. 19-4, and
            an exponential water balance

    The paper defines neither the water's Gr nor the heat λ_B of absorbed ammonia. The readings are:

        model        laminar mixed flow    Gr on the         λ_B [kJ/mol]
        "published"  eq. 19-4              outer diameter    23.33, the latent heat at 1 atm
        "printed"    eq. 19-4              inner diameter    35.35, the heat of solution
        "paper"      Brown and Gauvin      inner diameter    35.35

    So the default, "paper", takes a correlation from elsewhere, and is not the notebook's model.
    "published" meets the paper's six simulated rises within 9 %, by the paper's own correlations.
    It and "paper" were chosen after seeing those numbers, so the agreement validates neither, and
    the outer diameter is not good physics for a flow inside the tube. All three pick one of four
    water-side laws, can jump where the law changes, and are flagged far from the conditions of the
    paper's figures.

    "corrected" assumes, and flags where the inputs say otherwise:
    - the gas's Re within eq. 8's range if the tube is wet, and above 0.3 if it is dry;
    - the gas's Mach ≤ 0.3 and Gr/Re² ≤ 0.5, and the water's Re ≤ 1e6;
    - a tube that blocks at most a quarter of the duct, and takes at most a fifth of its vapour;
    - no freezing or boiling, and on a wet tube radiation under half the heat by convection.
    It cannot check that the tube is clean and level, with one temperature all over; that a wetted
    one is wet throughout, by water at the surface's temperature; and that the gas makes no fog and
    does not thin the film. Ammonia meets fresh water, so absorption is an upper bound.

    Source: Rajaee Shooshtari and Shahsavand; see CITATION.cff.

    >>> round(solve().temperature_rise, 1), round(solve(mass_transfer=False).temperature_rise, 2)
    (33.0, 2.16)
    >>> round(solve(model="published").temperature_rise, 2)  # the paper reports 30.61
    30.33
    """
    return _solve(**locals(), changes={})  # locals() is the arguments above


def solve_variant(changes: dict[str, Any], **arguments: Any) -> TubeResult:
    """`solve` with some of the model's `Choices` changed, to see what each of them does.

    Args:
        changes: new values for fields of `Choices`
        arguments: those of `solve`

    >>> round(solve_variant({"sherwood_exponent": 0.6}, case="evaporation").temperature_rise, 2)
    -0.19
    """
    if not isinstance(changes, Mapping):
        raise InputError('changes must be a dict, such as {"sherwood_exponent": 0.6}')
    changes = read_values(VARIANTS, changes, "the changes of tube.solve_variant")

    @checked(PAPER)
    def variant(**given: Any) -> TubeResult:
        return _solve(**given, changes=changes)

    result = variant(**arguments)
    result._case.given.update(changes)  # type: ignore[union-attr]
    return result


def _solve(
    ammonia_fraction: Values, model: str, changes: dict[str, Any], **given: Any
) -> TubeResult:
    # 1. The rig, and what its gas holds.
    humidity = fluids.Humidity(*(given.pop(name) for name in fluids.Humidity._fields))
    rig = Rig(**given, vapour=0.0, ammonia=0.0)
    choices = MODELS[model]._replace(**changes)
    if "wall_conductivity" in changes:
        why = "where the changes set it too"
        warn_of_no_effect(PAPER, why, wall_conductivity=rig.wall_conductivity)
        rig = rig._replace(wall_conductivity=choices.wall_conductivity)
    if rig.case == "absorption":
        rig = rig._replace(ammonia=ammonia_fraction)
    else:
        warn_of_no_effect(PAPER, 'unless case="absorption"', ammonia_fraction=ammonia_fraction)
    require(
        rig.inner_diameter < rig.outer_diameter,
        "inner_diameter = {inner:g} m must be less than outer_diameter = {outer:g} m",
        inner=rig.inner_diameter,
        outer=rig.outer_diameter,
    )
    fluids.require_below_boiling("water_temperature", "water", rig.water_temperature, rig.pressure)
    if rig.case in ("condensation", "wet"):
        vapour = humidity.vapour_fraction(rig.air_temperature, rig.pressure)
        rig = rig._replace(vapour=np.minimum(vapour, fluids.MOST_VAPOUR))
    else:
        why = (
            f'with case="{rig.case}", whose air is dry: '
            'for a wetted tube in humid air, use case="wet"'
        )
        warn_of_no_effect(PAPER, why, **humidity._asdict())

    # 2. The balance. The paper solves it in laminar water, tests the regime, and solves it again.
    tested = LAMINAR_MIXED if choices.regime_test == "mixed" else LAMINAR
    balance = find_balance(rig._replace(regime=tested), choices)
    rig = rig._replace(regime=regime_of(balance.water_reynolds, balance.richardson))
    if not choices.is_smooth and np.any(rig.regime != tested):
        balance = find_balance(rig, choices, laminar=balance if tested == LAMINAR else None)
    is_found = np.isfinite(balance.surface_temperature)
    require(is_found, "no balance of heat was found for these conditions")

    # 3. Whether the model's assumptions hold.
    conditions = _limits.of_every_model(rig, balance)
    if not choices.is_smooth:
        conditions += _limits.of_eq_19(rig, balance)
    if model == "corrected":
        conditions += _limits.of_corrected(rig, balance)
    else:
        conditions += _limits.of_the_papers_models(rig, balance)

    heat_flux = balance.sensible_heat_flux + balance.latent_heat_flux
    return TubeResult(
        **{name: value for name, value in balance._asdict().items() if name in PAPER.fields},
        outlet_temperature=rig.water_temperature + balance.temperature_rise,
        heat_flux=heat_flux,
        heat_rate=heat_flux * np.pi * rig.outer_diameter * rig.length,
        regime=np.take(REGIMES, rig.regime),
        in_range=stated_range(*conditions),
    )

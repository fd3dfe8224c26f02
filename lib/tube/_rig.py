"""What is given: the rig, and the choices by which one model of it differs from another."""

import math
from typing import Literal, NamedTuple

import numpy as np

from lib.inputs import Choice, Flag, Parameter, Quantity, Values

REGIMES = ("laminar", "laminar_mixed", "turbulent", "turbulent_mixed")
LAMINAR, LAMINAR_MIXED, TURBULENT, TURBULENT_MIXED = range(4)  # their places in REGIMES


class Rig(NamedTuple):
    """The arguments of `solve`, in SI. `vapour` and `ammonia` are mole fractions in the gas."""

    case: str
    mass_transfer: bool
    air_temperature: Values
    air_speed: Values
    vapour: Values
    ammonia: Values
    water_temperature: Values
    water_speed: Values
    pressure: Values
    inner_diameter: Values
    outer_diameter: Values
    length: Values
    wall_conductivity: Values
    regime: int | np.ndarray = LAMINAR  # of the water, for eq. 19


class Choices(NamedTuple):
    """A model of the tube. The defaults are "paper"; `tube.solve_variant` changes any of them.

    Args:
        sherwood_exponent: the power of Re in eq. 8 [-]
        buoyancy: the term for free convection in the water
        is_smooth: true takes one law for the water in place of eq. 19's four, and logarithmic
            mean temperatures for both streams in place of arithmetic ones
        ammonia_heat: what absorbed ammonia gives up: its heat of "solution", or its latent heat,
            either of "condensation" at the surface's temperature or at its normal "boiling_point"
        diffusion: the diffusivities in the film of three gases
        has_area_in_eq_11: false takes eq. 11 as it is printed
        wall_conductivity: as a change, it outranks the argument of that name [W/(m K)]
        grashof_diameter: the tube's diameter in the water's Gr, for eq. 19 and for Gr/Re²
        regime_test: the laminar solution, "forced" or "mixed", on which Gr/Re² picks the regime
    """

    sherwood_exponent: float = 0.5
    buoyancy: Literal["brown_gauvin", "eq_19_4", "none"] = "brown_gauvin"
    is_smooth: bool = False
    ammonia_heat: Literal["solution", "condensation", "boiling_point"] = "solution"
    diffusion: Literal["binary", "eq_24"] = "binary"
    has_area_in_eq_11: bool = True
    wall_conductivity: float = 398.0
    grashof_diameter: Literal["inner", "outer"] = "inner"
    regime_test: Literal["forced", "mixed"] = "forced"


VARIANTS: dict[str, Parameter] = {
    "sherwood_exponent": Quantity("exponent of Re in eq. 8", "-", 0, 2, (0.5, 0.6)),
    "buoyancy": Choice("free convection in the water", ("brown_gauvin", "eq_19_4", "none")),
    "is_smooth": Flag("one water-side law, and exponential balances"),
    "ammonia_heat": Choice(
        "heat that absorbed ammonia gives up", ("solution", "condensation", "boiling_point")
    ),
    "diffusion": Choice("diffusivities in the three-gas film", ("binary", "eq_24")),
    "has_area_in_eq_11": Flag("false takes eq. 11 as it is printed"),
    "wall_conductivity": Quantity("conductivity of the tube", "W/(m K)", 1e-6, math.inf, (10, 400)),
    "grashof_diameter": Choice("diameter in the water's Gr", ("inner", "outer")),
    "regime_test": Choice("solution on which the regime is tested", ("forced", "mixed")),
}
MODELS = {
    "paper": Choices(),
    "printed": Choices(buoyancy="eq_19_4"),
    "corrected": Choices(sherwood_exponent=0.6, buoyancy="eq_19_4", is_smooth=True),
    "published": Choices(
        buoyancy="eq_19_4", grashof_diameter="outer", ammonia_heat="boiling_point"
    ),
}

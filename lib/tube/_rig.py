"""What is given: the rig, and the choices by which one model of it differs from another."""

from typing import Literal, NamedTuple

from lib.inputs import Values


class Rig(NamedTuple):
    """The conditions, in SI. `vapour` and `ammonia` are mole fractions in the bulk gas."""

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


class Choices(NamedTuple):
    """A model. The defaults are "paper"; `tube.solve_variant` changes any of them."""

    sherwood_exponent: float = 0.5  # of Re in eq. 8
    buoyancy: Literal["brown_gauvin", "eq_19_4", "none"] = "brown_gauvin"
    is_smooth: bool = False  # one water-side law, on bulk properties, and exponential balances
    ammonia_heat: Literal["solution", "condensation"] = "solution"
    diffusion: Literal["binary", "eq_24"] = "binary"
    has_area_in_eq_11: bool = True
    wall_conductivity: float = 398.0  # W/(m K), copper


MODELS = {
    "paper": Choices(),
    "printed": Choices(buoyancy="eq_19_4"),
    "corrected": Choices(sherwood_exponent=0.6, buoyancy="eq_19_4", is_smooth=True),
}

from typing import Any

from lib.inputs import Choice, Family, Paper, Quantity

_PROPERTIES = {
    "density": Quantity("density", "kg/m³", 1e-6, 1e5, (1, 1e3)),
    "heat_capacity": Quantity("heat capacity", "J/(kg K)", 1e-6, 1e7, (1e3, 5e3)),
    "viscosity": Quantity("dynamic viscosity", "Pa s", 1e-9, 1e6, (1e-5, 1)),
    "conductivity": Quantity("thermal conductivity", "W/(m K)", 1e-9, 1e5, (0.01, 1)),
}


class _NameOrProperties(Choice):
    """A fluid's name, or a `fluids.Fluid`, whose properties are checked as any argument is."""

    def read(self, name: str, value: Any) -> Any:
        if getattr(value, "_fields", ()) != tuple(_PROPERTIES):
            return super().read(name, value)
        return value._make(
            kind.read(f"{name}.{field}", getattr(value, field))
            for field, kind in _PROPERTIES.items()
        )


_SPEED = Quantity("speed of the blade through the fluid", "m/s", 1e-4, 300, slider=(0.5, 25))

PAPER = Paper(
    key="plate",
    title="A blade carried through air and water",
    original_title="تحلیل حرارتی سطح یک تیغه‌ی خاص در شرایط تولید",
    authors="Arman Abdoli, Mojtaba Dehghan Manshadi and Sadegh Bordbar",
    finding="Every laminar trend reproduces, but in water we expect a laminar layer "
    "on only 5 cm of the 1 m blade.",
    cover="fig06_blasius_functions",
    headline="heat_transfer_coefficient",
    arguments={
        "fluid": _NameOrProperties(
            "fluid around the blade", ("air", "water", "steam"), others="any CoolProp fluid"
        ),
        "speed": _SPEED,
        "x": Quantity("distance from the leading edge", "m", 1e-6, 100, slider=(0.01, 1)),
        "fluid_temperature": Quantity(
            "temperature far from the blade", "K", 150, 2000, (278.15, 333.15), "degC"
        ),
        "surface_temperature": Quantity(
            "temperature of the blade", "K", 150, 2000, (283.15, 373.15), "degC"
        ),
        "pressure": Quantity("pressure of the fluid", "Pa", 2e3, 1e8, (5e4, 1e6), "kPa"),
        "transition_reynolds": Quantity(
            "Reynolds number at which the layer turns turbulent", "-", 1e3, 1e9, (3e4, 3e6)
        ),
        "turbulence_intensity": Quantity(
            'turbulence of the free stream, which sets a gradual transition in "corrected"',
            "fraction",
            0,
            0.5,
            (0.005, 0.1),
            "%",
            optional=True,
        ),
        "model": Choice("boundary-layer model", ("paper", "strip", "corrected")),
    },
    added=("turbulence_intensity", "recovery_temperature", "mean_friction_coefficient"),
    extras={
        "blade_length": Quantity("length of the blade in the figures", "m", 1e-3, 100, (0.1, 2)),
        "blade_thickness": Quantity(
            "thickness of the blade that is cooled", "m", 1e-5, 0.1, (2e-4, 5e-3), "mm"
        ),
        "prandtl_numbers": Family(
            "curves of Fig. 5", Quantity("Prandtl number", "-", 1e-3, 1e4, (0.01, 100))
        ),
        "speeds": Family("curves of the figure over the stated ranges", _SPEED),
    },
    model_meanings={
        "paper": "Blasius's laminar layer",
        "strip": "Sakiadis's laminar layer on an endless strip",
        "corrected": "laminar up to transition and turbulent after it",
    },
)

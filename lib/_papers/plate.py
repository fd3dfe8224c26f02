from lib.inputs import Choice, Family, Paper, Quantity

_SPEED = Quantity("speed of the blade through the fluid", "m/s", 1e-4, 300, slider=(0.5, 25))

PAPER = Paper(
    key="plate",
    title="A blade carried through air and water",
    original_title="تحلیل حرارتی سطح یک تیغه‌ی خاص در شرایط تولید",
    authors="Arman Abdoli, Mojtaba Dehghan Manshadi and Sadegh Bordbar",
    finding="Every trend reproduces, but the layer in water is laminar only over the first 5 cm of the 1 m blade.",
    cover="fig12_heat_transfer_coefficient_water",
    headline="heat_transfer_coefficient",
    arguments={
        "fluid": Choice("fluid around the blade", ("air", "water", "steam"), others="any CoolProp fluid"),
        "speed": _SPEED,
        "x": Quantity("distance from the leading edge", "m", 1e-6, 100, slider=(0.01, 1)),
        "fluid_temperature": Quantity("temperature far from the blade", "K", 150, 2000, (278.15, 333.15), "degC"),
        "surface_temperature": Quantity("temperature of the blade", "K", 150, 2000, (283.15, 373.15), "degC"),
        "pressure": Quantity("pressure of the fluid", "Pa", 2e3, 1e8, (5e4, 1e6), "kPa"),
        "transition_reynolds": Quantity(
            "Reynolds number at which the layer turns turbulent", "-", 1e3, 1e9, (3e4, 3e6)
        ),
        "model": Choice("boundary-layer model", ("paper", "strip", "corrected")),
    },
    extras={
        "blade_length": Quantity("length of the blade in the figures", "m", 1e-3, 100, (0.1, 2)),
        "blade_thickness": Quantity("thickness of the blade that is cooled", "m", 1e-5, 0.1, (2e-4, 5e-3), "mm"),
        "prandtl_numbers": Family("curves of Fig. 5", Quantity("Prandtl number", "-", 1e-3, 1e4, (0.01, 100))),
        "speeds": Family("curves of the figure over the stated ranges", _SPEED),
    },
)

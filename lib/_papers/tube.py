from lib._papers._humidity import OTHER_HUMIDITIES, humidities
from lib.inputs import Choice, Flag, Paper, Quantity

PAPER = Paper(
    key="tube",
    title="Heat and mass transfer to a cooled tube",
    original_title="مدل‌سازی و شبیه‌سازی فرایندهای انتقال جرم و گرمای همزمان در جابه‌جایی اجباری",
    authors="Seyed Heidar Rajaee Shooshtari and Akbar Shahsavand",
    finding="Condensation multiplies the heat by 14; "
    "on a reading that we chose, the paper's correlations meet its six numbers within 9 %.",
    cover="fig07_air_speed",
    headline="temperature_rise",
    arguments={
        "case": Choice(
            "what happens on the tube",
            ("condensation", "evaporation", "absorption", "wet"),
            added=("wet",),
        ),
        "mass_transfer": Flag("false leaves heat transfer alone"),
        "air_temperature": Quantity("inlet temperature of the gas", "K", 230, 640, (300, 380)),
        "air_speed": Quantity("speed of the gas", "m/s", 0.01, 200, (1, 20)),
        **humidities('relative humidity of the gas, in "condensation" and "wet"'),
        "ammonia_fraction": Quantity(
            "mole fraction of ammonia, in absorption", "fraction", 0, 0.99, (0, 0.5), "%"
        ),
        "water_temperature": Quantity(
            "inlet temperature of the water", "K", 273.15, 480, (278, 363)
        ),
        "water_speed": Quantity("speed of the water in the tube", "m/s", 1e-6, 20, (0.02, 0.3)),
        "pressure": Quantity("total pressure", "Pa", 5e3, 2e6, (5e4, 3e5), "kPa"),
        "inner_diameter": Quantity(
            "inner diameter of the tube", "m", 2e-4, 0.9, (0.004, 0.018), "mm"
        ),
        "outer_diameter": Quantity("outer diameter of the tube", "m", 3e-4, 1, (0.011, 0.05), "mm"),
        "length": Quantity("length of the tube, and side of the duct", "m", 0.005, 50, (0.1, 2)),
        "wall_conductivity": Quantity(
            "thermal conductivity of the tube", "W/(m K)", 1e-6, 1e12, (0.2, 400)
        ),
        "model": Choice(
            "reading of the equations",
            ("paper", "printed", "corrected", "published"),
            added=("published",),
        ),
    },
    added=(*OTHER_HUMIDITIES, "wall_conductivity", "heat_rate"),
    caveats={
        "paper": 'Despite its name, the model "paper" takes Brown and Gauvin\'s correlation from '
        "elsewhere: at Table 1 the water rises by 32.96 K. The notebook uses the paper's own, "
        'model="published", and gets 30.33 K.'
    },
    model_meanings={
        "published": "the paper's correlations with Gr on the outer diameter "
        "and ammonia's latent heat",
        "printed": "the paper's correlations with Gr on the inner diameter "
        "and ammonia's heat of solution",
        "paper": "the paper's correlations but Brown and Gauvin's for eq. 19-4, "
        "with Gr on the inner diameter and ammonia's heat of solution",
        "corrected": "film theory with Re^0.6 in eq. 8 "
        "and one smooth correlation for the water side",
    },
)

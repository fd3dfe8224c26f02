from lib._papers._humidity import OTHER_HUMIDITIES, humidities
from lib.inputs import Choice, Family, Paper, Quantity

TABLE_1 = ("carrier", "hinchley", "rohwer", "boelter", "pauken", "al_shammiri", "tang")
_AIR_SPEED = Quantity("speed of the air over the water", "m/s", 0, 60, (0, 6))

PAPER = Paper(
    key="pool",
    title="Evaporation from a water surface",
    original_title="بررسی آزمایشگاهی نرخ انتقال جرم از سطوح ساده آب "
    "برای رژیم‌های همرفت اجباری، ترکیبی و طبیعی",
    authors="Amir Reza Mamouri and Amin Jodat",
    finding="The authors' fit is consistent with their main trends: evaporation grows faster than "
    "ΔP in slow air, and more slowly in a strong wind.",
    cover="fig02_rate_at_all_speeds",
    headline="evaporation_rate",
    arguments={
        "water_temperature": Quantity(
            "temperature of the water", "K", 268.15, 450, (278.15, 373.15), "degC"
        ),
        "air_temperature": Quantity(
            "temperature of the air", "K", 215, 600, (263.15, 318.15), "degC"
        ),
        **humidities("relative humidity of the air, over liquid water"),
        "air_speed": _AIR_SPEED,
        "wind_height": Quantity(
            "height at which `air_speed` was measured", "m", 0.2, 200, (0.5, 10), optional=True
        ),
        "length": Quantity("length of the surface along the wind", "m", 1e-3, 1e5, (0.1, 100)),
        "width": Quantity(
            "width of the surface, for the loss of water and of latent heat",
            "m",
            1e-3,
            1e5,
            (0.1, 100),
        ),
        "pressure": Quantity("total pressure", "Pa", 5e3, 2e6, (6e4, 1.1e5), "kPa"),
        "blend_exponent": Quantity('exponent a of eq. 21, for model "analogy"', "-", 1, 10, (1, 4)),
        "model": Choice("evaporation law", ("paper", "analogy", "corrected", *TABLE_1, "shah")),
    },
    extras={"air_speeds": Family("curves of Figs. 2 to 6", _AIR_SPEED)},
    added=("wind_height", "width", "water_loss", "heat_loss", *OTHER_HUMIDITIES),
    model_meanings={
        "paper": "the authors' fit to their measurements (eq. 24)",
        "analogy": "free and forced convection joined by eq. 21",
        "corrected": "correlations for wind, buoyancy and a room's currents, added in cubes",
        "shah": "a correlation for indoor pools",
        **dict.fromkeys(TABLE_1, "from the paper's Table 1"),
    },
)

from lib._papers._humidity import OTHER_HUMIDITIES, humidities
from lib.inputs import Choice, Family, Paper, Quantity

_GAS_TEMPERATURE = Quantity("temperature of the jet", "K", 220, 1800, (300, 450))

PAPER = Paper(
    key="jets",
    title="Humidity and impinging jets",
    original_title="اثر رطوبت نسبی بر ضریب انتقال حرارت همرفتی جت‌های برخوردی",
    authors="Hossein Rezaei and Morteza Sadeghi",
    finding="Two of the four gains in Nu reproduce, with vapour added to 1 atm of dry air and the "
    "humidity at the film temperature. In an open jet h falls slightly.",
    cover="fig04_round_array",
    headline="heat_transfer_coefficient",
    arguments={
        "nozzle": Choice(
            "kind of nozzle", ("single_round", "round_array", "single_slot", "slot_array")
        ),
        "gas_temperature": _GAS_TEMPERATURE,
        "surface_temperature": Quantity("temperature of the surface", "K", 220, 1800, (275, 400)),
        **humidities("relative humidity of the jet"),
        "humidity_at": Choice("temperature to which the humidity refers", ("gas", "film")),
        "pressure": Quantity("pressure; see pressure_of", "Pa", 5e3, 5e6, (5e4, 5e5), "kPa"),
        "pressure_of": Choice(
            "whether pressure is the total, or the dry air's with the vapour's on top",
            ("mixture", "dry_air"),
        ),
        "speed": Quantity("speed at the nozzle", "m/s", 0.01, 340, (2, 80)),
        "diameter": Quantity(
            "nozzle diameter D; twice the width for a slot", "m", 1e-5, 1, (0.002, 0.05), "mm"
        ),
        "height_ratio": Quantity("gap between nozzle and surface, H/D", "-", 0.1, 200, (2, 12)),
        "extent_ratio": Quantity(
            "reach r/D or x/D over which a single jet is averaged", "-", 0.1, 200, (2.5, 7.5)
        ),
        "open_area": Quantity(
            "share of an array's plate that is open", "fraction", 1e-4, 0.9, (0.004, 0.04), "%"
        ),
        "model": Choice("source of the gas properties", ("paper", "corrected")),
    },
    extras={"gas_temperatures": Family("curves of Figs. 1 to 4", _GAS_TEMPERATURE)},
    added=(*OTHER_HUMIDITIES, "heat_flux", "pressure_of"),
    model_meanings={
        "paper": "Martin's correlations with the paper's property formulas",
        "corrected": "Martin's correlations with CoolProp's properties",
    },
)

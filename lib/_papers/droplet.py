from dataclasses import replace

from lib._papers._humidity import OTHER_HUMIDITIES, humidities
from lib.inputs import Choice, Family, Flag, Paper, Quantity

_DIAMETER = Quantity("initial diameter of the drop", "m", 1e-7, 0.01, (1e-5, 1e-4), "um")
_GAS_TEMPERATURE = Quantity("temperature of the gas", "K", 220, 2000, (400, 1200))
_PRESSURE = Quantity("pressure of the gas", "Pa", 5e3, 1e7, (1e5, 1.7e6), "bar")
_FUELS = {"dodecane": "n-dodecane", "decane": "n-decane", "heptane": "n-heptane"}

PAPER = Paper(
    key="droplet",
    title="Heating and evaporation of a fuel drop",
    original_title="تحلیل انتقال حرارت جابه‌جایی در یک قطره با در نظر گرفتن رژیم گذرای تبخیر",
    authors="Mehdi Maerefat and Amid Khosrowdad",
    finding="The transient formula lengthens a drop's life by leaving convection out. "
    "How much depends on the transient's length, which the paper gives in two ways.",
    cover="fig05_diameter_histories",
    headline="lifetime",
    vectorised=False,
    readings=("time",),
    arguments={
        "liquid": Choice("liquid of the drop", (*_FUELS.values(), "water"), aliases=_FUELS),
        "gas": Choice("gas around the drop", ("air", "nitrogen"), aliases={"N2": "nitrogen"}),
        "initial_diameter": _DIAMETER,
        "initial_temperature": Quantity(
            "initial temperature of the drop", "K", 215, 650, (275, 450)
        ),
        "gas_temperature": _GAS_TEMPERATURE,
        "pressure": _PRESSURE,
        "speed": Quantity("initial speed of the drop through the gas", "m/s", 0, 500, (0, 100)),
        **humidities("relative humidity of the gas, for a water drop"),
        "suspended": Flag("true holds the speed, as for a drop on a fibre"),
        "gravity": Flag("true lets the drop fall, and `speed` is then downward"),
        "time": Quantity("moment at which the result's `diameter` is read", "s", 0, 1e9, (0, 1)),
        "model": Choice("heat transfer law", ("paper", "steady", "short_transient", "corrected")),
    },
    added=(*OTHER_HUMIDITIES, "gravity", "distance"),
    extras={
        "initial_diameters": Family("curves of Figs. 5 and 7", _DIAMETER),
        "engine_temperature": replace(_GAS_TEMPERATURE, meaning="gas temperature of Figs. 7 and 8"),
        "engine_pressure": replace(_PRESSURE, meaning="gas pressure of Figs. 7 and 8"),
    },
    model_meanings={
        "paper": "the transient Nusselt number (eq. 36) through the heat-up",
        "steady": "Ranz and Marshall's steady Nusselt number (eq. 1)",
        "short_transient": "eq. 36 for one diffusion time and then eq. 1",
        "corrected": "the larger of the steady and the transient Nusselt number",
    },
)

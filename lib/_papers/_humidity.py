from lib.inputs import Quantity

_INSTEAD = ", in place of `relative_humidity`"
OTHER_HUMIDITIES = {
    "dew_point": Quantity(
        f"dew point over liquid water{_INSTEAD}", "K", 170, 600, (263.15, 313.15), "degC", True
    ),
    "wet_bulb": Quantity(
        f"wet-bulb temperature{_INSTEAD}", "K", 240, 600, (273.15, 323.15), "degC", True
    ),
    "humidity_ratio": Quantity(
        f"vapour for each kg of dry gas{_INSTEAD}", "kg/kg", 0, 1000, (0, 0.05), "g/kg", True
    ),
}


def humidities(meaning: str) -> dict[str, Quantity]:
    """The four ways to state a humidity. `meaning` is that of the relative one."""
    if_above = "supersaturation is not modelled"
    relative = Quantity(meaning, "fraction", 0, 1, (0, 1), "%", if_above=if_above)
    return {"relative_humidity": relative, **OTHER_HUMIDITIES}

"""`python -m tools.sample_fluids`: sample CoolProp into lib/fluids/tables.npz."""

from functools import partial
from typing import Any

import numpy as np

from lib.fluids import SPECIES, coolprop
from lib.fluids.polynomial import Exact, Span, fit
from lib.fluids.tables import FILE

LIQUIDS = ("water", "ammonia", "n-heptane", "n-decane", "n-dodecane")
PRESSURES = (2e4, 1e6)  # Pa, from a cruising airliner's to the end of the plate's slider
# Fluid, phase, K, Pa and the polynomial's two degrees. A box ends where the conductivity's critical
# enhancement starts, which is a kink. Part of a box may be metastable; `fluids.state` uses only the
# stable part.
BOXES = [
    ("Air", "gas", (200, 265.262), PRESSURES, (40, 16)),
    ("Air", "gas", (265.262, 2000), PRESSURES, (24, 14)),
    ("Water", "liquid", (273.16, 420), PRESSURES, (28, 14)),
    ("Water", "gas", (373, 900), (2e4, 2e5), (28, 14)),
]
MOST_MISS = 1e-6


def in_phase(
    outputs: list[str], name: str, phase: str, temperature: np.ndarray, pressure: np.ndarray
) -> np.ndarray:
    return coolprop.lookup(outputs, name, f"T|{phase}", temperature, "P", pressure)


def boiling(name: str, pressure: np.ndarray, _: np.ndarray) -> np.ndarray:
    return coolprop.boiling(name, pressure)


def patch(
    label: str, exact: Exact, x_span: Span, y_span: Span, degrees: tuple[int, int]
) -> dict[str, np.ndarray]:
    found, miss = fit(exact, np.array(x_span, float), np.array(y_span, float), degrees)
    print(f"{label}: misses by {miss:.0e}")
    if not miss < MOST_MISS:
        raise SystemExit(
            f"That is more than {MOST_MISS:g}: raise the degrees, or split the box at its kink."
        )
    return {f"{label} {field}": value for field, value in found._asdict().items()}


def tables() -> dict[str, Any]:
    """Every array of the file, by name."""
    arrays = {f"gas {name}": coolprop.sample_gas(species) for name, species in SPECIES.items()}
    for name in LIQUIDS:
        arrays[f"liquid {name}"] = coolprop.sample_liquid(SPECIES[name])
        arrays[f"surface {name}"] = coolprop.sample_surface(SPECIES[name])
    for name, phase, kelvin, pascal, degrees in BOXES:
        for kind, outputs in {phase: coolprop.STATE, f"sound in {phase}": coolprop.SOUND}.items():
            exact = partial(in_phase, outputs, name, phase)
            arrays |= patch(f"{name} {kind} from {kelvin[0]} K", exact, kelvin, pascal, degrees)
    for name in ("Air", "Water"):
        arrays |= patch(f"{name} boiling point", partial(boiling, name), PRESSURES, (1, 1), (14, 0))
    return arrays


if __name__ == "__main__":
    np.savez_compressed(FILE, **tables())
    print(f"Wrote {FILE.name}, {FILE.stat().st_size / 1000:.0f} kB")

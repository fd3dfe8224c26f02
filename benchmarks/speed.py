"""`make bench`: the tables of docs/performance.md. Each figure is a ratio of two timings taken in this run."""

import io
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import nbformat
import numpy as np
from CoolProp.CoolProp import PropsSI

from benchmarks import baselines
from lib import RangeWarning, plate
from lib._papers import KEYS, find_paper

Row = tuple[str, str, float, bool]  # the work, its target, the ratio reached, and whether that meets the target

# The temperature that differs from point to point, and its range; then the model and field that the baseline gives.
SWEEPS = {
    "plate": ("fluid_temperature", 278, 330, "paper", "heat_transfer_coefficient"),
    "jets": ("gas_temperature", 330, 400, "corrected", "heat_transfer_coefficient"),
    "pool": ("water_temperature", 300, 340, "corrected", "evaporation_rate"),
    "tube": ("air_temperature", 340, 370, "paper", "temperature_rise"),
    "droplet": ("gas_temperature", 700, 1000, "steady", "lifetime"),
}
MODELS = ("paper", "corrected")
RANDOM = np.random.default_rng(0)


def seconds(work: Callable[[], Any], repeats: int = 5) -> float:
    """The shortest of several timings, which is the one that other work on the machine disturbed least."""
    timings = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        timings.append(time.perf_counter() - start)
    return min(timings)


def against(work: Callable[[], Any], yardstick: Callable[[], Any], repeats: int = 9) -> float:
    """The median ratio of warm timings taken in turn, so that a change in the machine's pace touches both."""
    work()
    return float(np.median([seconds(work, 1) / seconds(yardstick, 1) for _ in range(repeats)]))


def in_calls(work: Callable[[], Any], repeats: int = 9) -> float:
    """Warm time, in scalar PropsSI calls."""
    return 300 * against(work, lambda: [PropsSI("V", "T", 300, "P", 101325, "Air") for _ in range(300)], repeats)


def temperatures(key: str, count: int) -> np.ndarray:
    return RANDOM.uniform(*SWEEPS[key][1:3], count)


def solve(key: str, model: str, kelvin: Any) -> Any:
    return find_paper(key).solve(model=model, **{SWEEPS[key][0]: kelvin})


def one_by_one(function: Callable[[float], Any], values: np.ndarray) -> list[Any]:
    return [function(value) for value in values.tolist()]


def at_most(work: str, limit: float, unit: str, ratio: float) -> Row:
    return work, f"at most {limit:g} {unit}", ratio, ratio <= limit


def at_least(work: str, limit: float, unit: str, ratio: float) -> Row:
    return work, f"at least {limit:g} {unit}", ratio, ratio >= limit


def model_rows() -> Iterator[Row]:
    for key in KEYS:
        for model in MODELS:
            name, solver = f"`{key}`, {model}", partial(solve, key, model)
            scalar = in_calls(partial(one_by_one, solver, temperatures(key, 20))) / 20
            yield at_most(f"{name}: one point", 80 if key == "droplet" else 100, "calls", scalar)
            if key == "tube":
                each = in_calls(partial(solver, temperatures(key, 10**4))) / 1e4
                yield at_most(f"{name}: 1e4 points", 0.3, "calls a point", each)
                yield at_least(f"{name}: 1e4 points, against its own `solve` in a loop", 100, "times", scalar / each)
            elif key != "droplet":
                each = in_calls(partial(solver, temperatures(key, 10**6)), 3) / 1e6
                yield at_most(f"{name}: 1e6 points", 0.01, "calls a point", each)
    prandtl = np.geomspace(1e-3, 1e4, 10**4)
    few = prandtl[::1111]
    np.testing.assert_allclose(plate.wall_gradient(few), one_by_one(baselines.wall_gradient, few), rtol=1e-9)
    ratio = seconds(partial(one_by_one, baselines.wall_gradient, few), 2) / few.size
    ratio /= seconds(partial(plate.wall_gradient, prandtl)) / prandtl.size
    yield at_least("`plate.wall_gradient`: 1e4 numbers, against `solve_bvp`", 1000, "times", ratio)


def memory_rows() -> Iterator[Row]:
    for key in KEYS[:4]:
        peaks = []
        for count in (10**5, 10**6):
            kelvin = temperatures(key, count)
            tracemalloc.start()
            solve(key, "corrected", kelvin)
            peaks.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
        yield at_most(f"`{key}`: memory at 1e6 points", 1, "GB", peaks[1] / 1e9)
        yield at_most(f"`{key}`: memory at 1e6 against 1e5 points", 11, "times", peaks[1] / peaks[0])


def slider_rows() -> Iterator[Row]:
    import matplotlib as mpl
    from matplotlib.figure import Figure

    from lib.notebook._projector import explore_cells

    def bare_plot() -> None:
        with mpl.rc_context(mpl.rcParamsDefault):
            figure = Figure()
            figure.subplots().plot(np.arange(200.0) ** 2)
            figure.savefig(io.BytesIO(), format="png")

    def redraw(names: dict[str, Any]) -> None:
        draw = names["draw"]
        draw(*(names[name] for name in draw.__code__.co_varnames[: draw.__code__.co_argcount])).render()

    for key in KEYS:
        ratio = against(partial(redraw, explore_cells(key)), bare_plot)
        yield at_most(f"`{key}`: a slider's redraw, against a bare line plot", 4, "times", ratio)


def command_rows() -> Iterator[Row]:
    def python(*arguments: str) -> Callable[[], Any]:
        return partial(subprocess.run, [sys.executable, *arguments], check=True, capture_output=True)

    for command in ("--help", "list", "list tube"):
        ratio = against(python("-m", "lib.cli", *command.split()), python("-c", "import pandas"), 5)
        yield at_most(f"`convect {command}`, against `import pandas`", 1, "times", ratio)
    with tempfile.TemporaryDirectory() as scratch:
        empty = Path(scratch, "imports.ipynb")
        cell = nbformat.v4.new_code_cell("import numpy, pandas, matplotlib.pyplot, CoolProp.CoolProp")
        nbformat.write(nbformat.v4.new_notebook(cells=[cell]), empty)
        papermill = python("-m", "papermill", "-k", "python3", "-l", "python", str(empty), f"{scratch}/out.ipynb")
        five = sum(seconds(papermill, 1) for _ in KEYS)
        ratio = seconds(python("-m", "lib.cli", "run", "--out", scratch), 1) / five
    yield at_most("`convect run`, against five notebooks of imports", 2, "times", ratio)


def print_baselines() -> None:
    print("\n| Model | Points | Times faster than the plain loop | Largest difference |\n|---|---|---|---|")
    for key, (*_, model, field) in SWEEPS.items():
        few, plain, solver = temperatures(key, 10), getattr(baselines, key), partial(solve, key, model)
        ours = [getattr(result, field) for result in one_by_one(solver, few)]
        difference = abs(np.divide(ours, one_by_one(plain, few)) - 1).max()
        assert difference < 3e-4, f"{key} and its baseline differ by {difference:.1e}"
        count = {"tube": 10**4, "droplet": 1}.get(key, 10**6)
        fast = partial(solver, temperatures(key, count)) if count > 1 else partial(one_by_one, solver, few)
        ratio = seconds(partial(one_by_one, plain, few), 2) / 10 / (seconds(fast, 3) / max(count, 10))
        print(f"| `{key}`, {model} | {count:,} | {float(f'{ratio:.2g}'):,.0f} | {difference:.0e} |", flush=True)


def main() -> None:
    warnings.simplefilter("ignore", RangeWarning)
    print("| Work | Target | Reached | Met |\n|---|---|---|---|")
    for rows in (model_rows, memory_rows, slider_rows, command_rows):
        for work, target, ratio, is_met in rows():
            print(f"| {work} | {target} | {float(f'{ratio:.2g}'):,.10g} | {'yes' if is_met else 'NO'} |", flush=True)
    print_baselines()


if __name__ == "__main__":
    main()

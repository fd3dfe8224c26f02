"""`make bench`: the table of docs/performance.md.

Each figure is a ratio of two timings taken in this run.
"""

import io
import math
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings
from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
import numpy as np
import pandas as pd
from CoolProp.CoolProp import PropsSI

from benchmarks import baselines, classroom, live
from convection_notebooks.runs.notebooks import paper_figures
from lib import RangeWarning, find_paper, plate

# The temperature that differs from point to point, and its range; then the model and field that the
# baseline gives.
SWEEPS = {
    "plate": ("fluid_temperature", 278, 330, "paper", "heat_transfer_coefficient"),
    "jets": ("gas_temperature", 330, 400, "corrected", "heat_transfer_coefficient"),
    "pool": ("water_temperature", 300, 340, "corrected", "evaporation_rate"),
    "tube": ("air_temperature", 340, 370, "paper", "temperature_rise"),
    "droplet": ("gas_temperature", 700, 1000, "steady", "lifetime"),
}
KEYS = list(SWEEPS)  # a paper is timed once it has a row above
# In an array; a drop takes none.
POINTS = {"plate": 10**6, "jets": 10**6, "pool": 10**6, "tube": 10**4}
MODELS = ("paper", "corrected")
RANDOM = np.random.default_rng(0)


def seconds(work: Callable[[], Any], repeats: int = 5) -> float:
    """The shortest of several timings, which is the one that other work on the machine disturbed
    least.
    """
    timings = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        timings.append(time.perf_counter() - start)
    return min(timings)


def against(work: Callable[[], Any], yardstick: Callable[[], Any], repeats: int = 9) -> float:
    """The median ratio of warm timings taken in turn, so that a change in the machine's pace
    touches both.
    """
    work()
    return float(np.median([seconds(work, 1) / seconds(yardstick, 1) for _ in range(repeats)]))


def in_calls(work: Callable[[], Any], repeats: int = 9) -> float:
    """Warm time, in scalar PropsSI calls."""
    return 300 * against(
        work, lambda: [PropsSI("V", "T", 300, "P", 101325, "Air") for _ in range(300)], repeats
    )


def as_calls(time_taken: float) -> float:
    """For work that cannot be repeated, since it fills a cache."""
    timings = [
        seconds(lambda: [PropsSI("V", "T", 300, "P", 101325, "Air") for _ in range(300)], 1)
        for _ in range(15)
    ]
    return 300 * time_taken / float(np.median(timings))


def temperatures(key: str, count: int) -> np.ndarray:
    return RANDOM.uniform(*SWEEPS[key][1:3], count)


def solve(key: str, model: str, kelvin: Any) -> Any:
    return find_paper(key).solve(model=model, **{SWEEPS[key][0]: kelvin})


def one_by_one(function: Callable[[float], Any], values: np.ndarray) -> list[Any]:
    return [function(value) for value in values.tolist()]


def python(*arguments: str) -> Callable[[], Any]:
    return partial(subprocess.run, [sys.executable, *arguments], check=True, capture_output=True)


def cold_start(key: str) -> float:
    """For the paper's slowest model.

    Each side takes its shortest time: a process's start is often disturbed.
    """
    imports = python("-c", "import numpy, scipy.optimize, scipy.integrate, scipy.interpolate")
    answers = [
        python("-c", f"from lib import {key}; {key}.solve(model={name!r})")
        for name in find_paper(key).models
    ]
    yardstick, *timings = np.min(
        [[seconds(work, 1) for work in (imports, *answers)] for _ in range(5)], axis=0
    )
    return max(timings) / yardstick


def one_point(key: str, model: str) -> float:
    return in_calls(partial(one_by_one, partial(solve, key, model), temperatures(key, 20))) / 20


def a_point_of_an_array(key: str, model: str) -> float:
    count = POINTS[key]
    return (
        in_calls(partial(solve, key, model, temperatures(key, count)), 3 if count > 10**4 else 9)
        / count
    )


def against_its_own_loop(key: str, model: str) -> float:
    solver, many = partial(solve, key, model), temperatures(key, POINTS[key])
    return against(partial(one_by_one, solver, many[:100]), partial(solver, many)) * many.size / 100


@cache
def gigabytes(key: str, count: int) -> float:
    kelvin = temperatures(key, count)
    tracemalloc.start()
    solve(key, "corrected", kelvin)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e9


def redraw(key: str) -> float:
    import matplotlib as mpl
    from matplotlib.figure import Figure

    from benchmarks.png_app import explore_cells

    def bare_plot() -> None:
        with mpl.rc_context(mpl.rcParamsDefault):
            figure = Figure()
            figure.subplots().plot(np.arange(200.0) ** 2)
            figure.savefig(io.BytesIO(), format="png")

    names = explore_cells(key)
    draw = names["draw"]
    start = [names[name] for name in draw.__code__.co_varnames[: draw.__code__.co_argcount]]
    return against(lambda: draw(*start).render(), bare_plot)


def against_plain_code(key: str) -> float:
    *_, model, field = SWEEPS[key]
    few, plain, solver = temperatures(key, 10), getattr(baselines, key), partial(solve, key, model)
    ours = [getattr(result, field) for result in one_by_one(solver, few)]
    np.testing.assert_allclose(ours, one_by_one(plain, few), rtol=3e-4)
    fast = (
        partial(solver, temperatures(key, POINTS[key]))
        if key in POINTS
        else partial(one_by_one, solver, few)
    )
    return (
        seconds(partial(one_by_one, plain, few), 2)
        / few.size
        / (seconds(fast, 3) / POINTS.get(key, few.size))
    )


def against_solve_bvp(_key: str) -> float:
    prandtl = np.geomspace(1e-3, 1e4, 10**4)
    few = prandtl[::1111]
    np.testing.assert_allclose(
        plate.wall_gradient(few), one_by_one(baselines.wall_gradient, few), rtol=1e-9
    )
    each = seconds(partial(one_by_one, baselines.wall_gradient, few), 2) / few.size
    return each / (seconds(partial(plate.wall_gradient, prandtl)) / prandtl.size)


def help_and_list() -> float:
    commands = [
        python("-m", "convection_notebooks.cli", *command.split())
        for command in ("--help", "list", "list tube")
    ]
    return max(against(command, python("-c", "import pandas"), 5) for command in commands)


def weather(rows: int) -> pd.DataFrame:
    """Invented, under a station's headings."""
    spans = {
        "Dry-bulb (C)": (0, 35),
        "RHum (%)": (10, 100),
        "Wspd (m/s)": (0, 9),
        "Pressure (mbar)": (980, 1030),
    }
    return pd.DataFrame(
        {name: RANDOM.uniform(*span, rows).round(1) for name, span in spans.items()}
    )


def evaluation(folder: str) -> Callable[[], Any]:
    pool = ["-p", "water_temperature", "28 degC", "-p", "length", "10", "-p", "model", "corrected"]
    return python(
        "-m",
        "convection_notebooks.cli",
        "eval",
        "pool",
        f"{folder}/in.csv",
        *pool,
        "-o",
        f"{folder}/out.csv",
    )


def a_year_of_weather() -> float:
    imports = python(
        "-c", "import numpy, scipy.optimize, scipy.integrate, scipy.interpolate, pandas, pint"
    )
    with tempfile.TemporaryDirectory() as scratch:
        weather(8760).to_csv(f"{scratch}/in.csv", index=False)
        return against(evaluation(scratch), imports, 5)


def a_million_rows() -> float:
    with tempfile.TemporaryDirectory() as scratch:
        weather(10**6).to_csv(f"{scratch}/in.csv", index=False)
        ours = seconds(evaluation(scratch), 1)
        result = pd.read_csv(f"{scratch}/out.csv", low_memory=False)
        return ours / seconds(
            lambda: (pd.read_csv(f"{scratch}/in.csv"), result.to_csv(f"{scratch}/theirs.csv")), 1
        )


def slowest_figure(key: str) -> float:
    """The yardstick is timed beside each figure, since the machine's speed drifts."""
    imports = "import numpy, scipy.optimize, scipy.integrate, scipy.interpolate, matplotlib.pyplot"
    ratios = []
    with tempfile.TemporaryDirectory() as scratch:
        for figure in paper_figures(key):
            command = ("plot", key, str(figure.number), "-o", f"{scratch}/figure.png")
            ours, theirs = python("-m", "convection_notebooks.cli", *command), python("-c", imports)
            pairs = [(seconds(ours, 1), seconds(theirs, 1)) for _ in range(3)]
            ratios.append(min(one for one, _ in pairs) / min(other for _, other in pairs))
    return max(ratios)


def site_against_run() -> float:
    with tempfile.TemporaryDirectory() as scratch:
        site, run = (
            python("-m", "convection_notebooks.cli", command, "--out", f"{scratch}/{command}")
            for command in ("site", "run")
        )
        return seconds(site, 1) / seconds(run, 1)


def large_class(key: str) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        times = []
        for count in (3, 300):
            names = Path(scratch, f"{count}.txt")
            names.write_text("\n".join(f"Student {number}" for number in range(count)))
            command = "class", key, "--students", str(names), "--out", f"{scratch}/{count}"
            times.append(seconds(python("-m", "convection_notebooks.cli", *command), 1))
        return times[1] / times[0]


def five_notebooks() -> float:
    with tempfile.TemporaryDirectory() as scratch:
        empty = Path(scratch, "imports.ipynb")
        cell = nbformat.v4.new_code_cell(
            "import numpy, pandas, matplotlib.pyplot, CoolProp.CoolProp"
        )
        nbformat.write(nbformat.v4.new_notebook(cells=[cell]), empty)
        papermill = python(
            "-m", "papermill", "-k", "python3", "-l", "python", str(empty), f"{scratch}/out.ipynb"
        )
        five = sum(seconds(papermill, 1) for _ in KEYS)
        return (
            seconds(python("-m", "convection_notebooks.cli", "run", *KEYS, "--out", scratch), 1)
            / five
        )


def worst(
    pick: Callable[..., float], measure: Callable[[str, str], float]
) -> Callable[[str], float]:
    """Over each model of the drop, whose laws differ in cost, and over "paper" and "corrected" of
    the others.
    """

    def of_a_paper(key: str) -> float:
        models = find_paper(key).models if key == "droplet" else MODELS
        return pick(measure(key, model) for model in models)

    return of_a_paper


class Target(NamedTuple):
    """A row of the table. It has a figure for each of `keys`."""

    work: str
    measure: Callable[..., float]
    keys: Sequence[str] = KEYS
    most: float = math.inf
    least: float = 0

    def cell(self, *key: str) -> str:
        ratio = self.measure(*key)
        return f"{float(f'{ratio:.2g}'):,.10g}" + (
            "" if self.least <= ratio <= self.most else " MISSED"
        )

    @property
    def limit(self) -> str:
        if self.least:
            return f"≥ {self.least:g}"
        return f"≤ {self.most:g}" if self.most < math.inf else ""


ARRAYS = list(POINTS)


def new_frame(key: str) -> float:
    return classroom.slowest_slider(key)[0]


PAPERS = [
    Target("First answer ÷ importing NumPy and SciPy", cold_start, most=1.5),
    Target("One point, in calls", worst(max, one_point), ARRAYS, most=100),
    Target("One drop's life, in calls", worst(max, one_point), ["droplet"], most=80),
    Target("A point among 10⁶, in calls", worst(max, a_point_of_an_array), ARRAYS[:3], most=0.01),
    Target("A point among 10⁴, in calls", worst(max, a_point_of_an_array), ["tube"], most=0.3),
    Target(
        "`solve` in a loop ÷ on an array", worst(min, against_its_own_loop), ["tube"], least=100
    ),
    Target("Plain code ÷ `solve`", against_plain_code),
    Target("`solve_bvp` ÷ `wall_gradient`", against_solve_bvp, ["plate"], least=1000),
    Target("Memory at 10⁶ points, in GB", partial(gigabytes, count=10**6), ARRAYS, most=1),
    Target(
        "Memory at 10⁶ ÷ at 10⁵ points",
        lambda key: gigabytes(key, 10**6) / gigabytes(key, 10**5),
        ARRAYS,
        most=11,
    ),
    Target("`convect plot`, its slowest figure ÷ its imports", slowest_figure, most=2),
    Target("`convect class`, 300 students ÷ 3", large_class, most=2),
    Target("A PNG's redraw ÷ a bare line plot", redraw, most=4),
    Target(
        "Frames a second, the app ÷ PNGs",
        live.frame_rate,
        [key for key in KEYS if key != "tube"],
        least=3,
    ),
    Target("Frames a second, the app ÷ PNGs", live.frame_rate, ["tube"], least=2),
    Target(
        "The app's time for a frame, with 30 dragging in step, in calls",
        lambda key: as_calls(classroom.under_load(key, classroom.in_step).busy_seconds),
        most=30,
    ),
    Target(
        "Frames a second for each of 30 on their own",
        lambda key: classroom.under_load(key).frames_a_second,
        least=5,
    ),
    Target(
        "Their frames that grey the panel, in %",
        lambda key: 100 * classroom.under_load(key).late_share,
    ),
    Target("A new frame on the slowest slider, in calls", new_frame, KEYS[:3], most=60),
    Target("A new frame on the slowest slider, in calls", new_frame, KEYS[3:], most=100),
]
COMMANDS = [
    Target("`convect --help` or `list` ÷ `import pandas`", help_and_list, most=1),
    Target("`convect run` ÷ five notebooks of imports", five_notebooks, most=2),
    Target(
        "`convect eval` on a year of hours ÷ importing NumPy, SciPy, pandas and pint",
        a_year_of_weather,
        most=2,
    ),
    Target(
        "`convect eval` on 10⁶ rows ÷ pandas reading them and writing the result",
        a_million_rows,
        most=2.5,
    ),
    Target("`convect site` ÷ `convect run`", site_against_run, most=2),
    Target("Time until the app's page is usable ÷ that with PNGs", live.opening_time, most=0.5),
    Target("The app's memory with one visitor, in MB", live.memory_with_one, most=270),
    Target("The app's memory for each further visitor, in MB", live.memory_for_each, most=270),
]


def main() -> int:
    """Returns the exit status: 1 if a target is missed."""
    warnings.simplefilter("ignore", RangeWarning)
    lines = []

    def show(*cells: str) -> None:
        lines.append("| " + " | ".join(cells) + " |")
        print(lines[-1], flush=True)

    show("Work", "Target", *KEYS)
    show(*["---"] * (2 + len(KEYS)))
    for target in PAPERS:
        show(
            target.work,
            target.limit,
            *(target.cell(key) if key in target.keys else "" for key in KEYS),
        )
    show("That slider", "", *(classroom.slowest_slider(key)[1] for key in KEYS))
    print()
    show("Command", "Target", "Reached")
    show(*["---"] * 3)
    for target in COMMANDS:
        show(target.work, target.limit, target.cell())
    return int(any("MISSED" in line for line in lines))


if __name__ == "__main__":
    sys.exit(main())

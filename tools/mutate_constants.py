"""`python -m tools.mutate_constants [FILE...]`: change each constant of the physics by 2 %, and see
a test fail.

Only a model's own test files are run, whose values come from outside the code: a snapshot would
catch any change, right or wrong. The sources are changed in memory alone. It needs fork, so not
Windows.
"""

import ast
import importlib
import multiprocessing
import os
import re
import signal
import sys
from collections.abc import Iterator
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import Any, NamedTuple

import pytest

ROOT = Path(__file__).resolve().parents[1]
PHYSICS = [
    "plate/*.py", "jets/*.py", "pool/*.py", "tube/*.py", "droplet/*.py",
    "fluids/_species.py", "fluids/_mixtures.py", "fluids/_humidity.py",
]  # fmt: skip
# What is no part of a correlation: grids, brackets, first guesses and margins, named by their
# function or variable.
NUMERICAL = {
    "plate/_similarity.py": "_PRECISE far _blade_shear edge _grid nodes shear",
    "plate/_turbulence.py": "end",
    "plate/_limits.py": "_SURELY_SUBSONIC",
    "tube/_solver.py": "BATCH _by_secants _by_relaxation _bracket",
    "tube/_diffusion.py": "step",
    "droplet/__init__.py": "conductance time_limit",
    "droplet/_limits.py": "MOST_HUMID _WORTH_A_SOLUTION _shortening_by_a_fall critical tension",
    "droplet/_film.py": "_log_b_heat",
    "droplet/_life.py": "_MOMENTS is_gone least_size is_rounding history",
    "fluids/_species.py": "MOST_VAPOUR",
}
_TOLERANCES = [0, *(float(f"1e-{digits}") for digits in range(3, 31))]


class Constant(NamedTuple):
    """A number in a source file. `place` counts the nodes of the file's tree."""

    path: Path
    place: int
    description: str


def constants(path: Path) -> Iterator[Constant]:
    """The numbers of a file's physics."""
    source = path.read_text("utf-8")
    tree = ast.parse(source)
    numerical = NUMERICAL.get(f"{path.parent.name}/{path.name}", "").split()
    skipped = [part for node in ast.walk(tree) for part in _not_physics(node, numerical)]
    left_alone = {inner for node in skipped for inner in ast.walk(node)}
    for place, node in enumerate(ast.walk(tree)):
        if (
            isinstance(node, ast.Constant)
            and type(node.value) in (int, float)
            and node not in left_alone
        ):
            line = source.splitlines()[node.lineno - 1].strip()
            where = f"{path.relative_to(ROOT)}:{node.lineno}:{node.col_offset + 1}"
            yield Constant(path, place, f"{where}: {node.value!r} in {line}")


def _not_physics(node: ast.AST, numerical: list[str]) -> list[Any]:
    """Its parts that are indexes, zeros, tolerances, limits of input or defaults, or are named as
    `numerical`.
    """
    match node:
        case ast.Subscript():
            return [node.slice]
        case ast.Constant() if node.value in _TOLERANCES:
            return [node]
        case ast.Call(func=ast.Name(id="Quantity" | "range")):
            return [node]
        case ast.Call(func=ast.Name(id="brentq")):
            return node.args[1:]
        case ast.FunctionDef(name="solve"):
            return [node.args]  # the test of the release holds these
        case ast.FunctionDef(name=name) if name in numerical:
            return [node]
        case ast.Assign(targets=[target]) | ast.AnnAssign(target=target):
            return [node] if set(re.findall(r"\w+", ast.unparse(target))) & set(numerical) else []
    return []


def tests_pass(path: Path, place: int | None = None) -> bool:
    """Whether the tests of a file pass with the constant at `place` changed.

    It needs a process of its own.
    """
    tree = ast.parse(path.read_text("utf-8"))
    if place is not None:
        number: Any = list(ast.walk(tree))[place]
        number.value *= 1.02
    unchanged = SourceFileLoader.get_code

    def get_code(loader: Any, fullname: str) -> Any:
        return (
            compile(tree, path, "exec")
            if Path(loader.path) == path
            else unchanged(loader, fullname)
        )

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign, assignment]
    # A solver that no longer ends has failed too.
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.alarm(120)
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    options = ["-x", "--tb=no", "--assert=plain", "-o", "addopts=", "-p", "no:cacheprovider"]
    return (
        pytest.main([*options, *map(str, (ROOT / "tests").glob(f"test_{path.parent.name}*.py"))])
        == 0
    )


def _survives(constant: Constant) -> bool:
    return tests_pass(constant.path, constant.place)


def main(paths: list[Path]) -> int:
    """Print each constant that no test holds. Returns the exit status."""
    os.environ |= {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "OPENBLAS_NUM_THREADS": "1"}
    for slow in (
        "CoolProp.CoolProp",
        "scipy.integrate",
        "scipy.interpolate",
        "hypothesis",
        "IPython",
        "ht",
        "pint",
    ):
        importlib.import_module(slow)  # once, for all the processes
    tried, survivors = [constant for path in paths for constant in constants(path)], 0
    with multiprocessing.get_context("fork").Pool(maxtasksperchild=1) as pool:
        if not all(
            pool.map(tests_pass, {path.parent: path for path in paths}.values(), chunksize=1)
        ):
            sys.exit("The tests fail with nothing changed.")
        for constant, survives in zip(tried, pool.imap(_survives, tried)):
            if survives:
                survivors += 1
                print(constant.description, flush=True)
    print(f"{survivors} of {len(tried)} constants can change by 2 % with no test failing.")
    return int(survivors > 0)


if __name__ == "__main__":
    named = [Path(name).resolve() for name in sys.argv[1:]]
    sys.exit(
        main(
            named or [path for pattern in PHYSICS for path in sorted((ROOT / "lib").glob(pattern))]
        )
    )

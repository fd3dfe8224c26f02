"""`python -m tools.check_private`: no package may import another's private module or name.

`a.b._c` is for the modules of `a.b` and those below it. Tests may look anywhere.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("lib", "convection_notebooks", "benchmarks", "tools")


def private_imports(module: str, source: str) -> Iterator[str]:
    """The names that `source`, the text of `module`, imports and may not."""
    for name in _imported(source):
        parts = name.split(".")
        for place, part in enumerate(parts):
            is_private = part.startswith("_") and not part.startswith("__")
            is_private &= part != "_pylab_helpers"  # matplotlib's backends all import that
            if is_private and module.split(".")[:place] != parts[:place]:
                yield name
                break


def _imported(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):  # ruff forbids relative imports
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def main() -> int:
    """Print each such import. Returns the exit status."""
    faults = []
    for folder in FOLDERS:
        for path in sorted((ROOT / folder).rglob("*.py")):
            relative = path.relative_to(ROOT)
            module = ".".join(relative.with_suffix("").parts)
            for name in private_imports(module, path.read_text("utf-8")):
                faults.append(f"{relative} imports {name}, which is private")
    print("\n".join(faults) or "No package imports another's private names.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

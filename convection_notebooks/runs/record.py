"""run.json: how to repeat a run, and which files of its folder are ours."""

import base64
import importlib.metadata
import json
import platform
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

FORMAT_VERSION = 1
RECORD = "run.json"
_PACKAGES = (
    "convection-notebooks",
    "numpy",
    "scipy",
    "pandas",
    "matplotlib",
    "CoolProp",
    "papermill",
)


def new_record(
    key: str, parameters: Mapping[str, Any], table: tuple[str, bytes] | None = None
) -> dict[str, Any]:
    """run.json. It holds any `table` of measurements (name, content), so alone repeats a run."""
    record: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "paper": key,
        "parameters": {name: value for name, value in parameters.items() if name != "output_dir"},
        "versions": {"python": platform.python_version()}
        | {name: _version(name) for name in _PACKAGES},
    }
    if table:
        record["parameters"]["measurements"] = table[0]
        record["measurements_base64"] = base64.b64encode(table[1]).decode()
    return record


def _version(package: str) -> str | None:
    try:
        return importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:
        return None


def owned(folder: Path, kind: str, record: str = RECORD) -> list[str]:
    """The "files" or "folders" that the last run here wrote, less any that would lie outside."""
    try:
        names = json.loads((folder / record).read_bytes())[kind]
        paths = [PureWindowsPath(name) for name in names] if isinstance(names, list) else []
    except (OSError, ValueError, KeyError, TypeError):
        return []
    inside = [
        path.as_posix()
        for path in paths
        if path.parts and not path.anchor and ".." not in path.parts
    ]
    return [name for name in inside if (folder / name).resolve().is_relative_to(folder.resolve())]

"""What `convect run` is asked for: from its flags, or from the run.json of an earlier run."""

import base64
import json
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any

from convection_notebooks.cli._common import tell
from convection_notebooks.runs.parameters import declared_parameters
from convection_notebooks.runs.record import FORMAT_VERSION, RECORD, new_record
from convection_notebooks.tables import read_cases
from convection_notebooks.tables.files import read_bytes, read_sheet
from convection_notebooks.tables.headers import is_same, letters
from convection_notebooks.tables.vocabulary import Vocabulary
from lib import find_paper
from lib.inputs import HUMIDITIES, InputError, Paper, read_values, require_one_humidity

Table = tuple[str, bytes]  # a file's name and content


@dataclass
class Request:
    """A paper, the parameters that are set (checked, in SI), and its two tables."""

    paper: Paper
    parameters: dict[str, Any] = field(default_factory=dict)
    measurements: Table | None = None
    cases: Table | None = None
    case_columns: dict[str, str] = field(default_factory=dict)

    def update(self, given: dict[str, Any]) -> None:
        """Check these parameters and take them on."""
        owner = f"the {self.paper.key} notebook"
        values = read_values(declared_parameters(self.paper), given, owner)
        if values.keys() & set(HUMIDITIES):  # a new humidity replaces that of a repeated run
            for name in HUMIDITIES:
                self.parameters.pop(name, None)
        self.parameters |= values
        require_one_humidity({name: self.parameters.get(name) for name in HUMIDITIES[1:]})
        if "measurements" in self.parameters:
            path = self.parameters.pop("measurements")
            self.measurements = load_table(Path(path)) if path else None
            if "measurement_columns" not in values:  # those of a repeated run were for its table
                self.parameters.pop("measurement_columns", None)

    def map_columns(self, columns: dict[str, str]) -> None:
        """Take on the --column flags. Of two tables, each goes to whichever has its heading."""
        tables = {"cases": self.cases, "measurements": self.measurements}
        sheets = {name: table[1] for name, table in tables.items() if table}
        if columns and not sheets:
            raise InputError(
                "--column names a column of a table: add -p measurements FILE or --cases FILE"
            )
        words = Vocabulary(self.paper, {**self.paper.arguments, **self.paper.extras}, columns)
        for target, heading in columns.items():
            owners = [
                name
                for name, content in sheets.items()
                if len(sheets) == 1
                or any(is_same(text, heading) for text in read_sheet(content, words.score).header)
            ]
            if not owners:
                raise InputError(
                    f"neither table has a column headed {heading!r}; "
                    "with two tables, --column takes a heading and not a number"
                )
            if "cases" in owners:
                self.case_columns = _with(self.case_columns, target, heading)
            if "measurements" in owners:
                earlier = self.parameters.get("measurement_columns") or {}
                self.parameters["measurement_columns"] = _with(earlier, target, heading)

    def check_measurements(self) -> None:
        if self.measurements:
            name, content = self.measurements
            mapped = self.parameters.get("measurement_columns")
            read_cases(
                Path(name),
                self.paper,
                content=content,
                mapped=mapped,
                given=self.parameters,
                needs_measurements=True,
            )


def _with(columns: dict[str, str], target: str, heading: str) -> dict[str, str]:
    """A new flag replaces a repeated run's flag for the same parameter."""
    kept = {one: columns[one] for one in columns if letters(one) != letters(target)}
    return kept | {target: heading}


def load_table(path: Path) -> Table:
    """A table's name and content, read once, so that the run and its record hold the same."""
    return path.name, read_bytes(path)


def from_record(path: Path) -> Request:
    """The request that made a run.json, or the run.json in a folder."""
    path = path / RECORD if path.is_dir() else path
    content = read_bytes(path)
    try:
        record = json.loads(content)
        version = record["format_version"]
        if version not in range(1, FORMAT_VERSION + 1):
            raise InputError(
                f"its format version is {version!r}, and this release reads up to {FORMAT_VERSION}"
            )
        request = Request(find_paper(record["paper"]))
        parameters = {**record["parameters"]}
        parameters.pop("output_dir", None)
        if "measurements_base64" in record:
            name = parameters.pop("measurements")
            request.measurements = _unpack(name, record["measurements_base64"])
        if "cases_base64" in record:
            request.cases = _unpack(record["cases"], record["cases_base64"])
            request.case_columns = {**record.get("case_columns", {})}
        request.update(parameters)
        installed = new_record(request.paper.key, {})["versions"]
        earlier = record.get("versions", {})
        changed = [name for name, was in earlier.items() if installed.get(name, was) != was]
    except InputError as error:
        raise InputError(f"cannot repeat {path}: {error}") from None
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise InputError(f"cannot repeat {path}: it is not a run.json, or it is damaged") from None
    if changed:
        names = ", ".join(changed)
        tell(f"The earlier run had other versions of {names}; the last digits may differ.")
    return request


def _unpack(name: str, text: str) -> Table:
    return PureWindowsPath(name).name.strip(".") or "table", base64.b64decode(text, validate=True)

"""The ± of a measured column, which a figure draws as error bars."""

import numpy as np

from convection_notebooks.tables import headers
from convection_notebooks.tables.cases import Cases
from convection_notebooks.tables.cells import Cells
from convection_notebooks.tables.vocabulary import Column
from lib.inputs import InputError, Paper, units


def uncertainties(cases: Cases, paper: Paper) -> tuple[dict[str, np.ndarray], list[str], list[str]]:
    """Each measured field's, in SI; how they were read; and why any was not.

    A fault here costs only the bars, since an older table may have such a column as a label.
    """
    found, remarks, warnings = {}, [], []
    for place, heading in enumerate(cases.header):
        if not headers.is_uncertainty(heading):
            continue
        try:
            field = _field_of(heading, cases)
            unit = headers.unit_of(heading) or cases.columns[f"measured_{field}"].unit
            unit = unit or paper.fields[field]
            column = Column("the uncertainty", place, heading, unit, "named")
            found[field] = _in_si(column, cases, paper.fields[field], cases.measured[field])
            remarks.append(f"The error bars of {field} are ± {heading!r}, in {units.pretty(unit)}")
        except InputError as error:
            warnings.append(f"the column {heading!r} is not drawn: {error}")
    return found, remarks, warnings


def _field_of(heading: str, cases: Cases) -> str:
    rest = headers.letters(heading).replace("uncertainty", "").replace("measured", "")
    meant = (rest, rest.removeprefix("of"), rest.removeprefix("in"))
    fields = [name for name in cases.measured if not rest or name.replace("_", "") in meant]
    if len(fields) != 1:
        raise InputError(f"head it {' or '.join(f'uncertainty_{one}' for one in cases.measured)}")
    return fields[0]


def _in_si(column: Column, cases: Cases, si: str, measured: np.ndarray) -> np.ndarray:
    """A per cent is of the measured value, unless that is itself a per cent or a fraction."""
    typed = [str(row[column.place]).removeprefix("±") for row in cases.rows]
    is_per_cent = units.fits("%", si) and si != "-"
    has_per_cent = any(cell.strip().endswith("%") for cell in typed)
    is_relative = not is_per_cent and (has_per_cent or column.unit == "%")
    if is_relative:
        column.unit, si = "%", "fraction"
    faults = np.full(len(typed), "", object)
    cells = Cells(lambda: [typed], ";" if cases.decimal == "," else "", faults)
    values = cells.numbers(column, typed, "ΔK" if si == "K" else si, faults, may_be_empty=True)
    if fault := next(filter(None, faults), ""):
        raise InputError(fault)
    if (values < 0).any():
        raise InputError("an uncertainty cannot be negative")
    return values * abs(measured) if is_relative else values

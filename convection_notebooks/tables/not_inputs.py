"""Results that a reader may take for inputs, since figures have them along the x axis."""

from collections.abc import Iterator, Mapping

import numpy as np

from convection_notebooks.tables import headers
from convection_notebooks.tables.cases import Cases
from convection_notebooks.tables.cautions import number_in
from convection_notebooks.tables.vocabulary import CONDITIONS, no_input
from convection_notebooks.tables.writing import cell_text

_SCATTER = 0.2  # of their size: repeated readings of one condition differ by less


def taken_for_inputs(cases: Cases, computed: Mapping[str, np.ndarray]) -> Iterator[str]:
    """A warning for each such column that varies from row to row while the model's does not.

    The other measurements are then compared at conditions that are not their own.
    """
    if not cases.measured.keys() - CONDITIONS:
        return
    columns = {name: cases.measured[name] for name in CONDITIONS & cases.measured.keys()}
    for place, text in enumerate(cases.header):
        if heading := headers.understand(text, CONDITIONS & computed.keys()):
            cells = [number_in(cell_text(row[place])) for row in cases.rows]
            columns.setdefault(heading.name, np.array(cells))
    for name, values in sorted(columns.items()):
        if _spread(values) > max(_SCATTER, 4 * _spread(computed[name])):
            yield f"the table's {name} varies, and the model's does not follow: {no_input(name)}"


def _spread(values: np.ndarray) -> float:
    values = values[np.isfinite(values)]
    return np.ptp(values) / abs(values).max() if values.any() else 0.0

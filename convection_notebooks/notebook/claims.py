"""A paper's claims, each with a verdict that comes from a comparison."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from convection_notebooks.notebook.text import say, table
from convection_notebooks.tables.writing import own_csv
from lib.inputs import InputError

VERDICTS = ("reproduced", "consistent", "partly", "contradicted", "untestable")


class _Claim(NamedTuple):
    id: str
    claim: str
    paper: str
    computed: str
    tolerance: str
    verdict: str
    reading: str = ""


class Claims:
    """The claims table. A claim has a short lasting `id`; checking it again replaces its row."""

    def __init__(self) -> None:
        self._rows: dict[str, _Claim] = {}

    def check(
        self,
        id: str,
        claim: str,
        *,
        paper: str,
        computed: str,
        tolerance: str,
        holds: bool | Sequence,
        at_best: str = "reproduced",
    ) -> None:
        """A claim: reproduced if all of `holds` are true, partly if some are, else contradicted.

        It is `at_best` "consistent" if something was picked for it alone, or if only a fit can
        speak for lost measurements.
        """
        if at_best not in VERDICTS[:2]:
            raise InputError(f'{id}: at_best = {at_best!r} must be "reproduced" or "consistent"')
        if np.all(holds):
            verdict = at_best
        else:
            verdict = "partly" if np.any(holds) else "contradicted"
        if np.asarray(holds).dtype != bool or not np.size(holds):
            raise TypeError(f"{id}: holds must be the outcome of one or more comparisons")
        self._rows[id] = _Claim(id, claim, paper, computed, tolerance, verdict)

    def number(
        self,
        id: str,
        claim: str,
        *,
        paper: float,
        computed: float,
        unit: str = "",
        within: float,
        partly: float = 0,
        at_best: str = "reproduced",
    ) -> None:
        """Reproduced `within` this fraction of the paper's number; partly, within `partly`."""
        miss = abs(computed / paper - 1)
        self.check(
            id,
            claim,
            paper=f"{paper:g} {unit}".strip(),
            computed=f"{computed:.3g} {unit}".strip(),
            tolerance=f"within {100 * within:g} %"
            + (f"; partly within {100 * partly:g} %" if partly else ""),
            holds=[miss <= within, miss <= max(within, partly)],
            at_best=at_best,
        )

    def rests_on(self, id: str, reading: str) -> None:
        """Say on which reading or choice a verdict rests, and what the other one gives."""
        self._rows[id] = self._rows[id]._replace(reading=reading)

    def untestable(self, id: str, claim: str, *, paper: str, computed: str, because: str) -> None:
        """A claim that no computation can settle."""
        self._rows[id] = _Claim(id, claim, paper, computed, f"none: {because}", "untestable")

    def show(self) -> None:
        """Show the table and its tally."""
        readings = list(dict.fromkeys(row.reading for row in self._rows.values() if row.reading))
        marks = {reading: f" (note {number})" for number, reading in enumerate(readings, 1)}
        rows = [
            (*row[1:5], f"**{row.verdict}**{marks.get(row.reading, '')}")
            for row in self._rows.values()
        ]
        table(["Claim", "The paper", "Computed", "Tolerance", "Verdict"], rows)
        tally = Counter(row.verdict for row in self._rows.values())
        counts = ", ".join(f"{tally[name]} {name}" for name in VERDICTS if tally[name])
        say(f"Of {len(rows)} claims: {counts}.")
        if readings:
            say(*(f"**Note {number}.** {reading}" for number, reading in enumerate(readings, 1)))

    def to_csv(self) -> bytes:
        """The content of claims.csv."""
        return own_csv([_Claim._fields, *self._rows.values()])

import pytest
from conftest import ROOT

from benchmarks import validation

pytestmark = pytest.mark.skipif(
    not validation.FOLDER.is_dir(), reason="the public measurements are not in ../shared/measurements"
)


@pytest.mark.parametrize(
    ("data", "model", "points", "most"),
    [
        ("plate friction, laminar points", "paper", 11, 5),
        ("pool, wind tunnel", "corrected", 28, 15),
        ("pool, lake", "corrected", 34, 22),
        ("water drops, evaporation constant", "corrected", 19, 3),
        ("water drop, time to the last size", "corrected", 1, 5),
        ("decane drop, time to the last size", "corrected", 1, 5),
    ],
)
def test_mean_error_in_per_cent(data, model, points, most):
    errors = validation.errors(data, model)
    assert errors.points == points
    assert errors.error_percent <= most


def test_the_validation_page_is_current():
    assert validation.table() in (ROOT / "docs" / "validation.md").read_text("utf-8")

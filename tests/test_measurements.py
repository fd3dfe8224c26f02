"""The models against the public data sets. test_published.py has the few values that any clone can
check.
"""

import pytest
from conftest import ROOT

from benchmarks import validation

pytestmark = pytest.mark.skipif(
    not validation.FOLDER.is_dir(),
    reason="the public measurements are not in ../shared/measurements",
)


@pytest.mark.parametrize(
    ("data", "points", "most", "flagged"),
    [
        ("plate, turbulent", 24, 1.9, 0),
        ("plate, simulated heat transfer", 16, 5, 0),
        ("plate, T3A", 16, 15, 0),
        ("plate, T3A-, taken as laminar", 11, 5, 0),
        ("jets, one round jet", 6, 5, 0),
        ("pool, wind tunnel", 28, 16, 0),
        ("pool, lake", 34, 21, 100),  # past the flat-plate law's Re
        ("pool, beakers", 12, 15, 0),
        ("droplet, water, evaporation constant", 19, 3, 0),
        ("droplet, water in dry air", 1, 5, 0),
        ("droplet, water in humid air", 4, 10, 0),
        ("droplet, decane at 1000 K", 1, 5, 100),  # radiation would count, were the walls hot
    ],
)
def test_where_corrected_is_good_its_error_and_share_of_flags_in_per_cent(
    data, points, most, flagged
):
    found = validation.compare(data, "corrected")
    assert (found.errors.points, found.flagged_percent) == (points, flagged)
    assert found.errors.error_percent <= most


@pytest.mark.parametrize(
    "data", ["plate, T3A-", "pool, near boiling", "droplet, heptane in a furnace"]
)
def test_where_corrected_is_poor_most_points_are_flagged(data):
    assert validation.compare(data, "corrected").flagged_percent > 60


def test_the_lakes_wind_at_2_m_leaves_a_bias_under_a_tenth(monkeypatch):
    with_height = validation.SETS["pool, lake"]._replace(given={"wind_height": 2})
    monkeypatch.setitem(validation.SETS, "with its height", with_height)
    assert abs(validation.compare("with its height", "corrected").errors.bias_percent) < 10


def test_the_table_that_a_result_quotes_is_current():
    assert (ROOT / "lib/inputs/data_sets.toml").read_text("utf-8") == validation.data_sets()


def test_the_validation_page_is_current_and_has_every_file():
    page = (ROOT / "docs" / "validation.md").read_text("utf-8")
    assert [table for table in validation.tables() if table not in page] == []
    assert {one.file for one in validation.SETS.values()} == {
        path.name for path in validation.FOLDER.glob("*.csv")
    }

"""Files that say the same thing twice are kept in step here."""

import re
import tomllib

import pytest
import yaml
from conftest import ROOT
from packaging.requirements import Requirement

from lib._papers import KEYS, find_paper
from lib.cli._list import reference_page

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def text(name):
    return (ROOT / name).read_text("utf-8")


def test_the_conda_environment_has_the_projects_packages():
    python, *conda, pip, from_pip = yaml.safe_load(text("environment.yml"))["dependencies"]
    *pip_only, project = from_pip["pip"]
    assert sorted(conda + pip_only) == sorted(PROJECT["dependencies"])
    assert python.startswith(f"python{PROJECT['requires-python']}") and (pip, project) == ("pip", "-e .[test]")


def test_the_lock_pins_every_requirement_and_names_no_index():
    pins = [Requirement(line) for line in text("requirements.lock").splitlines()]
    assert all(not pin.url and re.fullmatch(r"==[\w.]+", str(pin.specifier)) for pin in pins)
    extras = [line for group in PROJECT["optional-dependencies"].values() for line in group]
    for wanted in map(Requirement, PROJECT["dependencies"] + extras):
        versions = [str(pin.specifier)[2:] for pin in pins if pin.name == wanted.name]
        assert versions and all(version in wanted.specifier for version in versions), wanted


def test_the_citation_lists_the_five_papers():
    citation = yaml.safe_load(text("CITATION.cff"))
    assert citation["version"] == PROJECT["version"]
    assert [entry["title"] for entry in citation["references"]] == [find_paper(key).original_title for key in KEYS]


def test_the_parameters_page_is_current():
    assert text("docs/parameters.md") == reference_page()


def test_list_shows_the_papers_and_their_parameters(convect):
    assert all(find_paper(key).title in convect("list")[1] for key in KEYS)
    assert re.search(r"air_speed +5 m/s +\(0.01 to 200 m/s\)", convect("list", "tube")[1])


def test_the_architecture_page_names_everything_at_the_top_of_lib():
    names = {
        path.name + "/" * path.is_dir() for path in (ROOT / "lib").iterdir() if not path.name.startswith(("__", "."))
    }
    assert [name for name in names if name not in text("docs/architecture.md")] == []


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src="|href=")([^)"#]+)', page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []

"""Files that say the same thing twice are kept in step here."""

import ast
import importlib
import inspect
import itertools
import re
import sys
import tomllib

import pytest
import yaml
from conftest import ROOT
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

from convection_notebooks.cli._cases import MOST_CASES
from convection_notebooks.cli._list import reference_page
from convection_notebooks.tables import files, sheet
from lib import KEYS, find_paper
from lib.inputs import MOST_CURVES, Quantity, Values
from tools.check_private import private_imports
from tools.record_release import code_cells, describe_names

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
OURS = ("lib", "convection_notebooks", "benchmarks", "tools", "conftest")
OURS += ("browsing", "notebook_cells")


def text(name):
    return (ROOT / name).read_text("utf-8")


def test_the_conda_environment_has_the_projects_packages():
    python, *conda, pip, from_pip = yaml.safe_load(text("environment.yml"))["dependencies"]
    *pip_only, project = from_pip["pip"]
    assert sorted(line.replace("_", "-") for line in conda + pip_only) == sorted(
        PROJECT["dependencies"]
    )
    assert re.fullmatch(r"python=3\.\d+", python) and python[7:] in SpecifierSet(
        PROJECT["requires-python"]
    )
    assert (pip, project) == ("pip", "-e .[test]")


def test_every_package_that_is_imported_is_declared():
    def undeclared(sources, declared):
        nodes = [node for source in sources for node in ast.walk(ast.parse(source))]
        modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
        modules += [
            alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names
        ]
        outside = {module.split(".")[0] for module in modules} - {*sys.stdlib_module_names, *OURS}
        names = {canonicalize_name(Requirement(line).name) for line in declared}
        return {
            module
            for module in outside
            if canonicalize_name({"yaml": "pyyaml", "PIL": "pillow"}.get(module, module))
            not in names
        }

    def code(*folders):
        return [
            path.read_text("utf-8") for folder in folders for path in (ROOT / folder).rglob("*.py")
        ]

    cells = [cell["source"] for key in KEYS for cell in code_cells(key)]
    assert undeclared(code("lib", "convection_notebooks") + cells, PROJECT["dependencies"]) == set()
    for_tests = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["test"]
    assert undeclared(code("tests", "tools", "benchmarks"), for_tests) == set()


def test_the_limits_in_the_docs_are_those_of_the_code():
    limits = re.findall(
        r"^\|[^|]+\| ([\d,]+)(?: MB)? \|$", text("docs/own-data.md").partition("## Limits")[2], re.M
    )
    in_code = [
        MOST_CURVES,
        sheet.MOST_ROWS,
        sheet.MOST_COLUMNS,
        sheet.MOST_CELLS,
        files.MOST_BYTES / 1e6,
        sheet.PREAMBLE,
        MOST_CASES,
    ]
    assert [int(limit.replace(",", "")) for limit in limits] == in_code


def test_the_lock_pins_every_requirement_and_names_no_index():
    pins = [Requirement(line) for line in text("requirements.lock").splitlines()]
    assert all(not pin.url and re.fullmatch(r"==[\w.]+", str(pin.specifier)) for pin in pins)
    extras = [line for group in PROJECT["optional-dependencies"].values() for line in group]
    for wanted in map(Requirement, PROJECT["dependencies"] + extras):
        versions = [str(pin.specifier)[2:] for pin in pins if pin.name == wanted.name]
        assert versions and all(version in wanted.specifier for version in versions), wanted


def test_the_citation_lists_the_papers():
    citation = yaml.safe_load(text("CITATION.cff"))
    assert citation["version"] == PROJECT["version"]
    assert [entry["title"] for entry in citation["references"]] == [
        find_paper(key).original_title for key in KEYS
    ]


@pytest.mark.parametrize("key", KEYS)
def test_the_command_gives_a_papers_reference(key, convect):
    printed = convect("list", key, "--bibtex")[1]
    assert printed.count("@") == 1 and find_paper(key).original_title in printed
    assert printed.count("{") == printed.count("}")
    assert convect("list", "--bibtex")[1] == text("docs/references.bib")


def test_the_changelog_starts_at_this_version_and_the_notebooks_are_written_for_it():
    assert re.search(r"^## (.*)", text("CHANGELOG.md"), re.M)[1] == PROJECT["version"]
    for key in KEYS:
        (version,) = re.findall(r'written_for="(.*?)"', str(code_cells(key)))
        assert PROJECT["version"].startswith(f"{version}.")


def test_the_reference_lists_every_public_name_and_no_other():
    def as_listed(path):
        """A class goes by its own name."""
        owner, name = path.replace("lib.notebook", "convection_notebooks").rsplit(".", 1)
        short = {"Run().read()": "base", "Run().measured": "measured", "fluids.gas()": "gas()"}
        last = owner.rpartition(".")[2].removesuffix("()")
        in_full = last if last[0].isupper() else owner.removeprefix("convection_notebooks.papers.")
        return short.get(owner, in_full), name

    listed = set()
    for owners, names in re.findall(r"^\| (`.*?) \| (.*) \|$", text("docs/reference.md"), re.M):
        cells = (re.findall("`(.*?)`", cell) for cell in (owners, names.rpartition(": ")[2]))
        listed |= set(itertools.product(*cells))
    assert set(map(as_listed, describe_names())) ^ listed == set()


def test_the_parameters_page_is_current():
    assert text("docs/parameters.md") == reference_page()


def test_list_shows_the_papers_and_their_parameters(convect):
    assert all(find_paper(key).title in convect("list")[1] for key in KEYS)
    assert re.search(r"air_speed +5 m/s +\(0.01 to 200 m/s\)", convect("list", "tube")[1])


@pytest.mark.parametrize("package", ["lib", "convection_notebooks"])
def test_the_architecture_page_names_everything_at_the_top_of_a_package(package):
    sources = [*(ROOT / package).glob("[a-z]*.py"), *(ROOT / package).glob("*/__init__.py")]
    names = {path.relative_to(ROOT / package).parts[0] for path in sources} - set(KEYS)
    assert [name for name in names if name not in text("docs/architecture.md")] == []


def test_the_check_of_private_imports_knows_a_packages_own_from_anothers():
    source = "from lib.tube import _rig, solve\nimport lib._papers.tube\n"
    source += "from lib.tube._rig import Rig"
    assert list(private_imports("lib.tube._balance", source)) == []
    assert list(private_imports("lib.pool.__init__", source)) == [
        "lib.tube._rig",
        "lib.tube._rig.Rig",
    ]
    assert len(list(private_imports("convection_notebooks.cli._run", source))) == 3


def public_functions():
    for package in ["lib", "lib.fluids", "lib.inputs", *(f"lib.{key}" for key in KEYS)]:
        module = importlib.import_module(package)
        for name in module.__all__:
            if inspect.isfunction(inspect.unwrap(getattr(module, name))):
                yield pytest.param(getattr(module, name), id=f"{package}.{name}")


def documented_arguments(function):
    """The text of each entry under "Args:"."""
    section = inspect.getdoc(function).partition("Args:\n")[2].partition("\n\n")[0]
    return dict(re.findall(r"^    (\w+): (.*(?:\n        .*)*)", section, re.M))


@pytest.mark.parametrize("function", list(public_functions()))
def test_a_public_function_documents_each_argument_and_a_number_with_its_unit(function):
    entries, parameters = documented_arguments(function), inspect.signature(function).parameters
    assert list(entries) == list(parameters)
    if function.__module__.split(".")[:2][-1] in ("fluids", *KEYS):
        for name, parameter in parameters.items():
            is_a_number = parameter.annotation in (Values, Values | None, float, float | None)
            if is_a_number and parameter.kind is not parameter.VAR_KEYWORD:
                assert entries[name].endswith("]"), name


@pytest.mark.parametrize("key", KEYS)
def test_the_units_in_the_help_of_solve_are_the_declared_ones(key):
    paper = find_paper(key)
    entries = documented_arguments(paper.solve)
    for name, declared in paper.arguments.items():
        if isinstance(declared, Quantity):
            assert entries[name].endswith(f"[{declared.unit}]"), name
    assert "Source: " in paper.solve.__doc__


@pytest.mark.parametrize(
    "page",
    [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))],
    ids=lambda page: page.name,
)
def test_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src="|href=")([^)"#]+)', page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []

"""The three lists of dependencies stay in step."""

import tomllib
from itertools import chain

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from project import ROOT

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
PROJECT = PYPROJECT["project"]
DECLARED = [*PROJECT["dependencies"], *chain(*PROJECT["optional-dependencies"].values())]
CONDA_NAMES = {"matplotlib-base": "matplotlib", "snakemake-minimal": "snakemake"}


def specifiers(lines):
    return {canonicalize_name(r.name): r.specifier for r in map(Requirement, lines)}


def test_the_conda_environment_asks_for_what_pyproject_does():
    conda = specifiers(yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"])
    assert {CONDA_NAMES.get(name, name): wanted for name, wanted in conda.items()} == specifiers(
        [f"python{PROJECT['requires-python']}", *DECLARED]
    )


def test_the_locks_pin_every_dependency_alike_within_its_bounds_and_name_no_host():
    lines = [line for lock in ROOT.glob("*.lock") for line in lock.read_text().splitlines()]
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    wanted = specifiers([*DECLARED, *PYPROJECT["dependency-groups"]["build"]])
    assert set(wanted) <= {pin.name for pin in pins}
    assert len({(pin.name, str(pin.marker)) for pin in pins}) == len(set(map(str, pins)))
    for pin in pins:
        (exact,) = pin.specifier
        assert (exact.operator, pin.url) == ("==", None)
        assert pin.name not in wanted or exact.version in wanted[pin.name]


def test_the_citation_has_the_projects_version_and_licence():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text())
    assert (citation["version"], citation["license"]) == (PROJECT["version"], PROJECT["license"])

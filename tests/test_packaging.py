"""The lists of dependencies stay in step."""

import tomllib
from itertools import chain

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from project import ROOT

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
PROJECT = PYPROJECT["project"]
DECLARED = [*PROJECT["dependencies"], *chain(*PROJECT["optional-dependencies"].values())]


def specifiers(lines):
    return {canonicalize_name(r.name): r.specifier for r in map(Requirement, lines)}


def conda_lines(path):
    document = yaml.safe_load((ROOT / path).read_text())
    assert document["channels"] == ["conda-forge", "nodefaults"]
    lines = [each["pip"] if isinstance(each, dict) else [each] for each in document["dependencies"]]
    return [
        line.replace("matplotlib-base", "matplotlib") for line in chain(*lines) if line != "pip"
    ]


def test_the_conda_environments_ask_for_what_pyproject_does():
    python, (*libraries, itself) = (
        f"python{PROJECT['requires-python']}",
        conda_lines("environment.yml"),
    )
    assert (specifiers(libraries), itself) == (specifiers([python, *DECLARED]), "--editable .")
    for_jobs = [line for line in PROJECT["dependencies"] if not line.startswith("snakemake")]
    assert specifiers(conda_lines("workflow/envs/jobs.yaml")) == specifiers([python, *for_jobs])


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

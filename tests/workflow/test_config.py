"""A bad config stops the run before any work, and names the key."""

import re

import pytest
import yaml

from fishkalman.errors import InputError
from fishkalman.workflow.config import checked_config, external_folder
from project import ROOT

ABSENT = object()


def check(key, value):
    config = yaml.safe_load((ROOT / "config" / "config.yaml").read_text())
    papers, node = [key for key in config if key[-1].isdigit()], config
    *parents, last = key.split(".")
    for name in parents:
        node = node[int(name) if name.isdecimal() else name]
    if value is ABSENT:
        del node[last]
    else:
        node[last] = value
    return checked_config(config, ROOT / "workflow" / "schemas", papers)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("gudmundsson1994.model.natural_mortality", -0.2),
        ("gudmundsson1994.model.natural_mortality", "0,2"),
        ("gudmundsson1994.model.natural_mortality", float("nan")),
        ("gudmundsson1994.model.plateau_age", 30),
        ("gudmundsson1994.model.catch_error_sd", [1, 2]),
        ("gudmundsson1994.model.immigration.0.year", 2020),
        ("gudmundsson1994.sensitivity.0.changes.plateau_age", 7.5),
        ("kimura1996.tuna.variances.D1.process_variance", -1),
        ("kimura1996.simulation.replications", 0),
        ("kimura1996.simulation.scenarios.SP1.omega", 2),
        ("kimura1996.simulation.design.seed", None),
        ("sullivan1992.design.length_unit", 0),
        ("sullivan1992.design.survey_times", [0, 0]),
        ("sullivan1992.sensitivity.0.changes.initial_mean", -35),
        ("warren1993.growth.design.variances.step_correlation", -1.5),
        ("warren1993.reconstruction.fish.usual", 2),
        ("external_data", ["a", "b"]),
    ],
)
def test_a_bad_value_names_its_key(key, value):
    with pytest.raises(InputError, match=re.escape(f"config: {key}: ")):
        check(key, value)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("gudmundsson1994.model.natural_mortallity", 0.3),
        ("gudmundsson1994.sensitivity.0.changes.plateau", 7),
        ("kimura1996.simulation.scenarios.S1.sead", 1),
        ("kimura1996.tuna.index_divisor", ABSENT),
        ("warren1993.growth.divisions.3L.offset", 1),
        ("kimura", {}),
    ],
)
def test_a_misspelt_or_missing_key_is_named(key, value):
    with pytest.raises(InputError, match=f"'{key.rpartition('.')[2]}'"):
        check(key, value)


def test_numbers_given_as_text_are_numbers():
    replications = check("kimura1996.simulation.replications", "2e2")["kimura1996"]["simulation"]
    assert repr(replications["replications"]) == "200"


def test_the_config_names_the_external_folder_before_the_environment_does(tmp_path, monkeypatch):
    def folder(name):
        return external_folder(check("external_data", name), tmp_path)

    for name in ("2024", "other"):
        (tmp_path / name).mkdir()
    monkeypatch.delenv("FISHKALMAN_EXTERNAL_DATA", raising=False)
    assert folder(None) is None
    monkeypatch.setenv("FISHKALMAN_EXTERNAL_DATA", str(tmp_path / "other"))
    assert [folder(None), folder(2024), folder("")] == [tmp_path / "other", tmp_path / "2024", None]
    with pytest.raises(InputError, match=r"config: external_data: .*missing is not a folder"):
        folder("missing")


@pytest.mark.workflow
def test_the_workflow_stops_at_a_bad_config(fresh):
    output = fresh.run("--config", "gudmundsson1994={model: {initial_sd: -1}}", succeeds=False)
    assert "gudmundsson1994.model.initial_sd: -1" in output
    assert "Traceback" not in output
    assert not (fresh.folder / "results").exists()

"""A bad config stops the run before any work, and names the key."""

import re

import pytest
import yaml

from fishkalman.errors import InputError
from fishkalman.workflow.config import checked_config
from project import ROOT

ABSENT = object()


def check(key, value):
    config = yaml.safe_load((ROOT / "config" / "config.yaml").read_text())
    papers, node = list(config), config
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
        ("kimura", {}),
    ],
)
def test_a_misspelt_or_missing_key_is_named(key, value):
    with pytest.raises(InputError, match=f"'{key.rpartition('.')[2]}'"):
        check(key, value)


def test_numbers_given_as_text_are_numbers():
    replications = check("kimura1996.simulation.replications", "2e2")["kimura1996"]["simulation"]
    assert repr(replications["replications"]) == "200"


@pytest.mark.workflow
def test_the_workflow_stops_at_a_bad_config(fresh):
    output = fresh.run("--config", "gudmundsson1994={model: {initial_sd: -1}}", succeeds=False)
    assert "gudmundsson1994.model.initial_sd: -1" in output
    assert "Traceback" not in output
    assert not (fresh.folder / "results").exists()

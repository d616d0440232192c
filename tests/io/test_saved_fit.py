"""Saved R fits, written here from a simulated stock."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

import fishkalman
from fishkalman import InputError
from fishkalman.cli.main import main
from fishkalman.io.saved_fit.data import TABLES
from fishkalman.io.saved_fit.fit import read_saved_fit
from fishkalman.models import sam
from fishkalman.models.sam.system import System
from r_writer import save_rdata, save_rds
from stocks import made_up_stock

HELD = {"logSdLogN[1]": -2.0}


@cache
def assessed():
    return sam.fit(made_up_stock(years=14), sam.Settings(fbar_ages=(2, 4), fixed=HELD))


def as_in_r():
    fit = assessed()
    stock, yearly = fit.stock, fit.yearly
    cells = pd.concat([table.stack() for table in stock.tables], keys=[1, 2])
    fleet, year, age = cells.index.to_frame().to_numpy().T
    blank = pd.DataFrame(0.0, yearly["year"], stock.catch.columns)
    data = {
        "fleetTypes": [0, 2],
        "sampleTimes": [0, *(survey.timing for survey in stock.surveys.values())],
        "aux": np.column_stack([year, fleet, age]),
        "logobs": np.log(cells.to_numpy()),
    }
    data |= {r: blank + x for ours, r in TABLES.items() if (x := getattr(stock, ours)) is not None}
    names = System(stock, fit.settings).parameters.r_names
    every = pd.Series(fit.parameters["estimate"].to_numpy(), [n.split("[")[0] for n in names])
    reported = {"logssb": "ssb", "logfbar": "fbar", "logR": "rec"}
    logs = pd.concat([np.log(yearly[n]).set_axis([r] * len(yearly)) for r, n in reported.items()])
    highs = np.log(np.concatenate([yearly[f"{n}_high"] for n in reported.values()]))
    return {
        "data": data,
        "conf": {"minAge": age.min(), "maxAge": age.max(), "fbarRange": [2, 4], "corFlag": 2},
        "opt": {"par": every[[name not in HELD for name in names]], "objective": fit.nll},
        "pl": {name: values.to_numpy() for name, values in every.groupby(level=0)},
        "sdrep": {"value": logs, "sd": (highs - logs.to_numpy()) / 2},
    }


def test_the_refit_holds_what_was_held_and_reads_no_other_estimate(tmp_path):
    saved = as_in_r()
    saved["pl"]["logFpar"] = saved["pl"]["logFpar"] + 9
    saved["opt"]["par"] += 9 * (saved["opt"]["par"].index == "logFpar")
    result = fishkalman.fit_sam(save_rds(tmp_path / "hides_an_rds.RData", saved), peels=0)
    assert result.assessment.settings.fixed == HELD
    assert result.nll == pytest.approx(assessed().nll, abs=1e-7)


def test_the_audit_finds_just_the_number_that_was_changed(tmp_path):
    saved, out = as_in_r(), tmp_path / "audit"
    command = ["audit", str(tmp_path / "fit.RData"), "--out", str(out), "--strict"]
    save_rdata(tmp_path / "fit.RData", fit=saved, other=[1, 2])
    assert CliRunner().invoke(main, command).exit_code == 0
    saved["sdrep"]["value"].iloc[3] += 0.005
    save_rdata(tmp_path / "fit.RData", fit=saved)
    assert CliRunner().invoke(main, command).exit_code == 1
    claims = pd.read_csv(out / "claims.csv")
    (differing,) = claims.query("verdict != 'agrees'")["item"]
    assert {str(assessed().yearly["year"][3]), "ssb"} == set(differing.split(", "))
    assert len(claims) == 9 * 14 + 1


def test_several_fits_in_one_file_need_a_name(tmp_path):
    path = save_rdata(tmp_path / "fits.RData", base=as_in_r(), other=as_in_r())
    with pytest.raises(InputError, match=r"base.*other.*--fit-name"):
        read_saved_fit(path)
    assert read_saved_fit(path, "other").nll == assessed().nll


@pytest.mark.parametrize(
    ("part", "changes", "message"),
    [
        ("data", {"fleetTypes": [0, 0]}, "2 catch fleets are not supported"),
        ("data", {"logobs": [1, 2]}, "logobs has 2 values"),
        ("data", {"natMor": "0.2"}, "natMor is not one table"),
        ("conf", {"initState": 1}, "initState = 1 is not supported"),
        ("pl", {"logSdLogN": [7, 8]}, "disagree on logSdLogN"),
    ],
)
def test_what_we_cannot_refit_is_refused_by_name(tmp_path, part, changes, message):
    saved = as_in_r()
    saved[part] |= changes
    with pytest.raises(InputError, match=message):
        read_saved_fit(save_rds(tmp_path / "fit.rds", saved))


ODD = [None, [], "text", -1, 1e300, np.nan, np.inf, [0.5, 2], np.ones((2, 2)), {"a": 1}, ((),)]


@settings(max_examples=150)
@given(st.data())
def test_an_odd_part_is_read_or_refused_but_never_a_crash(tmp_path_factory, data):
    saved = as_in_r()
    part = saved[data.draw(st.sampled_from(list(saved)))]
    part[data.draw(st.sampled_from(list(part)))] = data.draw(st.sampled_from(ODD))
    path = tmp_path_factory.mktemp("fuzz") / "fit.rds"
    save_rds(path, saved)
    try:
        outcome = read_saved_fit(path).stock.catch.size > 0
    except InputError as error:
        outcome = len(str(error)) < 2000
    assert outcome

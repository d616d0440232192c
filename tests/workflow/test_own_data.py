import pytest

import fishkalman
from fishkalman.cli.own_data import own_fits
from fishkalman.errors import InputError
from project import ROOT

TUNA = {
    "model": "delay-difference",
    "input": "data/kimura1996/table1.csv",
    "options": {"natural_mortality": 0.6, "rho": 1, "variance-ratio": 0.002},
}


@pytest.mark.workflow
def test_the_workflow_fits_what_the_config_lists_and_keeps_a_good_fit(fresh):
    options = fresh.override({"own_data": {"tuna": TUNA}})
    assert "tuna: converged; see results/own/tuna/report.html" in fresh.run("own_data", *options)
    fit = fishkalman.load(fresh.folder / "results/own/tuna")
    assert fit.options["variance_ratio"] == 0.002

    with fresh.editing(TUNA["input"], "60.9", "-60.9"):
        assert "line 2, column 2" in fresh.run("own_data", *options, succeeds=False)
    assert fishkalman.load(fresh.folder / "results/own/tuna").nll == fit.nll


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"model": "vpa"}, "own_data.tuna.model: 'vpa' is not one of"),
        ({"input": "absent.csv"}, "absent.csv does not exist"),
        ({"options": {"rho": 1}}, "own_data.tuna.options: Missing option '--natural-mortality'"),
        ({"options": TUNA["options"] | {"roh": 1}}, "No such option.*--roh"),
    ],
)
def test_a_bad_entry_is_refused_before_any_work(change, message):
    with pytest.raises(InputError, match=message):
        own_fits({"tuna": TUNA | change}, ROOT)

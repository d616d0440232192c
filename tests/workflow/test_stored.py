"""The files in tests/stored were written by, or came with, the first release: format version 1."""

import pytest

from fishkalman.audit.changes import changed_verdicts
from fishkalman.audit.ledger import COLUMNS, read_ledger
from fishkalman.io.fits import read_fits
from project import ROOT

STORED = ROOT / "tests" / "stored"


def test_its_fits_open():
    fits = read_fits(STORED / "fits.json")
    assert [fits["D1"].nll, fits["D2"].nll] == pytest.approx([216.971, 218.114], abs=0.001)
    assert len(fits["least_squares"].states) == 34


def test_its_ledger_opens_and_todays_only_adds_columns():
    header = (STORED / "claims.csv").read_text("utf-8").partition("\n")[0].split(",")
    assert [*header, "strength", "control"] == COLUMNS
    ledger = read_ledger(STORED / "claims.csv")
    assert (len(ledger), set(ledger["strength"])) == (124, {"weak", ""})
    assert changed_verdicts(ledger, ledger).empty


@pytest.mark.workflow
def test_its_config_is_accepted_and_gives_the_cod_fit_that_it_gave(fresh):
    config = ["--configfile", STORED / "config.yaml"]
    assert "index" in fresh.due(*config)
    fresh.run("gudmundsson1994_report", *config)
    whole = read_fits(fresh.folder / "results/gudmundsson1994/fits.json")["no_trend"]
    assert whole.nll == pytest.approx(190.175377, abs=1e-6)


@pytest.mark.workflow
def test_its_config_may_also_stand_in_place_of_ours(fresh):
    (fresh.folder / "config/config.yaml").write_bytes((STORED / "config.yaml").read_bytes())
    fresh.run(
        "gudmundsson1994",
        "kimura1996_fit",
        *fresh.override({"gudmundsson1994": {"sensitivity": []}}),
    )
    assert (fresh.folder / "reports/gudmundsson1994.html").is_file()

"""What a fresh run finds for sullivan1992, and that wrong input would change it."""

import pytest

from fishkalman.io.fits import read_fits

pytestmark = pytest.mark.workflow

NO_VARIANTS = {"sensitivity": []}


def test_every_printed_result_has_a_row(finished):
    in_tables = finished.claims("sullivan1992")["exhibit"].str.startswith("table")
    assert (in_tables.sum(), (~in_tables).sum()) == (228, 39)


def test_every_fit_converged_but_for_pollock_without_a_survey(finished):
    paths = list(finished.folder.glob("results/*/*fits.json"))
    failed = {k: fit.message for p in paths for k, fit in read_fits(p).items() if not fit.converged}
    assert len(paths) == 9
    assert failed.pop("D2 over 1")  # the tuna's index as printed
    assert failed == dict.fromkeys(
        ["full", "observation"], "the data do not determine initial_abundance"
    )


def test_seven_pollock_correlations_are_close_and_calibrated(finished):
    cells = finished.table("results/sullivan1992/cells.csv").query("kind == 'correlation'")
    assert ((cells["ours"].abs() - cells["printed"].abs()).abs() <= 0.06).tolist() == [True] * 7
    assert (
        finished.ledger()
        .query("paper == 'sullivan1992' and exhibit == 'table2' and evidence == 'derived'")[
            "calibrated"
        ]
        .all()
    )


def test_our_study_judges_nothing_and_half_its_stocks_have_exact_catches(finished):
    assert "simulation" not in set(finished.claims("sullivan1992")["evidence"])
    runs = finished.table("results/sullivan1992/replications.csv")
    assert runs.groupby("catches")["replication"].nunique().to_dict() == {
        "exact": 20,
        "sampled": 20,
    }


def test_a_wrong_pollock_design_is_caught(fresh):
    settings = {"sullivan1992": {"design": {"length_unit": 1}, **NO_VARIANTS}}
    fresh.run("sullivan1992_audit_tables", *fresh.override(settings))
    cells = fresh.table("results/sullivan1992/cells.csv")
    assert (cells["verdict"] == "agrees").sum() <= 2


def test_a_pollock_design_that_determines_nothing_still_gets_its_report(fresh):
    settings = {"sullivan1992": {"simulation": {"replications": 2}, **NO_VARIANTS}}
    with fresh.editing("data/sullivan1992/table1.csv", "k,.102", "k,1.02"):
        fresh.run("sullivan1992", *fresh.override(settings))
    assert "agrees" not in set(fresh.table("results/sullivan1992/cells.csv")["verdict"])

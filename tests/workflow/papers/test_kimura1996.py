"""What a fresh run finds for kimura1996, and that wrong input would change it."""

import pytest

from fishkalman.io.fits import read_fits

pytestmark = pytest.mark.workflow


def test_every_printed_result_has_a_row(finished):
    in_tables = finished.claims("kimura1996")["exhibit"].str.startswith("table")
    assert (in_tables.sum(), (~in_tables).sum()) == (98 + 27, 27)  # each RMSE is judged in two ways


def test_the_tuna_likelihoods_match_an_independent_implementation(finished):
    fits = read_fits(finished.folder / "results/kimura1996/fits.json")
    assert [fits["D1"].nll, fits["D2"].nll] == pytest.approx([216.971, 218.114], abs=0.01)


def test_each_scenario_has_2000_replications(finished):
    runs = finished.table("results/kimura1996/replications.csv")
    assert runs.groupby(["scenario", "method"])["replication"].nunique().tolist() == [2000] * 9


def test_the_tuna_rmses_agree_once_divided_by_root_three(finished):
    rmses = finished.table("results/kimura1996/rmse.csv")
    assert rmses["agrees_if_divided"].tolist() == [True] * 27
    assert rmses.query("parameter != 'first_biomass'")["root_three"].sum() == 16


def test_each_rmse_row_has_our_studys_value_and_the_identity_has_its_own(finished):
    claims = finished.claims("kimura1996").set_index("item")
    study = finished.table("results/kimura1996/table2.csv", index_col=[0, 1, 2])
    assert float(claims.loc["S1, Kalman filter, RMSE of B1", "regenerated"]) == pytest.approx(
        study.loc[("S1", "filter", "rmse"), "first_biomass"], abs=0.01
    )
    identities = claims.filter(like="RMSE, against", axis=0)
    assert identities[["evidence", "verdict"]].value_counts().to_dict() == {
        ("derived", "differs"): 27
    }


def test_the_index_needs_a_divisor_but_nothing_says_which(finished):
    fits = read_fits(finished.folder / "results/kimura1996/rescaled_fits.json")
    assert [name for name, fit in fits.items() if not fit.converged] == ["D2 over 1"]


def test_the_papers_own_search_finds_our_estimates(fresh):
    fresh.run(
        "kimura1996_two_stage", *fresh.override({"kimura1996": {"two_stage": {"replications": 20}}})
    )
    table = fresh.table("results/kimura1996/two_stage.csv")
    assert (len(table), table["same_estimate"].min() >= 0.9) == (18, True)
    assert (table["sd_after_first_stage"] != table["sd_by_two_stages"]).all()


def test_a_wrong_tuna_design_is_caught_and_a_wrong_label_is_refused(fresh):
    study = {"replications": 100, "design": {"natural_mortality": 0.5}}
    settings = {"simulation": study, "resampling": {"batches": 1000}}
    fresh.run("kimura1996", *fresh.override({"kimura1996": settings}))
    verdicts = fresh.ledger("results/kimura1996/claims_tables.csv").set_index("item")["verdict"]
    assert verdicts["S3, Kalman filter, mean of B1"] == "differs"
    assert verdicts["SP1, truth, mean of B1"] == "agrees"  # which has a mortality of its own

    with fresh.editing("data/kimura1996/table3.csv", "filter,sd", "Filter,sd"):
        output = fresh.run("kimura1996", "--configfile", "override.yaml", succeeds=False)
    assert "table3.csv: ('SP1', 'Filter', 'sd', 'first_biomass') is not a row" in output

"""What a fresh run finds for warren1993, and that wrong input would change it."""

import numpy as np
import pytest

from warren1993.formulas import derivative_ratios

pytestmark = pytest.mark.workflow


def test_every_printed_result_has_a_row(finished):
    in_tables = finished.claims("warren1993")["exhibit"].str.startswith("table")
    assert (in_tables.sum(), (~in_tables).sum()) == (524, 52)


def test_each_smoothed_cell_agrees_and_most_would_not_without_smoothing(finished):
    cells = finished.table("results/warren1993/cells.csv").dropna(subset="quantity")
    assert cells["verdict"].tolist() == ["agrees"] * (192 + 24)
    strong = (cells["strength"] == "strong").groupby(cells["quantity"]).mean()
    assert (strong[["mean", "variance"]] > 0.8).all()


def test_the_wrong_derivative_has_its_closed_form():
    ratios, span = derivative_ratios(3.75), 3.75
    b = ratios.index.to_numpy()
    np.testing.assert_allclose(ratios["weight"], b / span / np.log(span), 1e-6)
    np.testing.assert_allclose(ratios["growth_rate"], (b - 1) / span / (1 / b + np.log(span)), 1e-6)


def test_the_checks_find_these_oddities_and_no_others(finished):
    oddities = finished.table("results/warren1993/oddities.csv")
    assert oddities.groupby(["exhibit", "check"])["year"].agg(set).to_dict() == {
        ("table1", "sign"): {1983, 1984},
        ("table3", "pivot"): {1978, 1983},
        ("table4", "last_year"): {1990},
        ("table4", "pivot"): {1979, 1983},
        ("table7", "ratio"): {1987},
        ("table8", "last_year"): {1990},
    }


def test_the_recovered_steps_match_an_independent_trial(finished):
    steps = finished.table("results/warren1993/steps.csv")
    trial = [0.102, 0.199, 0.1075**0.5, 176**0.5]
    assert steps["intercept_step_sd"].tolist() == pytest.approx(trial, rel=0.02)
    assert steps["step_correlation"].tolist() == pytest.approx([-0.96, -0.995, -1, -1], abs=0.005)


def test_a_mistyped_filtered_value_turns_smoothed_cells(fresh):
    with fresh.editing("data/warren1993/table6.csv", "1984,1.179", "1984,1.479"):
        fresh.run(
            "warren1993_report", *fresh.override({"warren1993": {"growth": {"replications": 2}}})
        )
    verdicts = fresh.ledger("results/warren1993/claims_tables.csv").set_index("item")["verdict"]
    assert verdicts["mercury in plaice, 1984, smoothed slope variance"] == "differs"
    assert verdicts["mercury in plaice, 1988, smoothed slope variance"] == "agrees"
    assert verdicts["mercury in plaice, 1984, increase"] == "differs"
    report = (fresh.folder / "reports/warren1993.md").read_text("utf-8")
    assert "no sample for mercury in plaice in 1984" in report

"""The audit can fail: wrong input turns claims to `differs`, and the run still finishes."""

import pytest

pytestmark = pytest.mark.workflow

NO_VARIANTS = {"sensitivity": []}


def cod_estimates(sandbox):
    cells = sandbox.ledger("results/gudmundsson1994/claims_tables.csv")
    cells = cells[~cells["item"].str.startswith("SD")]
    return cells.set_index(["exhibit", "item"])["verdict"]


def test_one_catch_mistyped_tenfold_is_caught_and_a_lost_row_is_refused(fresh):
    arguments = ["gudmundsson1994", *fresh.override({"gudmundsson1994": NO_VARIANTS})]
    with fresh.editing("data/gudmundsson1994/table1.csv", "18.94", "189.4"):
        fresh.run(*arguments)
        assert cod_estimates(fresh)["table2", "N, 1983, age 6"] == "differs"
        with fresh.editing("data/gudmundsson1994/table4.csv", "1986,", "1968,"):
            output = fresh.run(*arguments, succeeds=False)
    assert "table4.csv: (1968, 'estimate') is not a row" in output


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


def test_a_wrong_pollock_design_is_caught(fresh):
    settings = {"sullivan1992": {"design": {"length_unit": 1}, **NO_VARIANTS}}
    fresh.run("sullivan1992_audit_tables", *fresh.override(settings))
    cells = fresh.table("results/sullivan1992/cells.csv")
    assert (cells["verdict"] == "agrees").sum() <= 2


def test_a_pollock_design_that_determines_nothing_still_gets_its_report(fresh):
    settings = {"sullivan1992": {"simulation": {"replications": 2}, **NO_VARIANTS}}
    with fresh.editing("data/sullivan1992/table1.csv", "k,.102", "k,1.02"):
        fresh.run("sullivan1992", *fresh.override(settings))
    assert set(fresh.table("results/sullivan1992/cells.csv")["verdict"]) == {"differs"}

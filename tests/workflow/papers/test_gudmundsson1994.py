"""What a fresh run finds for gudmundsson1994, and that wrong input would change it."""

import pytest

pytestmark = pytest.mark.workflow

NO_VARIANTS = {"sensitivity": []}


def test_every_printed_result_has_a_row(finished):
    in_tables = finished.claims("gudmundsson1994")["exhibit"].str.startswith("table")
    assert (in_tables.sum(), (~in_tables).sum()) == (441, 54)


@pytest.mark.parametrize(
    ("exhibit", "least_within", "median_error"),
    [("table2", 96, 0.015), ("table3", 96, 0.015), ("table4", 49, 0.03)],
)
def test_the_cod_estimates_are_close(finished, exhibit, least_within, median_error):
    rows = finished.ledger().query("paper == 'gudmundsson1994' and exhibit == @exhibit")
    rows = rows[~rows["item"].str.startswith("SD")]
    errors = (rows["regenerated"].astype(float) / rows["printed"].astype(float) - 1).abs()
    assert (rows["verdict"] == "agrees").sum() >= least_within
    assert errors.median() <= median_error


def test_what_guided_the_cod_settings_is_marked_calibrated(finished):
    cells = finished.ledger().query("paper == 'gudmundsson1994' and exhibit != 'text'")
    seen = (cells["exhibit"] != "table4") | cells["item"].str.contains("1990")
    assert cells["calibrated"].tolist() == seen.tolist()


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

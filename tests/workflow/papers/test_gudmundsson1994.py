"""What a fresh run finds for gudmundsson1994, and that wrong input would change it."""

import pytest

from fishkalman.io.fits import read_fits

pytestmark = pytest.mark.workflow

NO_VARIANTS = {"sensitivity": []}


def test_every_printed_result_has_a_row(finished):
    in_tables = finished.claims("gudmundsson1994")["exhibit"].str.startswith("table")
    assert (in_tables.sum(), (~in_tables).sum()) == (441, 54)


def test_the_fit_has_the_printed_parameters(finished):
    whole = read_fits(finished.folder / "results/gudmundsson1994/fits.json")["no_trend"]
    estimates = whole.parameters.loc[["h1", "h4", "sigma"], "estimate"]
    assert whole.nll == pytest.approx(188.556, abs=5e-4)
    assert estimates.tolist() == pytest.approx([1.69, 2.93, 0.055], rel=0.01)


@pytest.mark.parametrize(
    ("exhibit", "median_error"), [("table2", 0.001), ("table3", 0.001), ("table4", 0.02)]
)
def test_the_cod_estimates_are_close(finished, exhibit, median_error):
    rows = finished.claims("gudmundsson1994").query("exhibit == @exhibit")
    rows = rows[~rows["item"].str.startswith("SD")]
    errors = (rows["regenerated"].astype(float) / rows["printed"].astype(float) - 1).abs()
    assert errors.median() <= median_error


def test_every_cell_is_marked_calibrated_and_each_that_differs_has_a_cause(finished):
    cells = finished.claims("gudmundsson1994").query("exhibit != 'text'")
    assert cells["calibrated"].all()
    assert not cells["note"].str.contains("Unexplained").any()


def test_each_recovered_setting_is_needed(finished):
    variants = finished.table("results/gudmundsson1994/sensitivity.csv")
    differing = variants.groupby("label", sort=False)["differ"].sum()
    assert differing["Our settings"] == 1
    assert [count > 50 for count in differing.filter(regex=r"^\d\.")] == [True] * 6


def test_the_weights_land_near_round_numbers_when_they_are_free(fresh):
    fresh.run("gudmundsson1994_free_weights")
    weights = fresh.table("results/gudmundsson1994/free_weights.csv")
    assert weights["estimate"].tolist() == pytest.approx(weights["used"].tolist(), rel=0.06)
    assert (weights["se"] < 0.05 * weights["used"].abs()).tolist() == [True] * 12
    assert "gudmundsson1994_free_weights" not in fresh.run("--rulegraph")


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

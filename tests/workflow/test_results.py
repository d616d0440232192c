"""What a fresh run finds."""

import re
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest

from fishkalman.io.fits import read_fits
from project import ROOT
from sandbox import STALE

pytestmark = pytest.mark.workflow


def test_every_committed_output_is_made_again(finished):
    outputs = finished.outputs()
    assert [name for name, content in outputs.items() if content == STALE] == []
    assert sum(map(len, outputs.values())) < 5e6


def test_no_verdict_has_changed(finished):
    """Every claim agrees but those listed. Change the list only with a reason."""
    ledger, columns = finished.ledger(), ["paper", "exhibit", "item", "verdict"]
    expected = pd.read_csv(Path(__file__).with_name("claims_that_do_not_agree.csv"))
    found = ledger.loc[ledger["verdict"] != "agrees", columns]
    assert set(found.itertuples(index=False)) == set(expected.itertuples(index=False))


def test_every_printed_result_has_one_row(finished):
    ledger = finished.ledger()
    assert " ".join(ledger.columns) == (
        "paper exhibit item printed regenerated tolerance evidence calibrated verdict note"
    )
    assert not ledger.duplicated(["paper", "exhibit", "item"]).any()
    assert ledger.groupby(
        ["paper", ledger["exhibit"].str.startswith("table")]
    ).size().to_dict() == {
        ("gudmundsson1994", True): 441,
        ("gudmundsson1994", False): 54,
        ("kimura1996", True): 98,
        ("kimura1996", False): 26,
        ("nielsen2011", False): 11,
        ("sullivan1992", True): 228,
        ("sullivan1992", False): 34,
        ("warren1993", True): 524,
        ("warren1993", False): 47,
    }


def test_a_reader_can_redo_each_verdict_from_its_row(finished):
    for row in finished.ledger().itertuples():
        assert (row.verdict == "not checkable") == (row.evidence in ("input", "none"))
        assert row.verdict == "agrees" or row.note
        if row.tolerance:
            corrected = re.search(r"Read as (.+?):", row.note)
            printed = Decimal((corrected[1] if corrected else row.printed).replace(",", ""))
            within = abs(Decimal(row.regenerated) - printed) <= Decimal(row.tolerance)
            assert within == (row.verdict == "agrees")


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


def test_every_fit_converged_but_for_pollock_without_a_survey(finished):
    paths = list(finished.folder.glob("results/*/*fits.json"))
    failed = {k: fit.message for p in paths for k, fit in read_fits(p).items() if not fit.converged}
    assert len(paths) == 7
    assert failed == dict.fromkeys(
        ["full", "observation"], "the data do not determine initial_abundance"
    )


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


def test_each_smoothed_mean_and_variance_agrees_or_is_traced_to_an_oddity(finished):
    cells = finished.table("results/warren1993/cells.csv", dtype={"year": str})
    cells = cells[cells["quantity"].isin(["mean", "variance"])]
    differing = cells[cells["verdict"] == "differs"]
    assert len(cells) == 192
    assert differing["kind"].tolist() == ["mean_at_oddity"] * 3


def test_the_checks_find_these_oddities_and_no_others(finished):
    oddities = finished.table("results/warren1993/oddities.csv")
    assert oddities.groupby(["exhibit", "check"])["year"].agg(set).to_dict() == {
        ("table1", "sign"): {1983, 1984},
        ("table3", "pivot"): {1978, 1983},
        ("table4", "last_year"): {1990},
        ("table4", "pivot"): {1979, 1983},
        ("table5", "gained_variance"): {1980, 1989},
        ("table7", "ratio"): {1987},
        ("table8", "last_year"): {1990},
    }


def test_the_recovered_steps_match_an_independent_trial(finished):
    steps = finished.table("results/warren1993/steps.csv")
    trial = [0.102, 0.199, 0.1075**0.5, 176**0.5]
    assert steps["intercept_step_sd"].tolist() == pytest.approx(trial, rel=0.02)
    assert steps["step_correlation"].tolist() == pytest.approx([-0.96, -0.995, -1, -1], abs=0.005)


def test_seven_pollock_correlations_are_close_and_all_of_table_2_is_calibrated(finished):
    cells = finished.table("results/sullivan1992/cells.csv").query("kind == 'correlation'")
    assert ((cells["ours"].abs() - cells["printed"].abs()).abs() <= 0.06).tolist() == [True] * 7
    assert (
        finished.ledger()
        .query("paper == 'sullivan1992' and exhibit == 'table2'")["calibrated"]
        .all()
    )


def test_reports_show_every_figure_and_their_links_lead_somewhere(finished):
    links = set()
    for report in finished.folder.glob("reports/*.md"):
        text = report.read_text("utf-8")
        headings = re.findall(r"^#+ (.+)", text, re.MULTILINE)
        anchors = {"#" + heading.lower().replace(" ", "-") for heading in headings}
        links |= set(re.findall(r"\]\((.+?)\)", text)) - anchors
        assert not re.search(r"\b(nan|inf|None)\b", text)
    assert {f"../{name}" for name in finished.outputs() if name.startswith("figures")} <= links
    for link in links:
        project = ROOT if link.startswith("../docs") else finished.folder
        assert (project / "reports" / link.partition("#")[0]).exists(), link

"""The rules of docs/audit.md, held against every row of every paper."""

from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest

from fishkalman.audit.exhibits import read_review
from fishkalman.audit.ledger import judged_value
from fishkalman.audit.overview import matching
from fishkalman.audit.terms import read_terms
from project import ROOT

PAPERS = sorted(path.parent.name for path in ROOT.glob("data/*/claims.yaml"))

pytestmark = [pytest.mark.workflow, pytest.mark.parametrize("paper", PAPERS)]


def passes(row, value):
    if row.printed == "true":
        return value == "true"
    printed = Decimal(judged_value(row).replace(",", ""))
    return abs(Decimal(value) - printed) <= Decimal(row.tolerance)


def test_no_verdict_has_changed(finished, paper):
    """Every claim agrees but those listed. Change the list only with a reason."""
    claims = finished.claims(paper)
    expected = pd.read_csv(Path(__file__).parent / "papers" / f"{paper}_not_agreeing.csv")
    found = claims.loc[claims["verdict"] != "agrees", ["exhibit", "item", "verdict"]]
    assert set(found.itertuples(index=False)) == set(expected.itertuples(index=False))
    assert not claims.duplicated(["exhibit", "item"]).any()


def test_a_reader_can_redo_each_verdict_from_its_row(finished, paper):
    for row in finished.claims(paper).itertuples():
        assert row.verdict == "agrees" or row.note
        if row.verdict == "not checkable":
            assert row.evidence in ("input", "none") or "hangs on our choice" in row.note
            assert (row.regenerated, row.strength, row.control) == ("", "", "")
        else:
            assert row.evidence in ("refit", "simulation", "derived")
            assert passes(row, row.regenerated) == (row.verdict == "agrees")


def test_a_row_is_strong_just_if_its_control_fails(finished, paper):
    for row in finished.claims(paper).query("strength in ['strong', 'weak']").itertuples():
        assert (row.strength == "strong") == bool(row.control and not passes(row, row.control))


def test_each_judged_table_has_a_control(finished, paper):
    judged = finished.claims(paper).query("strength in ['strong', 'weak']")
    cells = judged[judged["exhibit"].str.startswith("table")]
    assert set(cells.loc[cells["control"] != "", "exhibit"]) == set(cells["exhibit"])


def test_each_statement_is_tried_under_other_limits_unless_the_paper_fixes_it(paper):
    claims = read_terms(ROOT / "data" / paper / "claims.yaml").claims
    statements = {name: t for name, t in claims.items() if t.is_checkable and not t.printed}
    assert [
        name for name, t in statements.items() if not (t.other_limits or t.limit_is_stated)
    ] == []


def test_each_error_is_proven_from_the_papers_own_numbers(finished, paper):
    for error in read_review(ROOT / "data" / paper / "review.yaml").get("errors", []):
        rows = matching(finished.claims(paper), error["claims"])
        proof = rows.query("verdict == 'differs' and evidence == 'derived' and not calibrated")
        assert len(proof), error["title"]
        assert (finished.folder / "figures" / paper / f"{error['figure']}.png").is_file()


def test_every_other_finding_that_names_rows_has_some(finished, paper):
    review, claims = read_review(ROOT / "data" / paper / "review.yaml"), finished.claims(paper)
    assert review["outcome"]
    for kind in ("omissions", "scan_faults", "unmatched"):
        for finding in review.get(kind, []):
            assert len(matching(claims, finding.get("claims", {}))), finding["title"]


def test_each_difference_is_accounted_for_by_a_finding(finished, paper):
    review = read_review(ROOT / "data" / paper / "review.yaml")
    left = finished.claims(paper).query("verdict == 'differs'")
    for kind in ("errors", "omissions", "scan_faults", "unmatched"):
        for finding in review.get(kind, []):
            if "claims" in finding:
                left = left.drop(matching(left, finding["claims"]).index)
    assert left["item"].tolist() == []

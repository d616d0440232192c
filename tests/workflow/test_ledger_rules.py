"""The rules of docs/audit.md, held against every row of every paper."""

import re
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest

from fishkalman.audit.ledger import judged_value
from fishkalman.audit.review import read_review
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


def review_of(paper):
    return read_review(ROOT / "data" / paper / "review.yaml")


def test_each_error_is_proven_from_the_papers_own_numbers(finished, paper):
    for error in review_of(paper).of_kind("errors"):
        proof = error.evidence(finished.claims(paper)).query(
            "evidence == 'derived' and not calibrated"
        )
        assert len(proof), error.title
        assert (finished.folder / "figures" / paper / f"{error.figure}.png").is_file()


def test_each_difference_has_a_finding_and_each_finding_its_rows(finished, paper):
    claims = finished.claims(paper)
    left = claims.query("verdict == 'differs'")
    for remark in review_of(paper).remarks:
        rows = remark.evidence(claims)
        assert len(rows) or not remark.rows, remark.title
        left = left.drop(rows.index, errors="ignore")
    assert left["item"].tolist() == []


def test_each_symbol_in_a_claim_is_explained(finished, paper):
    explained = " ".join(review_of(paper).symbols)
    for letter, first, last in re.findall(r"([A-Za-z])(\d+) to \w(\d+)", explained):
        explained += "".join(f" {letter}{n}" for n in range(int(first), int(last)))
    symbol = r"\b(?:[A-Za-z]+\d+|\d[A-Z]|[a-z]+_\w|[A-Z]{2,})\b"
    used = set(re.findall(symbol, " ".join(finished.claims(paper)["item"])))
    assert used - set(re.findall(symbol, explained)) == set()

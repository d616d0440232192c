from math import nan

import pytest
import yaml

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import as_ledger, count_verdicts, read_ledger, write_ledger
from fishkalman.audit.tolerances import TOLERANCES
from fishkalman.errors import InputError
from fishkalman.io.printed import Printed

STATEMENT = {"item": "it is small", "evidence": "refit", "measure": "Size", "at_most": 1}


@pytest.fixture
def auditor(tmp_path):
    def auditor(**claims):
        terms = {
            "title": "A paper",
            "citation": "A citation",
            "rules": dict.fromkeys(TOLERANCES, "In words."),
            "controls": dict.fromkeys(["guess", "last year"], "In words."),
            "cells": {rule: {"evidence": "refit", "rule": rule} for rule in TOLERANCES},
            "claims": claims,
        }
        (tmp_path / "claims.yaml").write_text(yaml.safe_dump(terms, sort_keys=False))
        return Auditor(tmp_path / "claims.yaml")

    return auditor


@pytest.mark.parametrize(
    ("rule", "facts", "tolerance"),
    [
        ("rounding", {}, 0.05),
        ("absolute", {}, 1),
        ("relative", {}, 2),
        ("printed_sd", {"printed_sd": 0.3}, 0.3),
        ("printed_log_sd", {"printed_sd": 0.1}, 0.2),
        ("error_of_sd", {"count": 50}, 0.25),
        ("error_of_correlation", {"count": 25}, 0.25),
    ],
)
@pytest.mark.parametrize("side", [-1, 1])
def test_a_verdict_turns_at_its_tolerance(auditor, rule, facts, tolerance, side):
    def judge(gap):
        finding = Finding(2 + side * gap, **facts)
        return auditor().judge_cell(rule, "table1", "x", Printed("2.0"), finding)

    inside, outside = judge(tolerance), judge(tolerance + 0.001)
    assert (inside.verdict, outside.verdict) == ("agrees", "differs")
    assert float(inside.tolerance) == float(outside.tolerance) == tolerance
    assert (inside.note, outside.note) == ("", "Unexplained.")


@pytest.mark.parametrize(
    ("printed", "verdict"), [("8", "differs"), ("9", "agrees"), ("20", "agrees"), ("21", "differs")]
)
def test_a_lopsided_interval_is_not_mirrored(auditor, printed, verdict):
    finding = Finding(10, interval=(9, 20))
    claim = auditor().judge_cell("monte_carlo", "table1", "x", Printed(printed), finding)
    assert claim.verdict == verdict


@pytest.mark.parametrize("finding", [Finding(2, failure="no convergence"), Finding(nan)])
def test_a_value_that_cannot_be_trusted_never_agrees(auditor, finding):
    claim = auditor().judge_cell("rounding", "table1", "x", Printed("2"), finding)
    assert (claim.verdict, claim.regenerated) == ("differs", "")
    assert "We have no value" in claim.note


def test_a_factor_scales_the_rule_and_large_numbers_keep_few_digits(auditor):
    entry = {
        "item": "x",
        "printed": "6.34e7",
        "evidence": "derived",
        "rule": "relative",
        "times": 0.01,
    }
    (claim,) = auditor(x=entry).judge_text({"x": Finding(61_634_567.8)})
    assert (claim.regenerated, claim.tolerance, claim.verdict) == ("61635000", "634000", "differs")


def test_a_corrected_cell_is_shown_as_printed_and_judged_as_corrected(auditor):
    cell = Printed("1.304", "1,304", "a point for a comma")
    claim = auditor().judge_cell("rounding", "table1", "x", cell, Finding(1304))
    assert (claim.printed, claim.verdict) == ("1.304", "agrees")
    assert claim.note == "Read as 1,304: a point for a comma."


@pytest.mark.parametrize(("size", "verdict"), [(0.9, "agrees"), (1.1, "differs"), (nan, "differs")])
def test_a_statement_is_held_to_its_limit(auditor, size, verdict):
    (claim,) = auditor(small=STATEMENT).judge_text({"small": Finding(size)})
    assert claim.verdict == verdict


def test_a_number_that_was_fed_in_cannot_earn_agreement(auditor):
    judge = auditor(m={"item": "M", "printed": "0.2", "evidence": "input", "note": "Assumed."})
    assert judge.judge_text({})[0].verdict == "not checkable"
    with pytest.raises(InputError, match=r"disagree on \['m'\]"):
        judge.judge_text({"m": Finding(0.2)})


def test_a_claim_cannot_be_left_out(auditor):
    with pytest.raises(InputError, match=r"disagree on \['small'\]"):
        auditor(small=STATEMENT).judge_text({})


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ({"printed": "1"}, "'rule' is a required property"),
        ({"printed": 1.50, "rule": "rounding"}, "printed: 1.5 is not of type 'string'"),
        ({"printed": "1", "rule": "generous"}, "generous is not stated under rules"),
        ({"printed": "1", "rule": "rounding", "tolerance": 9}, "'tolerance' was unexpected"),
        ({"printed": "1", "rule": "printed_sd", "sd_from": "y"}, "y is not a printed number"),
        ({"measure": "Size"}, "claims.x"),
        ({"evidence": "none"}, "'note' is a required property"),
    ],
)
def test_bad_terms_name_their_claim(auditor, claim, cause):
    with pytest.raises(InputError, match=cause):
        auditor(x={"item": "x", "evidence": "refit"} | claim)


def test_calibrated_verdicts_are_counted_apart_after_a_round_trip(auditor, tmp_path):
    judge = auditor(a=STATEMENT, b=STATEMENT | {"calibrated": True}, c=STATEMENT)
    claims = judge.judge_text({"a": Finding(0), "b": Finding(0), "c": Finding(2)})
    write_ledger(tmp_path / "claims.csv", as_ledger(claims))
    counts = count_verdicts(read_ledger(tmp_path / "claims.csv"), ["exhibit"]).loc["text"]
    assert counts[counts > 0].to_dict() == {
        "claims": 3,
        "agrees: weak": 1,
        "differs": 1,
        "agrees: weak, calibrated": 1,
    }


@pytest.mark.parametrize(
    ("controls", "control", "strength"),
    [
        ({}, "", "weak"),
        ({"guess": nan}, "", "weak"),
        ({"guess": 2.05}, "2.050", "weak"),
        ({"guess": 2.051}, "2.051", "strong"),
        ({"guess": 3, "last year": 1.96}, "1.960", "weak"),
    ],
)
def test_it_is_strong_only_if_the_best_control_fails(auditor, controls, control, strength):
    finding = Finding(2, controls=controls)
    claim = auditor().judge_cell("rounding", "table1", "x", Printed("2.0"), finding)
    assert (claim.verdict, claim.control, claim.strength) == ("agrees", control, strength)


@pytest.mark.parametrize(
    ("controls", "control", "strength"),
    [({"guess": 2}, "false", "strong"), ({"guess": 2, "last year": 1}, "true", "weak")],
)
def test_a_statement_has_a_control_too(auditor, controls, control, strength):
    (claim,) = auditor(small=STATEMENT).judge_text({"small": Finding(0, controls=controls)})
    assert (claim.verdict, claim.control, claim.strength) == ("agrees", control, strength)


def test_a_control_must_be_stated(auditor):
    with pytest.raises(InputError, match=r"does not state the controls \['dice'\]"):
        auditor(small=STATEMENT).judge_text({"small": Finding(0, controls={"dice": 2})})


def test_redoing_a_sum_is_no_evidence_for_the_method(auditor):
    entry = {"item": "x", "printed": "3", "evidence": "derived", "rule": "rounding"}
    (claim,) = auditor(x=entry | {"arithmetic": True}).judge_text({"x": Finding(3)})
    assert (claim.verdict, claim.strength) == ("agrees", "arithmetic")


@pytest.mark.parametrize(
    ("finding", "verdict", "reason"),
    [
        (Finding(0.4, alternatives={"by the median": 0.9}), "agrees", ""),
        (Finding(3), "differs", ""),
        (Finding(0.7), "not checkable", "if it had to be at most 0.5"),
        (Finding(1.5), "not checkable", "if it had to be at most 2"),
        (Finding(3, alternatives={"by the median": 0.9}), "not checkable", "by the median (0.900)"),
    ],
)
def test_a_verdict_on_words_cannot_hang_on_our_choice(auditor, finding, verdict, reason):
    terms = STATEMENT | {"other_limits": [{"at_most": 0.5}, {"at_most": 2}]}
    (claim,) = auditor(small=terms).judge_text({"small": finding})
    assert (claim.verdict, claim.strength == "") == (verdict, verdict == "not checkable")
    assert reason in claim.note


def test_our_own_simulation_is_reported_but_judges_nothing(auditor):
    terms = {"item": "x", "evidence": "none", "note": "Lost.", "measure": "On our stocks"}
    (claim,) = auditor(x=terms).judge_text({"x": Finding(7)})
    assert (claim.verdict, claim.note) == ("not checkable", "Lost. On our stocks: 7.")

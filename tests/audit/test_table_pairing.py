"""Which numbers are compared, and to what tolerance."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from fishkalman import InputError, assert_reproduces, audit_tables

NC = "not checkable"


def test_what_has_no_partner_is_listed(audit):
    result = audit("name,x,y\na,1,2\nb,3,4?\nc,5,—\n", "z,X,Name\n0,3,B\n0,NA,c\n0,7,d\n")
    assert result.verdicts == {"a, x": NC, "a, y": NC, "b, x": "agrees", "b, y": NC, "c, x": NC}
    assert "could not be read" in result.rows["note"]["b, y"]
    assert [note.partition(": ")[2] for note in result.notes] == [
        "no printed column pairs with 'z'.",
        "no printed row pairs with 'd'.",
    ]


def test_stated_partners(audit):
    tables = "term,Estimate\nConstant,1.0 (0.2)\n", "term,coef,sigma\n(Intercept),1.01,0.21\n"
    assert set(audit(*tables).verdicts.values()) == {NC}
    columns = {"estimate": "coef", "Estimate (error)": "sigma"}
    assert audit(*tables, columns=columns, rows={"Constant": "(Intercept)"}).n_judged == 2


def test_a_long_table_pairs_by_all_its_labels(audit):
    printed = "year,age,n\n2001,1,10\n,2,20\n2002,1,30\n,2,40\n"
    ours = '"",age,year,n\n1,2.0,2002,40\n2,1.0,2002,30\n3,2.0,2001,20\n4,1.0,2001,11\n'
    assert audit(printed, ours).verdicts == {
        "2001 1, n": "differs",
        **dict.fromkeys(["2001 2, n", "2002 1, n", "2002 2, n"], "agrees"),
    }


def test_a_transposed_table(audit):
    result = audit("m,x,y\na,1,2\nb,3,4\n", "v,b,a\ny,4,2\nx,3,1\n")
    assert set(result.verdicts.values()) == {"agrees"}
    assert "transposed" in result.notes[0]


def test_symbols_that_differ_only_in_case_keep_apart(audit):
    assert audit("p,v\nK,10\nk,0.2\n", "p,v\nk,0.2\nK,10\n").n_differing == 0


@pytest.mark.parametrize(
    ("printed", "ours", "options", "named"),
    [
        ("n,x\nalpha,1\nalpha,2\nb,3\n", "n,x\nalpha,1\nb,3\n", {}, "'alpha'.*ambiguous"),
        ("n,x\nalpha,1\nb,3\n", "n,x\nalpha,1\nalpha,2\n", {}, "'alpha'.*ambiguous"),
        ("n,x\nalpha,1\nb,3\n", "n,x\nalpha,1\nAlpha,2\n", {}, "'alpha'.*ambiguous"),
        ("n,Mean\na,1\n", "n,mean,MEAN\na,1,2\n", {}, "'mean'.*'MEAN'.*ambiguous"),
        ("n,x\na,1\n", "n,x,x\na,1,2\n", {}, "'x'.*ambiguous"),
        ("n,x\na,1 (2)\n", "n,x,se,sd\na,1,2,3\n", {}, "'se'.*'sd'.*ambiguous"),
        ("n,x\na,1\n", "n,x\na,1\n", {"columns": {"y": "x"}}, "no printed column 'y'"),
        ("n,x\na,1\n", "n,x\na,1\n", {"columns": {"x": "y"}}, "no column 'y'"),
        ("n,x\na,1\n", "n,x\na,1\n", {"rows": {"b": "a"}}, "no printed row 'b'"),
        ("n,x\na,1\n", "n,x\na,1\n", {"relative": 0.1, "se": 1}, "one tolerance"),
        ("n,x\na,1\n", "n,x\na,1\n", {"config": "relativ: 0.1"}, "relativ"),
        ("n,x\na,1\n", "n,x\na,1\n", {"config": "tables: {t9: {se: 1}}"}, "table 't9'"),
    ],
)
def test_a_doubt_is_refused_by_name(audit, printed, ours, options, named):
    with pytest.raises(InputError, match=named):
        audit(printed, ours, **options)


@pytest.mark.parametrize(
    ("printed", "ours", "verdict"),
    [
        ("0.33", "0.335", "agrees"),
        ("0.33", "0.3350001", "differs"),
        ("0.330", "0.334", "differs"),
        ("1.2e-3", "0.00126", "differs"),
        ("<0.001", "0.0009996", "agrees"),
        ("<0.001", "0.001", "differs"),
        ("≥5", "5", "agrees"),
        ("<0.001", "<2e-16", "agrees"),
        ("<0.001", "<0.001", "agrees"),
        ("<0.001", "<0.05", NC),
        ("0.03", "<0.001", "differs"),
        ("12%", "12.4", "agrees"),
        ("12%", "0.126", "differs"),
        ("0.12", "12.4%", "agrees"),
        ("1", "inf", "differs"),
        ("\uff11\uff0e\uff15", "1.52", "agrees"),
    ],
)
def test_one_cell(audit, printed, ours, verdict):
    assert audit(f"n,x\na,{printed}\n", f"n,x\na,{ours}\n").verdicts == {"a, x": verdict}


@pytest.mark.parametrize(
    ("printed", "options", "tolerance"),
    [
        ("n,x\na,20.0\n", {"relative": 0.1}, 2.05),
        ("n,x\na,20.0\n", {"absolute": 3}, 3.05),
        ("n,x\na,20.0 (4.0)\n", {"se": 0.5}, 2.05),
        ("n,x,SE\na,20.0,4.0\n", {"se": 0.5}, 2.05),
        ("n,x\na,20.0\n", {"config": "relative: 0.5\nby_column: {X: {absolute: 1}}"}, 1.05),
        ("n,x\na,20.0\n", {"monte_carlo": True}, 0.05 + stats.norm.ppf(0.975) * 2**0.5),
    ],
)
def test_tolerances(audit, printed, options, tolerance):
    rows = audit(printed, "n,x,x_mcse\na,20,1\n", **options).rows
    assert float(rows["tolerance"]["a, x"]) == pytest.approx(tolerance, abs=5e-4)


def test_monte_carlo_error_from_reruns_has_its_stated_error_rate():
    random, labels = np.random.default_rng(1), list("abcd")

    def study(n):
        return pd.DataFrame({"name": labels * n, "x": random.normal(size=4 * n).round(6)})

    alarms = [audit_tables(study(1), study(5), monte_carlo=True).n_differing for _ in range(300)]
    low, high = stats.binom.interval(0.999, 300, 0.05)
    assert low <= np.count_nonzero(alarms) <= high


def test_controls_and_claims_from_the_text(audit, tmp_path):
    (tmp_path / "naive.csv").write_text("n,x\na,1.0\nb,9\n")
    config = """
controls: {naive: naive.csv}
claims:
  - {item: a share, printed: 20%, regenerated: 0.204, control: 0.5}
  - {item: a cell, printed: "2.1", regenerated: {row: B, column: x}}
  - {item: it rises, regenerated: {row: b, column: x}, at_least: 0}
  - {item: unknown, printed: "7"}
"""
    rows = audit("n,x\na,1.0\nb,2.0\n", "n,x\na,1\nb,2\n", config=config).rows
    assert rows["verdict"].tolist() == ["agrees", "agrees", "agrees", "differs", "agrees", NC]
    assert rows["strength"].tolist() == ["weak", "strong", "strong", "weak", "weak", ""]


def test_the_assertion_says_what_is_wrong():
    printed = pd.DataFrame({"x": ["1.50", "2.50"]}, index=["a", "b"])
    ours = pd.DataFrame({"x": [1.501, 2.4]}, index=["a", "b"])
    with pytest.raises(AssertionError, match=r"b, x: printed 2.50, regenerated 2.4000 \(tol"):
        assert_reproduces(printed, ours)
    with pytest.raises(AssertionError, match="No regenerated row"):
        assert_reproduces(printed, ours[:1])
    assert assert_reproduces(printed, ours[:1], allow_unchecked=True).n_judged == 1

"""Planted faults are named, and chance is not."""

import numpy as np
import pandas as pd
import pytest

from fishkalman import audit_tables
from project import printed as paper_table

TRUE = pd.DataFrame(
    np.random.default_rng(3).uniform(10, 99, (8, 4)), list("abcdefgh"), list("wxyz")
)


def planted(change):
    table = TRUE.copy()
    change(table)
    claims = audit_tables(table.map("{:.2f}".format), TRUE).claims.set_index("item")
    return claims["note"][claims["verdict"] == "differs"]


def put(rows, columns, value):
    def change(table):
        table.loc[rows, columns] = np.asarray(value(table.loc[rows, columns]))

    return change


def exchanged(value):
    text = f"{value:.2f}"
    return float(text[1] + text[0] + text[2:])


ALL = slice(None)


@pytest.mark.parametrize(
    ("change", "count", "words"),
    [
        (put(ALL, "x", lambda v: v * 1000), 8, "column 'x'.* 1000 times ours, as a change of unit"),
        (put("c", ALL, lambda v: v / 100), 4, "row 'c'.* ours divided by 100,"),
        (put(ALL, ALL, lambda v: v * 1.37), 32, "whole table.* 1.37 times ours"),
        (put(ALL, "y", lambda v: -v), 8, "lost sign over the column 'y'"),
        (put("b", "w", lambda v: -v), 1, "lost sign"),
        (put("b", "w", lambda v: v * 10), 1, "decimal point"),
        (put("c", "w", exchanged), 1, "transposed digits"),
        (put(ALL, "z", lambda v: np.roll(v, 1)), 8, "shift by one row in 'z'.*row above"),
        (put(ALL, ALL, lambda v: np.roll(v, -1, axis=0)), 32, "shift by one row.*row below"),
        (put(["b", "f"], ALL, lambda v: v[::-1]), 8, "rows 'b' and 'f' are swapped"),
        (put(ALL, ["w", "y"], lambda v: v.iloc[:, ::-1]), 16, "columns 'w' and 'y' are swapped"),
        (
            put(ALL, ALL, lambda v: np.floor(v * 100) / 100),
            (TRUE * 100 % 1 > 0.5).sum().sum(),
            "trunc",
        ),
        (put("d", "x", lambda v: v + 1.07), 1, "^Unexplained"),
    ],
)
def test_a_planted_fault_is_named(change, count, words):
    notes = planted(change)
    assert len(notes) == count
    assert notes.str.contains(words).all(), notes.tolist()


def test_ours_with_too_few_digits_is_blamed_first():
    claims = audit_tables(TRUE.map("{:.2f}".format), TRUE.round(1)).claims
    assert claims["note"][claims["verdict"] == "differs"].str.contains("too few digits").all()


def test_noise_is_seldom_given_a_cause():
    random = np.random.default_rng(4)
    noisy = (TRUE * random.lognormal(0, 0.3, TRUE.shape) for _ in range(100))
    named = ["Possibly" in audit_tables(t.map("{:.2f}".format), TRUE).summary() for t in noisy]
    assert sum(named) <= 5


def test_kimuras_factor_is_found_unaided():
    table = paper_table("kimura1996", "table2", ["scenario", "method", "statistic"], blanks=True)
    values = table.map(lambda cell: cell.value if cell else np.nan)
    mean, sd = (values.xs(name, level="statistic") for name in ("mean", "sd"))
    truth = mean.xs("true", level="method").fillna({"recruitment": 250, "catchability": 1})
    bias = mean.loc[sd.index].sub(truth, level="scenario")
    implied = np.hypot(bias, sd * np.sqrt(99 / 100))  # of 100 stocks
    rmse = table.xs("rmse", level="statistic").map(lambda cell: cell.corrected or cell.text)
    notes = audit_tables(rmse, implied).claims["note"]
    assert len(notes) == 18
    # In S2 the true first biomass varies from stock to stock, which this simple identity ignores.
    assert notes.str.contains("whole table.* 1.73 times ours, which is near √3").sum() == 17

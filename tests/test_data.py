"""The transcriptions, against facts that a slip in them would break."""

import numpy as np
import pandas as pd
import pytest

from fishkalman.io.printed import numbers
from project import cod_catch, external, printed, tuna_table


def cod_table(exhibit):
    table = numbers(printed("gudmundsson1994", exhibit, ["year", "statistic"]))
    return table.xs("estimate", level="statistic")


def test_the_tuna_catches_have_the_mean_that_the_text_gives():
    table = tuna_table()
    assert table["year"].tolist() == list(range(1934, 1968))
    assert table["catch"].mean() == pytest.approx(141.8, abs=0.05)


def test_the_printed_cohorts_survive_at_the_printed_rates():
    stock, fishing = cod_table("table2"), cod_table("table3")
    survivors = (stock * np.exp(-fishing - 0.2)).shift(1).shift(1, axis=1)
    errors = (stock / survivors - 1).abs().stack()
    assert errors[errors > 0.15].index.tolist() == [(1981, 8), (1990, 6)]  # the immigrants


def test_the_last_row_of_table_4_repeats_table_3():
    last_years = numbers(printed("gudmundsson1994", "table4", ["year"]))
    assert last_years.loc[1990].tolist() == cod_table("table3").loc[1990].tolist()


@pytest.mark.external
def test_the_cod_catches_match_a_later_assessment():
    path = external("iceland-cod") / "iceland-cod" / "catage.csv"
    ours = cod_catch()
    later = pd.read_csv(path, index_col="Year").rename(columns=int).reindex_like(ours) / 1000
    gaps = (ours - later).abs()
    assert (gaps < 0.0051).sum(axis=None) == 88
    assert (gaps < 0.0051 + 0.005 * later).all(axis=None)

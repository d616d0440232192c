"""The arithmetic behind the verdicts, against closed forms."""

from math import sqrt

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import norm

from fishkalman.audit.monte_carlo import draw_batches, simultaneous_interval
from fishkalman.io.printed import Printed
from fishkalman.statespace.profile import profile_interval
from gudmundsson1994.agreement import table_agreement
from kimura1996.rmse import implied_rmse, is_multiple
from project import printed


def test_resampled_limits_for_a_mean_are_the_normal_bonferroni_limits():
    population = norm.ppf((np.arange(2000) + 0.5) / 2000)
    means = population[draw_batches(2000, 100, 40000, seed=0)].mean(axis=1)
    limit = norm.isf(0.05 / 10 / 2) / sqrt(100)
    assert simultaneous_interval(means, 0.05, 10) == pytest.approx((-limit, limit), rel=0.03)


@given(st.integers(0, 1000), st.floats(-30, 30))
def test_a_true_rmse_fits_its_rounded_mean_and_sd_and_an_inflated_one_does_not(seed, bias):
    estimates = np.random.default_rng(seed).normal(250 + bias, 15, 100)
    rmse = np.sqrt(np.mean((estimates - 250) ** 2))
    mean, sd, honest, inflated = (
        Printed(f"{x:.1f}") for x in (estimates.mean(), estimates.std(ddof=1), rmse, rmse * sqrt(3))
    )
    implied = implied_rmse(mean, sd, 250, 100)
    assert implied.value == pytest.approx(rmse, abs=0.08)
    assert (is_multiple(honest, implied, 1), is_multiple(honest, implied, sqrt(3))) == (True, False)
    assert (is_multiple(inflated, implied, 1), is_multiple(inflated, implied, sqrt(3))) == (
        False,
        True,
    )


def test_the_tuna_papers_rmses_are_root_three_times_too_large():
    """From the printed numbers alone, without the audit's own formula."""
    keys = ["scenario", "method", "statistic"]
    table = pd.concat(printed("kimura1996", f"table{n}", keys, blanks=True) for n in (2, 3, 4))
    ratios = {}
    for parameter, truth in (("recruitment", 250), ("catchability", 1)):
        cells = table[parameter].dropna().map(lambda cell: cell.value).unstack()
        ratios[parameter] = cells["rmse"] / np.sqrt(
            (cells["mean"] - truth) ** 2 + 0.99 * cells["sd"] ** 2
        )
    ratios = pd.DataFrame(ratios)
    assert ratios.size == 18
    assert ratios.drop(index=("SP2", "filter")).to_numpy() == pytest.approx(sqrt(3), abs=0.005)
    assert ratios.loc["SP2", "filter"].tolist() == pytest.approx([1.845, 1.786], abs=0.001)


def test_agreement_matches_cells_by_label():
    theirs = pd.DataFrame({4: [10.0, 20.0], 5: [40.0, 50.0]}, index=[1977, 1978])
    ours = (theirs * np.array([[1.0, 1.1], [0.98, 1.5]])).iloc[::-1, ::-1]
    assert table_agreement(ours, theirs, theirs * 0.05) == pytest.approx(
        {"cells": 4, "within_sd": 2, "median_error": 0.06, "largest_error": 0.5}
    )


def test_the_profile_interval_of_a_normal_likelihood():
    grid = np.linspace(-5, 5, 401)
    likelihood = norm.logpdf(grid, 1, 0.5)
    likelihood[240] = np.nan
    assert profile_interval(grid, likelihood) == pytest.approx(
        norm.interval(0.95, 1, 0.5), abs=1e-3
    )


def test_a_profile_interval_stops_at_the_ends_of_its_grid():
    assert profile_interval(np.arange(4.0), np.zeros(4)) == (0, 3)

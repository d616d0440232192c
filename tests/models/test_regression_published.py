"""Working back from a filter's output, on tables whose W and samples we know."""

import numpy as np
import pandas as pd
import pytest

from fishkalman.models.regression import Line, Variances, compare_with_least_squares, fit, simulate
from warren1993.oddities import blame, find_oddities, whole_covariances
from warren1993.published import (
    moments,
    pivot,
    recover_steps,
    smooth_leaving_out,
)
from warren1993.reconstruction import build_samples, undo_swings, undo_updates

FREE = Variances(0.05, 0.1, 0.002, -0.96), Line(0, 0.005, 1, 0.02, -0.9)
SWINGING = Variances(0.5, 0.32, 0.02, -1), Line(4, 0, 3.2, 0.2, -1)
COLUMNS = {"time": "year", "x": "x", "y": "y"}


def publish(variances, prior):
    """A fit to 13 years of fish, and its tables to four digits with their rounding."""
    random = np.random.default_rng(0)
    fish = pd.DataFrame(
        {"year": np.repeat(range(1978, 1991), 22), "x": random.uniform(25, 70, 286)}
    )
    fish = simulate(fish, time="year", x="x", start=prior, variances=variances, seed=0)
    found = fit(fish, **COLUMNS, prior=prior, variances=variances)
    states, columns = found.states.set_index("time"), {}
    for stage, prefix in (("filtered", "filtered_"), ("smoothed", "")):
        for name in ("intercept", "slope"):
            columns[f"{stage}_{name}"] = states[prefix + name]
            columns[f"{stage}_{name}_variance"] = states[f"{prefix}{name}_sd"] ** 2
        if variances.step_correlation != -1:
            columns[f"{stage}_correlation"] = states[f"{prefix}correlation"]
    exact = pd.DataFrame(columns)
    digit = exact * 0 + 10 ** np.ceil(np.log10(exact.abs().max())) / 1e4
    return found, exact, (exact / digit).round() * digit, digit / 2


@pytest.fixture(scope="module")
def free():
    return publish(*FREE)


@pytest.fixture(scope="module")
def swinging():
    return publish(*SWINGING)


@pytest.mark.parametrize(("name", "variances"), [("free", FREE[0]), ("swinging", SWINGING[0])])
def test_w_is_recovered_through_rounding_and_a_misprint(request, name, variances):
    table = request.getfixturevalue(name)[2].copy()
    table.loc[1984, "smoothed_intercept"] += 1
    assert recover_steps(table, table.index) == pytest.approx(variances.step_covariance, rel=0.02)


def test_a_year_is_smoothed_without_its_own_smoothed_values(free):
    exact = free[1].iloc[-5:]
    spoilt = exact.copy()
    spoilt.loc[1988, spoilt.filter(like="smoothed").columns] *= 0.9
    ours = smooth_leaving_out(spoilt).loc[1988]
    assert ours.tolist() == smooth_leaving_out(exact).loc[1988].tolist()
    assert ours.tolist() == pytest.approx(exact.loc[1988, ours.index].tolist(), rel=1e-5)


def test_undoing_the_updates_gives_each_sample_back(free):
    found, exact, *_ = free
    told = undo_updates(*moments(exact, "filtered"), FREE[0].step_covariance)
    own, lengths = compare_with_least_squares(found), found.residuals.groupby("time")["x"]
    assert told.line[1:] == pytest.approx(own[["intercept", "slope"]].to_numpy()[1:])
    assert told.mean_x[1:] == pytest.approx(lengths.mean().to_numpy()[1:])
    assert told.sd_x[1:] == pytest.approx(lengths.std(ddof=0).to_numpy()[1:])
    added = (own["smoothed_squares"] - own["own_squares"]).to_numpy() / 0.05**2
    assert told.added_squares(moments(exact, "smoothed")[0])[1:] == pytest.approx(added[1:])


def test_built_samples_have_the_statistics_and_so_give_the_tables_back(free):
    exact = free[1]
    told = undo_updates(*moments(exact, "filtered"), FREE[0].step_covariance)
    samples = build_samples(told, exact.index, 9)
    again = fit(samples, **COLUMNS, weight="weight", variances=Variances(1, 0.1, 0.002, -0.96))
    assert again.states["slope"].tolist() == pytest.approx(
        exact["smoothed_slope"].tolist(), rel=1e-4
    )
    assert compare_with_least_squares(again)["own_squares"].tolist() == pytest.approx([7] * 13)

    mean, covariance = moments(exact, "filtered")
    covariance[3] *= 100  # more than before the sample
    told = undo_updates(mean, covariance, FREE[0].step_covariance)
    assert set(exact.index) - set(build_samples(told, exact.index, 9)["year"]) == {1981}


def test_of_swinging_lines_the_pivot_and_the_swing_are_recovered(swinging):
    found, exact, *_ = swinging
    assert pivot(exact) == pytest.approx((16, 4))
    arms = ((found.residuals["x"] - 16) ** 2).groupby(found.residuals["time"]).sum()
    information = undo_swings(exact, SWINGING[0].step_covariance).information.ravel()
    assert information[1:] == pytest.approx(arms.to_numpy()[1:] / 0.5**2)


@pytest.mark.parametrize("name", ["free", "swinging"])
def test_sound_tables_have_no_oddity(request, name):
    assert find_oddities(*request.getfixturevalue(name)[2:]) == []


@pytest.mark.parametrize(
    ("name", "year", "column", "factor", "check"),
    [
        ("free", 1985, "smoothed_intercept", -1, "sign"),
        ("free", 1985, "filtered_slope", -1, "sign"),
        ("free", 1990, "smoothed_slope_variance", 0.99, "last_year"),
        ("swinging", 1982, "filtered_intercept", 1.02, "pivot"),
        ("swinging", 1982, "smoothed_slope", 1.05, "pivot"),
        ("swinging", 1986, "filtered_slope_variance", 1.05, "ratio"),
    ],
)
def test_a_planted_misprint_is_found_blamed_and_mended(request, name, year, column, factor, check):
    _, exact, table, rounding = request.getfixturevalue(name)
    table = table.copy()
    table.loc[year, column] *= factor
    (oddity,) = find_oddities(table, rounding)
    culprit = blame(table, oddity, recover_steps(table, table.index))
    assert (oddity.year, oddity.check, culprit) == (year, check, column)
    assert oddity.suspects[column] == pytest.approx(exact.loc[year, column], rel=3e-3)


def test_a_correlation_by_which_smoothing_adds_variance_is_found(free):
    table = free[2].copy()
    table.loc[1983, "smoothed_correlation"] += 0.05
    assert [(o.year, o.check) for o in find_oddities(table, free[3])] == [(1983, "gained_variance")]


def test_correlations_from_exact_covariances_do_not_look_rounded(free):
    assert whole_covariances(free[2], free[3], 1e-6)["whole"].mean() < 0.1

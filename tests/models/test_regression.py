"""The drifting regression, against the normal distribution of all fish at once."""

from dataclasses import astuple, replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from fishkalman.errors import InputError
from fishkalman.models.regression import (
    Line,
    Variances,
    compare_with_least_squares,
    fit,
    forecast,
    simulate,
)

COLUMNS = {"time": "year", "x": "length", "y": "y", "weight": "weight"}
PRIOR, TRUTH = Line(0.1, 0.004, 0.2, 0.005, -0.8), Variances(0.03, 0.1, 0.002, -0.9)
UNEVEN = {1980: 6, 1981: 1, 1982: 2, 1985: 9, 1986: 3, 1987: 12, 1988: 5}


def fish(counts=UNEVEN, variances=TRUTH, seed=0):
    random = np.random.default_rng(seed)
    years = np.repeat(list(counts), list(counts.values()))
    table = pd.DataFrame({"year": years, "length": random.uniform(25, 80, years.size)})
    table["weight"] = random.uniform(0.5, 2, years.size)
    table.loc[table["year"] == 1986, "length"] = 40.0
    return simulate(
        table, time="year", x="length", weight="weight", start=PRIOR, variances=variances, seed=seed
    )


def joint(table, variances, years):
    """The log density of the fish, and the mean and covariance of each year's line given them."""
    at = np.asarray(years) - table["year"].min() + 1
    lines = np.kron(np.ones((at.size, at.size)), PRIOR.covariance)
    lines += np.kron(np.minimum.outer(at, at), variances.step_covariance)
    chosen = np.equal.outer(table["year"].to_numpy(), years)
    design = np.stack([chosen, chosen * table[["length"]].to_numpy()], axis=-1).reshape(
        len(table), -1
    )
    spread = design @ lines @ design.T + np.diag(variances.error_sd**2 / table["weight"])
    mean = np.tile(PRIOR.mean, at.size)
    gain, gap = np.linalg.solve(spread, design @ lines).T, table["y"].to_numpy() - design @ mean
    density = stats.multivariate_normal.logpdf(gap, cov=spread)
    return density, (mean + gain @ gap).reshape(-1, 2), lines - gain @ design @ lines


@pytest.mark.parametrize("correlation", [-1, -0.9, 0, 1])
def test_likelihood_smoother_and_forecast_are_those_of_all_fish_at_once(correlation):
    variances, table = replace(TRUTH, step_correlation=correlation), fish()
    found = fit(table, **COLUMNS, prior=PRIOR, variances=variances)
    density, mean, covariance = joint(table, variances, np.arange(1980, 1991))
    sds = np.sqrt(covariance.diagonal()).reshape(-1, 2)
    assert found.nll == pytest.approx(-density, rel=1e-9)
    assert found.states["rows"].tolist() == [6, 1, 2, 0, 0, 9, 3, 12, 5]
    assert found.states[["intercept", "slope"]].to_numpy() == pytest.approx(mean[:9], rel=1e-7)
    assert found.states[["intercept_sd", "slope_sd"]].to_numpy() == pytest.approx(sds[:9], rel=1e-7)

    ahead, terms = forecast(found, 50, steps=2).iloc[0], np.array([1, 50])
    variance = terms @ covariance[-2:, -2:] @ terms
    assert ahead[["time", "estimate", "sd"]].tolist() == pytest.approx(
        [1990, mean[-1] @ terms, variance**0.5]
    )
    limit = stats.norm.ppf(0.975, mean[-1] @ terms, np.sqrt(variance + 0.03**2))
    assert ahead["fish_high"] == pytest.approx(limit)


def test_filtered_lines_and_residuals_use_no_later_fish():
    table = fish()
    found = fit(table, **COLUMNS, prior=PRIOR, variances=TRUTH)
    _, mean, covariance = joint(table[table["year"] <= 1985], TRUTH, np.arange(1980, 1987))
    states, row = found.states.set_index("time"), found.residuals.query("time == 1986").iloc[0]
    assert states.loc[1985, ["filtered_intercept", "filtered_slope"]].tolist() == pytest.approx(
        mean[-2]
    )
    sd = np.sqrt([1, 40] @ covariance[-2:, -2:] @ [1, 40] + 0.03**2 / row["weight"])
    assert row["residual"] == pytest.approx((row["observed"] - mean[-1] @ [1, 40]) / sd)


def test_the_estimates_maximise_that_likelihood_and_have_its_errors():
    table = fish(dict.fromkeys(range(1970, 1990), 6), replace(TRUTH, step_correlation=-0.5))
    found = fit(table, **COLUMNS, prior=PRIOR)
    estimates = found.parameters["estimate"].to_numpy()

    def nll(factors):
        return -joint(table, Variances(*estimates * factors), np.arange(1970, 1990))[0]

    assert found.message == "converged"
    assert optimize.approx_fprime(np.ones(4), nll, 1e-6) == pytest.approx(0, abs=1e-3)
    hessian = sm.tools.numdiff.approx_hess(np.ones(4), nll)
    errors = np.sqrt(np.linalg.inv(hessian).diagonal()) * np.abs(estimates)
    assert found.parameters["se"].to_numpy() == pytest.approx(errors, rel=1e-2)


def test_lines_that_swing_about_a_point_end_at_a_correlation_of_minus_one():
    lengths, slopes = np.linspace(20, 70, 8), [0.5, -0.2, 0.9, 0.1, 0.4, 1.3]
    errors = np.array([1, -1, -1, 1, 1, -1, -1, 1])  # which tilt no line
    rows = [
        (t, x, 3 + b * (x - 16) + e)
        for t, b in enumerate(slopes)
        for x, e in zip(lengths, errors, strict=True)
    ]
    found = fit(pd.DataFrame(rows, columns=["t", "x", "y"]), time="t", x="x", y="y")
    estimates = found.parameters["estimate"]
    assert (found.converged, found.message) == (True, "converged; step_correlation is -1")
    assert estimates["step_correlation"] == -1
    assert estimates["intercept_step_sd"] / estimates["slope_step_sd"] == pytest.approx(
        16, rel=0.02
    )
    assert found.parameters["se"].isna().tolist() == [False, False, False, True]


def test_parallel_lines_drift_in_the_intercept_alone():
    rows = [
        (t, x, level + x + e)
        for t, level in enumerate([0, 5, 2, 9])
        for x, e in zip(range(4), [1, -1, -1, 1], strict=True)
    ]
    found = fit(pd.DataFrame(rows, columns=["t", "x", "y"]), time="t", x="x", y="y")
    assert found.message == "converged; only one of intercept and slope drifts"
    assert found.parameters.loc["slope_step_sd", "estimate"] == 0


def test_without_drift_the_line_is_the_pooled_regression():
    year = fish({1980: 9, 1981: 1}).query("year == 1980")
    table = pd.concat([year.assign(year=each) for each in range(1980, 1985)])
    found = fit(table, **COLUMNS)
    pooled = sm.WLS(table["y"], sm.add_constant(table["length"]), table["weight"]).fit()
    assert found.message == "converged; the line does not drift"
    assert found.states.iloc[2][["intercept", "slope"]].tolist() == pytest.approx(
        pooled.params.tolist()
    )
    assert found.states["slope_sd"].tolist() == pytest.approx([pooled.bse["length"]] * 5, rel=1e-4)


def test_each_years_own_line_matches_statsmodels():
    table = fish()
    found = fit(table, **COLUMNS)
    ours, year = compare_with_least_squares(found).set_index("time"), table[table["year"] == 1987]
    theirs = sm.WLS(year["y"], sm.add_constant(year["length"]), year["weight"]).fit()
    line = found.states.set_index("time").loc[1987]
    smoothed = (
        year["weight"] @ (year["y"] - line["intercept"] - line["slope"] * year["length"]) ** 2
    )
    assert ours.loc[1987, ["slope", "slope_se", "increase"]].tolist() == pytest.approx(
        [theirs.params["length"], theirs.bse["length"], 100 * (smoothed / theirs.ssr - 1)]
    )
    assert ours.index.tolist() == [1980, 1982, 1985, 1987, 1988]
    assert ours["increase"].isna().tolist() == [False, True, False, False, False]


@given(*[st.floats(-6, 6).map(lambda power: 10**power)] * 3, st.floats(-100, 100))
def test_units_and_order_change_nothing_else(x_unit, y_unit, weight_unit, x_shift):
    table = fish()
    moved = table.assign(
        length=(table["length"] + x_shift) * x_unit,
        y=table["y"] * y_unit,
        weight=table["weight"] * weight_unit,
    )
    plain, other = fit(table, **COLUMNS), fit(moved.iloc[::-1], **COLUMNS)
    assert (other.states["slope"] * x_unit / y_unit).tolist() == pytest.approx(
        plain.states["slope"].tolist(), rel=1e-4
    )
    assert other.nll == pytest.approx(plain.nll + len(table) * np.log(y_unit), abs=1e-6)


def test_a_long_series_recovers_the_variances():
    found = fit(fish(dict.fromkeys(range(1600, 1900), 8)), **COLUMNS)
    errors = (found.parameters["estimate"] - list(astuple(TRUTH))) / found.parameters["se"]
    assert errors.abs().max() < 3
    assert found.residuals["residual"].std() == pytest.approx(1, abs=0.05)


def test_blank_rows_are_left_out_and_the_others_keep_their_number():
    table = fish()
    table.loc[2, "y"], table.loc[3, "weight"] = np.nan, 0
    found = fit(table, **COLUMNS)
    assert found.residuals["row"].tolist()[:3] == [1, 2, 5]
    assert found.nll == pytest.approx(fit(table.drop([2, 3]), **COLUMNS).nll)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda t: t.drop(columns="length"), "no column 'length'"),
        (
            lambda t: t.assign(y=t["y"].astype(object).mask(t.index == 3, "<0.1")),
            "row 4, column y is not",
        ),
        (
            lambda t: t.assign(year=t["year"].mask(t.index == 3, 1980.5)),
            "year in row 4 is not a whole",
        ),
        (lambda t: t.assign(year=t["year"].mask(t.index == 3)), "year in row 4 is missing"),
        (lambda t: t.assign(year=t["year"].mask(t.index == 3, 19800)), "from 1980 to 19800"),
        (lambda t: t.assign(weight=-t["weight"]), "weight in row 1 is negative"),
        (lambda t: t.assign(year=1980), "at least two"),
        (lambda t: t.iloc[:0], "at least two"),
        (lambda t: t.assign(length=3), "same in every row"),
        (lambda t: t.assign(y=2 * t["length"]), "on one line"),
        (lambda t: t.assign(y=0), "on one line"),
        (lambda t: t.iloc[3:9], "6 rows are too few"),
    ],
)
def test_a_bad_table_is_refused(spoil, cause):
    with pytest.raises(InputError, match=cause):
        fit(spoil(fish()), **COLUMNS)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fit(fish(), **COLUMNS, prior=replace(PRIOR, correlation=-2)), "from -1 to 1"),
        (
            lambda: fit(fish(), **COLUMNS, variances=replace(TRUTH, slope_step_sd=-1)),
            "zero or more",
        ),
        (lambda: Variances(0, 1, 1, 0), "error_sd must be positive"),
        (lambda: forecast(fit(fish(), **COLUMNS), 40, steps=0), "steps must be"),
    ],
)
def test_bad_settings_are_refused(call, cause):
    with pytest.raises(InputError, match=cause):
        call()

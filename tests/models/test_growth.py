from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from fishkalman.errors import InputError
from fishkalman.models import growth
from fishkalman.models.growth.study import Division
from fishkalman.models.regression import Line, Variances
from fishkalman.models.regression.prediction import line_moments

DIVISION = Division(
    first_year=1978,
    last_year=1992,
    oldest_in_last_year=11,
    youngest_age=2,
    numbers=[8, 20, 30, 28, 18, 9, 4, 2, 1, 0.5, 0.3],
    age_offset=1.25,
    start={"intercept": -2.3, "slope": 1.9},
    variances={
        "error_sd": 0.15,
        "intercept_step_sd": 0.1,
        "slope_step_sd": 0.07,
        "step_correlation": -0.9,
    },
)
OPTIONS = {"numbers": "numbers", "age_offset": 1.25}


@pytest.fixture(scope="module")
def survey():
    return DIVISION.draw([0])


@pytest.fixture(scope="module")
def fitted(survey):
    return growth.fit(survey, **OPTIONS)


def test_without_drift_the_curve_is_the_papers_weighted_regression(survey):
    found = growth.fit(survey, **OPTIONS, variances=Variances(0.15, 0, 0, 0))
    root = np.sqrt(survey["numbers"])
    terms = np.column_stack([root, root * np.log(survey["age"] - 1.25)])
    expected = sm.OLS(root * np.log(survey["weight"]), terms).fit()
    assert found.states.iloc[0][["intercept", "slope"]].tolist() == pytest.approx(
        expected.params.tolist()
    )
    assert found.residuals["fitted"].tolist() == pytest.approx(
        np.exp(expected.fittedvalues / root).tolist()
    )
    assert found.residuals[["year", "age"]].equals(survey[["year", "age"]])


def test_a_cohort_seen_at_one_age_has_a_curve_and_its_weight_counts(survey, fitted):
    table = growth.at_age(fitted, 5).set_index("cohort")
    assert fitted.states["rows"].iloc[[0, -1]].tolist() == [1, 1]
    assert (table.loc[[1966, 1990], "weight_sd"] > 2 * table.loc[1978, "weight_sd"]).all()
    heavier = survey.assign(weight=survey["weight"] * np.where(survey["cohort"] == 1990, 1.2, 1))
    before, after = (
        growth.at_age(each, 2)["weight"] for each in (fitted, growth.fit(heavier, **OPTIONS))
    )
    assert after.iloc[-1] / before.iloc[-1] > 1.1


@pytest.mark.parametrize("age", [1.5, 5, 11.5])
def test_the_rate_is_the_slope_of_the_weight_and_the_sds_match_sampling(fitted, age):
    table, (means, covariances) = growth.at_age(fitted, age), line_moments(fitted.states)
    change = (
        growth.at_age(fitted, age + 1e-5)["weight"] - growth.at_age(fitted, age - 1e-5)["weight"]
    )
    assert table["growth_rate"].tolist() == pytest.approx((change / 2e-5).tolist())
    log_a, b = np.random.default_rng(0).multivariate_normal(means[12], covariances[12], 50_000).T
    weights = np.exp(log_a) * (age - 1.25) ** b
    sds = [weights.std(), (weights * b / (age - 1.25)).std()]
    assert table.loc[12, ["weight_sd", "growth_rate_sd"]].tolist() == pytest.approx(sds, rel=0.015)


def test_the_papers_limits_are_its_printed_formulas(fitted):
    (log_a, b), ((aa, ab), (_, bb)) = (part[3] for part in line_moments(fitted.states))
    row, span = growth.at_age(fitted, 5, method="paper").loc[3], 3.75
    weight, rate = np.exp(log_a) * span**b, np.exp(log_a) * b * span ** (b - 1)
    for name, value, power in (("weight", weight, b), ("growth_rate", rate, b - 1)):
        variance = value**2 * (aa + 2 * power / span * ab + power**2 / span**2 * bb)
        assert row[f"{name}_high"] == pytest.approx(value + np.sqrt(variance))


def test_with_known_variances_the_limits_cover_95_percent():
    known = {"prior": Line(**DIVISION.start), "variances": Variances(**DIVISION.variances)}
    covered = []
    for seed in range(60):
        survey = DIVISION.draw([seed])
        table = growth.at_age(growth.fit(survey, **OPTIONS, **known), 5).set_index("cohort")
        for name, true in DIVISION.truth(survey, 5).items():
            covered += true.between(table[f"{name}_low"], table[f"{name}_high"]).tolist()
    assert np.mean(covered) == pytest.approx(0.95, abs=0.02)


@pytest.mark.parametrize("offset", [-1, 1.25])
def test_the_age_offset_is_recovered(offset):
    precise = replace(
        DIVISION, age_offset=offset, variances=DIVISION.variances | {"error_sd": 0.01}
    )
    found = growth.fit(precise.draw([0]), numbers="numbers")
    assert found.converged
    assert found.parameters.loc["age_offset", "estimate"] == pytest.approx(offset, abs=0.05)


def test_a_weight_with_no_fish_behind_it_is_left_out(survey):
    empty = survey.assign(
        **{name: survey[name].mask(survey.index == 20, 0) for name in ("numbers", "weight")}
    )
    assert growth.fit(empty, **OPTIONS).nll == pytest.approx(
        growth.fit(survey.drop(20), **OPTIONS).nll
    )


@pytest.mark.parametrize(
    ("spoil", "options", "cause"),
    [
        (lambda t: t, {"age_offset": 2}, "below the youngest age, 2"),
        (lambda t: t, {"age_offset": None, "prior": Line(0, 1)}, "give age_offset too"),
        (lambda t: t, {"weight": "kg"}, "no column 'kg'"),
        (lambda t: pd.concat([t, t.iloc[:1]]), {}, "row 165 repeats"),
        (lambda t: t.assign(weight=t["weight"].mask(t.index == 4, 0)), {}, "row 5 is not positive"),
        (lambda t: t.assign(age=t["age"] + 0.5), {}, "row 1, column age must be a whole"),
        (lambda t: t[t["age"] == 4], {}, "at least two ages"),
        (lambda t: t[t["cohort"] == 1978], {}, "at least two cohorts"),
    ],
)
def test_bad_input_is_refused(survey, spoil, options, cause):
    with pytest.raises(InputError, match=cause):
        growth.fit(spoil(survey), **OPTIONS | options)


def test_there_is_no_weight_below_the_offset(fitted):
    with pytest.raises(InputError, match="above the offset"):
        growth.at_age(fitted, 1)

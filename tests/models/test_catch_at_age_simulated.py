"""The catch-at-age model on simulated stocks, whose truth is known."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from fishkalman.models.catch_at_age import (
    Immigration,
    SelectivityChange,
    Settings,
    Survey,
    fit,
    simulate,
)

YEARS, SEEDS, TIMING = range(2000, 2020), range(8), 0.25
SETTINGS = Settings(0.2, plateau_age=5, fixed_sd={"h1": 1.0, "h2": 0.0})
FIRST_YEAR = pd.DataFrame(
    {
        "abundance": [200, 140, 80, 40, 18.0],
        "fishing_mortality": [0.2, 0.4, 0.6, 0.6, 0.6],
        "survey_selectivity": [0.5, 0.8, 1.1, 1.1, 1.1],
    },
    index=range(3, 8),
)
TRUTH = {"sigma": 0.05, "h1": 1, "h3": 1, "h4": 2, "h5": 600, "h6": 1.5, "survey_error_sd": 2}


def stock(seed, settings=SETTINGS, recruitment=200, **parameters):
    return simulate(
        settings,
        FIRST_YEAR,
        YEARS,
        TRUTH | parameters,
        expected_recruitment=recruitment,
        survey_timing=TIMING,
        seed=seed,
    )


def by_year(result, column):
    return result.states.pivot(index="year", columns="age", values=column)


def errors_in_log_f(result, truth):
    return np.log(by_year(result, "fishing_mortality") / truth.fishing_mortality)


def rms(values):
    return np.sqrt(np.mean(np.square(values)))


def assert_recovered(result, name, truth):
    """Within three standard errors of the truth, and more than three from no effect."""
    estimate, se = result.parameters.loc[name]
    assert result.converged, result.message
    assert abs(estimate - truth) < 3 * se < abs(truth)


@pytest.fixture(scope="module")
def trials():
    """The truth, the fit to the catch alone, and the fit with the survey."""
    return [
        (
            truth,
            fit(truth.catch, SETTINGS),
            fit(truth.catch, SETTINGS, survey=Survey(truth.survey_index, TIMING, drift=False)),
        )
        for truth in map(stock, SEEDS)
    ]


def test_without_noise_the_simulator_follows_the_closed_forms():
    calm = stock(0, sigma=0, trend=0.05)
    fishing = np.outer(np.exp(0.05 * np.arange(len(YEARS))), FIRST_YEAR["fishing_mortality"])
    total, numbers = fishing + 0.2, calm.abundance.to_numpy()
    np.testing.assert_allclose(calm.fishing_mortality, fishing)
    np.testing.assert_allclose(numbers[1:, 1:], (numbers * np.exp(-total))[:-1, :-1])
    np.testing.assert_allclose(calm.catch, fishing / total * (1 - np.exp(-total)) * numbers)
    phi = FIRST_YEAR["survey_selectivity"].to_numpy()
    np.testing.assert_allclose(calm.survey_index, phi * numbers * np.exp(-TIMING * total))


def test_changes_in_selectivity_sum_to_zero():
    drifting = stock(0, h1=0, h2=2, h3=0, h4=0)
    log_fishing = np.log(drifting.fishing_mortality)
    assert log_fishing[3].std() > 0.05
    assert log_fishing[[3, 4, 5]].sum(axis=1).std() < 1e-12
    np.testing.assert_allclose(log_fishing[7], log_fishing[5])


def test_the_survey_model_recovers_its_parameters(trials):
    assert all(surveyed.converged for _, _, surveyed in trials)
    estimates = pd.DataFrame([surveyed.parameters["estimate"] for _, _, surveyed in trials])
    for name in ("sigma", "h4", "h5", "h6", "survey_error_sd"):
        assert estimates[name].mean() == pytest.approx(TRUTH[name], rel=0.2), name


def test_the_survey_is_predicted_at_its_true_level_at_every_age(trials):
    ratios = [
        surveyed.residuals.query("series == 'survey'").pivot(
            index="year", columns="age", values="predicted"
        )
        / truth.survey_index
        for truth, _, surveyed in trials
    ]
    assert pd.concat(ratios).median().to_numpy() == pytest.approx(1, abs=0.05)


def test_a_survey_improves_the_last_year(trials):
    alone, surveyed = (
        rms([errors_in_log_f(trial[column], trial[0]).iloc[-1] for trial in trials])
        for column in (1, 2)
    )
    assert surveyed < alone


@pytest.mark.parametrize("column", [1, 2], ids=["catch alone", "with survey"])
def test_stated_sds_match_actual_errors(trials, column):
    scores = [
        errors_in_log_f(trial[column], trial[0])
        / by_year(trial[column], "log_fishing_mortality_sd")
        for trial in trials
    ]
    assert rms(scores) == pytest.approx(1, abs=0.3)
    assert rms([trial[column].residuals["residual"] for trial in trials]) == pytest.approx(1, 0.1)


def test_a_drifting_survey_catchability_is_followed():
    truth = stock(0)
    creep = np.exp(0.04 * np.arange(len(YEARS)))
    survey = Survey(truth.survey_index.mul(creep, axis=0), TIMING)
    allowed, denied = (
        fit(truth.catch, SETTINGS, survey=survey._replace(drift=drift)) for drift in (True, False)
    )
    followed = np.log(by_year(allowed, "survey_catchability")[3])
    assert np.polyfit(YEARS, followed, 1)[0] == pytest.approx(0.04, abs=0.01)
    assert allowed.nll < denied.nll - 2


def test_a_survey_may_miss_years_and_ages():
    truth = stock(0)
    survey = Survey(truth.survey_index.loc[2008:, :5].drop(2012), TIMING, drift=False)
    result = fit(truth.catch, SETTINGS, survey=survey)
    assert result.converged
    assert result.residuals.query("series == 'survey'")["residual"].count() == survey.index.size
    assert rms(errors_in_log_f(result, truth)) < 0.1


def test_a_recruitment_index_is_a_regressor():
    signal = pd.DataFrame({"larvae": np.sin(np.arange(len(YEARS)))}, index=YEARS)
    truth = stock(0, recruitment=200 + 60 * signal["larvae"], h5=200)
    result = fit(truth.catch, SETTINGS, recruitment_indices=signal)
    assert_recovered(result, "recruitment_slope_larvae", 60)


def test_a_change_of_mesh_size_is_a_regressor():
    settings = replace(SETTINGS, selectivity_changes=[SelectivityChange(2010, {3: -1, 4: -0.5})])
    truth = stock(0, settings, selectivity_change_1=0.7)
    assert_recovered(fit(truth.catch, settings), "selectivity_change_1", 0.7)


def test_immigration_is_estimated():
    settings = replace(SETTINGS, immigration=[Immigration(2010, 5)])
    truth = stock(0, settings, immigration_2010_age_5=60)
    assert_recovered(fit(truth.catch, settings), "immigration_2010_age_5", 60)


def test_a_trend_is_estimated():
    settings = replace(SETTINGS, trend=True)
    truth = stock(0, settings, trend=0.04, h4=0.3)
    assert_recovered(fit(truth.catch, settings), "trend", 0.04)


def test_a_fit_says_when_it_finds_no_catch_error():
    """With h1 free, sigma collapses on some stocks and not on others."""
    fits = [fit(stock(seed).catch, replace(SETTINGS, fixed_sd={})) for seed in SEEDS]
    collapsed = [result.parameters.loc["sigma", "estimate"] < TRUTH["sigma"] / 8 for result in fits]
    assert any(collapsed)
    assert not all(collapsed)
    assert ["sigma is near zero" in result.message for result in fits] == collapsed

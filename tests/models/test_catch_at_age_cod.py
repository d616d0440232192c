"""Properties that a fit to real catches must have, and the input that it must refuse."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from fishkalman.errors import InputError
from fishkalman.models.catch_at_age import (
    Immigration,
    Outlier,
    PredictionOutlier,
    SelectivityChange,
    Settings,
    Survey,
    fit,
    residual_correlations,
)
from fishkalman.models.catch_at_age.design import age_and_cohort_fit
from fishkalman.models.catch_at_age.retrospective import fit_until
from project import cod_catch

CATCH = cod_catch()
SETTINGS = Settings(
    0.2,
    plateau_age=8,
    catch_error_sd={9: 1.5, 10: 2},
    transient_sd={4: 2.5},
    immigration=[Immigration(1981, 8), Immigration(1990, 6)],
    outliers=[Outlier(1981, 10, 3)],
)

RECOVERED = replace(
    SETTINGS,
    catch_error_sd={4: 1.5, 9: 2, 10: 3},
    catch_error_correlation=-0.2,
    only_adjacent_catch_errors=True,
    transient_sd={4: 3},
    transient_correlation=0.2,
    outliers=[],
    prediction_outliers=[PredictionOutlier(1981, 10, 3)],
    first_scale_years=3,
    initial_abundance_sd=10,
    start_up_passes=3,
)


@pytest.fixture(scope="module")
def cod():
    return fit(CATCH, SETTINGS)


def with_cell(year, age, value):
    catch = CATCH.astype(object)
    catch.loc[year, age] = value
    return catch


def test_the_unit_of_the_catch_does_not_matter(cod):
    thousands = fit(CATCH * 1000, SETTINGS)
    for column, factor in (("abundance", 1000), ("fishing_mortality", 1)):
        np.testing.assert_allclose(thousands.states[column], factor * cod.states[column], 1e-5)


def test_the_recovered_settings_match_an_independent_implementation():
    found = fit(CATCH, RECOVERED)
    estimates = found.parameters["estimate"]
    assert found.nll == pytest.approx(188.556, abs=5e-4)
    assert estimates[["h1", "h4", "mean_recruitment", "h5"]].tolist() == pytest.approx(
        [1.700, 2.941, 140.34, 890.1], rel=3e-4
    )


def test_a_fit_converges_with_h1_held_far_above_its_usual_size():
    held = fit(CATCH, replace(RECOVERED, fixed_sd={"h1": 40}))
    assert (held.converged, 188.556 - held.nll) == (True, pytest.approx(1.9, abs=0.05))


def test_a_prediction_outlier_with_no_weight_is_a_missing_catch_and_leaves_a_survey_alone():
    survey = Survey(CATCH.shift(1).iloc[1:, :3] * 2, 0.5, drift=False)
    held = replace(RECOVERED, fixed_sd={"h1": 2, "h2": 0, "h3": 0, "h4": 3})
    ignored = fit(
        CATCH, replace(held, prediction_outliers=[PredictionOutlier(1981, 10, 1e8)]), survey=survey
    )
    missing = fit(with_cell(1981, 10, np.nan), held, survey=survey)
    np.testing.assert_allclose(ignored.states["abundance"], missing.states["abundance"], 0.03)


def test_the_order_of_years_and_ages_does_not_matter(cod):
    assert fit(CATCH.iloc[::-1, ::-1], SETTINGS).nll == pytest.approx(cod.nll)


def test_smoothing_never_adds_variance_and_leaves_the_last_year(cod):
    states = cod.states
    assert (states["abundance_sd"] <= states["filtered_abundance_sd"] * (1 + 1e-9)).all()
    last = states[states["year"] == 1990]
    np.testing.assert_allclose(last["abundance"], last["filtered_abundance"])


def test_the_likelihood_starts_in_the_second_year(cod):
    assert cod.residuals["year"].min() == 1978
    assert cod.residuals["residual"].count() == 13 * 7


def test_holding_a_parameter_at_its_estimate_changes_nothing(cod):
    estimate = cod.parameters.loc["h1", "estimate"]
    held, halved = (
        fit(CATCH, replace(SETTINGS, fixed_sd={"h1": h1})) for h1 in (estimate, estimate / 2)
    )
    assert held.nll == pytest.approx(cod.nll, abs=1e-8)
    assert halved.nll > cod.nll + 0.01


def test_an_outlier_with_no_weight_is_a_missing_catch():
    ignored = fit(CATCH, replace(SETTINGS, outliers=[Outlier(1981, 10, 1e4)]))
    missing = fit(with_cell(1981, 10, np.nan), SETTINGS)
    assert missing.converged
    # Not exactly: an outlier still counts in k_a k_c and in the divisor of sigma.
    np.testing.assert_allclose(ignored.states["abundance"], missing.states["abundance"], 0.02)


def test_a_retrospective_fit_cannot_see_later_years():
    spoiled = CATCH.mul(np.where(CATCH.index > 1985, 10, 1), axis=0)
    pd.testing.assert_frame_equal(
        fit_until(spoiled, SETTINGS, 1985).states, fit_until(CATCH, SETTINGS, 1985).states
    )


def test_residuals_are_paired_along_ages_and_cohorts(cod):
    residuals = cod.residuals
    by_cohort = replace(
        cod, residuals=residuals.assign(residual=np.sin(2.0 * (residuals.year - residuals.age)))
    )
    table = residual_correlations(by_cohort)
    assert table.loc["cohort", "correlation"] == pytest.approx(1)
    assert table.loc["serial", "correlation"] == pytest.approx(np.cos(2), abs=0.05)
    assert table["pairs"].to_dict() == {"serial": 12 * 7, "cohort": 12 * 6, "age": 13 * 6}


def test_a_table_of_age_and_cohort_factors_is_its_own_fit():
    year, age = np.indices((6, 4))
    table = np.exp(-0.5 * age) * (2 + np.cos(year - age))
    np.testing.assert_allclose(age_and_cohort_fit(table), table)


@pytest.mark.parametrize(
    ("catch", "cause"),
    [
        (with_cell(1980, 6, -1), "year 1980, age 6 is negative"),
        (with_cell(1980, 6, "many"), "year 1980, age 6 is not a finite number"),
        (with_cell(1977, 6, 0), "year 1977, age 6 must be positive"),
        (CATCH.drop(1983), "year 1984 follows 1982"),
        (CATCH.reset_index(), "has the columns"),
        (CATCH.loc[:1979], "at least 4 years"),
    ],
)
def test_bad_catches_are_refused(catch, cause):
    with pytest.raises(InputError, match=cause):
        fit(catch, SETTINGS)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"natural_mortality": 0}, "natural_mortality must be positive"),
        ({"natural_mortality": {4: 0.2}}, "natural_mortality lacks the ages"),
        ({"plateau_age": 10}, "plateau_age 10 is outside 5-9"),
        ({"catch_error_sd": {11: 2}}, "catch_error_sd: age 11"),
        ({"transient_correlation": 1}, "transient_correlation"),
        ({"fixed_sd": {"h9": 1}}, "h9"),
        ({"immigration": [Immigration(1977, 6)]}, "immigration: year 1977"),
        ({"outliers": [Outlier(1999, 6, 2)]}, "outliers: year 1999"),
        (
            {"prediction_outliers": [PredictionOutlier(1977, 6, 2)]},
            "prediction_outliers: year 1977",
        ),
        ({"prediction_outliers": [PredictionOutlier(1980, 6, 0.5)]}, "must be 1 or more"),
        ({"only_adjacent_catch_errors": True, "catch_error_correlation": 0.7}, "-0.5 to 0.5"),
        ({"first_scale_years": 15}, "there are 14 years"),
        ({"start_up_passes": 1.5}, "start_up_passes must be a whole number"),
        ({"initial_abundance_sd": -1}, "initial_abundance_sd"),
        ({"selectivity_changes": [SelectivityChange(1984, {})]}, "changes no selectivity"),
    ],
)
def test_bad_settings_are_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        fit(CATCH, replace(SETTINGS, **change))


@pytest.mark.parametrize(
    ("survey", "cause"),
    [
        (Survey(CATCH, timing=6), "timing must be between 0 and 1"),
        (Survey(CATCH.rename(index={1990: 1991}), 0.5), "the survey's year 1991"),
    ],
)
def test_a_bad_survey_is_refused(survey, cause):
    with pytest.raises(InputError, match=cause):
        fit(CATCH, SETTINGS, survey=survey)

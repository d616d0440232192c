"""Fits to simulated stocks, the design of Table 2, and bad input."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from fishkalman.errors import InputError
from fishkalman.models.catch_at_length import Settings, Survey, fit, simulate
from fishkalman.models.catch_at_length.simulation import expected
from fishkalman.models.catch_at_length.study import performance, truth
from pollock import SMALL, SMALL_LENGTHS, paper_design

BLIND = Settings(natural_mortality=0.1, recruitment_times=[4, 8])
SMALL_SETTINGS = Settings(natural_mortality=0.1, recruitment_times=[2])


def with_dispersion(dispersion):
    design = paper_design()
    return replace(design, squared_error=design.squared_error * dispersion / design.dispersion)


def errors_in_ses(design, found):
    table = design.by_letter(found.parameters).drop("dispersion")
    return ((table["estimate"] - truth(design)) / table["se"]).dropna()


@pytest.fixture(scope="module")
def small():
    return simulate(SMALL, SMALL_LENGTHS, 0.1, dispersion=1, seed=0)


@pytest.mark.parametrize("surveyed", [True, False])
def test_with_many_schools_the_full_model_finds_the_truth_within_its_errors(surveyed):
    design = with_dispersion(300)
    data = design.draw([0])
    settings = replace(BLIND, catch_floor=1e-5)
    found = fit(data.catch, settings, survey=Survey(data.survey) if surveyed else None)
    errors = errors_in_ses(design, found)
    assert found.converged
    assert len(errors) == 26
    assert 0.5 < errors.abs().max() < 3.5
    assert found.parameters.loc["dispersion", "estimate"] == pytest.approx(300, rel=0.3)
    assert found.states["abundance"].sum() == pytest.approx(data.abundance.sum(axis=None), rel=0.1)
    assert (found.states["abundance_sd"] <= found.states["filtered_abundance_sd"] + 1e-3).all()


def test_least_squares_finds_the_truth_when_only_the_catch_has_errors():
    design = paper_design()
    mean = design.expected()
    catch = (mean.catch + np.random.default_rng(0).normal(0, 1e3, mean.catch.shape)).clip(lower=0)
    found = fit(catch, replace(BLIND, errors="observation"))
    assert found.converged
    assert errors_in_ses(design, found).abs().max() < 3.5
    assert found.parameters.loc["dispersion", "estimate"] == pytest.approx(1e6, rel=0.3)


def test_state_error_only_finds_the_truth_when_the_catch_is_exact():
    design = with_dispersion(300)
    data, mean = design.draw([0]), design.expected()
    catch = data.abundance * mean.catch / mean.abundance
    found = fit(catch, replace(BLIND, errors="state"), survey=Survey(data.survey))
    estimates = design.by_letter(found.parameters)["estimate"]
    names = ["N0", "R4", "R8", "f4", "Linf", "k", "beta"]
    assert estimates[names].to_numpy() == pytest.approx(truth(design)[names].to_numpy(), rel=0.03)
    assert found.states["filtered_abundance_sd"].max() < 1e-5 * data.abundance.max(axis=None)


def test_units_change_only_what_they_must(small):
    def fitted(fish, index, length):
        catch = (small.catch * fish).rename(columns=lambda label: label * length)
        survey = Survey(small.survey.assign(index=small.survey["index"] * index), relative=True)
        return fit(catch, SMALL_SETTINGS, survey=survey).parameters["estimate"]

    ratios = fitted(1e-3, 50, 10) / fitted(1, 1, 1)
    names = ["initial_abundance", "dispersion", "catchability", "asymptotic_length", "fishing_3"]
    assert ratios[names].tolist() == pytest.approx([1e-3, 1e-3, 5e4, 10, 1], rel=0.02)


def test_what_is_given_is_held(small):
    given = {"dispersion": 1, "initial_lengths": (15, 4), "growth_curve": (30, 0.2)}
    found = fit(small.catch, replace(SMALL_SETTINGS, **given), survey=Survey(small.survey))
    names = ["dispersion", "initial_mean_length", "asymptotic_length", "growth_rate"]
    assert found.message == "converged"
    assert found.parameters.loc[names, "estimate"].tolist() == pytest.approx([1, 15, 30, 0.2])
    assert found.parameters.loc[names, "se"].isna().all()


def test_recruits_that_never_came_and_a_closed_season_end_at_their_limits():
    stock = replace(SMALL, fishing=SMALL.fishing | {3: 1e-12})
    data = simulate(stock, SMALL_LENGTHS, 0.1, dispersion=1, seed=0)
    plain, more = (
        expected(
            replace(stock, recruitment={2: 3000, 4: fish}),
            SMALL_LENGTHS,
            replace(SMALL_SETTINGS, recruitment_times=[2, 4]),
        ).catch
        for fish in (0, 300)
    )
    catch = (data.catch + plain - more).clip(lower=0).set_axis(range(1990, 1996))
    found = fit(
        catch,
        replace(SMALL_SETTINGS, recruitment_times=[1992, 1994]),
        survey=Survey(data.survey.eval("time = time + 1990")),
    )
    assert found.converged
    assert "recruitment_1994" in found.message
    assert found.parameters.loc["recruitment_1994", "estimate"] == 0
    assert found.parameters.loc["fishing_1993", "estimate"] < 1e-3


def test_without_recruits_their_lengths_are_not_estimated():
    data = simulate(replace(SMALL, recruitment={}), SMALL_LENGTHS, 0.1, dispersion=1, seed=0)
    found = fit(data.catch, Settings(natural_mortality=0.1), survey=Survey(data.survey))
    assert found.converged
    assert found.parameters.filter(like="recruit", axis=0)["estimate"].isna().tolist() == [True] * 4


def test_a_stock_that_the_catch_does_not_dent_is_not_estimated():
    design = paper_design()
    stock = replace(design.stock, fishing={t: f / 1e3 for t, f in design.stock.fishing.items()})
    found = fit(simulate(stock, design.lengths, 0.1, dispersion=100, seed=0).catch, BLIND)
    assert (found.converged, found.message) == (
        False,
        "the data do not determine initial_abundance",
    )
    assert found.parameters["se"].isna().all()


def test_the_design_gives_the_correlations_of_an_independent_trial():
    covariance = paper_design().covariance()
    pairs = {
        ("N0", "R4"): -0.49,
        ("R4", "alpha_r"): -0.55,
        ("k", "beta"): 0.93,
        ("Linf", "k"): -0.97,
    }
    for (a, b), trial in pairs.items():
        scale = np.sqrt(covariance.loc[a, a] * covariance.loc[b, b])
        assert covariance.loc[a, b] / scale == pytest.approx(trial, abs=0.006)


def test_performance_leaves_out_fits_that_failed_and_counts_one_without_limits_as_a_miss():
    runs = pd.DataFrame({"estimate": [9, 12, 13, 40], "se": [1, 1, np.nan, 99]})
    runs = runs.assign(converged=[True, True, True, False], truth=10, variant="v", parameter="p")
    row = performance(runs).iloc[0]
    assert row[["converged", "median_bias", "median_error", "coverage"]].tolist() == pytest.approx(
        [0.75, 0.2, 0.2, 1 / 3]
    )


def with_cell(catch, value):
    catch = catch.astype(object)
    catch.iloc[1, 2] = value
    return catch


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda c: with_cell(c, -1), "the catch in time 1, length 18.0 is negative"),
        (lambda c: with_cell(c, "few"), "time 1, length 18.0 is not a finite number"),
        (lambda c: c.drop(3), "time 4 follows 2"),
        (lambda c: c.iloc[:2], "has 2 times"),
        (lambda c: c.iloc[:3], "15 observations are too few"),
        (lambda c: c * 0, "zero throughout"),
        (lambda c: c.rename(columns={22.0: 23.0}), "length 23 follows 18"),
        (lambda c: c.iloc[:, ::-1], "must rise evenly"),
        (lambda c: c.rename(columns={26.0: "26+"}), "named by its positive midpoint"),
    ],
)
def test_a_bad_catch_is_refused(small, spoil, cause):
    with pytest.raises(InputError, match=cause):
        fit(spoil(small.catch), SMALL_SETTINGS)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"errors": "full"}, "errors must be one of"),
        ({"natural_mortality": [0.1, 0.2]}, "one for each of 5 classes"),
        ({"natural_mortality": 0}, "natural_mortality must be positive"),
        ({"recruitment_times": [0]}, "must lie from 1 to 5"),
        ({"recruitment_times": [2, 2]}, "has 2 twice"),
        ({"dispersion": -1}, "dispersion must be positive"),
        ({"growth_curve": (5, 0.1)}, "ends below the first class"),
        ({"initial_lengths": (15,)}, "a mean and an SD"),
        ({"state_floor": 0}, "state_floor must be positive"),
    ],
)
def test_bad_settings_are_refused(small, changes, cause):
    with pytest.raises(InputError, match=cause):
        fit(small.catch, replace(SMALL_SETTINGS, **changes))


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"time": [0, 9]}, "time in row 2 is not a time of the catch"),
        ({"time": [1, 1]}, "row 2 repeats"),
        ({"index": [5, 0]}, "index in row 2 is not positive"),
        ({"index": [np.nan, np.nan]}, "no counts"),
        ({"length_low": 10}, "no column 'length_high'"),
        ({"length_low": 2, "length_high": 12}, "lengths 2 to 12 must rise, and start within"),
    ],
)
def test_a_bad_survey_is_refused(small, columns, cause):
    table = pd.DataFrame({"time": [0, 1], "index": [5, 6]} | columns)
    with pytest.raises(InputError, match=cause):
        fit(small.catch, SMALL_SETTINGS, survey=Survey(table))

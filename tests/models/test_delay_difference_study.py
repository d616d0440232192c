from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from fishkalman.errors import InputError
from fishkalman.models.delay_difference import fit_filter, fit_least_squares
from fishkalman.models.delay_difference.study import PARAMETERS, Scenario, replicate
from kimura1996.performance import summarise

MIXED = Scenario(
    name="mixed",
    seed=1,
    n_years=34,
    mean_catch=141.8,
    catch_cv=0.2,
    recruitment=250,
    catchability=1,
    natural_mortality=0.6,
    rho=1,
    omega=0,
    process_variance=500,
    measurement_variance=500,
    only_ratio_known=False,
    methods=["filter", "least_squares"],
)


def study(replications, scenario=MIXED, runaway=100):
    return replicate(scenario, replications, [1, 34], runaway)


def test_a_study_is_the_same_however_it_is_split():
    parts = pd.concat([study(range(3, 6)), study(range(3))])
    parts = parts.sort_values(["replication", "method"], ignore_index=True)
    pd.testing.assert_frame_equal(parts, study(range(6)), check_exact=True)


def test_seed_name_and_replication_each_change_the_draw():
    others = replace(MIXED, seed=2), replace(MIXED, name="other")
    draws = [MIXED.draw(0), MIXED.draw(1), MIXED.draw(0, 1), *(s.draw(0) for s in others)]
    assert len({catch[0] for catch, _, _ in draws}) == 5


def test_a_replication_equals_a_fit_that_is_given_the_data_alone():
    runs = study(range(10)).set_index(["replication", "method"])
    for replication in range(10):
        catch, index, biomass = MIXED.draw(replication)
        table = pd.DataFrame({"year": range(34), "catch": catch, "index": index})
        fits = {
            "filter": fit_filter(
                table, MIXED.dynamics, process_variance=500, measurement_variance=500
            ),
            "least_squares": fit_least_squares(table, MIXED.dynamics),
        }
        for method, fit in fits.items():
            run = runs.loc[replication, method]
            assert_allclose([*run[PARAMETERS]], fit.parameters["estimate"][PARAMETERS], rtol=1e-5)
            error = fit.states["biomass"].iloc[-1] - biomass[-1]
            assert run["biomass_error_34"] == pytest.approx(error, abs=0.05)


def test_runaway_fits_are_counted_and_drawn_again():
    lax, strict = study(range(20)), study(range(20), runaway=7)
    assert lax["failures"].sum() == 0
    assert strict["failures"].sum() > 0
    assert len(strict) == len(lax)
    assert strict["first_biomass"].max() < lax["first_biomass"].max()


def test_a_scenario_that_fishes_the_stock_out_is_refused():
    with pytest.raises(InputError, match=r"scenario mixed.*lower mean_catch"):
        study(range(1), replace(MIXED, mean_catch=400))


def test_summary_statistics_on_numbers_small_enough_to_check():
    columns = {"": [1.0, 3, 8], "_se": [1.0, 2, 6], "_true": [2.0, 2, 5]}
    runs = pd.DataFrame({p + suffix: v for p in PARAMETERS for suffix, v in columns.items()})
    summary = summarise(runs.assign(scenario="s", method="m")).loc["s", "m"]["recruitment"]
    expected = {"true_mean": 3, "mean": 4, "sd": 13**0.5, "mean_se": 3, "rmse": np.sqrt(11 / 3)}
    assert summary.to_dict() == pytest.approx(expected)

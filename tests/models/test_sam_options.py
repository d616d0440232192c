"""What follows a fit works with each of the further options, on a simulated stock."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import fishkalman
from fishkalman.models import sam
from stocks import made_up_stock

STOCK = made_up_stock(years=20)
((NAME, SURVEY),) = STOCK.surveys.items()
N_AGES, N_SEEN = STOCK.catch.shape[1], SURVEY.index.shape[1]


def keys(catch, survey, spare=0):
    seen = [survey] * (N_SEEN - spare) + [-1] * (N_AGES - N_SEEN)
    return [[catch] * (N_AGES - spare), seen]


def with_noisy_weights():
    noise = np.random.default_rng(0).normal(0, 0.08, (20, N_AGES))
    logs = np.log(np.arange(1, N_AGES + 1)) + noise + 0.5 * noise.cumsum(axis=0)
    table = pd.DataFrame(
        np.exp(logs), SURVEY.index.index[-1] + np.arange(-19, 1), STOCK.catch.columns
    )
    return {"stock_weight": table}


def with_tags():
    random, years = np.random.default_rng(0), np.repeat(STOCK.catch.index[2:-2], 4)
    rows = {"ReleaseY": years, "RecaptureY": years + 1, "Yearclass": years - 3, "Type": 1}
    counts = random.negative_binomial(5, 0.4, years.size)
    return {"tags": pd.DataFrame(rows).assign(Nscan=1e5, R=4000, r=counts)}


OPTIONS = {
    "AR": ({}, {"observation_correlations": ["ar1", "ar1"], "correlation_keys": keys(0, 0, 1)}),
    "unstructured": ({}, {"observation_correlations": ["independent", "unstructured"]}),
    "power and link": ({}, {"power_keys": keys(-1, 0), "sd_link_keys": keys(-1, 0)}),
    "robust": ({}, {"robust_observations": [0.05, 0.05], "robust_fishing": 0.05}),
    "separable": ({}, {"fishing_correlation": "separable"}),
    "levels": ({}, {"recruitment": "levels", "fixed": {"logSdLogN[1]": -3}}),
    "weights": ({"observation_weights": {NAME: 0 * SURVEY.index + 2}}, {}),
    "biomass": (
        {"surveys": {NAME: SURVEY, "trawl": sam.Survey(SURVEY.index.sum(axis=1), 0.5)}},
        {"biomass_kinds": ["spawning", "spawning", "stock"]},
    ),
    "tags": (with_tags(), {}),
    "a process": (with_noisy_weights(), {"processes": {"stock_weight": sam.Process()}}),
}


@pytest.mark.parametrize(("data", "settings"), OPTIONS.values(), ids=OPTIONS)
def test_every_step_works_and_the_result_is_stored_whole(data, settings, tmp_path):
    year = int(SURVEY.index.index[-1]) + 1
    result = fishkalman.fit_sam(
        replace(STOCK, **data),
        config=sam.Settings(**settings),
        peels=1,
        jitter=2,
        leave_one_out=True,
        forecast_fbar={year: 0.3},
    )
    assert result.converged, result.message
    tables = result.tables
    assert tables["retrospective"]["converged"].all()
    assert tables["jitter"].query("converged")["nll_change"].abs().max() < 1e-3
    assert tables["forecast"].set_index("year").loc[year, "fbar"] == pytest.approx(0.3)
    later = result.residuals.query("year > year.min() + 2")["residual"]
    for residuals in (later, tables["process_residuals"]["residual"]):
        assert residuals.std(skipna=False) == pytest.approx(1, abs=0.25)
    assert (
        np.sign(later)
        == np.sign(result.residuals.eval("observed - one_step_prediction")[later.index])
    ).all()

    again = fishkalman.load(fishkalman.save(result, tmp_path)).assessment
    assert sam.fit(again.stock, again.settings).nll == pytest.approx(result.nll, abs=1e-6)
    refit = sam.fit(sam.simulate(again, seed=1).stock, again.settings)
    assert np.log(refit.yearly["ssb"] / again.yearly["ssb"]).abs().median() < 0.25

"""SAM's likelihood, against one written out cell by cell with a dense Hessian."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from fishkalman.models.sam import Fleet, Process, Settings, Stock, Survey
from fishkalman.models.sam.start import starting_values
from fishkalman.models.sam.stock import TAG_COLUMNS
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.mode import find_mode
from sam_by_hand import ByHand

YEARS, AGES = range(2000, 2007), range(5)
NONE = [-1] * 5
SETTINGS = Settings(
    plus_groups=[True, False, False, True],
    fishing_keys=[0, 1, 2, 3, 3],
    fishing_sd_keys=[0, 1, 1, 1, 1],
    abundance_sd_keys=[0, 1, 1, 1, 2],
    catchability_keys=[NONE, [0, 1, 1, -1, -1], [2, *NONE[1:]], [-1, 3, 3, 4, 4]],
    observation_sd_keys=[[0, 0, 1, 1, 1], [2, 2, 2, -1, -1], [3, *NONE[1:]], [-1, 4, 4, 4, 4]],
    fbar_ages=None,
)


def small_stock(youngest):
    random, ages = np.random.default_rng(0), pd.RangeIndex(youngest, youngest + 5)

    def table(by_age, sd=0.15):
        return pd.DataFrame(by_age * random.lognormal(0, sd, (len(YEARS), 5)), YEARS, ages)

    catch, falling = table([20, 30, 20, 10, 8]), np.exp(-0.5 * np.arange(5))
    catch.iloc[2, 1], catch.iloc[4, 3] = np.nan, 0
    return Stock(
        catch=catch.iloc[:-1],
        natural_mortality=table(0.2),
        maturity=table([0.05, 0.2, 0.5, 0.8, 0.8], 0.05),
        stock_weight=table([1, 2, 3, 4, 5]),
        surveys={
            "young": Survey(table(falling).iloc[1:, :3], 0.3),
            "eggs": Survey(table(1.0).iloc[:-1:2, 0], 0.4),
        },
        fleets={"boats": Fleet(table(5 * falling).iloc[:, 1:], table(1.0).iloc[:, 0])},
        fishing_before_spawning=table(0.3),
        natural_before_spawning=table(0.4),
        catch_weight=table([2, 3, 4, 5, 6]).iloc[:-1],
        landed_fraction=table(0.6, 0.05).iloc[:-1],
        landing_weight=table([3, 4, 5, 6, 7]).iloc[:-1],
    )


CASES = {
    "ar1": (1, {}),
    "independent": (1, {"fishing_correlation": "independent"}),
    "compound symmetry": (1, {"fishing_correlation": "compound_symmetry"}),
    "recruits of age 0": (0, {"recruitment": "ricker"}),
    "recruits of age 1": (1, {"recruitment": "beverton_holt"}),
    "recruits of age 3": (3, {"recruitment": "ricker"}),
    "no plus group": (1, {"plus_groups": [False] * 4}),
    "a survey's plus group": (1, {"plus_groups": [True, True, False, True]}),
    "an age that is not fished": (1, {"fishing_keys": [-1, 0, 1, 2, 2]}),
    "F shared between distant ages": (1, {"fishing_keys": [0, 1, 0, 2, 1]}),
    "scaled catches": (1, {"catch_scale_keys": {2002: [0] * 5, 2003: [1, 1, -1, 0, 0]}}),
}


# The R package's further options. It has no fleets with effort, so these stocks have none.
PLAIN = replace(
    SETTINGS,
    plus_groups=[True, True, False],
    catchability_keys=SETTINGS.catchability_keys[:3],
    observation_sd_keys=SETTINGS.observation_sd_keys[:3],
)
AR = {
    "observation_correlations": ["ar1", "ar1", "independent"],
    "correlation_keys": [[0, 0, 1, 1], [2, 2, -1, -1], NONE[1:]],
}
UNSTRUCTURED = {"observation_correlations": ["unstructured", "independent", "independent"]}
LINK = {"sd_link_keys": [[0, 0, 1, 1, 1], [2, 2, 2, -1, -1], NONE]}
EXTRA = {"extra_sd_keys": [[1, 2001, 1, 0], [1, 2003, 3, 0], [2, 2004, 2, 1]]}
ROBUST = {"robust_observations": [0.1, 0.3, 0.2]}
CURVES = ["hockey_stick", "logistic_hockey_stick", "bent_hyperbola", "power"]
BIOMASSES = ["catch", "fishable", "total_catch", "total_landings", "stock"]
BY_AGE = {"mean_keys": [0, 1, 2, 3, 4], "sd_keys": [0, 0, 1, 1, 1]}
OPTIONS = {
    "AR": AR,
    "unstructured": UNSTRUCTURED,
    "powers": {"power_keys": [NONE, [0, 0, 1, -1, -1], [2, *NONE[1:]]]},
    "link": LINK,
    "link and AR": LINK | AR,
    "extra SDs": EXTRA,
    "weights": {},
    "weights as variances": {"weights_are_variances": [True, False, True]},
    "weights before extra SDs before links": LINK | EXTRA,
    "robust observations": ROBUST,
    "robust and AR": ROBUST | AR,
    "robust and unstructured": ROBUST | UNSTRUCTURED,
    "robust steps": {"robust_fishing": 0.2, "robust_abundance": [0.3, 0, 0.1, 0.1, 0.1]},
    "separable": {"fishing_correlation": "separable"},
    "levels": {"recruitment": "levels", "recruitment_breaks": [2002, 2004.5]},
    **{name: {"recruitment": name} for name in CURVES},
    **{name: {"biomass_kinds": ["spawning", "spawning", name]} for name in BIOMASSES},
    "tags": {},
    "stock weight": {"processes": {"stock_weight": Process(**BY_AGE, plus_group=True)}},
    "catch weight": {
        "processes": {"catch_weight": Process(**BY_AGE)},
        "biomass_kinds": ["spawning", "spawning", "catch"],
    },
    "mortality": {"processes": {"natural_mortality": Process(**BY_AGE)}},
    "maturity": {"processes": {"maturity": Process(mean_keys=[0, 1, 2, 3, 3])}},
}
TAGS = [
    (2001, 2002, 1999, 900, 800, 3, 1),
    (2001, 2003, 1999, 700, 800, 0, 1),
    (2003, 2005, 1994, 500, 300, 7, 2),
    (2004, 2005, 2001, 600, 400, 2, 2),
]


def assert_as_by_hand(stock, settings):
    system = System(stock, settings)
    states, point, _ = starting_values(system)
    point += np.random.default_rng(1).normal(0, 0.1, point.size)
    mode = find_mode(system.joint, point, states)
    values = dict(zip(system.parameters.r_names, point, strict=True))
    found = mode.states[system.layout.log_n], mode.states[system.layout.fishing]
    assert mode.nll == pytest.approx(ByHand(stock, settings, values, *found).nll(), abs=1e-7)


@pytest.mark.parametrize(("youngest", "changes"), CASES.values(), ids=CASES)
def test_the_likelihood_is_the_one_written_out(youngest, changes):
    assert_as_by_hand(small_stock(youngest), replace(SETTINGS, **changes))


@pytest.mark.parametrize("name", OPTIONS)
def test_so_is_that_of_each_further_option(name):
    stock = replace(small_stock(1), fleets={})
    if name.startswith("weights"):
        weights = (0.3 + 0.01 * stock.catch).where(stock.catch < 20)
        eggs = 0.5 * stock.surveys["eggs"].index
        stock = replace(stock, observation_weights={"catch": weights, "eggs": eggs})
    if name == "tags":
        stock = replace(stock, tags=pd.DataFrame(TAGS, columns=TAG_COLUMNS))
    assert_as_by_hand(stock, replace(PLAIN, **OPTIONS[name]))

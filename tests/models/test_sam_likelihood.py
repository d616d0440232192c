"""SAM's likelihood, against one written out cell by cell with a dense Hessian."""

from dataclasses import replace

import casadi as ca
import numpy as np
import pandas as pd
import pytest

from fishkalman.models.sam import Fleet, Settings, Stock, Survey
from fishkalman.models.sam.start import starting_values
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.mode import find_mode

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
            "eggs": Survey(table(1.0).iloc[::2, 0]),
        },
        fleets={"boats": Fleet(table(5 * falling).iloc[:, 1:], table(1.0).iloc[:, 0])},
        fishing_before_spawning=table(0.3),
        natural_before_spawning=table(0.4),
    )


def by_hand(stock, settings, values, mode_of_n, mode_of_f):
    """The nll, and the largest slope of the joint density at this mode. `values` go by kind."""
    keys, (plus, survey_plus, *_) = settings.fishing_keys, settings.plus_groups
    n_years, n_f, youngest = len(YEARS), max(keys) + 1, stock.catch.columns[0]
    log_n, log_f = ca.SX.sym("n", n_years, 5), ca.SX.sym("f", n_years, n_f)
    m, boats = stock.natural_mortality.to_numpy(), stock.fleets["boats"]
    q, terms = np.exp(values["log_catchability"]), []

    def residual_f(y, a):
        return ca.exp(log_f[y, keys[a]]) if keys[a] >= 0 else 0

    def boat_f(y, a):
        return q[settings.catchability_keys[3][a]] * boats.effort.iloc[y] if a else 0

    def z(y, a):
        return residual_f(y, a) + boat_f(y, a) + m[y, a]

    def alive(y, a, time=1):
        return ca.exp(log_n[y, a] - time * z(y, a))

    def ssb(y):
        pf, pm = stock.fishing_before_spawning.iloc[y], stock.natural_before_spawning.iloc[y]
        weight = (stock.maturity * stock.stock_weight).iloc[y]
        return sum(
            weight.iloc[a]
            * ca.exp(log_n[y, a] - pf.iloc[a] * (z(y, a) - m[y, a]) - pm.iloc[a] * m[y, a])
            for a in AGES
        )

    def normal(error, log_sd):
        terms.append((error / np.exp(log_sd)) ** 2 / 2 + log_sd + np.log(2 * np.pi) / 2)

    def observe(fleet, a, value, expected):
        if value > 0:
            log_sd = values["log_sd_observation"][settings.observation_sd_keys[fleet][a]]
            normal(np.log(value) - ca.log(expected), log_sd)

    gap, rho = np.abs(np.subtract.outer(range(n_f), range(n_f))), np.tanh(values["atanh_rho"])
    power = {"independent": None, "compound_symmetry": gap > 0, "ar1": gap}
    power = power[settings.fishing_correlation]
    sd_keys = [settings.fishing_sd_keys[keys.index(i)] for i in range(n_f)]
    sds = np.exp(values["log_sd_fishing"][np.unique(sd_keys, return_inverse=True)[1]])
    steps = (np.eye(n_f) if power is None else rho**power) * np.outer(sds, sds)
    for y in range(1, n_years):
        step = log_f[y, :] - log_f[y - 1, :]
        terms.append(step @ np.linalg.inv(steps) @ step.T / 2)
        terms.append(np.linalg.slogdet(2 * np.pi * steps)[1] / 2)
        recruits, parents = ca.exp(log_n[y - 1, 0]), ssb(max(y - youngest, 0))
        if settings.recruitment != "random_walk":
            (alpha,), (beta,) = np.exp(values["log_alpha"]), np.exp(values["log_beta"])
            ricker = settings.recruitment == "ricker"
            recruits = alpha * parents / (ca.exp(beta * parents) if ricker else 1 + beta * parents)
        expected = [recruits, *(alive(y - 1, a) for a in range(4))]
        expected[4] += plus * alive(y - 1, 4)
        for a in AGES:
            log_sd = values["log_sd_abundance"][settings.abundance_sd_keys[a]]
            normal(log_n[y, a] - ca.log(expected[a]), log_sd)

    young, eggs = (survey.index.reindex(YEARS).to_numpy() for survey in stock.surveys.values())
    for y, year in enumerate(YEARS):
        observe(2, 0, eggs[y], q[2] * ssb(y))
        for a in AGES:
            dead = (ca.exp(log_n[y, a]) - alive(y, a)) / z(y, a)
            key = settings.catch_scale_keys.get(year, NONE)[a]
            scale = np.exp(values["log_catch_scale"][key]) if key >= 0 else 1
            if keys[a] >= 0 and year in stock.catch.index:
                observe(0, a, stock.catch.iloc[y, a], dead * residual_f(y, a) / scale)
            if a:
                observe(3, a, boats.catch.iloc[y, a - 1], dead * boat_f(y, a))
            if a < 3:
                counted = AGES[a:] if survey_plus and a == 2 else [a]
                there = sum(alive(y, each, 0.3) for each in counted)
                observe(1, a, young[y, a], q[settings.catchability_keys[1][a]] * there)

    states, joint = ca.veccat(log_n, log_f), sum(terms)
    mode = np.append(mode_of_n.ravel("F"), mode_of_f.ravel("F"))
    value, hessian, slope = ca.Function("f", [states], [joint, *ca.hessian(joint, states)])(mode)
    log_determinant = np.linalg.slogdet(hessian.full() / (2 * np.pi))[1]
    return float(value) + log_determinant / 2, np.abs(slope.full()).max()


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


@pytest.mark.parametrize(("youngest", "changes"), CASES.values(), ids=CASES)
def test_the_likelihood_is_the_one_written_out(youngest, changes):
    stock, settings = small_stock(youngest), replace(SETTINGS, **changes)
    system = System(stock, settings)
    states, point, _ = starting_values(system)
    point += np.random.default_rng(1).normal(0, 0.1, point.size)
    mode = find_mode(system.joint, point, states)
    kinds = np.array(system.parameters.kinds)
    values = {kind: point[kinds == kind] for kind in [*kinds, "atanh_rho"]}
    found = mode.states[system.log_n], mode.states[system.fishing_states]
    nll, slope = by_hand(stock, settings, values, *found)
    assert slope < 1e-4
    assert mode.nll == pytest.approx(nll, abs=1e-8)

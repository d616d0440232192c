"""The likelihood and smoother, against the joint normal distribution written out in full."""

from dataclasses import replace
from itertools import pairwise

import casadi as ca
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats
from scipy.linalg import block_diag

from fishkalman.models.catch_at_length import Settings, Survey, equations, simulate
from fishkalman.models.catch_at_length.observations import checked_observations
from fishkalman.models.catch_at_length.problem import Problem
from fishkalman.models.catch_at_length.simulation import expected
from fishkalman.statespace.dense import history, sweep
from fishkalman.statespace.kalman import KalmanFilter
from fishkalman.statespace.model import Gaussian, Linearised, StateSpaceModel
from fishkalman.statespace.smoother import smooth
from pollock import SMALL, SMALL_LENGTHS

M, DISPERSION, CATCHABILITY, N, T = 0.1, 7.0, 0.02, 5, 6
EDGES = [8, 12, 16, 20, 24, np.inf]
LIKELIHOODS = ["both", "observation", "state"]


def shares(shape, scale, start=0):
    return np.diff(stats.gamma.cdf(EDGES, shape, loc=start, scale=scale))


def matrices():
    """Eqs. 13-17, straight from the paper."""
    selectivity = SMALL_LENGTHS**3 * np.exp(-0.15 * SMALL_LENGTHS)
    fishing = np.outer(list(SMALL.fishing.values()), selectivity / selectivity.max())
    surviving = np.exp(-fishing - M)
    steps = (30 - SMALL_LENGTHS) * (1 - np.exp(-0.2))
    growth = np.transpose(
        [shares(d / 1.5, 1.5, at) for d, at in zip(steps, SMALL_LENGTHS, strict=True)]
    )
    first = shares((15 / 4) ** 2, 16 / 15)
    inflow = np.zeros((T, N))
    inflow[0], inflow[2] = 9000 * first / first.sum(), 3000 * shares(20, 0.6)
    return fishing / (fishing + M) * (1 - surviving), surviving, growth, inflow


def multinomials(growth, survivors):
    return sum(x * (np.diag(p) - np.outer(p, p)) for x, p in zip(survivors, growth.T, strict=True))


def joint_normal(values, errors, survey_kind, floor):
    """Stack all states and observations. Each variance uses a conditional mean of the stack."""
    caught, surviving, growth, inflow = matrices()
    scale = CATCHABILITY if survey_kind == "relative" else 1
    design = block_diag(*(np.vstack([np.diag(row), np.full(N, scale)]) for row in caught))
    carry = np.eye(N * T)
    for t in range(T - 1):
        carry[N * (t + 1) : N * (t + 2), N * t : N * (t + 1)] = -growth * surviving[t]
    carry = np.linalg.inv(carry)
    mean, shocks, noise = carry @ inflow.ravel(), np.zeros((T, N, N)), np.zeros((T, N + 1))

    def given_first(periods):
        seen = np.flatnonzero(np.isfinite(values[:periods]))
        states, rows = carry @ block_diag(*shocks) @ carry.T, design[seen]
        variance = rows @ states @ rows.T + np.diag(noise.ravel()[seen])
        gain = np.linalg.solve(variance, rows @ states).T
        gap = values.ravel()[seen] - rows @ mean
        return (mean + gain @ gap).reshape(T, N), states - gain @ rows @ states, gap, variance

    if errors == "state":
        shocks[0] = DISPERSION * np.diag(inflow[0] + 0.1 * inflow[0].mean())
    for t in range(T):
        binomial = given_first(t)[0][t] * caught[t] * (1 - caught[t]) + floor * np.nanmean(
            values[:, :N]
        )
        count = np.nan_to_num(values[t, N])
        noise[t, :N] = DISPERSION * {"both": binomial, "observation": 1, "state": 0}[errors]
        noise[t, N] = DISPERSION * scale * (scale if errors == "observation" else count)
        if survey_kind == "cv":
            noise[t, N] = (0.1 * count) ** 2
        if t + 1 < T and errors != "observation":
            survivors = surviving[t] * given_first(t + 1)[0][t]
            extra = 0.1 * survivors.mean() * (errors == "state")
            shocks[t + 1] = DISPERSION * (multinomials(growth, survivors) + extra * np.eye(N))
    smoothed, covariance, gap, variance = given_first(T)
    return -stats.multivariate_normal.logpdf(gap, cov=variance), smoothed, covariance


def small_problem(errors, survey_kind, floor=0.0):
    data = simulate(SMALL, SMALL_LENGTHS, M, dispersion=DISPERSION, seed=1)
    catch, counts = data.catch.copy(), data.survey.iloc[[0, 3, 4]]
    catch.iloc[1, 2] = np.nan
    scale = CATCHABILITY if survey_kind == "relative" else 1
    table = counts.assign(index=counts["index"] * scale)
    survey = Survey(table, survey_kind == "relative", 0.1 if survey_kind == "cv" else None)
    seen = checked_observations(catch, survey_kind and survey)
    settings = Settings(
        natural_mortality=M, recruitment_times=[2], errors=errors, catch_floor=floor
    )
    problem = Problem(seen, settings)
    values = np.column_stack([seen.catch, seen.survey if survey_kind else np.full(T, np.nan)])
    return problem, problem.point(SMALL, scale, DISPERSION), values


@pytest.mark.parametrize("errors", LIKELIHOODS)
@pytest.mark.parametrize(
    ("survey", "floor"), [(None, 0), ("absolute", 0), ("relative", 0.05), ("cv", 0)]
)
def test_the_filter_and_smoother_give_the_joint_normal(errors, survey, floor):
    problem, point, values = small_problem(errors, survey, floor)
    nll, mean, covariance = joint_normal(values, errors, survey, floor)
    system = problem.system(point)
    smoothed = smooth(history(system, sweep(system, problem.seen.table)))
    assert problem.likelihood(point).nll == pytest.approx(nll, rel=1e-9)
    assert smoothed.mean == pytest.approx(mean, rel=1e-8)
    blocks = [covariance[a:b, a:b] for a, b in pairwise(range(0, N * T + 1, N))]
    assert smoothed.covariance == pytest.approx(np.array(blocks), rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("errors", LIKELIHOODS)
@pytest.mark.parametrize("survey", [None, "relative", "cv"])
def test_the_gradient_is_that_of_the_likelihood(errors, survey):
    problem, point, _ = small_problem(errors, survey, 0.05)
    changes = [
        (problem.likelihood(point + step).nll - problem.likelihood(point - step).nll) / 2e-5
        for step in 1e-5 * np.eye(point.size)
    ]
    assert problem.likelihood(point).gradient == pytest.approx(changes, rel=1e-4, abs=1e-3)


@pytest.mark.parametrize("errors", LIKELIHOODS)
def test_problems_in_a_stack_do_not_affect_each_other(errors):
    problem, point, _ = small_problem(errors, "relative", 0.05)
    other = Problem(replace(problem.seen, catch=2 * problem.seen.catch), problem.settings)
    seen = replace(
        problem.seen,
        catch=np.array([problem.seen.catch, other.seen.catch, other.seen.catch]),
        survey=np.array([problem.seen.survey] * 3),
    )
    with np.errstate(invalid="ignore"):
        stacked = problem.likelihood(np.array([point, point + 0.1, point + np.nan]), seen)
    for number, alone in enumerate([problem.likelihood(point), other.likelihood(point + 0.1)]):
        for ours, theirs in zip(stacked, alone, strict=True):
            assert ours[number] == pytest.approx(theirs, rel=1e-6, abs=1e-6)
    assert np.isnan(stacked.nll[2])


def test_the_information_is_the_curvature_of_the_weighted_squares_at_expected_data():
    settings = Settings(natural_mortality=M, recruitment_times=[2])
    mean = expected(SMALL, SMALL_LENGTHS, settings)
    problem = Problem(checked_observations(mean.catch, Survey(mean.survey)), settings)
    point = problem.point(SMALL, 1, DISPERSION)
    information = problem.likelihood(point).information
    for direction in np.random.default_rng(0).normal(size=(5, point.size)):
        step = 1e-5 * direction * problem.estimated * (np.arange(point.size) < point.size - 1)
        steps = sweep(problem.system(point + step), problem.seen.table)
        squares = sum(each.innovation @ each.weighted for each in steps)
        assert squares == pytest.approx(step @ information @ step, rel=1e-3)


def test_the_dense_filter_is_the_symbolic_one():
    random = np.random.default_rng(0)
    move, design, root = random.normal(size=(3, 3, 3)) / 2
    noise, values = root @ root.T, random.normal(size=(6, 3))
    values[2], values[4, 1] = np.nan, np.nan

    class System:
        def initial(self):
            return np.ones(3), np.eye(3)

        def observation(self, t, predicted):
            return design, np.array([1.0, 2, 3])

        def transition(self, t, filtered):
            return move, np.zeros(3), noise

    kalman = KalmanFilter(
        StateSpaceModel(
            1,
            0,
            lambda *_: Gaussian(np.ones(3), np.eye(3)),
            lambda state, *_: Linearised(design @ state, ca.DM(design), ca.diag([1, 2, 3])),
            lambda state, *_: Linearised(move @ state, ca.DM(move), ca.DM(noise)),
        ),
        6,
    )
    ours, theirs = history(System(), sweep(System(), values)), kalman.run([0], kalman.pack(values))
    for name, value in vars(theirs).items():
        assert getattr(ours, name) == pytest.approx(value, abs=1e-12, nan_ok=True), name


@given(st.floats(5, 200), st.floats(1e-3, 3), st.floats(0.01, 50))
def test_growth_keeps_every_fish_and_shrinks_none(asymptotic_length, rate, scale):
    lengths = np.arange(19.5, 62, 2)
    growth = equations.growth_matrix(lengths, asymptotic_length, rate, scale)
    assert growth.sum(axis=0) == pytest.approx(1)
    assert growth.min() > -1e-14
    assert not np.triu(growth, 1).any()
    assert growth.diagonal()[lengths > asymptotic_length + 3] == pytest.approx(1)


def test_growth_is_the_integral_of_equation_15():
    shape = (58.59 - 29.5) * (1 - np.exp(-0.102)) / 1.57
    share = integrate.quad(stats.gamma(shape, scale=1.57).pdf, 3, 5)[0]
    growth = equations.growth_matrix(np.arange(19.5, 62, 2), 58.59, 0.102, 1.57)
    assert growth[7, 5] == pytest.approx(share)


def test_simulated_schools_have_the_papers_moments_times_the_dispersion():
    stock = replace(SMALL, recruitment={}, fishing={0: 0.3, 1: 0.2})
    draws = [simulate(stock, SMALL_LENGTHS, M, dispersion=DISPERSION, seed=n) for n in range(600)]
    caught, surviving, growth, inflow = matrices()
    catch = pd.DataFrame(draw.catch.iloc[0] for draw in draws)
    grown = pd.DataFrame(draw.abundance.iloc[1] for draw in draws)
    counts = np.array([draw.survey["index"][0] for draw in draws])
    spread = DISPERSION * multinomials(growth, surviving[0] * inflow[0])

    assert catch.mean().to_numpy() == pytest.approx(caught[0] * inflow[0], rel=0.05)
    binomial = DISPERSION * inflow[0] * caught[0] * (1 - caught[0])
    assert catch.var().to_numpy() == pytest.approx(binomial, rel=0.2)
    assert grown.mean().to_numpy() == pytest.approx(growth @ (surviving[0] * inflow[0]), rel=0.02)
    assert grown.cov().to_numpy() == pytest.approx(spread, abs=0.15 * spread.max())
    assert counts.var() == pytest.approx(DISPERSION * 9000, rel=0.2)


def test_a_range_of_lengths_takes_its_share_of_each_class():
    catch = expected(SMALL, SMALL_LENGTHS, Settings(natural_mortality=M)).catch
    table = pd.DataFrame({"time": 0, "index": 5, "length_low": [8, 15], "length_high": [15, 99]})
    cover = checked_observations(catch, Survey(table)).survey_cover
    assert cover.tolist() == [[1, 0.75, 0, 0, 0], [0, 0.25, 1, 1, 1]]


@pytest.mark.parametrize("shape", [1e-100, 1e-9, 2e-3, 0.7, 30])
def test_even_the_least_gamma_share_is_right_to_many_digits(shape):
    edges = np.array([0, 0.01, 0.5, 1, 1.05, 4, 40, 90]) + 25 * (shape > 1)
    expected = -np.diff(stats.gamma.sf(np.append(edges, np.inf), shape))
    ours = equations.gamma_shares(edges, np.array(shape), np.array(1))
    assert ours == pytest.approx(expected, rel=1e-9, abs=0)

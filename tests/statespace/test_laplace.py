"""The Laplace engine, against dense algebra and statsmodels' Kalman filter."""

import casadi as ca
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import norm
from statsmodels.tsa.statespace.structural import UnobservedComponents

from fishkalman.models import random_walk
from fishkalman.statespace.laplace.band import Band
from fishkalman.statespace.laplace.derived import derived, draw
from fishkalman.statespace.laplace.joint import Joint
from fishkalman.statespace.laplace.mode import find_mode
from fishkalman.statespace.laplace.one_step import one_step
from fishkalman.statespace.laplace.terms import ZERO, Terms, independent

OBSERVED = random_walk.simulate(30, 1, 0.7, seed=3)[1]
TIMES, SDS = np.arange(30), np.array([0.8, 0.6])


def statsmodels_walk(sds):
    model = UnobservedComponents(OBSERVED, "local level", loglikelihood_burn=0)
    model.ssm.initialize_known([0], [[sds[0] ** 2]])
    model.ssm.tolerance = 0
    return model.smooth(sds[::-1] ** 2)


def walk_mode(log_sds):
    return find_mode(random_walk.joint(OBSERVED), log_sds, OBSERVED)


def step(x):
    return independent(x.level - x.slope * ca.sin(x.before), x.log_sd)


def seen(x):
    return independent(x.observed - x.level - ca.exp(x.level / 4), x.log_sd)


def curved_terms():
    states = {"level": TIMES, "before": np.append(ZERO, TIMES[:-1])}
    return [
        Terms(step, states, {"log_sd": 0 * TIMES, "slope": 0 * TIMES + 2}),
        Terms(seen, {"level": TIMES}, {"log_sd": 0 * TIMES + 1}, {"observed": OBSERVED / 3}),
    ]


def curved_mode(parameters):
    return find_mode(Joint(curved_terms(), 30, 3), parameters, np.zeros(30), tolerance=1e-12)


@given(size=st.integers(1, 25), reach=st.integers(1, 6))
def test_a_band_has_the_determinant_and_inverse_of_its_dense_matrix(size, reach):
    rows, columns = np.indices((size, size))
    inside = (rows >= columns) & (rows - columns <= reach)
    root = np.random.default_rng(size).uniform(-0.3, 0.3, (size, size)) * inside + np.eye(size)
    dense, band = root @ root.T, Band(size, reach)
    entries = np.zeros(band.n_entries)
    entries[band.place(rows[inside], columns[inside])] = dense[inside]
    factor = band.factor(entries)
    assert factor.log_determinant == pytest.approx(np.linalg.slogdet(dense)[1])
    ours = factor.inverse()[band.inverse_place(rows[inside], columns[inside])]
    assert ours == pytest.approx(np.linalg.inv(dense)[inside])
    assert band.factor(-entries) is None
    cut = (size + 1) // 2
    assert band.dense_columns(entries, cut, size) == pytest.approx(dense[:, cut:])
    assert factor.leading(cut).solve(dense[:cut, :cut]) == pytest.approx(np.eye(cut))


def test_on_a_linear_model_it_is_the_kalman_filter_and_smoother():
    mode, theirs = walk_mode(np.log(SDS)), statsmodels_walk(SDS)
    assert mode.nll == pytest.approx(-theirs.llf, abs=1e-8)
    assert random_walk.kalman_filter(OBSERVED, np.log(SDS)).nll == pytest.approx(
        -theirs.llf, abs=1e-8
    )
    assert mode.states == pytest.approx(theirs.smoothed_state[0], abs=1e-8)
    assert mode.sds**2 == pytest.approx(theirs.smoothed_state_cov[0, 0], abs=1e-8)


def test_on_a_linear_model_its_residuals_are_the_filters_innovations():
    def walk(x):
        return independent(x.level - x.before, x.log_sd)

    def noise(x):
        return independent(x.observed - x.level, x.log_sd)

    steps = Terms(walk, curved_terms()[0].states, {"log_sd": 0 * TIMES})
    data = Terms(noise, {"level": TIMES}, {"log_sd": 0 * TIMES + 1}, {"observed": OBSERVED})
    ours = one_step([steps], [(TIMES, data)], TIMES + 1, walk_mode(np.log(SDS)))
    theirs = statsmodels_walk(SDS)
    assert ours.residuals == pytest.approx(theirs.standardized_forecasts_error[0], abs=1e-4)
    assert ours.sds**2 == pytest.approx(theirs.forecasts_error_cov[0, 0], abs=1e-4)


def test_residuals_from_a_short_window_are_those_of_the_whole_past():
    """The level is nearly constant, so that each count moves it in all earlier times."""

    def walk(x):
        return independent(x.level - x.before, x.log_sd)

    def count(x):
        return independent(x.observed - ca.exp(x.level), np.log(0.6))

    counts = 1 + 0.6 * np.random.default_rng(0).standard_normal(30)

    def terms(n_times, seen):
        states = {"level": TIMES[:n_times], "before": np.append(ZERO, TIMES[: n_times - 1])}
        steps = Terms(walk, states, {}, {"log_sd": np.log([1] + [0.01] * (n_times - 1))})
        return steps, Terms(count, {"level": TIMES[: len(seen)]}, {}, {"observed": seen})

    def mode(n_times, seen):
        return find_mode(Joint(terms(n_times, seen), n_times, 1), np.zeros(1), np.zeros(n_times))

    steps, data = terms(30, counts)
    residuals, sds = one_step([steps], [(TIMES, data)], TIMES + 1, mode(30, counts))
    error = 0.02  # the limit to which residuals are compared with the R package
    for t in range(10, 30):
        nudge = 1e-4 * (TIMES[: t + 1] == t)
        less, more = (mode(t + 1, counts[: t + 1] + side * nudge).nll for side in (-1, 1))
        rise = (less + more) / 2 - mode(t + 1, counts[:t]).nll
        assert residuals[t] / sds[t] == pytest.approx((more - less) / 2e-4, abs=error)
        assert -norm.logpdf(residuals[t] * sds[t], 0, sds[t]) == pytest.approx(rise, abs=error)


def test_on_a_curved_model_it_is_the_dense_formula_and_has_its_slopes():
    point, level = np.array([-0.5, -0.8, 0.7]), ca.SX.sym("level", 30)
    steps = (level - point[2] * ca.sin(ca.vertcat(0, level[:-1]))) / np.exp(point[0])
    errors = (OBSERVED / 3 - level - ca.exp(level / 4)) / np.exp(point[1])
    joint = ca.sumsqr(ca.vertcat(steps, errors)) / 2 + 30 * (sum(point[:2]) + np.log(2 * np.pi))
    mode = curved_mode(point)
    value, hessian, slope = ca.Function("f", [level], [joint, *ca.hessian(joint, level)])(
        mode.states
    )
    assert np.abs(slope.full()).max() < 1e-8
    laplace = float(value) + np.linalg.slogdet(hessian.full() / (2 * np.pi))[1] / 2
    assert mode.nll == pytest.approx(laplace, abs=1e-9)

    pairs = [(curved_mode(point + d), curved_mode(point - d)) for d in 1e-5 * np.eye(3)]
    assert mode.gradient == pytest.approx([(a.nll - b.nll) / 2e-5 for a, b in pairs], abs=1e-6)
    moves = np.transpose([(a.states - b.states) / 2e-5 for a, b in pairs])
    assert mode.sensitivity == pytest.approx(moves, abs=1e-6)

    covariance = np.diag([0.04, 0.09, 0.01])
    whole = np.linalg.inv(hessian.full()) + moves @ covariance @ moves.T
    rises = Terms(lambda x: x.level - x.before, {"level": TIMES[1:], "before": TIMES[:-1]})
    differences = np.diff(np.eye(30), axis=0)
    variances = (differences @ whole @ differences.T).diagonal()
    assert derived(mode, covariance, rises)[1] ** 2 == pytest.approx(variances, rel=1e-5)
    drawn = draw(mode, covariance, 27, 100_000, np.random.default_rng(0))
    assert np.cov(drawn.T) == pytest.approx(whole[27:, 27:], abs=0.02 * whole[29, 29])


def test_its_estimates_and_errors_are_those_of_the_kalman_likelihood():
    result = random_walk.state_space(OBSERVED)[2]

    def nll(move):
        return -statsmodels_walk(np.exp(result.mode.parameters + move)).llf

    d = 1e-3 * np.eye(2)
    assert [(nll(a) - nll(-a)) / 2e-3 for a in d] == pytest.approx([0, 0], abs=0.02)
    hessian = [[(nll(a + b) - nll(a - b) - nll(b - a) + nll(-a - b)) / 4e-6 for a in d] for b in d]
    assert result.converged
    assert result.covariance == pytest.approx(np.linalg.inv(hessian), rel=0.01)

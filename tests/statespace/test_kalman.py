"""The filter and smoother against statsmodels, closed forms and their own invariants."""

from dataclasses import dataclass, replace

import casadi as ca
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.stats import multivariate_normal
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

from fishkalman.errors import InputError
from fishkalman.statespace.kalman import KalmanFilter
from fishkalman.statespace.model import Gaussian, StateSpaceModel, linearise
from fishkalman.statespace.smoother import smooth

CLOSE = {"rtol": 1e-8, "atol": 1e-8}
SEEDS = st.integers(0, 10**6)


@dataclass(frozen=True)
class Linear:
    """A random linear system. Its one parameter multiplies every covariance."""

    transition: np.ndarray
    design: np.ndarray
    process: np.ndarray
    measurement: np.ndarray
    first_mean: np.ndarray
    first_covariance: np.ndarray
    forcing: np.ndarray
    observations: np.ndarray

    def filter(self, **options):
        model = StateSpaceModel(
            1,
            len(self.transition),
            lambda p, u: Gaussian(ca.DM(self.first_mean), p * ca.DM(self.first_covariance)),
            lambda x, p, u: linearise(
                lambda x: ca.mtimes(self.design, x), x, p * ca.DM(self.measurement)
            ),
            lambda x, p, u: linearise(
                lambda x: ca.mtimes(self.transition, x) + u, x, p * ca.DM(self.process)
            ),
        )
        kalman = KalmanFilter(model, len(self.observations), **options)
        return kalman, kalman.pack(self.observations, self.forcing)

    def run(self, scale=1.0, **options):
        kalman, data = self.filter(**options)
        return kalman.run([scale], data)

    def statsmodels(self, **options):
        n_series, n_states = self.design.shape
        # A tolerance of zero stops statsmodels from switching to the steady state.
        oracle = KalmanSmoother(n_series, n_states, tolerance=0, **options)
        oracle.bind(self.observations.copy())
        oracle["design"], oracle["obs_cov"] = self.design, self.measurement
        oracle["transition"], oracle["state_cov"] = self.transition, self.process
        oracle["selection"], oracle["state_intercept"] = np.eye(n_states), self.forcing.T
        oracle.initialize_known(self.first_mean, self.first_covariance)
        return oracle.smooth()


def random_system(seed, n_states=3, n_series=2, n_periods=12, missing=0.25):
    rng = np.random.default_rng(seed)

    def covariance(n):
        root = rng.normal(size=(n, n))
        return root @ root.T + 0.1 * np.eye(n)

    transition = rng.normal(size=(n_states, n_states))
    observations = rng.normal(size=(n_periods, n_series))
    observations[:-1][rng.random((n_periods - 1, n_series)) < missing] = np.nan
    return Linear(
        0.95 * transition / np.linalg.norm(transition, 2),
        rng.normal(size=(n_series, n_states)),
        covariance(n_states),
        covariance(n_series),
        rng.normal(size=n_states),
        covariance(n_states),
        rng.normal(size=(n_periods, n_states)),
        observations,
    )


def assert_matches(filtered, oracle):
    smoothed = smooth(filtered)
    assert_allclose(-filtered.nll, oracle.llf, **CLOSE)
    for ours, theirs in [
        (filtered.predicted_mean, oracle.predicted_state[..., :-1]),
        (filtered.predicted_covariance, oracle.predicted_state_cov[..., :-1]),
        (filtered.mean, oracle.filtered_state),
        (filtered.covariance, oracle.filtered_state_cov),
        (smoothed.mean, oracle.smoothed_state),
        (smoothed.covariance, oracle.smoothed_state_cov),
    ]:
        assert_allclose(ours, np.moveaxis(theirs, -1, 0), **CLOSE)


@given(SEEDS, st.integers(1, 4), st.integers(1, 3), st.sampled_from([0, 0.3, 0.8]))
def test_filter_and_smoother_match_statsmodels(seed, n_states, n_series, missing):
    system = random_system(seed, n_states, n_series, missing=missing)
    assert_matches(system.run(), system.statsmodels())


@given(SEEDS)
def test_smoother_copes_with_a_singular_predicted_covariance(seed):
    system, centring = random_system(seed), np.eye(3) - 1 / 3
    system = replace(
        system,
        transition=np.eye(3),
        process=centring @ system.process @ centring,
        first_covariance=centring @ system.first_covariance @ centring,
    )
    filtered = system.run()
    assert np.linalg.matrix_rank(filtered.predicted_covariance[5], tol=1e-9) == 2
    assert_matches(filtered, system.statsmodels())


def test_observations_without_error_match_statsmodels():
    system = replace(random_system(1), measurement=np.zeros((2, 2)))
    assert_matches(system.run(), system.statsmodels())


@pytest.mark.parametrize("burn_in", [0, 2])
def test_concentrated_likelihood_matches_statsmodels(burn_in):
    system = random_system(2)
    oracle = system.statsmodels(filter_concentrated=True, loglikelihood_burn=burn_in)
    filtered = system.run(concentrated=True, burn_in=burn_in)
    assert_allclose(filtered.scale, oracle.scale, **CLOSE)
    assert_matches(filtered, oracle)


@given(SEEDS)
def test_concentrated_likelihood_is_the_best_over_all_scales(seed):
    system = random_system(seed)
    best = system.run(concentrated=True)
    kalman, data = system.filter()
    lower, same, higher = (kalman.run([best.scale * k], data).nll for k in (0.9, 1, 1.1))
    assert same == pytest.approx(best.nll, abs=1e-9)
    assert min(lower, higher) > best.nll


def test_residuals_are_innovations_over_their_own_sd():
    system = random_system(3, missing=0)
    oracle = system.statsmodels()
    expected = oracle.forecasts_error.T / np.sqrt(np.diagonal(oracle.forecasts_error_cov))
    assert_allclose(system.run().residuals, expected, **CLOSE)


def test_random_walk_likelihood_is_the_joint_normal_density():
    one, steps = np.ones((1, 1)), np.arange(20)
    observed = np.random.default_rng(4).normal(size=20).cumsum()
    system = Linear(one, one, 0.3 * one, 0.7 * one, [0], 2 * one, 0 * steps, observed)
    joint = 2 + 0.3 * np.minimum.outer(steps, steps) + 0.7 * np.eye(20)
    assert_allclose(-system.run().nll, multivariate_normal(cov=joint).logpdf(observed), **CLOSE)


@given(SEEDS)
def test_more_data_never_adds_variance(seed):
    filtered = random_system(seed).run()
    smoothed = smooth(filtered).covariance
    for gap in (
        filtered.predicted_covariance - filtered.covariance,
        filtered.covariance - smoothed,
        smoothed,
    ):
        assert np.linalg.eigvalsh(gap).min() > -1e-9


def test_extended_filter_matches_one_written_out_by_hand():
    model = StateSpaceModel(
        1,
        0,
        lambda p, u: Gaussian(0.5, 0.2),
        lambda x, p, u: linearise(ca.exp, x, 0.1),
        lambda x, p, u: linearise(lambda x: p * ca.sin(x), x, 0.05),
    )
    observed = [1.9, 1.4, 2.2, 1.7]
    kalman = KalmanFilter(model, 4)
    filtered = kalman.run([1.2], kalman.pack(observed))

    mean, variance, nll = 0.5, 0.2, 0
    for t, value in enumerate(observed):
        slope = np.exp(mean)
        error, spread = value - np.exp(mean), slope**2 * variance + 0.1
        nll += (np.log(2 * np.pi * spread) + error**2 / spread) / 2
        mean, variance = mean + variance * slope / spread * error, variance * 0.1 / spread
        assert_allclose([filtered.mean[t, 0], filtered.covariance[t, 0, 0]], [mean, variance])
        mean, variance = 1.2 * np.sin(mean), (1.2 * np.cos(mean)) ** 2 * variance + 0.05
    assert_allclose(filtered.nll, nll)


@pytest.mark.parametrize(("n_periods", "unrolled"), [(12, True), (400, False)])
def test_derivatives_of_the_likelihood_are_exact(n_periods, unrolled):
    # With zero mean, nll(s) = constant + n log(s) / 2 + q / (2 s).
    system = random_system(5, n_periods=n_periods, missing=0)
    kalman, data = system.filter()
    count = system.observations.size
    squares = count * system.run(concentrated=True).scale
    _, gradient, hessian = kalman.objective.with_hessian(np.array([2.0]), data)
    assert kalman.objective.hessian_is_cheap == unrolled
    assert_allclose(gradient, count / 4 - squares / 8, rtol=1e-10)
    assert_allclose(hessian, -count / 8 + squares / 8, rtol=1e-10)


@pytest.mark.parametrize(
    ("observations", "message"),
    [
        (np.full((12, 2), np.nan), "every observation is missing"),
        (np.full((12, 2), np.inf), "infinite"),
        (np.zeros((11, 2)), r"shape \(11, 2\), not \(12, 2\)"),
    ],
)
def test_unusable_observations_are_refused(observations, message):
    system = random_system(6)
    with pytest.raises(InputError, match=message):
        system.filter()[0].pack(observations, system.forcing)

import numpy as np
import pytest
from scipy.optimize import lsq_linear, rosen, rosen_der

from fishkalman.statespace.dual import Dual
from fishkalman.statespace.scoring import Likelihood, maximise

OPEN = np.full(3, -np.inf), np.full(3, np.inf)


def search(evaluate, start, bounds, names, **options):
    def stacked(numbers, points):
        return Likelihood(*zip(*map(evaluate, points), strict=True))

    return maximise(stacked, [start], [bounds], names, **options)[0]


def squares(design, target):
    def evaluate(point):
        errors, information = design @ point - target, design.T @ design
        return Likelihood(errors @ errors / 2, errors @ design, information, information)

    return evaluate


@pytest.mark.parametrize("seed", range(8))
def test_bounded_least_squares_matches_scipy(seed):
    random = np.random.default_rng(seed)
    design, target = random.normal(size=(20, 5)) + 1, 5 * random.normal(size=20)
    bounds = np.zeros(5), np.full(5, 0.8)
    found = search(squares(design, target), np.full(5, 0.4), bounds, "abcde", tolerance=1e-6)
    expected = lsq_linear(design, target, bounds, method="bvls")
    assert found.converged
    assert found.parameters == pytest.approx(expected.x, abs=1e-6)
    assert found.free.tolist() == (expected.active_mask == 0).tolist()
    inner = design[:, found.free]
    assert found.covariance[found.free][:, found.free] == pytest.approx(
        np.linalg.inv(inner.T @ inner)
    )


def test_a_poor_curvature_and_impossible_points_only_slow_the_search():
    def evaluate(point):
        return Likelihood(
            rosen(point) if point[0] < 1.05 else np.nan, rosen_der(point), np.eye(3), 30 * np.eye(3)
        )

    found = search(evaluate, np.array([-1.0, 1, 0]), OPEN, "abc", tolerance=1e-6)
    assert found.parameters == pytest.approx(1, abs=1e-4)
    assert (
        "undefined at the starting values" in search(evaluate, np.full(3, 2.0), OPEN, "abc").message
    )


def test_a_ridge_is_not_a_peak():
    design = np.array([[1.0, 0, 0], [0, 2, 1], [1, 4, 2]])
    found = search(squares(design, np.ones(3)), np.zeros(3), OPEN, "abc")
    assert (found.converged, found.message) == (False, "the data do not determine c")
    assert np.isnan(found.covariance).all()


def test_a_search_that_is_cut_short_says_so():
    found = search(
        squares(np.eye(3), np.array([0, 90.0, 0])), np.zeros(3), OPEN, "abc", max_iterations=2
    )
    assert (found.converged, found.message) == (False, "b had not settled after 2 iterations")


def test_duals_follow_the_rules_of_calculus():
    x = Dual.parameters(np.array([0.3, 2.0]))
    y = (np.array([[1.0, 2]]) @ x).exp() * x[1:] + x.through(lambda v: np.sin(v[:1] * v[1]))
    grown, wave = np.exp(4.3), np.cos(0.6)
    assert y.slope[0] == pytest.approx([2 * grown + 2 * wave, 5 * grown + 0.3 * wave], rel=1e-7)

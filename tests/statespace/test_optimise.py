"""The optimiser must find minima, and must say so only when it has."""

import casadi as ca
import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose

from fishkalman.statespace.delta import DeltaMethod
from fishkalman.statespace.objective import Objective
from fishkalman.statespace.optimise import minimise


@pytest.fixture(params=[ca.SX, ca.MX], ids=["newton", "quasi-newton first"])
def solve(request):
    def solve(function, start, **options):
        point, data = request.param.sym("point", 2), request.param.sym("data", 1)
        objective = Objective(ca.Function("f", [point, data], [function(point[0], point[1])]))
        return minimise(objective, np.array(start, float), np.zeros(1), ["x", "y"], **options)

    return solve


def rosenbrock(x, y):
    return (1 - x) ** 2 + 100 * (y - x**2) ** 2


def test_finds_the_end_of_a_curved_valley(solve):
    optimum = solve(rosenbrock, [-1.2, 1])
    assert optimum.converged
    assert_allclose(optimum.parameters, [1, 1], atol=1e-5)


def test_leaves_a_saddle_where_the_gradient_is_zero(solve):
    optimum = solve(lambda x, y: x**2 + (y**2 - 1) ** 2, [0, 0])
    assert optimum.converged
    assert abs(optimum.parameters[1]) == pytest.approx(1)


def test_steps_back_from_impossible_values(solve):
    optimum = solve(lambda x, y: 5 * x - ca.log(x) + y**2, [0.7, 0.1])
    assert optimum.converged
    assert optimum.parameters[0] == pytest.approx(0.2, rel=1e-4)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda x, y: (x - 1) ** 2 + 0 * y, "do not determine y"),
        (lambda x, y: (x + 2 * y) ** 2, "do not determine x"),
        (lambda x, y: x**2 + ca.exp(-y), "y"),
        (lambda x, y: x**2 + ca.log(-y), "undefined at the starting values"),
    ],
    ids=["unused parameter", "ridge", "drift to infinity", "undefined"],
)
def test_no_minimum_is_not_convergence(solve, function, message):
    optimum = solve(function, [0.5, 0.5])
    assert not optimum.converged
    assert message in optimum.message
    assert np.isnan(optimum.covariance).all()


@pytest.mark.parametrize("solve", [ca.SX], indirect=True)
def test_running_out_of_iterations_is_not_convergence(solve):
    optimum = solve(rosenbrock, [-1.2, 1], max_iterations=3)
    assert not optimum.converged
    assert "after 3 iterations" in optimum.message


def test_standard_errors_match_a_poisson_regression_in_statsmodels(solve):
    rng = np.random.default_rng(0)
    dose = rng.normal(size=50)
    counts = rng.poisson(np.exp(1 + 0.5 * dose)).astype(float)
    optimum = solve(
        lambda a, b: ca.sum1(ca.exp(a + b * ca.DM(dose)) - ca.DM(counts) * (a + b * ca.DM(dose))),
        [0, 0],
    )
    estimates, errors = DeltaMethod(lambda p: {"a": p[0], "ratio": ca.exp(p[1])}, 2)(optimum)

    oracle = sm.Poisson(counts, sm.add_constant(dose)).fit(disp=False)
    ratio = np.exp(oracle.params[1])
    assert_allclose(list(estimates.values()), [oracle.params[0], ratio], rtol=1e-5)
    assert_allclose(list(errors.values()), oracle.bse * [1, ratio], rtol=1e-5)

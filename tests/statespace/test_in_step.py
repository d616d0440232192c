"""Against CasADi's own interpreter."""

import casadi as ca
import numpy as np
import pytest

from fishkalman.statespace.in_step import OPERATIONS, WIDEST, in_step


def every_operation():
    x, y = ca.SX.sym("x", 2), ca.SX.sym("y")
    a, b = ca.vertsplit(x)
    values = [a + b, a - y, a * b, a / y, -a, 1 / a, a**2, ca.sqrt(a), 2 * a, a**b, a**1.5, a, 3]
    values += [f(b) for f in (ca.exp, ca.log, ca.expm1, ca.log1p, ca.tanh, ca.floor)]
    return ca.Function("f", [x, y], [ca.vertcat(*values), ca.if_else(a < b, ca.log(b - a), y)])


@pytest.mark.parametrize("count", [1, 73, WIDEST + 5])
def test_each_case_gets_what_casadi_gives_it(count):
    function, random = every_operation(), np.random.default_rng(count)
    x, y = random.uniform(0.1, 3, (count, 2)), random.normal(size=(count, 1))
    for ours, theirs in zip(in_step(function)(x, y), function.map(count)(x.T, y.T), strict=True):
        assert ours == pytest.approx(np.array(theirs).T, rel=1e-14)


def test_in_place_a_result_may_be_repeated_and_be_used_again():
    x = ca.SX.sym("x", 2)
    product = x[0] * x[1]
    results = ca.vertcat(product, ca.exp(product) - x[1], product, x[0], 3, product**2)
    given, found = np.ones((2, 5)), np.zeros((6, 5))
    run = in_step(ca.Function("f", [x], [results])).in_place(given, found)
    for seed in range(2):
        a, b = given[:] = np.random.default_rng(seed).normal(size=given.shape)
        run()
        expected = [a * b, np.exp(a * b) - b, a * b, a, np.full(5, 3), (a * b) ** 2]
        assert found == pytest.approx(np.array(expected))


def test_that_function_leaves_no_operation_untried():
    function = every_operation()
    used = set(map(function.instruction_id, range(function.n_instructions())))
    assert set(OPERATIONS) - used <= {ca.OP_TWICE}  # which only some versions of CasADi write


def test_an_unknown_operation_is_left_to_casadi():
    x = ca.SX.sym("x")
    assert in_step(ca.Function("f", [x], [ca.erf(x)])) is None

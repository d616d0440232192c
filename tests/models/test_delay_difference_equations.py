"""Kimura et al.'s equations against age-structured bookkeeping and closed forms."""

import casadi as ca
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.optimize import brentq
from statsmodels.tsa.arima_process import arma_acovf

from fishkalman.errors import InputError
from fishkalman.models.baranov import solve_fishing_mortality
from fishkalman.models.delay_difference import (
    Dynamics,
    StockRecruitment,
    fit_growth,
    simulate,
    weight_at_age,
)
from fishkalman.models.delay_difference.prior import autocovariances
from fishkalman.models.delay_difference.simulation import draw_catches

MORTALITY, RHO, OMEGA = st.floats(0.15, 1), st.floats(0, 1), st.floats(0, 0.95)
NOISELESS = {"process_variance": 0, "measurement_variance": 0, "seed": 0}


def baranov(fishing, natural):
    return fishing / (fishing + natural) * (1 - np.exp(-fishing - natural))


@given(st.floats(0, 10), st.floats(0.02, 1.5))
def test_fishing_mortality_inverts_the_catch_equation(fishing, natural):
    solved = solve_fishing_mortality(ca.DM(1000 * baranov(fishing, natural)), 1000, natural)
    assert float(solved) == pytest.approx(fishing, rel=1e-12, abs=1e-14)


@given(st.floats(0, 5), st.floats(0.02, 1.5))
def test_derivatives_of_fishing_mortality_are_those_of_the_inverse(fishing, natural):
    def derivatives(function, at):
        x = ca.SX.sym("x")
        second, first = ca.hessian(function(x), x)
        return map(float, ca.Function("derivatives", [x], [first, second])(at))

    slope, curvature = derivatives(
        lambda f: f * (1 - ca.exp(-f - natural)) / (f + natural), fishing
    )
    first, second = derivatives(
        lambda catch: solve_fishing_mortality(catch, 1, natural), baranov(fishing, natural)
    )
    assert first == pytest.approx(1 / slope, rel=1e-9)
    assert second == pytest.approx(-curvature / slope**3, rel=1e-5)


def test_no_fishing_mortality_takes_more_than_the_stock():
    assert np.isnan(float(solve_fishing_mortality(ca.DM(1001), 1000, 0.2)))


@given(MORTALITY, RHO, OMEGA)
def test_biomass_equals_that_of_an_age_structured_stock(natural, rho, omega):
    ages = np.arange(400)
    weights = weight_at_age(ages, 1.0, rho, omega)
    numbers = 250 * np.exp(-natural * ages)
    catch = numbers @ weights * np.linspace(0.02, 0.08, 12)
    expected = []
    for taken in catch:
        expected.append(numbers @ weights)
        fishing = brentq(lambda f, c=taken: expected[-1] * baranov(f, natural) - c, 0, 9)
        numbers = np.append(250, numbers[:-1] * np.exp(-natural - fishing))

    stock = simulate(
        catch, Dynamics(natural, rho, omega), recruitment=250, catchability=2, **NOISELESS
    )
    assert_allclose(stock["biomass"], expected, rtol=1e-8)
    assert_allclose(stock["index"], 2 * stock["biomass"])


@pytest.mark.parametrize(
    ("curve", "formula"),
    [
        ("beverton-holt", lambda b: b / (0.4 + 0.6 * b)),
        ("ricker", lambda b: b * np.exp(0.6 - 0.6 * b)),
        ("power", lambda b: b**0.6),
    ],
)
@pytest.mark.parametrize("lag", [1, 3])
def test_recruitment_follows_the_biomass_of_lag_years_before(curve, formula, lag):
    dynamics = Dynamics(0.3, 0.75, 0.5, stock_recruitment=StockRecruitment(curve, 0.6, lag))
    stock = simulate([100] * 15, dynamics, recruitment=250, catchability=1, **NOISELESS)

    ages = np.arange(200)
    weights, numbers = weight_at_age(ages, 1.0, 0.75, 0.5), 250 * np.exp(-0.3 * ages)
    history = [numbers @ weights] * lag
    for _ in range(14):
        fishing = brentq(lambda f: history[-1] * baranov(f, 0.3) - 100, 0, 9)
        recruits = 250 * formula(history[-lag] / history[0])
        numbers = np.append(recruits, numbers[:-1] * np.exp(-0.3 - fishing))
        history.append(numbers @ weights)
    assert_allclose(stock["biomass"], history[-15:], rtol=1e-8)


@given(MORTALITY, RHO, OMEGA)
def test_prior_is_the_autocovariance_of_an_arma_process(natural, rho, omega):
    s = np.exp(-natural)
    expected = arma_acovf([1, -(1 + rho) * s, rho * s**2], [1, -rho * omega * s], nobs=5)
    assert_allclose(autocovariances(Dynamics(natural, rho, omega), 5), expected, rtol=1e-8)


def test_an_unfished_simulated_stock_has_the_variance_of_the_prior():
    dynamics = Dynamics(0.6, 0.8, 0.5)
    noise = {"process_variance": 100, "measurement_variance": 0, "seed": 1}
    biomass = simulate([0] * 3000, dynamics, recruitment=250, catchability=1, **noise)["biomass"]
    assert biomass.var() == pytest.approx(100 * autocovariances(dynamics, 1)[0], rel=0.15)


def test_simulated_catches_have_the_mean_and_cv_asked_for():
    catch = draw_catches(200_000, 141.8, 0.2, np.random.default_rng(0))
    assert_allclose([catch.mean(), catch.std() / catch.mean()], [141.8, 0.2], rtol=0.005)


def test_growth_curve_is_equation_1():
    years = np.arange(8)
    assert_allclose(weight_at_age(years, 2, 0.7, 0.25), 0.5 + 1.5 * (1 - 0.7 ** (1 + years)) / 0.3)
    assert_allclose(weight_at_age(years, 2, 1.0), 2 * (1 + years))


@given(st.floats(0.01, 5000), st.floats(0.4, 1.1), st.floats(0, 0.8))
def test_growth_parameters_are_recovered_in_any_unit(weight, rho, omega):
    years = np.arange(9).repeat(2)
    fitted = fit_growth(years, weight_at_age(years, weight, rho, omega))
    assert_allclose(list(fitted.values()), [weight, rho, omega], rtol=1e-4, atol=1e-4)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Dynamics(0, 1), "natural_mortality must be positive"),
        (lambda: Dynamics(np.nan, 1), "natural_mortality must be positive"),
        (lambda: Dynamics(0.1, 1.2), "grow without limit"),
        (lambda: Dynamics(0.2, 1, 1.5), "omega must be between"),
        (lambda: Dynamics(0.2, 1, virgin=True, initial_fishing_mortality=0.1), "virgin"),
        (lambda: StockRecruitment("hockey", 1), "curve must be one of"),
        (lambda: StockRecruitment("ricker", 1, lag=0), "lag"),
        (lambda: fit_growth([0, 1, 1], [1, 2, 2]), "three ages"),
        (
            lambda: simulate(
                [10, 5000], Dynamics(0.6, 1), recruitment=250, catchability=1, **NOISELESS
            ),
            "catch of year 2 exceeds the stock",
        ),
    ],
)
def test_impossible_settings_name_their_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()

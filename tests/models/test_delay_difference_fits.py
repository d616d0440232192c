import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq, least_squares

from fishkalman.errors import InputError
from fishkalman.models.delay_difference import (
    Dynamics,
    StockRecruitment,
    fit_filter,
    fit_least_squares,
    simulate,
)
from fishkalman.models.delay_difference.prior import stationary_covariance
from project import tuna_table

TUNA = Dynamics(0.6, 1.0)
D2 = {"process_variance": 1000, "measurement_variance": 5000}
LEVEL = ["initial_biomass", "recruitment", "catchability"]


def survival(catch, biomass, natural):
    fishing = brentq(
        lambda f: biomass * f / (f + natural) * (1 - np.exp(-f - natural)) - catch, 0, 20
    )
    return np.exp(-natural - fishing)


def matrix_filter(table, dynamics, level, process_variance, measurement_variance):
    """The paper's steps 1-3 in its own matrices, sharing only the prior with the library."""
    (b0, r1, catchability), rho, omega = level, dynamics.rho, dynamics.omega
    a, p = np.array([b0, b0]), process_variance * stationary_covariance(dynamics)
    z, s, before = np.array([catchability, 0]), *[dynamics.initial_survival] * 2
    nll, biomass = 0, []
    for catch, y in zip(table["catch"], table["index"], strict=True):
        t = np.array([[(1 + rho) * s, -rho * s * before], [1, 0]])
        r = np.array([[1, -rho * omega * s], [0, 0]])
        a, p = t @ a + [r1 * (1 - rho * omega * s), 0], t @ p @ t.T + process_variance * r @ r.T
        if not np.isnan(y):
            v, f = y - z @ a, z @ p @ z + measurement_variance
            nll += (np.log(2 * np.pi * f) + v**2 / f) / 2
            a, p = a + p @ z * v / f, p - np.outer(p @ z, z @ p) / f
        biomass.append(a[0])
        s, before = survival(catch, a[0], dynamics.natural_mortality), s
    return nll, biomass


def with_gaps(table):
    return table.assign(index=table["index"].mask(table["year"].isin([1934, 1950, 1951, 1967])))


@pytest.mark.parametrize(
    "dynamics",
    [
        TUNA,
        Dynamics(0.3, 0.75, 0.75),
        Dynamics(0.6, 1.0, virgin=True),
        Dynamics(0.6, 0.9, 0.3, initial_fishing_mortality=0.1),
    ],
    ids=["Deriso", "Schnute", "virgin", "fished before"],
)
@pytest.mark.parametrize("table", [tuna_table(), with_gaps(tuna_table())], ids=["whole", "gaps"])
def test_filter_equals_the_papers_matrix_recursions(dynamics, table):
    fit = fit_filter(table, dynamics, **D2)
    nll, biomass = matrix_filter(table, dynamics, fit.parameters["estimate"][LEVEL], **D2)
    assert fit.converged
    assert fit.nll == pytest.approx(nll, abs=1e-8)
    assert_allclose(fit.states["biomass"], biomass, rtol=1e-8)
    assert (fit.residuals["residual"].isna() == table["index"].isna()).all()


def test_virgin_start_lies_on_the_equilibrium_line():
    estimates = fit_filter(tuna_table(), Dynamics(0.6, 1, virgin=True), **D2).parameters["estimate"]
    slope = (1 - np.exp(-0.6)) ** 2
    assert estimates["recruitment"] == pytest.approx(slope * estimates["initial_biomass"])


def test_known_ratio_gives_the_fit_with_its_estimated_variances():
    ratio = fit_filter(tuna_table(), TUNA, variance_ratio=0.2)
    estimates = ratio.parameters["estimate"]
    known = fit_filter(tuna_table(), TUNA, **estimates[list(D2)])
    assert estimates["process_variance"] == pytest.approx(0.2 * estimates["measurement_variance"])
    assert known.nll == pytest.approx(ratio.nll, abs=1e-8)
    given_the_variances = ratio.states.columns.drop("smoothed_biomass_total_sd")
    assert_allclose(known.states[given_the_variances], ratio.states[given_the_variances], rtol=1e-5)
    assert (ratio.residuals["residual"] ** 2).mean() == pytest.approx(1)


def test_fishing_mortality_and_exploitation_rate_give_back_the_catch():
    table = tuna_table()
    states = fit_filter(table, TUNA, **D2).states
    total = states["fishing_mortality"] + 0.6
    assert_allclose(states["biomass"] * (1 - 0.6 / total) * (1 - np.exp(-total)), table["catch"])
    assert_allclose(states["biomass"] * states["exploitation_rate"], table["catch"])


def test_least_squares_with_cvs_and_gaps_equals_scipy():
    table = with_gaps(tuna_table()).assign(cv=np.linspace(0.1, 0.4, 34))

    def residuals(log_level):
        b1, r1, catchability = np.exp(log_level)
        biomass, s = [b1, b1], [np.exp(-0.6)]
        for catch in table["catch"][:-1]:
            s.append(survival(catch, biomass[-1], 0.6))
            biomass.append(2 * s[-1] * biomass[-1] - s[-1] * s[-2] * biomass[-2] + r1)
        return (np.log(table["index"] / catchability / biomass[1:]) / table["cv"]).dropna()

    oracle = least_squares(residuals, np.log([1400, 300, 1]), xtol=1e-12, ftol=1e-12)
    fit = fit_least_squares(table, TUNA)
    assert fit.converged
    assert_allclose(fit.parameters["estimate"], np.exp(oracle.x), rtol=1e-5)


@pytest.mark.parametrize("relation", [None, StockRecruitment("beverton-holt", 0.8, lag=2)])
def test_both_methods_recover_a_nearly_noiseless_stock(relation):
    dynamics = Dynamics(0.3, 0.75, 0.6, stock_recruitment=relation)
    noise = {"process_variance": 1e-4, "measurement_variance": 1e-4}
    stock = simulate(
        np.linspace(30, 180, 30), dynamics, recruitment=250, catchability=0.01, seed=1, **noise
    )
    for fit in (fit_filter(stock, dynamics, **noise), fit_least_squares(stock, dynamics)):
        assert fit.converged
        assert_allclose(fit.parameters["estimate"][LEVEL[1:]], [250, 0.01], rtol=0.01)
        assert_allclose(fit.states["biomass"], stock["biomass"], rtol=0.01)


def test_a_fit_does_not_depend_on_units_or_on_the_order_of_rows():
    table = tuna_table()
    rescaled = table.assign(catch=1e6 * table["catch"], index=1e-3 * table["index"])[::-1]
    first = fit_filter(table, TUNA, **D2)
    second = fit_filter(rescaled, TUNA, process_variance=1000e12, measurement_variance=5000e-6)
    assert_allclose(second.states["biomass"], 1e6 * first.states["biomass"], rtol=1e-6)


def test_an_index_that_ignores_the_catch_does_not_converge():
    fit = fit_least_squares(tuna_table().assign(index=100.0), TUNA)
    assert not fit.converged
    assert fit.parameters["se"].isna().all()


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda t: t.drop(columns="index"), r"lacks the columns \['index'\]"),
        (lambda t: t[t["year"] != 1950], "year 1951 follows 1949"),
        (lambda t: t.replace({"year": {1935: 1934}}), "1934.* more than once"),
        (lambda t: t.replace({"catch": {42.0: np.nan}}), "catch in year 1942 is missing"),
        (lambda t: t.replace({"catch": {42.0: -42}}), "catch in year 1942 is negative"),
        (lambda t: t.replace({"catch": {42.0: "4x"}}), "catch in year 1942 is not a finite"),
        (lambda t: t.assign(catch=0), "every catch is zero"),
        (lambda t: t.head(3), "at least 4 years"),
    ],
)
def test_bad_tables_name_their_cause(spoil, message):
    with pytest.raises(InputError, match=message):
        fit_filter(spoil(tuna_table()), TUNA, **D2)


@pytest.mark.parametrize("variances", [{}, {"process_variance": 1}, D2 | {"variance_ratio": 1}])
def test_variances_must_be_given_in_one_way(variances):
    with pytest.raises(InputError, match="or else variance_ratio alone"):
        fit_filter(tuna_table(), TUNA, **variances)

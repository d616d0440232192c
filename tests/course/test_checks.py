"""For every exercise, plausible wrong solutions fail, and right ones in other words pass.

A variant is new code for the exercise, or a pair of old and new text in our solution.
"""

import re
from functools import cache

import matplotlib.pyplot as plt
import pytest

from fishkalman.course.assignment import NotYet
from fishkalman.course.handouts import MASTERS
from fishkalman.course.notebooks import read_master, worked_notebook

FINITE = """
def jacobian(state):
    changes = [expected(state + step) - expected(state) for step in 1e-6 * np.eye(2)]
    return np.column_stack(changes) / 1e-6
"""
BY_CLASS = """
def growth_matrix(limit, k, beta):
    means, edges = np.maximum((limit - lengths) * -np.expm1(-k), 1e-9), [*(lengths - 1), np.inf]
    columns = [np.diff(gamma(m / beta, x, beta).cdf(edges)) for m, x in zip(means, lengths)]
    return list(zip(*columns))
"""
DENSE = """
def many_states(y, step_sd, noise_sd):
    from scipy.stats import multivariate_normal
    t = np.arange(1, len(y) + 1)
    covariance = step_sd**2 * np.minimum.outer(t, t) + noise_sd**2 * np.eye(len(y))
    return -multivariate_normal(cov=covariance).logpdf(y)
"""
PRECISIONS = "update = lambda m, p, y, r: [(m / p + y / r) / (1 / p + 1 / r), 1 / (1 / p + 1 / r)]"


def rounded(name):
    return f"{name} = [float(f'{{x:.3g}}') for x in {name}]"


# By assignment and exercise: the wrong variants, and the right ones.
VARIANTS = {
    (1, "update"): (
        [
            ("mean + gain * (y - mean)", "mean + gain * y"),
            ("mean + gain * (y - mean)", "gain * (y - mean)"),
            ("(1 - gain) * variance", "gain * variance"),
        ],
        [PRECISIONS, ("(1 - gain) * variance", "gain * noise_variance")],
    ),
    (1, "filter"): (
        [
            ("step_sd**2", "step_sd"),
            ("in observed", "in lesson.observed"),
            ("0.0, 0.0", "observed[0], 0.0"),
        ],
        [("np.array(history).T", "tuple(zip(*history))")],
    ),
    (1, "likelihood"): (
        [("np.append(0, means[:-1])", "means"), (" + step_sd**2", ""), ("2 * np.pi * ", "")],
        [
            (
                "np.sum(np.log(2 * np.pi * spread) + errors**2 / spread) / 2",
                (
                    "np.array([-np.log(np.prod(np.exp(-errors**2 / 2 / spread) / np.sqrt(2 * "
                    "np.pi * spread)))])"
                ),
            )
        ],
    ),
    (1, "estimates"): (
        ["sds = best.x", "sds = sds[::-1]", "sds = sds**2"],
        ["sds = tuple(sds.round(2))"],
    ),
    (1, "smoother"): (
        [("share**2", "share"), ("reversed(range(len(observed) - 1))", "range(len(observed) - 1)")],
        [("return means, variances", "return [list(means), list(variances)]")],
    ),
    (1, "audit"): (
        ["broken = [4]", "broken = [3, 7]", "broken = [4, 4, 8]"],
        ["broken = [8, 4]", "broken = {8, 4}"],
    ),
    (2, "least_squares"): (
        [("1)[0]", "1)[1]"), ('["length"], rows["mercury"]', '["mercury"], rows["length"]')],
        [
            (
                "yearly_slopes = lambda f: {y: r.length.cov(r.mercury) / r.length.var() for y, r "
                "in f.groupby('year')}"
            )
        ],
    ),
    (2, "filter"): (
        [
            ("covariance + W", "covariance + W * bool(len(rows))"),
            ("sigma**2", "sigma"),
            ("history), covariance", "history), covariance + W"),
        ],
        [
            ("np.linalg.inv", "np.linalg.pinv"),
            ("np.array(history), covariance", "[history, covariance.T]"),
        ],
    ),
    (2, "forecast"): (
        [
            ("(covariance + W)", "covariance"),
            ("np.sqrt(of_line + sigma**2)", "np.sqrt(of_line) + sigma"),
        ],
        [("row @ line", "line[0] + length * line[1]")],
    ),
    (2, "errors"): (
        [
            "errors = np.square(errors)",
            ("np.sqrt(np.mean((values - truth) ** 2))", "np.mean(abs(values - truth))"),
        ],
        [rounded("errors")],
    ),
    (2, "audit"): (
        [("np.log(s)", "np.log10(s)"), "sds = sds[::-1]", ("weight * np", "np")],
        [rounded("sds")],
    ),
    (2, "cause"): (["cause = 'a'", "cause = 'abc'"], ["cause = '(B)'"]),
    (3, "fishing"): (
        ["fishing_mortality = lambda c, b: c / b", ("biomass * f", "1000 * f")],
        [("0, 10)", "1e-9, 5, xtol=1e-7)")],
    ),
    (3, "projection"): (
        [
            ("rho * survived * before", "rho * surviving * before"),
            ("return history", "return [*history[1:], now]"),
        ],
        [("return history", "return np.array(history)[:, None]")],
    ),
    (3, "ratio"): (
        [("variance_ratio=ratio", "variance_ratio=1 / ratio"), "gaps = np.square(gaps)"],
        [rounded("gaps")],
    ),
    (3, "study"): ([("np.median", "np.mean"), ("np.abs", "np.array")], [rounded("typical_errors")]),
    (3, "audit"): (
        ["ratios = 1 / ratios", "ratios = table['rmse'] / table['sd']"],
        [(" * 99 / 100", ""), "ratios = list(ratios.round(2))"],
    ),
    (3, "cause"): (["cause = 'a'", "cause = 'b'"], ["cause = ' C'"]),
    (4, "equations"): (
        [("np.exp(state[1])", "state[1]"), ("alive, state[1]", "alive, fishing")],
        [("np.array([", "tuple([")],
    ),
    (4, "jacobians"): (
        [("-left * fishing", "-left"), ("[0, 1]", "[0, 0]"), ("[0, 1]])", "[0, 1]]).T")],
        [FINITE],
    ),
    (4, "filter"): (
        [
            (" + Q", ""),
            ("expected(state)[1:], tangent", "tangent @ state, tangent"),
            ("+ r)", "+ r**0.5)"),
        ],
        [FINITE, ("np.array(history)", "history")],
    ),
    (4, "mortality"): (["change = -change", "change = -0.1"], ["change = round(change, 3)"]),
    (4, "audit"): (["spread = misfit.abs().mean()", "spread = misfit.std()"], [rounded("spread")]),
    (4, "outlier"): (
        ["worst = (1981, 9)", "worst = (4, 6)"],
        ["worst = [10, 1981]", "worst = ('1981', '10')"],
    ),
    (5, "growth"): (
        [("axis=0)", "axis=0).T"), ("mean / beta", "mean"), ("scale=beta", "beta")],
        [BY_CLASS],
    ),
    (5, "projection"): (
        [
            ("growth @ (numbers * alive)", "alive * (growth @ numbers)"),
            ("growth @", "growth.T @"),
            ("np.outer(f,", "np.outer([f[0]] * len(f),"),
        ],
        [("np.array(catches)", "catches")],
    ),
    (5, "ridge"): ([("f / c", "f"), ("f / c", "f * c")], [rounded("totals")]),
    (5, "information"): (
        [("np.linalg.inv(each)[0, 0]", "1 / each[0, 0]"), ("**-2", "**-1")],
        [("1e-5", "1e-3"), rounded("sds")],
    ),
    (5, "scales"): (
        [("np.arange(1, 23)", "np.arange(22)"), ("np.arange(1, 23)", "lengths"), (" / 1e6", "")],
        [rounded("millions")],
    ),
    (6, "one_state"): (
        [(" + log_sd**-2", ""), ("log_sd**-2", "1 / log_sd"), ("-np.log(area)", "area")],
        [("np.exp(mode) +", "count - mode / log_sd**2 +")],
    ),
    (6, "many_states"): (
        [(" / (2 * np.pi)", ""), ("[1] / 2", "[1]"), ("0, step_sd)", "0, step_sd**2)")],
        [DENSE],
    ),
    (6, "assessment"): ([(") / 2]", ")]"), ("iloc[-1]", "iloc[-2]")], [rounded("last")]),
    (6, "retrospective"): (
        [('full[end["year"]]', "full.iloc[-1]"), ("np.mean", "np.sum"), (" - 1 for", " for")],
        ["mohn_rho = round(mohn_rho, 2)"],
    ),
    (6, "audit"): (
        ["at_fault = [0, 2]", "at_fault = [3, 1]", "at_fault = [5, 3]"],
        ["at_fault = (1, 3)"],
    ),
}


@cache
def worked(number):
    """For each exercise, our solution and the names as they stand at its check."""
    plt.switch_backend("agg")
    names, found, solution = {}, {}, ""
    for cell in worked_notebook(MASTERS[number - 1], 1).cells:
        if cell.cell_type != "code" or re.search(r"lesson.(target|picture)", cell.source):
            continue
        exec(cell.source.replace("plt.show()", ""), names)
        solution = cell.source if "SOLUTION" in cell.source else solution
        if checked := re.match(r'lesson.check\("(\w+)"', cell.source):
            found[checked[1]] = solution, cell.source, dict(names)
    plt.close("all")
    return found


def passes(number, name, variant):
    solution, check, names = worked(number)[name]
    names = dict(names)
    if isinstance(variant, tuple):
        assert variant[0] in solution
    exec(
        solution.replace(*variant) if isinstance(variant, tuple) else f"{solution}\n{variant}",
        names,
    )
    try:
        exec(check, names)
    except NotYet:
        return False
    return True


def test_every_exercise_has_variants():
    masters = enumerate(map(read_master, MASTERS), 1)
    assert set(VARIANTS) == {(number, name) for number, master in masters for name in master.checks}


@pytest.mark.parametrize(("number", "name"), VARIANTS)
def test_wrong_solutions_fail_and_right_ones_pass(number, name):
    wrong, right = VARIANTS[number, name]
    assert [variant for variant in wrong if passes(number, name, variant)] == []
    assert [variant for variant in right if not passes(number, name, variant)] == []

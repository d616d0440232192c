"""A table of weights, maturity or natural mortality, as noisy observations of a random field.

The field is each age's mean plus a departure, which is tied to zero, to the same age a year later,
and to the same cohort a year later.
"""

from collections.abc import Mapping
from typing import NamedTuple, Protocol

import casadi as ca
import numpy as np

from fishkalman.models.sam import settings
from fishkalman.models.sam.data import INPUTS, Grid
from fishkalman.models.sam.extensions.gamma import log_gamma
from fishkalman.models.sam.keys import Numbers
from fishkalman.models.sam.layout import Layout, logistic
from fishkalman.models.sam.parameters import LOG_SD_BOUNDS, Kind, Parameters
from fishkalman.statespace.laplace.joint import Joint, Unscaled
from fishkalman.statespace.laplace.terms import Density, Normal, Terms, independent
from fishkalman.statespace.symbolic import Array, Expression

LATER_YEARS = 10  # of the field, beyond its table; they change the likelihood
MOST_PRECISION, SQUEEZE = 1000, 1 - 1e-6  # of the beta density of maturity
# The earlier and the later cells of each tie.
TIES: dict[str, list[tuple[slice | int, ...]]] = {
    "between years": [np.s_[:-1, :], np.s_[1:, :]],
    "along cohorts": [np.s_[:-1, :-1], np.s_[1:, 1:]],
    "in the plus group": [np.s_[:-1, -1], np.s_[1:, -1]],
}
# Of the ties, the field's SD, the means, and the observations.
R_NAMES = {
    settings.STOCK_WEIGHT: ("logPhiSW", "logSdProcLogSW", "meanLogSW", "logSdLogSW"),
    settings.CATCH_WEIGHT: ("logPhiCW", "logSdProcLogCW", "meanLogCW", "logSdLogCW"),
    settings.MATURITY: ("logPhiMO", "logSdProcLogitMO", "meanLogitMO", "logSdMO"),
    settings.NATURAL_MORTALITY: ("logPhiNM", "logSdProcLogNM", "meanLogNM", "logSdLogNM"),
}


class Cell(Protocol):
    state: Expression  # one, or two that are tied
    mean: Expression
    log_sd: Expression
    log_tie: Expression
    observed: Expression


def departure(x: Cell) -> Normal:
    return independent(x.state - x.mean, x.log_sd)


def tie(x: Cell) -> Normal:
    return independent(ca.diff(x.state - x.mean), x.log_sd - x.log_tie / 2)


def log_value(x: Cell) -> Normal:
    return independent(x.observed - x.state, x.log_sd)


def proportion(x: Cell) -> Density:
    """`log_sd` is here the logit of the precision, as a share of its most."""
    mean, precision = logistic(x.state), MOST_PRECISION * logistic(x.log_sd)
    first, second = precision * mean, precision * logistic(-x.state)
    log_beta = log_gamma(first) + log_gamma(second) - log_gamma(precision)
    nll = log_beta - (first - 1) * ca.log(x.observed) - (second - 1) * ca.log1p(-x.observed)
    log_sd = ca.log(first * second / precision**2 / (1 + precision)) / 2
    angles = 2 * ca.sqrt(1 + precision) * (ca.asin(ca.sqrt(x.observed)) - ca.asin(ca.sqrt(mean)))
    return Density((x.observed - mean) * ca.exp(-log_sd), log_sd, nll, angles)


def lengths(processes: Mapping[str, settings.Process], grid: Grid) -> dict[str, int]:
    """The years of each field, by its name in the equations."""
    catch_years = int(np.flatnonzero(grid.sources[0].years)[-1]) + 1
    return {
        INPUTS[name]: LATER_YEARS
        + (catch_years if name == settings.CATCH_WEIGHT else len(grid.years))
        for name in settings.TABLES
        if name in processes
    }


class Field(NamedTuple):
    states: Numbers  # by year and age
    start: Array
    prior: list[Terms]
    observations: Terms

    def unscaled(self, n_parameters: int) -> Unscaled:
        numbers, own = self.states.ravel(), np.zeros(self.states.max() + 1, np.intp)
        own[numbers] = np.arange(numbers.size)
        alone = [
            Terms(t.equation, {"state": own[t.states["state"]]}, t.parameters) for t in self.prior
        ]
        return Unscaled(numbers, Joint(alone, numbers.size, n_parameters))


def field(
    name: str, process: settings.Process, grid: Grid, layout: Layout, parameters: Parameters
) -> Field:
    states, (r_tie, r_sd, r_mean, r_noise) = layout.fields[INPUTS[name]], R_NAMES[name]
    is_share, (n_years, n_ages) = name == settings.MATURITY, states.shape
    given, smooth = (
        table[: n_years - LATER_YEARS] for table in (grid.given[name], grid.tables[INPUTS[name]])
    )
    smooth = np.log(smooth.clip(0.01, 0.99) / (1 - smooth).clip(0.01, 0.99) if is_share else smooth)

    kind = Kind(f"log_tie_{name}", r_tie, 2, (-12, 16), at_bounds=("there is no such tie", ""))
    ties = [
        parameters.one(kind, place, i)
        for i, place in enumerate(list(TIES)[: 2 + process.plus_group])
    ]
    spread = np.log(3 * smooth.std(axis=0).mean() + 0.01)
    sd = parameters.one(Kind(f"log_sd_{name}", r_sd, spread, (LOG_SD_BOUNDS[0], 8)))
    means = parameters.add(
        Kind(f"mean_{name}", r_mean), process.mean_keys or (), True, parameters.ages
    )
    for number in np.unique(means):
        parameters.start[number] = smooth[:, means == number].mean()
    if is_share:
        noise = np.full(
            n_ages, parameters.one(Kind("logit_precision_maturity", r_noise, -2, (-12, 12)))
        )
    else:
        kind = Kind(
            f"log_sd_observed_{name}",
            r_noise,
            spread - 2,
            LOG_SD_BOUNDS,
            at_bounds=("the table is taken as exact", ""),
        )
        noise = parameters.add(
            kind, process.sd_keys or (), np.isfinite(given).any(axis=0), parameters.ages
        )

    centres, prior = np.broadcast_to(means, states.shape), []
    for number, ends in zip(ties, TIES.values(), strict=False):
        both, mean = (np.column_stack([t[end].ravel() for end in ends]) for t in (states, centres))
        own = {
            "mean": mean,
            "log_sd": np.full(len(both), sd),
            "log_tie": np.full(len(both), number),
        }
        prior.append(Terms(tie, {"state": both}, own))
    prior.append(
        Terms(
            departure,
            {"state": states.ravel()},
            {"mean": centres.ravel(), "log_sd": np.full(states.size, sd)},
        )
    )

    year, age = np.nonzero(np.isfinite(given))
    observed = 0.5 + SQUEEZE * (given[year, age] - 0.5) if is_share else np.log(given[year, age])
    seen = Terms(
        proportion if is_share else log_value,
        {"state": states[year, age]},
        {"log_sd": noise[age]},
        {"observed": observed},
    )
    return Field(states, np.pad(smooth, ((0, LATER_YEARS), (0, 0)), "edge"), prior, seen)

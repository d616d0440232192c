"""Counts of recaptured tags, which are negative binomial about the tagged share of a cohort."""

from typing import Protocol

import casadi as ca
import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.checks import numeric_columns, require_cells
from fishkalman.models.sam.data import Grid
from fishkalman.models.sam.extensions.gamma import log_gamma
from fishkalman.models.sam.layout import Inputs, Layout, logistic
from fishkalman.models.sam.parameters import Kind, Parameters
from fishkalman.models.sam.stock import TAG_COLUMNS
from fishkalman.statespace.laplace.derived import evaluated
from fishkalman.statespace.laplace.terms import Density
from fishkalman.statespace.symbolic import Array, Expression

FISH_PER_UNIT = 1000  # the package takes the stock to be counted in thousands
SURVIVAL = Kind(
    "logit_tag_survival",
    "logitReleaseSurvival",
    0,
    (-25, 12),
    at_bounds=("", "every tagged fish survives; are the catches in thousands?"),
)
DISPERSION = Kind(
    "logit_tag_dispersion",
    "logitRecapturePhi",
    0,
    (-12, 12),
    at_bounds=("", "the recaptures are Poisson counts"),
)


class Recaptures(Protocol):
    log_n: Expression  # at release
    logit_survival: Expression
    logit_phi: Expression
    exposure: Expression  # those released times those scanned, in the stock's unit
    recaptured: Expression


def expected(x: Recaptures) -> Expression:
    return logistic(x.logit_survival) * x.exposure * ca.exp(-x.log_n)


def count(x: Recaptures) -> Density:
    mean, phi, r = expected(x), logistic(x.logit_phi), x.recaptured
    size, log_sd = mean * ca.exp(x.logit_phi), ca.log(mean / phi) / 2
    ways = log_gamma(r + size) - log_gamma(size) - log_gamma(r + 1)
    nll = -(ways - size * ca.log1p(ca.exp(-x.logit_phi)) - r * ca.log1p(ca.exp(x.logit_phi)))
    roots = 2 * ca.sqrt(phi) * (ca.sqrt(r + 0.1) - ca.sqrt(mean + 0.1))
    return Density((r - mean) * ca.exp(-log_sd), log_sd, nll, roots)


def inputs(tags: pd.DataFrame, grid: Grid, layout: Layout, parameters: Parameters) -> Inputs:
    table = numeric_columns(tags, TAG_COLUMNS, "the table of tags")
    require(len(table), "the table of tags has no rows")
    year, age = table["ReleaseY"], table["ReleaseY"] - table["Yearclass"]
    rules = {
        "is missing, or is not a whole number of zero or more": (table >= 0) & (table % 1 == 0),
        "is zero; leave that row out": table[["Nscan", "R", "Type"]] > 0,
        "was released outside the model's years; leave it out": year.isin(grid.years),
        "was released below the model's youngest age; leave it out": age >= grid.ages[0],
    }
    for problem, is_valid in rules.items():
        require_cells(is_valid, "the tag count", problem)
    at = (
        (year - grid.years[0]).to_numpy(int),
        (age.clip(upper=grid.ages[-1]) - grid.ages[0]).to_numpy(int),
    )
    types = table["Type"].to_numpy(int)
    numbers = {
        name: parameters.add(kind, types - 1, True, lambda rows: f"type {types[rows][0]}")
        for name, kind in (("logit_survival", SURVIVAL), ("logit_phi", DISPERSION))
    }
    exposure = (table["R"] * table["Nscan"]).to_numpy() / FISH_PER_UNIT
    return Inputs(
        {"log_n": layout.log_n[at]},
        numbers,
        {"exposure": exposure, "recaptured": table["r"].to_numpy()},
    )


def set_starts(tags: Inputs, parameters: Parameters, states: Array) -> None:
    possible = tags.constants["exposure"] * np.exp(-states[tags.states["log_n"]])
    for number in np.unique(numbers := tags.parameters["logit_survival"]):
        share = (
            tags.constants["recaptured"][numbers == number].sum()
            / possible[numbers == number].sum()
        )
        share = np.clip(share, 1e-6, 0.8)
        parameters.start[number] = np.log(share / (1 - share))


def means(tags: Inputs, states: Array, parameters: Array) -> Array:
    terms = tags.terms(expected)
    return evaluated(terms, terms.derivatives.values, states, parameters)[:, 0]


def draw(tags: Inputs, states: Array, parameters: Array, random: np.random.Generator) -> np.ndarray:
    odds = np.exp(parameters[tags.parameters["logit_phi"]])
    return random.negative_binomial(means(tags, states, parameters) * odds, odds / (1 + odds))

"""Errors of one fleet in one year that are correlated over ages (obsCorStruct).

Each observation is taken given those of younger ages. If the correlation fades with the distance
between ages, only the nearest of those matters.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from math import log
from typing import NamedTuple, Protocol

import casadi as ca
import numpy as np

from fishkalman.errors import require
from fishkalman.models.sam.data import BIOMASS, Grid
from fishkalman.models.sam.keys import NONE, Keys, Mask, Numbers, label
from fishkalman.models.sam.layout import Inputs
from fishkalman.models.sam.parameters import Kind, Parameters
from fishkalman.models.sam.settings import AR1, UNSTRUCTURED
from fishkalman.statespace.laplace.derived import numerically
from fishkalman.statespace.symbolic import Array, Expression

DISTANCE = Kind(
    "log_distance",
    "transfIRARdist",
    0.05,
    (-9, 3.5),
    "share it with other ages in correlation_keys (keyCorObs)",
    ("those ages have the same error", "those ages' errors are independent"),
)
ROOT = Kind(
    "correlation_root", "sigmaObsParUS", 0, (-10, 10), "use AR for that fleet (obsCorStruct)"
)


class Correlated(Protocol):
    correlation: Expression  # its parameters


def fading(x: Correlated) -> tuple[Expression, Expression]:
    """The slope on the earlier standardised error, and the variance that is left."""
    log_rho = -log(2) * ca.sum1(ca.exp(x.correlation))
    return ca.exp(log_rho), -ca.expm1(2 * log_rho)


def unstructured(x: Correlated, *present: int) -> tuple[Expression, Expression]:
    """As `fading`. `present` places the observed ages among the fleet's, up to this one."""
    size = present[-1] + 1
    root = ca.SX.eye(size)
    for i in range(1, size):
        root[i, :i] = x.correlation[i * (i - 1) // 2 : i * (i + 1) // 2].T
        root[i, :] = root[i, :] / ca.norm_2(root[i, :])
    if len(present) < size:
        rows = root[list(present), :]
        root = ca.chol(ca.densify(ca.tril2symm(ca.tril(rows @ rows.T)))).T
    return ca.solve(ca.tril(root[:-1, :-1]).T, root[-1, :-1].T), root[-1, -1] ** 2


class Rule(NamedTuple):
    """How an error depends on so many earlier ones."""

    equation: Callable[..., tuple[Expression, Expression]]
    options: tuple[Hashable, ...]
    n_parameters: int


class Given(NamedTuple):
    rule: Rule
    earlier: Sequence[int]  # observations
    numbers: Sequence[int]  # of the parameters


def conditions(
    keys: Keys, grid: Grid, parameters: Parameters, year: Numbers, fleet: Numbers, age: Numbers
) -> dict[int, Given]:
    """For each observation that depends on others. They are in order of year, fleet and age."""
    is_fading = np.array([_is_fading(i, keys, grid) for i in range(len(grid.sources))])
    follows = np.flatnonzero((np.diff(year) == 0) & (np.diff(fleet) == 0)) + 1
    in_use = np.zeros(keys.gaps.shape, bool)
    chained = follows[is_fading[fleet[follows]]].tolist()
    for i in chained:
        in_use[fleet[i], age[i - 1] : age[i]] = True

    def place(gaps: Mask) -> str:
        return parameters.fleets(gaps & in_use) + " and the next"

    distances, found = parameters.add(DISTANCE, keys.gaps, in_use, place), {}
    for i in chained:
        between = distances[fleet[i], age[i - 1] : age[i]].tolist()
        found[i] = Given(Rule(fading, (), len(between)), [i - 1], between)

    key = 0
    for own, source in enumerate(grid.sources):
        if keys.correlations[own] != UNSTRUCTURED or source.kind == BIOMASS:
            continue
        ages, rows = grid.ages[source.ages], follows[fleet[follows] == own]
        pairs = [(old, young) for i, old in enumerate(ages) for young in ages[:i]]
        known = grid.ages[age[rows].max(initial=0)]
        numbers = [
            parameters.one(ROOT, f"{source.name}, ages {young} and {old}", key + i)
            for i, (old, young) in enumerate(pairs)
            if old <= known
        ]
        key += len(pairs)
        for i in rows.tolist():
            earlier = [*(found[i - 1].earlier if i - 1 in found else ()), i - 1]
            present = tuple((age[[*earlier, i]] - source.ages[0]).tolist())
            count = present[-1] * (present[-1] + 1) // 2
            found[i] = Given(Rule(unstructured, present, count), earlier, numbers[:count])
    return found


def inputs(given: Sequence[Given]) -> Inputs:
    return Inputs({}, {"correlation": np.array([each.numbers for each in given], np.intp)})


def correlate(errors: Array, given: Mapping[int, Given], parameters: Array) -> Array:
    """From independent standardised errors to those of the observations."""
    errors, known = errors.copy(), dict[Hashable, Array]()
    for i, (rule, earlier, numbers) in sorted(given.items()):
        if (key := (rule, *numbers)) not in known:
            values = parameters[list(numbers)][None]
            known[key] = numerically(_slopes_and_variance, rule, correlation=values)[0]
        errors[i] = known[key][:-1] @ errors[list(earlier)] + np.sqrt(known[key][-1]) * errors[i]
    return errors


def _slopes_and_variance(x: Correlated, rule: Rule) -> Expression:
    return ca.vertcat(*rule.equation(x, *rule.options))


def _is_fading(fleet: int, keys: Keys, grid: Grid) -> bool:
    source = grid.sources[fleet]
    has_key = keys.gaps[fleet, source.ages[:-1]] != NONE
    is_chosen = keys.correlations[fleet] == AR1 and bool(has_key.any())
    require(
        has_key.all() or not is_chosen,
        f"{label('correlation_keys')}: {source.name} has keys for only some of the gaps between "
        "its "
        "ages, which is not supported; give each gap one",
    )
    return is_chosen

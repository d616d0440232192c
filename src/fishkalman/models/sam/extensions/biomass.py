"""Indices of other biomasses than the spawners' (keyBiomassTreat)."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

import casadi as ca
import numpy as np
import pandas as pd

from fishkalman.models.checks import require_cells
from fishkalman.models.sam import equations, settings
from fishkalman.models.sam.data import Grid
from fishkalman.models.sam.equations import Observed, fishing, log_survivors, total_catch
from fishkalman.models.sam.keys import Numbers
from fishkalman.models.sam.layout import Inputs, Layout
from fishkalman.models.sam.stock import Stock
from fishkalman.statespace.symbolic import Array, Expression


class Total(Observed, Protocol):
    landed: Expression  # the share of each age's catch that counts
    log_catch_sds: Expression


def log_catch_index(x: Observed) -> Expression:
    return x.log_q + equations.log_yield(x)


def log_fishable_index(x: Observed) -> Expression:
    selected = fishing(x) / ca.sum1(fishing(x)) * ca.exp(log_survivors(x, 0.5))
    return x.log_q + ca.log(ca.dot(x.catch_weight, selected))


def log_stock_index(x: Observed) -> Expression:
    return x.log_q + ca.log(ca.dot(x.stock_weight, ca.exp(log_survivors(x, x.timing))))


def log_total(x: Total) -> Expression:
    return ca.log(ca.sum1(_by_age(x)))


def log_sd_of_total(x: Total, mean: Expression) -> Expression:
    """As if each age's catch had its usual error, independently."""
    return ca.log(ca.sumsqr(ca.exp(x.log_catch_sds) * _by_age(x))) / 2 - mean


def _by_age(x: Total) -> Expression:
    return x.landed * x.catch_weight * total_catch(x)


class Index(NamedTuple):
    predict: Callable[..., Expression]
    takes_power: bool = False
    is_total: bool = False  # it has neither a catchability nor an SD of its own


INDICES = {
    settings.SPAWNING: Index(equations.log_biomass_index, takes_power=True),
    settings.CATCH_INDEX: Index(log_catch_index),
    settings.FISHABLE: Index(log_fishable_index, takes_power=True),
    settings.TOTAL_CATCH: Index(log_total, is_total=True),
    settings.TOTAL_LANDINGS: Index(log_total, is_total=True),
    settings.WHOLE_STOCK: Index(log_stock_index),
}


def cells(kind: str, years: Numbers, stock: Stock, grid: Grid, layout: Layout) -> Inputs:
    if kind == settings.SPAWNING:
        return layout.spawners(years)
    if kind == settings.WHOLE_STOCK:
        return layout.cells(years, np.arange(grid.shape[1]), "stock_weight")
    is_landed = kind == settings.TOTAL_LANDINGS
    is_known = pd.Series(is_weighed(is_landed, stock, grid, layout)[years], grid.years[years])
    name = "the landed share and weight" if is_landed else "the catch weight"
    require_cells(is_known, name, f"is missing, but the biomass index of kind {kind!r} needs it")
    return catches(years, is_landed, stock, grid, layout)


def catches(years: Numbers, is_landed: bool, stock: Stock, grid: Grid, layout: Layout) -> Inputs:
    """The inputs of `log_total`: for the landings, or for the whole catch."""
    ages, (share, weight) = np.flatnonzero(layout.is_fished), landed(is_landed, stock, grid)
    constants = {"landed": share[years][:, ages]}
    if is_landed and stock.landing_weight is not None:
        return layout.cells(years, ages) | Inputs(
            {}, {}, constants | {"catch_weight": weight[years][:, ages]}
        )
    return layout.cells(years, ages, "catch_weight") | Inputs({}, {}, constants)


def is_weighed(is_landed: bool, stock: Stock, grid: Grid, layout: Layout) -> np.ndarray:
    """By year."""
    known = np.isfinite(np.multiply(*landed(is_landed, stock, grid)))[:, layout.is_fished].all(
        axis=1
    )
    field = layout.fields.get("catch_weight")
    return known & (np.arange(known.size) < (known.size if field is None else len(field)))


def landed(is_landed: bool, stock: Stock, grid: Grid) -> tuple[Array, Array]:
    """The share of the catch that counts, and its mean weight."""
    share: Array = np.ones(grid.shape)
    weight = grid.tables["catch_weight"]
    if is_landed and stock.landed_fraction is not None:
        share = grid.partial_table(stock.landed_fraction, "landed fraction")
    if is_landed and stock.landing_weight is not None:
        weight = np.where(share == 0, 0, grid.partial_table(stock.landing_weight, "landing weight"))
    return share, weight

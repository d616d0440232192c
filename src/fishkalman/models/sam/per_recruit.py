"""Yield and spawners per recruit, and the reference points that follow from them."""

from collections.abc import Callable
from typing import NamedTuple

import casadi as ca
import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.baranov import fraction_caught, survival
from fishkalman.models.sam.assessment import Assessment, reopened
from fishkalman.models.sam.extensions.biomass import landed
from fishkalman.statespace.symbolic import Array

YEARS = 15  # that are averaged, as in the R package
FBARS = np.linspace(0, 5, 501)
FBARS_SHOWN, HALVINGS = 201, 45


class PerRecruit(NamedTuple):
    curves: pd.DataFrame  # `yield` and `spawners` by `fbar`
    points: pd.DataFrame  # the same for each `name`; NaN if it lies beyond an F of five


def per_recruit(assessment: Assessment) -> PerRecruit:
    """F0.1, Fmax and F35%, solved exactly, under the last years' mean selectivity and biology.

    As in the R package, yield is of landed fish at the catch weight, those two leave out the last
    year, and spawners are counted at the start of the year.
    """
    system, _, _ = reopened(assessment)
    grid, recent = system.grid, slice(-YEARS, None)
    fishing = (
        assessment.states["fishing_mortality"].to_numpy().reshape(grid.shape)[recent].mean(axis=0)
    )
    selectivity = fishing / fishing[system.keys.fbar].mean()
    natural, weight, maturity = (
        grid.tables[name][recent].mean(axis=0) for name in ("natural", "stock_weight", "maturity")
    )
    tables = landed(True, system.stock, grid)[0], grid.tables["catch_weight"]
    value = np.prod([pd.DataFrame(table[-YEARS:-1]).mean() for table in tables], axis=0)
    value = np.where(selectivity > 0, value, 0)
    require(np.isfinite(value).all(), "yield per recruit needs recent catch weights at every age")
    require((natural > 0).all(), "yield per recruit needs some natural mortality at every age")

    fbar = ca.SX.sym("fbar")
    surviving = survival(fbar * selectivity, natural)
    alive = ca.exp(ca.vertcat(0, ca.cumsum(ca.log(surviving))[:-1]))
    if system.keys.plus_groups[0]:
        alive[-1] /= 1 - surviving[-1]
    caught = ca.dot(alive * fraction_caught(fbar * selectivity, natural), value)
    outputs = ca.vertcat(caught, ca.dot(alive, weight * maturity), ca.gradient(caught, fbar))
    function = ca.Function("per_recruit", [fbar], [outputs])

    def at(values: Array | float) -> Array:
        """Yield, spawners, and the slope of the yield."""
        return function(np.reshape(values, (1, -1))).full()

    _, unfished, first_slope = at(0.0)[:, 0]
    points = {
        "F0.1": _first_zero(lambda f: at(f)[2] - first_slope / 10),
        "Fmax": _first_zero(lambda f: at(f)[2]),
        "F35%": _first_zero(lambda f: at(f)[1] - 0.35 * unfished),
    }

    def table(values: Array) -> pd.DataFrame:
        return pd.DataFrame(
            dict(zip(("fbar", "yield", "spawners"), (values, *at(values)), strict=False))
        )

    named = table(np.array(list(points.values())))
    return PerRecruit(
        table(FBARS[:FBARS_SHOWN]), pd.concat([pd.Series(list(points), name="name"), named], axis=1)
    )


def _first_zero(falling: Callable[[Array | float], Array]) -> float:
    below = np.flatnonzero(falling(FBARS) < 0)
    if not below.size or not below[0]:
        return np.nan
    low, width = FBARS[below[0] - 1], FBARS[1]
    for _ in range(HALVINGS):
        width /= 2
        low += width * (falling(low + width)[0] >= 0)
    return float(low)

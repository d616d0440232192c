"""What the filter and least squares share: input, parameters, starting values and output."""

from collections.abc import Sequence
from typing import NamedTuple

import casadi as ca
import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishkalman.errors import require
from fishkalman.models.baranov import solve_fishing_mortality
from fishkalman.models.checks import as_numbers, require_cells, require_consecutive
from fishkalman.models.delay_difference.dynamics import Dynamics
from fishkalman.models.result import Fit
from fishkalman.statespace.many_optima import Optima, minimise_each
from fishkalman.statespace.objective import Objective
from fishkalman.statespace.optimise import Optimum, minimise
from fishkalman.statespace.symbolic import Array, Expression

# Initial biomasses to try before refining, in multiples of the largest catch.
BIOMASS_GRID = np.geomspace(1.5, 100, 13)
FEW_STARTS, PATIENCE = 2, 200


class Level(NamedTuple):
    """The three estimated quantities: B0 (or B1), R1 and lambda."""

    initial_biomass: Expression
    recruitment: Expression
    catchability: Expression


class Fits(NamedTuple):
    """Of many stocks, with an entry or a row for each."""

    converged: NDArray[np.bool_]
    estimates: dict[str, Array]
    errors: dict[str, Array]
    biomass: Array


def parameter_names(dynamics: Dynamics) -> list[str]:
    """The free parameters, whose logarithms are optimised."""
    return [name for name in Level._fields if not (dynamics.virgin and name == "recruitment")]


def level(dynamics: Dynamics, log_parameters: Expression) -> Level:
    values = ca.exp(log_parameters)
    recruitment = dynamics.recruitment_per_biomass * values[0] if dynamics.virgin else values[1]
    return Level(values[0], recruitment, values[len(parameter_names(dynamics)) - 1])


def search(
    dynamics: Dynamics, objective: Objective, data: Array, catch: Array, index: Array, starts: int
) -> Optimum:
    """Minimise from a grid that is laid out by the data alone.

    The likelihood can have two peaks, so the grid is cut into `starts` stretches and the best
    point of each is refined.
    """
    grid, names = _grid(dynamics, catch, index[index > 0][0]), parameter_names(dynamics)
    n_others = objective.n_parameters - len(names)
    grid, names = np.pad(grid, ((0, 0), (0, n_others))), names + ["a catchability"] * n_others
    values = np.fmin([objective.value(point, data) for point in grid], np.inf)  # NaN is the worst
    # With several indices each search is dear, so there are fewer and they give up sooner.
    starts, patience = (min(starts, FEW_STARTS), PATIENCE) if n_others else (starts, None)
    optima = [
        minimise(objective, grid[stretch[values[stretch].argmin()]], data, names, patience=patience)
        for stretch in np.array_split(np.arange(len(grid)), starts)
    ]
    return min(optima, key=lambda optimum: float(_rank(optimum)))


def search_each(
    dynamics: Dynamics,
    objective: Objective,
    data: Array,
    catches: Array,
    indices: Array,
    starts: int,
) -> Optima:
    """The same, for a row of each for every stock. The indices have no gaps."""
    grids, stocks = _grid(dynamics, catches, indices[:, :1]), np.arange(len(data))
    values = objective.values(np.concatenate(grids), data.repeat(BIOMASS_GRID.size, axis=0))
    values = np.fmin(values, np.inf).reshape(len(data), -1)
    points = [
        grids[stocks, stretch[values[:, stretch].argmin(axis=1)]]
        for stretch in np.array_split(np.arange(BIOMASS_GRID.size), starts)
    ]
    optima = minimise_each(
        objective, np.concatenate(points), np.tile(data, (starts, 1)), parameter_names(dynamics)
    )
    best = _rank(optima).reshape(starts, -1).argmin(axis=0) * len(data) + stocks
    return Optima(*(column[best] for column in optima))


def _grid(dynamics: Dynamics, catch: Array, first_index: Array) -> Array:
    biomass = catch.max(axis=-1, keepdims=True) * BIOMASS_GRID
    # The index is matched at its start, where biomass is near its initial value whatever follows.
    columns = {
        "initial_biomass": biomass,
        "recruitment": biomass * dynamics.recruitment_per_biomass,
        "catchability": first_index / biomass,
    }
    return np.log(np.stack([columns[name] for name in parameter_names(dynamics)], axis=-1))


def _rank(found: Optimum | Optima) -> Array:
    """A run that stopped short of a peak must not win over one that reached it by mere rounding."""
    return np.fmin(found.value, np.inf) - 1e-9 * found.converged


def checked_series(
    table: pd.DataFrame, dynamics: Dynamics, others: Sequence[str] = ()
) -> pd.DataFrame:
    """Catch and index by year, from a table with columns `year`, `catch` and `index`."""
    absent = [name for name in ("year", "catch", "index", *others) if name not in table]
    require(not absent, f"the table lacks the columns {absent}; it has {list(table.columns)}")
    series = table.set_index("year").sort_index()
    require_consecutive(series.index, "year")
    catch, index = as_numbers(series["catch"], "catch"), as_numbers(series["index"], "index")
    require_cells(catch.notna(), "catch", "is missing; only the index may have gaps")
    require_cells(catch >= 0, "catch", "is negative")
    require_cells(~(index < 0), "index", "is negative")
    require(catch.max() > 0, "every catch is zero, so nothing sets the size of the stock")
    needed = len(parameter_names(dynamics)) + 1
    more = {name: as_numbers(series[name], name) for name in others}
    for name, other in more.items():
        require_cells(~(other < 0), name, "is negative")
        require((other > 0).sum() >= 2, f"{name} must be positive in at least 2 years")
    count = (index > 0).sum() + sum((other > 0).sum() - 1 for other in more.values())
    require(
        count >= needed and (index > 0).any(),
        f"the index must be positive in at least {needed} years",
    )
    return series.assign(catch=catch, index=index, **more)


def state_table(dynamics: Dynamics, catch: pd.Series, biomass: Array) -> pd.DataFrame:
    """Biomass with its by-products. F is NaN in a last year whose catch exceeds the biomass."""
    fishing = solve_fishing_mortality(
        ca.DM(catch.to_numpy()), ca.DM(biomass), dynamics.natural_mortality
    )
    return pd.DataFrame(
        {
            "year": catch.index,
            "biomass": biomass,
            "fishing_mortality": fishing.full().ravel(),
            "exploitation_rate": catch.to_numpy() / biomass,
        }
    )


def residual_table(index: pd.Series, predicted: Array, residuals: Array) -> pd.DataFrame:
    columns = {"observed": index.to_numpy(), "predicted": predicted, "residual": residuals}
    return pd.DataFrame({"year": index.index, **columns})


def fitted_index(fit: Fit) -> pd.Series:
    """Biomass on the scale of the index."""
    return fit.parameters.loc["catchability", "estimate"] * fit.states["biomass"]

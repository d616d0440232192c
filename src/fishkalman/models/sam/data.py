"""A stock's tables, checked and laid on one grid of years and ages."""

from collections.abc import Collection
from numbers import Real
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishkalman.errors import InputError, require
from fishkalman.models.checks import (
    as_numbers,
    checked_by_year_and_age,
    require_cells,
    require_consecutive,
    require_positive,
)
from fishkalman.models.sam.settings import CATCH_WEIGHT, MATURITY, NATURAL_MORTALITY, STOCK_WEIGHT
from fishkalman.models.sam.stock import Biology, Stock
from fishkalman.statespace.symbolic import Array

FEWEST_YEARS, FEWEST_AGES = 4, 2
ROUNDING = 1e-9  # by which a computed share may pass one
MOST_YEARS, MOST_AGES = 2000, 100
RESIDUAL, BY_AGE, BIOMASS, EFFORT = (
    "residual catch",
    "index by age",
    "biomass index",
    "effort fleet",
)


# The name in the equations of each table that can be modelled.
INPUTS = {name: name for name in (STOCK_WEIGHT, CATCH_WEIGHT, MATURITY)}
INPUTS[NATURAL_MORTALITY] = "natural"


class Source(NamedTuple):
    """One fleet or survey. A biomass index counts as being of the youngest age."""

    name: str
    kind: str
    timing: float
    ages: range  # columns of the grid
    logs: Array  # years by ages, NaN where missing
    years: NDArray[np.bool_]  # those for which its table has a row
    weights: Array  # years by ages, NaN where there is none


class Grid:
    """Arrays are years by ages. `effort` is years by effort fleets.

    `tables` are by their names in the equations. Those that are `modelled` may have gaps, which are
    NaN in `given` and filled in in `tables`. Those of the catch are NaN where they are not known.
    """

    def __init__(
        self, stock: Stock, ages: tuple[int, int] | None = None, modelled: Collection[str] = ()
    ) -> None:
        names = stock.fleet_names
        require(len(set(names)) == len(names), f"fleets and surveys need distinct names: {names}")
        require(isinstance(stock.catch, pd.DataFrame), "the catch must be a table of years by ages")
        tables = [_checked(table, name) for name, table in zip(names, stock.tables, strict=True)]
        by_age = [table for table in tables if table.ndim == 2]
        self.years = _span([table.index for table in tables], "year", FEWEST_YEARS, MOST_YEARS)
        labels = [pd.Index(ages)] if ages else [table.columns for table in by_age]
        self.ages = _span(labels, "age", FEWEST_AGES, MOST_AGES)
        require(self.ages[0] >= 0, f"age {self.ages[0]} is negative")
        self.shape = len(self.years), len(self.ages)
        self.sources = [self._source(stock, *pair) for pair in zip(names, tables, strict=True)]
        require(np.isfinite(self.sources[0].logs).any(), "the catch has no positive value")

        for name in set(stock.observation_weights) - set(names):
            raise InputError(f"there are weights for {name!r}, which is not one of {names}")

        self.given = {name: self._modelled(stock, name) for name in modelled}
        self.tables = {INPUTS[name]: filled(table) for name, table in self.given.items()}
        for name, label in INPUTS.items():
            if name not in modelled and name != CATCH_WEIGHT:
                largest = 1 if name == MATURITY else np.inf
                self.tables[label] = self.table(
                    getattr(stock, name), name.replace("_", " "), largest
                )
        self.tables["fishing_before"] = self.table(
            stock.fishing_before_spawning, "F before spawning", 1
        )
        self.tables["natural_before"] = self.table(
            stock.natural_before_spawning, "M before spawning", 1
        )
        if CATCH_WEIGHT not in modelled:
            self.tables[CATCH_WEIGHT] = self.partial_table(stock.catch_weight, "catch weight")
        self.spawning_weight = self.tables[STOCK_WEIGHT] * self.tables[MATURITY]
        spawners = pd.Series(self.spawning_weight.any(axis=1), self.years)
        require_cells(spawners, "maturity times stock weight", "is zero at every age")
        efforts = [self._effort(fleet.effort, name) for name, fleet in stock.fleets.items()]
        self.effort = np.reshape(efforts, (-1, len(self.years))).T

    def table(self, value: Biology, name: str, largest: float = np.inf) -> Array:
        values = self.partial_table(value, name)
        for valid, rule in (
            (~np.isnan(values), "is missing"),
            (values <= largest + ROUNDING, "is over one"),
        ):
            if not valid.all():
                require_cells(pd.DataFrame(valid, self.years, self.ages), name, rule)
        return values

    def partial_table(self, value: Biology | None, name: str) -> Array:
        """NaN where `value` has no entry."""
        if value is None:
            return np.full(self.shape, np.nan)
        if isinstance(value, pd.DataFrame):
            return self._laid(checked_by_year_and_age(value, name))
        if not isinstance(value, pd.Series):
            require(isinstance(value, Real), f"{name} must be a number, a Series or a DataFrame")
            require_positive(value, name, or_zero=True)
            return np.full(self.shape, float(value))
        table = checked_by_year_and_age(value.to_frame(self.years[0]).T, name)
        return self._laid(table)[:1].repeat(len(self.years), axis=0)

    def _modelled(self, stock: Stock, name: str) -> Array:
        label = name.replace("_", " ")
        table = self.partial_table(getattr(stock, name), label)
        if name == MATURITY:
            require_cells(
                pd.DataFrame(~(table > 1 + ROUNDING), self.years, self.ages), label, "is over one"
            )
        else:
            table = np.where(table > 0, table, np.nan)
        require(np.isfinite(table).any(), f"the {label} is to be modelled, but it has no values")
        return table

    def _laid(self, table: pd.DataFrame) -> Array:
        rows, columns = table.index.get_indexer(self.years), table.columns.get_indexer(self.ages)
        padded = np.full(np.add(table.shape, 1), np.nan)
        padded[:-1, :-1] = table.to_numpy()
        return padded[rows[:, None], columns]

    def _source(self, stock: Stock, name: str, table: pd.DataFrame | pd.Series) -> Source:
        kind, timing = EFFORT if name in stock.fleets else RESIDUAL, 0.0
        if name in stock.surveys:
            kind, timing = BY_AGE if table.ndim == 2 else BIOMASS, stock.surveys[name].timing
            require(0 <= timing <= 1, f"{name}: timing must be between 0 and 1, not {timing}")
        table = table.to_frame(self.ages[0]) if kind == BIOMASS else table
        first, last = (int(age) for age in table.columns[[0, -1]])
        require(
            first in self.ages and last in self.ages,
            f"{name} has the ages {first}-{last}, but the model has {self.ages[0]}-{self.ages[-1]}",
        )
        values = self._laid(table)
        columns = range(first - self.ages[0], last - self.ages[0] + 1)
        logs, weights = np.log(np.where(values > 0, values, np.nan)), np.full(self.shape, np.nan)
        if (given := stock.observation_weights.get(name)) is not None and given.size:
            given = _checked(given, f"the weight of {name}")
            weights = self._laid(given.to_frame(self.ages[0]) if given.ndim == 1 else given)
            is_valid = pd.DataFrame((weights != 0) | np.isnan(logs), self.years, self.ages)
            require_cells(is_valid, f"the weight of {name}", "is zero; leave that observation out")
            weights[weights == 0] = np.nan
        return Source(name, kind, timing, columns, logs, self.years.isin(table.index), weights)

    def _effort(self, effort: pd.Series, name: str) -> Array:
        label = f"the effort of {name}"
        effort = _checked(effort, label).reindex(self.years)
        require_cells(effort.notna(), label, "is missing; give zero if it did not fish")
        logs = next(source.logs for source in self.sources if source.name == name)
        require_cells((effort > 0) | np.isnan(logs).all(axis=1), label, "is zero, but it has catch")
        return effort.to_numpy()


def filled(table: Array, instead: float | None = None) -> Array:
    """Along the years. An age with no value at all gets `instead`, or the mean of the rest."""
    years, rest = np.arange(len(table)), np.nanmean(table) if instead is None else instead
    columns = [
        np.interp(years, years[known], column[known]) if known.any() else np.full(years.size, rest)
        for column, known in zip(table.T, np.isfinite(table.T), strict=True)
    ]
    return np.transpose(columns)


def _checked(table: pd.DataFrame | pd.Series, name: str) -> pd.DataFrame | pd.Series:
    require(table.size, f"{name} is empty")
    require(
        pd.api.types.is_numeric_dtype(table.index) and (table.index.to_numpy() % 1 == 0).all(),
        f"{name} must have whole years as its index",
    )
    if table.ndim == 2:
        table = checked_by_year_and_age(table, name)
        require_consecutive(table.columns, "age")
        return table
    require(table.index.is_unique, f"{name} has a year more than once")
    table = as_numbers(table.sort_index().rename_axis("year"), name)
    require_cells(~(table < 0), name, "is negative")
    return table


def _span(labels: list[pd.Index], name: str, fewest: int, most: int) -> pd.RangeIndex:
    first, last = int(min(map(min, labels))), int(max(map(max, labels)))
    require(
        fewest <= last - first + 1 <= most,
        f"the model takes {fewest} to {most} {name}s, but these run from {first} to {last}",
    )
    return pd.RangeIndex(first, last + 1, name=name)

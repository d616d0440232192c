"""A short-term forecast under a given F or catch."""

from collections.abc import Mapping
from functools import partial

import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.models.checks import require_positive
from fishkalman.models.sam import equations
from fishkalman.models.sam.assessment import Assessment, reopened
from fishkalman.models.sam.data import EFFORT
from fishkalman.models.sam.projection import Projection, Year
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.derived import draw
from fishkalman.statespace.symbolic import Array

LARGEST_FBAR, HALVINGS = 5.0, 45
MOST_DRAWS, MOST_YEARS = 100_000, 100
QUANTILES = {"": 0.5, "_low": 0.025, "_high": 0.975}


def forecast(
    assessment: Assessment,
    *,
    fbar: Mapping[int, float] | None = None,
    catch: Mapping[int, float] | None = None,
    seed: int = 0,
    draws: int = 1000,
    average_years: int = 3,
) -> pd.DataFrame:
    """Medians and 95% ranges of `ssb`, `fbar`, `rec` and `catch`, from the last fitted year on.

    Each later year needs a target: an Fbar, or a catch in weight. The last fitted year may have one
    if it has no catch data. `reached` is the share of draws that met the target.
    """
    fbar, catch = dict(fbar or {}), dict(catch or {})
    system, mode, covariance = reopened(assessment)
    grid, random = system.grid, np.random.default_rng(seed)
    years = _checked_years(system, fbar, catch)
    require(1 <= draws <= MOST_DRAWS, f"draws must be from 1 to {MOST_DRAWS:,}")
    require(average_years >= 1, "average_years must be at least 1")
    weights = _catch_weights(system, average_years, needed=bool(catch))
    averaged = system.keys.fbar

    # Recruits need their parents, so as many years are drawn as the age of recruitment.
    paths, last = Projection(system, mode.parameters, random), grid.shape[0] - 1
    first = max(last - grid.ages[0], 0)
    layout, past = system.layout, []
    drawn = draw(mode, covariance, start := layout.log_n[first, 0], draws, random)
    for year in range(first, last + 1):
        log_n, log_f = drawn[:, layout.log_n[year] - start], drawn[:, layout.fishing[year] - start]
        past.append(Year(log_n, paths.fishing(log_f, year), paths.biology(slice(year, year + 1))))

    def fish(year: int, pattern: Array, biology: Mapping[str, Array], log_n: Array) -> Array:
        shape = pattern / pattern[:, averaged].mean(axis=1, keepdims=True)
        if year in catch:
            return _taking(catch[year], Year(log_n, shape, biology), weights[year > years[0]])
        return shape * fbar[year] if year in fbar else pattern

    log_n, pattern, biology = past.pop()
    past.append(Year(log_n, fish(years[0], pattern, biology, log_n), biology))
    biology = paths.biology(slice(-average_years, None))
    for year in years[1:]:
        log_f = paths.next_log_f(log_f)
        past.append(
            paths.next_year(
                year, past, biology, partial(fish, year, paths.fishing(log_f, last), biology)
            )
        )

    rows = []
    for year, state in zip(years, past[-len(years) :], strict=True):
        values = {
            "ssb": np.exp(state.compute(equations.log_spawning_biomass)),
            "fbar": state.fishing[:, averaged].mean(axis=1),
            "rec": np.exp(state.log_n[:, 0]),
            "catch": _yield(state, weights[year > years[0]]),
        }
        row = {
            name + end: np.quantile(values[name], q)
            for name in values
            for end, q in QUANTILES.items()
        }
        reached = np.isclose(values["catch"], catch[year], atol=0).mean() if year in catch else 1.0
        rows.append({"year": year, **row, "reached": reached})
    return pd.DataFrame(rows)


def _checked_years(system: System, fbar: Mapping[int, float], catch: Mapping[int, float]) -> range:
    last, targets = system.grid.years[-1], {**fbar, **catch}
    require(targets, "give a target for each year to forecast, in fbar or catch")
    for year, value in targets.items():
        require(year not in fbar or year not in catch, f"{year} has both an fbar and a catch")
        require(
            year in range(last, last + MOST_YEARS + 1),
            f"a target's year must be from {last} to {last + MOST_YEARS}, not {year}",
        )
        require_positive(value, f"the target for {year}", or_zero=True)
    years = range(last, int(max(targets)) + 1)
    absent = [year for year in years[1:] if year not in targets]
    require(not absent, f"there is no target for {absent}")
    fleets = (s for i, s in enumerate(system.grid.sources) if not i or s.kind == EFFORT)
    fished = any(np.isfinite(source.logs[-1]).any() for source in fleets)
    require(
        not (fished and last in targets), f"{last} has catch data; start the targets in {last + 1}"
    )
    return years


def _catch_weights(system: System, average_years: int, *, needed: bool) -> tuple[Array, Array]:
    """For the last fitted year, and for later ones. An age that was never weighed is not caught."""
    given = system.stock.catch_weight
    require(
        given is not None or not needed, "a target catch needs the stock's catch_weight (cw.dat)"
    )
    if given is None:
        return (np.full(system.grid.shape[1], np.nan),) * 2
    table = pd.DataFrame(system.grid.partial_table(given, "catch weight"))
    recent = np.array([column.dropna().tail(average_years).mean() for _, column in table.items()])
    for age in system.grid.ages[np.isnan(recent) & (system.layout.log_f[0] >= 0)]:
        raise InputError(f"catch weight is missing at age {age} in every year")
    return np.nan_to_num(table.iloc[-1].fillna(pd.Series(recent))), np.nan_to_num(recent)


def _yield(year: Year, weights: Array) -> Array:
    return np.where(year.fishing > 0, year.compute(equations.total_catch), 0) @ weights


def _taking(target: float, unit: Year, weights: Array) -> Array:
    """The F that takes this weight, by bisection on all draws at once."""
    low, width = np.zeros((len(unit.log_n), 1)), LARGEST_FBAR
    for _ in range(HALVINGS):
        width /= 2
        trial = unit._replace(fishing=(low + width) * unit.fishing)
        low += width * (_yield(trial, weights) <= target)[:, None]
    return low * unit.fishing

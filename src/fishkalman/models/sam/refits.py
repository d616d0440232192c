"""Fit again with less data, other starts or simulated data, under a fit's own settings."""

from dataclasses import replace
from itertools import compress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.sam.assessment import LIMITS, Assessment, reopened
from fishkalman.models.sam.data import FEWEST_YEARS
from fishkalman.models.sam.defaults import BY_FLEET
from fishkalman.models.sam.estimation import fit, fit_system, without_unused
from fishkalman.models.sam.simulation import Simulated, simulate
from fishkalman.models.sam.start import starting_values
from fishkalman.models.sam.stock import Stock
from fishkalman.models.sam.system import System
from fishkalman.progress import track

QUANTITIES = ["ssb", "fbar", "rec"]
WELL_KNOWN = 1.0  # a standard error


class Retrospective(NamedTuple):
    fits: dict[int, Assessment]  # by the number of years removed
    mohn_rho: pd.Series  # NaN unless every peel converged


def retrospective(assessment: Assessment, peels: int = 5) -> Retrospective:
    """Peel k lacks the last k years of each fleet, so a last year with only surveys stays so."""
    stock, most = assessment.stock, len(assessment.stock.catch) - FEWEST_YEARS
    require(1 <= peels <= most, f"peels must be from 1 to {most} for this stock")
    fits = {}
    for k in track(range(1, peels + 1), "Peels"):
        tables = [table[table.index <= table.index.max() - k] for table in stock.tables]
        peeled, tags = stock.with_tables(tables), stock.tags
        if tags is not None:
            last = max(table.index.max() for table in tables if len(table))
            is_kept = (tags["RecaptureY"] <= tags["RecaptureY"].max() - k) & (
                tags["ReleaseY"] <= last
            )
            peeled = replace(peeled, tags=tags[is_kept] if is_kept.any() else None)
        fits[k] = _refit(assessment, peeled)
    return Retrospective(fits, mohn_rho(assessment, list(fits.values())))


def mohn_rho(full: Assessment, peels: list[Assessment]) -> pd.Series:
    """The mean relative error of each peel's last year."""
    if not all(each.converged for each in [full, *peels]):
        return pd.Series(np.nan, QUANTITIES)
    ends = pd.concat(peel.yearly.tail(1) for peel in peels).set_index("year")[QUANTITIES]
    return (ends / full.yearly.set_index("year").loc[ends.index, QUANTITIES] - 1).mean()


def leave_one_out(assessment: Assessment) -> dict[str, Assessment]:
    """By the name of the survey that is left out."""
    stock, fits = assessment.stock, {}
    for name, survey in track(stock.surveys.items(), "Leaving out"):
        emptied = {**stock.surveys, name: survey._replace(index=survey.index.iloc[:0])}
        fits[name] = _refit(assessment, replace(stock, surveys=emptied))
    return fits


def jitter(
    assessment: Assessment, starts: int = 10, *, sd: float = 0.5, seed: int = 0
) -> pd.DataFrame:
    """A row for each start, which is the usual one plus normal noise.

    A `nll_change` below zero means that the fit is not the best one.
    """
    require(starts >= 1 and sd >= 0, "jitter needs at least one start, and an sd of zero or more")
    usual, random, rows = (
        starting_values(reopened(assessment, with_fields=True)[0])[1],
        np.random.default_rng(seed),
        [],
    )
    for _ in track(range(starts), "Starts"):
        start = pd.Series(random.normal(usual, sd), assessment.parameters.index)
        again = fit(assessment.stock, assessment.settings, start=start)
        ratios = again.yearly.get("ssb", np.nan) / assessment.yearly["ssb"]
        rows.append(
            {
                "converged": again.converged,
                "nll_change": again.nll - assessment.nll,
                "largest_ssb_change": (ratios - 1).abs().max(),
                "message": again.message,
            }
        )
    return pd.DataFrame(rows, pd.RangeIndex(1, starts + 1, name="start"))


def simulate_and_refit(
    assessment: Assessment, replications: int = 10, *, seed: int = 0, new_states: bool = False
) -> pd.DataFrame:
    """A row for each replication, year and quantity: its `truth`, `estimate`, `low` and `high`."""
    require(replications >= 1, "replications must be at least 1")
    tables = []
    for number in track(range(1, replications + 1), "Refits"):
        simulated = simulate(assessment, seed=[seed, number], new_states=new_states)
        again = fit(simulated.stock, assessment.settings)
        tables.append(beside_truth(again, simulated).assign(replication=number, data="simulated"))
    return pd.concat(tables, ignore_index=True)


def beside_truth(assessment: Assessment, simulated: Simulated) -> pd.DataFrame:
    table = simulated.truth.melt("year", QUANTITIES, "quantity", "truth")
    for column, suffix in zip(("estimate", "low", "high"), LIMITS, strict=True):
        names = [name + suffix for name in QUANTITIES]
        table[column] = (
            assessment.yearly[names].to_numpy().ravel("F") if assessment.converged else np.nan
        )
    return table.assign(converged=assessment.converged)


def _refit(assessment: Assessment, stock: Stock) -> Assessment:
    """Without the surveys that have no years left. An effort fleet stays, as it still kills."""
    surveys = {name: survey for name, survey in stock.surveys.items() if len(survey.index)}
    kept = [name in surveys or name not in stock.surveys for name in stock.fleet_names]
    for name, fleet in stock.fleets.items():
        require(len(fleet.catch), f"the peels leave {name} no catch from which to tell its F")
    names = list(compress(stock.fleet_names, kept))
    weights = {name: table for name, table in stock.observation_weights.items() if name in names}
    stock = replace(stock, surveys=surveys, observation_weights=weights)
    settings = assessment.settings
    first, last = (pick(pick(table.index) for table in stock.tables) for pick in (min, max))
    changes: dict[str, Any] = {
        name: list(compress(getattr(settings, name), kept))
        for name in BY_FLEET
        if getattr(settings, name)
    }
    if extra := settings.extra_sd_keys:
        changes["extra_sd_keys"] = [
            [sum(kept[:fleet]), *rest] for fleet, *rest in extra if kept[fleet - 1]
        ]
    scales = {
        year: keys for year, keys in settings.catch_scale_keys.items() if first <= year <= last
    }
    settings = without_unused(stock, replace(settings, catch_scale_keys=scales, **changes))
    # The full fit's estimates are a good start, but not where the likelihood is flat.
    known = assessment.parameters[assessment.parameters["se"] < WELL_KNOWN]["estimate"]
    again = fit_system(System(stock, settings), known.to_dict())
    return again if again.converged else fit(stock, settings)

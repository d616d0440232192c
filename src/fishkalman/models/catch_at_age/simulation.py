"""Simulated catches and surveys from Gudmundsson's (1994) model."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import casadi as ca
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishkalman.errors import require
from fishkalman.models.catch_at_age import equations
from fishkalman.models.catch_at_age.design import AgeStructure
from fishkalman.models.catch_at_age.equations import Drivers, Shocks
from fishkalman.models.catch_at_age.settings import Immigration, Settings
from fishkalman.models.catch_at_age.validation import check_settings
from fishkalman.statespace.symbolic import Array

SHOCK_SDS = [f"h{i}" for i in range(1, 8)]


class Simulated(NamedTuple):
    """Each is a table of years by ages. `abundance` and `fishing_mortality` are the truth."""

    catch: pd.DataFrame
    survey_index: pd.DataFrame
    abundance: pd.DataFrame
    fishing_mortality: pd.DataFrame


def simulate(
    settings: Settings,
    first_year: pd.DataFrame,
    years: Sequence[int],
    parameters: Mapping[str, float],
    *,
    expected_recruitment: ArrayLike,
    survey_timing: float = 0.0,
    seed: int,
) -> Simulated:
    """Run a stock forward from `first_year`.

    `first_year` is indexed by age, with `abundance`, `fishing_mortality` and optionally
    `survey_selectivity`. `parameters` are named as in a fit; those left out are zero.
    `expected_recruitment` is one number, or one for each year. Measurement errors are
    proportional to the true value, which is what k_a k_c stands in for in a fit.
    """
    structure, year_index = AgeStructure(settings, first_year.index), pd.Index(years, name="year")
    check_settings(settings, year_index, structure.ages)
    immigration = [event.parameter for event in settings.immigration]
    changes = settings.selectivity_change_parameters
    names = ["sigma", *SHOCK_SDS, "trend", "survey_error_sd", *immigration, *changes]
    unknown = sorted(set(parameters) - set(names))
    require(not unknown, f"unknown parameters {unknown}; choose from {names}")
    value = {name: parameters.get(name, 0.0) for name in names}

    rng = np.random.default_rng(seed)
    sd = Shocks(*(value["sigma"] * value[name] for name in SHOCK_SDS))
    recruitment = np.broadcast_to(expected_recruitment, len(years))
    abundance, fishing = (
        first_year[name].to_numpy() for name in ("abundance", "fishing_mortality")
    )
    states = [equations.separable_state(structure, ca.DM(abundance), ca.log(fishing), True)]
    for year, recruits in zip(years[1:], recruitment[1:], strict=True):
        arrivals = [value.get(Immigration(year, age).parameter, 0.0) for age in structure.ages]
        shift = sum(
            value[name] * structure.selectivity_shape(change.shape)
            for name, change in changes.items()
            if change.year == year
        )
        drivers = Drivers(recruits, ca.DM(arrivals), ca.DM(shift), value["trend"])
        shocks = Shocks(
            *(ca.DM(rng.normal(size=n)) for n in equations.shock_sizes(structure, True))
        )
        states.append(equations.advance(structure, states[-1], drivers, shocks, sd))

    def stacked(columns: list[ca.DM]) -> Array:
        return ca.horzcat(*columns).full().T

    stock = stacked([state.abundance for state in states])
    require((stock > 0).all(), "a simulated recruitment is negative; lower sigma times h5")
    phi = ca.DM(np.asarray(first_year.get("survey_selectivity", 1.0)))
    catch = stock * stacked([equations.caught(structure, state.log_fishing) for state in states])
    index = stacked([equations.survey_index(structure, s, phi, survey_timing) for s in states])
    catch_errors = (
        rng.normal(size=stock.shape) @ np.linalg.cholesky(structure.catch_error_correlation).T
    )
    catch *= 1 + value["sigma"] * structure.catch_error_factors(year_index) * catch_errors
    index *= 1 + value["sigma"] * value["survey_error_sd"] * rng.normal(size=stock.shape)
    tables = catch, index, stock, np.exp(stacked([state.log_fishing for state in states]))
    return Simulated(*(pd.DataFrame(t, year_index, structure.ages.rename("age")) for t in tables))

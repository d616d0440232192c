"""Simulation studies: draw a stock, fit it blind, and keep the errors."""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from fishkalman.errors import InputError
from fishkalman.models.delay_difference.dynamics import Dynamics
from fishkalman.models.delay_difference.estimation import Fits
from fishkalman.models.delay_difference.kalman import filter_estimator
from fishkalman.models.delay_difference.least_squares import least_squares_estimator
from fishkalman.models.delay_difference.simulation import draw_catches, simulator
from fishkalman.statespace.symbolic import Array

PARAMETERS = ["first_biomass", "recruitment", "catchability"]
MOST_REDRAWS = 50


@dataclass(frozen=True)
class Scenario:
    name: str
    seed: int
    n_years: int
    mean_catch: float
    catch_cv: float
    recruitment: float
    catchability: float
    natural_mortality: float
    rho: float
    omega: float
    process_variance: float
    measurement_variance: float
    only_ratio_known: bool
    methods: Sequence[str]  # "filter", "least_squares" or both

    @cached_property
    def dynamics(self) -> Dynamics:
        return Dynamics(self.natural_mortality, self.rho, self.omega)

    @property
    def assumed_variances(self) -> tuple[float, float]:
        """Process and measurement, as the filter is told them."""
        if self.only_ratio_known:
            return self.process_variance / self.measurement_variance, 1.0
        return self.process_variance, self.measurement_variance

    def draw(self, replication: int, attempt: int = 0) -> tuple[Array, Array, Array]:
        """Catch, index and true biomass.

        Each draw has a random stream of its own, so it does not matter how a study is split up.
        """
        rng = np.random.default_rng(
            [self.seed, zlib.crc32(self.name.encode()), replication, attempt]
        )
        catch = draw_catches(self.n_years, self.mean_catch, self.catch_cv, rng)
        biomass, index = simulator(self.dynamics, self.n_years)(
            catch,
            self.recruitment,
            self.catchability,
            self.process_variance,
            self.measurement_variance,
            rng,
        )
        if not (np.all(biomass > catch) and np.all(index > 0)):
            raise InputError(
                f"scenario {self.name}: in replication {replication} the stock or its index "
                "falls to zero; lower mean_catch or the variances"
            )
        return catch, index, biomass


def replicate(
    scenario: Scenario, replications: Iterable[int], error_years: Sequence[int], runaway: float
) -> pd.DataFrame:
    """A row for each replication and method, with the biomass error in `error_years` (from 1).

    A fit fails if it does not converge, or if its first biomass exceeds `runaway` times the
    largest catch. As in the paper, the replication is then drawn again; `failures` counts this.
    """
    pending, tables = np.array(list(replications)), []
    failures = pd.DataFrame(0, pending, list(scenario.methods))
    for attempt in range(MOST_REDRAWS):
        draws = (scenario.draw(replication, attempt) for replication in pending.tolist())
        catches, indices, biomass = map(np.array, zip(*draws, strict=True))
        fits = {name: fit_blind(scenario, name, catches, indices) for name in scenario.methods}
        largest = runaway * catches.max(axis=1)
        failed = np.transpose(
            [~f.converged | (f.estimates["first_biomass"] > largest) for f in fits.values()]
        )
        failures.loc[pending] += failed

        truth = biomass[:, 0], scenario.recruitment, scenario.catchability
        for method, (_, estimates, errors, trace) in fits.items():
            table = pd.DataFrame(
                {"scenario": scenario.name, "replication": pending, "method": method}
                | {"failures": failures.loc[pending, method].to_numpy()}
                | estimates
                | {f"{name}_se": error for name, error in errors.items()}
                | {f"{name}_true": value for name, value in zip(PARAMETERS, truth, strict=True)}
                | {f"biomass_error_{t}": (trace - biomass)[:, t - 1] for t in error_years}
            )
            tables.append(table[~failed.any(axis=1)])
        if not (pending := pending[failed.any(axis=1)]).size:
            return pd.concat(tables).sort_values("replication", kind="stable", ignore_index=True)
    raise InputError(f"scenario {scenario.name}: {MOST_REDRAWS} fits in a row failed")


def ratio_profiles(dynamics: Dynamics, catches: Array, indices: Array, ratios: Array) -> Array:
    """The concentrated log-likelihood, maximised at each variance ratio; NaN where that fails.

    With a row for each stock. From one start, as in a study: more can find a second peak at a
    runaway biomass.
    """
    estimator = filter_estimator(dynamics, catches.shape[1], True)
    stocks, chosen = np.indices((len(catches), ratios.size)).reshape(2, -1)
    optima, _ = estimator.search_each(catches[stocks], indices[stocks], ratios[chosen, None], 1, 1)
    return np.where(optima.converged, -optima.value, np.nan).reshape(len(catches), -1)


def fit_blind(scenario: Scenario, method: str, catches: Array, indices: Array) -> Fits:
    """With a row for each stock. The truth is not passed in."""
    if method == "least_squares":
        return least_squares_estimator(scenario.dynamics, scenario.n_years).on_each(
            catches, indices
        )
    estimator = filter_estimator(scenario.dynamics, scenario.n_years, scenario.only_ratio_known)
    return estimator.on_each(catches, indices, *scenario.assumed_variances)

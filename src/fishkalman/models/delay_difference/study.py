"""Simulation studies: draw a stock, fit it blind, and keep the errors."""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from fishkalman.errors import InputError
from fishkalman.models.delay_difference.dynamics import Dynamics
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
    rows = []
    for replication in replications:
        failures = dict.fromkeys(scenario.methods, 0)
        for attempt in range(MOST_REDRAWS):
            catch, index, biomass = scenario.draw(replication, attempt)
            fits = {
                method: fit_blind(scenario, method, catch, index) for method in scenario.methods
            }
            failed = [
                method
                for method, (converged, estimates, _, _) in fits.items()
                if not converged or estimates["first_biomass"] > runaway * catch.max()
            ]
            if not failed:
                break
            for method in failed:
                failures[method] += 1
        else:
            raise InputError(f"scenario {scenario.name}: {MOST_REDRAWS} fits in a row failed")

        truth = (biomass[0], scenario.recruitment, scenario.catchability)
        for method, (_, estimates, errors, trace) in fits.items():
            rows.append(
                {"scenario": scenario.name, "replication": replication, "method": method}
                | {"failures": failures[method]}
                | estimates
                | {f"{name}_se": error for name, error in errors.items()}
                | {f"{name}_true": value for name, value in zip(PARAMETERS, truth, strict=True)}
                | {f"biomass_error_{t}": trace[t - 1] - biomass[t - 1] for t in error_years}
            )
    return pd.DataFrame(rows)


def ratio_profile(dynamics: Dynamics, catch: Array, index: Array, ratios: Array) -> Array:
    """The concentrated log-likelihood, maximised at each variance ratio; NaN where that fails.

    From one start, as in a study. More starts can find a second peak at a runaway biomass.
    """
    estimator = filter_estimator(dynamics, catch.size, True)
    optima = (estimator(catch, index, ratio, 1.0).optimum for ratio in ratios)
    return np.array([-optimum.value if optimum.converged else np.nan for optimum in optima])


def fit_blind(
    scenario: Scenario, method: str, catch: Array, index: Array
) -> tuple[bool, dict[str, float], dict[str, float], Array]:
    """Converged or not, estimates, standard errors and biomass. The truth is not passed in."""
    if method == "least_squares":
        squares = least_squares_estimator(scenario.dynamics, scenario.n_years)(catch, index)
        return squares.optimum.converged, squares.estimates, squares.errors, squares.biomass
    estimator = filter_estimator(scenario.dynamics, scenario.n_years, scenario.only_ratio_known)
    optimum, filtered, estimates, errors = estimator(catch, index, *scenario.assumed_variances)
    return optimum.converged, estimates, errors, filtered.mean[:, 0]

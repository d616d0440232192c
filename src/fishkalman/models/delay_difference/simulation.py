"""Simulated stocks, following Kimura et al. (1996)."""

from functools import lru_cache

import casadi as ca
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishkalman.errors import require
from fishkalman.models.checks import require_positive
from fishkalman.models.delay_difference.dynamics import Dynamics
from fishkalman.models.delay_difference.prior import stationary_covariance
from fishkalman.statespace.symbolic import Array, FastFunction


def draw_catches(n_years: int, mean: float, cv: float, rng: np.random.Generator) -> Array:
    """Independent lognormal catches with this arithmetic mean."""
    log_variance = np.log1p(cv**2)
    return rng.lognormal(np.log(mean) - log_variance / 2, np.sqrt(log_variance), n_years)


class Simulator:
    """Built once for a stock and a number of years, then drawn from any number of times."""

    def __init__(self, dynamics: Dynamics, n_years: int) -> None:
        self._prior_root = np.linalg.cholesky(stationary_covariance(dynamics))
        recruitment = ca.SX.sym("recruitment")
        offsets = ca.SX.sym("offsets", dynamics.n_biomasses)
        catch, shocks = ca.SX.sym("catch", n_years), ca.SX.sym("shocks", n_years)

        equilibrium = recruitment / dynamics.recruitment_per_biomass
        state = dynamics.initial_state(equilibrium) + ca.vertcat(offsets, 0)
        surviving, last_shock, biomass = dynamics.initial_survival, 0, []
        for t in range(n_years):
            state = dynamics.advance(state, surviving, equilibrium, recruitment)
            state[0] += shocks[t] - dynamics.shock_weight(surviving) * last_shock
            biomass.append(state[0])
            surviving, last_shock = dynamics.survival_after(catch[t], state[0]), shocks[t]
        self._biomass = FastFunction(
            ca.Function("biomass", [recruitment, offsets, catch, shocks], [ca.vertcat(*biomass)])
        )

    def __call__(
        self,
        catch: Array,
        recruitment: float,
        catchability: float,
        process_variance: float,
        measurement_variance: float,
        rng: np.random.Generator,
    ) -> tuple[Array, Array]:
        """Biomass and index; both are NaN once a catch has exceeded the stock."""
        process_sd = np.sqrt(process_variance)
        offsets = self._prior_root @ rng.normal(0, process_sd, len(self._prior_root))
        (biomass,) = self._biomass(
            recruitment, offsets, catch, rng.normal(0, process_sd, catch.size)
        )
        return biomass, rng.normal(catchability * biomass, np.sqrt(measurement_variance))


simulator = lru_cache(maxsize=8)(Simulator)


def simulate(
    catch: ArrayLike,
    dynamics: Dynamics,
    *,
    recruitment: float,
    catchability: float,
    process_variance: float,
    measurement_variance: float,
    seed: int,
) -> pd.DataFrame:
    """Simulated `year`, `catch`, `index` and true `biomass`. The stock starts stationary."""
    catches = np.asarray(catch, dtype=float)
    require(catches.ndim == 1 and catches.size, "catch must have one value for each year")
    require_positive(catches, "catch", or_zero=True)
    require_positive(recruitment, "recruitment")
    require_positive(catchability, "catchability")
    require_positive(process_variance, "process_variance", or_zero=True)
    require_positive(measurement_variance, "measurement_variance", or_zero=True)
    rng = np.random.default_rng(seed)
    biomass, index = simulator(dynamics, catches.size)(
        catches, recruitment, catchability, process_variance, measurement_variance, rng
    )
    supported = biomass > catches
    require(supported.all(), f"the catch of year {supported.argmin() + 1} exceeds the stock")
    years = np.arange(1, catches.size + 1)
    return pd.DataFrame({"year": years, "catch": catches, "index": index, "biomass": biomass})

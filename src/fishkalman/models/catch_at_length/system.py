"""Eqs. 1 and 2 of Sullivan (1992) under the paper's three error structures, as a `LinearSystem`.

The state is the number of fish in each class.
"""

import numpy as np

from fishkalman.models.catch_at_length.coordinates import Rates
from fishkalman.models.catch_at_length.observations import Observations
from fishkalman.models.catch_at_length.settings import Settings
from fishkalman.statespace.dual import Dual
from fishkalman.statespace.symbolic import Array


class LengthSystem:
    def __init__(
        self,
        rates: Rates,
        catchability: Dual,
        dispersion: Dual,
        seen: Observations,
        settings: Settings,
    ) -> None:
        self.rates, self._errors, self._size = rates, settings.errors, seen.lengths.size
        self._dispersion, self._scale = dispersion, float(dispersion.value[0])
        self._catch_floor = settings.catch_floor * np.nanmean(seen.catch)
        self._state_floor = settings.state_floor / self._size * (self._errors == "state")
        self._survey_rows = catchability[:, None] * seen.survey_cover

        counts = np.nan_to_num(seen.survey)
        if seen.cv is not None:
            self._survey_noise = catchability.chain((seen.cv * counts) ** 2, np.zeros_like(counts))
        elif self._errors == "observation":
            self._survey_noise = dispersion * catchability * catchability * np.ones_like(counts)
        else:
            self._survey_noise = dispersion * catchability * counts

        # The derivative of the nll by each array, as the backward pass finds it.
        parts = *rates, dispersion, self._survey_rows, self._survey_noise
        self._d = {part: np.zeros_like(part.value) for part in parts}

    def initial(self) -> tuple[Array, Array]:
        """The first stock is a parameter, without error, unless the catch has none either."""
        mean = self.rates.initial.value
        return mean, np.diag(self._scale * self._initial_variance(mean))

    def initial_back(self, d_mean: Array, d_covariance: Array) -> Array:
        d_variance = self._initial_variance(d_covariance.diagonal())  # which is its own transpose
        self._d[self.rates.initial] += d_mean + self._scale * d_variance
        self._d[self._dispersion] += d_variance @ self.rates.initial.value
        return np.sum([part.pull_back(d_part) for part, d_part in self._d.items()], axis=0)

    def initial_slope(self) -> Array:
        return self.rates.initial.slope

    def observation(self, t: int, predicted: Array) -> tuple[Array, Array]:
        variance = self._scale * self._catch_variance(t, predicted)
        return (
            np.concatenate([np.diag(self.rates.caught.value[t]), self._survey_rows.value]),
            np.concatenate([variance, self._survey_noise.value[t]]),
        )

    def observation_back(self, t: int, predicted: Array, d_matrix: Array, d_noise: Array) -> Array:
        caught, d_variance = self.rates.caught.value[t], d_noise[: self._size]
        d_binomial = d_variance * (predicted > 0) * (self._scale * (self._errors == "both"))
        self._d[self.rates.caught][t] = d_matrix.diagonal() + d_binomial * predicted * (
            1 - 2 * caught
        )
        self._d[self._dispersion] += d_variance @ self._catch_variance(t, predicted)
        self._d[self._survey_rows] += d_matrix[self._size :]
        self._d[self._survey_noise][t] = d_noise[self._size :]
        return d_binomial * caught * (1 - caught)

    def observation_slope(self, t: int, state: Array) -> Array:
        of_catch = self.rates.caught.slope[t] * state[:, None]
        return np.concatenate([of_catch, state @ self._survey_rows.slope])

    def transition(self, t: int, filtered: Array) -> tuple[Array, Array, Array]:
        """Growth is a multinomial from each class. Eq. A.2a is shorthand for this covariance."""
        growth, surviving = self.rates.growth.value, self.rates.surviving.value[t]
        survivors = self._noisy_share(filtered) * surviving * filtered * self._scale
        noise = np.diag(growth @ survivors + self._state_floor * survivors.sum())
        noise -= (growth * survivors) @ growth.T
        return growth * surviving, self.rates.recruits.value[self._next(t)], noise

    def transition_back(
        self, t: int, filtered: Array, d_matrix: Array, d_offset: Array, d_noise: Array
    ) -> Array:
        rates, noisy = self.rates, self._noisy_share(filtered)
        growth, surviving = rates.growth.value, rates.surviving.value[t]
        d_own, d_shared = d_noise.diagonal(), d_noise @ growth
        d_survivors = d_own @ growth - (growth * d_shared).sum(axis=0)
        d_survivors = noisy * (d_survivors + self._state_floor * d_own.sum())
        survivors = noisy * surviving * filtered * self._scale

        self._d[rates.growth] += d_matrix * surviving + (d_own[:, None] - 2 * d_shared) * survivors
        self._d[rates.surviving][t] = (d_matrix * growth).sum(
            axis=0
        ) + d_survivors * filtered * self._scale
        self._d[rates.recruits][self._next(t)] += d_offset
        self._d[self._dispersion] += d_survivors @ (surviving * filtered)
        return d_survivors * surviving * self._scale

    def transition_slope(self, t: int, state: Array) -> Array:
        growth, surviving = self.rates.growth, self.rates.surviving
        by_survival = growth.value @ (surviving.slope[t] * state[:, None])
        by_growth = (surviving.value[t] * state) @ growth.slope
        return by_survival + by_growth + self.rates.recruits.slope[self._next(t)]

    def _initial_variance(self, mean: Array) -> Array:
        return (mean + self._state_floor * mean.sum()) * (self._errors == "state")

    def _catch_variance(self, t: int, predicted: Array) -> Array:
        """Binomial. Eq. A.2b leaves out the recruits, whose catch would then be exact."""
        if self._errors != "both":
            return np.full(self._size, float(self._errors == "observation"))
        caught = self.rates.caught.value[t]
        return np.maximum(predicted, 0) * caught * (1 - caught) + self._catch_floor

    def _noisy_share(self, filtered: Array) -> Array:
        """An estimate below zero adds no variance, and in least squares none does."""
        return (filtered > 0) * float(self._errors != "observation")

    def _next(self, t: int) -> int:
        return (t + 1) % len(self.rates.recruits.value)  # no recruits come at the first time

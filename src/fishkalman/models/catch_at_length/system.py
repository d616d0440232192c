"""Eqs. 1 and 2 of Sullivan (1992) under the paper's three error structures, as a `LinearSystem`.

The state is the number of fish in each class. Axes before times and classes are separate problems.
"""

import numpy as np

from fishkalman.models.catch_at_length.coordinates import Rates
from fishkalman.models.catch_at_length.observations import Observations
from fishkalman.models.catch_at_length.settings import Settings
from fishkalman.statespace.dual import Dual
from fishkalman.statespace.stacks import diagonal, diagonal_matrix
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
        self._dispersion, self._scale = dispersion, dispersion.value
        self._catch_floor = settings.catch_floor * np.nanmean(seen.catch, axis=(-2, -1))[..., None]
        self._state_floor = settings.state_floor / self._size * (self._errors == "state")
        self._survey_rows = catchability[..., None] * seen.survey_cover

        counts, per_fish = np.nan_to_num(seen.survey), (dispersion * catchability)[..., None, :]
        if seen.cv is not None:
            self._survey_noise = per_fish.chain((seen.cv * counts) ** 2, np.zeros_like(counts))
        elif self._errors == "observation":
            self._survey_noise = per_fish * catchability[..., None, :] * np.ones_like(counts)
        else:
            self._survey_noise = per_fish * counts

        # The derivative of the nll by each array, as the backward pass finds it.
        parts = rates.initial, rates.recruits, rates.caught, rates.surviving, rates.growth
        others = dispersion, self._survey_rows, self._survey_noise
        self._d = {part: np.zeros_like(part.value) for part in (*parts, *others)}

    def initial(self) -> tuple[Array, Array]:
        """The first stock is a parameter, without error, unless the catch has none either."""
        mean = self.rates.initial.value
        return mean, diagonal_matrix(self._scale * self._initial_variance(mean))

    def initial_back(self, d_mean: Array, d_covariance: Array) -> Array:
        d_variance = self._initial_variance(diagonal(d_covariance))  # which is its own transpose
        self._d[self.rates.initial] += d_mean + self._scale * d_variance
        self._d[self._dispersion] += _total(d_variance * self.rates.initial.value)
        gradient = np.zeros(self._dispersion.slope[..., 0, :].shape)
        for part, d in self._d.items():
            at = self.rates.of_growth if part is self.rates.growth else slice(None)
            if d.size:
                gradient[..., at] += part.pull_back(d, d_mean.shape[:-1])
        return gradient

    def initial_slope(self) -> Array:
        return self.rates.initial.slope

    def observation(self, t: int, predicted: Array) -> tuple[Array, Array]:
        of_catch = diagonal_matrix(self.rates.caught.value[..., t, :])
        variance = self._scale * self._catch_variance(t, predicted)
        return (
            np.concatenate([of_catch, self._survey_rows.value], axis=-2),
            np.concatenate([variance, self._survey_noise.value[..., t, :]], axis=-1),
        )

    def observation_back(self, t: int, predicted: Array, d_matrix: Array, d_noise: Array) -> Array:
        caught, d_variance = self.rates.caught.value[..., t, :], d_noise[..., : self._size]
        d_binomial = d_variance * (predicted > 0) * (self._scale * (self._errors == "both"))
        by_variance = d_binomial * predicted * (1 - 2 * caught)
        self._d[self.rates.caught][..., t, :] = diagonal(d_matrix) + by_variance
        self._d[self._dispersion] += _total(d_variance * self._catch_variance(t, predicted))
        self._d[self._survey_rows] += d_matrix[..., self._size :, :]
        self._d[self._survey_noise][..., t, :] = d_noise[..., self._size :]
        return d_binomial * caught * (1 - caught)

    def observation_slope(self, t: int, state: Array) -> Array:
        of_catch = self.rates.caught.slope[..., t, :, :] * state[..., None]
        of_survey = np.vecmat(state[..., None, :], self._survey_rows.slope)
        return np.concatenate([of_catch, of_survey], axis=-2)

    def fixed_log_variance_slopes(self) -> Array:
        """Of every period's observations, if there is observation error only."""
        survey = self._survey_noise
        with np.errstate(invalid="ignore"):  # a survey that is missing may have no variance
            of_survey = survey.slope / survey.value[..., None]
        of_catch = (self._dispersion.slope / self._scale[..., None])[..., None, :]
        shape = self.rates.caught.slope.shape
        return np.concatenate([np.broadcast_to(of_catch, shape), of_survey], axis=-2)

    def transition(self, t: int, filtered: Array) -> tuple[Array, Array, Array]:
        """Growth is a multinomial from each class. Eq. A.2a is shorthand for this covariance."""
        growth, surviving = self.rates.growth.value, self.rates.surviving.value[..., t, :]
        survivors = self._noisy_share(filtered) * surviving * filtered * self._scale
        own = np.matvec(growth, survivors) + self._state_floor * _total(survivors)
        noise = diagonal_matrix(own) - (growth * survivors[..., None, :]) @ growth.mT
        recruits = self.rates.recruits.value[..., self._next(t), :]
        return growth * surviving[..., None, :], recruits, noise

    def transition_back(
        self, t: int, filtered: Array, d_matrix: Array, d_offset: Array, d_noise: Array
    ) -> Array:
        rates, noisy = self.rates, self._noisy_share(filtered)
        growth, surviving = rates.growth.value, rates.surviving.value[..., t, :]
        d_own = diagonal(d_noise)
        d_shares = d_own[..., None] - (d_shared := d_noise @ growth)
        d_survivors = noisy * (_column_dots(growth, d_shares) + self._state_floor * _total(d_own))
        survivors = noisy * surviving * filtered * self._scale

        by_noise = (d_shares - d_shared) * survivors[..., None, :]
        self._d[rates.growth] += d_matrix * surviving[..., None, :] + by_noise
        by_matrix = _column_dots(d_matrix, growth)
        self._d[rates.surviving][..., t, :] = by_matrix + d_survivors * filtered * self._scale
        self._d[rates.recruits][..., self._next(t), :] += d_offset
        self._d[self._dispersion] += _total(d_survivors * surviving * filtered)
        return d_survivors * surviving * self._scale

    def transition_slope(self, t: int, state: Array) -> Array:
        growth, surviving = self.rates.growth, self.rates.surviving[..., t, :]
        slope = (growth.value * state[..., None, :]) @ surviving.slope
        slope += self.rates.recruits.slope[..., self._next(t), :, :]
        survivors = surviving.value * state
        slope[..., self.rates.of_growth] += np.vecmat(survivors[..., None, :], growth.slope)
        return slope

    def _initial_variance(self, mean: Array) -> Array:
        return (mean + self._state_floor * _total(mean)) * (self._errors == "state")

    def _catch_variance(self, t: int, predicted: Array) -> Array:
        """Binomial. Eq. A.2b leaves out the recruits, whose catch would then be exact."""
        if self._errors != "both":
            return np.full_like(predicted, self._errors == "observation")
        caught = self.rates.caught.value[..., t, :]
        return np.maximum(predicted, 0) * caught * (1 - caught) + self._catch_floor

    def _noisy_share(self, filtered: Array) -> Array:
        """An estimate below zero adds no variance, and in least squares none does."""
        return (filtered > 0) * float(self._errors != "observation")

    def _next(self, t: int) -> int:
        return (t + 1) % self.rates.recruits.value.shape[-2]  # no recruits come at the first time


def _total(by_class: Array) -> Array:
    return by_class.sum(axis=-1, keepdims=True)


def _column_dots(left: Array, right: Array) -> Array:
    return np.einsum("...ij,...ij->...j", left, right)

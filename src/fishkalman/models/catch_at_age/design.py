"""The fixed numbers of a catch-at-age model: everything that is known before fitting."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishkalman.models.catch_at_age.settings import Settings
from fishkalman.statespace.symbolic import Array


@dataclass(frozen=True, eq=False)
class AgeStructure:
    """The settings as vectors and matrices over these ages."""

    settings: Settings
    ages: pd.Index

    @property
    def n_selected(self) -> int:
        """a_m: the number of ages with a selectivity of their own."""
        return int((self.ages <= self.settings.plateau_age).sum())

    @property
    def natural_mortality(self) -> Array:
        rate = self.settings.natural_mortality
        return self._by_age(rate) if isinstance(rate, Mapping) else np.full(len(self.ages), rate)

    @property
    def plateau(self) -> Array:
        """Spreads the selectivities over all ages, repeating the last (eq. 5)."""
        return np.eye(self.n_selected)[np.minimum(np.arange(len(self.ages)), self.n_selected - 1)]

    @property
    def centring(self) -> Array:
        """Projects selectivities onto a sum of zero (eq. 6)."""
        return np.eye(self.n_selected) - 1 / self.n_selected

    @property
    def catch_error_correlation(self) -> Array:
        matrix = self._covariance({}, self.settings.catch_error_correlation)
        return (
            np.triu(np.tril(matrix, 1), -1) if self.settings.only_adjacent_catch_errors else matrix
        )

    @property
    def transient_root(self) -> Array:
        """A square root of H1."""
        settings = self.settings
        return np.linalg.cholesky(
            self._covariance(settings.transient_sd, settings.transient_correlation)
        )

    @property
    def selectivity_root(self) -> Array:
        """A square root of H2, projected so that its draws keep eq. 6."""
        settings, n = self.settings, self.n_selected
        covariance = self._covariance(settings.selectivity_sd, settings.selectivity_correlation)
        return self.centring @ np.linalg.cholesky(covariance[:n, :n])

    def selectivity_shape(self, shape: Mapping[int, float]) -> Array:
        return self.centring @ self._by_age(shape, 0.0)[: self.n_selected]

    def curve_basis(self) -> Array:
        """For curves that are free at the first age, polynomial above it, and flat from a_m."""
        above = self.n_selected - 1
        degree = min(self.settings.polynomial_degree, above - 1)
        basis = np.zeros((self.n_selected, degree + 2))
        basis[0, 0] = 1
        basis[1:, 1:] = np.vander(np.linspace(-1, 1, above), degree + 1, increasing=True)
        return self.plateau @ basis

    def catch_error_factors(self, years: pd.Index) -> Array:
        """B(a) in each year, with the outliers' factors."""
        factors = np.tile(self._by_age(self.settings.catch_error_sd), (len(years), 1))
        for year, age, sd_factor in self.settings.outliers:
            factors[years.get_loc(year), self.ages.get_loc(age)] *= sd_factor
        return factors

    def catch_error_scale(self, catch: pd.DataFrame) -> Array:
        """B(a) k_a(a) k_c(t - a)."""
        scale = age_and_cohort_fit(catch.to_numpy())
        scale[0] = scale[: self.settings.first_scale_years].mean(axis=0)
        return self.catch_error_factors(catch.index) * scale

    def prediction_inflation(self, years: pd.Index) -> Array:
        """The factor on the variance of each catch's prediction error."""
        factors = np.ones((len(years), len(self.ages)))
        for year, age, variance_factor in self.settings.prediction_outliers:
            factors[years.get_loc(year), self.ages.get_loc(age)] *= variance_factor
        return factors

    def _by_age(self, values: Mapping[int, float], default: float = 1.0) -> Array:
        return np.array([values.get(age, default) for age in self.ages], dtype=float)

    def _covariance(self, sd: Mapping[int, float], correlation: float) -> Array:
        steps = np.arange(len(self.ages))
        scale = self._by_age(sd)
        return np.outer(scale, scale) * correlation ** np.abs(steps[:, None] - steps)


def age_and_cohort_fit(table: Array) -> Array:
    """k_a(a) k_c(t - a), by least squares on the logarithms of the positive cells (section 2)."""
    n_years, n_ages = table.shape
    year, age = np.indices(table.shape).reshape(2, -1)
    effects = np.hstack(
        [np.eye(n_ages)[age], np.eye(n_years + n_ages - 1)[year - age + n_ages - 1]]
    )
    positive = table.ravel() > 0
    logs = np.log(table.ravel()[positive])
    # About the mean, so that an age or cohort with no positive cell does not depend on the unit.
    coefficients = np.linalg.lstsq(effects[positive], logs - logs.mean(), rcond=None)[0]
    return np.exp(logs.mean() + effects @ coefficients).reshape(table.shape)

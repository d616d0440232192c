"""Simulated surveys with the ages and cohorts of Warren (1993), and how well the limits cover."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.growth.curves import at_age, quantities
from fishkalman.models.growth.estimation import as_rows, fit
from fishkalman.models.growth.simulation import simulate
from fishkalman.models.regression.samples import least_squares, triangle
from fishkalman.models.regression.settings import Line, Variances, sds_and_correlation
from fishkalman.models.result import Z_95, Fit


@dataclass(frozen=True)
class Division:
    first_year: int
    last_year: int
    oldest_in_last_year: int
    youngest_age: int
    numbers: Sequence[float]  # at each age from the youngest
    age_offset: float
    start: Mapping[str, float]
    variances: Mapping[str, float]

    def draw(self, seed: Sequence[int]) -> pd.DataFrame:
        cells = [
            (year, age, numbers)
            for year in range(self.first_year, self.last_year + 1)
            for age, numbers in enumerate(self.numbers, self.youngest_age)
            if year < self.last_year or age <= self.oldest_in_last_year
        ]
        return simulate(
            pd.DataFrame(cells, columns=["year", "age", "numbers"]),
            numbers="numbers",
            age_offset=self.age_offset,
            start=Line(**self.start),
            variances=Variances(**self.variances),
            seed=seed,
        ).assign(cohort=lambda rows: rows["year"] - rows["age"])

    def fit(self, survey: pd.DataFrame, *, paper_start: bool = False) -> Fit:
        prior = self._pooled_line(complete_cohorts(survey)) if paper_start else None
        return fit(survey, numbers="numbers", age_offset=self.age_offset, prior=prior)

    def truth(self, survey: pd.DataFrame, age: float) -> pd.DataFrame:
        lines = survey.groupby("cohort")[["true_intercept", "true_slope"]].first()
        found = quantities(lines.to_numpy(), age - self.age_offset)
        return pd.DataFrame({name: each.value for name, each in found.items()}, index=lines.index)

    def scores(self, survey: pd.DataFrame, age: float) -> pd.DataFrame:
        """For each cohort and quantity: errors in SDs, whose size says which limits cover."""
        ours, started = (self.fit(survey, paper_start=start) for start in (False, True))
        curves = at_age(ours, age), at_age(ours, age, method="paper"), at_age(started, age)
        right, wrong, moved = ({k: column.to_numpy() for k, column in c.items()} for c in curves)
        tables = []
        for name, true in self.truth(survey, age).items():
            sd, error = f"{name}_sd", right[name] - true.to_numpy()
            covers = {
                "delta": abs(error) <= Z_95 * right[sd],
                "paper": abs(error) <= wrong[f"{name}_high"] - wrong[name],
                "paper_variance": abs(error) <= Z_95 * wrong[sd],
                "paper_start": abs(moved[name] - true.to_numpy()) <= Z_95 * moved[sd],
                "sd_ratio": wrong[sd] / right[sd],
                "start_shift": abs(moved[name] - right[name]) / moved[sd],
            }
            labels = {"cohort": right["cohort"], "quantity": name}
            converged = ours.converged and started.converged
            tables.append(pd.DataFrame(labels | covers | {"converged": converged}))
        return pd.concat(tables)

    def _pooled_line(self, survey: pd.DataFrame) -> Line:
        """The paper's a0 and P0: one regression, and the covariance of its estimates."""
        rows = as_rows(survey, self.age_offset)
        root = triangle(*rows[["x", "y", "weight"]].to_numpy().T)
        line, squares = least_squares(root)
        covariance = squares / (len(rows) - 2) * np.linalg.inv(root[:2, :2].T @ root[:2, :2])
        return Line(*line, *map(float, sds_and_correlation(covariance)))


def complete_cohorts(survey: pd.DataFrame) -> pd.DataFrame:
    """The rows of the cohorts that were seen at every age."""
    complete = survey[survey.groupby("cohort")["age"].transform("size") == survey["age"].nunique()]
    require(complete["cohort"].nunique() > 1, "the years must show two cohorts at every age")
    return complete

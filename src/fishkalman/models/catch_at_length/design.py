"""A stock and the way it is sampled: what that would show, by theory and by simulation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from fishkalman.models.catch_at_length.observations import checked_observations
from fishkalman.models.catch_at_length.problem import Problem
from fishkalman.models.catch_at_length.settings import Settings, Survey
from fishkalman.models.catch_at_length.simulation import Simulated, draw, expected
from fishkalman.models.catch_at_length.stock import Stock
from fishkalman.models.catch_at_length.symbols import letter, stock_from_letters, to_letter_unit
from fishkalman.statespace.dual import Dual
from fishkalman.statespace.scoring import covariance_of
from fishkalman.statespace.symbolic import Array


@dataclass(frozen=True)
class Design:
    stock: Stock
    lengths: Array
    survey_times: Sequence[int]
    settings: Settings
    squared_error: float  # the weighted SSE of a fit to such data
    length_unit: float

    @classmethod
    def from_letters(cls, values: Mapping[str, float], config: Mapping[str, Any]) -> "Design":
        """From a column of Table 1."""
        classes, start = config["classes"], (config["initial_mean"], config["initial_sd"])
        lengths = classes["first"] + classes["width"] * np.arange(classes["count"], dtype=float)
        stock = stock_from_letters(values, config["length_unit"], start)
        settings = Settings(
            natural_mortality=values["M"],
            recruitment_times=list(stock.recruitment),
            initial_lengths=start if config["initial_lengths_known"] else None,
            selectivity_origin=config["length_origin"],
            catch_floor=config["catch_floor"],
        )
        survey_times = config["survey_times"]
        return cls(stock, lengths, survey_times, settings, values["SSE"], config["length_unit"])

    @property
    def n_observations(self) -> int:
        return self.lengths.size * len(self.stock.fishing) + len(self.survey_times)

    @property
    def dispersion(self) -> float:
        """SSE over the degrees of freedom. The paper has no parameters for the first lengths."""
        return self.squared_error / (self.n_observations - len(self.stock.by_name()) + 2)

    def expected(self) -> Simulated:
        return self._surveyed(expected(self.stock, self.lengths, self.settings))

    def draw(self, seed: Sequence[int], *, exact_catches: bool = False) -> Simulated:
        known = self.stock, self.lengths, self.settings, self.dispersion
        return self._surveyed(draw(*known, seed, exact_catches=exact_catches))

    def covariance(self) -> pd.DataFrame:
        """Of the estimates, by letter: from the Gauss-Newton information of the expected data."""
        mean = self.expected()
        problem = Problem(checked_observations(mean.catch, Survey(mean.survey)), self.settings)
        point = problem.point(self.stock, 1, self.dispersion)
        covariance = covariance_of(problem.estimated, problem.likelihood(point).information)
        slope = Dual.parameters(point).through(problem.reported).slope
        slope = self.by_letter(pd.DataFrame(slope, index=problem.reported_names))
        return slope @ covariance @ slope.T

    def by_letter(self, table: pd.DataFrame) -> pd.DataFrame:
        """Rows by our names, put under the paper's letters and in its units."""
        units = [to_letter_unit(name, self.length_unit) for name in table.index]
        return table.mul(units, axis=0).rename(index=letter)

    def _surveyed(self, data: Simulated) -> Simulated:
        return data._replace(survey=data.survey[data.survey["time"].isin(self.survey_times)])

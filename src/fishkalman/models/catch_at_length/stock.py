"""A stock's parameters, as Sullivan (1992) gives them."""

from collections.abc import Mapping
from dataclasses import dataclass, fields

import pandas as pd

from fishkalman.errors import require
from fishkalman.models.checks import require_consecutive, require_positive
from fishkalman.statespace.symbolic import Array


@dataclass(frozen=True, kw_only=True)
class Stock:
    """Lengths are in the unit of the classes, and rates per time step."""

    initial_abundance: float  # N0
    initial_mean_length: float
    initial_length_sd: float
    recruitment: Mapping[int, float]  # R, by time
    selectivity_shape: float  # alpha_s
    selectivity_rate: float  # beta_s
    fishing: Mapping[int, float]  # f at each time, for the most selected class
    asymptotic_length: float
    growth_rate: float  # k
    growth_scale: float  # beta
    recruit_shape: float  # alpha_r
    recruit_scale: float  # beta_r

    @property
    def recruit_lengths(self) -> dict[str, float]:
        return {
            "recruit_mean_length": self.recruit_scale * self.recruit_shape,
            "recruit_length_sd": self.recruit_scale * self.recruit_shape**0.5,
        }

    def by_name(self) -> dict[str, float]:
        """Under the names that a fit gives them."""
        values: dict[str, float] = {}
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, Mapping):
                values |= {f"{field.name}_{time}": each for time, each in value.items()}
            else:
                values[field.name] = value
        return values

    def check(self, lengths: Array) -> None:
        require(len(self.fishing) > 1, "fishing must be given for at least two times")
        require_consecutive(pd.Index(list(self.fishing)), "time")
        for name, value in self.by_name().items():
            require_positive(value, name, or_zero=name.startswith(("recruitment", "selectivity")))
        require(self.asymptotic_length > lengths[0], "asymptotic_length is below the first class")

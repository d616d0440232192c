"""What the analyst decides before a catch-at-age fit. Letters are Gudmundsson's (1994)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import inf
from numbers import Integral
from typing import Any, NamedTuple, Self

import pandas as pd

from fishkalman.errors import require
from fishkalman.models.checks import require_positive


class Immigration(NamedTuple):
    """An unknown number of fish of this age join the stock at the start of this year."""

    year: int
    age: int

    @property
    def parameter(self) -> str:
        return f"immigration_{self.year}_age_{self.age}"


class Outlier(NamedTuple):
    """This catch's measurement error has its SD multiplied."""

    year: int
    age: int
    sd_factor: float


class PredictionOutlier(NamedTuple):
    """The filter multiplies the variance of this catch's prediction error, as in section 3."""

    year: int
    age: int
    variance_factor: float


class SelectivityChange(NamedTuple):
    """From this year on, log selectivity moves by an estimated multiple of `shape` (by age)."""

    year: int
    shape: Mapping[int, float]


class Survey(NamedTuple):
    """An index of abundance (years by ages), taken when a fraction `timing` of the year is gone.

    Catchability varies from year to year, and with `drift` it also follows a random walk.
    """

    index: pd.DataFrame
    timing: float
    drift: bool = True


@dataclass(frozen=True)
class Settings:
    """Mappings go by age. An age that an `_sd` mapping leaves out has the value 1.

    A correlation is that of neighbouring ages, and falls off geometrically with the gap.
    """

    natural_mortality: float | Mapping[int, float]
    plateau_age: int  # a_m: selectivity is the same from this age on
    trend: bool = False  # estimate Theta_1
    catch_error_sd: Mapping[int, float] = field(default_factory=dict)  # B(a)
    catch_error_correlation: float = 0.0  # in Q
    transient_sd: Mapping[int, float] = field(default_factory=dict)  # the diagonal of H1, as SDs
    transient_correlation: float = 0.0  # in H1
    selectivity_sd: Mapping[int, float] = field(default_factory=dict)  # the diagonal of H2, as SDs
    selectivity_correlation: float = 0.0  # in H2
    polynomial_degree: int = 2  # of first-year log F and log Phi, above the first age
    initial_sd: float = 10.0  # of log N, U, V and Y before the start-up, in units of sigma
    fixed_sd: Mapping[str, float] = field(default_factory=dict)  # any of h1 to h4, not estimated
    immigration: Sequence[Immigration] = ()
    outliers: Sequence[Outlier] = ()
    selectivity_changes: Sequence[SelectivityChange] = ()
    prediction_outliers: Sequence[PredictionOutlier] = ()
    only_adjacent_catch_errors: bool = False  # in Q, no correlation beyond the next age
    first_scale_years: int = 1  # the first year's k_a k_c is the mean over this many years
    initial_abundance_sd: float | None = None  # of N itself, not log N; in the catch's unit
    start_up_passes: int = 2  # of predicting and updating the first year's covariance

    def __post_init__(self) -> None:
        for name in ("natural_mortality", "catch_error_sd", "transient_sd", "selectivity_sd"):
            setting = getattr(self, name)
            for value in setting.values() if isinstance(setting, Mapping) else [setting]:
                require_positive(value, name)
        for name in ("catch_error_correlation", "transient_correlation", "selectivity_correlation"):
            require(abs(getattr(self, name)) < 1, f"{name} must lie strictly between -1 and 1")
        require_positive(self.polynomial_degree, "polynomial_degree", or_zero=True)
        require_positive(self.initial_sd, "initial_sd")
        if self.initial_abundance_sd is not None:
            require_positive(self.initial_abundance_sd, "initial_abundance_sd", or_zero=True)
        for name, value in self.fixed_sd.items():
            require(name in ("h1", "h2", "h3", "h4"), f"fixed_sd takes h1 to h4, not {name!r}")
            require_positive(value, f"fixed_sd {name}", or_zero=True)
        for outlier in self.outliers:
            require_positive(outlier.sd_factor, "an outlier's sd_factor")
        for year, age, factor in self.prediction_outliers:
            require(
                1 <= factor < inf, f"the variance_factor at {year}, age {age} must be 1 or more"
            )
        require(
            not self.only_adjacent_catch_errors or abs(self.catch_error_correlation) <= 1 / 2,
            "with only_adjacent_catch_errors, catch_error_correlation must lie in -0.5 to 0.5",
        )
        for name in ("first_scale_years", "start_up_passes"):
            count = getattr(self, name)
            require(
                isinstance(count, Integral) and int(count) >= 1,
                f"{name} must be a whole number, 1 or more",
            )
        require(len(set(self.immigration)) == len(self.immigration), "immigration has a repeat")

    @classmethod
    def from_config(cls, config: Mapping[str, Any], ages: Sequence[int]) -> Self:
        """From plain values: a list for what goes by age, and a mapping for each event."""
        fields = dict(config)
        for name in ("catch_error_sd", "transient_sd"):
            if name in fields:
                require(
                    len(fields[name]) == len(ages),
                    f"{name} needs one value for each age from {ages[0]} to {ages[-1]}",
                )
                fields[name] = dict(zip(ages, fields[name], strict=True))
        events = {
            "immigration": Immigration,
            "outliers": Outlier,
            "prediction_outliers": PredictionOutlier,
        }
        for name, event in events.items():
            fields[name] = [event(**entry) for entry in fields.get(name, ())]
        return cls(**fields)

    @property
    def selectivity_change_parameters(self) -> dict[str, SelectivityChange]:
        changes = enumerate(self.selectivity_changes, start=1)
        return {f"selectivity_change_{number}": change for number, change in changes}

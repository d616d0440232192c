"""What a catch-at-length fit takes as known."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.checks import require_positive
from fishkalman.statespace.symbolic import Array

Errors = Literal["both", "observation", "state"]
ERRORS = get_args(Errors)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Rates are per time step.

    natural_mortality: one rate, or one for each length class.
    recruitment_times: those at whose start recruits arrive.
    errors: the likelihood; the paper's full model, least squares, or state error only.
    dispersion: the factor on every variance, estimated if None. The paper's is one.
    initial_lengths: mean and SD of the first lengths, a gamma curve; estimated if None.
    growth_curve: the asymptotic length and k; estimated if None.
    selectivity_origin: the length that counts as zero in the selectivity curve.
    catch_floor: the share of an average catch that is added to the full model's variance of each.
        Without it the likelihood grows without end as the variance of an empty class vanishes.
    state_floor: the same for the numbers in a class, with state error only. Growth keeps the
        total, so with exact catches the paper's likelihood is degenerate.
    """

    natural_mortality: float | Sequence[float]
    recruitment_times: Sequence[int] = ()
    errors: Errors = "both"
    dispersion: float | None = None
    initial_lengths: tuple[float, float] | None = None
    growth_curve: tuple[float, float] | None = None
    selectivity_origin: float = 0.0
    catch_floor: float = 0.01
    state_floor: float = 0.1

    def check(self, times: Sequence[int], lengths: Array) -> None:
        require(self.errors in ERRORS, f"errors must be one of {ERRORS}, not {self.errors!r}")
        require(
            np.shape(self.natural_mortality) in [(), lengths.shape],
            f"natural_mortality must be one rate, or one for each of {lengths.size} classes",
        )
        require_positive(np.asarray(self.natural_mortality), "natural_mortality")
        require_positive(self.catch_floor, "catch_floor", or_zero=True)
        require_positive(self.state_floor, "state_floor")
        require(
            -np.inf < self.selectivity_origin < lengths[0],
            f"selectivity_origin must be below the first class, not {self.selectivity_origin}",
        )
        if self.dispersion is not None:
            require_positive(self.dispersion, "dispersion")
        if self.initial_lengths is not None:
            require(np.shape(self.initial_lengths) == (2,), "initial_lengths are a mean and an SD")
            require_positive(np.asarray(self.initial_lengths), "initial_lengths")
        if self.growth_curve is not None:
            require(np.shape(self.growth_curve) == (2,), "growth_curve is a length and a rate")
            require_positive(np.asarray(self.growth_curve), "growth_curve")
            require(self.growth_curve[0] > lengths[0], "growth_curve ends below the first class")
        arrivals = list(self.recruitment_times)
        for time in arrivals:
            require(arrivals.count(time) == 1, f"recruitment_times has {time} twice")
            require(
                time in times[1:],
                f"recruitment_times has {time}, but must lie from {times[1]} to {times[-1]}; "
                "recruits of the first time are part of the first stock",
            )


@dataclass(frozen=True)
class Survey:
    """Numbers of fish at the start of some times.

    table: `time` and `index`; with `length_low` and `length_high` if a row counts only those.
    relative: estimate a catchability for each range of lengths.
    cv: the known error. Without it, the variance is proportional to the count, as in the paper.
    """

    table: pd.DataFrame
    relative: bool = False
    cv: float | None = None

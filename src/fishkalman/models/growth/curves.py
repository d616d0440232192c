"""Weight and growth rate at an age, with limits by the delta method."""

from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.regression.prediction import line_moments, sd_along
from fishkalman.models.result import Z_95, Fit
from fishkalman.statespace.symbolic import Array

Method = Literal["delta", "paper"]
SDS_TO_LIMIT = {"delta": Z_95, "paper": 1.0}


class Quantity(NamedTuple):
    value: Array
    derivative: dict[str, Array]  # by b, for each method. That by log a is the value itself.


def quantities(lines: Array, span: float) -> dict[str, Quantity]:
    """For rows of (log a, b), at `span` years beyond the offset.

    The paper's variances have the derivative by age where that by b belongs.
    """
    log_a, b = lines.T
    weight = np.exp(log_a) * span**b
    rate = weight * b / span
    return {
        "weight": Quantity(weight, {"delta": weight * np.log(span), "paper": rate}),
        "growth_rate": Quantity(
            rate, {"delta": weight / span + rate * np.log(span), "paper": rate * (b - 1) / span}
        ),
    }


def at_age(fit: Fit, age: float, *, method: Method = "delta") -> pd.DataFrame:
    """Each cohort's `weight` and `growth_rate`, with `_sd` and 95% limits `_low` and `_high`.

    `method="paper"` gives the limits of Warren (1993), which are wrong, for comparison only.
    """
    require(fit.model == "growth", f"at_age needs a growth fit, not a {fit.model} fit")
    require(method in SDS_TO_LIMIT, f"method must be one of {list(SDS_TO_LIMIT)}, not {method!r}")
    offset = fit.parameters.loc["age_offset", "estimate"]
    require(offset < age < np.inf, f"age must be above the offset, {offset:.3g}, not {age}")
    lines, covariance = line_moments(fit.states)
    columns = {"cohort": fit.states["cohort"]}
    for name, (value, derivative) in quantities(lines, age - offset).items():
        sd = sd_along(np.column_stack([value, derivative[method]]), covariance)
        reach = SDS_TO_LIMIT[method] * sd
        columns |= {name: value, f"{name}_sd": sd}
        columns |= {f"{name}_low": value - reach, f"{name}_high": value + reach}
    return pd.DataFrame(columns)

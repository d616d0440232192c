"""The shape that every model's fit has."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
import pandas as pd

Z_95 = NormalDist().inv_cdf(0.975)


@dataclass(frozen=True)
class Fit:
    """Estimates from one data set. Trust them only if `converged`; `message` says why not.

    `parameters` is indexed by name, with columns `estimate` and `se`.
    `states` has a row for each time, or each time and class.
    `residuals` has a row for each observation, with its prediction and standardized error.
    """

    model: str
    converged: bool
    message: str
    nll: float
    parameters: pd.DataFrame
    states: pd.DataFrame
    residuals: pd.DataFrame

    def summary(self) -> str:
        heading = f"{self.model}: {self.message}; negative log-likelihood {self.nll:.3f}"
        return f"{heading}\n{self.parameters.to_string(float_format='{:.4g}'.format)}"


def parameter_table(estimates: dict[str, float], errors: dict[str, float]) -> pd.DataFrame:
    """A parameter that is absent from `errors` gets no standard error."""
    se = np.array([errors.get(name, np.nan) for name in estimates], float)
    columns = {"estimate": list(estimates.values()), "se": se}
    return pd.DataFrame(columns, pd.Index(list(estimates), name="name"))

"""The shape that every model's fit has."""

from dataclasses import dataclass

import pandas as pd


@dataclass(frozen=True)
class Fit:
    """Estimates from one data set. Trust them only if `converged`; `message` says why not.

    `parameters` is indexed by name, with columns `estimate` and `se`.
    `states` has a row for each year, or each year and age.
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
    table = pd.DataFrame({"estimate": estimates})
    return table.assign(se=pd.Series(errors, dtype=float)).rename_axis("name")

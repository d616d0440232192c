"""The estimated parameters of a catch-at-age model, and their starting values.

The optimiser sees each one scaled by the data, so that a fit does not depend on their units.
The h's are left unlogged, as in the paper: they enter squared, which makes zero an ordinary
optimum with a standard error and not a boundary.
"""

from typing import NamedTuple

import casadi as ca
import numpy as np
import pandas as pd
from scipy.linalg import qr

from fishkalman.models.catch_at_age.design import AgeStructure, age_and_cohort_fit
from fishkalman.models.catch_at_age.equations import Shocks, caught
from fishkalman.models.catch_at_age.settings import Survey
from fishkalman.statespace.symbolic import Array, Expression

STARTING_FISHING_MORTALITY = 0.4
STARTING_RECRUITMENT_SD = 5.0  # relative to N0, in units of sigma
USUAL_LARGEST_H1 = 5.0


class Values(NamedTuple):
    """The parameters in the units of the data. SDs are in units of sigma."""

    sd: Shocks
    trend: Expression
    mean_recruitment: Expression
    recruitment_slopes: Expression
    immigration: Expression
    selectivity_changes: Expression
    first_log_fishing: Expression
    survey_selectivity: Expression
    survey_error_sd: Expression


class Parameters:
    def __init__(
        self,
        structure: AgeStructure,
        catch: pd.DataFrame,
        survey: Survey | None,
        recruitment_indices: pd.DataFrame,
    ) -> None:
        self._symbols: dict[str, Expression] = {}
        self._start: list[float] = []
        self._reported: dict[str, Expression] = {}

        settings = structure.settings
        log_start = np.full(len(structure.ages), np.log(STARTING_FISHING_MORTALITY))
        rough_stock = pd.DataFrame(
            age_and_cohort_fit(catch.to_numpy()) / caught(structure, log_start).full().T,
            catch.index,
            catch.columns,
        )
        rough_recruits = rough_stock.iloc[:, 0].mean()

        # With h1 held high, sigma comes out small, and every SD is large in its units.
        self._sd_unit = max(1, settings.fixed_sd.get("h1", 0) / USUAL_LARGEST_H1)
        h1, h2, h3, h4 = (
            settings.fixed_sd[name] if name in settings.fixed_sd else self._sd(name)
            for name in ("h1", "h2", "h3", "h4")
        )
        trend = self._linear("trend", 0.1) if settings.trend else 0
        mean_recruitment = self._positive("mean_recruitment", rough_recruits)
        h5 = self._sd("h5", rough_recruits * STARTING_RECRUITMENT_SD)
        slopes = [
            self._linear(f"recruitment_slope_{name}", rough_recruits / column.std())
            for name, column in recruitment_indices.items()
        ]
        immigration = [
            self._linear(event.parameter, rough_stock.loc[event.year, event.age])
            for event in settings.immigration
        ]
        changes = [
            self._linear(name, 1 / float(np.ptp(structure.selectivity_shape(change.shape))))
            for name, change in settings.selectivity_change_parameters.items()
        ]
        first_log_fishing = self._curve("first_log_fishing", structure.curve_basis(), log_start)

        h6 = h7 = survey_error_sd = survey_selectivity = 0
        if survey:
            h6, h7 = self._sd("h6"), self._sd("h7") if survey.drift else 0
            survey_error_sd = self._sd("survey_error_sd")
            ratio = np.log(survey.index.where(survey.index > 0) / rough_stock).iloc[1:].mean()
            survey_selectivity = ca.exp(
                self._curve("log_survey_selectivity", structure.curve_basis(), ratio.to_numpy())
            )

        values = Values(
            Shocks(h1, h2, h3, h4, h5, h6, h7),
            trend,
            mean_recruitment,
            ca.vertcat(*slopes),
            ca.vertcat(*immigration),
            ca.vertcat(*changes),
            first_log_fishing,
            survey_selectivity,
            survey_error_sd,
        )
        self._values = [*values.sd, *values[1:]]

    @property
    def names(self) -> list[str]:
        return list(self._symbols)

    @property
    def start(self) -> Array:
        return np.array(self._start)

    def values(self, parameters: Expression) -> Values:
        parts = self._substitute(self._values, parameters)
        n_sds = len(Shocks._fields)
        return Values(Shocks(*parts[:n_sds]), *parts[n_sds:])

    def reported(self, parameters: Expression) -> dict[str, Expression]:
        values = self._substitute(list(self._reported.values()), parameters)
        return dict(zip(self._reported, values, strict=True))

    def _substitute(
        self, expressions: list[Expression], parameters: Expression
    ) -> list[Expression]:
        symbols = ca.vertcat(*self._symbols.values())
        return ca.substitute([ca.SX(part) for part in expressions], [symbols], [parameters])

    def _new(self, name: str, start: float) -> Expression:
        self._start.append(start)
        return self._symbols.setdefault(name, ca.SX.sym(name))

    def _sd(self, name: str, unit: float = 1.0) -> Expression:
        value = unit * self._sd_unit * self._new(name, 1.0)
        self._reported[name] = ca.if_else(value < 0, -value, value)
        return value

    def _positive(self, name: str, unit: float) -> Expression:
        return self._reported.setdefault(name, unit * ca.exp(self._new(name, 0.0)))

    def _linear(self, name: str, unit: float) -> Expression:
        return self._reported.setdefault(name, unit * self._new(name, 0.0))

    def _curve(self, name: str, basis: Array, start: Array) -> Expression:
        """A curve over ages, with only the terms that the ages known in `start` can determine."""
        known = ~np.isnan(start)
        rank = np.linalg.matrix_rank(basis[known])
        basis = basis[:, np.sort(qr(basis[known], pivoting=True)[2][:rank])]
        terms = []
        for i, coefficient in enumerate(np.linalg.lstsq(basis[known], start[known], rcond=None)[0]):
            term = f"{name}_{i + 1}"
            terms.append(self._reported.setdefault(term, self._new(term, coefficient)))
        return ca.mtimes(basis, ca.vertcat(*terms))

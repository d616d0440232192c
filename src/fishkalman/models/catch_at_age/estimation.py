"""Fit the catch-at-age model and lay out its results."""

import numpy as np
import pandas as pd

from fishkalman.models.catch_at_age import validation
from fishkalman.models.catch_at_age.design import AgeStructure
from fishkalman.models.catch_at_age.equations import State
from fishkalman.models.catch_at_age.settings import Settings, Survey
from fishkalman.models.catch_at_age.state_space import CatchAtAgeSystem
from fishkalman.models.result import Fit, parameter_table
from fishkalman.statespace.delta import DeltaMethod
from fishkalman.statespace.history import Filtered
from fishkalman.statespace.kalman import KalmanFilter
from fishkalman.statespace.optimise import Optimum, minimise
from fishkalman.statespace.smoother import smooth, standard_deviations
from fishkalman.statespace.symbolic import Array

LARGEST_CREDIBLE_H1 = 10.0  # beyond it, catch errors are under 1% of the variance


def fit(
    catch: pd.DataFrame,
    settings: Settings,
    *,
    survey: Survey | None = None,
    recruitment_indices: pd.DataFrame | None = None,
) -> Fit:
    """Fit catches in numbers (years by ages, NaN where missing) by maximum likelihood.

    `recruitment_indices` has a row for each year and a column for each regressor of eq. 9.
    States are smoothed unless named `filtered_`. As in the paper, their SDs take the
    parameters as known.
    """
    return fit_within(None, catch, settings, survey, recruitment_indices)


def fit_within(
    patience: int | None,
    catch: pd.DataFrame,
    settings: Settings,
    survey: Survey | None,
    recruitment_indices: pd.DataFrame | None,
) -> Fit:
    """The search gives up after about `patience` gradients."""
    catch = validation.checked_catch(catch)
    validation.check_settings(settings, catch.index, catch.columns)
    survey = validation.checked_survey(survey, catch) if survey else None
    indices = (
        pd.DataFrame(index=catch.index)
        if recruitment_indices is None
        else validation.checked_recruitment_indices(recruitment_indices, catch.index)
    )

    system = CatchAtAgeSystem(AgeStructure(settings, catch.columns), catch, survey, indices)
    kalman = KalmanFilter(system.model, len(catch), concentrated=True, burn_in=1)
    data = kalman.pack(system.observations, system.inputs)
    parameters = system.parameters
    optimum = minimise(
        kalman.objective,
        parameters.start,
        data,
        parameters.names,
        max_iterations=20,
        patience=patience,
    )
    filtered = kalman.run(optimum.parameters, data)

    estimates, errors = DeltaMethod(parameters.reported, len(parameters.names))(optimum)
    cells = pd.MultiIndex.from_product([catch.index, catch.columns]).to_frame(index=False)
    states = _state_table(cells, filtered, system.state_sizes)
    converged, message = _verdict(optimum, estimates, states)
    return Fit(
        model="catch-at-age",
        converged=converged,
        message=message,
        nll=optimum.value,
        parameters=parameter_table({"sigma": np.sqrt(filtered.scale), **estimates}, errors),
        states=states,
        residuals=_residual_table(cells, filtered, system.observations),
    )


def _verdict(
    optimum: Optimum, estimates: dict[str, float], states: pd.DataFrame
) -> tuple[bool, str]:
    # The filter is linear in N, so nothing but the data keeps N above zero.
    if optimum.converged and (states["abundance"] <= 0).any():
        year, age = states.loc[states["abundance"].idxmin(), ["year", "age"]]
        return False, (
            f"the stock is negative at age {age:.0f} in {year:.0f}; check that cohort's catches"
        )
    # Errors in the catch and passing changes in F look much alike, so either can take all.
    if estimates.get("h1", 0) > LARGEST_CREDIBLE_H1:
        return optimum.converged, (
            f"{optimum.message}; sigma is near zero, so the smoothed SDs are too small: "
            "hold h1 with fixed_sd"
        )
    return optimum.converged, optimum.message


def _state_table(cells: pd.DataFrame, filtered: Filtered, sizes: State) -> pd.DataFrame:
    def named(table: Array) -> State:
        return State(*np.split(table, np.cumsum(sizes)[:-1], axis=1))

    columns = {}
    for prefix, estimate in (("", smooth(filtered)), ("filtered_", filtered)):
        mean, sd = named(estimate.mean), named(standard_deviations(estimate.covariance))
        columns[f"{prefix}abundance"] = mean.abundance.ravel()
        columns[f"{prefix}abundance_sd"] = sd.abundance.ravel()
        columns[f"{prefix}fishing_mortality"] = np.exp(mean.log_fishing).ravel()
        columns[f"{prefix}log_fishing_mortality_sd"] = sd.log_fishing.ravel()
        if sizes.catchability:
            columns[f"{prefix}survey_catchability"] = mean.catchability.repeat(sizes.abundance)
    return cells.assign(**columns)


def _residual_table(cells: pd.DataFrame, filtered: Filtered, observations: Array) -> pd.DataFrame:
    """From the second year on: the first is met by construction."""
    n_ages = cells["age"].nunique()
    tables = [
        cells.assign(
            series=series,
            observed=observations[:, start : start + n_ages].ravel(),
            predicted=filtered.forecast[:, start : start + n_ages].ravel(),
            residual=filtered.residuals[:, start : start + n_ages].ravel(),
        ).iloc[n_ages:]
        for series, start in zip(
            ("catch", "survey"), range(0, observations.shape[1], n_ages), strict=False
        )
    ]
    return pd.concat(tables, ignore_index=True)

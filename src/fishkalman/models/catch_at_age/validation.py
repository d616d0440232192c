"""Refuse catch-at-age data, or settings for them, that the model would misread."""

from collections.abc import Iterable, Mapping

import pandas as pd

from fishkalman.errors import require
from fishkalman.models.catch_at_age.settings import Settings, Survey
from fishkalman.models.checks import (
    as_numbers,
    checked_by_year_and_age,
    require_cells,
    require_consecutive,
)

FEWEST_YEARS, FEWEST_AGES = 4, 3


def checked_catch(catch: pd.DataFrame) -> pd.DataFrame:
    table = checked_by_year_and_age(catch, "catch")
    require_consecutive(table.index, "year")
    require_consecutive(table.columns, "age")
    require(len(table.index) >= FEWEST_YEARS, f"the catch needs at least {FEWEST_YEARS} years")
    require(len(table.columns) >= FEWEST_AGES, f"the catch needs at least {FEWEST_AGES} ages")
    require_cells(
        table.iloc[:1] > 0, "catch", "must be positive, because the first year starts the filter"
    )
    return table


def checked_survey(survey: Survey, catch: pd.DataFrame) -> Survey:
    """The survey on the years and ages of the catch, NaN where it did not sample."""
    require(0 <= survey.timing <= 1, f"survey timing must be between 0 and 1, not {survey.timing}")
    index = checked_by_year_and_age(survey.index, "survey index")
    _require_within(index.index, catch.index, "the survey's year")
    _require_within(index.columns, catch.columns, "the survey's age")
    index = index.reindex_like(catch)
    require((index.iloc[1:] > 0).any(axis=None), "the survey has no positive value after year one")
    return survey._replace(index=index)


def checked_recruitment_indices(indices: pd.DataFrame, years: pd.Index) -> pd.DataFrame:
    require(indices.index.is_unique, "recruitment_indices has a year more than once")
    table = as_numbers(indices.reindex(years), "recruitment index")
    require_cells(table.notna(), "recruitment index", "is missing")
    constant = table.columns[table.nunique() == 1].tolist()
    require(not constant, f"recruitment index {constant} is the same in every year")
    return table


def check_settings(settings: Settings, years: pd.Index, ages: pd.Index) -> None:
    _require_within([settings.plateau_age], ages[1:-1], "plateau_age")
    selected = ages[ages <= settings.plateau_age]
    if isinstance(settings.natural_mortality, Mapping):
        absent = [age for age in ages.tolist() if age not in settings.natural_mortality]
        require(not absent, f"natural_mortality lacks the ages {absent}")
    _require_within(settings.catch_error_sd, ages, "catch_error_sd: age")
    _require_within(settings.transient_sd, ages, "transient_sd: age")
    _require_within(settings.selectivity_sd, selected, "selectivity_sd: age")
    for immigration in settings.immigration:
        _require_within([immigration.year], years[1:], "immigration: year")
        _require_within([immigration.age], ages[1:], "immigration: age")
    for outlier in settings.outliers:
        _require_within([outlier.year], years, "outliers: year")
        _require_within([outlier.age], ages, "outliers: age")
    for discounted in settings.prediction_outliers:
        _require_within([discounted.year], years[1:], "prediction_outliers: year")
        _require_within([discounted.age], ages, "prediction_outliers: age")
    require(
        settings.first_scale_years <= len(years),
        f"first_scale_years is {settings.first_scale_years}, but there are {len(years)} years",
    )
    for change in settings.selectivity_changes:
        _require_within([change.year], years[1:], "selectivity_changes: year")
        _require_within(change.shape, selected, "selectivity_changes: age")
        require(
            len({change.shape.get(age, 0) for age in selected}) > 1,
            "selectivity_changes: a shape that is the same at all ages changes no selectivity",
        )


def _require_within(values: Iterable[int], allowed: pd.Index, name: str) -> None:
    for value in values:
        require(value in allowed, f"{name} {value} is outside {allowed[0]}-{allowed[-1]}")

"""Catch and survey tables, checked and laid out for the filter."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.models.catch_at_length.equations import class_edges
from fishkalman.models.catch_at_length.settings import Survey
from fishkalman.models.checks import (
    as_numbers,
    numeric_columns,
    require_cells,
    require_consecutive,
    require_positive,
)
from fishkalman.statespace.symbolic import Array

LENGTH_RANGE = ["length_low", "length_high"]


@dataclass(frozen=True)
class Observations:
    """For T times, n classes and g ranges of length in the survey. NaN is missing."""

    times: list[int]
    lengths: Array
    catch: Array  # (T, n)
    survey: Array  # (T, g)
    survey_names: list[str]
    survey_cover: Array  # (g, n), the share of each class that a range takes in
    relative: bool = False
    cv: float | None = None

    @property
    def totals(self) -> Array:
        """Of the catch at each time; NaN if it was not sampled."""
        return np.where(np.isnan(self.catch).all(axis=-1), np.nan, np.nansum(self.catch, axis=-1))

    @property
    def table(self) -> Array:
        return np.concatenate([self.catch, self.survey], axis=-1)


def checked_observations(catch: pd.DataFrame, survey: Survey | None) -> Observations:
    require(len(catch) >= 3, f"the catch has {len(catch)} times, and needs at least 3")
    require_consecutive(catch.index, "time")
    lengths = checked_lengths(catch.columns)
    catch = as_numbers(catch.rename_axis(index="time", columns="length"), "the catch")
    require_cells(~(catch < 0), "the catch", "is negative")
    require_cells(
        catch.iloc[[0, -1]].notna().any(axis=1),
        "the catch",
        "is all missing; give zeros if it is nil, or leave that time out",
    )
    require(catch.sum(axis=None) > 0, "the catch is zero throughout")
    known = [int(time) for time in catch.index], lengths, catch.to_numpy()
    if survey is None:
        return Observations(*known, np.empty((len(catch), 0)), [], np.empty((0, lengths.size)))

    counts, edges = _survey_counts(survey, catch.index), class_edges(lengths)
    names, cover = [], []
    for low, high in counts.columns:
        require(
            np.isinf(high) or edges[0] <= low < min(high, edges[-1]),
            f"the survey's lengths {low:g} to {high:g} must rise, and start within the catch's "
            f"classes, {edges[0]:g} to {edges[-1]:g}",
        )
        names.append("survey" if np.isinf(high) else f"survey_{low:g}_{high:g}")
        overlap = np.minimum(edges[1:], high) - np.maximum(edges[:-1], low)
        cover.append(np.maximum(overlap, 0) / np.diff(edges))
    counts = counts.reindex(catch.index).to_numpy()
    return Observations(*known, counts, names, np.array(cover), survey.relative, survey.cv)


def checked_lengths(labels: object) -> Array:
    lengths = pd.to_numeric(pd.Series(labels), errors="coerce").to_numpy(dtype=float)
    require(lengths.size >= 4, f"there are {lengths.size} length classes, and must be at least 4")
    require(
        np.all(np.isfinite(lengths) & (lengths > 0)),
        f"each length class must be named by its positive midpoint, not {list(pd.Series(labels))}",
    )
    steps = np.diff(lengths)
    for i in np.flatnonzero((steps <= 0) | ~np.isclose(steps, steps[0], rtol=1e-3))[:1]:
        raise InputError(
            f"length {lengths[i + 1]:g} follows {lengths[i]:g}: classes must rise evenly"
        )
    return lengths


def _survey_counts(survey: Survey, times: pd.Index) -> pd.DataFrame:
    """Times by ranges of length."""
    if survey.cv is not None:
        require_positive(survey.cv, "the survey's cv")
    ranged = any(name in survey.table for name in LENGTH_RANGE)
    table = numeric_columns(survey.table, ["time", "index", *LENGTH_RANGE * ranged], "the survey")
    table = table.dropna(subset="index")
    require(len(table), "the survey has no counts")
    require_cells(table.notna(), "the survey", "is missing")
    require_cells(table["index"] > 0, "the survey's index", "is not positive; leave the row out")
    require_cells(table["time"].isin(times), "the survey's time", "is not a time of the catch")
    if not ranged:
        table = table.assign(length_low=0.0, length_high=np.inf)
    repeated = table.duplicated(["time", *LENGTH_RANGE])
    require_cells(~repeated, "the survey", "repeats an earlier time and range of lengths")
    return table.pivot(index="time", columns=LENGTH_RANGE, values="index").sort_index(axis=1)

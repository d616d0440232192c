"""A stock from the `data` of a saved fit, which has the observations as they were fitted."""

from collections.abc import Iterator
from itertools import count

import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.rdata.values import Vector, texts
from fishkalman.io.saved_fit.parts import Parts
from fishkalman.models.sam.data import MOST_AGES, MOST_YEARS
from fishkalman.models.sam.stock import CATCH, Stock, Survey

RESIDUAL, BY_AGE, BIOMASS, TAGS = 0, 2, 3, 5
OTHER_TYPES = {1: "catch with effort", 6: "an index of kind 6", 7: "a sum of fleets"}
TABLES = {
    "natural_mortality": "natMor",
    "maturity": "propMat",
    "stock_weight": "stockMeanWeight",
    "catch_weight": "catchMeanWeight",
    "fishing_before_spawning": "propF",
    "natural_before_spawning": "propM",
    "landed_fraction": "landFrac",
    "landing_weight": "landMeanWeight",
}
OPTIONAL = "catchMeanWeight", "landFrac", "landMeanWeight"
TAG_EXTRAS = "RecaptureY", "Yearclass", "Nscan", "R", "Type"
MOST_FLEETS = 100


def unsupported(data: Parts) -> Iterator[str]:
    types = data.whole("fleetTypes").tolist()
    for number, kind in enumerate(types[:MOST_FLEETS], 1):
        if kind not in (RESIDUAL, BY_AGE, BIOMASS, TAGS):
            yield (
                f"fleet {number} is {OTHER_TYPES.get(kind, f'of type {kind}')}, which is not "
                "supported"
            )
    if types.count(RESIDUAL) != 1 or types[0] != RESIDUAL:
        yield (
            f"{types.count(RESIDUAL)} catch fleets are not supported; there must be one, the first"
        )
    if TAGS in types[:-1]:
        yield "tags that are not the one last fleet are not supported"
    if "corList" in data:
        yield "correlation matrices that come with the data (corList) are not supported"
    if "sampleTimesStart" in data:
        start, end = (
            data.vector(name, len(types)) for name in ("sampleTimesStart", "sampleTimesEnd")
        )
        if (start != end)[np.array(types) == BY_AGE].any():
            yield "a survey that is taken over a span of the year (sampleTimesEnd) is not supported"
        if (start[0], end[0]) != (0, 1):
            yield "a catch that is taken in part of the year (sampleTimesStart) is not supported"


def stock_of(data: Parts, youngest: int) -> Stock:
    types, aux = data.whole("fleetTypes"), data.matrix("aux")
    require(
        aux.shape[1] >= 3 and types.size <= MOST_FLEETS, f"{data.name}$aux is not laid out as SAM's"
    )
    year, fleet = data.as_whole(aux[:, :2], "aux").T
    logs = data.vector("logobs", len(aux))
    weights = data.vector("weight", len(aux)) if "weight" in data else np.full(len(aux), np.nan)
    timings = data.vector(
        "sampleTimes" if "sampleTimes" in data else "sampleTimesStart", types.size
    )
    require(np.ptp(year) < MOST_YEARS, f"{data.name} has more than {MOST_YEARS} years")
    require(np.isin(fleet, range(1, types.size + 1)).all(), f"{data.name}$aux has an unknown fleet")

    tables, weighted, tags = {}, {}, None
    for number, (name, kind) in enumerate(
        zip(_fleet_names(data, types.size), types, strict=True), 1
    ):
        own = fleet == number
        require(own.any(), f"{data.name}: fleet {number} has no observations")
        if kind == TAGS:
            extras = data.matrix("auxData") if "auxData" in data else aux[:, 3:]
            require(
                extras.shape == (len(aux), len(TAG_EXTRAS)),
                f"{data.name}: tags with other columns than {TAG_EXTRAS} are not supported",
            )
            tags = pd.DataFrame(extras[own], columns=TAG_EXTRAS).assign(
                ReleaseY=year[own], r=logs[own]
            )
            continue
        ages = data.as_whole(aux[own, 2], "aux") if kind != BIOMASS else None
        with np.errstate(over="ignore"):
            tables[name] = _laid_out(np.exp(logs[own]), year[own], ages, name)
        if np.isfinite(weights[own]).any():
            weighted[name] = _laid_out(weights[own], year[own], ages, name)
    surveys = {
        name: Survey(table, float(timing))
        for (name, table), timing in zip(tables.items(), timings, strict=False)
        if name != CATCH
    }
    biology = {
        field: _biology(data, name, year.min(), youngest)
        for field, name in TABLES.items()
        if name in data or name not in OPTIONAL
    }
    return Stock(tables[CATCH], surveys=surveys, observation_weights=weighted, tags=tags, **biology)


def _fleet_names(data: Parts, size: int) -> list[str]:
    given = texts(data.value.attributes.get("fleetNames")) if isinstance(data.value, Vector) else []
    names = [CATCH]
    for i in range(1, size):
        name = "".join(given[i : i + 1]).strip()[:100] or f"fleet {i + 1}"
        numbered = (name if n == 1 else f"{name} ({n})" for n in count(1))
        names.append(next(each for each in numbered if each not in names))
    return names


def _laid_out(
    values: np.ndarray, years: np.ndarray, ages: np.ndarray | None, name: str
) -> pd.DataFrame | pd.Series:
    keys = [years] if ages is None else [years, ages]
    index = pd.MultiIndex.from_arrays(keys, names=["year", "age"][: len(keys)])
    require(index.is_unique, f"{name} has an observation twice")
    if ages is None:
        return pd.Series(values, pd.Index(years, name="year")).sort_index()
    require(np.ptp(ages) < MOST_AGES, f"{name} has more than {MOST_AGES} ages")
    return pd.Series(values, index).unstack().reindex(columns=range(ages.min(), ages.max() + 1))


def _biology(data: Parts, name: str, first_year: int, youngest: int) -> pd.DataFrame:
    """The package goes by position, whatever the labels say."""
    values = data.matrix(name)
    if name in OPTIONAL:
        values = np.where(np.isfinite(values) & (values >= 0), values, np.nan)
    labels = data.labels(name, 0)
    if labels[:1] not in ([], [str(first_year)]) and name not in OPTIONAL:
        raise InputError(
            f"{data.name}${name} starts in {labels[0][:20]}, and the data in {first_year}"
        )
    start = (
        int(labels[0]) if labels and labels[0].isdecimal() and len(labels[0]) == 4 else first_year
    )
    return pd.DataFrame(
        values, start + np.arange(len(values)), youngest + np.arange(values.shape[1])
    )

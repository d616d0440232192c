"""The data of an assessment. Tables have years as their index and ages as their columns."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

import pandas as pd

CATCH = "catch"  # the name of the residual fleet
# Of `Stock.tags`, by the R package's names. Each row is one count of recaptures.
TAG_COLUMNS = "ReleaseY", "RecaptureY", "Yearclass", "Nscan", "R", "r", "Type"

# One number, a Series by age, or a table by year and age.
Biology: TypeAlias = float | pd.Series | pd.DataFrame


class Survey(NamedTuple):
    """An index by age, taken when a fraction `timing` of the year is gone.

    A Series by year is an index of biomass: of the spawners when they spawn, unless the settings'
    `biomass_kinds` say otherwise. Only that of the whole stock uses `timing`.
    """

    index: pd.DataFrame | pd.Series
    timing: float = 0.0


class Fleet(NamedTuple):
    """A commercial fleet whose F is its effort times a catchability.

    `effort` must cover every year of the assessment, and is zero if the fleet did not fish.
    """

    catch: pd.DataFrame
    effort: pd.Series


@dataclass(frozen=True)
class Stock:
    """`catch` is in numbers, and leaves out what `fleets` took. Zero and NaN are missing values.

    `catch_weight` is needed for catches in weight, and `landed_fraction` and `landing_weight` for
    landings; without those two, all of the catch is landed.

    `observation_weights` are by the fleet's name, each laid out like that fleet's observations,
    with NaN or no entry where one has no weight. `tags` has the `TAG_COLUMNS`.
    """

    catch: pd.DataFrame
    natural_mortality: Biology
    maturity: Biology
    stock_weight: Biology
    surveys: Mapping[str, Survey] = field(default_factory=dict)
    fleets: Mapping[str, Fleet] = field(default_factory=dict)
    catch_weight: Biology | None = None
    fishing_before_spawning: Biology = 0.0
    natural_before_spawning: Biology = 0.0
    landed_fraction: Biology | None = None
    landing_weight: Biology | None = None
    observation_weights: Mapping[str, pd.DataFrame | pd.Series] = field(default_factory=dict)
    tags: pd.DataFrame | None = None

    @property
    def fleet_names(self) -> list[str]:
        """In the order of the rows of a key matrix."""
        return [CATCH, *self.surveys, *self.fleets]

    @property
    def tables(self) -> list[pd.DataFrame | pd.Series]:
        indices = (survey.index for survey in self.surveys.values())
        return [self.catch, *indices, *(fleet.catch for fleet in self.fleets.values())]

    def with_tables(self, tables: list[pd.DataFrame | pd.Series]) -> "Stock":
        """With other observations, in the order of `tables`."""
        named = dict(zip(self.fleet_names, tables, strict=True))
        surveys = {name: old._replace(index=named[name]) for name, old in self.surveys.items()}
        fleets = {name: old._replace(catch=named[name]) for name, old in self.fleets.items()}
        return replace(self, catch=named[CATCH], surveys=surveys, fleets=fleets)

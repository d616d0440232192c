"""Refuse settings that do not suit the data."""

import numpy as np
from numpy.typing import ArrayLike

from fishkalman.errors import InputError, require
from fishkalman.models.sam.data import BIOMASS, BY_AGE, EFFORT, Grid, Source
from fishkalman.models.sam.keys import NONE, Keys, Numbers, label
from fishkalman.models.sam.settings import SEPARABLE, TOTAL_CATCH, TOTAL_LANDINGS, Settings


def check(settings: Settings, keys: Keys, grid: Grid) -> None:
    def need(row: Numbers, where: ArrayLike, name: str, reason: str) -> None:
        for age in grid.ages[np.logical_and(row == NONE, where)]:
            raise InputError(f"{label(name)} has no key for age {age}, {reason}")

    fished = keys.fishing != NONE
    require(fished.any(), f"{label('fishing_keys')} leaves no age fished")
    if settings.fishing_correlation != SEPARABLE:
        need(keys.fishing_sd, fished, "fishing_sd_keys", "which is fished")
    need(keys.abundance_sd, True, "abundance_sd_keys", "but every age needs one")
    for i, source in enumerate(grid.sources):
        seen, reason = np.isfinite(source.logs), f"for which {source.name} has data"
        is_total = source.kind == BIOMASS and keys.biomass_kinds[i] in (TOTAL_CATCH, TOTAL_LANDINGS)
        has_own_sd = keys.weights_are_variances[i] & np.isfinite(source.weights) | is_total
        needing = (seen & ~has_own_sd).any(axis=0) & (fished | (i > 0))
        need(keys.observation_sd[i], needing, "observation_sd_keys", reason)
        if source.kind == EFFORT:
            need(keys.catchability[i], seen.any(axis=0), "catchability_keys", reason)
            fished = fished | seen.any(axis=0)
        if keys.plus_groups[i] and source.kind != BY_AGE:
            _check_plus_group(source, grid)
    for name, matrix in (("catchability_keys", keys.catchability), ("power_keys", keys.power)):
        require(
            matrix[0].max() == NONE,
            f"{label(name)}: the first row is the catch's, and must be all -1",
        )
    first, last = grid.ages[keys.fbar[[0, -1]]]
    require(
        fished[keys.fbar].any(), f"{label('fbar_ages')}: none of the ages {first}-{last} is fished"
    )


def _check_plus_group(source: Source, grid: Grid) -> None:
    require(
        source.kind == BIOMASS or source.ages[-1] == len(grid.ages) - 1,
        f"{label('plus_groups')}: {source.name} ends at age {grid.ages[source.ages[-1]]}, "
        "and only a survey can have a plus group below the model's oldest age",
    )

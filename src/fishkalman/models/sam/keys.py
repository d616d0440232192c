"""Settings as arrays on a stock's grid, with nothing left open."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from fishkalman.errors import require
from fishkalman.models.sam.data import Grid
from fishkalman.models.sam.settings import INDEPENDENT, SPAWNING, Settings
from fishkalman.statespace.symbolic import Array

Numbers: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
NONE = -1
R_NAMES = {
    "plus_groups": "maxAgePlusGroup",
    "fishing_keys": "keyLogFsta",
    "fishing_sd_keys": "keyVarF",
    "abundance_sd_keys": "keyVarLogN",
    "catchability_keys": "keyLogFpar",
    "observation_sd_keys": "keyVarObs",
    "catch_scale_keys": "keyParScaledYA",
    "fbar_ages": "fbarRange",
    "observation_correlations": "obsCorStruct",
    "correlation_keys": "keyCorObs",
    "biomass_kinds": "keyBiomassTreat",
    "power_keys": "keyQpow",
    "sd_link_keys": "predVarObsLink",
    "extra_sd_keys": "keyXtraSd",
    "weights_are_variances": "fixVarToWeight",
    "robust_fishing": "fracMixF",
    "robust_abundance": "fracMixN",
    "robust_observations": "fracMixObs",
}


@dataclass(frozen=True)
class Keys:
    """Each is by age, by fleet, or by fleet and age, as in `Settings`."""

    plus_groups: Mask
    fishing: Numbers
    fishing_sd: Numbers
    abundance_sd: Numbers
    catchability: Numbers
    observation_sd: Numbers
    catch_scale: Numbers  # by year and age
    fbar: Numbers  # the columns of the grid that are averaged
    correlations: Sequence[str]
    gaps: Numbers  # by fleet, and the gap after each age
    biomass_kinds: Sequence[str]
    power: Numbers
    sd_link: Numbers
    extra_sd: Numbers  # by fleet, year and age
    weights_are_variances: Mask
    robust_fishing: float
    robust_abundance: Array
    robust_observations: Array


def keys_of(settings: Settings, grid: Grid) -> Keys:
    """`settings` are those that `completed` gives."""
    n_fleets, n_ages = len(grid.sources), len(grid.ages)
    scales, extra = np.full(grid.shape, NONE), np.full((n_fleets, *grid.shape), NONE)
    for year, row in settings.catch_scale_keys.items():
        require(
            year in grid.years, f"{label('catch_scale_keys')}: {year} is not a year of the data"
        )
        scales[year - grid.years[0]] = row
    for fleet, year, age, key in settings.extra_sd_keys or ():
        require(1 <= fleet <= n_fleets, f"{label('extra_sd_keys')}: there is no fleet {fleet}")
        # An assessment's list may run on beyond its data, as that of a peel always does.
        if year in grid.years and age in grid.ages:
            extra[fleet - 1, year - grid.years[0], age - grid.ages[0]] = key
    first, last = settings.fbar_ages or (NONE, NONE)
    require(
        first in grid.ages and last in grid.ages,
        f"{label('fbar_ages')} must lie within the ages {grid.ages[0]}-{grid.ages[-1]}",
    )
    unset = np.full((n_fleets, n_ages), NONE).tolist()
    return Keys(
        plus_groups=np.array(settings.plus_groups),
        fishing=np.array(settings.fishing_keys),
        fishing_sd=np.array(settings.fishing_sd_keys),
        abundance_sd=np.array(settings.abundance_sd_keys),
        catchability=np.array(settings.catchability_keys),
        observation_sd=np.array(settings.observation_sd_keys),
        catch_scale=scales,
        fbar=np.arange(first, last + 1) - grid.ages[0],
        correlations=settings.observation_correlations or [INDEPENDENT] * n_fleets,
        gaps=np.array(settings.correlation_keys or unset)[:, : n_ages - 1],
        biomass_kinds=settings.biomass_kinds or [SPAWNING] * n_fleets,
        power=np.array(settings.power_keys or unset),
        sd_link=np.array(settings.sd_link_keys or unset),
        extra_sd=extra,
        weights_are_variances=np.array(settings.weights_are_variances or [False] * n_fleets),
        robust_fishing=settings.robust_fishing or 0.0,
        robust_abundance=np.array(settings.robust_abundance or [0.0] * n_ages),
        robust_observations=np.array(settings.robust_observations or [0.0] * n_fleets),
    )


def label(name: str) -> str:
    return f"{name} ({R_NAMES[name]})" if name in R_NAMES else name

"""The catches and indices as one list, and which of them are kept as states when missing."""

from typing import NamedTuple

import numpy as np

from fishkalman.errors import require
from fishkalman.models.sam.data import BIOMASS, Grid
from fishkalman.models.sam.extensions.biomass import INDICES
from fishkalman.models.sam.keys import NONE, Keys, Mask, Numbers
from fishkalman.statespace.symbolic import Array


class Observations(NamedTuple):
    """By year, then fleet, then age. Those three are positions in the grid."""

    year: Numbers
    fleet: Numbers
    age: Numbers
    log: Array  # NaN if it is missing, and a state
    weight: Array  # NaN if it has none that counts
    is_total: Mask  # of the catch or the landings
    is_extra: Mask  # its SD has a factor of its own
    is_linked: Mask  # its SD depends on its prediction
    robust_share: Array

    def chosen(self, rows: Numbers | Mask) -> "Observations":
        return Observations._make(column[rows] for column in self)


def observations_of(keys: Keys, grid: Grid) -> Observations:
    """A missing value with a normal error of a known size would integrate to one, and is left out.
    For any other the package's likelihood has a state, and so has ours."""
    logs = np.array([source.logs for source in grid.sources])
    weights = np.array([source.weights for source in grid.sources])
    listed, by_fleet = np.zeros(logs.shape, bool), np.s_[:, None, None]
    for own, source in zip(listed, grid.sources, strict=True):
        own[:, source.ages] = source.years[:, None]
    listed[0][:, keys.fishing == NONE] = False
    listed[len(logs) - grid.effort.shape[1] :] &= grid.effort.T[..., None] > 0

    is_biomass = np.array([source.kind == BIOMASS for source in grid.sources])
    is_total = is_biomass & [INDICES[kind].is_total for kind in keys.biomass_kinds]
    for i in np.flatnonzero(is_biomass):
        require(
            keys.extra_sd[i].max() == keys.sd_link[i, 0] == NONE,
            "keyXtraSd and predVarObsLink are not supported for a biomass index "
            f"({grid.sources[i].name})",
        )
    weights[is_total] = np.nan
    is_extra = np.isnan(weights) & (keys.extra_sd != NONE)
    is_linked = np.isnan(weights) & ~is_extra & (keys.sd_link != NONE)[:, None]
    shares = keys.robust_observations * ~is_biomass
    has_sd = (keys.observation_sd != NONE)[:, None] | np.isfinite(weights)
    is_state = is_total[by_fleet] | (has_sd & (is_linked | (shares > 0)[by_fleet]))
    year, fleet, age = np.nonzero((listed & (np.isfinite(logs) | is_state)).swapaxes(0, 1))
    at = fleet, year, age
    return Observations(
        year,
        fleet,
        age,
        logs[at],
        weights[at],
        is_total[fleet],
        is_extra[at],
        is_linked[at],
        shares[fleet],
    )

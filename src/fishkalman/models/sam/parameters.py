"""From keys to the numbers, names and bounds of the parameters, in the R package's order."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishkalman.models.sam.data import BIOMASS, EFFORT, Grid
from fishkalman.models.sam.settings import COMPOUND_SYMMETRY, INDEPENDENT, RANDOM_WALK
from fishkalman.statespace.laplace.terms import ZERO

Numbers = NDArray[np.intp]
LOG_SD_BOUNDS = np.log(1e-4), np.log(20)
LARGEST_ATANH_RHO = 8.0


class Parameters:
    """Each attribute holds numbers of parameters, shaped like its keys.

    A key that no observation or state uses gets no parameter.
    """

    def __init__(self, grid: Grid, settings: Any, observed: NDArray[np.bool_]) -> None:
        """`observed` is fleets by years by ages, and `settings` are complete."""
        self.names: list[str] = []
        self.kinds: list[str] = []
        self._grid, seen = grid, observed.any(axis=1)
        fishes = np.array([[source.kind == EFFORT] for source in grid.sources])
        fishing = np.array(settings.fishing_keys)
        youngest = np.unique(fishing, return_index=True)[1][int(fishing.min() == ZERO) :]
        leading = np.isin(np.arange(fishing.size), youngest)

        keys = np.array(settings.catchability_keys)
        in_use = seen | (fishes & np.isin(keys, keys[seen]))
        self.catchability = self._add("log_catchability", keys, in_use, self._fleets)
        by_age = self._add("log_sd_fishing", settings.fishing_sd_keys, leading, self._ages)
        self.fishing_sd = by_age[youngest]
        self.abundance_sd = self._add(
            "log_sd_abundance", settings.abundance_sd_keys, True, self._ages
        )
        self.observation_sd = self._add(
            "log_sd_observation", settings.observation_sd_keys, seen, self._fleets
        )
        curved = settings.recruitment != RANDOM_WALK
        self.alpha, self.beta = (self._single(name, curved) for name in ("log_alpha", "log_beta"))
        correlated = settings.fishing_correlation != INDEPENDENT and youngest.size > 1
        self.rho = self._single("atanh_rho", correlated)
        scales = np.full(grid.shape, ZERO)
        for year, row in settings.catch_scale_keys.items():
            scales[year - grid.years[0]] = row
        self.catch_scale = self._add("log_catch_scale", scales, observed[0], self._years)

        self.low, self.high = np.full((2, len(self.names)), [[-np.inf], [np.inf]])
        sds = np.char.startswith(self.kinds, "log_sd")
        self.low[sds], self.high[sds] = LOG_SD_BOUNDS
        if correlated:
            self.low[self.rho], self.high[self.rho] = -LARGEST_ATANH_RHO, LARGEST_ATANH_RHO
            if settings.fishing_correlation == COMPOUND_SYMMETRY:
                self.low[self.rho] = np.arctanh(np.tanh(-LARGEST_ATANH_RHO) / (youngest.size - 1))

    def _add(self, kind: str, keys: Any, in_use: Any, place: Callable[[Any], str]) -> Numbers:
        keys = np.array(keys)
        numbers = np.full(keys.shape, ZERO)
        for key in np.unique(keys[in_use & (keys != ZERO)]):
            numbers[keys == key] = len(self.names)
            self.names.append(f"{kind} ({place(keys == key)})")
            self.kinds.append(kind)
        return numbers

    def _single(self, name: str, in_use: bool) -> int:
        self.names += [name] * in_use
        self.kinds += [name] * in_use
        return len(self.names) - 1 if in_use else ZERO

    def _ages(self, chosen: NDArray[np.bool_]) -> str:
        ages = np.flatnonzero(chosen) + self._grid.ages[0]
        return f"age{'s' * (ages.size > 1)} {runs(ages)}"

    def _fleets(self, chosen: NDArray[np.bool_]) -> str:
        return "; ".join(
            source.name if source.kind == BIOMASS else f"{source.name}, {self._ages(row)}"
            for source, row in zip(self._grid.sources, chosen, strict=True)
            if row.any()
        )

    def _years(self, chosen: NDArray[np.bool_]) -> str:
        place = runs(np.flatnonzero(chosen.any(axis=1)) + self._grid.years[0])
        ages = np.asarray(chosen.any(axis=0))
        return place if ages.all() else f"{place}, {self._ages(ages)}"


def runs(numbers: Sequence[int] | Numbers) -> str:
    """Such as "1-3 5"."""
    parts = np.split(numbers, np.flatnonzero(np.diff(numbers) != 1) + 1)
    return " ".join(f"{part[0]}-{part[-1]}" if part.size > 1 else f"{part[0]}" for part in parts)

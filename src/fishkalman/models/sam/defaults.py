"""Fill in what the settings leave open, and refuse those that do not suit the data."""

from dataclasses import replace
from typing import Any

import numpy as np

from fishkalman.errors import InputError, require
from fishkalman.models.sam.data import BIOMASS, BY_AGE, EFFORT, Grid, Source
from fishkalman.models.sam.settings import INDEPENDENT, Settings
from fishkalman.models.sam.stock import Stock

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
}


def note_settings(stock: Stock, **changes: Any) -> Settings:
    """As in Nielsen (2011): independent steps in F, and a catchability for every age."""
    keys = _catchability_keys(Grid(stock, changes.get("ages")), share_oldest=False)
    return replace(Settings(fishing_correlation=INDEPENDENT, catchability_keys=keys), **changes)


def completed(settings: Settings, grid: Grid, stock: Stock) -> Settings:
    n_ages, sources = len(grid.ages), grid.sources
    caught = np.isfinite(sources[0].logs).any(axis=0)
    fishing = np.where(caught, np.minimum(caught.cumsum(), max(caught.sum() - 1, 1)) - 1, NONE)
    observed = [[i if a in s.ages else NONE for a in range(n_ages)] for i, s in enumerate(sources)]
    defaults = {
        "plus_groups": [source.ages[-1] == n_ages - 1 for source in sources],
        "fishing_keys": fishing.tolist(),
        "fishing_sd_keys": [0] * n_ages,
        "abundance_sd_keys": [0] + [1] * (n_ages - 1),
        "catchability_keys": _catchability_keys(grid, share_oldest=True),
        "observation_sd_keys": observed,
    }
    filled: dict[str, Any] = {
        name: _like(getattr(settings, name), name, value) for name, value in defaults.items()
    }
    settings = replace(
        settings,
        ages=(grid.ages[0], grid.ages[-1]),
        fbar_ages=settings.fbar_ages or _middle_ages(grid, stock),
        catch_scale_keys={
            int(year): _like(keys, "catch_scale_keys", [0] * n_ages)
            for year, keys in settings.catch_scale_keys.items()
        },
        **filled,
    )
    _check(settings, grid)
    return settings


def _catchability_keys(grid: Grid, *, share_oldest: bool) -> list[list[int]]:
    keys = np.full((len(grid.sources), len(grid.ages)), NONE)
    for row, source in zip(keys[1:], grid.sources[1:], strict=True):
        steps = np.arange(len(source.ages))
        row[source.ages] = keys.max() + 1 + steps.clip(max=max(steps[-1] - share_oldest, 0))
    return keys.tolist()


def _middle_ages(grid: Grid, stock: Stock) -> tuple[int, int]:
    """The middle half of the fished ages, by summed log catch times catch weight."""
    logs = grid.sources[0].logs
    shares = np.nansum(logs, axis=0)
    if stock.catch_weight is not None:
        shares *= np.nansum(grid.partial_table(stock.catch_weight, "catch weight"), axis=0)
    if (shares < 0).any() or not shares.any():
        shares = np.isfinite(logs).any(axis=0)
    below = np.cumsum(shares) / shares.sum()
    return grid.ages[np.searchsorted(below, 0.25)], grid.ages[np.searchsorted(below, 0.75, "right")]


def _like(value: Any, name: str, default: list[Any]) -> list[Any]:
    if value is None:
        return default
    shape, array = np.shape(default), np.array(value, dtype=object)
    wanted = "an entry for each " + ("fleet" if name == "plus_groups" else "age")
    wanted = f"a row for each of {shape[0]} fleets, with {wanted}" if len(shape) > 1 else wanted
    require(array.shape == shape, f"{_label(name)} needs {wanted} ({shape[-1]})")
    whole = all(isinstance(key, int | np.integer | np.bool_) for key in array.flat)
    require(whole, f"{_label(name)} must hold whole numbers")
    return (array.astype(bool) if name == "plus_groups" else array.astype(int).clip(NONE)).tolist()


def _check(settings: Any, grid: Grid) -> None:
    def need(keys: list[int], where: Any, name: str, reason: str) -> None:
        for age in grid.ages[(np.array(keys) == NONE) & where]:
            raise InputError(f"{_label(name)} has no key for age {age}, {reason}")

    fished = np.array(settings.fishing_keys) != NONE
    require(fished.any(), f"{_label('fishing_keys')} leaves no age fished")
    need(settings.fishing_sd_keys, fished, "fishing_sd_keys", "which is fished")
    need(settings.abundance_sd_keys, True, "abundance_sd_keys", "but every age needs one")
    for i, source in enumerate(grid.sources):
        seen, reason = np.isfinite(source.logs).any(axis=0), f"for which {source.name} has data"
        need(
            settings.observation_sd_keys[i],
            seen & (fished | (i > 0)),
            "observation_sd_keys",
            reason,
        )
        if source.kind == EFFORT:
            need(settings.catchability_keys[i], seen, "catchability_keys", reason)
            fished = fished | seen
        if settings.plus_groups[i] and source.kind != BY_AGE:
            _check_plus_group(source, grid)
    require(
        max(settings.catchability_keys[0]) == NONE,
        f"{_label('catchability_keys')}: the first row is the catch's, and must be all -1",
    )
    first, last = settings.fbar_ages
    require(
        first in grid.ages and last in grid.ages,
        f"{_label('fbar_ages')} must lie within the ages {grid.ages[0]}-{grid.ages[-1]}",
    )
    averaged = fished[first - grid.ages[0] : last - grid.ages[0] + 1]
    require(averaged.any(), f"{_label('fbar_ages')}: none of the ages {first}-{last} is fished")
    for year in settings.catch_scale_keys:
        require(
            year in grid.years, f"{_label('catch_scale_keys')}: {year} is not a year of the data"
        )


def _check_plus_group(source: Source, grid: Grid) -> None:
    require(
        source.kind == BIOMASS or source.ages[-1] == len(grid.ages) - 1,
        f"{_label('plus_groups')}: {source.name} ends at age {grid.ages[source.ages[-1]]}, "
        "and only a survey can have a plus group below the model's oldest age",
    )


def _label(name: str) -> str:
    return f"{name} ({R_NAMES[name]})"

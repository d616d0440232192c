"""Fill in what the settings leave open, and give each its proper shape."""

from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from fishkalman.errors import InputError, require
from fishkalman.models.sam.data import BIOMASS, Grid
from fishkalman.models.sam.keys import NONE, label
from fishkalman.models.sam.settings import CATCH_WEIGHT, INDEPENDENT, MATURITY, Process, Settings
from fishkalman.models.sam.stock import Stock

BY_FLEET = (
    *("plus_groups", "catchability_keys", "observation_sd_keys", "observation_correlations"),
    *("correlation_keys", "biomass_kinds", "power_keys", "sd_link_keys"),
    *("weights_are_variances", "robust_observations"),
)
ONE_FOR_ALL = "weights_are_variances", "robust_abundance", "robust_observations"


def note_settings(stock: Stock, **changes: Any) -> Settings:
    """As in Nielsen (2011): independent steps in F, and a catchability for every age."""
    keys = _catchability_keys(Grid(stock, changes.get("ages")), share_oldest=False)
    return replace(Settings(fishing_correlation=INDEPENDENT, catchability_keys=keys), **changes)


def completed(settings: Settings, grid: Grid, stock: Stock) -> Settings:
    n_ages, sources = len(grid.ages), grid.sources
    caught = np.isfinite(sources[0].logs).any(axis=0)
    fishing = np.where(caught, np.minimum(caught.cumsum(), max(caught.sum() - 1, 1)) - 1, NONE)
    observed = [[i if a in s.ages else NONE for a in range(n_ages)] for i, s in enumerate(sources)]
    oldest = max(source.ages[-1] for source in sources)
    reaching = [source.ages[-1] == oldest and source.kind != BIOMASS for source in sources]
    defaults: dict[str, list[Any]] = {
        "plus_groups": [source.ages[-1] == n_ages - 1 for source in sources],
        "fishing_keys": fishing.tolist(),
        "fishing_sd_keys": [0] * n_ages,
        "abundance_sd_keys": [0] + [1] * (n_ages - 1),
        "catchability_keys": _catchability_keys(grid, share_oldest=True),
        "observation_sd_keys": observed,
    }
    # These stay None unless they are given, and only show the shape.
    examples: dict[str, list[Any]] = {
        **dict.fromkeys(["observation_correlations", "biomass_kinds"], [""] * len(sources)),
        **dict.fromkeys(["power_keys", "sd_link_keys"], observed),
        "correlation_keys": [row[1:] for row in observed],
        "weights_are_variances": reaching,
        "robust_abundance": [0.0] * n_ages,
        "robust_observations": [0.0] * len(sources),
    }
    filled: dict[str, Any] = dict(defaults)
    for name, example in (defaults | examples).items():
        if (given := getattr(settings, name)) is None:
            continue
        given = list(given) if np.iterable(given) else [given]
        if name in BY_FLEET and stock.tags is not None and len(given) == len(sources) + 1:
            given = given[:-1]
        if len(given) == 1 and name in ("plus_groups", *ONE_FOR_ALL):
            given = given * len(example) if name in ONE_FOR_ALL else given + reaching[1:]
        filled[name] = _like(given, name, example)
    if (extra := settings.extra_sd_keys) is not None:
        require(
            all(len(row) == 4 for row in extra),
            f"{label('extra_sd_keys')} needs rows of a fleet, a year, an age and a key",
        )
        filled["extra_sd_keys"] = [[*map(int, row)] for row in extra]
    if settings.recruitment_breaks is not None:
        filled["recruitment_breaks"] = [*map(float, settings.recruitment_breaks)]
    return replace(
        settings,
        ages=(grid.ages[0], grid.ages[-1]),
        fbar_ages=settings.fbar_ages or _middle_ages(grid, stock),
        catch_scale_keys={
            int(year): _like(keys, "catch_scale_keys", [0] * n_ages)
            for year, keys in settings.catch_scale_keys.items()
        },
        processes={name: _process(name, each, n_ages) for name, each in settings.processes.items()},
        **filled,
    )


def _process(name: str, process: Process, n_ages: int) -> Process:
    def keys(given: Any, default: list[int], what: str) -> list[int]:
        place = f"the process of {name.replace('_', ' ')}: {what}"
        found = default if given is None else _like(given, place, default)
        require(min(found) >= 0, f"{place} needs a key for every age")
        return found

    sds = None if name == MATURITY else keys(process.sd_keys, [0] * n_ages, "sd_keys")
    return replace(
        process, mean_keys=keys(process.mean_keys, [*range(n_ages)], "mean_keys"), sd_keys=sds
    )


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
        shares *= np.nansum(grid.tables[CATCH_WEIGHT], axis=0)
    if (shares < 0).any() or not shares.any():
        shares = np.isfinite(logs).any(axis=0)
    below = np.cumsum(shares) / shares.sum()
    return grid.ages[np.searchsorted(below, 0.25)], grid.ages[np.searchsorted(below, 0.75, "right")]


def _like(value: Any, name: str, example: list[Any]) -> list[Any]:
    """As plain lists, of the example's shape and kind."""
    model, array = np.array(example), np.array(value, dtype=object)
    if array.shape != model.shape:
        each = "fleet" if name in BY_FLEET and model.ndim == 1 else "age"
        each = "gap between ages" if name == "correlation_keys" else each
        rows = f"a row for each of {len(model)} fleets, with " * (model.ndim > 1)
        found = " by ".join(map(str, array.shape))
        is_one_more = name in BY_FLEET and array.shape == (len(model) + 1, *model.shape[1:])
        raise InputError(
            f"{label(name)} needs {rows}an entry for each {each} ({model.shape[-1]}), but has "
            f"{found}"
            + "; the settings are for one more fleet, so a survey or the tags may be missing"
            * is_one_more
        )
    if model.dtype.kind == "U":
        return array.tolist()
    if model.dtype.kind == "f":
        is_share = all(isinstance(share, Real) and 0 <= float(share) <= 1 for share in array.flat)
        require(is_share, f"{label(name)} must be from 0 to 1")
        return array.astype(float).tolist()
    whole = all(isinstance(key, int | np.integer | np.bool_) for key in array.flat)
    require(whole, f"{label(name)} must hold whole numbers")
    return (array.astype(bool) if model.dtype == bool else array.astype(int).clip(NONE)).tolist()

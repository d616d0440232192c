"""Cut a stock's tables down to the ages of a model. The R package leaves that to its user."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.sam.settings import Settings
from fishkalman.models.sam.stock import Biology, Stock

AVERAGED = (
    *("natural_mortality", "maturity", "stock_weight", "catch_weight", "landed_fraction"),
    *("landing_weight", "fishing_before_spawning", "natural_before_spawning"),
)


def with_model_ages(stock: Stock, settings: Settings) -> tuple[Stock, list[str]]:
    """Also what was done, in words.

    Older ages join a plus group: counts are added, and biology is averaged by the numbers caught.
    Without a plus group they are left out, as younger ages always are.
    """
    if not settings.ages or not all(
        pd.api.types.is_numeric_dtype(t.columns) for t in stock.tables if t.ndim == 2
    ):
        return stock, []
    (first, last), tables, notes = settings.ages, [], []
    has_plus = settings.plus_groups is None or bool(np.ravel(settings.plus_groups)[:1].all())
    for name, table in zip(stock.fleet_names, stock.tables, strict=True):
        ages = table.columns if table.ndim == 2 else pd.Index([first])
        kept = ages[(ages >= first) & (ages <= last)]
        require(kept.size, f"{name} has none of the model's ages, {first}-{last}; remove it")
        if (ages < first).any():
            notes.append(
                f"{name}: the ages below {first} were left out, since the model starts there."
            )
        if (ages > last).any():
            fate = (
                f"added to its plus group, age {last}"
                if has_plus
                else "left out, as the model has no plus group"
            )
            notes.append(f"{name}: the ages above {last} were {fate}.")
            table = pooled(table, last) if has_plus else table
        tables.append(table if kept.size == ages.size else table[kept])
    cut = stock.with_tables(tables)
    if not has_plus or stock.catch.columns.max() <= last:
        return cut, notes
    shares = stock.catch.loc[:, last:].fillna(0)
    notes.append(
        f"The biology of age {last} is the mean of the pooled ages, by the numbers caught."
    )
    means: dict[str, Any] = {name: _averaged(getattr(stock, name), shares) for name in AVERAGED}
    return replace(cut, **means), notes


def pooled(counts: pd.DataFrame, last: int) -> pd.DataFrame:
    """A missing count of the older fish is most often a zero, but not so one at the `last` age."""
    if counts.columns[-1] <= last or last not in counts:
        return counts
    older = counts.loc[:, last:].sum(axis=1).where(counts[last].notna()).rename(last)
    return pd.concat([counts.loc[:, : last - 1], older], axis=1).rename_axis(columns="age")


def _averaged(value: Biology | None, caught: pd.DataFrame) -> Biology | None:
    if isinstance(value, pd.Series):
        return _mean_of_oldest(value.to_frame("any year").T, caught).iloc[0].rename(None)
    return _mean_of_oldest(value, caught) if isinstance(value, pd.DataFrame) else value


def _mean_of_oldest(value: pd.DataFrame, caught: pd.DataFrame) -> pd.DataFrame:
    """A year without such a catch goes by the mean catch of the other years."""
    shares = caught.reindex(value.index)
    shares.loc[~(shares.sum(axis=1) > 0)] = caught.mean().to_numpy()
    old = value.reindex(columns=caught.columns)
    mean = (old * shares).sum(axis=1) / shares.where(old.notna()).sum(axis=1)
    last = caught.columns[0]
    return pd.concat([value.loc[:, : last - 1], mean.fillna(old[last]).rename(last)], axis=1)

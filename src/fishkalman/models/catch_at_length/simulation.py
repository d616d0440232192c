"""Simulated catches at length, and their expectation."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.models.catch_at_length.coordinates import Coordinates
from fishkalman.models.catch_at_length.observations import checked_lengths
from fishkalman.models.catch_at_length.settings import Settings
from fishkalman.models.catch_at_length.stock import Stock
from fishkalman.models.checks import require_positive
from fishkalman.statespace.dual import Dual
from fishkalman.statespace.symbolic import Array


class Simulated(NamedTuple):
    catch: pd.DataFrame  # times by lengths
    survey: pd.DataFrame  # `time` and `index`: the total at the start of every time
    abundance: pd.DataFrame  # the truth, times by lengths


def simulate(
    stock: Stock,
    lengths: Sequence[float] | Array,
    natural_mortality: float | Sequence[float],
    *,
    dispersion: float,
    seed: int | Sequence[int],
) -> Simulated:
    """Fish grow, are caught and are counted in schools of `dispersion` fish.

    That multiplies the multinomial variances by the dispersion, and no number is ever negative.
    """
    settings = Settings(natural_mortality=natural_mortality, recruitment_times=[*stock.recruitment])
    return draw(stock, checked_lengths(lengths), settings, dispersion, seed)


def draw(
    stock: Stock,
    lengths: Array,
    settings: Settings,
    dispersion: float,
    seed: int | Sequence[int],
    *,
    exact_catches: bool = False,
) -> Simulated:
    """With `exact_catches`, only growth and the survey are random."""
    require_positive(dispersion, "dispersion")
    random = np.random.default_rng(seed)

    def divide(fish: Array, chances: Array) -> Array:
        chances = np.maximum(chances, 0) / np.maximum(chances, 0).sum(axis=1, keepdims=True)
        schools, rest = np.divmod(fish, dispersion)
        whole = random.multinomial(schools.astype(np.int64), chances)
        return dispersion * whole + rest[:, None] * random.multinomial(1, chances)

    def count(totals: Array) -> Array:
        return random.gamma(totals / dispersion, dispersion)

    return _project(stock, lengths, settings, divide, _share if exact_catches else divide, count)


def expected(stock: Stock, lengths: Array, settings: Settings) -> Simulated:
    return _project(stock, lengths, settings, _share, _share, lambda totals: totals)


def _share(fish: Array, chances: Array) -> Array:
    return fish[:, None] * chances


def _project(
    stock: Stock,
    lengths: Array,
    settings: Settings,
    grow: Callable[[Array, Array], Array],
    land: Callable[[Array, Array], Array],
    count: Callable[[Array], Array],
) -> Simulated:
    """`grow` and `land` share the fish of each class among its row of fates."""
    times = list(stock.fishing)
    stock.check(lengths)
    coordinates = Coordinates(lengths, times, settings)
    rates = coordinates.rates(Dual.parameters(coordinates.vector(stock)))

    fish, abundance, catch = rates.initial.value, [], []
    for t, caught in enumerate(rates.caught.value):
        fish = fish + rates.recruits.value[t]
        abundance.append(fish)
        catch.append(land(fish, np.column_stack([caught, 1 - caught]))[:, 0])
        fish = grow(fish * rates.surviving.value[t], rates.growth.value.T).sum(axis=0)

    axes = {"index": pd.Index(times, name="time"), "columns": pd.Index(lengths, name="length")}
    survey = pd.DataFrame({"time": times, "index": count(np.sum(abundance, axis=1))})
    return Simulated(pd.DataFrame(catch, **axes), survey, pd.DataFrame(abundance, **axes))

"""Starting values that come from the data alone, in whatever unit."""

import numpy as np

from fishkalman.models.catch_at_length.observations import Observations
from fishkalman.models.catch_at_length.settings import Settings
from fishkalman.models.catch_at_length.stock import Stock
from fishkalman.statespace.symbolic import Array

Start = tuple[Stock, Array]
# The stock's size over a first guess, the SDs by which recruits are below the mean, and k.
GUESSES = [(1, 1, 0.05), (2, 2, 0.15), (0.5, 1.5, 0.02)]


def neutral_starts(seen: Observations, settings: Settings) -> list[Start]:
    return [_start(seen, settings, *guess) for guess in GUESSES]


def _start(
    seen: Observations, settings: Settings, size: float, smallness: float, growth_rate: float
) -> Start:
    """A steady, unselectively fished stock that is shaped like its catch; and catchabilities."""
    catch, lengths = np.nan_to_num(seen.catch), seen.lengths
    totals, natural = catch.sum(axis=1), float(np.mean(settings.natural_mortality))
    first = catch[np.flatnonzero(totals)[0]]
    mean = float(np.average(lengths, weights=first))
    sd = max(float(np.cov(lengths, aweights=first, ddof=0)) ** 0.5, float(lengths[1] - lengths[0]))

    # Without an absolute survey, guess that fishing takes as many as nature does.
    shares = np.maximum(seen.survey_cover @ catch.sum(axis=0) / totals.sum(), 1e-3)
    counted = np.nanmean(seen.survey, axis=0) / shares
    absolute = counted.size and not seen.relative
    abundance = counted.mean() if absolute else size * totals.mean() / natural
    abundance = max(abundance, 1.5 * totals.max())

    losses = (natural * abundance + totals.mean()) * len(totals)
    recruitment = min(losses / max(len(settings.recruitment_times), 1), abundance) / 2
    recruit_mean, recruit_sd = max(mean - smallness * sd, lengths[0]), sd / 1.5
    stock = Stock(
        initial_abundance=abundance,
        initial_mean_length=mean,
        initial_length_sd=sd,
        recruitment=dict.fromkeys(settings.recruitment_times, recruitment),
        selectivity_shape=1.0,
        selectivity_rate=1 / mean,
        fishing=dict(zip(seen.times, np.maximum(totals / abundance, 1e-9), strict=True)),
        asymptotic_length=lengths[-1],
        growth_rate=growth_rate,
        growth_scale=lengths[1] - lengths[0],
        recruit_shape=(recruit_mean / recruit_sd) ** 2,
        recruit_scale=recruit_sd**2 / recruit_mean,
    )
    return stock, counted / abundance

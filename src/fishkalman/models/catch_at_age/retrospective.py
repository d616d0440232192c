"""The analysis as it would have come out in earlier years."""

from dataclasses import replace

import pandas as pd

from fishkalman.models.catch_at_age.estimation import fit
from fishkalman.models.catch_at_age.settings import Settings
from fishkalman.models.result import Fit


def fit_until(catch: pd.DataFrame, settings: Settings, last_year: int) -> Fit:
    """Refit without the catches, or the events, of later years."""
    known = replace(
        settings,
        immigration=[event for event in settings.immigration if event.year <= last_year],
        outliers=[event for event in settings.outliers if event.year <= last_year],
        prediction_outliers=[e for e in settings.prediction_outliers if e.year <= last_year],
        selectivity_changes=[e for e in settings.selectivity_changes if e.year <= last_year],
    )
    return fit(catch[catch.index <= last_year], known)

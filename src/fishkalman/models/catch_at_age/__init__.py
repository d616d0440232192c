"""Time-series analysis of catch at age, after Gudmundsson (1994)."""

from fishkalman.models.catch_at_age.diagnostics import residual_correlations
from fishkalman.models.catch_at_age.estimation import fit
from fishkalman.models.catch_at_age.settings import (
    Immigration,
    Outlier,
    PredictionOutlier,
    SelectivityChange,
    Settings,
    Survey,
)
from fishkalman.models.catch_at_age.simulation import simulate

__all__ = [
    "Immigration",
    "Outlier",
    "PredictionOutlier",
    "SelectivityChange",
    "Settings",
    "Survey",
    "fit",
    "residual_correlations",
    "simulate",
]

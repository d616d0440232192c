"""Regression whose intercept and slope follow a random walk, after Warren (1993)."""

from fishkalman.models.regression.comparison import compare_with_least_squares
from fishkalman.models.regression.estimation import fit
from fishkalman.models.regression.prediction import forecast
from fishkalman.models.regression.settings import Line, Variances
from fishkalman.models.regression.simulation import simulate

__all__ = ["Line", "Variances", "compare_with_least_squares", "fit", "forecast", "simulate"]

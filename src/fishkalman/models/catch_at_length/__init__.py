"""Catch-at-length analysis by Kalman filter, after Sullivan (1992)."""

from fishkalman.models.catch_at_length.estimation import fit
from fishkalman.models.catch_at_length.settings import Settings, Survey
from fishkalman.models.catch_at_length.simulation import simulate
from fishkalman.models.catch_at_length.stock import Stock

__all__ = ["Settings", "Stock", "Survey", "fit", "simulate"]

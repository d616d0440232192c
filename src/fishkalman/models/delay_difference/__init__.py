"""The Deriso-Schnute delay-difference model, as fitted by Kimura, Balsiger and Ito (1996)."""

from fishkalman.models.delay_difference.dynamics import Dynamics, StockRecruitment
from fishkalman.models.delay_difference.growth import fit_growth, weight_at_age
from fishkalman.models.delay_difference.kalman import fit_filter
from fishkalman.models.delay_difference.least_squares import fit_least_squares
from fishkalman.models.delay_difference.simulation import simulate

__all__ = [
    "Dynamics",
    "StockRecruitment",
    "fit_filter",
    "fit_growth",
    "fit_least_squares",
    "simulate",
    "weight_at_age",
]

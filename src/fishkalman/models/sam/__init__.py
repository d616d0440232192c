"""The state-space assessment model (SAM) of Nielsen (2011)."""

from fishkalman.models.sam.assessment import Assessment
from fishkalman.models.sam.catches import catches
from fishkalman.models.sam.defaults import note_settings
from fishkalman.models.sam.estimation import fit
from fishkalman.models.sam.forecasting import forecast
from fishkalman.models.sam.per_recruit import per_recruit
from fishkalman.models.sam.refits import jitter, leave_one_out, retrospective, simulate_and_refit
from fishkalman.models.sam.residuals import one_step_residuals, process_residuals
from fishkalman.models.sam.settings import Process, Settings
from fishkalman.models.sam.simulation import simulate
from fishkalman.models.sam.stock import Fleet, Stock, Survey

__all__ = [
    "Assessment",
    "Fleet",
    "Process",
    "Settings",
    "Stock",
    "Survey",
    "catches",
    "fit",
    "forecast",
    "jitter",
    "leave_one_out",
    "note_settings",
    "one_step_residuals",
    "per_recruit",
    "process_residuals",
    "retrospective",
    "simulate",
    "simulate_and_refit",
]

"""Growth curves that drift from cohort to cohort, after Warren (1993)."""

from fishkalman.models.growth.curves import at_age
from fishkalman.models.growth.estimation import fit
from fishkalman.models.growth.simulation import simulate

__all__ = ["at_age", "fit", "simulate"]

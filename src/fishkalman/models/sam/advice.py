"""What to tell the analyst when a parameter is at fault."""

import numpy as np

from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.estimate import Estimate
from fishkalman.statespace.laplace.mode import least_determined
from fishkalman.statespace.scoring import Bounds
from fishkalman.statespace.symbolic import Array

LARGEST_STATE_SD = 4.0  # on the log scale, so a factor of thousands either way


def verdict(system: System, result: Estimate, states: Array, start: Array, bounds: Bounds) -> str:
    mode, names, kinds = result.mode, system.parameters.names, system.parameters.kinds
    if mode is None:
        return _undetermined(system, least_determined(system.joint, start, states))
    parts = [result.message]
    if mode.sds.max() > LARGEST_STATE_SD:
        loose = _undetermined(system, int(mode.sds.argmax()))
        parts = [*parts, loose] if result.converged else [loose]
    elif result.culprit is not None:
        parts[0] += f": {kinds[result.culprit].remedy}, and check its data for slips"
    for i in np.flatnonzero(~result.free & (bounds[0] < bounds[1])):
        is_upper = int(mode.parameters[i] > bounds[0][i])
        side, meaning = ("lower", "upper")[is_upper], kinds[i].at_bounds[is_upper]
        parts.append(
            f"{names[i]} is at its {side} limit{meaning and ', so '}{meaning}: {kinds[i].remedy}"
        )
    return "; ".join(parts)


def _undetermined(system: System, state: int) -> str:
    return (
        f"the data do not determine {system.layout.name_of(state)}: start in a year that has "
        "catches "
        "at all ages, or share more of F between ages in fishing_keys (keyLogFsta)"
    )

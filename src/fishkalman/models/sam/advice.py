"""What to tell the analyst when a parameter is at fault."""

import numpy as np

from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.estimate import Estimate
from fishkalman.statespace.laplace.mode import least_determined
from fishkalman.statespace.scoring import Bounds
from fishkalman.statespace.symbolic import Array

LARGEST_STATE_SD = 4.0  # on the log scale, so a factor of thousands either way

REMEDIES = {
    "log_catchability": "share it with a neighbouring age in catchability_keys (keyLogFpar)",
    "log_sd_fishing": "share it with other ages in fishing_sd_keys (keyVarF)",
    "log_sd_abundance": "share it with other ages in abundance_sd_keys (keyVarLogN)",
    "log_sd_observation": "add a survey, or share it in observation_sd_keys (keyVarObs)",
    "log_alpha": "use random-walk recruitment (stockRecruitmentModelCode 0)",
    "log_beta": "use random-walk recruitment (stockRecruitmentModelCode 0)",
    "atanh_rho": "use independent steps in F (corFlag 0), or fewer states in fishing_keys",
    "log_catch_scale": "scale fewer years, or share a key in catch_scale_keys (keyParScaledYA)",
}
MEANINGS = {
    ("log_beta", "lower"): "recruitment is proportional to the spawning biomass",
    ("log_beta", "upper"): "recruitment does not depend on the spawning biomass",
    ("log_sd_abundance", "lower"): "that step has no noise",
    ("log_sd_fishing", "lower"): "F is constant",
    ("log_sd_observation", "lower"): "those data count as exact, and the limits are too narrow",
    ("atanh_rho", "upper"): "F moves alike at all ages",
}


def verdict(system: System, result: Estimate, states: Array, start: Array, bounds: Bounds) -> str:
    mode, names, kinds = result.mode, system.parameters.names, system.parameters.kinds
    if mode is None:
        return _undetermined(system, least_determined(system.joint, start, states))
    parts = [result.message]
    if mode.sds.max() > LARGEST_STATE_SD:
        loose = _undetermined(system, int(mode.sds.argmax()))
        parts = [*parts, loose] if result.converged else [loose]
    elif result.culprit is not None:
        parts[0] += f": {REMEDIES[kinds[result.culprit]]}, and check its data for slips"
    for i in np.flatnonzero(~result.free):
        side = "lower" if mode.parameters[i] <= bounds[0][i] else "upper"
        meaning = f", so {MEANINGS[kinds[i], side]}" if (kinds[i], side) in MEANINGS else ""
        parts.append(f"{names[i]} is at its {side} limit{meaning}: {REMEDIES[kinds[i]]}")
    return "; ".join(parts)


def _undetermined(system: System, state: int) -> str:
    return (
        f"the data do not determine {system.state_name(state)}: start in a year that has catches "
        "at all ages, or share more of F between ages in fishing_keys (keyLogFsta)"
    )

"""The equations of Nielsen (2011), section "Model", with the plus groups of the R package.

Each takes one row of inputs `x`. The vectors that describe cells of the table of years by ages are
`log_n`, `log_f`, `fished` (one or zero) and `natural`; `effort` and `log_effort_q` have an entry
for each cell and effort fleet.
"""

from collections.abc import Callable

import casadi as ca

from fishkalman.models.baranov import fraction_caught
from fishkalman.models.sam.settings import AR1, INDEPENDENT, RICKER
from fishkalman.statespace.laplace.terms import Inputs, Normal, independent
from fishkalman.statespace.symbolic import Expression


def fishing(x: Inputs) -> Expression:
    """Of all fleets together."""
    by_fleet = ca.reshape(x.effort * ca.exp(x.log_effort_q), -1, x.log_f.numel())
    return x.fished * ca.exp(x.log_f) + ca.sum1(by_fleet).T


def log_survivors(x: Inputs, time: Expression = 1) -> Expression:
    """After this fraction of the year."""
    return x.log_n - time * (fishing(x) + x.natural)


def log_alive(x: Inputs, time: Expression = 1) -> Expression:
    """The survivors of all the cells together."""
    logs = log_survivors(x, time)
    return logs if logs.numel() == 1 else logs[0] + ca.log1p(ca.sum1(ca.exp(logs[1:] - logs[0])))


def log_spawning_biomass(x: Inputs) -> Expression:
    dying = x.fishing_before * fishing(x) + x.natural_before * x.natural
    return ca.log(ca.dot(x.spawning_weight, ca.exp(x.log_n - dying)))


def log_biomass(x: Inputs) -> Expression:
    return ca.log(ca.dot(x.weight, ca.exp(x.log_n)))


def log_mean_fishing(x: Inputs) -> Expression:
    return ca.log(ca.sum1(fishing(x)) / x.log_f.numel())


def log_abundance(x: Inputs) -> Expression:
    return x.log_n


def log_recruits(x: Inputs, curve: str) -> Expression:
    log_ssb = log_spawning_biomass(x)
    crowding = ca.exp(x.log_beta + log_ssb)
    return x.log_alpha + log_ssb - (crowding if curve == RICKER else ca.log1p(crowding))


def total_catch(x: Inputs) -> Expression:
    return ca.exp(x.log_n) * fraction_caught(fishing(x), x.natural)


def log_catch_per_fishing(x: Inputs) -> Expression:
    """Baranov's catch, for each unit of a fleet's F."""
    return x.log_n + ca.log(fraction_caught(fishing(x), x.natural) / fishing(x))


def log_residual_catch(x: Inputs) -> Expression:
    return log_catch_per_fishing(x) + x.log_f - x.log_scale


def log_fleet_catch(x: Inputs) -> Expression:
    return log_catch_per_fishing(x) + x.log_q + x.log_effort


def log_index(x: Inputs) -> Expression:
    return x.log_q + log_alive(x, x.timing)


def log_biomass_index(x: Inputs) -> Expression:
    return x.log_q + log_spawning_biomass(x)


def observation(x: Inputs, predict: Callable[[Inputs], Expression]) -> Normal:
    return independent(x.observed - predict(x), x.log_sd)


def next_abundance(x: Inputs, predict: Callable[..., Expression], *options: str) -> Normal:
    return independent(x.log_next - predict(x, *options), x.log_sd)


def fishing_step(x: Inputs, structure: str) -> Normal:
    """Each state's step is taken given those of the states before it."""
    steps, log_scale = independent(x.log_next - x.log_f, x.log_sd)
    if structure == INDEPENDENT:
        return Normal(steps, log_scale)
    rho, errors = ca.tanh(x.atanh_rho), [steps[0]]
    for i in range(1, steps.numel()):
        given = steps[i - 1] if structure == AR1 else steps[:i]
        slope = rho / (1 + (given.numel() - 1) * rho)
        variance = 1 - given.numel() * rho * slope
        errors.append((steps[i] - slope * ca.sum1(given)) * variance**-0.5)
        log_scale += ca.log(variance) / 2
    return Normal(ca.vertcat(*errors), log_scale)

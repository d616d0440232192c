"""The equations of Nielsen (2011), section "Model", with the plus groups of the R package.

Each takes one row of inputs `x`, whose fields are column vectors. What the R package has beyond
the note is in `extensions`.
"""

from collections.abc import Callable
from typing import Protocol

import casadi as ca

from fishkalman.models.baranov import fraction_caught, mean_survival
from fishkalman.models.sam.settings import AR1, INDEPENDENT
from fishkalman.statespace.laplace.terms import Normal, independent
from fishkalman.statespace.symbolic import Expression


class Cells(Protocol):
    """Some ages of one year, with an entry for each."""

    log_n: Expression
    log_f: Expression  # of the residual fleet
    fished: Expression  # by that fleet: one or zero
    effort: Expression  # an entry for each age and effort fleet, as has the next
    log_effort_q: Expression
    natural: Expression


class Weighed(Cells, Protocol):
    """With their biology. A row has only what its equation reads."""

    stock_weight: Expression
    maturity: Expression
    fishing_before: Expression  # the share of it that comes before spawning
    natural_before: Expression
    catch_weight: Expression


class Observed(Weighed, Protocol):
    """With what is known of one observation of them."""

    log_q: Expression
    log_scale: Expression  # of the true catch over the reported one
    log_effort: Expression
    timing: Expression


class Step(Weighed, Protocol):
    """With the states that follow from them."""

    log_next: Expression
    log_sd: Expression
    atanh_rho: Expression
    curve: Expression  # the parameters of recruitment


def fishing(x: Cells) -> Expression:
    """Of all fleets together."""
    residual = x.fished * ca.exp(x.log_f)
    if x.effort.is_empty():
        return residual
    by_fleet = ca.reshape(x.effort * ca.exp(x.log_effort_q), -1, x.log_f.numel())
    return residual + ca.sum1(by_fleet).T


def log_survivors(x: Cells, time: Expression = 1) -> Expression:
    """After this fraction of the year."""
    return x.log_n - time * (fishing(x) + x.natural)


def log_alive(x: Cells, time: Expression = 1) -> Expression:
    """The survivors of all the cells together."""
    logs = log_survivors(x, time)
    return logs if logs.numel() == 1 else logs[0] + ca.log1p(ca.sum1(ca.exp(logs[1:] - logs[0])))


def log_spawning_biomass(x: Weighed) -> Expression:
    dying = x.fishing_before * fishing(x) + x.natural_before * x.natural
    return ca.log(ca.dot(x.maturity * x.stock_weight, ca.exp(x.log_n - dying)))


def log_biomass(x: Weighed) -> Expression:
    return ca.log(ca.dot(x.stock_weight, ca.exp(x.log_n)))


def log_mean_fishing(x: Cells) -> Expression:
    return ca.log(ca.sum1(fishing(x)) / x.log_f.numel())


def log_abundance(x: Cells) -> Expression:
    return x.log_n


def random_walk(x: Step) -> Expression:
    return x.log_n


def ricker(x: Step) -> Expression:
    (log_alpha, log_beta), log_ssb = ca.vertsplit(x.curve), log_spawning_biomass(x)
    return log_alpha + log_ssb - ca.exp(log_beta + log_ssb)


def beverton_holt(x: Step) -> Expression:
    (log_alpha, log_beta), log_ssb = ca.vertsplit(x.curve), log_spawning_biomass(x)
    return log_alpha + log_ssb - ca.log1p(ca.exp(log_beta + log_ssb))


def total_catch(x: Cells) -> Expression:
    return ca.exp(x.log_n) * fraction_caught(fishing(x), x.natural)


def log_yield(x: Weighed) -> Expression:
    return ca.log(ca.dot(x.catch_weight, total_catch(x)))


def log_catch_per_fishing(x: Cells) -> Expression:
    """Baranov's catch, for each unit of a fleet's F."""
    return x.log_n + ca.log(mean_survival(fishing(x), x.natural))


def log_residual_catch(x: Observed) -> Expression:
    return log_catch_per_fishing(x) + x.log_f - x.log_scale


def log_fleet_catch(x: Observed) -> Expression:
    return log_catch_per_fishing(x) + x.log_q + x.log_effort


def log_index(x: Observed) -> Expression:
    return x.log_q + log_alive(x, x.timing)


def log_biomass_index(x: Observed) -> Expression:
    return x.log_q + log_spawning_biomass(x)


def next_abundance(x: Step, predict: Callable[[Step], Expression]) -> Normal:
    return independent(x.log_next - predict(x), x.log_sd)


def fishing_step(x: Step, structure: str) -> Normal:
    """Each state's step is taken given those of the states before it."""
    steps, log_scale = independent(x.log_next - x.log_f, x.log_sd)
    if structure == INDEPENDENT:
        return Normal(steps, log_scale)
    rho, before = ca.tanh(x.atanh_rho), steps[:-1]
    if structure == AR1:
        count, given = 1, before  # how many steps each is given, and their sum
    else:
        count, given = ca.DM(range(1, steps.numel())), ca.cumsum(before)
    slope = rho / (1 + (count - 1) * rho)
    log_sds = ca.DM.ones(before.shape) * (ca.log(1 - count * rho * slope) / 2)
    later = independent(steps[1:] - slope * given, log_sds)
    return Normal(ca.vertcat(steps[0], later.errors), log_scale + later.log_scale)

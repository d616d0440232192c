"""Gudmundsson's (1994) equations for one year, shared by the filter and the simulator."""

from typing import NamedTuple

import casadi as ca

from fishkalman.models.baranov import fraction_caught, survival
from fishkalman.models.catch_at_age.design import AgeStructure
from fishkalman.statespace.symbolic import Expression


class State(NamedTuple):
    """V(t) is left out: it is the level plus a shock that log F already carries."""

    abundance: Expression  # N(a)
    log_fishing: Expression  # log F(a)
    selectivity: Expression  # U(a), up to a_m
    level: Expression  # Y
    catchability: Expression  # Omega; empty without a survey
    catchability_level: Expression  # beta; empty without a survey


class Shocks(NamedTuple):
    """Standard normal draws for the disturbances delta_1 to delta_7."""

    transient: Expression
    selectivity: Expression
    transient_level: Expression
    level: Expression
    recruitment: Expression
    transient_catchability: Expression
    catchability: Expression


class Drivers(NamedTuple):
    """The expected part of the move into a year."""

    recruitment: Expression  # N0 and its regressors
    immigration: Expression  # by age
    selectivity_change: Expression
    trend: Expression  # Theta_1


def state_sizes(structure: AgeStructure, has_survey: bool) -> State:
    n_ages = len(structure.ages)
    return State(n_ages, n_ages, structure.n_selected, 1, int(has_survey), int(has_survey))


def shock_sizes(structure: AgeStructure, has_survey: bool) -> Shocks:
    return Shocks(len(structure.ages), structure.n_selected, 1, 1, 1, *[int(has_survey)] * 2)


def separable_state(
    structure: AgeStructure, abundance: Expression, log_fishing: Expression, has_survey: bool
) -> State:
    """A state whose U and Y make up `log_fishing` (eq. 3), at a survey catchability of one."""
    selected = log_fishing[: structure.n_selected]
    level = ca.sum1(selected) / structure.n_selected
    one = ca.DM.ones(int(has_survey), 1)
    return State(abundance, log_fishing, selected - level, level, one, one)


def advance(
    structure: AgeStructure, state: State, drivers: Drivers, shocks: Shocks, sd: Shocks
) -> State:
    """Equations 2 and 4-9, and section 5's for catchability. `sd` holds h1 to h7."""
    noise = Shocks(*(scale * shock for scale, shock in zip(sd, shocks, strict=True)))
    survivors = state.abundance * survival(ca.exp(state.log_fishing), _natural(structure))
    recruits = drivers.recruitment + noise.recruitment
    selectivity = (
        state.selectivity
        + drivers.selectivity_change
        + ca.mtimes(structure.selectivity_root, noise.selectivity)
    )
    level = state.level + drivers.trend + noise.level
    log_fishing = (
        ca.mtimes(structure.plateau, selectivity)
        + (level + noise.transient_level)
        + ca.mtimes(structure.transient_root, noise.transient)
    )
    catchability_level = state.catchability_level + noise.catchability
    return State(
        abundance=ca.vertcat(recruits, survivors[:-1]) + drivers.immigration,
        log_fishing=log_fishing,
        selectivity=selectivity,
        level=level,
        catchability=catchability_level + noise.transient_catchability,
        catchability_level=catchability_level,
    )


def caught(structure: AgeStructure, log_fishing: Expression) -> Expression:
    """The fraction of each age that is caught, eq. 1."""
    return fraction_caught(ca.exp(log_fishing), _natural(structure))


def survey_index(
    structure: AgeStructure, state: State, selectivity: Expression, timing: float
) -> Expression:
    """The expected CP(a, t) of section 5. `selectivity` is Phi(a)."""
    present = survival(timing * ca.exp(state.log_fishing), timing * _natural(structure))
    return selectivity * state.catchability * state.abundance * present


def _natural(structure: AgeStructure) -> Expression:
    return ca.DM(structure.natural_mortality)

"""The parameters of every recruitment model, and the curves that are not in the note."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import casadi as ca
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishkalman.models.sam import equations, settings
from fishkalman.models.sam.equations import Step, log_spawning_biomass
from fishkalman.models.sam.keys import Numbers
from fishkalman.models.sam.layout import logistic
from fishkalman.models.sam.parameters import Kind, Parameters
from fishkalman.models.spans import runs
from fishkalman.statespace.laplace.terms import ZERO
from fishkalman.statespace.symbolic import Expression

R_NAME = "rec_pars"
REMEDY = "hold it with --fix, or use random-walk recruitment (stockRecruitmentModelCode 0)"
IN_PROPORTION = "recruitment is proportional to the spawning biomass"
UNRELATED = "recruitment does not depend on the spawning biomass"
CROWDING = 0.5  # beta times the typical spawning biomass


def level(x: Step) -> Expression:
    return x.curve


def hockey_stick(x: Step) -> Expression:
    log_plateau, log_corner = ca.vertsplit(x.curve)
    below = log_spawning_biomass(x) - log_corner
    return log_plateau + ca.if_else(below < 0, below, 0)


def logistic_hockey_stick(x: Step) -> Expression:
    log_slope, log_corner, log_width = ca.vertsplit(x.curve)
    width, ratio = ca.exp(log_width), ca.exp(log_spawning_biomass(x) - log_corner)
    scale, beyond = 1 + ca.exp(-1 / width), (ratio - 1) / width
    softened = ca.if_else(
        beyond > 0,
        beyond + ca.log1p(ca.exp(-ca.fabs(beyond))),
        ca.log1p(ca.exp(ca.fmin(beyond, 0))),
    )
    return log_slope + log_corner + ca.log(scale * (ratio - width * (softened - ca.log(scale))))


def bent_hyperbola(x: Step) -> Expression:
    log_corner, log_half_slope, log_bend = ca.vertsplit(x.curve)
    ssb, corner, bend = ca.exp(log_spawning_biomass(x)), ca.exp(log_corner), ca.exp(log_bend) / 2
    return log_half_slope + ca.log(
        ssb + ca.sqrt(corner**2 + bend**2) - ca.sqrt((ssb - corner) ** 2 + bend**2)
    )


def power(x: Step) -> Expression:
    return x.curve[0] + logistic(x.curve[1]) * log_spawning_biomass(x)


class Part(NamedTuple):
    """A parameter that starts at `offset + recruits * log R + spawners * log SSB`, at their means.

    Its bounds are about the same sum without the offset, so that they suit any unit.
    """

    name: str
    recruits: float = 0
    spawners: float = 0
    offset: float = 0
    bounds: tuple[float, float] = (-np.inf, np.inf)
    at_bounds: tuple[str, str] = ("", "")


class Curve(NamedTuple):
    predict: Callable[[Step], Expression]
    parts: Sequence[Part] = ()


_DENSITY_DEPENDENT = (
    Part("log_alpha", 1, -1, CROWDING),
    Part(
        "log_beta", 0, -1, np.log(CROWDING), (np.log(1e-9), np.log(1e6)), (IN_PROPORTION, UNRELATED)
    ),
)
_CORNER = Part("log_corner", 0, 1, 0, (-7, 7), (UNRELATED, IN_PROPORTION))
CURVES = {
    settings.RANDOM_WALK: Curve(equations.random_walk),
    settings.RICKER: Curve(equations.ricker, _DENSITY_DEPENDENT),
    settings.BEVERTON_HOLT: Curve(equations.beverton_holt, _DENSITY_DEPENDENT),
    settings.LEVELS: Curve(level, [Part("log_recruitment", 1)]),
    settings.HOCKEY_STICK: Curve(hockey_stick, [Part("log_plateau", 1, 0, 0.2), _CORNER]),
    settings.LOGISTIC_HOCKEY_STICK: Curve(
        logistic_hockey_stick,
        [Part("log_slope", 1, -1, 0.3), _CORNER, Part("log_width", 0, 0, -1, (-5, 7))],
    ),
    settings.BENT_HYPERBOLA: Curve(
        bent_hyperbola,
        [_CORNER, Part("log_half_slope", 1, -1, -0.4), Part("log_bend", 0, 1, -0.5, (-7, 7))],
    ),
    settings.POWER: Curve(
        power,
        [
            Part("log_alpha", 1, -0.5),
            Part("logit_power", 0, 0, 0, (-12, 12), (UNRELATED, IN_PROPORTION)),
        ],
    ),
}


def add_parameters(
    chosen: settings.Settings, years: pd.Index, parameters: Parameters
) -> Callable[[ArrayLike], Numbers]:
    """Gives, for any calendar years, a row of the numbers of the parameters that hold in each."""
    parts = CURVES[chosen.recruitment].parts
    kinds = [Kind(part.name, R_NAME, remedy=REMEDY, at_bounds=part.at_bounds) for part in parts]
    if chosen.recruitment != settings.LEVELS:
        numbers = np.array([parameters.one(kind, key=i) for i, kind in enumerate(kinds)], np.intp)
        return lambda when: np.tile(numbers, (np.size(when), 1))

    breaks = np.sort(chosen.recruitment_breaks or [])
    periods = breaks.searchsorted(years[1:])
    levels = np.full(breaks.size + 1, ZERO)
    for period in np.unique(periods):
        place = runs(years[1:][periods == period].to_numpy()) if breaks.size else ""
        levels[period] = parameters.one(kinds[0], place, period)
    return lambda when: levels[breaks.searchsorted(np.ravel(when)).clip(max=periods[-1]), None]


def set_starts(
    name: str, numbers: Numbers, parameters: Parameters, log_recruits: float, log_ssb: float
) -> None:
    for part, own in zip(CURVES[name].parts, numbers.T, strict=True):
        typical = part.recruits * log_recruits + part.spawners * log_ssb
        parameters.start[own] = typical + part.offset
        parameters.low[own], parameters.high[own] = np.add(typical, part.bounds)

"""How a state-space model is written down: one time step, as CasADi expressions."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import casadi as ca

from fishkalman.statespace.symbolic import Expression


class Gaussian(NamedTuple):
    mean: Expression
    covariance: Expression


class Linearised(NamedTuple):
    """A noisy function of the state near an estimate of it.

    value = mean + matrix (state - estimate) + error, and the error has covariance `noise`.
    For an observation, `inflation` multiplies each series' variance of prediction, to discount it.
    """

    mean: Expression
    matrix: Expression
    noise: Expression
    inflation: Expression = 1


def linearise(
    function: Callable[[Expression], Expression], estimate: Expression, noise: Expression
) -> Linearised:
    """Expand `function` about `estimate`. For a linear function this is exact.

    Whatever `function` takes from outside its argument counts as a known coefficient,
    even if it was computed from the estimate.
    """
    state = ca.SX.sym("state", estimate.numel())
    value = function(state)
    mean, matrix = ca.substitute([value, ca.jacobian(value, state)], [state], [ca.SX(estimate)])
    return Linearised(mean, matrix, ca.SX(noise))


@dataclass(frozen=True)
class StateSpaceModel:
    """A Gaussian state-space model, linear or not.

    `initial(parameters, inputs)` predicts the state of the first period.
    `observation(state, parameters, inputs)` predicts a period's observations.
    `transition(state, parameters, inputs)` predicts the next period's state.
    `inputs` are the known numbers of the period that the state belongs to.
    """

    n_parameters: int
    n_inputs: int
    initial: Callable[[Expression, Expression], Gaussian]
    observation: Callable[[Expression, Expression, Expression], Linearised]
    transition: Callable[[Expression, Expression, Expression], Linearised]

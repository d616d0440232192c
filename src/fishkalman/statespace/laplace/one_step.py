"""One-step-ahead residuals, for models that have no Kalman filter."""

from collections import deque
from collections.abc import Iterator, Sequence
from math import exp, log, pi
from typing import NamedTuple

import numpy as np
from scipy.special import wrightomega

from fishkalman.progress import track
from fishkalman.statespace.laplace.band import Places
from fishkalman.statespace.laplace.joint import Joint
from fishkalman.statespace.laplace.mode import Mode, find_mode
from fishkalman.statespace.laplace.series import Observation, Series
from fishkalman.statespace.laplace.terms import Terms
from fishkalman.statespace.laplace.window import NO_PAST, Window
from fishkalman.statespace.symbolic import Array

NUDGE, TOLERANCE = 2e-5, 1e-3
# Old states count as linear for good once they are this near to where all the data put them.
SETTLED = 0.005
# They count as linear for one time's observations if those move them less than this. So each
# observation needs only the latest states, and that makes the time linear.
STEADY = 0.05
FEWEST_TIMES = 5  # kept even so, as the observations change how well their states are known


class Forecasts(NamedTuple):
    """Each observation against its forecast from those before it; NaN where there is no mode."""

    residuals: Array
    sds: Array


def one_step(
    process: Sequence[Terms],
    observed: Sequence[tuple[Places, Terms]],
    horizons: Places,
    fitted: Mode,
) -> Forecasts:
    """In linear time, from a `Series`' parts. `process` must give the first states a density."""
    states, parameters = fitted.states.copy(), fitted.parameters
    series = Series(process, observed, horizons, parameters.size)
    whole = find_mode(Joint(series.terms, states.size, parameters.size), parameters, states)
    final, result = (whole or fitted).states, np.empty((horizons.size, 2))

    start, past = 0, NO_PAST
    lately = deque([0], maxlen=FEWEST_TIMES)  # states may seem settled once by chance
    for end in track(series.ends, "Residuals"):
        window = wide = series.window(start, end, past)
        first = start
        if mode := find_mode(wide, parameters, states[start:end], tolerance=TOLERANCE):
            moves, states[start:end] = abs(mode.states - states[start:end]), mode.states
            first = max(start, series.start_for(moves > STEADY, end, FEWEST_TIMES))
            is_unsettled = np.maximum(moves, abs(mode.states - final[start:end])) > SETTLED
            lately.append(series.start_for(is_unsettled, end))
            unsettled = min(first, *lately)
            if first > start:
                window = series.window(first, end, wide.without_first(first - start, mode))
            if unsettled > start:
                past, start = wide.without_first(unsettled - start, mode), unsettled
        numbers, places = np.flatnonzero(horizons == end), series.observations(window, first, end)
        latest_first = [places[number] for number in numbers[::-1]]
        result[numbers[::-1]] = list(_peeled(window, latest_first, parameters, states[first:end]))
    return Forecasts(*result.T)


def _peeled(
    window: Window, places: Sequence[Observation], parameters: Array, states: Array
) -> Iterator[tuple[float, float]]:
    """Take these observations out one by one, and give each one's residual and SD."""
    mode = find_mode(window, parameters, states, tolerance=TOLERANCE)
    for place in places:
        slope = _slope(window, mode, place) if mode else np.nan
        states = mode.states if mode else states
        window.weights_of[place.rows][place.row] = 0
        without = find_mode(window, parameters, states, tolerance=TOLERANCE)
        if mode and without:
            rise = mode.nll - without.nll + window.past_volume(mode.states - without.states)
            yield _normal(rise, slope)
        else:
            yield np.nan, np.nan
        mode = without


def _slope(window: Window, mode: Mode, place: Observation) -> float:
    """Of the nll in the observation. The mode's move counts only through the determinant."""
    rows, row, column = place
    value = rows.constants[row, column]
    rows.constants[row, column] = value + NUDGE
    there = window.local(mode.states, mode.parameters)
    step = -mode.hessian.solve(there.gradient - mode.joint_gradient)
    hessian = window.band.factor(window.local(mode.states + step, mode.parameters).hessian)
    rows.constants[row, column] = value
    if hessian is None:
        return np.nan
    rise = there.nll - mode.joint_nll + float(there.gradient @ step) / 2 + window.past_volume(step)
    return (rise + (hessian.log_determinant - mode.hessian.log_determinant) / 2) / NUDGE


def _normal(rise: float, slope: float) -> tuple[float, float]:
    """The residual and SD of the normal density whose nll has this value and slope."""
    log_sd = rise - log(2 * pi) / 2
    square = float(wrightomega(2 * (log_sd + log(abs(slope))))) if slope else 0.0
    return np.sign(slope) * square**0.5, exp(log_sd - square / 2)

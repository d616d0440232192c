"""One-step-ahead residuals, for models that have no Kalman filter."""

from collections.abc import Sequence
from math import exp, log, pi
from typing import NamedTuple

import numpy as np
from scipy.special import wrightomega

from fishkalman.progress import track
from fishkalman.statespace.laplace.band import Places
from fishkalman.statespace.laplace.joint import Joint, Rows
from fishkalman.statespace.laplace.mode import Mode, find_mode
from fishkalman.statespace.laplace.terms import ZERO, Terms
from fishkalman.statespace.laplace.window import NO_PAST, Window
from fishkalman.statespace.symbolic import Array

OBSERVED = "observed"  # the constant that holds a term's observation
NUDGE, TOLERANCE = 2e-5, 1e-3
# Old states count as linear once they are this near to where all the data put them. Only the later
# ones are found again for each observation, and that makes the time linear.
SETTLED = 0.005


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
    """In linear time. `observed` pairs terms with the numbers of their observations.

    Those up to any one depend only on the states below its horizon. `process` must give the first
    states a density.
    """
    result = Forecasts(*np.full((2, horizons.size), np.nan))
    states, parameters, ends = fitted.states.copy(), fitted.parameters, np.unique(horizons)
    every = [*(terms for _, terms in observed), *process]
    firsts = [
        np.where(t.matrices[0] == ZERO, states.size, t.matrices[0]).min(axis=1) for t in every
    ]
    needs = [horizons[numbers] for numbers, _ in observed]
    needs += [terms.matrices[0].max(axis=1) + 1 for terms in process]
    all_firsts, all_needs = np.concatenate(firsts), np.concatenate(needs)

    whole = find_mode(Joint(every, states.size, parameters.size), parameters, states)
    final = (whole or fitted).states

    start, past = 0, NO_PAST
    for end in track(ends, "Residuals"):
        kept = [(first >= start) & (need <= end) for first, need in zip(firsts, needs, strict=True)]
        terms = [
            each.window(rows, start) for each, rows in zip(every, kept, strict=True) if rows.any()
        ]
        window = Window(terms, end - start, parameters.size, past)
        numbers = [(n[rows], t) for (n, t), rows in zip(observed, kept, strict=False) if rows.any()]
        places = {
            number: (rows, row, each.column(OBSERVED))
            for (own, each), rows in zip(numbers, window.rows, strict=False)
            for row, number in enumerate(own.tolist())
        }
        mode = find_mode(window, parameters, states[start:end], tolerance=TOLERANCE)
        before = states[start:end].copy()
        latest = states[start:end] = mode.states if mode else before
        for number in np.flatnonzero(horizons == end)[::-1]:
            rows, row, column = places[number]
            slope = _slope(mode, rows, row, column) if mode else np.nan
            rows.weights[row], latest = 0, mode.states if mode else latest
            without = find_mode(window, parameters, latest, tolerance=TOLERANCE)
            if mode and without:
                result.residuals[number], result.sds[number] = _normal(
                    mode.nll - without.nll, slope
                )
            mode = without

        moves = np.maximum(abs(states[start:end] - before), abs(states - final)[start:end])
        moving = start + np.append(moves > SETTLED, True).argmax()
        oldest = ends[ends <= min(moving, end - 1)].max(initial=0)
        if (count := all_firsts[all_needs > end].min(initial=oldest) - start) > 0:
            past, start = window.without_first(count, states[start:end], parameters), start + count
    return result


def _slope(mode: Mode, rows: Rows, row: int, column: int) -> float:
    """Of the nll in the observation. The mode's move counts only through the determinant."""
    joint, value = mode.joint, rows.constants[row, column]
    rows.constants[row, column] = value + NUDGE
    there = joint.local(mode.states, mode.parameters)
    step = -mode.hessian.solve(there.gradient - mode.joint_gradient)
    hessian = joint.band.factor(joint.local(mode.states + step, mode.parameters).hessian)
    rows.constants[row, column] = value
    if hessian is None:
        return np.nan
    rise = there.nll - mode.joint_nll + float(there.gradient @ step) / 2
    return (rise + (hessian.log_determinant - mode.hessian.log_determinant) / 2) / NUDGE


def _normal(rise: float, slope: float) -> tuple[float, float]:
    """The residual and SD of the normal density whose nll has this value and slope."""
    log_sd = rise - log(2 * pi) / 2
    square = float(wrightomega(2 * (log_sd + log(abs(slope))))) if slope else 0.0
    return np.sign(slope) * square**0.5, exp(log_sd - square / 2)

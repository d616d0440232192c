"""One-step-ahead residuals, for models that have no Kalman filter."""

from collections.abc import Sequence
from math import log, pi

import numpy as np
from scipy.special import wrightomega

from fishkalman.progress import track
from fishkalman.statespace.laplace.band import Places
from fishkalman.statespace.laplace.joint import Joint, Rows
from fishkalman.statespace.laplace.mode import Mode, find_mode
from fishkalman.statespace.laplace.terms import Terms
from fishkalman.statespace.symbolic import Array

OBSERVED = "observed"  # the constant that holds a term's observation
NUDGE = 1e-5


def one_step_residuals(
    process: Sequence[Terms],
    observed: Sequence[tuple[Places, Terms]],
    horizons: Places,
    fitted: Mode,
) -> Array:
    """Each observation given those before it; NaN where there is no mode. Takes quadratic time.

    `observed` pairs terms with the numbers of their observations. Those up to any one depend only
    on the states below its horizon. `process` must give the first states a density.
    """
    residuals, states = np.full(horizons.size, np.nan), fitted.states
    for horizon in track(np.unique(horizons)[::-1], "Residuals"):
        known = [
            (n[kept], t.rows(kept)) for n, t in observed if (kept := horizons[n] <= horizon).any()
        ]
        before = [terms.rows(terms.matrices[0].max(axis=1) < horizon) for terms in process]
        joint = Joint([*(terms for _, terms in known), *before], horizon, fitted.parameters.size)
        places = {
            number: (rows, row, terms.column(OBSERVED))
            for (numbers, terms), rows in zip(known, joint.rows, strict=False)
            for row, number in enumerate(numbers)
        }
        mode = find_mode(joint, fitted.parameters, states[:horizon])
        for number in np.flatnonzero(horizons == horizon)[::-1]:
            rows, row, column = places[number]
            slope = _slope(mode, rows, row, column) if mode else np.nan
            rows.weights[row], states = 0, mode.states if mode else states[:horizon]
            without = find_mode(joint, fitted.parameters, states)
            if mode and without:
                residuals[number] = _normal_residual(mode.nll - without.nll, slope)
            mode = without
    return residuals


def _slope(mode: Mode, rows: Rows, row: int, column: int) -> float:
    value = rows.constants[row, column]
    rows.constants[row, column] = value + NUDGE
    nudged = find_mode(mode.joint, mode.parameters, mode.states)
    rows.constants[row, column] = value
    return (nudged.nll - mode.nll) / NUDGE if nudged else np.nan


def _normal_residual(rise: float, slope: float) -> float:
    """That of the normal density whose nll has this value and slope at the observation."""
    if slope == 0:
        return 0.0
    return np.sign(slope) * np.sqrt(wrightomega(2 * rise - log(2 * pi) + np.log(slope**2)))

"""The drifting regression on a user's fish."""

from typing import Unpack

import numpy as np
import pandas as pd

from fishkalman.analyses.checklist import Check
from fishkalman.analyses.leftovers import leftovers
from fishkalman.analyses.residual_checks import common_checks
from fishkalman.analyses.result import Result, absent, counted, result_of, timed
from fishkalman.io.tables.detection import read_detected
from fishkalman.io.tables.header import Layout
from fishkalman.io.tables.reader import Reading, Source, read_table
from fishkalman.io.tables.table import Table
from fishkalman.models import regression
from fishkalman.models.regression.samples import LONGEST_SERIES
from fishkalman.models.result import Fit

FEWEST_STEPS = 10
FORECASTS = ["estimate", "low", "high", "fish_low", "fish_high"]


def fit_regression(
    table: Source,
    *,
    time: str,
    x: str,
    y: str,
    log_y: bool = False,
    below_limit: str | None = None,
    detection_limit: float | None = None,
    flag: str | None = None,
    **reading: Unpack[Reading],
) -> Result:
    """Fit y = intercept + slope x, with a row for each fish. `time`, `x` and `y` name columns.

    With `log_y` the line is that of log y, and the forecast is turned back. Values of y such as
    <0.1 or ND, and those marked in the column `flag`, need `below_limit`: "half", "limit" or
    "drop". `detection_limit` is for those that do not state theirs.
    """
    roles = {"time": [time], "x": [x], "y": [y]} | ({"flag": [flag]} if flag else {})
    given = read_table(table, [Layout(roles)], **reading)
    fish = pd.DataFrame({"time": given.whole("time"), "x": given.numbers("x")})
    fish["y"] = read_detected(given, "y", below_limit, detection_limit)
    require_near(given, fish["time"], "time")
    if log_y:
        given.require(
            ~(fish["y"] <= 0),
            "y",
            "{} has no logarithm; if it is under a detection limit write it as <LIMIT, or leave "
            "out --log-y",
        )
    fish = fish.sort_values(list(fish), ignore_index=True)  # so that the file's order plays no part
    fitted = fish.assign(y=np.log(fish["y"])) if log_y else fish
    fit, seconds = timed(given.source, lambda: regression.fit(fitted, time="time", x="x", y="y"))
    tables, (notes, checks) = {}, leftovers(given)
    if fit.converged:
        tables["least_squares"] = regression.compare_with_least_squares(fit)
        ahead = regression.forecast(fit, np.nanquantile(fish["x"], [0.1, 0.5, 0.9]))
        if log_y:
            ahead = ahead.assign(**np.exp(ahead[FORECASTS])).rename(columns={"sd": "log_sd"})
            notes.append(
                f"The line, its parameters and its residuals are of the natural log of {y}. The "
                f"forecast is of the median {y} itself."
            )
        elif fish["y"].min() >= 0:
            checks.append(_stays_positive(ahead, y))
        tables["forecast"] = ahead
    return result_of(
        fit,
        seconds=seconds,
        sources=[table],
        options={"time": time, "x": x, "y": y, "log_y": log_y or None, "flag": flag, **reading}
        | {"below_limit": below_limit, "detection_limit": detection_limit},
        data=fish,
        notes=[
            *notes,
            *(
                counted(name, fish[role], "fitted as observed")
                for role, name in (("x", x), ("y", y))
            ),
            f"Rows left out for a missing value: {len(fish) - len(fit.residuals):,}.",
            absent(fit.residuals["time"], "Times"),
        ],
        checks=[*line_checks(fit, "time"), *checks],
        tables=tables,
    )


def _stays_positive(ahead: pd.DataFrame, y: str) -> Check:
    lowest = ahead["fish_low"].min()
    seen = f"No {y} is negative, and the forecast's lowest limit for one fish is {lowest:.3g}."
    return Check(
        "The forecast's limits are positive, as the data are", lowest >= 0, seen, "Try --log-y."
    )


def require_near(table: Table, times: pd.Series, role: str) -> None:
    near = (times - times.median()).abs() < LONGEST_SERIES / 5
    table.require(near, role, "{} is too far from the others; correct it")


def line_checks(fit: Fit, time: str) -> list[Check]:
    count = fit.residuals[time].nunique()
    seen, remedy = (
        f"There are {count} {time}s.",
        "So few say little of the drift, and the limits are too narrow; take them as rough.",
    )
    enough = Check(
        f"{FEWEST_STEPS} or more {time}s show the drift", count >= FEWEST_STEPS, seen, remedy
    )
    return [*common_checks(fit, fit.residuals, time), enough]

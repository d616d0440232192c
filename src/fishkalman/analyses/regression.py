"""The drifting regression on a user's fish."""

from typing import Unpack

import numpy as np
import pandas as pd

from fishkalman.analyses.checklist import Check, common_checks
from fishkalman.analyses.result import Result, absent, counted, result_of, timed
from fishkalman.io.tables.header import Layout
from fishkalman.io.tables.reader import Reading, Source, read_table
from fishkalman.io.tables.table import Table
from fishkalman.models import regression
from fishkalman.models.regression.samples import LONGEST_SERIES
from fishkalman.models.result import Fit

FEWEST_STEPS = 10


def fit_regression(
    table: Source, *, time: str, x: str, y: str, **reading: Unpack[Reading]
) -> Result:
    """Fit y = intercept + slope x, with a row for each fish. The arguments name columns."""
    given = read_table(table, [Layout({"time": [time], "x": [x], "y": [y]})], **reading)
    fish = pd.DataFrame(
        {"time": given.whole("time"), "x": given.numbers("x"), "y": given.numbers("y")}
    )
    require_near(given, fish["time"], "time")
    fish = fish.sort_values(list(fish), ignore_index=True)  # so that the file's order plays no part
    fit, seconds = timed(given.source, lambda: regression.fit(fish, time="time", x="x", y="y"))
    tables = {}
    if fit.converged:
        tables["least_squares"] = regression.compare_with_least_squares(fit)
        tables["forecast"] = regression.forecast(fit, np.nanquantile(fish["x"], [0.1, 0.5, 0.9]))
    return result_of(
        fit,
        seconds=seconds,
        sources=[table],
        options={"time": time, "x": x, "y": y, **reading},
        data=fish,
        notes=[
            *given.notes,
            *(
                counted(name, fish[role], "fitted as observed")
                for role, name in (("x", x), ("y", y))
            ),
            f"Rows left out for a missing value: {len(fish) - len(fit.residuals):,}.",
            absent(fit.residuals["time"], "Times"),
        ],
        checks=line_checks(fit, "time"),
        tables=tables,
    )


def require_near(table: Table, times: pd.Series, role: str) -> None:
    near = (times - times.median()).abs() < LONGEST_SERIES / 5
    table.require(near, role, "{} is too far from the others; correct it")


def line_checks(fit: Fit, time: str) -> list[Check]:
    count = fit.residuals[time].nunique()
    detail = f"There are {count}; with few, the limits are too narrow."
    enough = Check(f"{FEWEST_STEPS} or more {time}s show the drift", count >= FEWEST_STEPS, detail)
    return [*common_checks(fit, fit.residuals, time), enough]

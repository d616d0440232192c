"""Fits a second on one core, for the simulated tuna stocks of the default config.

A fit is the search from the data, the standard errors and the biomass series. Building the
model, which is done once, and drawing the stocks are not timed.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from timeit import repeat

import numpy as np
import pandas as pd

from fishkalman.io.documents import read_yaml
from fishkalman.models.delay_difference.study import Scenario, fit_blind
from fishkalman.report.tables import markdown

CONFIG = Path(__file__).resolve().parents[1] / "config" / "config.yaml"
STOCKS, ROUNDS = 2000, 5


def fits_per_second(fit: Callable[[], object]) -> float:
    return STOCKS / median(repeat(fit, number=1, repeat=ROUNDS))


def main() -> None:
    study = read_yaml(CONFIG)["kimura1996"]["simulation"]
    methods, rows = ["filter", "least_squares"], []
    for name, changes in study["scenarios"].items():
        scenario = Scenario(name=name, methods=methods, **study["design"] | changes)
        catches, indices, _ = map(
            np.array, zip(*map(scenario.draw, range(1, STOCKS + 1)), strict=True)
        )
        rates = [
            fits_per_second(partial(fit_blind, scenario, m, catches, indices)) for m in methods
        ]
        rows.append([name, *map(round, rates)])
    print(f"Fits a second: the median of {ROUNDS} rounds of {STOCKS} simulated stocks\n")
    print(markdown(pd.DataFrame(rows, columns=["scenario", *methods])))


if __name__ == "__main__":
    main()

"""Fits a second on one core, for the simulated tuna stocks of the default config.

A fit is the search from the data, the standard errors and the biomass series. Building the
model, which is done once, and drawing the stocks are not timed.
"""

import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import median

import pandas as pd

from fishkalman.io.documents import read_yaml
from fishkalman.models.delay_difference.study import Scenario, fit_blind
from fishkalman.report.tables import markdown
from fishkalman.statespace.symbolic import Array

CONFIG = Path(__file__).resolve().parents[1] / "config" / "config.yaml"
STOCKS, ROUNDS = 300, 5


def fits_per_second(fit: Callable[..., object], stocks: Sequence[tuple[Array, Array]]) -> float:
    start = time.perf_counter()
    for catch, index in stocks:
        fit(catch, index)
    return len(stocks) / (time.perf_counter() - start)


def main() -> None:
    study = read_yaml(CONFIG)["kimura1996"]["simulation"]
    methods, rows = ["filter", "least_squares"], []
    for name, changes in study["scenarios"].items():
        scenario = Scenario(name=name, methods=methods, **study["design"] | changes)
        stocks = [scenario.draw(replication)[:2] for replication in range(1, STOCKS + 1)]
        rates = []
        for method in methods:
            fit = partial(fit_blind, scenario, method)
            fit(*stocks[0])
            rates.append(median(fits_per_second(fit, stocks) for _ in range(ROUNDS)))
        rows.append([name, *map(round, rates)])
    print(f"Fits a second: the median of {ROUNDS} rounds of {STOCKS} simulated stocks\n")
    print(markdown(pd.DataFrame(rows, columns=["scenario", *methods])))


if __name__ == "__main__":
    main()

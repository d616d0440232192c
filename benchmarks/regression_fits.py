"""Time and memory of a drifting regression, against the number of simulated fish."""

import time
import tracemalloc
from statistics import median

import numpy as np
import pandas as pd

from fishkalman.models.regression import Line, Variances, fit, simulate
from fishkalman.report.tables import markdown

YEARS, ROUNDS = 13, 5


def measure(n_fish: int) -> list[str]:
    random = np.random.default_rng(0)
    table = pd.DataFrame({"year": random.integers(YEARS, size=n_fish)})
    table["x"] = random.uniform(25, 80, n_fish)
    truth = Variances(0.05, 0.1, 0.002, -0.9)
    table = simulate(table, time="year", x="x", start=Line(0, 0.005), variances=truth, seed=0)

    def seconds() -> float:
        start = time.perf_counter()
        assert fit(table, time="year", x="x", y="y").converged
        return time.perf_counter() - start

    typical = median(seconds() for _ in range(ROUNDS))
    tracemalloc.start()
    seconds()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return [f"{n_fish:,}", f"{typical:.2f}", f"{peak / 1e6:,.1f}"]


def main() -> None:
    rows = [measure(3 * 10**power) for power in range(2, 7)]
    print(f"Fits to {YEARS} years: the median of {ROUNDS}\n")
    print(markdown(pd.DataFrame(rows, columns=["fish", "seconds", "peak MB"]), labels=0))


if __name__ == "__main__":
    main()

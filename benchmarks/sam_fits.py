"""Seconds for a SAM fit: on real stocks beside the R package, and against the number of years.

A fit is building the model from nothing, the search, and all standard errors. The real stocks are
in the folder that FISHKALMAN_EXTERNAL_DATA names.
"""

import json
import os
import resource
import time
from itertools import product
from pathlib import Path
from statistics import median

import pandas as pd

from fishkalman.analyses.sam_inputs import read_case
from fishkalman.io.documents import read_yaml
from fishkalman.io.lowestoft.folder import read_stock
from fishkalman.io.sam_config import read_settings
from fishkalman.models.sam import Settings, Stock, fit, one_step_residuals
from fishkalman.models.sam.design import Design
from fishkalman.models.sam.system import System
from fishkalman.report.tables import markdown
from fishkalman.statespace.laplace.terms import derivatives_of

CONFIG = Path(__file__).resolve().parents[1] / "config" / "config.yaml"
ROUNDS = 5


def seconds(stock: Stock, settings: Settings) -> float:
    times = []
    for _ in range(ROUNDS):
        derivatives_of.cache_clear()
        start = time.perf_counter()
        assert fit(stock, settings).converged
        times.append(time.perf_counter() - start)
    return median(times)


def real_stocks(folder: Path) -> None:
    rows = []
    for config in sorted(folder.glob("stocks/*/reference/*/model.cfg")):
        timing = json.loads(config.with_name("fit.json").read_text())["timing_no_newton_steps"]
        ours = seconds(read_stock(config.parents[2]), read_settings(config))
        theirs = timing["median_wall_s"]
        names = config.parents[2].name, config.parent.name
        rows.append([*names, f"{ours:.2f}", f"{theirs:.2f}", f"{theirs / ours:.1f}"])
    columns = ["Stock", "Settings", "Ours", "R package", "Ratio"]
    print(markdown(pd.DataFrame(rows, columns=columns), labels=2), end="\n\n")


def published_assessments(folder: Path) -> None:
    rows = []
    for name, case in read_yaml(CONFIG.parents[1] / "data/nielsen2011/assessments.yaml").items():
        if (place := folder / "assessments" / name).is_dir():
            given = read_case(case, place)
            size = len(System(given.stock, given.settings).parameters.names)
            rows.append([case["title"], size, f"{seconds(given.stock, given.settings):.2f}"])
    print(markdown(pd.DataFrame(rows, columns=["Assessment", "Parameters", "Seconds"])), end="\n\n")


def residual_seconds(stock: Stock, settings: Settings) -> float:
    assessment, start = fit(stock, settings), time.perf_counter()
    one_step_residuals(assessment)
    return time.perf_counter() - start


def longer_series() -> None:
    """The two lengths take turns, so that the machine's drift hits both."""
    config, times = read_yaml(CONFIG)["nielsen2011"]["simulation"]["design"], []
    for seed, years in product(range(5), (50, 500)):
        # The same spread of F at the end, so that the longer stock is not fished out.
        sds = config["sd"] | {"fishing": config["sd"]["fishing"] * (50 / years) ** 0.5}
        design = Design(config | {"years": years, "sd": sds})
        case = design.draw(seed).stock, design.settings
        times.append([years, seconds(*case), residual_seconds(*case)])
    table = pd.DataFrame(times, columns=["Simulated years", "Fit, s", "One-step residuals, s"])
    print(markdown(table.groupby("Simulated years", as_index=False).median().round(2), labels=0))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3  # as Linux counts it
    print(f"\nPeak memory: {peak:.0f} MB")


if __name__ == "__main__":
    if external := os.getenv("FISHKALMAN_EXTERNAL_DATA"):
        real_stocks(Path(external))
        published_assessments(Path(external))
    longer_series()

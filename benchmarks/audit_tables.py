"""The audit of tables: its time by size, and how often it names a cause where there is none.

With --million, it also times a million cells.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from fishkalman import audit_tables
from fishkalman.report.tables import markdown

TABLES = 1000
random = np.random.default_rng(1)


def table(rows: int, columns: int) -> pd.DataFrame:
    """Each column has its own size, and a fifth of the numbers are negative."""
    values = random.lognormal(random.uniform(-1, 4, columns), 0.7, (rows, columns))
    values *= random.choice([1, -1], values.shape, p=[0.8, 0.2])
    return pd.DataFrame(values).add_prefix("c").add_prefix("r", axis=0)


def one_cell(true: pd.DataFrame) -> pd.DataFrame:
    chosen = np.arange(true.size).reshape(true.shape) == random.integers(true.size)
    return true.mask(chosen, true * random.lognormal(0, 0.3))


FAULTS: dict[str, Callable[[pd.DataFrame], pd.DataFrame]] = {
    "one cell is off by about 30%": one_cell,
    "all are off by about 1%": lambda true: true * random.lognormal(0, 0.01, true.shape),
    "all are off by about 30%": lambda true: true * random.lognormal(0, 0.3, true.shape),
    "the tables are unrelated": lambda true: table(*true.shape),
}


def false_alarms(fault: Callable[[pd.DataFrame], pd.DataFrame]) -> list[str]:
    in_tables, in_cells, differing = 0, 0, 0
    for _ in range(TABLES):
        true = table(*random.integers((3, 1), (21, 7)))
        audit = audit_tables(fault(true).map(f"{{:.{random.integers(1, 4)}f}}".format), true)
        named = audit.claims["note"].str.contains("Possibly").sum()
        in_tables, in_cells, differing = (
            in_tables + bool(named),
            in_cells + named,
            differing + audit.n_differing,
        )
    return [f"{in_tables / TABLES:.1%}", f"{in_cells / differing:.2%}"]


def seconds(cells: int, noise: float) -> str:
    true = table(cells // 10, 10)
    with tempfile.TemporaryDirectory() as folder:
        (true * random.lognormal(0, noise, true.shape)).to_csv(
            Path(folder, "a.csv"), float_format="%.3f"
        )
        true.to_csv(Path(folder, "b.csv"))
        start = time.perf_counter()
        command = [sys.executable, "-m", "fishkalman", "audit", "a.csv", "b.csv", "--out", "out"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return f"{time.perf_counter() - start:.1f}"


def main() -> None:
    rows = [[name, *false_alarms(fault)] for name, fault in FAULTS.items()]
    print(f"A cause is named in vain, in {TABLES} random tables for each kind of noise\n")
    print(markdown(pd.DataFrame(rows, columns=["noise", "tables", "cells that differ"])))
    rows = [
        [f"{n:,}", seconds(n, 0), seconds(n, 0.3)]
        for n in (10**4, 10**5, *[10**6] * ("--million" in sys.argv))
    ]
    print("\nSeconds for the whole command\n")
    print(markdown(pd.DataFrame(rows, columns=["cells", "all agree", "all differ"])))


if __name__ == "__main__":
    main()

"""Real tables of catch at age, fitted with no option but M, beside the official assessments' F.

They are in `users-files/catch-at-age` of the folder that FISHKALMAN_EXTERNAL_DATA names.
"""

import os
import time
from pathlib import Path

import numpy as np
import pandas as pd

from fishkalman import fit_catch_at_age
from fishkalman.io.tables.reader import read_table
from fishkalman.io.tables.year_and_age import layouts, read_cells
from fishkalman.report.tables import markdown

NATURAL_MORTALITY, MAIN_AGES, LAST_YEARS = 0.2, 3, 3


def row_of(folder: Path) -> list[str]:
    start = time.perf_counter()
    result = fit_catch_at_age(folder / "catage.csv", natural_mortality=NATURAL_MORTALITY)
    form = result.options["form"] if result.converged else "did not converge"
    row = [folder.name, form, f"{time.perf_counter() - start:.1f}"]
    if not (folder / "fatage.csv").exists():
        return [*row, "", "", ""]
    table = read_table(folder / "fatage.csv", layouts({"official": ["official"]}))
    both = result.states.merge(read_cells(table, ["official"], None, None, has_plus=True))
    ages = result.data.groupby("age")["catch"].sum().nlargest(MAIN_AGES).index
    means = both[both["age"].isin(ages)].groupby("year")[["fishing_mortality", "official"]].mean()
    ratios = (means["fishing_mortality"] / means["official"]).replace(np.inf, np.nan).dropna()
    early = ratios.iloc[:-LAST_YEARS]
    figures = early.median(), np.log(means[means > 0]).corr().iloc[0, 1], ratios.iloc[-1]
    return [*row, *(f"{figure:.2f}" for figure in figures)]


if __name__ == "__main__":
    root = Path(os.environ["FISHKALMAN_EXTERNAL_DATA"]) / "users-files" / "catch-at-age"
    columns = ["Stock", "Form", "Seconds", "Median ratio", "Correlation", "Last year's ratio"]
    print(markdown(pd.DataFrame(map(row_of, sorted(root.iterdir())), columns=columns), labels=2))

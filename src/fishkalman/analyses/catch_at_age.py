"""Gudmundsson's model on a user's catches at age."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Unpack

import pandas as pd

from fishkalman.analyses.checklist import common_checks, precision
from fishkalman.analyses.result import Result, absent, counted, result_of, timed
from fishkalman.errors import InputError, require
from fishkalman.io.lowestoft.table import catch_as_table, is_lowestoft
from fishkalman.io.tables.reader import Reading, Source, read_table
from fishkalman.io.tables.table import Table
from fishkalman.io.tables.year_and_age import Span, layouts, read_cells
from fishkalman.models import catch_at_age

MOST_YEARS, MOST_AGES = 200, 20


def fit_catch_at_age(
    table: Source,
    *,
    natural_mortality: float,
    ages: Span = None,
    years: Span = None,
    plateau_age: int | None = None,
    trend: bool = False,
    h1: float | None = None,
    immigration: Sequence[tuple[int, int]] = (),
    catch: str = "catch",
    **reading: Unpack[Reading],
) -> Result:
    """Fit catches in numbers: years by ages, long with a column `catch`, or a Lowestoft file.

    Selectivity is level from `plateau_age`, which by default is the third oldest.
    `immigration` lists pairs of year and age.
    """
    if isinstance(table, str | Path) and is_lowestoft(table):
        given = catch_as_table(table, reading.get("decimal"))
    else:
        given = read_table(table, layouts({"catch": [catch]}), **reading)
    cells = read_cells(given, ["catch"], years, ages)
    grid = _grid(given, cells)
    if plateau_age is None:
        plateau_age = max(int(grid.columns[-1]) - 2, int(grid.columns[0]) + 1)
    settings = catch_at_age.Settings(
        natural_mortality,
        plateau_age,
        trend,
        fixed_sd={} if h1 is None else {"h1": h1},
        immigration=[catch_at_age.Immigration(*event) for event in immigration],
    )
    fit, seconds = timed(given.source, lambda: catch_at_age.fit(grid, settings))
    advice = "" if fit.converged else "; try fewer --ages or --years"
    fit = replace(fit, message=fit.message.replace("with fixed_sd", "with --h1 2, say") + advice)

    data, last = grid.stack().rename("catch").reset_index(), fit.states.tail(grid.shape[1])
    cv = (last["abundance_sd"] / last["abundance"]).median()
    return result_of(
        fit,
        seconds=seconds,
        sources=[table],
        options={
            "natural_mortality": natural_mortality,
            "ages": grid.columns[[0, -1]].tolist(),
            "years": grid.index[[0, -1]].tolist(),
            "plateau_age": plateau_age,
            "trend": trend,
            "h1": h1,
            "immigration": immigration,
            "catch": catch,
            **reading,
        },
        data=data,
        notes=[
            *given.notes,
            counted("Catch", data["catch"], "fitted as observed"),
            absent(cells.dropna()["year"], "Years"),
        ],
        checks=[
            *common_checks(fit, fit.residuals, "year"),
            *([precision("a typical cohort in the last year", cv)] if fit.converged else []),
        ],
    )


def _grid(table: Table, cells: pd.DataFrame) -> pd.DataFrame:
    spans = {name: range(cells[name].min(), cells[name].max() + 1) for name in ("year", "age")}
    for name, most in (("year", MOST_YEARS), ("age", MOST_AGES)):
        require(
            len(spans[name]) <= most,
            f"{table.source}: {name}s {spans[name][0]}-{spans[name][-1]} are over the limit of "
            f"{most}; correct any slip, or choose some with --{name}s",
        )
    first = cells[cells["year"] == spans["year"][0]].set_index("age")
    remedy = "choose other --years or --ages"
    for age in spans["age"]:
        if age not in first.index:
            place = table.place(first["line"].iloc[0], first["column"].iloc[0])
            raise InputError(f"{place}: the first year lacks age {age}; add it, or {remedy}")
        require(
            first.loc[age, "catch"] > 0,
            f"{table.place(first.loc[age, 'line'], first.loc[age, 'column'])}: the first year "
            f"starts the filter, so its catches must be positive; {remedy}",
        )
    grid = cells.pivot(index="year", columns="age", values="catch")
    return grid.reindex(pd.Index(spans["year"], name="year"))

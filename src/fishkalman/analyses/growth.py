"""Cohort growth on a user's weights at age."""

from typing import Unpack

import pandas as pd

from fishkalman.analyses.regression import line_checks, require_near
from fishkalman.analyses.result import Result, absent, counted, result_of, timed
from fishkalman.io.tables.reader import Reading, Source, read_table
from fishkalman.io.tables.year_and_age import Span, layouts, read_cells
from fishkalman.models import growth


def fit_growth(
    table: Source,
    *,
    weight: str = "weight",
    numbers: str | None = None,
    age_offset: float | None = None,
    ages: Span = None,
    years: Span = None,
    **reading: Unpack[Reading],
) -> Result:
    """Fit mean weights: long, with the columns that `weight` and `numbers` name, or years by ages.

    Without `age_offset`, the likeliest is used. A weight of zero is taken as missing.
    """
    columns = {"weight": [weight]} | ({"numbers": [numbers]} if numbers else {})
    given = read_table(table, layouts(columns, wide=not numbers), **reading)
    cells = read_cells(given, list(columns), years, ages)
    if given.has("year"):
        require_near(given, cells.groupby("line")["year"].first(), "year")
    cells = cells[["year", "age", *columns]]
    known = cells.assign(weight=cells["weight"].where(cells["weight"] > 0))
    fit, seconds = timed(
        given.source,
        lambda: growth.fit(known, numbers=numbers and "numbers", age_offset=age_offset),
    )
    curves = {age: growth.at_age(fit, age) for age in sorted(set(fit.residuals["age"]))}
    options = {"weight": weight, "numbers": numbers, "age_offset": age_offset}
    return result_of(
        fit,
        seconds=seconds,
        sources=[table],
        options=options | {"ages": ages, "years": years, **reading},
        data=cells,
        notes=[
            *given.notes,
            *(counted(role.capitalize(), cells[role], "left out") for role in columns),
            absent(fit.residuals["year"], "Years"),
        ],
        checks=line_checks(fit, "cohort"),
        tables={
            "at_age": pd.concat(curves, names=["age"]).reset_index("age").reset_index(drop=True)
        },
    )

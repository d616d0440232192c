"""Cohort growth on a user's weights at age."""

from typing import Unpack

import pandas as pd

from fishkalman.analyses.by_year_and_age import read_either
from fishkalman.analyses.leftovers import leftovers
from fishkalman.analyses.regression import line_checks, require_near
from fishkalman.analyses.result import Result, absent, counted, result_of, timed
from fishkalman.errors import require
from fishkalman.io.notes import WARNING
from fishkalman.io.tables.reader import Reading, Source
from fishkalman.io.tables.year_and_age import Span, ages_of, layouts, plus_group_of, read_cells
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
    """Fit mean weights: long, with the columns that `weight` and `numbers` name, years by ages,
    or a Lowestoft file.

    Without `age_offset`, the likeliest is used. A weight of zero is taken as missing.
    """
    columns = {"weight": [weight]} | ({"numbers": [numbers]} if numbers else {})
    given, is_lowestoft = read_either(table, layouts(columns, wide=not numbers), reading)
    require(
        not (is_lowestoft and numbers),
        f"{table} is a Lowestoft file, which has no column of numbers",
    )
    # The fish of a plus group have no one age, so their weight is on no cohort's curve.
    plus = plus_group_of(given) or (max(given.header.across) if is_lowestoft and not ages else None)
    if plus and not ages:
        ages = ages_of(given)[0], plus - 1
        reason = "A Lowestoft file's last age is most often one; --ages includes it." * is_lowestoft
        given.note(f"{WARNING}age {plus} was left out, as a plus group. {reason}".strip())
    cells = read_cells(given, list(columns), years, ages)
    if given.has("year"):
        require_near(given, cells.groupby("line")["year"].first(), "year")
    cells = cells[["year", "age", *columns]]
    known = cells.assign(weight=cells["weight"].where(cells["weight"] > 0))
    fit, seconds = timed(
        given.source,
        lambda: growth.fit(known, numbers=numbers and "numbers", age_offset=age_offset),
    )
    notes, checks = leftovers(given)
    curves = {age: growth.at_age(fit, age) for age in sorted(set(fit.residuals["age"]))}
    options = {"weight": weight, "numbers": numbers, "age_offset": age_offset}
    return result_of(
        fit,
        seconds=seconds,
        sources=[table],
        options=options | {"ages": ages, "years": years, **reading},
        data=cells,
        notes=[
            *notes,
            *(counted(role.capitalize(), cells[role], "left out") for role in columns),
            absent(fit.residuals["year"], "Years"),
        ],
        checks=[*line_checks(fit, "cohort"), *checks],
        tables={
            "at_age": pd.concat(curves, names=["age"]).reset_index("age").reset_index(drop=True)
        },
    )

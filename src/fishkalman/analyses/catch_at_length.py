"""Sullivan's model on a user's catches at length."""

from dataclasses import replace
from typing import Unpack

import pandas as pd

from fishkalman.analyses.checklist import common_checks, parameter_precision
from fishkalman.analyses.result import Result, counted, result_of, timed
from fishkalman.errors import require
from fishkalman.io.tables import lengths as by_length
from fishkalman.io.tables.reader import Reading, Source, read_table
from fishkalman.io.tables.year_and_age import Span
from fishkalman.models import catch_at_length

MOST_TIMES, MOST_CLASSES = 200, 100
EARLIEST_YEAR = 1800  # times from this on are years


def fit_catch_at_length(
    table: Source,
    *,
    natural_mortality: float,
    survey: Source | None = None,
    absolute_survey: bool = False,
    survey_cv: float | None = None,
    recruit_every: int | None = None,
    years: Span = None,
    lengths: Span = None,
    class_width: float | None = None,
    growth_curve: tuple[float, float] | None = None,
    catch: str = "catch",
    length: str | None = None,
    **reading: Unpack[Reading],
) -> Result:
    """Fit a long table of time (or year and quarter), length and `catch`. Rates are per time step.

    `survey` has times and an `index`, perhaps by `length_low` and `length_high`. Recruits arrive
    every `recruit_every` steps after the first: by default 1 if times are years, and otherwise 4.
    """
    require(
        survey is not None or not (absolute_survey or survey_cv), "there is no survey; give one"
    )
    given = read_table(table, by_length.catch_layouts(catch, length), **reading)
    grid, n_absent = by_length.read_catches(given, years, lengths, class_width)
    require(
        len(grid) <= MOST_TIMES and grid.shape[1] <= MOST_CLASSES,
        f"{given.source}: {len(grid)} times and {grid.shape[1]} classes are over the limits of "
        f"{MOST_TIMES} and {MOST_CLASSES}; use --years, --lengths or --class-width",
    )
    origin = int(grid.index[0]) if given.has("quarter") else 0
    if recruit_every is None:
        recruit_every = 1 if grid.index[0] - origin >= EARLIEST_YEAR else by_length.QUARTERS
    require(recruit_every >= 1, f"recruit_every must be 1 or more, not {recruit_every}")

    notes, counts, tables = given.notes, None, {}
    if survey is not None:
        rows = _survey(survey, grid, notes, reading)
        tables["survey"] = rows = rows.assign(time=rows["time"] - origin)
        counts = catch_at_length.Survey(rows[rows["index"] > 0], not absolute_survey, survey_cv)
    grid = grid.set_axis(grid.index - origin).rename_axis(index="time", columns="length")
    settings = catch_at_length.Settings(
        natural_mortality=natural_mortality,
        recruitment_times=grid.index[recruit_every::recruit_every].tolist(),
        growth_curve=growth_curve,
    )
    fit, seconds = timed(given.source, lambda: catch_at_length.fit(grid, settings, survey=counts))
    if not (fit.converged or absolute_survey):
        advice = "try fewer --years or --lengths, a known --growth-curve, or an --absolute-survey"
        fit = replace(fit, message=f"{fit.message}; {advice}")

    data = grid.stack().rename("catch").reset_index()
    year, quarter = divmod(origin, by_length.QUARTERS)
    notes += [f"Time 0 is quarter {quarter + 1} of {year}."] * given.has("quarter")
    notes.append(counted("Catch", data["catch"], f"{n_absent:,} of them for want of a row"))
    notes.append(f"Recruits arrive at the times {', '.join(map(str, settings.recruitment_times))}.")
    return result_of(
        fit,
        seconds=seconds,
        sources=[table, survey],
        options={
            "natural_mortality": natural_mortality,
            "absolute_survey": absolute_survey,
            "survey_cv": survey_cv,
            "recruit_every": recruit_every,
            "years": years,
            "lengths": lengths,
            "class_width": class_width,
            "growth_curve": growth_curve,
            "catch": catch,
            "length": length,
            **reading,
        },
        data=data,
        notes=notes,
        checks=[
            *common_checks(fit, fit.residuals, "time"),
            *parameter_precision(fit, "initial_abundance"),
        ],
        tables=tables,
    )


def _survey(
    source: Source, catch: pd.DataFrame, notes: list[str], reading: Reading
) -> pd.DataFrame:
    table = read_table(
        source,
        by_length.survey_layouts(),
        decimal=reading.get("decimal"),
        encoding=reading.get("encoding"),
    )
    lowest = (
        catch.columns[0] - (catch.columns[-1] - catch.columns[0]) / max(catch.shape[1] - 1, 1) / 2
    )
    rows = by_length.read_survey(table, catch.index, lowest)
    notes += [
        *(f"Survey: {note}" for note in table.notes),
        counted("Survey", rows["index"], "left out"),
    ]
    return rows

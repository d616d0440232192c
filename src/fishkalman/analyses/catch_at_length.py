"""Sullivan's model on a user's catches at length."""

from dataclasses import replace
from typing import Unpack

import pandas as pd

from fishkalman.analyses.checklist import Check, parameter_precision
from fishkalman.analyses.leftovers import leftovers
from fishkalman.analyses.residual_checks import common_checks
from fishkalman.analyses.result import Result, counted, result_of, timed
from fishkalman.errors import require
from fishkalman.io.notes import WARNING
from fishkalman.io.tables import lengths as by_length
from fishkalman.io.tables.reader import Reading, Source, read_table
from fishkalman.io.tables.year_and_age import Span
from fishkalman.models import catch_at_length
from fishkalman.models.result import Fit

MOST_TIMES, MOST_CLASSES = 200, 100
LARGEST_SAMPLE = 50_000  # fish at one time
MOST_BEYOND, LONGEST = 0.1, 1.6  # the share of the catch above the asymptote; that over the longest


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
    """Fit total catches by time (or year and quarter, month or step) and length, in a long or a
    wide table. Rates are per time step.

    `survey` has times and an `index`, perhaps by `length_low` and `length_high`. Recruits arrive
    every `recruit_every` steps after the first: by default once a year, or every 4.
    """
    require(
        survey is not None or not (absolute_survey or survey_cv), "there is no survey; give one"
    )
    given = read_table(table, by_length.catch_layouts(catch, length), **reading)
    grid, n_absent, per_year = by_length.read_catches(given, years, lengths, class_width)
    require(
        len(grid) <= MOST_TIMES and grid.shape[1] <= MOST_CLASSES,
        f"{given.source}: {len(grid)} times and {grid.shape[1]} classes are over the limits of "
        f"{MOST_TIMES} and {MOST_CLASSES}; use --years, --lengths or --class-width",
    )
    season = by_length.season_of(given)
    origin, (notes, checks) = int(grid.index[0]) if season else 0, leftovers(given)
    if recruit_every is None:
        recruit_every = per_year or by_length.QUARTERS
        notes += [
            (
                f"{WARNING}the times were taken to be quarters, so recruits arrive at every "
                "fourth. If they are years, give --recruit-every 1."
            )
        ] * (not per_year)
    require(recruit_every >= 1, f"recruit_every must be 1 or more, not {recruit_every}")

    counts, tables = None, {}
    if survey is not None:
        rows = _survey(survey, grid, per_year, notes, reading)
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

    data = grid.stack(future_stack=True).rename("catch").reset_index()
    year, part = divmod(origin, per_year or 1)
    notes += [
        f"Time 0 is {season} {part + 1} of {year}. M and the other rates are per {season}."
    ] * bool(season)
    if unsampled := grid.index[grid.isna().all(axis=1)].tolist():
        notes.append(
            f"{WARNING}there are no samples at the times {', '.join(map(str, unsampled))}. F "
            "there was taken to lie between that of the times round them; give zeros if nothing "
            "was caught."
        )
    notes.append(_not_samples(grid))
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
            *parameter_precision(
                fit, "initial_abundance", "give an --absolute-survey, or a known --growth-curve"
            ),
            *([_growth_check(fit, grid)] if fit.converged else []),
            *checks,
        ],
        tables=tables,
    )


def _not_samples(catch: pd.DataFrame) -> str:
    need = "the model needs the total numbers caught at each length, and not samples"
    most = catch.sum(axis=1).max()
    if most > LARGEST_SAMPLE or (catch % 1 > 0).any(axis=None):
        return f"{need.capitalize()}."
    return (
        f"{WARNING}{need}, but these are whole numbers that add up to {most:,.0f} at most. If "
        "they are "
        "samples, the stock and F mean nothing; first raise each time's sample to its total catch."
    )


def _growth_check(fit: Fit, catch: pd.DataFrame) -> Check:
    asymptote, caught = fit.parameters.loc["asymptotic_length", "estimate"], catch.sum()
    beyond = (
        caught[caught.index > asymptote + caught.index[1] - caught.index[0]].sum() / caught.sum()
    )
    longest = caught.index[caught > 0][-1]
    return Check(
        "The growth curve suits the lengths caught",
        beyond <= MOST_BEYOND and asymptote <= LONGEST * longest,
        f"The asymptotic length is {asymptote:,.1f}; the longest fish caught are {longest:g}, and "
        f"{beyond:.0%} of the catch is more than a class above it.",
        "The stock and F rest on that curve; hold it at known values with --growth-curve "
        "LENGTH:K, and check --recruit-every.",
    )


def _survey(
    source: Source, catch: pd.DataFrame, per_year: int | None, notes: list[str], reading: Reading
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
    rows = by_length.read_survey(table, catch.index, lowest, per_year)
    notes += [
        *(f"Survey: {note}" for note in table.notes),
        counted("Survey", rows["index"], "left out"),
    ]
    return rows

"""A user's catches at age: by Gudmundsson's filter where that works, and else on the log scale."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Unpack

from fishkalman.analyses.catch_at_age_inputs import (
    Catches,
    oldest_age_check,
    read_catches,
    read_indices,
)
from fishkalman.analyses.checklist import Check, precision
from fishkalman.analyses.leftovers import leftovers
from fishkalman.analyses.residual_checks import common_checks
from fishkalman.analyses.result import Result, absent, counted, result_of, timed
from fishkalman.errors import require
from fishkalman.io.notes import WARNING
from fishkalman.io.tables.reader import Reading, Source
from fishkalman.io.tables.year_and_age import Span
from fishkalman.models import catch_at_age, sam
from fishkalman.models.catch_at_age.estimation import fit_within
from fishkalman.models.catch_at_age.log_form import fit_log_form
from fishkalman.models.checks import require_positive
from fishkalman.models.result import Fit

AUTO, FILTER, LOG = FORMS = "auto", "filter", "log"
MOST_AGES_FOR_FILTER = 20
# Years times the cube of the ages, times the evaluations that the filter gets before it gives up.
PATIENCE = 5e6
UNSURVEYED = (
    f"{WARNING}without a survey, F and the stock in the last few years are unreliable, and their "
    "limits are often too narrow. Give --survey if you have one."
)


def fit_catch_at_age(
    table: Source,
    *,
    natural_mortality: float,
    ages: Span = None,
    years: Span = None,
    plus_group: bool | None = None,
    form: str = AUTO,
    survey: Source | None = None,
    survey_timing: float | None = None,
    plateau_age: int | None = None,
    trend: bool = False,
    h1: float | None = None,
    immigration: Sequence[tuple[int, int]] = (),
    catch: str = "catch",
    **reading: Unpack[Reading],
) -> Result:
    """Fit catches in numbers: years by ages, long with a column `catch`, or a Lowestoft file.

    The `form` is the paper's "filter" if that applies and converges, and otherwise "log". Only the
    filter takes `trend`, `h1` and `immigration`, which lists pairs of year and age. The oldest age
    is a `plus_group` if it is marked so, or ends a Lowestoft file. Selectivity is level from
    `plateau_age`: by default the third oldest in the filter, and the second oldest in the log form.
    """
    require(form in FORMS, f"form must be one of {', '.join(FORMS)}, not {form!r}")
    require(survey is not None or survey_timing is None, "there is no survey; give one")
    require_positive(natural_mortality, "natural_mortality")
    if trend or h1 is not None or immigration:
        require(
            form != LOG,
            "--trend, --h1 and --immigration belong to the filter, and not to --form log",
        )
        form = FILTER
    given = read_catches(table, catch, years, ages, plus_group, form == FILTER, reading)
    grid, source = given.grid, given.table.source
    surveys = {} if survey is None else read_indices(survey, survey_timing, given, reading)
    obstacle = _obstacle(given, surveys)
    require(
        not obstacle or form != FILTER,
        f"{source}: the paper's filter cannot be used, as {obstacle}. Choose other --years or "
        "--ages, or use --form log without --trend, --h1 and --immigration",
    )

    (notes, checks), seconds, fit = leftovers(given.table), 0.0, None
    oldest, level_from = int(grid.columns[-1]), plateau_age
    if form != LOG and not obstacle:
        level_from = (
            max(oldest - 2, int(grid.columns[0]) + 1) if plateau_age is None else plateau_age
        )
        events = [catch_at_age.Immigration(*event) for event in immigration]
        settings = catch_at_age.Settings(
            natural_mortality,
            level_from,
            trend,
            fixed_sd={} if h1 is None else {"h1": h1},
            immigration=events,
        )
        index = next((catch_at_age.Survey(*each) for each, _ in surveys.values()), None)
        patience = None if form == FILTER else int(PATIENCE / len(grid) / grid.shape[1] ** 3)
        fit, seconds = timed(source, lambda: fit_within(patience, grid, settings, index, None))
        fit = replace(fit, message=fit.message.replace("with fixed_sd", "with --h1 2, say"))
        obstacle = "" if fit.converged or form == FILTER else f"it did not converge ({fit.message})"
    if fit is None or obstacle:
        level_from = oldest - 1 if plateau_age is None else plateau_age
        require(
            level_from in grid.columns, f"plateau_age must be one of the ages, not {level_from}"
        )
        indices, flags = (
            {name: each for name, (each, _) in surveys.items()},
            [given.has_plus, *(flag for _, flag in surveys.values())],
        )
        (fit, change), more = timed(
            source, lambda: fit_log_form(grid, natural_mortality, indices, flags, level_from)
        )
        notes += [f"The model is the log form, and not the paper's filter, as {obstacle}."] * bool(
            obstacle
        )
        notes += [f"{WARNING}the usual log form did not converge, so here {change}."] * bool(change)
        form, seconds = LOG, seconds + more
    fit = (
        fit
        if fit.converged
        else replace(
            fit,
            message=(
                f"{fit.message}; try fewer --ages or --years{', or --form log' * (form == FILTER)}"
            ),
        )
    )

    data = grid.stack(future_stack=True).rename("catch").reset_index()
    checks += oldest_age_check(grid, natural_mortality) if given.is_guessed else []
    return result_of(
        fit,
        seconds=seconds,
        sources=[table, survey],
        options={
            "natural_mortality": natural_mortality,
            "ages": grid.columns[[0, -1]].tolist(),
            "years": grid.index[[0, -1]].tolist(),
            "plus_group": given.has_plus,
            "form": LOG if form == LOG else FILTER,
            "survey_timing": survey_timing,
            "plateau_age": level_from,
            "trend": trend,
            "h1": h1,
            "immigration": immigration,
            "catch": catch,
            **reading,
        },
        data=data,
        notes=[
            *notes,
            counted("Catch", data["catch"], "left out" if form == LOG else "fitted as observed"),
            absent(data.dropna()["year"], "Years"),
            *[UNSURVEYED] * (not surveys),
        ],
        checks=[
            *common_checks(fit, fit.residuals, "year", ["series", "age"]),
            *_precision(fit),
            *checks,
        ],
    )


def _obstacle(given: Catches, surveys: Mapping[str, tuple[sam.Survey, bool]]) -> str:
    """Why the paper's filter does not apply, if it does not."""
    grid = given.grid
    lacking = grid.columns[~(grid.iloc[0] > 0)]
    reasons = {
        "it has no plus group": given.has_plus,
        (
            f"it starts from the first year's catches, and {grid.index[0]} has none at age "
            f"{lacking.min()}"
        ): lacking.size,
        f"it takes at most {MOST_AGES_FOR_FILTER} ages": grid.shape[1] > MOST_AGES_FOR_FILTER,
        "it takes only one survey": len(surveys) > 1,
        "it takes no survey after the last catch": any(
            s.index.index[-1] > grid.index[-1] for s, _ in surveys.values()
        ),
    }
    return next((reason for reason, holds in reasons.items() if holds), "")


def _precision(fit: Fit) -> list[Check]:
    if not fit.converged:
        return []
    last = fit.states[fit.states["year"] == fit.states["year"].max()]
    cv = (last["abundance_sd"] / last["abundance"]).median()
    return [
        precision(
            "a typical cohort in the last year",
            cv,
            "give a --survey, or use only the earlier years' estimates",
        )
    ]

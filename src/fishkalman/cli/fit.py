"""`fishkalman fit`. Each option is the keyword of the same name in the Python function."""

import os
import re
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from fishkalman.cli import options as shared
from fishkalman.cli.options import AGES, FILE, READING, YEARS, Pair, column, mortality, span
from fishkalman.errors import InputError
from fishkalman.io.inert import for_terminal
from fishkalman.progress import progress_bars

EXAMPLES = {
    "delay-difference": "tuna.csv --natural-mortality 0.6 --rho 1 --variance-ratio 0.002",
    "catch-at-age": "cod.csv --natural-mortality 0.2 --h1 2 "
    "--immigration 1981:8 --immigration 1990:6",
    "regression": "simulated_fish.csv --time year --x length --y mercury --where species=cod",
    "growth": "simulated_weights.csv --weight weight --numbers numbers",
    "catch-at-length": "simulated_lengths.csv --natural-mortality 0.1 "
    "--survey examples/simulated_survey.csv --absolute-survey",
    "sam": "simulated_stock --forecast-fbar 2021=0.3",
}


@click.group()
def fit() -> None:
    """Fit a model to your own data.

    A table may be CSV, TSV or xlsx. Each fit writes report.html, fit.json and its tables to --out.
    The exit status is 0, 2 for bad input, and 3 for a fit that did not converge.
    """


def model(name: str, about: str, *options: Callable) -> None:
    example = f"fishkalman fit {name} examples/{EXAMPLES[name]} --out fits/{name}"
    epilog = f"\b\nExample:\n  fishkalman examples --out examples\n  {example}"
    source = click.argument("source", metavar="INPUT", type=FILE)

    def run(source: Path, out: Path, progress: bool | None, **keywords: Any) -> None:
        from fishkalman.parallel import ONE_THREAD, spare_core

        os.environ.update(ONE_THREAD | dict(os.environ))  # our matrices are too small for more
        with progress_bars(sys.stderr.isatty() if progress is None else progress), spare_core():
            converged, text = fit_and_save(name, source, out, keywords)
        click.echo(text)
        sys.exit(0 if converged else shared.NOT_CONVERGED)

    decorate = shared.together(source, shared.OUT, *options, shared.PROGRESS)
    fit.command(name, cls=shared.Command, help=about, epilog=epilog)(decorate(run))


def fit_and_save(name: str, source: Path, out: Path, keywords: dict[str, Any]) -> tuple[bool, str]:
    """Whether the fit converged, and what to tell the user."""
    from fishkalman.analyses.storage import RECORD, REPORT, require_free, save

    require_free(out, [RECORD, REPORT], [str(source)])  # before the work, and not after it
    module = name.replace("-", "_")
    function = getattr(import_module(f"fishkalman.analyses.{module}"), f"fit_{module}")
    try:
        result = function(source, **{k: v for k, v in keywords.items() if v is not None})
    except InputError as error:
        raise InputError(_with_flags(str(error), keywords)) from None
    folder = save(result, out)
    kept = [f"The earlier fit in {out} is kept."] * (folder != out)
    text = "\n".join([result.summary(), *kept, f"Report: {folder / REPORT}"])
    return result.converged, for_terminal(text)


def _with_flags(message: str, keywords: dict[str, Any]) -> str:
    names = "|".join(name for name in keywords if "_" in name) or "(?!)"
    pattern = rf"(?<![^ ])({names})(?![^ ,;])"
    return re.sub(pattern, lambda match: f"--{match[1].replace('_', '-')}", message)


model(
    "delay-difference",
    """Biomass from catches and an index (Kimura et al. 1996).

    INPUT has the columns year, catch and index. The index may have gaps. Give both variances, or
    their ratio, or neither: the ratio is then estimated, which works in any unit.
    """,
    mortality("year"),
    click.option("--rho", type=float, required=True, help="A year's growth over the last year's."),
    click.option(
        "--omega", type=float, help="Weight before recruitment over that at it.  [default: 0]"
    ),
    click.option(
        "--process-variance", type=float, help="Of recruitment, in the catch's unit squared."
    ),
    click.option("--measurement-variance", type=float, help="Of the index, in its unit squared."),
    click.option("--variance-ratio", type=float, help="The first variance over the second."),
    click.option("--virgin", is_flag=True, help="The stock was unfished before the first year."),
    YEARS,
    column("catch", "catches"),
    click.option(
        "--index", metavar="COLUMN", multiple=True, help="The column of an index. Repeatable."
    ),
    click.option("--index-file", type=FILE, help="Indices by year, if they are not in INPUT."),
    column("year", "years"),
    READING,
)
model(
    "catch-at-age",
    """Stock and F from catches at age alone (Gudmundsson 1994).

    INPUT has a row for each year and a column for each age, or the reverse; or the columns year,
    age and catch; or is a Lowestoft cn.dat. Catches are in numbers. The paper's filter is used if
    it applies and converges, and otherwise a form on the log scale, which can have a plus group.
    """,
    mortality("year"),
    AGES,
    YEARS,
    click.option(
        "--plus-group/--no-plus-group",
        default=None,
        help="Whether the last age includes all older fish.  [default: if marked, or in a cn.dat]",
    ),
    click.option("--form", type=click.Choice(["auto", "filter", "log"]), help="Force either form."),
    click.option(
        "--survey", type=FILE, help="An index by year and age, or a Lowestoft survey.dat."
    ),
    click.option("--survey-timing", type=float, help="As a fraction of the year.  [default: 0.5]"),
    click.option("--plateau-age", type=int, help="Selectivity is level from this age."),
    click.option("--trend", is_flag=True, help="Estimate a trend in F."),
    click.option("--h1", type=float, help="Hold the SD of passing changes in F, in catch errors."),
    click.option(
        "--immigration",
        type=Pair("YEAR:AGE", ":", int, int),
        multiple=True,
        help="Estimate an arrival of fish. Repeatable.",
    ),
    column("catch", "catches, in a long table"),
    READING,
)
model(
    "regression",
    """A line that drifts from year to year (Warren 1993).

    INPUT has a row for each fish. Times are whole numbers or dates, and any may be absent.
    """,
    column("time", "times, such as years", required=True),
    column("x", "the predictor, such as length", required=True),
    column("y", "the response, such as mercury", required=True),
    click.option("--log-y", is_flag=True, help="Fit the log of the response."),
    click.option(
        "--below-limit",
        type=click.Choice(["half", "limit", "drop"]),
        help="What becomes of values such as <0.1 or ND.",
    ),
    click.option("--detection-limit", type=float, help="For those that do not state theirs."),
    column("flag", "marks, such as <, on values that are a detection limit"),
    READING,
)
model(
    "growth",
    """A growth curve for each cohort (Warren 1993).

    INPUT has the columns year, age and weight; or a row for each year and a column for each age;
    or is a Lowestoft file. The curve is a (age - offset)^b.
    """,
    column("weight", "mean weights"),
    column("numbers", "the numbers behind them, if their precision differs"),
    click.option(
        "--age-offset", type=float, help="The age at weight zero.  [default: the likeliest]"
    ),
    AGES,
    YEARS,
    READING,
)
model(
    "catch-at-length",
    """Stock, F and growth from catches at length (Sullivan 1992).

    INPUT has the columns time (or year, perhaps with quarter, month or step), length (a class's
    midpoint; or length_low and length_high) and catch; or a column for each year, or for each
    length. Catches are total numbers, not samples. A class without a row had no catch.
    """,
    mortality("time step"),
    click.option(
        "--survey", type=FILE, help="Times and an index, perhaps by length_low and length_high."
    ),
    click.option("--absolute-survey", is_flag=True, help="The survey counts the whole stock."),
    click.option("--survey-cv", type=float, help="The survey's known CV; advisable for real data."),
    click.option(
        "--recruit-every",
        type=int,
        help="Steps between recruitments.  [default: a year, or 4 if the times are just numbers]",
    ),
    YEARS,
    span("lengths", "Leave out smaller fish, and pool larger ones in the last class."),
    click.option("--class-width", type=float, help="Join classes to this width, which is quicker."),
    click.option(
        "--growth-curve",
        type=Pair("LENGTH:K", ":", float, float),
        help="Hold the asymptotic length, and k per time step.",
    ),
    column("catch", "catches"),
    column("length", "midpoints"),
    READING,
)
model(
    "sam",
    """The state-space assessment model (Nielsen 2011).

    INPUT is a folder of Lowestoft files: cn.dat, nm.dat, mo.dat and sw.dat, and perhaps survey.dat,
    cw.dat, lf.dat, lw.dat, pf.dat and pm.dat. Their names may have a prefix, or be the traditional
    ones, such as canum.txt. Or it is a fit that the R package saved, as .RData or .rds.
    """,
    click.option("--config", type=FILE, help="SAM's model.cfg.  [default: SAM's defaults]"),
    click.option(
        "--file",
        type=Pair("ROLE=NAME", "=", str, str),
        multiple=True,
        callback=shared.as_mapping,
        help="The file of a role, such as survey=index.txt or tags=tag.dat. Repeatable.",
    ),
    click.option("--weights", type=FILE, help="A table of year, fleet, age and weight."),
    click.option(
        "--fix",
        type=Pair("NAME=VALUE", "=", str, float),
        multiple=True,
        callback=shared.as_mapping,
        help="Hold a parameter, such as logSdLogN[1]=-5. Repeatable.",
    ),
    shared.FIT_NAME,
    click.option("--peels", type=int, help="Retrospective peels.  [default: 5, or fewer if short]"),
    click.option("--leave-one-out", is_flag=True, help="Fit again without each survey."),
    click.option("--jitter", type=int, help="Fit again from so many scattered starts."),
    *(
        click.option(
            f"--forecast-{name}",
            type=Pair(form, "=", int, float),
            multiple=True,
            callback=shared.as_mapping,
            help=f"Forecast under this {meaning}. Repeatable.",
        )
        for name, form, meaning in (("fbar", "YEAR=F", "mean F"), ("catch", "YEAR=WEIGHT", "catch"))
    ),
    click.option(
        "--seed", type=int, help="Of the jitter, forecast and process residuals.  [default: 0]"
    ),
    shared.DECIMAL,
)

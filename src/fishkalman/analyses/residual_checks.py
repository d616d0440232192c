"""Tests of the errors of a fit's forecasts."""

from collections.abc import Iterator, Sequence
from math import sqrt

import numpy as np
import pandas as pd
from scipy.special import ndtr, stdtr

from fishkalman.analyses.checklist import Check, fit_checks
from fishkalman.analyses.normality import shapiro_wilk
from fishkalman.models.result import Fit

LEVEL = 0.01  # how often a check fails if the model holds
FEWEST_TIMES, FEWEST_IN_A_SERIES, MOST_FOR_SHAPIRO = 5, 8, 5000
CLEARLY_SKEWED = 0.3
NARROW = "The limits assume that there is none, and may mislead."


def common_checks(
    fit: Fit, residuals: pd.DataFrame, time: str, series: Sequence[str] = ()
) -> list[Check]:
    """`time` names the column of times, and `series` those, such as age, that part the series."""
    if not fit.converged:
        return fit_checks(fit, 0)
    rows = residuals.dropna(subset="residual")
    return [
        *fit_checks(fit, len(rows)),
        *_together(rows, time, series),
        *_each_series(rows, time, series),
    ]


def _together(rows: pd.DataFrame, time: str, series: Sequence[str]) -> Iterator[Check]:
    # Errors of one time share the error of its forecast, so only their means are independent.
    errors, means = rows["residual"], rows.groupby(time)["residual"].mean()
    if len(means) < FEWEST_TIMES or means.std() < 1e-9:
        yield Check(
            "The residuals can be tested",
            False,
            "There are too few residuals to test.",
            "Look at their figure instead.",
        )
        return
    yield _tested(
        "The residuals centre on zero",
        _bias(means),
        f"The data lie {abs(means.mean()):.2f} SDs {_side(means.mean())} their forecasts on "
        "average",
        "The model misses a trend or a change of level; check what you held fixed, or fit fewer "
        "years.",
    )
    serial, p = _runs(means)
    yield _tested(
        "The residuals have no runs",
        p,
        f"The residuals have a correlation of {serial:.2f} from one {time} to the next",
        f"{NARROW} Look in their figure for a change of method, and fit only the years after it.",
    )
    worst, skew = rows.loc[errors.abs().idxmax()], errors.skew()
    shape = (
        f"are skewed ({skew:.1f})"
        if abs(skew) > CLEARLY_SKEWED
        else f"have an excess kurtosis of {errors.kurt():.1f}"
    )
    most = rows.loc[(errors * np.sign(skew)).idxmax()] if abs(skew) > CLEARLY_SKEWED else worst
    p = shapiro_wilk(errors.iloc[:: -(-len(errors) // MOST_FOR_SHAPIRO)].to_numpy())
    yield _tested(
        "The residuals are normal",
        p,
        f"The residuals {shape}, and the most extreme is {_place(most, time, series)}"
        if p < LEVEL
        else f"The residuals have an SD of {errors.std():.2f} and a skewness of {skew:.1f}",
        "Look at the data there before you trust the limits.",
    )
    yield _tested(
        "No residual is an outlier",
        2 * len(errors) * ndtr(-abs(worst["residual"])),
        f"The largest residual is {worst['residual']:.1f} SDs, {_place(worst, time, series)}",
        "Check that value for a slip. Fit again with NA in its place to see how much it matters.",
    )


def _each_series(rows: pd.DataFrame, time: str, series: Sequence[str]) -> Iterator[Check]:
    """Among many series one will look odd by chance, so each p is multiplied by their number."""
    groups = (
        [part for _, part in rows.groupby(list(series), sort=False, dropna=False)] if series else []
    )
    found = {
        _name(part.iloc[0], series): part.set_index(time)["residual"].sort_index()
        for part in groups
        if len(part) >= FEWEST_IN_A_SERIES and part["residual"].std() > 1e-9
    }
    if len(found) < 2:
        return
    what = " and ".join(series)
    tests = {
        f"The residuals of each {what} centre on zero": (
            {name: (each.mean(), _bias(each)) for name, each in found.items()},
            "a mean of {:.2f}",
            (
                "The model fits those data badly; let them have parameters of their own, or "
                "leave them out."
            ),
        ),
        f"The residuals of each {what} have no runs": (
            {name: _runs(each) for name, each in found.items()},
            f"a correlation of {{:.2f}} from one {time} to the next",
            f"{NARROW} Let those data have a variance of their own, or leave them out.",
        ),
    }
    for check, (results, words, remedy) in tests.items():
        ranked = sorted(results, key=lambda name: results[name][1])
        value, p = results[ranked[0]]
        also = [name for name in ranked[1:] if results[name][1] * len(found) < LEVEL]
        more = f"It also fails for {'; '.join(also[:5])}{'; and more' * (len(also) > 5)}." * bool(
            also
        )
        seen = (
            f"Of {len(found)} series, the worst is {ranked[0]}, whose residuals have "
            f"{words.format(value)}"
        )
        yield _tested(check, p * len(found), seen, f"{more} {remedy}".strip())


def _bias(errors: pd.Series) -> float:
    return 2 * stdtr(len(errors) - 1, -abs(errors.mean()) / errors.std() * sqrt(len(errors)))


def _runs(errors: pd.Series) -> tuple[float, float]:
    centred = errors.to_numpy() - errors.mean()
    serial = centred[1:] @ centred[:-1] / (centred @ centred)
    return serial, 2 * ndtr(-abs(serial) * sqrt(len(errors)))


def _tested(check: str, p: float, seen: str, remedy: str) -> Check:
    return Check(check, p >= LEVEL, f"{seen} (p = {min(p, 1):.2g}).", remedy)


def _side(mean: float) -> str:
    return "above" if mean > 0 else "below"


def _name(row: pd.Series, series: Sequence[str]) -> str:
    known = (name for name in series if pd.notna(row[name]))
    return ", ".join(
        row[name] if isinstance(row[name], str) else f"{name} {row[name]:g}" for name in known
    )


def _place(row: pd.Series, time: str, series: Sequence[str]) -> str:
    name = _name(row, series)
    return f"in {time} {row[time]:.0f}" + f" ({name})" * bool(name)

"""What a fit comes to, in a few sentences. Its report and the terminal both show them."""

from collections.abc import Callable, Iterator
from math import exp, floor, isfinite, log10
from typing import TYPE_CHECKING

import pandas as pd

from fishkalman.models.result import Z_95

if TYPE_CHECKING:
    from fishkalman.analyses.result import Result

DIGITS = 3


def answer(result: "Result") -> list[str]:
    return list(ANSWERS[result.model](result)) if result.converged else []


def shown(value: float) -> str:
    if not isfinite(value) or not 1e-4 < abs(value) < 1e13:
        return f"{value:.{DIGITS}g}"
    return f"{value:,.{max(DIGITS - 1 - floor(log10(abs(value))), 0)}f}"


def _limited(what: str, value: float, low: float, high: float) -> str:
    limits = (
        f" (95% limits {shown(low)} to {shown(high)})"
        if isfinite(low + high) and low < high
        else ""
    )
    return f"{what}: {shown(value)}{limits}."


def _about(what: str, value: float, sd: float, least: float = -float("inf")) -> str:
    return _limited(what, value, max(value - Z_95 * sd, least), value + Z_95 * sd)


def _of_row(what: str, row: pd.Series, name: str) -> str:
    return _limited(what, row[name], row[f"{name}_low"], row[f"{name}_high"])


def _assessment(result: "Result") -> Iterator[str]:
    last, (first_age, last_age) = result.tables["summary"].iloc[-1], result.options["fbar_ages"]
    year, rows = int(last["year"]), result.residuals
    has_catch = ((rows["year"] == year) & (rows["fleet"] == "catch")).any()
    yield _of_row(f"Spawning biomass (SSB) in {year}", last, "ssb")
    yield _of_row(
        f"Mean F at ages {first_age}-{last_age} in "
        f"{year}{', which has no catch data' * (not has_catch)}",
        last,
        "fbar",
    )
    yield _of_row(f"Recruitment at age {result.options['ages'][0]} in {year}", last, "rec")


def _delay_difference(result: "Result") -> Iterator[str]:
    last = result.states.iloc[-1]
    yield _about(
        f"Biomass in {last['year']:.0f}, in the catch's unit",
        last["smoothed_biomass"],
        last.get("smoothed_biomass_total_sd", last["smoothed_biomass_sd"]),
        0,
    )
    fished = result.states.set_index("year").loc[result.data.dropna(subset="catch")["year"].max()]
    yield f"Fishing mortality in {fished.name:.0f}: {shown(fished['fishing_mortality'])}."


def _catch_at_age(result: "Result") -> Iterator[str]:
    last = result.states[result.states["year"] == result.states["year"].max()]
    caught = result.data.groupby("age")["catch"].sum()
    row = last.set_index("age").loc[caught.idxmax()]
    fishing, factor = row["fishing_mortality"], exp(min(Z_95 * row["log_fishing_mortality_sd"], 50))
    yield _limited(
        f"F in {row['year']:.0f} at age {row.name}, the most caught",
        fishing,
        fishing / factor,
        fishing * factor,
    )
    yield (
        f"Fish of all these ages at the start of {row['year']:.0f}, in the catch's unit: "
        f"{shown(last['abundance'].sum())}."
    )
    if result.options.get("form") != "log":
        yield "Those limits take the parameters as known, and so are too narrow."


def _catch_at_length(result: "Result") -> Iterator[str]:
    last = result.states[result.states["time"] == result.states["time"].max()]
    time = f"at time {last['time'].iloc[0]:.0f}"
    yield f"Fish of these lengths {time}, in the catch's unit: {shown(last['abundance'].sum())}."
    yield (
        f"F per time step {time}, at the most fished length: "
        f"{shown(last['fishing_mortality'].max())}."
    )
    length, se = result.parameters.loc["asymptotic_length"]
    yield _about("Asymptotic length", length, se, least=0)


def _regression(result: "Result") -> Iterator[str]:
    last, ahead, (x, y) = (
        result.states.iloc[-1],
        result.tables["forecast"].iloc[1],
        (result.options[name] for name in "xy"),
    )
    of = f"log {y}" if result.options.get("log_y") else y
    yield _about(f"Slope of {of} on {x} in {last['time']:.0f}", last["slope"], last["slope_sd"])
    yield _limited(
        f"Forecast of {y} for {ahead['time']:.0f}, at the median {x} of {shown(ahead['x'])}",
        *ahead[["estimate", "low", "high"]],
    )


def _growth(result: "Result") -> Iterator[str]:
    rows, curves = result.residuals, result.tables["at_age"]
    age = rows["age"].quantile(0.5, interpolation="lower")
    cohorts = rows["cohort"][rows["age"] == age]
    for cohort, which in ((cohorts.min(), "first"), (cohorts.max(), "last")):
        row = curves[(curves["age"] == age) & (curves["cohort"] == cohort)].iloc[0]
        yield _of_row(
            f"Weight at age {age:.0f} of the {which} cohort seen then, born in {cohort:.0f}",
            row,
            "weight",
        )


ANSWERS: dict[str, Callable[["Result"], Iterator[str]]] = {
    "sam": _assessment,
    "delay-difference": _delay_difference,
    "catch-at-age": _catch_at_age,
    "catch-at-length": _catch_at_length,
    "regression": _regression,
    "growth": _growth,
}

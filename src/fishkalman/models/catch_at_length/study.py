"""The paper's six fits, repeated on simulated stocks."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from fishkalman.models.catch_at_length.design import Design
from fishkalman.models.catch_at_length.estimation import judged_estimates
from fishkalman.models.catch_at_length.observations import checked_observations
from fishkalman.models.catch_at_length.problem import Problem, solve, starting_points
from fishkalman.models.catch_at_length.settings import Errors, Settings, Survey
from fishkalman.models.catch_at_length.simulation import Simulated
from fishkalman.models.catch_at_length.start import neutral_starts
from fishkalman.models.result import Z_95

LIKELIHOODS: dict[str, Errors] = {"full": "both", "observation": "observation", "state": "state"}
TOLERANCE = 0.1  # in standard errors: ample for bias and coverage


def variants(
    design: Design, data: Simulated, floors: Mapping[str, Any]
) -> Iterator[tuple[str, Settings, Survey | None]]:
    """Named as the columns of Table 1. Of the truth they know M, and when recruits come."""
    blind = replace(design.settings, initial_lengths=None, **floors)
    for name, errors in LIKELIHOODS.items():
        yield f"{name}_survey", replace(blind, errors=errors), Survey(data.survey)
        yield name, replace(blind, errors=errors), None


def truth(design: Design) -> pd.Series:
    values = (
        design.stock.by_name() | design.stock.recruit_lengths | {"dispersion": design.dispersion}
    )
    return design.by_letter(pd.DataFrame({"truth": values}))["truth"]


def replicate(
    design: Design, floors: Mapping[str, Any], seed: int, replications: Sequence[int]
) -> pd.DataFrame:
    """A row for each replication, variant and parameter. For speed, a fit has one start.

    Every second stock has exact catches, as the likelihood with state error only assumes.
    """
    problems = defaultdict(list)
    for replication in replications:
        data = design.draw([seed, replication], exact_catches=replication % 2 == 0)
        surveyed, alone = (checked_observations(data.catch, s) for s in (Survey(data.survey), None))
        for name, settings, survey in variants(design, data, floors):
            problems[name].append(Problem(surveyed if survey else alone, settings))

    tables, true = [], truth(design)
    for name, alike in problems.items():
        guesses = [neutral_starts(each.seen, each.settings)[0] for each in alike]
        optima = solve(alike, starting_points(alike, guesses), tolerance=TOLERANCE)
        for replication, problem, optimum in zip(replications, alike, optima, strict=True):
            parameters, converged, _ = judged_estimates(problem, optimum)
            labels = {"replication": replication, "variant": name, "converged": converged}
            labels["catches"] = "sampled" if replication % 2 else "exact"
            table = design.by_letter(parameters).assign(truth=true, **labels)
            tables.append(table.dropna(subset="truth").rename_axis("parameter").reset_index())
    return pd.concat(tables).sort_values("replication", kind="stable", ignore_index=True)


def performance(replications: pd.DataFrame) -> pd.DataFrame:
    """By variant and parameter, over the fits that converged. One at a limit does not cover.

    Medians, because without a survey some estimates are very large.
    """
    converged = replications["converged"]
    error = (replications["estimate"] - replications["truth"]).where(converged)
    relative = error / replications["truth"]
    covered = (error.abs() <= Z_95 * replications["se"]).astype(float).where(converged)
    scores = replications.assign(relative=relative, size=relative.abs(), covered=covered)
    return scores.groupby(["variant", "parameter"], sort=False).agg(
        converged=("converged", "mean"),
        median_bias=("relative", "median"),
        mean_bias=("relative", "mean"),
        median_error=("size", "median"),
        coverage=("covered", "mean"),
    )

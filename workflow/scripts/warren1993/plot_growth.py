"""The counterparts of Figures 5-12 on simulated surveys, and the coverage of their limits."""

from collections.abc import Mapping
from functools import partial
from statistics import NormalDist

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishkalman.models.growth.curves import SDS_TO_LIMIT
from fishkalman.plots.series import band, label_source, whole_ticks
from fishkalman.plots.style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    PALE,
    SKY,
    VERMILION,
    legend_below,
    panels,
    save_all,
)
from fishkalman.workflow.job import Job, run
from warren1993.formulas import derivative_ratios
from warren1993.names import LIMIT_NAMES

UNITS = {"weight": "Weight (kg)", "growth_rate": "Growth rate (kg a year)"}
LINES = [(BLUE, "o-"), (VERMILION, "s--"), (GREEN, "^:"), (GREY, "d-.")]

DENSITY = np.vectorize(NormalDist().pdf)


def main(job: Job) -> None:
    curves, drawings = pd.read_csv(job.input.curves), []
    for quantity in UNITS:
        title = f"{quantity.replace('_', ' ').capitalize()} at age {job.params.age}"
        drawings.append(partial(all_divisions, curves, quantity, title))
        for name, rows in curves.groupby("division"):
            drawings.append(
                partial(one_division, rows, quantity, f"{title}, with the years and ages of {name}")
            )
    named = {f"figure{number}": drawing for number, drawing in enumerate(drawings, 5)}
    named["coverage"] = partial(coverage, pd.read_csv(job.input.scores))
    named["formulas"] = partial(formulas, job.params.age, job.params.offsets)
    save_all(named, job.output)


def formulas(age: float, offsets: Mapping[str, float]) -> Figure:
    figure, (derivatives, normal) = panels(1, 2, 3.0)
    for quantity, (colour, _), style in zip(UNITS, LINES, ["-", "--"], strict=False):
        ratios = pd.concat([derivative_ratios(age - o)[quantity] for o in offsets.values()], axis=1)
        first, *_ = derivatives.plot(ratios, style, color=colour, linewidth=0.9)
        first.set_label(f"{quantity.replace('_', ' ')}, in each division")
    derivatives.axhline(1, color=BLACK, linewidth=0.6, label="correct")
    derivatives.set(title=f"A  The derivative by b, at age {age}", ylim=(0, 1.5))
    derivatives.set(xlabel="Exponent b of the growth curve", ylabel="The paper's over the true one")
    derivatives.legend(loc="upper left")

    errors = np.linspace(-3.2, 3.2, 257)
    normal.plot(errors, DENSITY(errors), color=BLACK, linewidth=0.8)
    for method, colour, label in (("delta", PALE, "needed"), ("paper", SKY, "the paper's")):
        reach = SDS_TO_LIMIT[method]
        inside = np.linspace(-reach, reach, 99)
        share = f"{label}: ±{reach:.3g} SD, {2 * NormalDist().cdf(reach) - 1:.0%}"
        normal.fill_between(inside, DENSITY(inside), color=colour, linewidth=0, label=share)
    normal.set(title="B  The width of the limits", xlabel="Error, in standard deviations (SD)")
    normal.set(ylabel="Normal density", ylim=(0, 0.55))
    normal.legend(loc="upper left")
    label_source(figure, "The paper's 95% limits for weight and growth rate", "printed")
    return figure


def all_divisions(curves: pd.DataFrame, quantity: str, title: str) -> Figure:
    figure, axes = panels(1, 1, 2.7)
    divisions = curves[curves["method"] == "delta"].groupby("division")
    for (name, rows), (colour, style) in zip(divisions, LINES, strict=False):
        axes.plot(rows["cohort"], rows[quantity], style, color=colour, label=f"like {name}")
    whole_ticks(axes)
    axes.set(xlabel="Cohort", ylabel=UNITS[quantity])
    label_source(figure, title, "simulated")
    legend_below(figure, axes)
    return figure


def one_division(curves: pd.DataFrame, quantity: str, title: str) -> Figure:
    figure, axes = panels(1, 1, 2.7)
    ours, paper = (curves[curves["method"] == method] for method in ("delta", "paper"))
    band(axes, ours["cohort"], ours[quantity], ours[f"{quantity}_sd"], "smoothed")
    for side, label in (("low", "the paper's limits: one SD, by its formula"), ("high", None)):
        axes.plot(
            paper["cohort"],
            paper[f"{quantity}_{side}"],
            "--",
            color=VERMILION,
            linewidth=0.8,
            label=label,
        )
    axes.plot(ours["cohort"], ours[f"true_{quantity}"], "o", color=BLACK, label="simulated truth")
    axes.set(xlabel="Cohort", ylabel=UNITS[quantity])
    label_source(figure, title, "simulated")
    legend_below(figure, axes)
    return figure


def coverage(scores: pd.DataFrame) -> Figure:
    figure, row = panels(1, 2, 3.3, sharey=True)
    for axes, quantity in zip(row, UNITS, strict=True):
        shares = (
            100 * scores[scores["quantity"] == quantity].groupby("cohort")[list(LIMIT_NAMES)].mean()
        )
        axes.axhline(95, color=BLACK, linewidth=0.6)
        for (column, label), (colour, style) in zip(LIMIT_NAMES.items(), LINES, strict=True):
            axes.plot(shares[column], style, color=colour, label=label, linewidth=0.9)
        whole_ticks(axes)
        axes.set(title=quantity.replace("_", " ").capitalize(), xlabel="Cohort", ylim=(0, 102))
    row[0].set_ylabel("Limits that hold the truth (%)")
    label_source(figure, "Coverage of the limits, against the 95% that they claim", "simulated")
    legend_below(figure, row[0], most_columns=2)
    return figure


if __name__ == "__main__":
    run(main)

"""The counterparts of Figures 5-12 on simulated surveys, and the coverage of their limits."""

from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from fishkalman.plots.series import band, label_source, whole_ticks
from fishkalman.plots.style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    VERMILION,
    legend_below,
    panels,
    save_all,
)
from fishkalman.workflow.job import Job, run
from warren1993.names import LIMIT_NAMES

UNITS = {"weight": "Weight (kg)", "growth_rate": "Growth rate (kg a year)"}
LINES = [(BLUE, "o-"), (VERMILION, "s--"), (GREEN, "^:"), (GREY, "d-.")]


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
    save_all(named | {"coverage": partial(coverage, pd.read_csv(job.input.scores))}, job.output)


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
    for side, label in (("low", "the paper's formula"), ("high", None)):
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

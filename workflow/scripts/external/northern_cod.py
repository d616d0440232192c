"""Warren's cohort growth model on real commercial weights of the same stock."""

from functools import partial

from matplotlib.figure import Figure

from fishkalman.audit.render import render
from fishkalman.io.external import read_table
from fishkalman.io.fits import write_fits
from fishkalman.models import growth
from fishkalman.models.result import Fit
from fishkalman.plots.series import band, label_source, residual_bubbles
from fishkalman.plots.style import BLACK, BLUE, GREY, legend_below, panels, save_all
from fishkalman.workflow.job import Job, run

WEIGHT = "commercial_weight_kg"


def main(job: Job) -> None:
    table, part, age = (
        read_table(job.input.northern_cod, ["year", "age", WEIGHT]),
        job.params.part,
        job.params.age,
    )
    fit = growth.fit(
        table[(table["year"] >= part["first_year"]) & (table["age"] <= part["oldest_age"])],
        weight=WEIGHT,
    )
    write_fits(job.output.fits, {"commercial weights": fit})
    save_all({"curves": partial(curves, fit, age), "fit": partial(misfit, fit)}, job.output.figures)
    right, wrong = (growth.at_age(fit, age, method=method) for method in ("delta", "paper"))
    render(
        job.input.template,
        job.output.report,
        fit=fit,
        age=age,
        ratios=wrong["weight_sd"] / right["weight_sd"],
    )


def curves(fit: Fit, age: int) -> Figure:
    figure, (top, bottom) = panels(2, 1, 4.6, sharex=True)
    table, seen = growth.at_age(fit, age), fit.residuals[fit.residuals["age"] == age]
    for axes, name, label in (
        (top, "weight", "Weight (kg)"),
        (bottom, "growth_rate", "Growth (kg a year)"),
    ):
        band(axes, table["cohort"], table[name], table[f"{name}_sd"], "smoothed")
        axes.set_ylabel(label)
    top.plot(seen["cohort"], seen["observed"], "o", color=BLACK, label="observed at that age")
    bottom.set_xlabel("Cohort")
    label_source(figure, f"Northern cod in the commercial catch, at age {age}", "stand-in")
    legend_below(figure, top)
    return figure


def misfit(fit: Fit) -> Figure:
    figure, (left, right) = panels(1, 2, 3.2, width_ratios=[1, 2])
    rows = fit.residuals
    left.plot(rows["fitted"], rows["observed"], ".", color=BLUE, markersize=2)
    left.axline((1, 1), (2, 2), color=GREY, linewidth=0.6)
    left.set(xlabel="Smoothed weight (kg)", ylabel="Observed weight (kg)")
    residual_bubbles(right, rows["year"], rows["age"], rows["residual"])
    right.set(xlabel="Year", ylabel="Age")
    label_source(
        figure, "The fit, and the errors of the forecasts from earlier cohorts", "stand-in"
    )
    legend_below(figure, right)
    return figure


if __name__ == "__main__":
    run(main)

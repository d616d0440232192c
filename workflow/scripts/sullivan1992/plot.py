"""The counterparts of Figures 1 and 2 on a simulated stock, and three figures of the audit."""

from collections.abc import Mapping
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishkalman.audit.plots import MARKS
from fishkalman.io.fits import read_fits
from fishkalman.models.result import Fit
from fishkalman.plots.series import band, catch_panels, forecast_lines, label_source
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
from sullivan1992.names import VARIANT_NAMES
from sullivan1992.printed_estimates import FIRST_YEAR

BEST = "full_survey"
COLOURS = {"full": BLUE, "observation": GREEN, "state": VERMILION}


def main(job: Job) -> None:
    fits = read_fits(job.input.fits)
    drawings = {
        "figure1": partial(catches, fits, [BEST], "the full model with the survey"),
        "figure2": partial(
            catches, fits, [name for name in fits if name != BEST], "the other five fits"
        ),
        "abundance": partial(abundance, fits[BEST], pd.read_csv(job.input.abundance)),
        "agreement": partial(agreement, pd.read_csv(job.input.cells)),
        "recruitment": partial(recruitment, pd.read_csv(job.input.replications)),
    }
    save_all(drawings, job.output)


def catches(fits: Mapping[str, Fit], names: list[str], title: str) -> Figure:
    figure, by_time = catch_panels(fits[BEST].residuals, FIRST_YEAR)
    for name in names:
        dashes, colour = "-" if name.endswith("survey") else "--", COLOURS[name.partition("_")[0]]
        label = VARIANT_NAMES[name] + " (not converged)" * (not fits[name].converged)
        forecast_lines(
            by_time, fits[name].residuals, color=colour, linestyle=dashes, linewidth=1, label=label
        )
    tops = fits[BEST].residuals.query("series == 'catch'").groupby("time")["observed"].max()
    for time, axes in by_time.items():
        axes.set_ylim(0, 1.3 * max(tops[time], 1) / 1e6)
    label_source(figure, f"Catch at length, and its forecast by {title}", "simulated")
    legend_below(figure, by_time[0], most_columns=2)
    return figure


def abundance(fit: Fit, truth: pd.DataFrame) -> Figure:
    figure, row = panels(1, 3, 2.9, sharey=True)
    states = fit.states.merge(truth).set_index(["time", "length"]) / 1e6
    for axes, time in zip(row, (3, 7, 11), strict=True):
        rows = states.loc[time]
        band(axes, rows.index, rows["abundance"], rows["abundance_sd"], "smoothed")
        axes.plot(rows["simulated"], "o", color=BLACK, label="simulated truth")
        axes.set(title=f"{FIRST_YEAR + time // 4}, last quarter", xlabel="Length (cm)")
    row[0].set_ylabel("Stock (millions of fish)")
    label_source(figure, "The stock by the full model with the survey", "simulated")
    legend_below(figure, row[0])
    return figure


def agreement(cells: pd.DataFrame) -> Figure:
    figure, (left, right) = panels(1, 2, 4.0)
    errors, correlations = cells[cells["kind"] == "se"], cells[cells["kind"] != "se"]
    left.hlines(
        errors["parameters"],
        1 - errors["tolerance"] / errors["printed"],
        1 + errors["tolerance"] / errors["printed"],
        color=GREY,
        alpha=0.4,
        linewidth=4,
        label="tolerance",
    )
    pairs = correlations["parameters"].str.replace(" ", ", ")
    right.hlines(
        pairs,
        correlations["printed"] - correlations["tolerance"],
        correlations["printed"] + correlations["tolerance"],
        color=GREY,
        alpha=0.4,
        linewidth=4,
    )
    for verdict, mark in MARKS.items():
        rows, shown = errors[errors["verdict"] == verdict], correlations["verdict"] == verdict
        left.plot(
            rows["ours"] / rows["printed"], rows["parameters"], linestyle="", label=verdict, **mark
        )
        right.plot(correlations.loc[shown, "ours"], pairs[shown], linestyle="", **mark)
    left.set(title="Standard errors", xlabel="Ours over printed", xlim=0)
    right.set(title="Correlations", xlabel="Ours, or its size where the sign is lost")
    for axes in (left, right):
        axes.invert_yaxis()
    label_source(figure, "Table 2, regenerated from column 1 of Table 1", "printed")
    legend_below(figure, left)
    return figure


def recruitment(replications: pd.DataFrame) -> Figure:
    figure, row = panels(1, 2, 3.4, sharey=True, sharex=True)
    for axes, parameter in zip(row, ("R4", "R8"), strict=True):
        rows = replications[replications["parameter"] == parameter]
        ratio = (rows["estimate"] / rows["truth"]).clip(1e-2, 1e3)
        place = rows["variant"].map(list(VARIANT_NAMES).index)
        spread = place + np.interp(rows["replication"], [1, rows["replication"].max()], [-0.3, 0.3])
        axes.axvline(1, color=BLACK, linewidth=0.6, label="truth")
        for converged, mark in zip((True, False), MARKS.values(), strict=True):
            shown, label = (
                rows["converged"] == converged,
                "converged" if converged else "not converged",
            )
            axes.semilogx(ratio[shown], spread[shown], linestyle="", label=label, **mark)
        axes.set(title=parameter, xlabel="Estimate over truth")
    row[0].set_yticks(range(len(VARIANT_NAMES)), VARIANT_NAMES.values())
    row[0].invert_yaxis()
    label_source(figure, "Recruitment in each replication", "simulated")
    legend_below(figure, row[0])
    return figure


if __name__ == "__main__":
    run(main)

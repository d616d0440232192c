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
    PALE,
    VERMILION,
    legend_below,
    panels,
    save_all,
)
from fishkalman.workflow.job import Job, run
from sullivan1992.names import VARIANT_NAMES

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
    figure, by_time = catch_panels(fits[BEST].residuals)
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
        axes.set(title=f"Year {time // 4 + 1}, last quarter", xlabel="Length (cm)")
    row[0].set_ylabel("Stock (millions of fish)")
    label_source(figure, "The stock by the full model with the survey", "simulated")
    legend_below(figure, row[0])
    return figure


def agreement(cells: pd.DataFrame) -> Figure:
    figure, (left, right) = panels(1, 2, 4.0)
    errors, correlations = cells[cells["kind"] == "se"], cells[cells["kind"] != "se"]
    left.axvline(1, color=GREY, linewidth=0.6)
    left.plot(
        errors["ours"] / errors["printed"],
        errors["parameters"],
        "s",
        color=GREY,
        label="no verdict",
    )
    pairs = correlations["parameters"].str.replace(" ", ", ")
    pairs += np.where(correlations["corrected"], " †", "")
    printed = correlations["printed"].mask(
        correlations["corrected"], correlations["printed"] * np.sign(correlations["signed"])
    )
    low, high = ((printed + side * correlations["tolerance"]).clip(-1, 1) for side in (-1, 1))
    right.hlines(pairs, low, high, color=PALE, linewidth=7, label="printed, with its tolerance")
    for verdict, mark in MARKS.items():
        shown = correlations["verdict"] == verdict
        right.plot(
            correlations.loc[shown, "signed"], pairs[shown], ls="", label=f"ours {verdict}", **mark
        )
    right.axvline(0, color=GREY, linewidth=0.6)
    left.set(title="Standard errors", xlabel="Ours over printed", xlim=0)
    right.set(title="Correlations", xlim=(-1.05, 1.05))
    right.set_xlabel("Correlation († printed sign lost; drawn as ours)")
    for axes in (left, right):
        axes.invert_yaxis()
    label_source(figure, "Table 2, regenerated from column 1 of Table 1", "printed")
    figure.legend(loc="outside lower center", ncols=4)
    return figure


def recruitment(replications: pd.DataFrame) -> Figure:
    figure, row = panels(1, 2, 3.4, sharey=True, sharex=True)
    recruits = replications[
        replications["parameter"].isin(["R4", "R8"]) & replications["converged"]
    ]
    titles = {"sampled": "Catches with sampling error", "exact": "Exact catches"}
    for axes, (catches, title) in zip(row, titles.items(), strict=True):
        rows = recruits[recruits["catches"] == catches]
        ratio = (rows["estimate"] / rows["truth"]).clip(1e-2, 1e2)
        place = rows["variant"].map(list(VARIANT_NAMES).index).astype(float)
        spread = place + np.interp(
            rows["replication"], [1, replications["replication"].max()], [-0.3, 0.3]
        )
        axes.axvline(1, color=BLACK, linewidth=0.6, label="truth")
        axes.plot(ratio, spread, ".", color=BLUE, label="R4 or R8, from a fit that converged")
        axes.set(title=title, xlabel="Estimate over truth", xscale="log", xlim=(7e-3, 140))
    row[0].set_yticks(range(len(VARIANT_NAMES)), VARIANT_NAMES.values())
    row[0].invert_yaxis()
    label_source(figure, "Recruitment in each replication", "simulated")
    legend_below(figure, row[0])
    return figure


if __name__ == "__main__":
    run(main)

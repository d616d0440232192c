"""Warren's regression on real mercury and zinc from another sea."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishkalman.audit.render import render
from fishkalman.errors import require
from fishkalman.io.external import read_table
from fishkalman.io.fits import write_fits
from fishkalman.models import regression
from fishkalman.models.regression.prediction import value_at
from fishkalman.models.result import Fit
from fishkalman.plots.series import band, label_source, whole_ticks
from fishkalman.plots.style import BLACK, GREY, legend_below, panels, save_all
from fishkalman.workflow.job import Job, run

METALS = {"Hg": ("Mercury", "ng/g wet muscle"), "Zn": ("Zinc", "µg/g dry liver")}


def main(job: Job) -> None:
    fish = read_table(
        job.input.contaminants,
        ["year", "length_cm", "value"],
        ["species", "contaminant"],
        unique=False,
    )
    fish["contaminant"] = fish["contaminant"].str.capitalize()
    fits = {}
    for (metal, species), rows in fish[fish["contaminant"].isin(METALS)].groupby(
        ["contaminant", "species"]
    ):
        name, unit = METALS[metal]
        fits[f"{name} in {species} ({unit})"] = regression.fit(
            rows, time="year", x="length_cm", y="value"
        )
    require(fits, f"{job.input.contaminants} has no rows for {' or '.join(METALS)}")
    write_fits(job.output.fits, fits)

    drawings = {
        "levels": partial(grid, fits, level, "Concentration in a fish of average length"),
        "slopes": partial(grid, fits, slope, "Slope on length, per cm"),
        "residuals": partial(
            grid, fits, residuals, "Errors of the forecasts from earlier years, in SDs"
        ),
    }
    save_all(drawings, job.output.figures)
    render(
        job.input.template,
        job.output.report,
        fits=fits,
        unused=len(fish) - sum(len(fit.residuals) for fit in fits.values()),
        increases={
            name: regression.compare_with_least_squares(fit)["increase"]
            for name, fit in fits.items()
        },
        forecasts={
            name: regression.forecast(fit, fit.residuals["x"].mean()).iloc[0]
            for name, fit in fits.items()
        },
    )


def grid(fits: Mapping[str, Fit], draw: Callable[[Axes, Fit], None], title: str) -> Figure:
    figure, rows = panels(len(fits), 1, 0.8 + 1.6 * len(fits), sharex=True, squeeze=False)
    for axes, (name, fit) in zip(rows.flat, fits.items(), strict=True):
        draw(axes, fit)
        axes.set_title(name)
    axes.set_xlabel("Year")
    label_source(figure, title, "stand-in")
    legend_below(figure, axes)
    return figure


def level(axes: Axes, fit: Fit) -> None:
    fish, states = fit.residuals, fit.states
    length = fish["x"].mean()
    slopes = states.set_index("time").loc[fish["time"], "slope"].to_numpy()
    adjusted = fish["observed"] - slopes * (fish["x"] - length)
    axes.plot(
        fish["time"], adjusted, ".", color=GREY, markersize=2, label="fish, moved along their line"
    )
    at = states.index.to_numpy()
    band(axes, states["time"], *value_at(states, at, np.full(at.size, length)), "smoothed")


def slope(axes: Axes, fit: Fit) -> None:
    own = regression.compare_with_least_squares(fit)
    axes.axhline(0, color=GREY, linewidth=0.6)
    band(axes, fit.states["time"], fit.states["slope"], fit.states["slope_sd"], "smoothed")
    axes.plot(own["time"], own["slope"], "o", color=BLACK, label="that year's least squares")


def residuals(axes: Axes, fit: Fit) -> None:
    axes.axhline(0, color=BLACK, linewidth=0.6)
    axes.plot(fit.residuals["time"], fit.residuals["residual"], ".", color=GREY, label="a fish")
    whole_ticks(axes)


if __name__ == "__main__":
    run(main)

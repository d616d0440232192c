"""Sullivan's full model on real quarterly catches at length of another stock."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from fishkalman.audit.render import render
from fishkalman.errors import require
from fishkalman.io.external import in_years, read_table
from fishkalman.io.fits import write_fits
from fishkalman.models import catch_at_length
from fishkalman.models.result import Fit
from fishkalman.plots.series import catch_panels, forecast_lines, label_source, residual_bubbles
from fishkalman.plots.style import BLUE, legend_below, panels, save_all
from fishkalman.workflow.job import Job, run

PLACE, QUARTERS = ["year", "quarter", "length_lo_cm", "length_hi_cm"], 4


def main(job: Job) -> None:
    window = job.params.window
    first, width, count = (window["classes"][key] for key in ("first", "width", "count"))
    catch = in_window(job.input.catch_at_length, "catch_n_derived", window)
    place = ((catch["length_low"] - first) / width + 0.5) // 1
    straddles = (catch["length_high"] > first + width * (place + 0.5)) & (place < count - 1)
    require(
        not straddles.any(),
        "config: sullivan1992.iceland_cod.classes: each must be made of whole classes of the file",
    )
    catch = catch.assign(length=first + width * place.clip(upper=count - 1))
    fit = catch_at_length.fit(
        catch.groupby(["time", "length"])["catch_n_derived"]
        .agg(pd.Series.sum, skipna=False)
        .unstack(),
        catch_at_length.Settings(
            natural_mortality=window["natural_mortality"],
            recruitment_times=range(QUARTERS, QUARTERS * window["years"], QUARTERS),
        ),
        survey=catch_at_length.Survey(
            in_window(job.input.survey_index, "index", window),
            relative=True,
            cv=window["survey_cv"],
        ),
    )
    write_fits(job.output.fits, {"full model": fit})
    drawings = {"catches": catches, "residuals": residuals}
    save_all(
        {k: partial(draw, fit, window["first_year"]) for k, draw in drawings.items()},
        job.output.figures,
    )
    render(job.input.template, job.output.report, fit=fit, window=window)


def in_window(path: str, column: str, window: Mapping[str, Any]) -> pd.DataFrame:
    first_year, classes = window["first_year"], window["classes"]
    table = in_years(
        read_table(path, [*PLACE, column]), range(first_year, first_year + window["years"]), path
    )
    table = table.rename(columns={"length_lo_cm": "length_low", "length_hi_cm": "length_high"})
    time = (table["year"] - first_year) * QUARTERS + table["quarter"] - 1
    return table.assign(time=time)[table["length_low"] >= classes["first"] - classes["width"] / 2]


def catches(fit: Fit, first_year: int) -> Figure:
    figure, by_time = catch_panels(fit.residuals, first_year)
    forecast_lines(by_time, fit.residuals, color=BLUE, label="forecast from the quarters before")
    label_source(figure, "Icelandic cod: catch at length, and the full model", "stand-in")
    legend_below(figure, by_time[0])
    return figure


def residuals(fit: Fit, first_year: int) -> Figure:
    figure, axes = panels(1, 1, 4.0)
    rows = fit.residuals[fit.residuals["series"] == "catch"]
    residual_bubbles(axes, first_year + rows["time"] / QUARTERS, rows["length"], rows["residual"])
    axes.set(xlabel="Start of the quarter", ylabel="Length (cm)")
    label_source(figure, "Icelandic cod: errors of the forecasts, in SDs", "stand-in")
    legend_below(figure, axes)
    return figure


if __name__ == "__main__":
    run(main)

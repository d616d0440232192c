"""Reconstruct each year's sample from Tables 1-8, refit, and go as far as that allows.

Cells that the consistency checks blamed are replaced by the values that fit.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from fishkalman.io.atomic import replacing, write_csv
from fishkalman.io.fits import write_fits
from fishkalman.models.regression import Line, Variances, fit, forecast
from fishkalman.models.regression.prediction import line_ahead
from fishkalman.models.result import Fit
from fishkalman.statespace.symbolic import Array
from fishkalman.workflow.job import Job, run
from warren1993.printed_lines import read_lines, read_series_tables
from warren1993.published import moments, pivot, swings
from warren1993.reconstruction import (
    Sufficient,
    build_samples,
    undo_rounded,
    undo_swings,
    undo_updates,
    with_lengths_of,
)

COLUMNS: dict[str, Any] = {"time": "year", "x": "x", "y": "y", "weight": "weight"}
VAGUE_STEPS = 100  # the SD of the first line, if it swings


def main(job: Job) -> None:
    settings, n_fish = job.params.settings, job.params.settings["fish"]["usual"]
    recovered = pd.read_csv(job.input.steps, index_col="series").drop(columns="pivot")
    whole: dict[str, Sufficient] = {}
    fits, samples, statistics, table9, increases, forecasts = {}, {}, {}, {}, {}, {}
    for name, table in read_series_tables(job.input.mended).items():
        variances = Variances(1, **recovered.loc[name])
        steps, species, prior = variances.step_covariance, name.partition("_")[2], None
        if swings(table):
            known = undo_swings(table, steps)
            told = with_lengths_of(whole[species], known, table)
            intercept_sd, slope_sd = VAGUE_STEPS * np.sqrt(steps.diagonal())
            prior = Line(pivot(table)[1], 0, intercept_sd, slope_sd, variances.step_correlation)
        else:
            known = told = whole[species] = undo_updates(*moments(table, "filtered"), steps)
            rounding = read_lines(job.input, job.params.series[name]).rounding[table.columns]
            increases[name] = possible_increases(table, rounding, steps, settings)

        samples[name] = build_samples(told, table.index, n_fish)
        fits[name] = fit(samples[name], **COLUMNS, prior=prior)
        fits[f"{name}_recovered"] = held = fit(
            samples[name], **COLUMNS, prior=prior, variances=variances
        )
        print(f"{name}\n{fits[name].summary()}\n")

        smoothed = moments(table, "smoothed")[0][:, -known.line.shape[1] :]
        table9[name] = pd.Series(100 * known.added_squares(smoothed) / (n_fish - 2), table.index)
        statistics[name] = slope_forecasts(known, held, table.index).assign(
            mean_length=told.mean_x, length_sd=told.sd_x
        )
        forecasts[name] = next_year(held, round(float(np.nanmean(told.mean_x))))

    write_fits(job.output.fits, fits)
    write_csv(job.output.table9, pd.DataFrame(table9), index=True)
    write_csv(job.output.forecasts, pd.DataFrame(forecasts).T.rename_axis("series"), index=True)
    for path, tables in ((job.output.samples, samples), (job.output.statistics, statistics)):
        joined = pd.concat(tables, names=["series"]).reset_index(level="series")
        write_csv(path, joined.assign(data="reconstructed"))
    with replacing(job.output.increases) as scratch, scratch.open("wb") as file:
        np.savez(file, allow_pickle=False, **increases)


def possible_increases(
    table: pd.DataFrame, rounding: pd.DataFrame, steps: Array, settings: Mapping[str, Any]
) -> Array:
    """Draws by years. Each has its own hidden digits, number of fish and sum of squares."""
    random, fish = np.random.default_rng(settings["seed"]), settings["fish"]
    draws = undo_rounded(
        table, rounding, steps, settings["covariance_unit"], settings["draws"], random
    )
    added = draws.added_squares(moments(table, "smoothed")[0])
    fewest, most = sorted([fish["fewest"], fish["most"]])
    counts = random.integers(fewest, most, added.shape, endpoint=True)
    return (100 * added / random.chisquare(counts - 2)).astype(np.float32)


def slope_forecasts(known: Sufficient, held: Fit, years: pd.Index) -> pd.DataFrame:
    """Each sample's own slope, and its forecast from the years before."""
    states = held.states.set_index("time").iloc[1:].reindex(years)
    own_variance = np.linalg.inv(known.information)[:, -1, -1]
    columns = {
        "own_slope": known.line[:, -1],
        "forecast": states["predicted_slope"],
        "forecast_sd": np.sqrt(states["predicted_slope_sd"] ** 2 + own_variance),
    }
    return pd.DataFrame(columns).reset_index()


def next_year(held: Fit, length: float) -> pd.Series:
    line = line_ahead(held)
    at_length = forecast(held, length).iloc[0][["time", "x", "estimate", "low", "high"]]
    return pd.concat([at_length, pd.Series({"slope": line.slope, "slope_sd": line.slope_sd})])


if __name__ == "__main__":
    run(main)

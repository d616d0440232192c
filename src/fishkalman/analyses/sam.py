"""SAM on a user's stock, and the steps that follow a fit."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, replace
from importlib import import_module
from pathlib import Path

import pandas as pd

from fishkalman.analyses.residual_checks import common_checks
from fishkalman.analyses.result import Result, counted, result_of, timed
from fishkalman.analyses.sam_checks import assessment_checks
from fishkalman.analyses.sam_inputs import read_inputs
from fishkalman.errors import InputError, require
from fishkalman.models import sam
from fishkalman.models.sam.residuals import tag_residuals
from fishkalman.parallel import beside, has_spare_core

USUAL_PEELS, YEARS_PER_PEEL, MOST_JITTERS = 5, 4, 1000


def fit_sam(
    stock: sam.Stock | str | Path,
    *,
    config: sam.Settings | str | Path | None = None,
    file: Mapping[str, str | Path] | None = None,
    weights: str | Path | pd.DataFrame | None = None,
    fix: Mapping[str, float] | None = None,
    fit_name: str | None = None,
    peels: int | None = None,
    leave_one_out: bool = False,
    jitter: int = 0,
    forecast_fbar: Mapping[int, float] | None = None,
    forecast_catch: Mapping[int, float] | None = None,
    seed: int = 0,
    decimal: str | None = None,
) -> Result:
    """Fit a `Stock`, a folder of Lowestoft files, or the data of a fit that the R package saved.

    `config` is `Settings` or SAM's `model.cfg`. `file` names the file of any role, `weights` is a
    table of year, fleet, age and weight, and `fix` holds parameters, such as "logSdLogN[1]".
    There are five retrospective `peels` by default, and fewer for a short series.
    """
    require(0 <= jitter <= MOST_JITTERS, f"jitter must be from 0 to {MOST_JITTERS}")
    require(seed >= 0, "seed must be zero or more")
    given = read_inputs(stock, config, file, weights, fix, fit_name, decimal)
    stock, notes = given.stock, given.notes
    fit, seconds = timed(given.name, lambda: sam.fit(given.stock, given.settings))
    data = _observations(stock)
    notes += [
        counted(str(n), rows["value"], "left out") for n, rows in data.groupby("fleet", sort=False)
    ]
    if not given.settings.fbar_ages:
        notes.append(
            "Mean F is over the ages {}-{}, the middle of the catch; fbarRange sets others.".format(
                *fit.settings.fbar_ages or ()
            )
        )

    tables, residuals, n_peels = {"summary": fit.yearly}, fit.residuals, peels
    if peels is None:
        n_peels = min(USUAL_PEELS, len(stock.catch) // YEARS_PER_PEEL - 1)

    def if_possible(what: str, step: Callable[[], Mapping[str, pd.DataFrame]]) -> None:
        try:
            tables.update({name: table for name, table in step().items() if len(table)})
        except InputError as error:
            notes.append(f"There are no {what}: {error}.")

    if fit.converged:
        forecast_errors = beside(lambda: with_one_step(fit))
        if forecast_fbar or forecast_catch:
            tables["forecast"] = sam.forecast(
                fit, fbar=forecast_fbar, catch=forecast_catch, seed=seed
            )
        if peels:
            tables |= _peels(fit, peels)
        elif n_peels:
            if_possible("peels", lambda: _peels(fit, n_peels))
        if leave_one_out:
            require(stock.surveys, f"{given.name} has no survey to leave out")
            tables["leave_one_out"] = _stacked(sam.leave_one_out(fit), "without")
        if jitter:
            tables["jitter"] = sam.jitter(fit, jitter, seed=seed).reset_index()
        if stock.catch_weight is not None:
            if_possible("catches in weight", lambda: {"catch": sam.catches(fit)})
            names = "per_recruit", "reference_points"
            if_possible(
                "reference points", lambda: dict(zip(names, sam.per_recruit(fit), strict=True))
            )
        if stock.tags is not None:
            tables["tags"] = tag_residuals(fit)
        tables["process_residuals"] = sam.process_residuals(fit, seed=seed)
        if has_spare_core():  # this one would be idle, and the command will need the page
            import_module("fishkalman.analyses.fit_page")
        residuals = forecast_errors()
    return result_of(
        replace(fit, residuals=residuals),
        seconds=seconds,
        sources=given.sources,
        options={
            **asdict(fit.settings),
            "peels": n_peels,
            "jitter": jitter,
            "seed": seed,
            "decimal": decimal,
        }
        | {"forecast_fbar": forecast_fbar, "forecast_catch": forecast_catch},
        data=data,
        notes=notes,
        checks=[
            *common_checks(fit, after_start(residuals), "year", ["fleet", "age"]),
            *assessment_checks(fit, tables, forecast_catch or {}),
        ],
        tables=tables,
        assessment=fit,
    )


def with_one_step(fit: sam.Assessment) -> pd.DataFrame:
    """`residual` goes with `one_step_prediction`, and `fitted_residual` with `predicted`."""
    ahead = sam.one_step_residuals(fit)[["residual", "one_step_prediction"]]
    return fit.residuals.assign(**ahead, fitted_residual=fit.residuals["residual"])


def after_start(residuals: pd.DataFrame) -> pd.DataFrame:
    """The first two years' forecasts are mostly the wide prior."""
    return (
        residuals[residuals["year"] > residuals["year"].min() + 1] if len(residuals) else residuals
    )


def _observations(stock: sam.Stock) -> pd.DataFrame:
    parts = {
        name: (table if table.ndim == 2 else table.to_frame(float("nan")))
        .rename_axis(index="year", columns="age")
        .reset_index()
        .melt("year")
        for name, table in zip(stock.fleet_names, stock.tables, strict=True)
    }
    rows = pd.concat(parts, names=["fleet"]).reset_index("fleet").reset_index(drop=True)
    return rows.astype({"age": float, "value": float})


def _peels(fit: sam.Assessment, count: int) -> dict[str, pd.DataFrame]:
    peeled, rho = sam.retrospective(fit, count)
    return {
        "retrospective": _stacked(peeled, "peel"),
        "mohn_rho": rho.rename_axis("quantity").rename("rho").reset_index(),
    }


def _stacked(fits: Mapping, label: str) -> pd.DataFrame:
    tables = [
        fit.yearly.assign(**{label: key}, converged=fit.converged) for key, fit in fits.items()
    ]
    return pd.concat(tables, ignore_index=True)

"""SAM on a user's stock, and the steps that follow a fit."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from pathlib import Path

import pandas as pd

from fishkalman.analyses.checklist import Check, common_checks, precision
from fishkalman.analyses.result import Result, counted, result_of, timed
from fishkalman.errors import require
from fishkalman.io.lowestoft.folder import read_stock, stock_files
from fishkalman.io.sam_config import read_settings
from fishkalman.models import sam
from fishkalman.models.sam.assessment import LIMITS

MOST_YEARS_FOR_ONE_STEP = 150  # their cost is quadratic
USUAL_PEELS, YEARS_PER_PEEL = 5, 4
LARGEST_MOHN_RHO, SAME_NLL, MOST_JITTERS = 0.2, 1e-3, 1000


def fit_sam(
    stock: sam.Stock | str | Path,
    *,
    config: sam.Settings | str | Path | None = None,
    peels: int | None = None,
    leave_one_out: bool = False,
    jitter: int = 0,
    forecast_fbar: Mapping[int, float] | None = None,
    forecast_catch: Mapping[int, float] | None = None,
    seed: int = 0,
    decimal: str | None = None,
) -> Result:
    """Fit a `Stock`, or a folder of Lowestoft files, under `Settings` or SAM's `model.cfg`.

    There are five retrospective `peels` by default, and fewer for a short series.
    """
    require(0 <= jitter <= MOST_JITTERS, f"jitter must be from 0 to {MOST_JITTERS}")
    require(seed >= 0, "seed must be zero or more")
    sources, name = [config], "the stock"
    if isinstance(stock, str | Path):
        sources, name = [*stock_files(stock).values(), config], str(stock)
        stock = read_stock(stock, decimal=decimal)
    if isinstance(config, str | Path):
        name, config = f"{name} with {config}", read_settings(config)
    fit, seconds = timed(name, lambda: sam.fit(stock, config))
    if peels is None:
        peels = min(USUAL_PEELS, len(stock.catch) // YEARS_PER_PEEL - 1)

    data = _observations(stock)
    notes = [
        counted(str(n), rows["value"], "left out") for n, rows in data.groupby("fleet", sort=False)
    ]
    tables, residuals = {"summary": fit.yearly}, fit.residuals
    if fit.converged:
        if forecast_fbar or forecast_catch:
            tables["forecast"] = sam.forecast(
                fit, fbar=forecast_fbar, catch=forecast_catch, seed=seed
            )
        if peels:
            peeled, rho = sam.retrospective(fit, peels)
            tables["retrospective"] = _stacked(peeled, "peel")
            tables["mohn_rho"] = rho.rename_axis("quantity").rename("rho").reset_index()
        if leave_one_out:
            require(stock.surveys, f"{name} has no survey to leave out")
            tables["leave_one_out"] = _stacked(sam.leave_one_out(fit), "without")
        if jitter:
            tables["jitter"] = sam.jitter(fit, jitter, seed=seed).reset_index()
        if len(fit.yearly) <= MOST_YEARS_FOR_ONE_STEP:
            residuals = residuals.assign(residual=sam.one_step_residuals(fit)["residual"])
        else:
            notes.append("So long a series gets residuals about its fitted states, not forecasts.")
    settings = asdict(fit.settings)
    return result_of(
        replace(fit, residuals=residuals),
        seconds=seconds,
        sources=sources,
        options={**settings, "peels": peels, "jitter": jitter, "seed": seed, "decimal": decimal}
        | {"forecast_fbar": forecast_fbar, "forecast_catch": forecast_catch},
        data=data,
        notes=notes,
        checks=[*common_checks(fit, _after_start(residuals), "year"), *_checks(fit, tables)],
        tables=tables,
        assessment=fit,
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


def _after_start(residuals: pd.DataFrame) -> pd.DataFrame:
    """The first two years' forecasts are mostly the wide prior."""
    return (
        residuals[residuals["year"] > residuals["year"].min() + 1] if len(residuals) else residuals
    )


def _stacked(fits: Mapping, label: str) -> pd.DataFrame:
    tables = [
        fit.yearly.assign(**{label: key}, converged=fit.converged) for key, fit in fits.items()
    ]
    return pd.concat(tables, ignore_index=True)


def _checks(fit: sam.Assessment, tables: Mapping[str, pd.DataFrame]) -> Iterator[Check]:
    if not fit.converged:
        return
    last = fit.yearly.iloc[-1]
    cv = (last["ssb_high"] / last["ssb"]) ** (1 / LIMITS["_high"]) - 1
    yield precision("the last year's spawning biomass", cv)
    if "mohn_rho" in tables:
        rho = tables["mohn_rho"].set_index("quantity")["rho"]
        yield Check(
            f"Mohn's rho for SSB and mean F is within ±{LARGEST_MOHN_RHO}",
            (rho[["ssb", "fbar"]].abs() <= LARGEST_MOHN_RHO).all(),
            f"Mohn's rho is {rho['ssb']:.2f} for SSB and {rho['fbar']:.2f} for mean F."
            if rho.notna().all()
            else "There is no Mohn's rho, because a peel did not converge.",
        )
    if "jitter" in tables:
        better = int((tables["jitter"]["nll_change"] < -SAME_NLL).sum())
        detail = f"{better} of {len(tables['jitter'])} other starts found a higher likelihood."
        yield Check("No other start does better", not better, detail)

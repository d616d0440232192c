"""Find the fit in an R file, and take it apart. Nothing in the file is ever run."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.notes import WARNING
from fishkalman.io.rdata.file import read_objects
from fishkalman.io.rdata.values import members, numbers, texts
from fishkalman.io.sam_options import PROCESSES, Entry, settings_of
from fishkalman.io.saved_fit.data import stock_of, unsupported
from fishkalman.io.saved_fit.parts import MOST_VALUES, Parts
from fishkalman.models.sam import Settings, Stock
from fishkalman.models.sam.assessment import LIMITS
from fishkalman.models.sam.estimation import without_unused
from fishkalman.models.sam.extensions.biology import R_NAMES

REPORTED = {"ssb": "logssb", "fbar": "logfbar", "rec": "logR"}
OLD_NAMES = {"rec_loga": "rec_pars[0]", "rec_logb": "rec_pars[1]"}
SAME_VALUE, MOST_OF_A_KIND = 1e-4, 2000


class SavedFit(NamedTuple):
    """`stock` and `settings` have none of its estimates, but for those that it held fixed."""

    stock: Stock
    settings: Settings
    yearly: pd.DataFrame  # as reported, in the layout of ours; empty if it was saved without
    nll: float
    notes: list[str]

    @property
    def as_printed(self) -> pd.DataFrame | None:
        return self.yearly.set_index("year").map("{:.6g}".format) if len(self.yearly) else None


def read_saved_fit(path: str | Path, name: str | None = None) -> SavedFit:
    """`name` chooses among several fits in one `.RData` file."""
    objects = read_objects(path)
    fits = [
        key
        for key, value in objects.items()
        if {"data", "conf", "opt", "pl"} <= set(members(value))
    ]
    require(
        fits, f"{path} holds no fit of SAM: a list with data, conf, opt and pl, as sam.fit returns"
    )
    require(name in (None, *fits), f"{path} has no fit named {name!r}, only {fits[:20]}")
    require(
        name or len(fits) == 1,
        f"{path} holds the fits {fits[:20]}; choose one with --fit-name NAME",
    )
    fit = Parts(objects[name or fits[0]], f"{path}: {name or fits[0] or 'fit'}")

    notes, options = list[str](), _options(fit.part("conf"))
    for table, (switch, *_) in PROCESSES.items():
        if (
            switch in options
            and set(options[switch].words) - {"0"}
            and R_NAMES[table][0] not in fit.part("pl")
        ):
            del options[switch]
            notes.append(f"{switch} is set, but the fit has no such parameters, so it was off.")
    settings = settings_of(options, str(path), list(unsupported(fit.part("data"))))
    require(settings.ages, f"{fit.name}$conf has no minAge and maxAge")
    stock = stock_of(fit.part("data"), (settings.ages or [0])[0])
    try:
        settings = without_unused(stock, replace(settings, fixed=dict(_held(fit))))
    except InputError as error:
        raise InputError(str(error) if str(path) in str(error) else f"{path}: {error}") from None
    notes += _doubts(fit)
    years = range(min(t.index[0] for t in stock.tables), max(t.index[-1] for t in stock.tables) + 1)
    nll = float(fit.part("opt").vector("objective", 1)[0])
    return SavedFit(stock, settings, _reported(fit.part("sdrep"), years), nll, notes)


def _options(conf: Parts) -> dict[str, Entry]:
    options = {}
    for name, value in conf.items.items():
        words, shape = [word.replace("inf", "Inf") for word in texts(value)], conf.shape(name)
        require(len(words) <= MOST_VALUES, f"{conf.name}${name} is too long")
        n_rows = shape[0] if len(shape) == 2 else 1
        options[name] = Entry(name[:60], [words[i::n_rows] for i in range(n_rows)] if words else [])
    return options


def _held(fit: Parts) -> Iterator[tuple[str, float]]:
    """What is in `pl` but not in `opt$par`. If only some of a kind are, values tell which."""
    free, every = fit.part("opt").named("par"), fit.part("pl")
    for name, item in every.items.items():
        values = numbers(item)
        if values is None or values.size > MOST_OF_A_KIND:
            continue
        estimates, held = free[free.index == name].to_numpy(), list(range(values.size))
        if estimates.size >= values.size:
            continue
        for estimate in estimates:
            nearest = min(held, key=lambda i: abs(values[i] - estimate))
            require(
                abs(values[nearest] - estimate) < SAME_VALUE,
                f"{fit.name}: pl and opt$par disagree on {name}",
            )
            held.remove(nearest)
        for i in held:
            require(
                not (estimates == values[i]).any(),
                f"{fit.name}: {name}[{i}] was tied to another by TMB's map, which is not supported",
            )
            if np.isfinite(values[i]):
                yield OLD_NAMES.get(name, f"{name}[{i}]"), float(values[i])


def _doubts(fit: Parts) -> Iterator[str]:
    every = fit.part("pl")
    for bounds in (fit.part("low"), fit.part("hig")):
        for name in (name for name in bounds.items if name in bounds and name in every):
            if (
                np.abs(
                    every.vector(name)[:MOST_OF_A_KIND, None] - bounds.vector(name)[:MOST_OF_A_KIND]
                )
                < SAME_VALUE
            ).any():
                yield (
                    f"{WARNING}in the saved fit, {name} is at a bound that was set for it, which "
                    "ours may pass."
                )
    sdrep = fit.part("sdrep")
    if "pdHess" in sdrep and not sdrep.vector("pdHess").all():
        yield "The saved fit's Hessian is not positive definite, so its own limits are in doubt."


def _reported(sdrep: Parts, years: range) -> pd.DataFrame:
    if "value" not in sdrep:
        return pd.DataFrame()
    values = sdrep.named("value")
    sds, columns = sdrep.vector("sd", values.size), {"year": np.array(years)}
    for name, theirs in REPORTED.items():
        own = values.index == theirs
        require(
            own.sum() == len(years),
            f"{sdrep.name} has {own.sum()} values of {theirs} for {len(years)} years",
        )
        with np.errstate(all="ignore"):
            for end, side in LIMITS.items():
                columns[name + end] = np.exp(
                    values[own].to_numpy() + (side * sds[own] if side else 0)
                )
    return pd.DataFrame(columns)

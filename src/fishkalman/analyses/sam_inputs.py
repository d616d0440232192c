"""A stock and its settings from whatever the user has, with notes on what was assumed."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from fishkalman.errors import require
from fishkalman.io.lowestoft.folder import read_folder
from fishkalman.io.lowestoft.names import listed
from fishkalman.io.notes import WARNING
from fishkalman.io.sam_config import read_settings
from fishkalman.io.sam_tables import with_weights
from fishkalman.io.saved_fit.fit import SavedFit, read_saved_fit
from fishkalman.models.sam import Settings, Stock
from fishkalman.models.sam.pooling import with_model_ages


class Given(NamedTuple):
    stock: Stock
    settings: Settings
    name: str  # for messages
    sources: list[Path]
    notes: list[str]
    saved: SavedFit | None


def read_inputs(
    source: Stock | str | Path,
    config: Settings | str | Path | None = None,
    files: Mapping[str, str | Path] | None = None,
    weights: str | Path | pd.DataFrame | None = None,
    fix: Mapping[str, float] | None = None,
    fit_name: str | None = None,
    decimal: str | None = None,
) -> Given:
    others = [Path(each) for each in (config, weights) if isinstance(each, str | Path)]
    settings = read_settings(config) if isinstance(config, str | Path) else config
    name, sources, notes, saved = "the stock", list[Path](), list[str](), None
    if isinstance(source, Stock):
        stock = source
    elif Path(source).is_file():
        require(not files, f"{source} is one file, so --file does not apply; give a folder")
        require(
            Path(source).suffix.lower() != ".dat",
            f"{source} is not a folder; give the folder that holds it and the other files",
        )
        saved, name, sources = read_saved_fit(source, fit_name), str(source), [Path(source)]
        stock, notes = saved.stock, list(saved.notes)
        notes += [f"{WARNING}the saved fit's own settings were replaced."] * bool(settings)
        settings = settings or saved.settings
    else:
        chosen = settings or Settings()
        stock, sources, unread, notes = read_folder(
            source, files, decimal, chosen.processes, chosen.ages
        )
        name = str(source)
        if unread := [
            path for path in unread if not any(o.exists() and path.samefile(o) for o in others)
        ]:
            notes.append(
                f"{WARNING}files that were not read: {listed(unread)}. If the assessment uses "
                "one, name it with --file, --config or --weights."
            )
    if settings is None:
        notes.append(
            "No --config was given, so the settings are SAM's defaults, with the oldest age as a "
            "plus group."
        )
    settings = settings or Settings()
    if weights is not None:
        stock, note = with_weights(stock, weights, decimal)
        notes.append(note)
    settings = replace(settings, fixed={**settings.fixed, **(fix or {})})
    if settings.fixed:
        notes.append(
            "Held fixed: "
            f"{', '.join(f'{key} = {value:g}' for key, value in settings.fixed.items())}."
        )
    stock, changes = with_model_ages(stock, settings)
    name += f" with {config}" * isinstance(config, str | Path)
    return Given(
        stock,
        settings,
        name,
        [*sources, *others],
        [*notes, *(WARNING + each for each in changes)],
        saved,
    )


def read_case(case: Mapping[str, Any], folder: Path) -> Given:
    """`case` has the command's options as its keys, and their paths start in `folder`."""
    config, weights = (folder / case[key] if key in case else None for key in ("config", "weights"))
    source = folder / case.get("input", ".")
    return read_inputs(source, config, case.get("file"), weights, case.get("fix"))

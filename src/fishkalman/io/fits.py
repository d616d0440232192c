"""Named fits in one JSON file."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from fishkalman.errors import require
from fishkalman.io.atomic import write_text
from fishkalman.models.result import Fit

FORMAT_VERSION = 1


def write_fits(path: str | Path, fits: Mapping[str, Fit]) -> None:
    records = {
        name: {
            "model": fit.model,
            "converged": fit.converged,
            "message": fit.message,
            "nll": None if pd.isna(fit.nll) else fit.nll,
            "parameters": _columns(fit.parameters.reset_index()),
            "states": _columns(fit.states),
            "residuals": _columns(fit.residuals),
        }
        for name, fit in fits.items()
    }
    write_text(path, json.dumps({"format_version": FORMAT_VERSION, "fits": records}))


def read_fits(path: str | Path) -> dict[str, Fit]:
    document = json.loads(Path(path).read_text(encoding="utf-8"))
    version = document.get("format_version")
    require(version == FORMAT_VERSION, f"{path} has format_version {version}, not {FORMAT_VERSION}")
    return {
        name: Fit(
            model=record["model"],
            converged=record["converged"],
            message=record["message"],
            nll=_number(record["nll"]),
            parameters=_table(record["parameters"]).set_index("name"),
            states=_table(record["states"]),
            residuals=_table(record["residuals"]),
        )
        for name, record in document["fits"].items()
    }


def _columns(table: pd.DataFrame) -> dict[str, list[Any]]:
    """JSON has no NaN, so a missing value is null."""
    return table.astype(object).where(table.notna(), None).to_dict("list")


def _table(columns: dict[str, list[Any]]) -> pd.DataFrame:
    return pd.DataFrame({name: [_number(v) for v in values] for name, values in columns.items()})


def _number(value: Any) -> Any:
    return float("nan") if value is None else value

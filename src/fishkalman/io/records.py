"""Tables and fits as plain values for JSON, and back."""

from dataclasses import fields
from math import inf, isfinite, nan
from typing import Any

import pandas as pd

from fishkalman.models.result import Fit


def table_record(table: pd.DataFrame) -> dict[str, list[Any]]:
    """JSON has no NaN or infinity, so these are null."""
    return (
        table.astype(object).where(table.notna() & ~table.isin([inf, -inf]), None).to_dict("list")
    )


def table_of(columns: dict[str, list[Any]]) -> pd.DataFrame:
    return pd.DataFrame({name: [_number(v) for v in values] for name, values in columns.items()})


def fit_record(fit: Fit) -> dict[str, Any]:
    return {
        "model": fit.model,
        "converged": bool(fit.converged),
        "message": fit.message,
        "nll": fit.nll if isfinite(fit.nll) else None,
        "parameters": table_record(fit.parameters.reset_index()),
        "states": table_record(fit.states),
        "residuals": table_record(fit.residuals),
    }


def fit_fields(record: dict[str, Any]) -> dict[str, Any]:
    return {field.name: record[field.name] for field in fields(Fit)} | {
        "nll": _number(record["nll"]),
        "parameters": table_of(record["parameters"]).set_index("name"),
        "states": table_of(record["states"]),
        "residuals": table_of(record["residuals"]),
    }


def _number(value: Any) -> Any:
    return nan if value is None else value

"""What a SAM fit has beyond any other, as plain values for JSON, and back."""

from dataclasses import asdict
from typing import Any

import pandas as pd

from fishkalman.io.records import table_of, table_record
from fishkalman.models.sam import Assessment, Fleet, Process, Settings, Stock, Survey


def assessment_record(assessment: Assessment) -> dict[str, Any]:
    stock = dict(vars(assessment.stock))
    groups = {
        group: {name: [*map(_packed, each)] for name, each in stock.pop(group).items()}
        for group in ("surveys", "fleets")
    }
    weights, tags = stock.pop("observation_weights"), stock.pop("tags")
    return {
        "yearly": table_record(assessment.yearly),
        "residuals": table_record(assessment.residuals),
        "covariance": table_record(assessment.covariance),
        "stock": {name: _packed(value) for name, value in stock.items()},
        **groups,
        "observation_weights": {name: _packed(table) for name, table in weights.items()},
        "tags": None if tags is None else table_record(tags),
        "settings": asdict(assessment.settings),
    }


def assessment_of(record: dict[str, Any], fit: dict[str, Any]) -> Assessment:
    """`fit` has the fields of any fit."""
    groups: dict[str, Any] = {
        group: {name: kind(*map(_unpacked, parts)) for name, parts in record[group].items()}
        for group, kind in (("surveys", Survey), ("fleets", Fleet))
    }
    weights, tags = record.get("observation_weights", {}), record.get("tags")
    names = fit["parameters"].index
    return Assessment(
        **fit | {name: table_of(record[name]) for name in ("yearly", "residuals")},
        covariance=table_of(record["covariance"]).set_axis(names).set_axis(names, axis=1),
        stock=Stock(
            **{name: _unpacked(value) for name, value in record["stock"].items()},
            **groups,
            observation_weights={name: _unpacked(table) for name, table in weights.items()},
            tags=None if tags is None else table_of(tags),
        ),
        settings=_settings(record["settings"]),
    )


def _settings(record: dict[str, Any]) -> Settings:
    scales = {int(year): keys for year, keys in record["catch_scale_keys"].items()}
    pairs = {name: tuple(record[name]) for name in ("ages", "fbar_ages")}
    processes = {name: Process(**each) for name, each in record.get("processes", {}).items()}
    fields: dict[str, Any] = {**record, **pairs, "catch_scale_keys": scales, "processes": processes}
    return Settings(**fields)


def _packed(value: Any) -> Any:
    if not isinstance(value, pd.DataFrame | pd.Series):
        return value
    numbers = value.astype(float).astype(object).where(value.notna(), None).to_numpy()
    axes = {
        name: [int(float(x)) for x in axis]
        for name, axis in zip(("index", "columns"), value.axes, strict=False)
    }
    return {"data": numbers.tolist(), **axes}


def _unpacked(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    return (pd.DataFrame if "columns" in value else pd.Series)(**value, dtype=float)

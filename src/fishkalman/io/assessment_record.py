"""What a SAM fit has beyond any other, as plain values for JSON, and back."""

from dataclasses import asdict
from typing import Any

import pandas as pd

from fishkalman.io.records import table_of, table_record
from fishkalman.models.sam import Assessment, Fleet, Settings, Stock, Survey


def assessment_record(assessment: Assessment) -> dict[str, Any]:
    stock = dict(vars(assessment.stock))
    groups = {
        group: {name: [*map(_packed, each)] for name, each in stock.pop(group).items()}
        for group in ("surveys", "fleets")
    }
    return {
        "yearly": table_record(assessment.yearly),
        "residuals": table_record(assessment.residuals),
        "covariance": table_record(assessment.covariance),
        "stock": {name: _packed(value) for name, value in stock.items()},
        **groups,
        "settings": asdict(assessment.settings),
    }


def assessment_of(record: dict[str, Any], fit: dict[str, Any]) -> Assessment:
    """`fit` has the fields of any fit."""
    groups: dict[str, Any] = {
        group: {name: kind(*map(_unpacked, parts)) for name, parts in record[group].items()}
        for group, kind in (("surveys", Survey), ("fleets", Fleet))
    }
    settings, names = record["settings"], fit["parameters"].index
    scales = {int(year): keys for year, keys in settings["catch_scale_keys"].items()}
    pairs = {name: tuple(settings[name]) for name in ("ages", "fbar_ages")}
    return Assessment(
        **fit | {name: table_of(record[name]) for name in ("yearly", "residuals")},
        covariance=table_of(record["covariance"]).set_axis(names).set_axis(names, axis=1),
        stock=Stock(
            **{name: _unpacked(value) for name, value in record["stock"].items()}, **groups
        ),
        settings=Settings(**settings | pairs | {"catch_scale_keys": scales}),
    )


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

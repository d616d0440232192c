"""The tables of an assessment that are not Lowestoft files: weights of observations, and tags."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.numbers import POINT, read_numbers
from fishkalman.io.tables.delimited import text_sheets
from fishkalman.io.tables.header import Layout
from fishkalman.io.tables.reader import read_table
from fishkalman.models.sam.stock import TAG_COLUMNS, Stock


def with_weights(
    stock: Stock, source: str | Path | pd.DataFrame, decimal: str | None
) -> tuple[Stock, str]:
    """Also a note. A fleet is given by its name, or by its number from one."""
    layout = Layout({name: [name] for name in ("year", "fleet", "age", "weight")})
    table, names = read_table(source, [layout], decimal=decimal), stock.fleet_names
    fleets = (
        table.labels("fleet")
        .str.removesuffix(".0")
        .replace({str(i): name for i, name in enumerate(names, 1)})
    )
    table.require(
        fleets.isin(names), "fleet", f"{{}} is not a fleet; give 1 to {len(names)}, or a name"
    )
    rows = pd.DataFrame(
        {"fleet": fleets, "year": table.whole("year"), "age": table.numbers("age").fillna(-1)}
    )
    weights, found = table.amounts("weight"), {}
    table.require_unique(rows, "year")
    for name, observed in zip(names, stock.tables, strict=True):
        own = rows[rows["fleet"] == name].assign(weight=weights)
        table.require(own["year"].isin(observed.index), "year", "that fleet has no data for {}")
        if observed.ndim == 2:
            table.require(own["age"].isin(observed.columns), "age", "that fleet has no age {}")
            found[name] = (
                own.astype({"age": int})
                .pivot(index="year", columns="age", values="weight")
                .reindex(columns=observed.columns)
            )
        else:
            table.require_unique(own[["fleet", "year"]], "year")
            found[name] = own.set_index("year")["weight"]
    counts = ", ".join(
        f"{count:,} of {name}"
        for name, count in weights.groupby(fleets, sort=False).count().items()
    )
    return replace(
        stock, observation_weights={n: t for n, t in found.items() if len(t)}
    ), f"Observations with a weight: {counts}."


def read_tags(path: str | Path) -> pd.DataFrame:
    """Its headers are matched in their case, for `R` is those released and `r` those recaptured."""
    for sheet in text_sheets(path, None, ()):
        lines = [line for line in sheet.lines() if any(line.cells)]
        if lines and set(TAG_COLUMNS) <= set(lines[0].cells):
            break
    else:
        raise InputError(f"{path}: the first line must name the columns {', '.join(TAG_COLUMNS)}")
    (_, header), *body = lines
    require(body, f"{path} has no rows")
    header = [""] * (len(body[0].cells) == len(header) + 1) + header  # R's names of rows
    for number, cells in body:
        require(
            len(cells) == len(header),
            f"{path}, line {number}: {len(cells)} cells under {len(header)} headers",
        )

    def column(name: str) -> object:
        texts = [line.cells[header.index(name)] for line in body]
        return read_numbers(texts, lambda i: f"{path}, line {body[i].number}, column {name}", POINT)

    return pd.DataFrame({name: column(name) for name in TAG_COLUMNS})

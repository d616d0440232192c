"""A quantity by year and age: in long form, or with a column for each age or each year."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.tables.header import CORNERS, Layout
from fishkalman.io.tables.table import Table

YEAR, AGE = ("year", "years", "yr"), ("age", "ages")
Span: TypeAlias = tuple[int, int] | str | None  # first and last, or text such as "4-10"


def layouts(values: Mapping[str, Sequence[str]], *, wide: bool = True) -> list[Layout]:
    long = Layout({"year": YEAR, "age": AGE, **values})
    by_age = Layout({"year": (*YEAR, *CORNERS)}, across="age")
    by_year = Layout({"age": (*AGE, *CORNERS)}, across="year")
    return [long, by_age, by_year] if wide else [long]


def checked_span(span: Span, name: str) -> tuple[int, int] | None:
    if span is None:
        return None
    text = span if isinstance(span, str) else f"{span[0]}-{span[-1]}"
    match = re.fullmatch(r"\s*(\d{1,9})\s*[-:\u2013]\s*(\d{1,9})\s*", text)
    if not match or int(match[1]) > int(match[2]):
        raise InputError(f"{name} must be the first and the last, such as 4-10, not {span!r}")
    return int(match[1]), int(match[2])


def within(table: Table, role: str, span: Span, name: str) -> pd.Series:
    """Keep the rows whose value for this role is in the span, and give those values."""
    values = table.whole(role)
    if ends := checked_span(span, name):
        _require_covered(table, ends, values.tolist(), name)
        table.keep(values.between(*ends), f"{name} {ends[0]}-{ends[1]}")
    return values[table.cells.index]


def read_cells(table: Table, roles: Sequence[str], years: Span, ages: Span) -> pd.DataFrame:
    """A row for each cell: `year`, `age`, the `roles`, and the `line` and `column` of the first."""
    spans, across = {"year": years, "age": ages}, table.header.layout.across
    if table.has("age"):
        _drop_plus_group(table, checked_span(ages, "ages"))
    down = [role for role in spans if role != across]
    found = {role: within(table, role, spans[role], f"{role}s") for role in down}
    keys = pd.DataFrame(found, table.cells.index).astype(int)
    table.require_unique(keys, down[0])
    if not across:
        values = {role: table.amounts(role) for role in roles}
        cells = keys.assign(**values, column=table.header.columns[roles[0]])
    else:
        cells = pd.concat(
            keys.assign(**{across: label, roles[0]: table.amounts(column)}, column=column)
            for label, column in _columns(table, spans[across]).items()
        )
    cells = cells.rename_axis("line").reset_index().sort_values(["year", "age"], ignore_index=True)
    return cells[["year", "age", *roles, "line", "column"]]


def _columns(table: Table, span: Span) -> dict[int, int]:
    kind, columns = table.header.layout.across, table.header.across
    if ends := checked_span(span, f"{kind}s"):
        _require_covered(table, ends, list(columns), f"{kind}s")
        columns = {label: at for label, at in columns.items() if ends[0] <= label <= ends[1]}
    for label, column in columns.items():
        require(
            not re.search(r"\+|plus", table.header.names[column], re.IGNORECASE),
            f"{table.source}, header, column {column + 1}: {_plus_group(min(columns), label)}",
        )
    return columns


def _drop_plus_group(table: Table, ages: tuple[int, int] | None) -> None:
    pooled = table.labels("age").str.extract(r"^(\d{1,3}) ?\+$")[0].astype(float)
    if pooled.notna().any():
        others = pd.to_numeric(table.labels("age"), errors="coerce").fillna(pooled)
        unwanted = pooled > (ages[1] if ages else pooled)
        problem = _plus_group(int(others.min()), int(pooled.min()))
        table.require(pooled.isna() | unwanted, "age", problem)
        table.keep(~unwanted, "a true age")


def _plus_group(first: int, last: int) -> str:
    return f"the model has no plus group; leave age {last} out with --ages {first}-{last - 1}"


def _require_covered(table: Table, ends: tuple[int, int], labels: list[int], name: str) -> None:
    require(
        min(labels) <= ends[0] and ends[1] <= max(labels),
        f"{table.source} has the {name} {min(labels)}-{max(labels)}, not {ends[0]}-{ends[1]}; "
        f"change --{name}",
    )

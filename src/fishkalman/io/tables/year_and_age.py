"""A quantity by year and age: in long form, or with a column for each age or each year."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.tables.header import CORNERS, NUMBERED, Layout, plain
from fishkalman.io.tables.table import Table

YEAR, AGE = ("year", "years", "yr"), ("age", "ages")
PLUS = re.compile(r"\+|plus|>=|≥|\d ?pg?$", re.IGNORECASE)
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


def plus_group_of(table: Table) -> int | None:
    """The age that is marked as one."""
    marked = {label: age for label, age in _age_labels(table).items() if PLUS.search(label)}
    if not marked:
        return None
    ages = set(marked.values())
    require(
        ages == {ages_of(table)[1]}
        and all(label in marked for label, age in _age_labels(table).items() if age in ages),
        f"{table.source}: only the oldest age can be a plus group, and then in every year, but it "
        f"has {', '.join(marked)}; add the older ages to one plus group for all years",
    )
    return max(ages)


def ages_of(table: Table) -> tuple[int, int]:
    ages = _age_labels(table).values()
    return min(ages, default=0), max(ages, default=0)


def _age_labels(table: Table) -> dict[str, int]:
    if not table.has("age"):
        return {table.header.names[column]: age for age, column in table.header.across.items()}
    found = {label: NUMBERED.fullmatch(plain(label)) for label in table.labels("age").unique()}
    return {label: int(match[1]) for label, match in found.items() if match}


def read_cells(
    table: Table, roles: Sequence[str], years: Span, ages: Span, *, has_plus: bool = False
) -> pd.DataFrame:
    """A row for each cell: `year`, `age`, the `roles`, and the `line` and `column` of the first.

    A plus group among the `ages` is refused, unless the model `has_plus`.
    """
    spans, across, ends = (
        {"year": years, "age": ages},
        table.header.layout.across,
        checked_span(ages, "ages"),
    )
    if (
        (plus := plus_group_of(table)) is not None
        and not has_plus
        and not (ends and ends[1] < plus)
    ):
        raise InputError(
            f"{table.source}: the model has no plus group; leave age {plus} out with --ages "
            f"{ages_of(table)[0]}-{plus - 1}"
        )
    if table.has("age"):
        column, plain_ages = table.header.columns["age"], _age_labels(table)
        table.cells[column] = table.labels("age").map(lambda label: plain_ages.get(label, label))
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
    return columns


def _require_covered(table: Table, ends: tuple[int, int], labels: list[int], name: str) -> None:
    require(
        min(labels) <= ends[0] and ends[1] <= max(labels),
        f"{table.source} has the {name} {min(labels)}-{max(labels)}, not {ends[0]}-{ends[1]}; "
        f"change --{name}",
    )

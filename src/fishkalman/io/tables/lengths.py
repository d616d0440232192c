"""Long tables by time and length: catches, and survey counts."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.io.tables.header import Layout
from fishkalman.io.tables.table import Table
from fishkalman.io.tables.year_and_age import YEAR, Span, checked_span, within

QUARTERS = 4
LENGTH = ("length", "length class", "length cm", "length mm", "midpoint", "class")
BOUNDS = {
    end: [f"length {word} {unit}".strip() for unit in ("", "cm", "mm") for word in words]
    for end, words in {
        "low": ("low", "lo", "from", "min"),
        "high": ("high", "hi", "to", "max"),
    }.items()
}
CLOCKS: list[dict[str, Sequence[str]]] = [
    {"time": ["time"]},
    {"year": YEAR, "quarter": ["quarter"]},
    {"time": [*YEAR, "quarter"]},
]


class Classes(NamedTuple):
    catch: pd.DataFrame  # times by midpoints
    absent: int  # classes that had no row at some time


def catch_layouts(catch: str, length: str | None) -> list[Layout]:
    sizes: list[dict[str, Sequence[str]]] = [{"length": LENGTH}, {**BOUNDS}]
    sizes = [{"length": [length]}] if length else sizes
    return [Layout({**clock, **size, "catch": [catch]}) for clock in CLOCKS for size in sizes]


def survey_layouts() -> list[Layout]:
    count: dict[str, Sequence[str]] = {"index": ["index", "survey", "abundance", "numbers"]}
    return [Layout({**clock, **count}, BOUNDS) for clock in CLOCKS]


def read_times(table: Table) -> pd.Series:
    """With a year and a quarter, time counts the quarters since year zero."""
    if not table.has("quarter"):
        return table.whole("time")
    quarter = table.whole("quarter")
    table.require(quarter.between(1, QUARTERS), "quarter", "{} is not a quarter from 1 to 4")
    return table.whole("year") * QUARTERS + quarter - 1


def read_catches(table: Table, years: Span, lengths: Span, class_width: float | None) -> Classes:
    """Fish below `lengths` are left out, and those above join the last class."""
    clock = "year" if table.has("year") else "time"
    within(table, clock, years, "years")
    low, width = _lower_edges(table)
    rows = pd.DataFrame({"time": read_times(table), "length": low + width / 2})
    table.require_unique(rows.astype(object), clock)
    rows["catch"] = table.amounts("catch")
    known = rows.dropna().sort_values("time")
    remedy = "give zeros if nothing was caught, or choose other --years"
    table.require(rows["time"].isin(known["time"]), "catch", f"this time has no catch; {remedy}")
    table.require(~(known["time"].diff() > 1), clock, f"the time before is absent; {remedy}")

    first, last = checked_span(lengths, "lengths") or (low.min(), low.max() + width)
    new_width = width if class_width is None else class_width
    for name, value, least in (("class_width", new_width, 1), ("lengths", first - low.min(), 0)):
        require(
            _is_whole(value / width) and round(value / width) >= least,
            f"{table.source}: {name} must be made of the file's classes, which are {width:g} wide "
            f"and start at {low.min():g}",
        )
    count = max(int(np.ceil((min(last, low.max() + width) - first) / new_width - 1e-6)), 1)
    require(count * rows["time"].nunique() <= 10**6, f"{table.source} has far too many classes")
    rows["class"] = ((rows["length"] - first) // new_width).clip(upper=count - 1).astype(int)
    if (small := rows["class"] < 0).any():
        table.notes.append(f"Fish below {first:g}, left out: {rows['catch'][small].sum():,.0f}.")
    sums = rows[~small].groupby(["time", "class"])["catch"].agg(pd.Series.sum, skipna=False)
    cells = pd.MultiIndex.from_product([np.unique(rows["time"]), range(count)])
    catch = sums.reindex(cells, fill_value=0.0).unstack()
    midpoints = (first + new_width * (np.arange(count) + 0.5)).round(9)
    return Classes(catch.set_axis(midpoints, axis=1), len(cells) - len(sums))


def read_survey(table: Table, times: pd.Index, lowest: float) -> pd.DataFrame:
    """The positive counts at these times, of ranges that start at `lowest` or above."""
    rows, clock = read_times(table).to_frame("time"), "year" if table.has("year") else "time"
    require(
        table.has("low") == table.has("high"),
        f"{table.source}: a range of lengths needs the columns length_low and length_high",
    )
    for end in filter(table.has, BOUNDS):
        rows[f"length_{end}"] = _lengths(table, end)
    table.require_unique(rows.astype(object), clock)
    rows["index"] = table.amounts("index")
    table.keep(rows["time"].isin(times), "a time that the catch has too")
    if table.has("low"):
        inside = rows["length_low"][table.cells.index] >= lowest
        problem = f"every range starts below the smallest length fitted, {lowest:g}"
        require(inside.any(), f"{table.source}: {problem}; start --lengths lower")
        table.keep(inside, f"lengths from {lowest:g}")
    return rows.loc[table.cells.index].sort_values(list(rows), ignore_index=True)


def _lower_edges(table: Table) -> tuple[pd.Series, float]:
    role = "length" if table.has("length") else "low"
    values = _lengths(table, role)
    steps = np.diff(np.unique(values))
    require(steps.size, f"{table.source} has only one length class")
    width = float(pd.Series(steps.round(9)).mode()[0])
    even = _is_whole((values - values.mode()[0]) / width)
    table.require(
        even, role, f"{{}} is not one of the classes, which are {width:g} wide; correct it"
    )
    return values - width / 2 * (role == "length"), width


def _lengths(table: Table, role: str) -> pd.Series:
    values = table.amounts(role)
    table.require(values.notna(), role, "the length is missing; fill it in, or delete the row")
    return values


def _is_whole(value: pd.Series | float) -> pd.Series | bool:
    return abs((value + 0.5) % 1 - 0.5) < 1e-3

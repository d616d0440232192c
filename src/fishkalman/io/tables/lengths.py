"""Tables by time and length: catches, long or wide, and survey counts."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.io.notes import WARNING
from fishkalman.io.numbers import readings
from fishkalman.io.tables.header import LENGTH_CLASS, Header, Layout, plain
from fishkalman.io.tables.table import Table
from fishkalman.io.tables.year_and_age import YEAR, Span, checked_span, within

QUARTERS, MONTHS = 4, 12
EARLIEST_YEAR = 1800  # times from this on are years
SEASONS = {"quarter": QUARTERS, "month": MONTHS, "step": None}  # Gadget's steps are any number
LENGTH = (
    "length",
    "length class",
    "length cm",
    "length mm",
    "midpoint",
    "class",
    "lengths",
    "len",
    "mid length",
    "mid lengths",
    "lmids",
)
CATCH = ("number", "numbers", "n", "count", "frequency")  # if there is no column `catch`
BOUNDS: dict[str, Sequence[str]] = {
    end: [f"length {word} {unit}".strip() for unit in ("", "cm", "mm") for word in words]
    for end, words in {
        "low": ("low", "lo", "from", "min"),
        "high": ("high", "hi", "to", "max"),
    }.items()
}
CLOCKS: list[dict[str, Sequence[str]]] = [
    {"time": ["time"]},
    *({"year": YEAR, season: [season]} for season in SEASONS),
    {"time": [*YEAR, "date", "quarter"]},
]


class Classes(NamedTuple):
    catch: pd.DataFrame  # times by midpoints; NaN at a time that has no rows
    absent: int  # classes that had no row at a time that has some
    per_year: int | None  # time steps, if the table shows that


def catch_layouts(catch: str, length: str | None) -> list[Layout]:
    names = [length] if length else list(LENGTH)
    sizes: list[dict[str, Sequence[str]]] = [{"length": names}, *[{**BOUNDS}] * (not length)]
    counts = [catch, *CATCH * (catch == "catch")]
    return [
        *(
            Layout(
                {**clock, **size, "catch": counts},
                is_usual=size is sizes[0] and clock in CLOCKS[:2],
            )
            for clock in CLOCKS
            for size in sizes
        ),
        *(Layout(size, across="time", is_usual=size is sizes[0]) for size in sizes),
        *(Layout(clock, across="length", is_usual=clock is CLOCKS[0]) for clock in CLOCKS),
        Layout({"length": [""]}, across="year", is_usual=False),
        Layout({"time": [""]}, across="length", is_usual=False),
    ]


def survey_layouts() -> list[Layout]:
    count: dict[str, Sequence[str]] = {"index": ["index", "survey", "abundance", "numbers"]}
    return [Layout({**clock, **count}, BOUNDS) for clock in CLOCKS]


def season_of(table: Table) -> str:
    return next(filter(table.has, SEASONS), "")


def read_times(table: Table, per_year: int | None) -> pd.Series:
    """With a year and a season, time counts the seasons since year zero."""
    if not (name := season_of(table)):
        return table.whole("time")
    season, most = table.whole(name), SEASONS[name] or per_year or 1
    require(most == per_year, f"{table.source} has {name}s, which are not the catch's time steps")
    table.require(season.between(1, most), name, f"{{}} is not a {name} from 1 to {most}")
    return table.whole("year") * most + season - 1


def read_catches(table: Table, years: Span, lengths: Span, class_width: float | None) -> Classes:
    """Fish below `lengths` are left out, and those above join the last class."""
    _make_long(table)
    clock, per_year = "year" if table.has("year") else "time", _steps_per_year(table)
    within(table, clock, years, "years")
    low, width = _lower_edges(table)
    rows = pd.DataFrame({"time": read_times(table, per_year), "length": low + width / 2})
    table.require_unique(rows.astype(object), clock)
    rows["catch"] = table.amounts("catch")
    sampled = np.unique(rows.dropna()["time"])
    require(sampled.size, f"{table.source} has no catches")
    times = np.arange(sampled[0], min(sampled[-1], sampled[0] + 3 * sampled.size) + 1)
    table.require(
        (rows["time"] <= times[-1]) | rows["catch"].isna(),
        clock,
        "most times between the first and {} have no rows; correct any slip, or number the times "
        "1, 2, 3",
    )

    first, last = checked_span(lengths, "lengths") or (low.min(), low.max() + width)
    new_width = width if class_width is None else class_width
    for name, value, least in (("class_width", new_width, 1), ("lengths", first - low.min(), 0)):
        require(
            _is_whole(value / width) and round(value / width) >= least,
            f"{table.source}: {name} must be made of the file's classes, which are {width:g} wide "
            f"and start at {low.min():g}",
        )
    count = max(int(np.ceil((min(last, low.max() + width) - first) / new_width - 1e-6)), 1)
    require(count * times.size <= 10**6, f"{table.source} has far too many classes")
    rows["class"] = ((rows["length"] - first) // new_width).clip(upper=count - 1).astype(int)
    if (small := rows["class"] < 0).any():
        table.note(f"Fish below {first:g}, left out: {rows['catch'][small].sum():,.0f}.")
    rows = rows[~small & rows["time"].isin(sampled)]
    sums = rows.groupby(["time", "class"])["catch"].agg(pd.Series.sum, skipna=False)
    cells = pd.MultiIndex.from_product([sampled, range(count)])
    catch = sums.reindex(cells, fill_value=0.0).unstack().reindex(times)
    midpoints = (first + new_width * (np.arange(count) + 0.5)).round(9)
    return Classes(catch.set_axis(midpoints, axis=1), len(cells) - len(sums), per_year)


def _make_long(table: Table) -> None:
    """A row for each cell of a wide table. Each keeps its line, for messages."""
    header, kind = table.header, table.header.layout.across
    if not kind:
        return
    role, width = "length" if kind == "length" else "time", len(header.names)
    kept = [i for i in range(width) if i not in header.across.values()]
    parts = [
        table.cells[kept]
        .set_axis(range(len(kept)), axis=1)
        .assign(
            label=header.names[column] if kind == "length" else label, value=table.amounts(column)
        )
        for label, column in header.across.items()
    ]
    roles = {name: kept.index(column) for name, column in header.columns.items()}
    names = [*(header.names[i] for i in kept), "the header", "catch"]
    table.require_unique(
        table.cells[list(header.columns.values())].set_axis(list(header.columns), axis=1),
        next(iter(header.columns)),
    )
    table.header = Header(names, Layout({}), roles | {role: len(kept), "catch": len(kept) + 1}, {})
    table.cells = (
        pd.concat(parts)
        .set_axis(range(len(names)), axis=1)
        .reset_index(drop=True)
        .rename_axis("cell")
    )


def _steps_per_year(table: Table) -> int | None:
    if not (name := season_of(table)):
        is_named = plain(table.header.names[table.header.columns["time"]]) in YEAR
        return 1 if is_named or table.whole("time").min() >= EARLIEST_YEAR else None
    if SEASONS[name]:
        return SEASONS[name]
    highest = int(table.whole(name).max())
    steps = next((n for n in (1, 2, QUARTERS) if highest <= n), max(highest, MONTHS))
    table.note(
        f"{WARNING}the highest step is {highest}, so a year was taken to have {steps}. If not, "
        "head that column quarter or month."
    )
    return steps


def read_survey(table: Table, times: pd.Index, lowest: float, per_year: int | None) -> pd.DataFrame:
    """The positive counts at these times, of ranges that start at `lowest` or above."""
    rows, clock = (
        read_times(table, per_year).to_frame("time"),
        "year" if table.has("year") else "time",
    )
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
    is_midpoint = role == "length" and not _labels_as_lower_edges(table)
    values = _lengths(table, role)
    steps = np.diff(np.unique(values))
    require(steps.size, f"{table.source} has only one length class")
    width = float(pd.Series(steps.round(9)).mode()[0])
    even = _is_whole((values - values.mode()[0]) / width)
    table.require(
        even, role, f"{{}} is not one of the classes, which are {width:g} wide; correct it"
    )
    if is_midpoint:
        table.note(
            f"The lengths were taken as the midpoints of classes {width:g} wide. For lower edges, "
            "give the columns length_low and length_high."
        )
    return values - width / 2 * is_midpoint, width


def _labels_as_lower_edges(table: Table) -> bool:
    """Turn labels into numbers. Those of Gadget, such as len16, and ranges give the lower edge."""
    labels = table.labels("length")
    found = {
        label: LENGTH_CLASS.fullmatch(plain(label))
        for label in labels.unique()
        if not readings(label)
    }
    matches = {label: match for label, match in found.items() if match}
    if not matches:
        return False
    table.cells[table.header.columns["length"]] = labels.map(
        lambda label: matches[label][2] if label in matches else label
    )
    is_edge = any(match[3] or match[1] == "len" for match in matches.values())
    if is_edge:
        table.note(
            f"A label such as {next(iter(matches))} was read as a class from its first number up."
        )
    return is_edge


def _lengths(table: Table, role: str) -> pd.Series:
    values = table.amounts(role)
    table.require(values.notna(), role, "the length is missing; fill it in, or delete the row")
    return values


def _is_whole(value: pd.Series | float) -> pd.Series | bool:
    return abs((value + 0.5) % 1 - 0.5) < 1e-3

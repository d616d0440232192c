"""Catches and indices of abundance by year, from one table or from two."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.notes import WARNING
from fishkalman.io.numbers import is_missing, readings
from fishkalman.io.tables.header import Layout, find
from fishkalman.io.tables.reader import NoHeaderError, Reading, Source, read_table
from fishkalman.io.tables.table import Table
from fishkalman.io.tables.year_and_age import YEAR, Span, checked_span, within
from fishkalman.models.spans import runs

MOST_YEARS, MOST_INDICES = 1000, 20
TIME = (*YEAR, "time", "date", "season")
# The headers of spict, JABBA and CMSY, if there is no column `catch` or `index`.
USUAL = {
    "catch": ("catch", "catches", "ct", "obsC", "landings", "yield"),
    "index": ("index", "cpue", "bt", "obsI", "survey", "abundance"),
}
YEARS = range(1700, 2300)


class Series(NamedTuple):
    """Every year has a catch, but for the last one if that has an index."""

    table: pd.DataFrame  # `year`, `catch`, `index`, and any other indices
    names: list[str]  # of the indices, as their headers have them
    sources: list[Table]


def read_series(
    source: Source,
    index_source: Source | None,
    year: str | None,
    catch: str,
    indices: Sequence[str],
    years: Span,
    reading: Reading,
) -> Series:
    """Without `indices`, the usual column is taken, or else every column of `index_source`."""
    require(len(set(indices)) == len(indices), "an index is named twice")
    named: dict[str, Sequence[str]] = {
        f"index {i}": USUAL["index"] if name == "index" else [name]
        for i, name in enumerate(indices)
    }
    catches: dict[str, Sequence[str]] = {"catch": USUAL["catch"] if catch == "catch" else [catch]}
    clock = [year] if year else TIME
    if index_source is None:
        first = second = _dated(
            source, clock, [catches | (named or {"index 0": USUAL["index"]}), catches], reading
        )
        if not first.has("index 0"):
            raise InputError(
                f"{first.source} has catches, but no column {', '.join(indices) or 'index'} among "
                f"{first.header.names[:20]}; "
                "name the index with --index COLUMN, or give its file with --index-file"
            )
    else:
        first = _dated(source, clock, [catches], reading)
        second = _dated(
            index_source,
            [first.header.names[first.header.columns["year"]], *TIME],
            [named],
            {**reading, "where": None, "sheet": None},
        )
        shared = {
            k: v
            for k, v in (reading.get("where") or {}).items()
            if find(second.header.names, [k], second.source) is not None
        }
        second.choose(shared)
        for i, column in enumerate(
            [] if named else [i for i in second.unused if _is_numeric(second, i)]
        ):
            second.assign(f"index {i}", column)
    roles = [role for role in second.header.columns if role.startswith("index")]
    names = [second.header.names[second.header.columns[role]] for role in roles]
    require(
        0 < len(roles) <= MOST_INDICES,
        f"{second.source} must have 1 to {MOST_INDICES} columns of indices; choose with --index",
    )
    require(
        len({"year", "catch", "index", *names[1:]}) == len(names) + 2,
        f"{second.source}: rename the indices, so that only the first is named index, and no two "
        "are alike",
    )

    table = _by_year(first, years).to_frame("year").assign(catch=first.amounts("catch"))
    when = table["year"] if second is first else _by_year(second, None)
    values = pd.DataFrame(
        {
            name: second.amounts(role)
            for name, role in zip(["index", *names[1:]], roles, strict=True)
        }
    ).set_axis(when)
    if ends := checked_span(years, "years"):
        values = values[(values.index >= ends[0]) & (values.index <= ends[1])]
    table = _trimmed(first, table.sort_values("year"), values.dropna(how="all").index)
    if len(roles) > 1 or index_source is not None or names != ["index"]:
        second.note(f"The ind{'ices are' if len(names) > 1 else 'ex is'} {', '.join(names)}.")
    return Series(
        table.join(values, on="year").reset_index(drop=True),
        names,
        [first, *[second] * (second is not first)],
    )


def _dated(
    source: Source,
    years: Sequence[str],
    choices: Sequence[dict[str, Sequence[str]]],
    reading: Reading,
) -> Table:
    """Under an unknown header, the years are the one column that looks like them."""
    layouts: list[Layout] = []
    for roles in choices:
        layouts.append(Layout({"year": years, **roles}, is_usual=not layouts))
        layouts += [Layout(roles, is_usual=False)] * (len(years) > 1 and bool(roles))
    try:
        table = read_table(source, layouts, **reading)
    except NoHeaderError as error:
        raise InputError(
            f"{error}. A file of indices alone goes to --index-file, with the catches as INPUT"
        ) from None
    if not table.has("year"):
        likely = [
            i
            for i in table.unused
            if all(readings(text).get(".") in YEARS for text in table.labels(i))
        ]
        require(
            len(likely) == 1,
            f"{table.source}: say which of {table.header.names[:20]} has the years, with --year "
            "COLUMN",
        )
        table.assign("year", likely[0])
        table.note(
            "The years were taken from the column "
            f"{table.header.names[likely[0]] or likely[0] + 1}."
        )
    return table


def _is_numeric(table: Table, column: int) -> bool:
    texts = [text for text in table.labels(column) if not is_missing(text)]
    return 2 * sum(bool(readings(text)) for text in texts) > len(texts) and bool(
        table.header.names[column]
    )


def _by_year(table: Table, years: Span) -> pd.Series:
    year = within(table, "year", years, "years")
    table.require_unique(year.to_frame("year"), "year")
    require(len(year) <= MOST_YEARS, f"{table.source} is over the limit of {MOST_YEARS:,} years")
    return year


def _trimmed(source: Table, table: pd.DataFrame, surveyed: pd.Index) -> pd.DataFrame:
    """From the first catch to the last, and a year more if that has an index."""
    known = table.dropna()["year"]
    require(len(known), f"{source.source} has no catches")
    first, last = known.iloc[[0, -1]]
    inside = table[table["year"].between(first, last)]
    remedy = "the model needs every year's catch, so fill it in, or choose other --years"
    source.require(inside["catch"].notna(), "catch", f"the catch is missing; {remedy}")
    source.require(
        ~(inside["year"].diff() > 1), "year", f"the year before {{}} is absent; {remedy}"
    )
    if last + 1 in surveyed:
        inside, last = pd.concat([inside, pd.DataFrame({"year": [last + 1]})]), last + 1
        source.note(f"{last} has an index but no catch yet. It gets a biomass, and no F.")
    if lost := sorted({*table["year"], *surveyed} - set(inside["year"])):
        is_costly = bool(set(lost) & set(surveyed))
        source.note(
            f"{WARNING + 'y' if is_costly else 'Y'}ears left out for want of "
            f"catches{', with their index' * is_costly}: {runs(lost)}."
        )
    return inside

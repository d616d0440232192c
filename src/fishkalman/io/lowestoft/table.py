"""A Lowestoft table by year and age."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.lowestoft.columns import leads_with_years, without_codes
from fishkalman.io.lowestoft.lines import File, Line
from fishkalman.io.tables.header import Header, Layout
from fishkalman.io.tables.table import Table
from fishkalman.models.sam.stock import Biology

FULL, BY_AGE, CONSTANT, BY_YEAR = DATA_CODES = 1, 2, 3, 5
LONGEST_TITLE, MOST_CELLS = 10, 200_000


class Needed(NamedTuple):
    """The cells that must have a value, and the largest that it can be."""

    years: range = range(0)
    ages: range = range(0)
    largest: float = np.inf


def read_table(
    path: str | Path,
    decimal: str | None = None,
    needed: Needed | None = None,
    notes: list[str] | None = None,
) -> Biology:
    """As its data code has it: a table, a Series by age, or one number."""
    return _read(File(path, decimal, notes), DATA_CODES, needed or Needed())[0]


def read_catch(
    path: str | Path, decimal: str | None = None, notes: list[str] | None = None
) -> pd.DataFrame:
    return _read(File(path, decimal, notes), (FULL,), Needed())[0]


def is_lowestoft(path: str | Path) -> bool:
    """Near the top are two years, two ages and a data code, each on a line of their own."""
    if Path(path).name.lower() == "cn.dat":
        return True
    try:
        years, ages, code = _from_years_on(File(path))[:3]
    except InputError:
        return False
    return (
        bool(years.integers(2) and ages.integers(2) and code.integers(1)) and len(code.fields) == 1
    )


def as_table(path: str | Path, decimal: str | None) -> Table:
    """As if it had a column for each age, and its years in one more."""
    file = File(path, decimal)
    catch, lines = _read(file, (FULL,), Needed())
    frame = pd.DataFrame(catch)
    across = {int(age): column for column, age in enumerate(frame.columns)}
    names, layout = [*(f"age {age}" for age in across), "year"], Layout({}, across="age")
    cells = pd.DataFrame(np.column_stack([frame, frame.index]), pd.Index(lines, name="line"))
    header = Header(names, layout, {"year": len(across)}, across)
    return Table(str(path), header, cells, notes=file.notes)


def _read(file: File, codes: tuple[int, ...], needed: Needed) -> tuple[Biology, list[int]]:
    """The values, and the numbers of their lines."""
    years_line, ages_line, code_line, *body = _from_years_on(file)
    years, ages = file.span(years_line, "year"), file.span(ages_line, "age")
    (code,) = code_line.integers(1) or [0]
    if code not in codes or (len(code_line.fields) > 1 and code_line.numeric):
        known = " or ".join(map(str, codes))
        raise file.error(code_line, f"expected the data code {known}, but found {code_line.text!r}")

    if len(years) * len(ages) > MOST_CELLS:
        raise file.error(
            ages_line, f"the years and ages are over the limit of {MOST_CELLS:,} cells"
        )
    wanted = len(years) if code in (FULL, BY_YEAR) else 1
    while len(body) > wanted and not body[-1].is_row:
        body.pop()  # footnotes
    if code == BY_YEAR and len(body) == 1:
        body = [body[0]._replace(text=field, fields=[field]) for field in body[0].fields]
    if len(body) != wanted:
        raise file.error(
            [code_line, *body][min(len(body), wanted + 1)],
            f"data code {code} for {years[0]}-{years[-1]} needs {wanted} rows, but there are "
            f"{len(body)}; correct the years on line {years_line.number}, or the rows",
        )
    columns = [f"age {age}" for age in ages] if code in (FULL, BY_AGE) else ["all ages"]
    dated = leads_with_years(file, body, years, len(columns))
    if dated:
        if len(body[0].fields) == len(columns):
            raise file.error(
                body[0],
                f"column 1 holds the years, which leaves {len(columns) - 1} columns for the ages "
                f"{ages[0]}-{ages[-1]}; remove it, and check the ages on line {ages_line.number}",
            )
        file.note("column 1 holds the years, and was not read as an age")
        columns = ["year", *columns]
    values = without_codes(file, file.numbers(body, columns), body, columns)[:, dated:]
    rows = _wanted(file, years_line, "year", needed.years, code in (FULL, BY_YEAR))
    wanted_ages = _wanted(file, ages_line, "age", needed.ages, code in (FULL, BY_AGE))
    faulty = ~(values <= needed.largest)
    for row, column in np.argwhere(np.outer(rows, wanted_ages) & faulty):
        problem = "is missing" if np.isnan(values[row, column]) else f"is over {needed.largest:g}"
        raise InputError(
            f"{file.place(body[row], column + dated, columns)}: the value {problem}; correct it"
        )

    lines = [line.number for line in body]
    if code == CONSTANT:
        return float(values[0, 0]), lines
    if code == BY_AGE:
        return pd.Series(values[0], pd.Index(ages, name="age")), lines
    return by_year_and_age(np.broadcast_to(values, (len(years), len(ages))), years, ages), lines


def _wanted(file: File, line: Line, name: str, needed: range, varies: bool) -> np.ndarray:
    """Which of the rows, or of the columns, are needed."""
    if not varies:
        return np.array([bool(needed)])
    span = file.span(line, name)
    if needed and not (needed[0] in span and needed[-1] in span):
        raise file.error(
            line,
            f"the catch and surveys need the {name}s {needed[0]}-{needed[-1]}; add those lacking",
        )
    return np.isin(span, needed)


def by_year_and_age(values: np.ndarray, years: range, ages: range) -> pd.DataFrame:
    return pd.DataFrame(values.copy(), pd.Index(years, name="year"), pd.Index(ages, name="age"))


def _from_years_on(file: File) -> list[Line]:
    """The years come third, unless the title is longer or is lacking."""
    lines = [line for line in file.lines if line.fields]
    pairs = [line.integers(2) or [0] for line in lines[:LONGEST_TITLE]]
    dated = [i for i, pair in enumerate(pairs) if min(pair) >= 1000]
    # A title may begin with the years too, and then the ages do not follow.
    plain = [i for i in dated if lines[i].numeric] or dated[::-1]
    start = plain[0] if plain else 1 + bool(file.lines[0].fields)
    require(
        len(lines) >= start + 3,
        f"{file.path} is not a Lowestoft table: it needs a title, two codes, the years, the ages, "
        "a data code and the values",
    )
    return lines[start:]

"""A Lowestoft table by year and age."""

from pathlib import Path

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.io.lowestoft.lines import File, Line
from fishkalman.models.sam.stock import Biology

FULL, BY_AGE, CONSTANT, BY_YEAR = DATA_CODES = 1, 2, 3, 5
LONGEST_TITLE = 10


def read_table(path: str | Path, decimal: str | None = None) -> Biology:
    """As its data code has it: a table, a Series by age, or one number."""
    return _read(File(path, decimal), DATA_CODES)


def read_catch(path: str | Path, decimal: str | None = None) -> pd.DataFrame:
    return _read(File(path, decimal), (FULL,))


def _read(file: File, codes: tuple[int, ...]) -> Biology:
    years_line, ages_line, code_line, *body = _from_years_on(file)
    years, ages = file.span(years_line, "year"), file.span(ages_line, "age")
    (code,) = code_line.integers(1) or [0]
    if code not in codes or (len(code_line.fields) > 1 and code_line.numeric):
        known = " or ".join(map(str, codes))
        raise file.error(code_line, f"expected the data code {known}, but found {code_line.text!r}")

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
    values = file.without_codes(file.numbers(body, columns), body, columns)
    if code == CONSTANT:
        return float(values[0, 0])
    if code == BY_AGE:
        return pd.Series(values[0], pd.Index(ages, name="age"))
    return by_year_and_age(np.broadcast_to(values, (len(years), len(ages))), years, ages)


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

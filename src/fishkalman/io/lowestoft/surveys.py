"""A Lowestoft file of survey indices."""

from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path

import numpy as np

from fishkalman.errors import InputError, require
from fishkalman.io.lowestoft.columns import MISSING_CODES, check_nines, leads_with_years
from fishkalman.io.lowestoft.lines import File, Line
from fishkalman.io.lowestoft.table import by_year_and_age
from fishkalman.models.sam.stock import CATCH, Survey
from fishkalman.statespace.symbolic import Array

HEADER = 3  # years, times and ages
NEAR_THE_TOP = 15  # lines


def read_surveys(
    path: str | Path, decimal: str | None = None, notes: list[str] | None = None
) -> dict[str, Survey]:
    """A name that is taken gets a number. The count on line 2 is often wrong, and is not read."""
    file, surveys = File(path, decimal, notes), dict[str, Survey]()
    for name, header, rows in _blocks(file):
        numbered = (name if n == 1 else f"{name} ({n})" for n in count(1))
        unique = next(each for each in numbered if each != CATCH and each not in surveys)
        surveys[unique] = _survey(file, unique, header, rows)
    require(surveys, f"{path} has no survey: each needs a name, years, times, ages and rows")
    return surveys


def holds_surveys(path: Path) -> bool:
    """Whether a survey's header is near the top. The rest of the file may have faults."""
    try:
        lines = [line for line in File(path).lines if line.fields][:NEAR_THE_TOP]
    except InputError:
        return False
    start = _next_header(lines, 0)
    if start is None or min(lines[start].integers(2) or [0]) < 1000:
        return False
    return len(lines[start + 1].fields) == 4 and len(lines[start + 2].fields) == 2


def _blocks(file: File) -> Iterator[tuple[str, Sequence[Line], Sequence[Line]]]:
    lines = [line for line in file.lines if line.fields]
    done = end = 0
    while (start := _next_header(lines, end)) is not None:
        # Before the first block, the count of fleets is a lone number.
        _refuse_stray_rows(file, lines[end : start - 1] if done else lines[2 : start - 1], done)
        years, after = file.span(lines[start], "year"), lines[end - 1].number if end else 0
        between = [line for line in file.lines if after < line.number < lines[start].number]
        named = between[-1] if between else lines[start]
        if not between or (named.numeric and len(named.fields) > 1):
            raise file.error(named, "expected a survey's name; check the years of the one before")
        end = start + HEADER + len(years)
        rows = lines[start + HEADER : end]
        good = next(
            (i for i, row in enumerate(rows) if not row.is_row and not row.integers(1)), len(rows)
        )
        if good < len(years):
            raise file.error(
                lines[min(start + HEADER + good, len(lines) - 1)],
                f"the years {years[0]}-{years[-1]} need {len(years)} rows, but there are "
                f"{good}; correct line {lines[start].number}, or fill a year without data with -1",
            )
        worded = [line for line in between[0 if done else 2 :] if line.fields] or between
        yield worded[-1].text.strip('#"\t ,;') or "survey", lines[start : start + HEADER], rows
        done += 1
    _refuse_stray_rows(file, lines[end:] if done else lines[2:], done)


def _next_header(lines: Sequence[Line], start: int) -> int | None:
    for i in range(start, len(lines) - HEADER + 1):
        years, times, ages = lines[i : i + HEADER]
        fits = (
            years.integers(2) and times.integers(2) and len(times.fields) >= 4 and ages.integers(2)
        )
        if fits and not (len(years.fields) > 2 and years.numeric):
            return i
    return None


def _refuse_stray_rows(file: File, lines: Sequence[Line], done: int) -> None:
    for line in lines:
        if line.numeric and (done or len(line.fields) > 1):
            raise file.error(
                line,
                "these numbers belong to no survey; check that the rows match the years, and that "
                "each survey has lines for its name, years, times and ages",
            )


def _survey(file: File, name: str, header: Sequence[Line], rows: Sequence[Line]) -> Survey:
    years, ages = file.span(header[0], "year"), file.span(header[2], "age")
    biomass = ages[0] < 0
    columns = ["effort", *(["index"] if biomass else (f"age {age}" for age in ages))]
    values = _values(file, name, rows, years, columns)
    if (odd := (values < 0) & ~np.isin(values, MISSING_CODES)).any():
        file.warn(f"negative values of {name}, taken as missing as SAM takes them: {odd.sum()}")
    values[values < 0] = np.nan
    effort = np.where(values[:, :1] > 0, values[:, :1], np.nan)
    if (lost := np.isnan(effort[:, 0]) & (values[:, 1:] > 0).any(axis=1)).any():
        left_out = ", ".join(map(str, np.array(years)[lost]))
        file.warn(f"{name} has an index but no effort in {left_out}, so that index is left out")
    if np.unique(effort[effort > 0]).size > 1:
        file.note(f"the index of {name} was divided by the effort that starts each row")

    index, timing = values[:, 1:] / effort, _timing(file, header[1], needed=not biomass)
    if biomass:
        return Survey(by_year_and_age(index, years, range(1))[0].rename(None), timing)
    return Survey(by_year_and_age(index, years, ages), timing)


def _values(file: File, name: str, rows: Sequence[Line], years: range, columns: list[str]) -> Array:
    """The effort and the indices."""
    dated = leads_with_years(file, rows, years, len(columns))
    besides = dated and len(rows[0].fields) > len(columns)
    columns = ["year"] * besides + columns
    values = file.numbers(rows, columns, f" of {name}")
    check_nines(file, values, rows, columns)
    if besides:
        if np.unique(values[values[:, 1] > 0, 1]).size > 1:
            raise file.error(
                rows[0],
                "column 1 holds the years, and column 2 may be the effort or the first age; "
                "remove the years, so that each row starts with its effort, or with 1",
            )
        file.note(f"column 1 of {name} holds the years, and column 2 was read as the effort")
    elif dated:
        file.warn(
            f"column 1 of {name} holds the years where the effort should be; the effort was taken "
            "as 1, whereas SAM would divide the index by the year"
        )
        values[:, 0] = 1
    return values[:, besides:]


def _timing(file: File, line: Line, *, needed: bool) -> float:
    """Most biomass indices make no use of their times, so theirs may be anything."""
    line = line._replace(fields=line.fields[:4])
    start, end = file.numbers([line], ["code", "code", "start", "end"])[0, 2:]
    if 0 <= start <= end <= 1:
        return float(start + end) / 2
    if not needed:
        file.note(f"the times on line {line.number} are no span of the year, and were taken as 0")
        return 0.0
    if not (0 <= start <= 1 and 0 <= end <= 1):
        raise file.error(line, "the start and end must be fractions of the year, from 0 to 1")
    raise file.error(
        line,
        f"the survey ends ({end:g}) before it starts ({start:g}). Swap the two; or, if it runs "
        "over New Year, give as both a time in the year to which its ages belong. SAM would use "
        f"their mean, so write {(start + end) / 2:g} twice to repeat such a run",
    )

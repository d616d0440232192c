"""A Lowestoft file of survey indices."""

from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path

import numpy as np

from fishkalman.errors import require
from fishkalman.io.lowestoft.lines import File, Line
from fishkalman.io.lowestoft.table import by_year_and_age
from fishkalman.models.sam.stock import CATCH, Survey

HEADER = 3  # years, times and ages


def read_surveys(path: str | Path, decimal: str | None = None) -> dict[str, Survey]:
    """A name that is taken gets a number. The count on line 2 is often wrong, and is not read."""
    file, surveys = File(path, decimal), dict[str, Survey]()
    for name, header, rows in _blocks(file):
        numbered = (name if n == 1 else f"{name} ({n})" for n in count(1))
        unique = next(each for each in numbered if each != CATCH and each not in surveys)
        surveys[unique] = _survey(file, header, rows)
    require(surveys, f"{path} has no survey: each needs a name, years, times, ages and rows")
    return surveys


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


def _survey(file: File, header: Sequence[Line], rows: Sequence[Line]) -> Survey:
    years, ages = file.span(header[0], "year"), file.span(header[2], "age")
    biomass = ages[0] < 0
    columns = ["effort", *(["index"] if biomass else (f"age {age}" for age in ages))]
    values = file.numbers(rows, columns)
    values[values < 0] = np.nan
    index = values[:, 1:] / np.where(values[:, :1] > 0, values[:, :1], np.nan)
    if biomass:
        return Survey(by_year_and_age(index, years, range(1))[0].rename(None))

    timing = header[1]._replace(fields=header[1].fields[:4])
    times = file.numbers([timing], ["code", "code", "start", "end"])[0, 2:]
    if not ((times >= 0) & (times <= 1)).all():
        raise file.error(timing, "the start and end must be fractions of the year, from 0 to 1")
    return Survey(by_year_and_age(index, years, ages), float(times.mean()))

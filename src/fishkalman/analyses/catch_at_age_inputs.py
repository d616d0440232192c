"""A user's catches at age and surveys, and whether the oldest age is a plus group."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.analyses.by_year_and_age import read_either
from fishkalman.analyses.checklist import Check
from fishkalman.errors import InputError, require
from fishkalman.io.lowestoft.surveys import holds_surveys, read_surveys
from fishkalman.io.notes import WARNING
from fishkalman.io.tables.reader import Reading, Source, read_table
from fishkalman.io.tables.table import Table
from fishkalman.io.tables.year_and_age import (
    Span,
    ages_of,
    checked_span,
    layouts,
    plus_group_of,
    read_cells,
)
from fishkalman.models.catch_at_age.log_form import plus_group_gain
from fishkalman.models.sam import Survey
from fishkalman.models.sam.pooling import pooled

MOST_YEARS, MOST_AGES = 200, 40
USUAL_TIMING = 0.5
CLEAR_GAIN = 1.0  # in log-likelihood; a true oldest age most often loses several


class Catches(NamedTuple):
    table: Table
    grid: pd.DataFrame  # years by ages
    has_plus: bool
    is_guessed: bool  # that the oldest age is a true one


def read_catches(
    source: Source,
    column: str,
    years: Span,
    ages: Span,
    plus_group: bool | None,
    needs_true_ages: bool,
    reading: Reading,
) -> Catches:
    """With `needs_true_ages`, a plus group is never just assumed."""
    table, is_lowestoft = read_either(source, layouts({"catch": [column]}), reading)
    marked, (_, oldest), ends = plus_group_of(table), ages_of(table), checked_span(ages, "ages")
    is_cut = bool(ends and ends[1] < oldest)
    require(
        plus_group is not False or is_cut or marked is None,
        f"{table.source} marks age {marked} as a plus group; leave it out with --ages, or remove "
        "the mark",
    )
    has_plus = plus_group
    if has_plus is None:
        has_plus = not is_cut and (marked is not None or (is_lowestoft and not needs_true_ages))
    cells = read_cells(
        table,
        ["catch"],
        years,
        (ends[0], oldest) if ends and is_cut and has_plus else ages,
        has_plus=has_plus,
    )
    spans = {
        name: pd.RangeIndex(cells[name].min(), cells[name].max() + 1, name=name)
        for name in ("year", "age")
    }
    for name, most in (("year", MOST_YEARS), ("age", MOST_AGES)):
        require(
            len(spans[name]) <= most,
            f"{table.source}: {name}s {spans[name][0]}-{spans[name][-1]} are over the limit of "
            f"{most}; correct any slip, or choose some with --{name}s",
        )
    grid = cells.pivot(index="year", columns="age", values="catch").reindex(
        index=spans["year"], columns=spans["age"]
    )
    last = ends[1] if ends and is_cut else grid.columns[-1]
    grid = pooled(grid, last)

    is_guessed = plus_group is None and not is_cut and marked is None
    if is_cut:
        table.note(
            f"The ages above {last} were "
            f"{'added to it, as a plus group' if has_plus else 'left out'}."
        )
    elif is_guessed and has_plus:
        table.note(
            f"{WARNING}age {last} was taken as a plus group, as the last age of a Lowestoft file "
            "most often is. If it is a true age, give --no-plus-group."
        )
    elif is_guessed:
        table.note(
            f"{WARNING + 'a' if is_lowestoft else 'A'}ge {last} was taken as a true age. If it "
            "includes all older fish, give --plus-group."
        )
    else:
        table.note(f"Age {last} is {'a plus group' if has_plus else 'a true age'}.")
    return Catches(table, grid, has_plus, is_guessed and not has_plus)


def oldest_age_check(grid: pd.DataFrame, natural_mortality: float) -> list[Check]:
    try:
        with np.errstate(all="ignore"):
            gain, age = plus_group_gain(grid, natural_mortality), grid.columns[-1]
    except InputError:
        return []  # the filter takes some tables that the log form does not
    seen = f"The catches are fitted {'better' if gain > CLEAR_GAIN else 'no better'}"
    return [
        Check(
            f"Age {age} looks like a true age",
            not gain > CLEAR_GAIN,
            f"{seen} if age {age} is taken as a plus group.",
            "If it is one, F is far too low; give --plus-group, or leave it out "
            f"with --ages {grid.columns[0]}-{age - 1}. --no-plus-group says that it is a true age.",
        )
    ]


def read_indices(
    source: Source, timing: float | None, catches: Catches, reading: Reading
) -> dict[str, tuple[Survey, bool]]:
    """Each survey on the ages of the catch, and whether its oldest age is a plus group."""
    grid, notes, marked = catches.grid, catches.table.notes, None
    if isinstance(source, str | Path) and holds_surveys(Path(source)):
        require(
            timing is None, f"{source} gives each survey's timing, so leave out --survey-timing"
        )
        surveys = read_surveys(source, reading.get("decimal"), notes)
    else:
        table = read_table(
            source,
            layouts({"index": ["index", "survey", "cpue"]}),
            decimal=reading.get("decimal"),
            encoding=reading.get("encoding"),
        )
        marked, cells = (
            plus_group_of(table),
            read_cells(table, ["index"], None, None, has_plus=True),
        )
        index = cells.pivot(index="year", columns="age", values="index")
        index = index.reindex(columns=range(index.columns[0], index.columns[-1] + 1))
        surveys = {"survey": Survey(index, USUAL_TIMING if timing is None else timing)}
        notes += [f"Survey: {note}" for note in table.notes]
        notes += [
            (
                f"{WARNING}the survey was taken to be in the middle of the year; --survey-timing "
                "sets that."
            )
        ] * (timing is None)

    found, (first, last) = {}, grid.columns[[0, -1]]
    for name, (index, when) in surveys.items():
        if index.ndim == 1:
            notes.append(
                f"{WARNING}{name} is an index of biomass, which needs weights, and was left out; "
                "`fit sam` takes it."
            )
            continue
        is_plus = catches.has_plus and (index.columns[-1] >= last or marked is not None)
        kept = (
            pooled(index, last) if is_plus else index.drop(columns=[marked] * (marked is not None))
        )
        kept = kept.loc[grid.index[0] : grid.index[-1] + 1, first:last]
        require(
            (kept > 0).any(axis=None),
            f"{source}: {name} has no values at the years and ages of the catch",
        )
        if kept.shape != index.shape:
            notes.append(
                f"Of {name}, the years {kept.index[0]}-{kept.index[-1]} and the ages "
                f"{kept.columns[0]}-{kept.columns[-1]}{'+' * is_plus} were fitted."
            )
        found[name] = Survey(kept, when), is_plus
    require(found, f"{source} has no index by age")
    return found

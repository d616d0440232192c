"""Cells under a header, each of which knows its place in the file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.codes import NEGATIVE, find_codes
from fishkalman.io.notes import WARNING
from fishkalman.io.numbers import COMMA, POINT, read_numbers, readings, shown_mark
from fishkalman.io.tables.dates import SHORT_YEAR, year_of
from fishkalman.io.tables.header import Header, find, plain

Where: TypeAlias = Mapping[str, Any]  # a column's name, and a value or a list of them
LARGEST = 1e30


@dataclass
class Table:
    """`cells` has lines as its index and positions as its columns. `notes` are for the report."""

    source: str
    header: Header
    cells: pd.DataFrame
    separator: str = ""
    decimal: str | None = None
    notes: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def assign(self, role: str, column: int) -> None:
        self.header.columns[role] = column

    @property
    def unused(self) -> list[int]:
        """The columns that have no role, and are not empty."""
        spare = (i for i in range(len(self.header.names)) if i not in self.header.used)
        return [i for i in spare if self.header.names[i] or self.labels(i).ne("").any()]

    def has(self, role: str) -> bool:
        return role in self.header.columns

    def place(self, line: int, role: str | int) -> str:
        column = self._position(role)
        name = f" ({self.header.names[column]!r})" if self.header.names[column] else ""
        return f"{self.source}, {self.cells.index.name} {line}, column {column + 1}{name}"

    def require(self, valid: pd.Series, role: str | int, problem: str) -> None:
        """`problem` may show the cell with {}."""
        for line in valid.index[~valid.to_numpy(bool)][:1]:
            cell = self.cells.loc[line, self._position(role)]
            raise InputError(f"{self.place(line, role)}: {problem.replace('{}', str(cell))}")

    def require_unique(self, keys: pd.DataFrame, role: str) -> None:
        for line in keys.index[keys.duplicated()][:1]:
            first = keys.index[(keys == keys.loc[line]).all(axis=1)][0]
            named = ", ".join(f"{name} {value}" for name, value in keys.loc[line].items())
            raise InputError(
                f"{self.place(line, role)}: {named} is on {self.cells.index.name} {first} too; "
                "keep one of the two, or choose rows with --where"
            )

    def labels(self, role: str | int) -> pd.Series:
        return self.cells[self._position(role)].astype(object).fillna("").astype(str)

    def numbers(self, role: str | int) -> pd.Series:
        """NaN where missing."""
        return self._without_codes(
            self._numbers(self.cells[self._position(role)], role), role, (-1, *NEGATIVE)
        )

    def amounts(self, role: str | int) -> pd.Series:
        values = self._without_codes(
            self._numbers(self.cells[self._position(role)], role), role, NEGATIVE
        )
        self.require(
            ~(values < 0), role, "{} is negative; correct it, or write NA if it is missing"
        )
        return values

    def whole(self, role: str) -> pd.Series:
        """Years, ages and times, none of which can be missing."""
        cells = (
            self._years_of_dates(role)
            if role in ("year", "time")
            else self.cells[self._position(role)]
        )
        values = self._numbers(cells.map({c: _if_whole(c) for c in cells.unique()}), role)
        self.require(
            values.notna() & ~values.isin(NEGATIVE[1:]),
            role,
            f"the {role} is missing; fill it in, or delete the row",
        )
        whole = (values % 1 == 0) & (values.abs() < 1e9)
        self.require(whole, role, f"{{}} is not a whole number, as a {role} must be; correct it")
        return values.astype(int)

    def keep(self, chosen: pd.Series, reason: str) -> None:
        require(chosen.any(), f"{self.source} has no rows with {reason}")
        if not chosen.all():
            self.notes.append(f"Rows with {reason}: {chosen.sum():,} of {chosen.size:,}.")
            self.cells = self.cells[chosen]

    def choose(self, where: Where) -> None:
        for name, wanted in where.items():
            column = find(self.header.names, [name], self.source)
            if column is None:
                raise InputError(f"{self.source} has no column {name!r}, only {self.header.names}")
            values = list(wanted) if isinstance(wanted, list | tuple | set) else [wanted]
            labels, keys = self.labels(column), {_comparable(value) for value in values}
            matching = [label for label in labels.unique() if _comparable(label) in keys]
            for value in values:
                require(
                    _comparable(value) in map(_comparable, matching),
                    f"{self.source}, column {column + 1} ({name!r}): no row has {value!r}; "
                    f"choose from {labels.unique()[:12].tolist()}",
                )
            self.keep(labels.isin(matching), f"{name} = {' or '.join(map(str, values))}")

    def _position(self, role: str | int) -> int:
        return self.header.columns[role] if isinstance(role, str) else role

    def _numbers(self, cells: pd.Series, role: str | int) -> pd.Series:
        if cells.dtype.kind in "fiu":
            values = cells.astype(float)
        else:
            cells = cells.astype(object).where(cells.notna(), "")
            typed = cells.map(lambda cell: np.dtype(type(cell)).kind in "fiu").astype(bool)
            texts, values = cells[~typed], cells.where(typed).astype(float)
            strings = [str(text).strip() for text in texts]
            values[~typed] = read_numbers(
                strings,
                lambda i: self.place(texts.index[i], role),
                self._mark(strings),
                self.decimal,
            )
        self.require(~(values.abs() > LARGEST), role, "{} is too large to be meant; correct it")
        return values

    def _without_codes(
        self, values: pd.Series, role: str | int, negative: tuple[float, ...]
    ) -> pd.Series:
        name = self.header.names[self._position(role)]
        sure, doubtful = find_codes(values.to_numpy(), negative)
        if sure.any():
            self.note(
                f"Values of {name} such as {values[sure].iloc[0]:g}, taken as missing: "
                f"{sure.sum()}."
            )
        if doubtful.any():
            self.note(
                f"{WARNING}{name} is {values[doubtful].iloc[0]:g} on {self.cells.index.name} "
                f"{values.index[doubtful][0]}, and that was fitted as a value ({doubtful.sum()} "
                "such in "
                "all). Write NA if it stands for a missing one."
            )
        return values.mask(sure)

    def _years_of_dates(self, role: str) -> pd.Series:
        cells, name = self.cells[self._position(role)], self.header.names[self._position(role)]
        texts = cells.astype(object).where(cells.notna(), "")
        distinct = {cell: str(cell).strip() for cell in texts.unique()}
        years = {
            cell: year_of(text, is_named_date="dat" in plain(name))
            for cell, text in distinct.items()
        }
        short = [cell for cell, text in distinct.items() if SHORT_YEAR.fullmatch(text)]
        self.require(
            ~texts.isin(short),
            role,
            "the year of the date {} is in doubt; write it with four digits",
        )
        if not any(years.values()):
            return cells
        self.note(f"{name} holds dates, and each was taken for its calendar year.")
        return texts.map({cell: year or cell for cell, year in years.items()})

    def _mark(self, texts: Sequence[str]) -> str | None:
        """For a column that does not show its own."""
        if self._shown_mark or self.separator == ";":
            return self._shown_mark
        return POINT if self.separator == COMMA or not any(COMMA in t for t in texts) else None

    @cached_property
    def _shown_mark(self) -> str | None:
        cells = self.cells.head(2000)[self.header.used].to_numpy().ravel()
        return shown_mark(cell for cell in cells if isinstance(cell, str))


def _if_whole(cell: Any) -> Any:
    """The year 1,977 cannot be 1.977."""
    options = readings(cell).values() if isinstance(cell, str) else ()
    whole = {value for value in options if value % 1 == 0}
    return whole.pop() if len(whole) == 1 else cell


def _comparable(value: Any) -> str | float:
    return readings(plain(value)).get(POINT, plain(value))

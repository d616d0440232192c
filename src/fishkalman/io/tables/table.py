"""Cells under a header, each of which knows its place in the file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.numbers import COMMA, POINT, read_numbers, readings, shown_mark
from fishkalman.io.tables.header import Header, find, plain

Where: TypeAlias = Mapping[str, Any]  # a column's name, and a value or a list of them
MISSING_CODES = (-99, -999, -9999, -99999)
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
        return self.cells[self._position(role)].fillna("").astype(str)

    def numbers(self, role: str | int) -> pd.Series:
        """NaN where missing."""
        return self._numbers(self.cells[self._position(role)], role)

    def amounts(self, role: str | int) -> pd.Series:
        values = self.numbers(role)
        self.require(
            ~(values < 0), role, "{} is negative; correct it, or write NA if it is missing"
        )
        return values

    def whole(self, role: str) -> pd.Series:
        """Years, ages and times, none of which can be missing."""
        cells = self.cells[self._position(role)]
        values = self._numbers(cells.map({c: _if_whole(c) for c in cells.unique()}), role)
        self.require(values.notna(), role, f"the {role} is missing; fill it in, or delete the row")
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
        # A code is far below every true value.
        codes = values.isin(MISSING_CODES)
        codes &= values < 10 * min(0, values[~codes].min())
        if codes.any():
            name = self.header.names[self._position(role)]
            self.notes.append(f"Values of {name} such as -999, taken as missing: {codes.sum()}.")
        return values.mask(codes)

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

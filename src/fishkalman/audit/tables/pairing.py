"""Each printed number of a table, with the regenerated numbers that stand for it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import nan
from typing import NamedTuple

from fishkalman.audit.tables import headers
from fishkalman.audit.tables.options import MONTE_CARLO, Standard, TableOptions
from fishkalman.audit.tables.rows import RowPairs, is_text, pair_rows
from fishkalman.errors import require
from fishkalman.io.manuscript.labels import comparable, without_unit
from fishkalman.io.manuscript.notation import ERROR, HIGH, LOW, VALUE, Part, parse_cell
from fishkalman.io.manuscript.table import TextTable
from fishkalman.io.numbers import is_missing

ROLES = VALUE, ERROR, LOW, HIGH
BRACKETED = re.compile(r"\([\d.,]+\)")
MONTE_CARLO_ERRORS = ("mcse", "mcerror", "mcerr")


class Pair(NamedTuple):
    row: int
    printed: Part | str  # text, if it could not be read
    ours: list[Part | str]  # one for each rerun
    printed_error: float = nan
    our_error: float = nan  # of Monte Carlo


@dataclass
class Column:
    """A printed column gives one of these for its values, one for their errors, and so on."""

    name: str
    standard: Standard
    pairs: list[Pair]
    lacking: str  # why nothing stands for it, if so


@dataclass
class Pairing:
    labels: list[str]
    columns: list[Column] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def pair_table(printed: TextTable, ours: TextTable | None, options: TableOptions) -> Pairing:
    if ours and _is_transposed(printed, ours):
        ours = ours.transposed()
    reruns = any(options.standard_of(name).rule == MONTE_CARLO for name in printed.header)
    rows = pair_rows(printed, ours, options, reruns)
    others = [i for i in range(len(printed.header)) if i not in rows.printed_keys]
    cells = {i: [parse_cell(cell, printed.mark) for cell in printed.column(i)] for i in others}
    numeric = [i for i in others if any(cells[i])]
    pairing = Pairing(rows.labels, notes=[*printed.notes, *(ours.notes if ours else [])])
    if worded := [printed.header[i] for i in others if i not in numeric and is_text(printed, i)]:
        pairing.notes.append(f"{printed.source}: no numbers were found in {listed(worded)}.")

    for table in filter(None, (printed, ours)):
        if cell := next((c for row in table.rows for c in row if BRACKETED.fullmatch(c)), ""):
            pairing.notes.append(f"{table.source}: brackets, as in {cell}, were not read as minus.")

    partners = _Partners(printed, ours, rows, cells, numeric, options)
    counts = Counter(printed.header)
    for column in numeric:
        header = printed.header[column]
        name = header if counts[header] == 1 else f"{header} (column {column + 1})"
        for role in partners.roles[column]:
            pairs, lacking = partners.pairs(column, role)
            title = f"{name} ({role})" if role else name
            pairing.columns.append(Column(title, options.standard_of(header), pairs, lacking))
    if ours and (spare := [ours.header[i] for i in sorted(partners.free)]):
        pairing.notes.append(f"{ours.source}: no printed column pairs with {listed(spare)}.")
    if ours and rows.spare:
        pairing.notes.append(f"{ours.source}: no printed row pairs with {listed(rows.spare)}.")
    return pairing


def listed(names: list[str], most: int = 50) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(repr(name) for name in names[:most]) + more


def _is_transposed(printed: TextTable, ours: TextTable) -> bool:
    def shared(first: list[str], second: list[str]) -> int:
        return len({comparable(without_unit(a)) for a in first} & set(map(comparable, second)))

    names, labels = printed.header[1:], printed.column(0)
    upright = shared(names, ours.header) + shared(labels, ours.column(0))
    return not upright and bool(shared(names, ours.column(0)) and shared(labels, ours.header[1:]))


class _Partners:
    def __init__(
        self,
        printed: TextTable,
        ours: TextTable | None,
        rows: RowPairs,
        cells: dict[int, list[tuple[Part, ...]]],
        numeric: list[int],
        options: TableOptions,
    ) -> None:
        self.printed, self.ours, self.rows, self.cells = printed, ours, rows, cells
        self.options, self.numeric = options, numeric
        self.roles = {
            column: sorted({part.role for cell in cells[column] for part in cell}, key=ROLES.index)
            for column in numeric
        }
        self.free = set(range(len(ours.header))) - set(rows.our_keys) if ours else set()
        self.main = (
            headers.pair_columns(printed, ours, numeric, self.free, options.columns) if ours else {}
        )
        self.free -= set(self.main.values())

    def pairs(self, column: int, role: str) -> tuple[list[Pair], str]:
        source, our_role = self._source(column, role)
        standard = self.options.standard_of(self.printed.header[column])
        errors = self._printed_errors(column) if standard.rule == "printed_sd" and not role else {}
        mcse = (
            self._companion(column, MONTE_CARLO_ERRORS, role)
            if standard.rule == MONTE_CARLO and not role
            else None
        )
        pairs = []
        for row, (parts, partners) in enumerate(
            zip(self.cells[column], self.rows.partners, strict=True)
        ):
            text = self.printed.rows[row][column]
            unread = (
                text
                if not parts and role == self.roles[column][0] and not is_missing(text)
                else None
            )
            if theirs := next((part for part in parts if part.role == role), unread):
                mine = [] if source is None else [self._ours(i, source, our_role) for i in partners]
                own = self._ours(partners[0], mcse, VALUE) if partners and mcse is not None else ""
                pairs.append(Pair(row, theirs, mine, errors.get(row, nan), _value(own)))
        if self.ours is None:
            return pairs, "No regenerated table pairs with this one."
        return pairs, "No regenerated column pairs with this one." * (source is None)

    def _source(self, column: int, role: str) -> tuple[int | None, str]:
        """Our column, and which number of its cells."""
        if not self.ours:
            return None, role
        main, header = self.main.get(column), self.printed.header[column]
        exact = {comparable(k): v for k, v in self.options.columns.items()}
        if role and (name := exact.get(comparable(f"{header} ({role})"))):
            found = headers.named(self.ours, name)
            require(found is not None, f"{self.ours.source} has no column {name!r}")
            self.free.discard(found)
            return found, VALUE
        held = range(min(len(self.ours.rows), 1000)) if main is not None and role else ()
        if not role or any(p.role == role for i in held for p in self.ours.parts(i, main or 0)):
            return main, role
        words = (headers.words_in_brackets(header) if role == ERROR else []) or headers.COMPANIONS[
            role
        ]
        return self._companion(column, words, role), VALUE

    def _companion(self, column: int, words: Sequence[str], role: str) -> int | None:
        if not self.ours:
            return None
        bases = [without_unit(self.printed.header[column])]
        bases += [self.ours.header[self.main[column]]] if column in self.main else []
        is_only = sum(role in roles for roles in self.roles.values()) == 1
        found = headers.companion(self.ours, bases, words, self.free, bare=is_only)
        self.free.discard(found)
        return found

    def _printed_errors(self, column: int) -> dict[int, float]:
        """From the cells themselves, from a column named for this one, or from the next."""
        source, role, header = column, ERROR, self.printed.header[column]
        if ERROR not in self.roles[column]:
            words, role = headers.COMPANIONS[ERROR], VALUE
            others = [i for i in self.numeric if i != column]
            found = headers.companion(self.printed, [without_unit(header)], words, others, False)
            after = [i for i in others if i == column + 1]
            found = (
                headers.companion(self.printed, [header], words, after, True)
                if found is None
                else found
            )
            if found is None:
                return {}
            source = found
        cells = enumerate(self.cells[source])
        return {row: abs(p.number.value) for row, parts in cells for p in parts if p.role == role}

    def _ours(self, row: int, column: int, role: str) -> Part | str:
        assert self.ours
        parts = self.ours.parts(row, column)
        return next(
            (p for p in parts if p.role == role), "" if parts else self.ours.rows[row][column]
        )


def _value(part: Part | str) -> float:
    return nan if isinstance(part, str) else part.number.value

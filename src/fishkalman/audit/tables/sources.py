"""The tables on one side of an audit, and which of the other side's each belongs with."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.manuscript.labels import comparable
from fishkalman.io.manuscript.reader import SUFFIXES, Reading, read_tables, table_of_frame
from fishkalman.io.manuscript.table import TextTable

Source: TypeAlias = str | Path | pd.DataFrame | Mapping[str, pd.DataFrame]
CONFIG = "audit.yaml"


@dataclass
class Side:
    tables: dict[str, TextTable] = field(default_factory=dict)  # by comparable name
    files: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    is_single: bool = False
    unreadable: dict[str, InputError] = field(default_factory=dict)

    def add(self, table: TextTable) -> None:
        if other := self.tables.get(comparable(table.name)):
            raise InputError(
                f"{other.source} and {table.source} both have the name {table.name!r}, so it is "
                "not known which to pair; rename or remove one"
            )
        self.tables[comparable(table.name)] = table

    def partner(self, name: str, printed: "Side", stated: Mapping[str, str]) -> TextTable | None:
        """Two lone tables belong together, whatever their names."""
        for theirs, ours in stated.items():
            if comparable(theirs) == comparable(name):
                names = [table.name for table in self.tables.values()]
                require(comparable(ours) in self.tables, f"there is no table {ours!r} in {names}")
                return self.tables[comparable(ours)]
        if self.is_single and printed.is_single:
            return next(iter(self.tables.values()))
        if comparable(name) in self.unreadable and comparable(name) not in self.tables:
            raise self.unreadable[comparable(name)]
        return self.tables.get(comparable(name))


def read_side(source: Source, role: str, reading: Reading, *, tolerant: bool = False) -> Side:
    """With `tolerant`, a file in a folder that is no table is noted, as an author's log may be."""
    side = Side()
    if isinstance(source, pd.DataFrame | Mapping):
        side.is_single = isinstance(source, pd.DataFrame)
        frames = {"table": source} if side.is_single else source
        for name, frame in frames.items():
            table = table_of_frame(frame, f"the {role} {name}", reading.decimal)
            side.add(replace(table, name=str(name)))
    elif Path(source).is_dir():
        _read_folder(side, Path(source), reading, tolerant)
    else:
        for table in read_tables(source, reading):
            side.add(table)
        side.files, side.is_single = [Path(source)], len(side.tables) == 1
    return side


def _read_folder(side: Side, folder: Path, reading: Reading, tolerant: bool) -> None:
    for path in sorted(folder.iterdir()):
        if path.name.startswith((".", "~$")) or path.name == CONFIG:
            continue
        if path.suffix.lower() not in SUFFIXES or path.stem.lower() == "readme" or path.is_dir():
            side.notes.append(f"{path} was not read, since it is not a file of tables.")
            continue
        try:
            tables = read_tables(path, reading)
        except InputError as error:
            if not tolerant:
                raise
            side.unreadable[comparable(path.stem)] = error
            side.notes.append(f"Not read: {error}.")
            continue
        side.files.append(path)
        for table in tables:
            side.add(table)
    if side.unreadable and not side.tables:
        raise next(iter(side.unreadable.values()))
    require(side.tables, f"{folder} has no tables; their files end in {', '.join(SUFFIXES)}")

"""A table's lines, before its header is told from its body."""

from typing import NamedTuple

from fishkalman.io.tables.sheet import Line


class RawTable(NamedTuple):
    source: str
    lines: list[Line]
    name: str = ""  # if the file gives it one
    header_rows: int = 0  # if the format says
    separator: str = ""

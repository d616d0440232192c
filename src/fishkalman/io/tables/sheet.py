"""A file's cells before anything is known of their meaning."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

MOST_ROWS, MOST_COLUMNS = 500_000, 1000


class Line(NamedTuple):
    number: int
    cells: list[Any]  # trimmed text, or a workbook's numbers


class Sheet(NamedTuple):
    """A sheet of a workbook, or a text file as one separator would split it."""

    source: str
    lines: Callable[[], Iterator[Line]]
    separator: str = ""  # none in a workbook
    title: str = ""  # only in a workbook

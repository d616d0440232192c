"""A table by year and age, from a Lowestoft file or from any other."""

from collections.abc import Sequence
from pathlib import Path

from fishkalman.errors import require
from fishkalman.io.lowestoft.table import as_table, is_lowestoft
from fishkalman.io.tables.header import Layout
from fishkalman.io.tables.reader import Reading, Source, read_table
from fishkalman.io.tables.table import Table


def read_either(source: Source, layouts: Sequence[Layout], reading: Reading) -> tuple[Table, bool]:
    """Also whether it is a Lowestoft file, which cannot mark a plus group."""
    if not (isinstance(source, str | Path) and is_lowestoft(source)):
        return read_table(source, layouts, **reading), False
    require(
        not reading.get("where"), f"{source} is a Lowestoft file, which has no columns for --where"
    )
    return as_table(source, reading.get("decimal")), True

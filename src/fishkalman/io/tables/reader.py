"""Find the table in a file or a DataFrame."""

from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple, TypeAlias, TypedDict, Unpack

import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.numbers import checked_mark
from fishkalman.io.tables.body import filled, split_body
from fishkalman.io.tables.delimited import text_sheets
from fishkalman.io.tables.header import Header, Layout, as_header, find
from fishkalman.io.tables.sheet import Line, Sheet
from fishkalman.io.tables.table import Table, Where
from fishkalman.io.tables.workbook import workbook_sheets
from fishkalman.io.text import read_bytes

Source: TypeAlias = pd.DataFrame | str | Path
LONGEST_TITLE, MOST_REMARKS = 100, 10
ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Reading(TypedDict, total=False):
    where: Where | None  # keep the rows that have these values in these columns
    decimal: str | None  # the decimal mark, if the file leaves it in doubt
    encoding: str | None  # the code page, if the file is not Unicode
    sheet: str | None  # of a workbook in which several would do


class NoHeaderError(InputError):
    """No line suits any of the layouts."""


class Found(NamedTuple):
    sheet: Sheet
    titles: list[Line]
    header: Header
    rest: Iterator[Line]


def read_table(source: Source, layouts: Sequence[Layout], **reading: Unpack[Reading]) -> Table:
    """The header is the first line that suits one of the `layouts`."""
    for name in set(reading) - set(Reading.__annotations__):
        raise TypeError(f"unexpected keyword argument {name!r}")
    if isinstance(source, pd.DataFrame):
        table = _of_frame(source, layouts)
    else:
        table = _of_file(source, layouts, reading)
    require(len(table.cells), f"{table.source} has a header but no rows")
    table.decimal = checked_mark(reading.get("decimal"))
    table.choose(reading.get("where") or {})
    return table


def _of_frame(frame: pd.DataFrame, layouts: Sequence[Layout]) -> Table:
    for level, name in reversed(list(enumerate(frame.index.names))):
        # An index without a name may hold the years of a table by year and age.
        if name not in frame.columns and (
            name or not frame.index.equals(pd.RangeIndex(len(frame)))
        ):
            frame = frame.copy()
            frame.insert(0, name or "", frame.index.get_level_values(level), allow_duplicates=True)
    header = as_header(list(frame.columns), layouts, "the table")
    if header is None:
        raise _no_header("the table", list(map(str, frame.columns)), layouts)
    cells = frame.set_axis(range(frame.shape[1]), axis=1)
    return Table("the table", header, cells.set_axis(pd.RangeIndex(1, len(frame) + 1, name="row")))


def _of_file(path: str | Path, layouts: Sequence[Layout], reading: Reading) -> Table:
    sheets = _sheets(path, layouts, reading)
    matches = filter(None, (_find_header(sheet, layouts) for sheet in sheets))
    found = next(matches, None)
    if found is None:
        raise _likeliest_fault(path, sheets, layouts)
    sheet, titles, header, rest = found
    if not sheet.separator and (other := next(matches, None)):
        raise InputError(f"{sheet.source} and {other.sheet.source} both suit; choose with --sheet")

    rows, remarks = split_body(sheet, rest, header)
    lines = pd.Index([row.number for row in rows], int, name="line")
    cells = pd.DataFrame([row.cells for row in rows], lines, range(len(header.names)), object)
    skipped, between = [*titles, *remarks], f"{sheet.separator.strip()} "
    notes = [
        f"Line {line.number} is not data: {between.join(map(str, filled(line)))[:200]}"
        for line in skipped[:MOST_REMARKS]
    ]
    if len(skipped) > MOST_REMARKS:
        notes.append(f"More lines that are not data: {len(skipped) - MOST_REMARKS}.")
    return Table(sheet.source, header, cells, sheet.separator, notes=notes)


def _sheets(path: str | Path, layouts: Sequence[Layout], reading: Reading) -> list[Sheet]:
    content, encoding = read_bytes(path), reading.get("encoding")
    require(
        not content.startswith(OLD_EXCEL),
        f"{path} is an old or a locked Excel file; save it as xlsx or CSV, without a password",
    )
    if content.startswith(ZIP):
        return workbook_sheets(path, content, reading.get("sheet"))
    try:
        b"0".decode(encoding or "utf-8", "replace")
    except LookupError:
        raise InputError(f"encoding {encoding!r} is unknown; name one such as cp1250") from None
    words = [names[0] for names in layouts[0].required.values()]
    for name, value in (reading.get("where") or {}).items():
        words += [name, *map(str, value if isinstance(value, list | tuple | set) else [value])]
    return text_sheets(path, encoding, words)


def _find_header(sheet: Sheet, layouts: Sequence[Layout]) -> Found | None:
    lines, titles = filter(filled, sheet.lines()), list[Line]()
    for line in islice(lines, LONGEST_TITLE):
        if header := as_header(line.cells, layouts, f"{sheet.source}, line {line.number}"):
            return Found(sheet, titles, header, lines)
        titles.append(line)
    return None


def _likeliest_fault(
    path: str | Path, sheets: Sequence[Sheet], layouts: Sequence[Layout]
) -> InputError:
    """Blame the line that has most of the names, or else the widest."""
    wanted = [names for layout in layouts for names in layout.required.values()]
    candidates = [
        (sheet, line)
        for sheet in sheets
        for line in islice(filter(filled, sheet.lines()), LONGEST_TITLE)
    ]
    if not candidates:
        return InputError(f"{path} is empty")

    def merit(pair: tuple[Sheet, Line]) -> tuple[int, int]:
        sheet, (_, cells) = pair
        named = sum(find([str(c)], names, "") is not None for c in cells if c for names in wanted)
        return (named, len(cells)) if sheet.separator != " " else (named - 1, 0)

    sheet, line = max(candidates, key=merit)
    return _no_header(f"{sheet.source}, line {line.number}", list(map(str, filled(line))), layouts)


def _no_header(place: str, names: list[str], layouts: Sequence[Layout]) -> InputError:
    layouts = [layout for layout in layouts if layout.is_usual]
    found = ", ".join(repr(name[:40]) for name in names[:20] if name)
    return NoHeaderError(
        f"{place}: the header must name the columns {'; or '.join(map(str, layouts))}. It has "
        f"{found}; rename them, or say which is which (see --help)"
    )

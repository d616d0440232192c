"""Sort the lines under a header into data and remarks."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from fishkalman.errors import InputError
from fishkalman.io.numbers import is_missing, readings
from fishkalman.io.tables.header import Header
from fishkalman.io.tables.sheet import Line, Sheet

COMMENT = re.compile(r"#(?!n/?a\b|\w+[!?]|div/0)", re.IGNORECASE)
FOOTER = re.compile(r"[*†‡]|(totals?|sum|mean|average|sources?|notes?)\b", re.IGNORECASE)


def filled(line: Line) -> list[Any]:
    return [cell for cell in line.cells if cell != ""]


def is_comment(line: Line) -> bool:
    return bool(COMMENT.match(str(filled(line)[0])))


def split_body(
    sheet: Sheet, lines: Iterable[Line], header: Header
) -> tuple[list[Line], list[Line]]:
    """Rows as wide as the header, and the remarks: comments, units, repeated headers, footnotes."""
    rows, remarks, key = list[Line](), list[Line](), header.used[0]
    for line in filter(filled, lines):
        first = line.cells[0]
        # In a column of labels, a row may well begin with #.
        comment = str(first).startswith("#") and is_comment(line) and not _numbers(line, [key])
        repeat = first == header.names[0] and line.cells == header.names
        (remarks if comment or repeat else rows).append(line)
    if len(rows) > 1 and _is_units(rows[0], header):
        remarks.append(rows.pop(0))
    while len(rows) > 1 and _is_footnote(rows[-1], rows[-2], header):
        remarks.append(rows.pop())
    _refuse_ragged(sheet, rows, header)
    width = len(header.names)
    return [Line(n, (cells + [""] * width)[:width]) for n, cells in rows], sorted(remarks)


def _numbers(line: Line, columns: Sequence[int]) -> int:
    cells = (line.cells[column] for column in columns if column < len(line.cells))
    return sum(not isinstance(cell, str) or bool(readings(cell)) for cell in cells)


def _is_units(line: Line, header: Header) -> bool:
    worded = any(
        re.search(r"[^\W\d]", str(cell)) and not is_missing(str(cell)) for cell in line.cells
    )
    worded |= all(re.fullmatch(r"[-–—=_()\[\] ]*", str(cell)) for cell in line.cells)
    return worded and not _numbers(line, header.used)


def _is_footnote(line: Line, before: Line, header: Header) -> bool:
    """Words at the end. A last row with a slip in it must not pass for one."""
    first = str(filled(line)[0])
    if FOOTER.match(first):
        return not _numbers(line, header.used[:1]) or len(line.cells) != len(before.cells)
    if (
        not re.search(r"[^\W\d]{2}", " ".join(map(str, line.cells)))
        or line.cells[0] == before.cells[0]
    ):
        return False
    prose = header.used[0] == 0 and len(first.split()) > 1 and not first[0].isdigit()
    return prose or not _numbers(line, header.used)


def _refuse_ragged(sheet: Sheet, rows: Sequence[Line], header: Header) -> None:
    if not (sheet.separator and rows):  # a workbook's cells cannot slip sideways
        return
    named = max(i + 1 for i, name in enumerate(header.names) if name)
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for number, cells in rows:
        if len(cells) < named:
            column, remedy = len(cells) + 1, "write NA for any that is missing"
        elif len(cells) > named and _overflows(cells, named, usual, header, sheet.separator):
            column, remedy = named + 1, f"put quotes round any value that has a {sheet.separator!r}"
        else:
            continue
        raise InputError(
            f"{sheet.source}, line {number}, column {column}: the row has {len(cells)} cells, but "
            f"the header names {named}; {remedy}"
        )


def _overflows(cells: Sequence[str], named: int, usual: int, header: Header, mark: str) -> bool:
    """Spare cells are harmless if they are empty, or are remarks in a column without a name."""
    if any(cells[named:]):
        return len(cells) > len(header.names) or (
            len(cells) > usual and any(map(readings, cells[named:]))
        )
    split = any(re.fullmatch(r"-?\d{1,3}", a) and b[:1].isdigit() for a, b in pairwise(cells))
    return mark == "," and split and len(cells) == usual + 1 > len(header.names)

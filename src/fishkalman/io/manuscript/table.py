"""A table of text under one header, with the lines that are not part of it set aside."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import chain

from fishkalman.errors import InputError, require
from fishkalman.io.manuscript.notation import Part, parse_cell
from fishkalman.io.manuscript.raw import RawTable
from fishkalman.io.numbers import COMMA, POINT, is_missing
from fishkalman.io.tables.sheet import Line

MOST_CELLS = 2_000_000
BRACKETED = re.compile(r"[(\[].*[)\]]\W*")


@dataclass
class TextTable:
    source: str
    name: str
    header: list[str]
    rows: list[list[str]]
    sections: list[str]  # for each row, the last heading above it
    mark: str = POINT  # the decimal mark
    notes: list[str] = field(default_factory=list)

    def parts(self, row: int, column: int) -> tuple[Part, ...]:
        return parse_cell(self.rows[row][column], self.mark)

    def column(self, column: int) -> list[str]:
        return [row[column] for row in self.rows]

    def transposed(self) -> "TextTable":
        header, *rows = map(list, zip(self.header, *self.rows, strict=True))
        note = f"{self.source} was transposed, because its rows match the printed columns."
        return TextTable(
            self.source, self.name, header, rows, [""] * len(rows), self.mark, [*self.notes, note]
        )


def as_table(raw: RawTable, decimal: str | None) -> TextTable:
    lines = [line for line in raw.lines if any(line.cells)]
    size = sum(len(line.cells) for line in lines)
    require(size <= MOST_CELLS, f"{raw.source} has more than the limit of {MOST_CELLS:,} cells")
    require(lines, f"{raw.source} is empty")
    top = _first_of_header(lines)
    n_header = max(raw.header_rows - top, 1) if raw.header_rows else _header_rows(lines[top:])
    header, body = _joined(lines[top : top + n_header]), lines[top + n_header :]
    usual = Counter(len(line.cells) for line in body if _filled(line) > 1).most_common(1)
    if (
        usual
        and usual[0][0] == len(header) + 1
        and header[0]
        and raw.separator
        and _has_row_names(body)
    ):
        header.insert(0, "")  # as R writes a table

    table, section = TextTable(raw.source, raw.name, header, [], []), ""
    remarks = lines[:top]
    for line in body:
        cells = line.cells + [""] * (len(header) - len(line.cells))
        require(
            not any(cells[len(header) :]),
            f"{raw.source}, line {line.number}: {len(cells)} cells under {len(header)} headers"
            + f"; put quotes round any cell that has a {raw.separator!r}" * bool(raw.separator),
        )
        cells = cells[: len(header)]
        if cells == header:
            continue
        if _is_remark(line, len(header)):
            remarks.append(line)
            section = next(filter(None, cells))
        elif table.rows and _is_second_line(cells):
            table.rows[-1] = [
                f"{a} {b}".strip() for a, b in zip(table.rows[-1], cells, strict=True)
            ]
        else:
            table.rows.append(cells)
            table.sections.append(section)
    require(table.rows, f"{raw.source} has a header but no rows of numbers")
    used = [i for i, name in enumerate(header) if name or any(row[i] for row in table.rows)]
    if len(used) < len(header):
        table.header = [header[i] for i in used]
        table.rows = [[row[i] for i in used] for row in table.rows]
    table.mark = _decimal_mark(table, raw.separator, decimal)
    table.notes = [
        f"{raw.source}, line {line.number} is not a row: {' '.join(filter(None, line.cells))[:100]}"
        for line in remarks
    ]
    return table


def _filled(line: Line) -> int:
    return len(line.cells) - line.cells.count("")


def _is_number(text: str) -> bool:
    return bool(parse_cell(text) or parse_cell(text, COMMA))


def _has_row_names(body: list[Line]) -> bool:
    """If not, the extra cell is more likely the end of a number that has a comma in it."""
    return not any(re.fullmatch(r"\d{3}(\.\d+)?", line.cells[-1]) for line in body)


def _first_of_header(lines: list[Line]) -> int:
    """A title has one cell. So has the header of one column under an empty corner."""
    widest = max(map(_filled, lines[:200]))
    for i, line in enumerate(lines[:200]):
        is_comment = line.cells[0].startswith("# ") or line.cells[0].startswith("sep=")
        if (
            _filled(line) >= min(widest, 2) or (widest == 2 and not line.cells[0])
        ) and not is_comment:
            return i
    return 0


def _header_rows(lines: list[Line]) -> int:
    """Further rows have no label, and only words or units, or else stand under a shared heading."""
    for count, line in enumerate(lines[1:3], 1):
        above = lines[count - 1].cells
        words = [cell for cell in line.cells if cell and not is_missing(cell)]
        names = list(filter(None, above))
        is_shared = len(set(names)) < len(names) or "" in above[1:]
        if any(map(_is_number, words)) or len(words) < 2 - (not line.cells[0]):
            return count
        if line.cells[0] and not is_shared and not BRACKETED.fullmatch(words[-1]):
            return count
    return min(3, len(lines))


def _joined(lines: list[Line]) -> list[str]:
    """A heading in an upper row also covers the empty cells to its right."""
    width = max(len(line.cells) for line in lines)
    *upper, last = (line.cells + [""] * (width - len(line.cells)) for line in lines)
    for row in upper:
        for i in range(2, width):
            row[i] = row[i] or (row[i - 1] if last[i] and last[i - 1] else "")
    return [
        " ".join(dict.fromkeys(filter(None, names))) for names in zip(*upper, last, strict=True)
    ]


def _is_remark(line: Line, width: int) -> bool:
    return width > 1 and _filled(line) == 1 and not _is_number(next(filter(None, line.cells)))


def _is_second_line(cells: list[str]) -> bool:
    """Standard errors in brackets, under their estimates."""
    return not cells[0] and all(BRACKETED.fullmatch(cell) for cell in cells if cell)


def _decimal_mark(table: TextTable, separator: str, stated: str | None) -> str:
    """The one that suits more cells. Where none shows it, 1,234 has a thousands separator."""
    texts = {cell for cell in chain(*table.rows) if COMMA in cell or POINT in cell}
    if not any(COMMA in text for text in texts):
        return POINT if stated != COMMA or any(not parse_cell(t, COMMA) for t in texts) else COMMA
    shown = Counter[str]()
    for text in texts:
        by_point, by_comma = (len(parse_cell(text, mark)) or 9 for mark in (POINT, COMMA))
        # As a list, 0,5 would be two numbers. The reading with fewer is the likelier.
        shown[POINT] += by_point < by_comma
        shown[COMMA] += by_comma < by_point
    if shown[POINT] != shown[COMMA]:
        return shown.most_common(1)[0][0]
    doubtful = sorted(text for text in texts if COMMA in text and _is_number(text))
    if doubtful and separator == ";" and not stated:
        raise InputError(
            f"{table.source}: the comma in {doubtful[0]!r} may be a decimal mark or not; "
            "state the mark with --decimal"
        )
    return stated or POINT

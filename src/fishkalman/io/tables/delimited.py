"""Text files of separated values."""

import csv
import io
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from fishkalman.errors import InputError, require
from fishkalman.io.tables.header import plain
from fishkalman.io.tables.sheet import MOST_COLUMNS, MOST_ROWS, Line, Sheet
from fishkalman.io.text import WINDOWS, read_text

SEPARATORS = "\t;,| "
CODE_PAGES = [WINDOWS, *(f"cp{n}" for n in (1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 936))]


def text_sheets(path: str | Path, encoding: str | None, words: Sequence[str]) -> list[Sheet]:
    """Numbers are alike in all code pages, so it is enough that one holds the user's `words`."""
    foreign = [plain(word) for word in words if not word.isascii()]
    texts = (read_text(path, page) for page in ([encoding] if encoding else CODE_PAGES))
    text = next(texts)
    require(
        text.count("\n") <= MOST_ROWS,
        f"{path} has more than the limit of {MOST_ROWS:,} lines; keep only what the fit uses",
    )
    if foreign and not _holds(text, foreign):
        text = next((other for other in texts if _holds(other, foreign)), text)
    return [Sheet(str(path), partial(_lines, path, text, each), each) for each in SEPARATORS]


def _holds(text: str, words: Sequence[str]) -> bool:
    whole = plain(text)
    return all(word in whole for word in words)


def _lines(path: str | Path, text: str, separator: str) -> Iterator[Line]:
    lines = io.StringIO(text)
    reader = csv.reader(
        map(str.strip, lines) if separator == " " else lines,
        delimiter=separator,
        skipinitialspace=True,
    )
    number = 1
    try:
        for cells in reader:
            if len(cells) > MOST_COLUMNS and any(cells[MOST_COLUMNS:]):
                raise InputError(f"{path}, line {number}: over the limit of {MOST_COLUMNS} columns")
            for column, cell in enumerate(cells if reader.line_num > number else []):
                require(
                    cell.partition("\n")[2].count(separator) < max(len(cells) - 1, 2),
                    f"{path}, line {number}, column {column + 1}: a quote that is not closed "
                    "swallows the next rows; remove it",
                )
            yield Line(number, [cell.strip() for cell in cells[:MOST_COLUMNS]])
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"{path}, line {number}: a cell is far too long; is a quote not closed?"
        ) from None

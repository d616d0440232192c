"""Find the tables in a file or a DataFrame, whatever its format."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.manuscript.latex import as_text, latex_tables
from fishkalman.io.manuscript.markdown import markdown_tables
from fishkalman.io.manuscript.pasted import CAPTION, pasted_table
from fishkalman.io.manuscript.raw import RawTable
from fishkalman.io.manuscript.table import TextTable, as_table
from fishkalman.io.tables.delimited import text_sheets
from fishkalman.io.tables.reader import OLD_EXCEL, ZIP
from fishkalman.io.tables.sheet import Line
from fishkalman.io.tables.workbook import workbook_sheets
from fishkalman.io.text import WINDOWS, read_bytes, read_text

SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".dat", ".md", ".markdown", ".tex", ".xlsx")
IS_LATEX = re.compile(r"\\begin ?\{(?:tabular|longtable|tblr)|&.*\\\\\s*$", re.MULTILINE)
HAS_LATEX = re.compile(r"\\[a-zA-Z%]|\$.+\$")


class Reading(NamedTuple):
    as_shown: bool = True  # a workbook's numbers with the digits that it shows, or in full
    decimal: str | None = None
    known: Sequence[str] = ()  # headers that it is likely to have


def read_tables(path: str | Path, reading: Reading) -> list[TextTable]:
    """One of several is named by its sheet or LaTeX label, or else by its number."""
    raws = [raw for raw in _raw_tables(path, reading) if raw.lines]
    require(raws, f"{path} is empty")
    if len(raws) == 1:
        return [as_table(raws[0]._replace(name=Path(path).stem), reading.decimal)]
    named = [raw._replace(name=raw.name or f"table{n}") for n, raw in enumerate(raws, 1)]
    return [as_table(raw._replace(source=f"{path}, {raw.name}"), reading.decimal) for raw in named]


def table_of_frame(frame: pd.DataFrame, source: str, decimal: str | None) -> TextTable:
    """Cells that are text keep their digits. An index that is not just a count holds the labels."""
    if (
        any(frame.index.names)
        or not pd.api.types.is_integer_dtype(frame.index)
        or frame.index.min() > 0
    ):
        frame = frame.reset_index(
            names=[name or "" for name in frame.index.names], allow_duplicates=True
        )
    names = [
        " ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name) for name in frame
    ]
    texts = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    rows = (Line(n, [str(cell).strip() for cell in row]) for n, row in enumerate(texts, 2))
    return as_table(RawTable(source, [Line(1, names), *rows], "table", header_rows=1), decimal)


def _raw_tables(path: str | Path, reading: Reading) -> list[RawTable]:
    content, source, suffix = read_bytes(path), str(path), Path(path).suffix.lower()
    require(
        not content.startswith((OLD_EXCEL, b"%PDF")) and suffix != ".docx",
        f"{path} is a PDF, a Word file or an old Excel file; copy its table into a text file, "
        "or save it as xlsx",
    )
    if content.startswith(ZIP):
        sheets = workbook_sheets(path, content, None, as_shown=reading.as_shown)
        return [RawTable(source, _as_text(list(sheet.lines())), sheet.title) for sheet in sheets]
    text = read_text(path, WINDOWS)
    if suffix == ".tex" or (suffix not in (".csv", ".tsv") and IS_LATEX.search(text[:100_000])):
        try:
            return latex_tables(source, text)
        except InputError as error:
            raise InputError(str(error) if source in str(error) else f"{path}, {error}") from None
    if not text.strip():
        return []
    return markdown_tables(source, text) or [
        _delimited(path, sure=suffix in (".csv", ".tsv"))
        or pasted_table(source, text, reading.known)
    ]


def _delimited(path: str | Path, sure: bool) -> RawTable | None:
    """By the separator that gives most lines the same width."""
    best, best_score = None, 0.0
    for sheet in text_sheets(path, None, ())[:-1]:  # the last is split at spaces
        lines = [line.cells for line in islice(sheet.lines(), 200) if any(line.cells)]
        widths = [len(cells) for cells in lines if not CAPTION.match(cells[0])]
        split = [width for width in widths if width > 1]
        if not split:
            continue
        share = Counter(split).most_common(1)[0][1] / len(split)
        # Pasted text has commas and semicolons too, but not in its header and nearly every line.
        is_pasted = (
            not sure
            and sheet.separator in ",;"
            and (widths[0] == 1 or share * len(split) < 0.75 * len(widths))
        )
        score = share + (widths[0] > 1) + len(split) / len(widths) / 10
        if score > best_score + 0.01 and not is_pasted:
            best, best_score = sheet, score
    return best and RawTable(best.source, _as_text(list(best.lines())), separator=best.separator)


def _as_text(lines: list[Line]) -> list[Line]:
    def text(cell: str | float) -> str:
        shown = " ".join(str(cell).split())
        return as_text(shown) if HAS_LATEX.search(shown) else shown

    return [Line(number, [text(cell) for cell in cells]) for number, cells in lines]

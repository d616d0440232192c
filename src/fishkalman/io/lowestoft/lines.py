"""A Lowestoft file as lines of fields, and its blocks of numbers."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fishkalman.errors import InputError, require
from fishkalman.io.notes import WARNING
from fishkalman.io.numbers import COMMA, POINT, is_missing, read_numbers, readings, shown_mark
from fishkalman.io.text import WINDOWS, read_text
from fishkalman.statespace.symbolic import Array

MOST_BYTES, LONGEST_LINE = 5 * 10**6, 20_000
COMMENT = re.compile(r"#(?!n/a\b)", re.IGNORECASE)
R_ATTRIBUTE = re.compile(r"#'\s*@\s*(\w+)")
YEARS = re.compile(r'"?\d{4}"? *([,;]) *"?\d{4}"?(?![\d.])')


class Line(NamedTuple):
    number: int
    text: str
    fields: list[str]  # before any comment

    @property
    def numeric(self) -> bool:
        return bool(self.fields) and all(readings(f) or is_missing(f) for f in self.fields)

    @property
    def is_row(self) -> bool:
        """Mostly numbers, so that a row with a slip does not pass for a footnote."""
        count = sum(bool(readings(field)) or is_missing(field) for field in self.fields)
        return 2 * count > len(self.fields)

    def integers(self, count: int) -> list[int] | None:
        """If the line holds just so many, perhaps with words after them."""
        whole = [re.fullmatch(r"(-?\d{1,9})(?:[.,]0*)?", f, re.ASCII) for f in self.fields[:count]]
        if len(whole) < count or not all(whole):
            return None
        return [int(match[1]) for match in whole if match]


class File:
    """What is dropped or guessed in reading it is added to `notes`."""

    def __init__(
        self, path: str | Path, decimal: str | None = None, notes: list[str] | None = None
    ) -> None:
        self.path, self._decimal, self.notes = path, decimal, [] if notes is None else notes
        texts = [text.strip() for text in read_text(path, WINDOWS, MOST_BYTES).split("\n")]
        # A spreadsheet's separator shows between the first and the last year.
        self._separator = next((m[1] for text in texts[:12] if (m := YEARS.match(text))), None)
        self.lines = []
        for number, text in enumerate(texts, start=1):
            require(len(text) <= LONGEST_LINE, f"{path}, line {number} is too long for this format")
            if text.strip(f'{self._separator or ""}" \t'):
                self.lines.append(Line(number, text, self._split(COMMENT.split(text)[0])))
        require(self.lines, f"{path} is empty")
        for line in self.lines:
            if match := R_ATTRIBUTE.match(line.text):
                remedy = "; give the weights with --weights FILE" * (match[1] == "weight")
                self.warn(
                    f"line {line.number} (#' @{match[1]}) is R code, which SAM runs and we do not, "
                    f"so without it this is another model{remedy}"
                )

    def note(self, text: str) -> None:
        self.notes.append(f"{Path(self.path).name}: {text}.")

    def warn(self, text: str) -> None:
        self.notes.append(f"{WARNING}{Path(self.path).name}: {text}.")

    def error(self, line: Line, problem: str) -> InputError:
        return InputError(f"{self.path}, line {line.number}: {problem}")

    def span(self, line: Line, name: str) -> range:
        pair = line.integers(2)
        if not pair or not 0 <= pair[1] - pair[0] < 10_000:
            raise self.error(line, f"expected the first and last {name}, but found {line.text!r}")
        return range(pair[0], pair[1] + 1)

    def numbers(self, lines: Sequence[Line], columns: Sequence[str], block: str = "") -> Array:
        """A row for each line. As in other readers, fields beyond `columns` are dropped."""
        rows = [self._regrouped(line, len(columns)) for line in lines]
        widths = [len(row) for row in rows]
        usual = max(len(columns), min(set(widths), key=lambda w: (-widths.count(w), w)))
        for line, width in zip(lines, widths, strict=True):
            if width != usual:
                raise InputError(
                    f"{self.path}, line {line.number}, column {min(width, usual) + 1}: the row has "
                    f"{width} values where {usual} are expected; write NA for any that is missing"
                )
        if any(readings(text) for row in rows for text in row[len(columns) :]):
            self.warn(
                f"the rows{block} have {usual} columns, but the header implies {len(columns)}; "
                f"those after {columns[-1]} were dropped, as in SAM, and are in no plus group"
            )
        texts = [text for row in rows for text in row[: len(columns)]]

        def place(i: int) -> str:
            return self.place(lines[i // len(columns)], i % len(columns), columns)

        presumed = {COMMA: POINT, ";": None}.get(self._separator or "", POINT)
        if self._separator != COMMA and any(COMMA in text for text in texts):
            presumed = shown_mark(field for line in self.lines[1:] for field in line.fields)
        return read_numbers(texts, place, presumed, self._decimal).reshape(len(lines), -1)

    def place(self, line: Line, column: int, columns: Sequence[str]) -> str:
        return f"{self.path}, line {line.number}, column {column + 1} ({columns[column]})"

    def _split(self, text: str) -> list[str]:
        if not self._separator:
            return [field.strip('"') for field in re.findall(r"[^ \t]+", text)]
        (fields,) = csv.reader([text.rstrip(f"{self._separator} \t")], delimiter=self._separator)
        return [field.strip() for field in fields]

    def _regrouped(self, line: Line, width: int) -> list[str]:
        """Between tabs, a space may part the thousands, and nothing at all is a missing value."""
        cells = [cell.strip('" ') for cell in COMMENT.split(line.text)[0].rstrip().split("\t")]
        whole = len(cells) == width > 1 and all(readings(c) or is_missing(c) for c in cells)
        return cells if whole and len(line.fields) != width else line.fields

"""The one place where files that a person may have edited are decoded and split."""

import codecs
import csv
import io
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fishkalman.errors import InputError, require


class Row(NamedTuple):
    place: str  # file and line, for messages
    cells: dict[str, str]


def read_text(path: str | Path) -> str:
    """UTF-8, or UTF-16 with its byte-order mark."""
    content = Path(path).read_bytes()
    marked = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if marked else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        raise InputError(f"{path}, line {line}: not UTF-8 text; save the file as UTF-8") from None
    require("\0" not in text, f"{path}: not UTF-8 text; save the file as UTF-8")
    return text


def read_rows(path: str | Path, required: Sequence[str]) -> list[Row]:
    """The non-blank rows of a comma-separated file, trimmed, under lower-case headers."""
    reader = csv.reader(io.StringIO(read_text(path), newline=None), skipinitialspace=True)
    lines = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    lines = [(number, cells) for number, cells in lines if any(cells)]
    require(lines, f"{path} is empty")

    (header_line, header), *body = lines
    header = [name.lower() for name in header]
    absent, names = [name for name in required if name not in header], [*filter(None, header)]
    require(
        not absent,
        f"{path}, line {header_line}: no column {', '.join(absent)}; "
        "the first line must be the header, separated by commas",
    )
    require(len(set(names)) == len(names), f"{path}, line {header_line}: a column appears twice")

    rows = []
    for number, cells in body:
        place = f"{path}, line {number}"
        require(
            len(cells) == len(header), f"{place}: {len(cells)} cells under {len(header)} columns"
        )
        pairs = list(zip(header, cells, strict=True))
        require(all(name or not cell for name, cell in pairs), f"{place}: a value has no header")
        rows.append(Row(place, {name: cell for name, cell in pairs if name}))
    return rows

"""The one place where files that a person may have edited are decoded and split."""

import codecs
import csv
import io
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fishkalman.errors import InputError, require

MOST_BYTES = 50 * 10**6
WINDOWS = "cp1252"


class Row(NamedTuple):
    place: str  # file and line, for messages
    cells: dict[str, str]


def read_bytes(path: str | Path, most_bytes: int = MOST_BYTES) -> bytes:
    file = Path(path)
    require(file.exists(), f"{path} does not exist")
    require(file.is_file(), f"{path} is not a file")
    require(
        file.stat().st_size <= most_bytes,
        f"{path} is larger than the limit of {most_bytes // 10**6} MB; keep only what the fit uses",
    )
    try:
        return file.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None


def read_text(path: str | Path, legacy: str | None = None, most_bytes: int = MOST_BYTES) -> str:
    """UTF-8, UTF-16 or UTF-32, with plain line ends. Anything else is in the encoding `legacy`."""
    content = read_bytes(path, most_bytes)
    encoding = _wide_encoding(content) or "utf-8-sig"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        require(legacy, f"{path}, line {line}: not UTF-8 text; save the file as UTF-8")
        text = content.decode(str(legacy) if encoding == "utf-8-sig" else encoding, "replace")
    require("\0" not in text, f"{path}: not UTF-8 text; save the file as UTF-8")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _wide_encoding(content: bytes) -> str | None:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # Without a mark, it shows in the zero halves of the digits.
    even, odd = (content[start:1000:2].count(0) / (len(content[:1000]) or 1) for start in (0, 1))
    return None if abs(even - odd) < 0.25 else "utf-16-be" if even > odd else "utf-16-le"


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

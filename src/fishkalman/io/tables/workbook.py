"""Excel workbooks. A formula counts for the value that was saved with it, and is never run."""

import io
import re
import warnings
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal, localcontext
from functools import partial
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from fishkalman.errors import InputError, require
from fishkalman.io.tables.header import plain
from fishkalman.io.tables.sheet import MOST_COLUMNS, MOST_ROWS, Line, Sheet

MOST_UNPACKED_BYTES, MOST_CELLS = 20 * 10**6, 5 * 10**6
UNCALCULATED = "=(a formula saved without its value)"


def workbook_sheets(
    path: str | Path, content: bytes, name: str | None, *, as_shown: bool = False
) -> list[Sheet]:
    """With `as_shown`, a number is text, with the digits that its format shows."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and other things we do not read
            tables = _tables(path, content, name, as_shown)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged file provokes
        raise InputError(
            f"{path} is not an xlsx workbook that can be read ({type(error).__name__}); "
            "save it again as xlsx or CSV"
        ) from None
    return [
        Sheet(f"{path}, sheet {title!r}", partial(iter, rows), title=title)
        for title, rows in tables.items()
    ]


def _tables(
    path: str | Path, content: bytes, name: str | None, as_shown: bool
) -> dict[str, list[Line]]:
    from openpyxl import load_workbook  # a slow import

    unpacked = sum(member.file_size for member in ZipFile(io.BytesIO(content)).infolist())
    require(
        unpacked <= MOST_UNPACKED_BYTES,
        f"{path} unpacks to more than the limit of {MOST_UNPACKED_BYTES // 10**6} MB; "
        "save the table as CSV",
    )
    values, formulas = (
        load_workbook(io.BytesIO(content), read_only=True, data_only=saved, keep_links=False)
        for saved in (True, False)
    )
    titles = [sheet.title for sheet in values.worksheets]
    chosen = [title for title in titles if name is None or plain(title) == plain(name)]
    require(chosen, f"{path} has no sheet {name!r}, only {titles}")
    return {title: list(_lines(path, values[title], formulas[title], as_shown)) for title in chosen}


def _lines(path: str | Path, values: Any, formulas: Any, as_shown: bool) -> Iterator[Line]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state them wrongly
    count = 0
    for number, rows in enumerate(zip(values.rows, formulas.values, strict=True), start=1):
        count += len(rows[0])
        require(
            count <= MOST_CELLS and (number <= MOST_ROWS or not any(rows[1])),
            f"{path} is over the limit of {MOST_ROWS:,} rows or {MOST_CELLS:,} cells; "
            "save the table as CSV",
        )
        if any(cell is not None for cell in rows[1]):
            yield Line(
                number, [_cell(*pair, as_shown) for pair in zip(*rows, strict=True)][:MOST_COLUMNS]
            )


def _cell(saved: Any, written: Any, as_shown: bool) -> str | float:
    if saved.value is None:
        return UNCALCULATED if written is not None and saved.data_type == "n" else ""
    if type(saved.value) not in (int, float):
        return str(saved.value).strip()
    return _shown(saved.value, saved.number_format) if as_shown else saved.value


def _shown(value: float, number_format: str) -> str:
    """Excel rounds halves away from zero, and never shows more than fifteen digits."""
    form = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]', "", number_format.partition(";")[0])
    exact, digits = Decimal(f"{value:.15g}"), re.search(r"[#,]*0(?:\.(0*)(#*))?", form)
    if not digits:
        return f"{value:.15g}"
    percent, places = "%" * ("%" in form), len(digits[1] or "") + len(digits[2] or "")
    with localcontext(rounding=ROUND_HALF_UP):
        text = format(exact * 100 if percent else exact, f".{places}{'e' if 'E' in form else 'f'}")
    if digits[2] and "E" not in form:  # these places are shown only if they are needed
        text = re.sub(rf"0{{1,{len(digits[2])}}}$", "", text).rstrip(".")
    return text + percent

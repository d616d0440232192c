"""A stock's folder of Lowestoft files."""

from collections.abc import Collection, Mapping
from math import inf
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from fishkalman.errors import InputError
from fishkalman.io.lowestoft.names import ROLES, find_files, listed
from fishkalman.io.lowestoft.surveys import read_surveys
from fishkalman.io.lowestoft.table import Needed, read_catch, read_table
from fishkalman.io.notes import WARNING
from fishkalman.io.numbers import checked_mark
from fishkalman.io.sam_tables import read_tags
from fishkalman.models.sam.stock import Stock

SHARES = "mo", "pf", "pm"
OF_THE_CATCH = "cw", "lf", "lw", "lanum"  # these may have gaps


class Folder(NamedTuple):
    stock: Stock
    files: list[Path]  # those that were read
    unread: list[Path]
    notes: list[str]


def read_stock(
    folder: str | Path, *, decimal: str | None = None, files: Mapping[str, str | Path] | None = None
) -> Stock:
    """`decimal` is the decimal mark, for files that leave it in doubt.

    `files` names the file of any role, such as "survey", whose name does not show it.
    """
    return read_folder(folder, files, decimal).stock


def read_folder(
    folder: str | Path,
    named: Mapping[str, str | Path] | None,
    decimal: str | None,
    modelled: Collection[str] = (),
    ages: tuple[int, int] | None = None,
) -> Folder:
    """Tables that are `modelled` may have gaps, and only the model's `ages` are needed."""
    (files, unread, notes), mark = find_files(folder, named), checked_mark(decimal)
    catch = read_catch(files["cn"], mark, notes)
    surveys = read_surveys(files["survey"], mark, notes) if "survey" in files else {}
    tables = [catch, *(survey.index for survey in surveys.values())]
    years = range(min(t.index[0] for t in tables), max(t.index[-1] for t in tables) + 1)
    first, last = ages or (catch.columns[0], catch.columns[-1])
    needed = Needed(years, range(max(first, catch.columns[0]), min(last, catch.columns[-1]) + 1))
    biology = dict[str, Any]()
    for role in (role for role in files if role not in ("cn", "survey", "tags", "dw")):
        field, path = ROLES[role].field, files[role]
        wanted = needed._replace(largest=1 if role in SHARES else inf)
        try:
            biology[field] = read_table(
                path, mark, None if role in OF_THE_CATCH or field in modelled else wanted, notes
            )
        except InputError as error:
            if role not in OF_THE_CATCH[1:]:
                raise
            notes.append(f"{WARNING}{error}. That file was not used, so the landings may be wrong.")
    if (
        isinstance(landed := biology.pop("landed_numbers", None), pd.DataFrame)
        and "lf" not in files
    ):
        biology["landed_fraction"] = (landed / catch.where(catch > 0)).fillna(1).clip(upper=1)
        notes.append(f"The landed fraction is {files['lanum'].name} over {files['cn'].name}.")

    used = [path for role, path in files.items() if role != "dw"]
    notes.insert(0, f"Files read: {listed(used)}.")
    for role, about in ROLES.items():
        is_idle = role in ("lf", "lw") and ("cw" not in files or about.field in biology)
        if role not in files and about.without and not is_idle:
            notes.append(
                f"{WARNING * (role == 'survey')}no {about.meaning} ({role}.dat), so "
                f"{about.without}."
            )
            notes[-1] = notes[-1][0].upper() + notes[-1][1:]
    tags = read_tags(files["tags"]) if "tags" in files else None
    return Folder(Stock(catch, surveys=surveys, tags=tags, **biology), used, unread, notes)

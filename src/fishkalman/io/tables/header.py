"""Tell which column is which, whatever the case, spacing and unit of its name."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any, NamedTuple

from fishkalman.errors import InputError, require
from fishkalman.io.numbers import is_missing

UNIT = re.compile(r"\s*[(\[][^()\[\]]*[)\]]\s*$")
NUMBERED = re.compile(
    r"(?:age|a|x)?[\s_.]*(?:>=|≥)?\s*(\d{1,4})(?:[.,]0+)?[\s_]*(?:\+|plus|pg?)?", re.IGNORECASE
)
# Such as 17.5, len16, 15-20, [15,20) or 60+.
LENGTH_CLASS = re.compile(
    r"(len(?:gth)?|l|x)?[\s_.]*[(\[]?(\d+(?:[.,]\d+)?)\s*"
    r"(?:(?:[-–_;]|, ?|to)\s*(\d+(?:\.\d+)?)[)\]]?)?\s*(?:[cm]m)?\s*\+?",
    re.IGNORECASE,
)
NEARLY_NUMBERED = re.compile(r"(?:age)?[\W_]*\d|#[\w/]+[!?]|\+ ?gp?$|plus", re.IGNORECASE)
CORNERS = ("year/age", "age/year", "")  # what may head the labels of a table by year and age


@dataclass(frozen=True)
class Layout:
    """The names that each role's column may have, the likeliest first.

    With `across`, there must also be numbered columns, which stand for an "age", a "year", a "time"
    or a "length". The last are keyed by their position.
    """

    required: Mapping[str, Sequence[str]]
    optional: Mapping[str, Sequence[str]] = field(default_factory=dict)
    across: str = ""
    is_usual: bool = True  # and so named in messages

    def __str__(self) -> str:
        numbered = [f"one for each {self.across}"] if self.across else []
        return ", ".join([*(names[0] for names in self.required.values()), *numbered])


class Header(NamedTuple):
    names: list[str]
    layout: Layout
    columns: dict[str, int]  # by role
    across: dict[int, int]  # by age or year

    @property
    def used(self) -> list[int]:
        return [*self.columns.values(), *self.across.values()]


def plain(text: Any) -> str:
    return " ".join(unicodedata.normalize("NFKC", str(text)).casefold().split())


def _key(name: str) -> str:
    return re.sub(r"[\s_.\-/\\#\"'\ufeff]", "", plain(name))


def find(names: Sequence[str], wanted: Sequence[str], place: str) -> int | None:
    keys = [_key(name) for name in names]
    for pool in (keys, [UNIT.sub("", key) or key for key in keys]):
        for name in filter(None, wanted):
            found = [i for i, key in enumerate(pool) if key == _key(name)]
            require(
                len(found) < 2,
                f"{place}, columns {' and '.join(str(i + 1) for i in found[:2])}: both could be "
                f"{name!r}; rename one",
            )
            if found:
                return found[0]
    blanks = len(list(takewhile(lambda key: not key, keys)))
    return blanks - 1 if "" in wanted and blanks else None


def as_header(cells: Sequence[Any], layouts: Sequence[Layout], place: str) -> Header | None:
    """Under the first layout that these cells suit."""
    names = [str(cell) for cell in cells]
    for layout in layouts:
        columns = {
            role: column
            for role, wanted in {**layout.required, **layout.optional}.items()
            if (column := find(names, wanted, place)) is not None
        }
        if set(layout.required) <= set(columns):
            across = _numbered(names, layout.across, place)
            if len(across) > 1 or not layout.across:
                return Header(names, layout, columns, across)
    return None


def _numbered(names: Sequence[str], kind: str, place: str) -> dict[int, int]:
    found, odd = dict[int, int](), list[int]()
    for column, name in enumerate(names if kind else []):
        match = NUMBERED.fullmatch(UNIT.sub("", plain(name)).strip())
        label = int(match[1]) if match else 0
        if kind == "length" and LENGTH_CLASS.fullmatch(plain(name)):
            found[column] = column
        elif match and kind in ("time", "year" if label >= 1000 else "age"):
            require(
                label not in found,
                f"{place}, column {column + 1}: {kind} {label} has a column already; keep one",
            )
            found[label] = column
        elif NEARLY_NUMBERED.match(name) or (name and is_missing(name)):
            odd.append(column)
    # Passing over such a column would lose an age or a class without a word.
    if len(found) > 1 and odd:
        raise InputError(
            f"{place}, column {odd[0] + 1}: {names[odd[0]][:40]!r} names no {kind}; write the "
            f"{kind} alone, or start the name with a letter if the column is something else"
        )
    return dict(sorted(found.items()))

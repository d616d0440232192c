"""The students' names, which must stay exactly as the teacher wrote them."""

import re
from collections import Counter
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from unicodedata import normalize

from fishkalman.errors import InputError, require
from fishkalman.io.tables.body import filled
from fishkalman.io.tables.delimited import text_sheets
from fishkalman.io.tables.reader import ZIP
from fishkalman.io.tables.workbook import workbook_sheets
from fishkalman.io.text import read_bytes

COLUMN, MOST_STUDENTS = "student", 2000
FOLDER_NAME = re.compile(r"\w[\w .,'\u2019()@+-]{0,99}")


def read_roster(path: Path) -> list[str]:
    """The column `student`. No name is taken for a number, a missing value or a footnote."""
    content = read_bytes(path)
    sheets = (
        workbook_sheets(path, content, None, as_shown=True)
        if content.startswith(ZIP)
        else text_sheets(path, None, [])
    )
    # A lone column is split at tabs, which come first, so "Doe, Jane" needs no quotes there.
    for sheet in (each for each in sheets if each.separator != " "):
        lines = filter(filled, sheet.lines())
        for header in lines:
            if COLUMN in (names := [str(cell).casefold() for cell in header.cells]):
                column, students = names.index(COLUMN), []
                for number, cells in lines:
                    name = "".join(map(str, cells[column : column + 1]))
                    require(name, f"{sheet.source}, line {number}: the student has no name")
                    require(
                        not any(cells[len(names) :]),
                        f"{sheet.source}, line {number} has more cells than the header; put "
                        "quotes round a name that has a comma",
                    )
                    students.append(name)
                require(students, f"{path} has a header but no students")
                return students
    raise InputError(f"{path} has no column headed {COLUMN!r}")


def checked_names(students: Sequence[str]) -> list[str]:
    names = list(map(composed, students))
    require(len(names) <= MOST_STUDENTS, f"there are more than {MOST_STUDENTS:,} students")
    for name in names:
        require(
            FOLDER_NAME.fullmatch(name),
            f"the student {name!r} cannot name a folder; start it with a letter or a digit, and "
            "use no marks but . , ' ( ) @ + -",
        )
    for name, count in Counter(map(str.casefold, names)).items():
        require(count == 1, f"two students are named {name!r}; tell them apart")
    return names


def composed(name: str) -> str:
    """Some systems store an accent in a folder's name apart from its letter."""
    return normalize("NFC", name)


def student_seed(seed: int, name: str) -> int:
    """From the name, so that a latecomer changes no one else's data."""
    return int(sha256(f"{seed} {composed(name)}".encode(errors="replace")).hexdigest()[:7], 16)

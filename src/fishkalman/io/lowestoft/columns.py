"""What stands in a block's rows besides its values: years, surplus columns and codes."""

from collections.abc import Sequence

import numpy as np

from fishkalman.errors import InputError
from fishkalman.io.lowestoft.lines import File, Line
from fishkalman.statespace.symbolic import Array

MISSING_CODES, NINES = (-1, -9, -99, -999, -9999, -99999), (99, 999, 9999, 99999, 999999, 9999999)
EARLIEST, LATEST, FEWEST_FOR_A_RUN = 1800, 2200, 3
OUT_OF_LINE, OFTEN = 10, 4


def leads_with_years(file: File, rows: Sequence[Line], years: range, width: int) -> bool:
    """Whether each row starts with its year. Any other count down the first column is refused."""
    firsts = [number for row in rows for number in row.integers(1) or []]
    surplus = min(len(row.fields) for row in rows) > width
    dated = sum(EARLIEST <= first <= LATEST for first in firsts) == len(rows)
    if firsts == list(years[: len(rows)]) and (surplus or dated):
        return True
    if len(firsts) < max(len(rows), FEWEST_FOR_A_RUN):
        return False
    if surplus and firsts == [year % 100 for year in years]:
        return True
    counting = np.mean(np.abs(np.diff(firsts)) == 1) > 0.7
    if counting and (surplus or dated):
        raise InputError(
            f"{file.path}, line {rows[0].number}, column 1: the rows start with a count from "
            f"{firsts[0]} to {firsts[-1]}, which is not the header's years {years[0]}-{years[-1]}, "
            "one by one; correct the years, or remove that column"
        )
    return False


def without_codes(file: File, values: Array, rows: Sequence[Line], columns: Sequence[str]) -> Array:
    coded = np.isin(values, MISSING_CODES)
    if coded.any():
        codes = " or ".join(f"{code:g}" for code in np.unique(values[coded]))
        file.note(f"values of {codes}, taken as missing: {coded.sum()}")
    values = np.where(coded, np.nan, values)
    for row, column in np.argwhere(values < 0):
        raise InputError(
            f"{file.place(rows[row], column, columns)}: {values[row, column]:g} is negative; "
            "correct it, or write NA if it is missing"
        )
    check_nines(file, values, rows, columns)
    return values


def check_nines(file: File, values: Array, rows: Sequence[Line], columns: Sequence[str]) -> None:
    """9999 and its like may be a count or a code. The rest of the column tells which."""
    nines = np.isin(values, NINES)
    others = np.where(nines | np.isnan(values), 0, values).max(axis=0)
    for row, column in np.argwhere(nines & (values > OUT_OF_LINE * others) & (others > 0)):
        raise InputError(
            f"{file.place(rows[row], column, columns)}: {values[row, column]:.0f} looks like a "
            f"code for a missing value, as the rest of the column is {others[column]:g} at most; "
            f"write NA, or {values[row, column]:.0f}.01 if it is a true value"
        )
    for code in NINES:
        found = values == code
        beyond = code >= NINES[2] and (found & (code > others)).any()
        # Among small whole numbers, 99 turns up by chance.
        if beyond or found.sum() >= OFTEN + (np.abs(values - code) <= code / 20).sum() / 2:
            file.warn(
                f"{code} was fitted as a value ({found.sum()} in all, the first on line "
                f"{rows[np.argwhere(found)[0, 0]].number}); write NA if it stands for a missing one"
            )

"""Values that are known only to lie under a limit of detection."""

import re

import pandas as pd

from fishkalman.errors import require
from fishkalman.io.notes import WARNING
from fishkalman.io.tables.header import plain
from fishkalman.io.tables.table import Table

DROP, HALF, LIMIT = TREATMENTS = "drop", "half", "limit"
UNDETECTED = re.compile(r"n\.?d\.?|b[dq]l|[<b] ?(?:m?dl|l?lo[dq]|ql|rl)|lo[dq]|not detected|<")
UNDER = re.compile(r"(?:<=?|≤)\s*(?=[\d.,])")
FLAGS = {"<", "<=", "≤", "true", "t", "yes", "y", "1", "1.0", "u", "d", "q", "l", "censored"}
UNFLAGGED = {"", "=", "false", "f", "no", "n", "0", "0.0", "na", "nan", "none", "-"}


def read_detected(table: Table, role: str, treatment: str | None, limit: float | None) -> pd.Series:
    """The numbers of `role`. Those under a limit are marked in their cells, or under "flag"."""
    require(treatment in (None, *TREATMENTS), f"below_limit must be one of {', '.join(TREATMENTS)}")
    require(limit is None or limit > 0, "detection_limit must be positive")
    column, texts = table.header.columns[role], table.labels(role).str.strip()
    words = {text: plain(text) for text in texts.unique() if not text[:1].isdigit()}
    is_bare = texts.isin([text for text, word in words.items() if UNDETECTED.fullmatch(word)])
    is_under = is_bare | texts.isin([text for text in words if UNDER.match(text)])
    if is_under.any():
        limits = texts.str.replace(UNDER, "", regex=True).mask(is_bare, "")
        original = table.cells.copy()
        table.cells = table.cells.astype(object)
        table.cells[column] = table.cells[column].mask(is_under, limits)
        values, table.cells = table.numbers(role), original
    else:
        values = table.numbers(role)
    if table.has("flag"):
        flags = table.labels("flag").map(plain)
        is_flagged = flags.isin(FLAGS) | flags.map(lambda flag: bool(UNDETECTED.fullmatch(flag)))
        table.require(
            is_flagged | flags.isin(UNFLAGGED),
            "flag",
            "{} is not a known flag; write < for a value under the limit, and nothing for the rest",
        )
        is_under |= is_flagged
    if not is_under.any():
        return values

    count = int(is_under.sum())
    if treatment is None:
        table.require(
            ~is_under,
            role,
            f"{{}} may be under a detection limit, as {count} values in all may. Say what to do "
            "with them: --below-limit half, limit or drop. Write NA for one that was not measured",
        )
    if treatment == DROP:
        table.note(
            f"{WARNING}{count} values under the detection limit were left out, which cuts off the "
            "low end and raises the line."
        )
        return values.mask(is_under)
    values = values.mask(is_under & ~(values > 0), limit)
    table.require(
        ~is_under | values.notna(),
        role,
        "{} does not say what its limit is; give --detection-limit",
    )
    table.note(
        f"{WARNING}{count} values under the detection limit were set to "
        f"{'half of ' * (treatment == HALF)}that limit. If they are many, see how much another "
        "--below-limit changes."
    )
    return values.mask(is_under, values / 2) if treatment == HALF else values

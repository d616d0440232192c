"""Causes that lie in the digits of single cells, each put as a possibility."""

from collections.abc import Iterator

import numpy as np

from fishkalman.audit.tables.causes import Cause, Cells

# Cells that are wrong for other reasons would give so many matches at most this often.
IN_VAIN = 0.12
SLIPS = {
    "sign": "Possibly a lost sign: the printed value is ours with the other sign.",
    "digits": "Possibly transposed digits: the printed value is ours with two digits exchanged.",
    "point": "Possibly a slipped decimal point: the printed value is ours times a power of ten.",
}
TRUNCATED = (
    "Possibly truncation in place of rounding: the printed values are ours with the later digits "
    "cut off."
)
COARSER = (
    "Possibly ours was written with too few digits: it is the printed value, rounded further. "
    "Write ours in full."
)


def slips(cells: Cells, decimals: np.ndarray) -> Iterator[Cause]:
    printed, ours = cells.printed, cells.ours
    power = np.round(np.log10(np.abs(printed / ours)))
    matches = {
        "sign": cells.matches(-ours) & (printed != 0),
        "digits": _transposed(cells, decimals),
        "point": cells.matches(ours * 10**power)
        & (power != 0)
        & (np.abs(printed) > 20 * cells.allowed),
    }
    # A near miss cannot be any of these, so it is no trial of them.
    chances = np.where(cells.open & (cells.chance < 0.1), cells.chance, 0)
    explained = np.any(list(matches.values()), axis=0)
    expected = chances[~explained].sum()
    for kind, hits in matches.items():
        hits = hits & cells.open
        if expected > IN_VAIN * hits.sum():
            hits &= cells.chance * cells.open.sum() < IN_VAIN / 100
        if hits.any():
            yield cells.close(SLIPS[kind], *np.nonzero(hits))


def _transposed(cells: Cells, decimals: np.ndarray) -> np.ndarray:
    """Exchanging neighbours a and b changes a number by 9 (a - b) units of the later one."""
    printed, ours = (
        np.abs(np.round(each * 10.0**decimals)) for each in (cells.printed, cells.ours)
    )
    hits = cells.open & (cells.printed * cells.ours > 0) & ((printed - ours) % 9 == 0)
    for place in zip(*np.nonzero(hits), strict=True):
        width = max(len(f"{printed[place]:.0f}"), len(f"{ours[place]:.0f}"))
        theirs, mine = (f"{each[place]:0{width}.0f}" for each in (printed, ours))
        hits[place] = any(
            theirs == mine[:i] + mine[i + 1] + mine[i] + mine[i + 2 :] for i in range(width - 1)
        )
    return hits


def rounding_habits(
    cells: Cells, decimals: np.ndarray, our_decimals: np.ndarray
) -> Iterator[Cause]:
    """Over the table or a column, with no cell there that speaks against it."""
    unit, our_unit = 10.0**-decimals, 10.0**-our_decimals
    excess = (np.abs(cells.ours) - np.abs(cells.printed)) / unit
    agrees = cells.matches(cells.ours)
    is_cut = (excess > -1e-6) & (excess < 1) & (cells.printed * cells.ours >= 0)
    is_coarse = (our_decimals < decimals) & (
        np.abs(cells.printed - cells.ours) <= our_unit / 2 * (1 + 1e-9)
    )
    is_near = np.abs(excess) < 3
    habits = {
        TRUNCATED: (is_cut, ~is_cut & (agrees | (cells.open & is_near))),
        COARSER: (is_coarse, our_decimals >= decimals),
    }
    for text, (fits, against) in habits.items():
        against = against & np.isfinite(cells.ours)
        for scope in (None, 0):
            hits = cells.open & fits
            hits &= (hits.sum(axis=scope) >= 2) & ~against.any(axis=scope)
            if hits.any():
                yield cells.close(text, *np.nonzero(hits))

"""Numbers that people write in place of a missing value, and how they are told from true ones."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

NEGATIVE = (-9, -99, -999, -9999, -99999, -9.99, -99.9, -99.99, -999.9, -999.99, -9999.9)
NINES = (99, 999, 9999, 99999, 999999, 9999999, 99.99, 999.9, 999.99, 9999.9, 9999.99)
OUT_OF_LINE, OFTEN = 10, 3


class Codes(NamedTuple):
    sure: NDArray[np.bool_]
    doubtful: NDArray[np.bool_]  # may be true values


def find_codes(values: NDArray[np.float64], negative: tuple[float, ...]) -> Codes:
    """In one column. A code stands apart from the rest by more than their whole range."""
    is_low, is_high = np.isin(values, negative), np.isin(values, NINES)
    rest = values[~is_low & ~is_high & np.isfinite(values)]
    if not rest.size:
        return Codes(is_low & (values <= -99), is_high & False)
    low, high = rest.min(), rest.max()
    apart = np.maximum(low - values, values - high) > high - low
    sure = is_low & (
        (low >= 0) & (values <= -9) | apart & (low < high) | (values < 10 * min(low, -9))
    )
    sure |= is_high & (values >= 999) & (values > OUT_OF_LINE * np.abs(rest).max()) & (high > 0)
    is_repeated = np.isin(
        values, [code for code in (*negative, *NINES) if (values == code).sum() >= OFTEN]
    )
    outside = (values < low) | (values > high)
    return Codes(
        sure, (is_low | is_high) & ~sure & outside & (apart | is_repeated | (values >= 999))
    )

"""Years and ages in few words."""

from itertools import groupby

import numpy as np
from numpy.typing import ArrayLike


def runs(numbers: ArrayLike) -> str:
    """Such as "1-3 5"."""
    counted = enumerate(np.asarray(numbers).tolist())
    parts = [[n for _, n in run] for _, run in groupby(counted, lambda pair: pair[1] - pair[0])]
    return " ".join(f"{part[0]}-{part[-1]}" if part[1:] else f"{part[0]}" for part in parts)

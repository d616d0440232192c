"""Years and ages in few words."""

import numpy as np
from numpy.typing import ArrayLike


def runs(numbers: ArrayLike) -> str:
    """Such as "1-3 5"."""
    parts = np.split(np.asarray(numbers), np.flatnonzero(np.diff(numbers) != 1) + 1)
    return " ".join(f"{part[0]}-{part[-1]}" if part.size > 1 else f"{part[0]}" for part in parts)

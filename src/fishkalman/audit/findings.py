"""What we measured for a claim."""

from dataclasses import dataclass
from math import nan
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike


class Fitted(Protocol):
    """Whatever an optimiser returned."""

    @property
    def converged(self) -> bool: ...
    @property
    def message(self) -> str: ...


@dataclass(frozen=True)
class Finding:
    """Our value for a claim, with whichever facts its rule needs."""

    value: float
    detail: str = ""
    printed_sd: float = nan
    count: float = nan  # of the observations behind the value
    interval: tuple[float, float] = (nan, nan)
    failure: str = ""  # why the fit behind the value cannot be trusted


def failure_of(*fits: Fitted) -> str:
    """Empty if all of them converged."""
    return next(
        (f"a fit did not converge ({fit.message})" for fit in fits if not fit.converged), ""
    )


def log_distance(first: ArrayLike, second: ArrayLike) -> float:
    """The root mean square log ratio; NaN if the two differ in sign anywhere."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return float(np.sqrt(np.mean(np.log(np.asarray(first) / np.asarray(second)) ** 2)))

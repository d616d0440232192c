"""The figures of a fit to a user's data. Each model has one for each of `PARTS`."""

from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from fishkalman.analyses.plots import by_class, by_line, by_year
from fishkalman.analyses.result import Result

MODELS = by_year.MODELS | by_class.MODELS | by_line.MODELS
PARTS = "data", "fit", "states", "residuals"


def drawings(result: Result) -> dict[str, Callable[[], Figure]]:
    """Only the data, if the fit has no numbers to show."""
    shown = PARTS if np.isfinite(result.nll) else PARTS[:1]
    return {
        part: partial(draw, result) for part, draw in zip(shown, MODELS[result.model], strict=False)
    }

"""The figures of a fit to a user's data. Each model has one for each of `PARTS`."""

from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from fishkalman.analyses.plots import assessment, by_class, by_line, by_year
from fishkalman.analyses.result import Result

MODELS = by_year.MODELS | by_class.MODELS | by_line.MODELS
PARTS = "data", "fit", "answer", "residuals"


def drawings(result: Result) -> dict[str, Callable[[], Figure]]:
    """Only the data, if the fit has no numbers to show."""
    has_numbers = np.isfinite(result.nll) and len(result.residuals)
    if result.model == "sam":
        found = assessment.drawings(result, bool(has_numbers))
    else:
        found = dict(zip(PARTS if has_numbers else PARTS[:1], MODELS[result.model], strict=False))
    return {part: partial(draw, result) for part, draw in found.items()}

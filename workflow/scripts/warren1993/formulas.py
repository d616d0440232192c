"""The paper's variance formulas against the derivatives of its own growth curve."""

import numpy as np
import pandas as pd

from fishkalman.models.growth.curves import quantities

EXPONENTS = np.linspace(1, 4, 61)  # weight that grows like age, to faster than its cube
STEP = 1e-6


def derivative_ratios(span: float) -> pd.DataFrame:
    """By exponent b: the formula's derivative by b over a numerical one, whatever a is."""
    low, middle, high = (
        quantities(np.column_stack([0 * EXPONENTS, EXPONENTS + shift]), span)
        for shift in (-STEP, 0, STEP)
    )
    ratios = {
        name: found.derivative["paper"] * 2 * STEP / (high[name].value - low[name].value)
        for name, found in middle.items()
    }
    return pd.DataFrame(ratios, index=EXPONENTS)

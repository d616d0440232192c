"""How close a whole table is to its printed twin."""

import numpy as np
import pandas as pd


def table_agreement(
    ours: pd.DataFrame, printed: pd.DataFrame, allowed: pd.DataFrame
) -> dict[str, float]:
    """Errors are relative to the printed values; `allowed` is absolute."""
    gap = (ours.reindex_like(printed) - printed).abs()
    errors = (gap / printed).to_numpy()
    return {
        "cells": printed.size,
        "within_sd": int((gap <= allowed).to_numpy().sum()),
        "median_error": float(np.median(errors)),
        "largest_error": float(errors.max()),
    }

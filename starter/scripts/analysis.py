"""A stand-in for the author's script: the mean height in each group, with its standard error.

Usage: python analysis.py DATA OUTPUT
"""

import sys

import pandas as pd

data, output = sys.argv[1:]
heights = pd.read_csv(data, comment="#").groupby("treatment")["height"]
# Ours keeps all its digits. The audit does the rounding.
heights.agg(n="count", height="mean", height_se="sem").to_csv(output)

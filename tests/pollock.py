"""Stocks for the tests of the catch-at-length model."""

import numpy as np
import yaml

from fishkalman.models.catch_at_length import Stock
from fishkalman.models.catch_at_length.design import Design
from project import ROOT, paths
from sullivan1992.printed_estimates import read_truth

SMALL_LENGTHS = np.array([10.0, 14, 18, 22, 26])
SMALL = Stock(
    initial_abundance=9000,
    initial_mean_length=15,
    initial_length_sd=4,
    recruitment={2: 3000},
    selectivity_shape=3,
    selectivity_rate=0.15,
    fishing={0: 0.3, 1: 0.2, 2: 0.5, 3: 0.25, 4: 0.4, 5: 0.3},
    asymptotic_length=30,
    growth_rate=0.2,
    growth_scale=1.5,
    recruit_shape=20,
    recruit_scale=0.6,
)


def paper_design(**changes):
    config = yaml.safe_load((ROOT / "config" / "config.yaml").read_text())["sullivan1992"]
    return Design.from_letters(read_truth(paths("sullivan1992")), config["design"] | changes)

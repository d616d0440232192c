"""Print the seconds of one piece of work, without imports. For against_release.py, so it may use
only what the first release has too.
"""

import sys
from pathlib import Path
from statistics import median
from timeit import repeat

from fishkalman.io.documents import read_yaml
from fishkalman.io.lowestoft.folder import read_stock
from fishkalman.io.sam_config import read_settings
from fishkalman.models.delay_difference.study import Scenario, replicate
from fishkalman.models.sam import fit
from fishkalman.statespace.laplace.terms import derivatives_of


def sam(folder: str, config: str) -> float:
    stock, settings = read_stock(Path(folder)), read_settings(Path(config))
    return median(repeat(lambda: fit(stock, settings), derivatives_of.cache_clear, number=1))


def tuna() -> float:
    study = read_yaml(Path("config/config.yaml"))["kimura1996"]["simulation"]
    scenario = Scenario(name="S3", methods=["filter"], **study["design"] | study["scenarios"]["S3"])
    arguments = scenario, range(1, 2001), study["error_years"], study["runaway"]
    return median(repeat(lambda: replicate(*arguments), number=1, repeat=3))


if __name__ == "__main__":
    print(sam(*sys.argv[2:]) if sys.argv[1] == "sam" else tuna())

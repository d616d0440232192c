"""For each line of input, do one piece of work and print its seconds. For against_release.py, so
it may use only what the first release has too.
"""

import sys
from collections.abc import Callable
from pathlib import Path
from timeit import timeit

from fishkalman.io.documents import read_yaml
from fishkalman.io.lowestoft.folder import read_stock
from fishkalman.io.sam_config import read_settings
from fishkalman.models.delay_difference.study import Scenario, replicate
from fishkalman.models.sam import fit
from fishkalman.statespace.laplace.terms import derivatives_of


def sam(folder: str, config: str) -> Callable[[], object]:
    stock, settings = read_stock(Path(folder)), read_settings(Path(config))
    return lambda: fit(stock, settings)


def tuna() -> Callable[[], object]:
    study = read_yaml(Path("config/config.yaml"))["kimura1996"]["simulation"]
    scenario = Scenario(name="S3", methods=["filter"], **study["design"] | study["scenarios"]["S3"])
    arguments = scenario, range(1, 2001), study["error_years"], study["runaway"]
    return lambda: replicate(*arguments)


if __name__ == "__main__":
    work = sam(*sys.argv[2:]) if sys.argv[1] == "sam" else tuna()
    work()  # which does the last imports
    for _ in sys.stdin:
        print(timeit(work, derivatives_of.cache_clear, number=1), flush=True)

"""Seconds for one catch-at-length fit, on the simulated pollock stocks of the default config.

A fit is all that `fit` does: its three searches, the standard errors and the smoother.
"""

import sys
import time
from collections import defaultdict
from pathlib import Path
from statistics import median

import pandas as pd

from fishkalman.installation import SCRIPTS
from fishkalman.io.documents import read_yaml
from fishkalman.models.catch_at_length import fit
from fishkalman.models.catch_at_length.design import Design
from fishkalman.models.catch_at_length.study import variants
from fishkalman.report.tables import markdown

ROOT = Path(__file__).resolve().parents[1]
STOCKS = 10


def main() -> None:
    sys.path.append(str(SCRIPTS))
    from sullivan1992.names import VARIANT_NAMES
    from sullivan1992.printed_estimates import read_truth

    config = read_yaml(ROOT / "config" / "config.yaml")["sullivan1992"]
    tables = {path.stem: path for path in (ROOT / "data" / "sullivan1992").glob("*.csv")}
    design, study = Design.from_letters(read_truth(tables), config["design"]), config["simulation"]
    seconds = defaultdict(list)
    for replication in range(1, STOCKS + 1):
        data = design.draw([study["seed"], replication])
        for name, settings, survey in variants(design, data, study["floors"]):
            start = time.perf_counter()
            fit(data.catch, settings, survey=survey)
            seconds[VARIANT_NAMES[name]].append(time.perf_counter() - start)
    rows = [[name, f"{median(each):.1f}", f"{max(each):.1f}"] for name, each in seconds.items()]
    print(f"Seconds a fit, over {STOCKS} simulated stocks\n")
    print(markdown(pd.DataFrame(rows, columns=["variant", "median", "slowest"])))


if __name__ == "__main__":
    main()

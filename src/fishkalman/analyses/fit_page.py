"""The report of one fit to a user's data."""

import warnings
from pathlib import Path

import numpy as np

from fishkalman.analyses.plots import drawings
from fishkalman.analyses.result import Result
from fishkalman.installation import installed_version
from fishkalman.plots.style import as_png
from fishkalman.report.html import page

MOST_ROWS_SHOWN = 1000


def fit_page(result: Result) -> str:
    files = [Path(path) for path in result.inputs]
    name = (files[0].parent if result.assessment else files[0]).name if files else "a table"
    # The user's names may have letters that the font lacks, and a failed fit has odd values.
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        figures = {part: as_png(draw, name) for part, draw in drawings(result).items()}
    return page(
        Path(__file__).with_name("templates") / "fit.html.j2",
        result=result,
        name=name,
        files=[file.name for file in files],
        figures=figures,
        most_rows=MOST_ROWS_SHOWN,
        version=installed_version("fishkalman"),
    )

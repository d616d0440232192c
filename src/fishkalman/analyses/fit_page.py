"""The report of one fit to a user's data."""

import warnings
from pathlib import Path

import numpy as np

from fishkalman.analyses.answers import answer
from fishkalman.analyses.plots import drawings
from fishkalman.analyses.result import Result
from fishkalman.installation import installed_version
from fishkalman.io.notes import WARNING
from fishkalman.parallel import beside
from fishkalman.plots.style import as_png
from fishkalman.report.html import page

MOST_ROWS_SHOWN, FEWEST_FILES_OF_A_STOCK = 1000, 4


def fit_page(result: Result) -> str:
    files = [Path(path) for path in result.inputs]
    is_folder = result.assessment and len(files) >= FEWEST_FILES_OF_A_STOCK
    name = (files[0].parent if is_folder else files[0]).resolve().name if files else "a table"
    # The user's names may have letters that the font lacks, and a failed fit has odd values.
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        parts = list(drawings(result).items())

        def drawn(chosen: slice) -> dict[str, bytes]:
            return {part: as_png(draw, name) for part, draw in parts[chosen]}

        half = len(parts) // 2
        second_half = beside(lambda: drawn(slice(half, None)))
        figures = drawn(slice(half)) | second_half()
    return page(
        Path(__file__).with_name("templates") / "fit.html.j2",
        result=result,
        name=name,
        answer=answer(result),
        warnings=[note for note in result.notes if note.startswith(WARNING)],
        notes=[note for note in result.notes if not note.startswith(WARNING)],
        has_full_limits=bool(result.assessment)
        or result.options.get("form") == "log"
        or "smoothed_biomass_total_sd" in result.states,
        files=[file.name for file in files],
        figures=figures,
        most_rows=MOST_ROWS_SHOWN,
        version=installed_version("fishkalman"),
    )

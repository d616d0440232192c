"""SAM on real stocks, beside the R package's fits where those are there too."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from external.parity import LIMITS, NOISY_YEARS, gaps
from fishkalman.audit.render import render
from fishkalman.io.atomic import write_csv
from fishkalman.io.fits import write_fits
from fishkalman.io.lowestoft.folder import read_stock
from fishkalman.io.sam_config import read_settings
from fishkalman.models import sam
from fishkalman.plots.assessment import residual_panels, yearly_panels
from fishkalman.plots.series import label_source
from fishkalman.plots.style import save_all
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    fits, rows, drawings = {}, [], dict[str, Callable[[], Figure]]()
    for name, title in job.params.titles.items():
        folder = Path(job.params.folder) / name
        stock = read_stock(folder)
        fits[name] = sam.fit(stock)
        for config in sorted(folder.glob("reference/*/model.cfg")):
            fit = fits[f"{name}, {config.parent.name}"] = sam.fit(stock, read_settings(config))
            labels = {"stock": name, "settings": config.parent.name, "ours": fit.nll}
            rows.append(labels | gaps(fit, config.parent))
        summary = folder / "reference" / "default" / "summary.csv"
        theirs = {"R package": pd.read_csv(summary)} if summary.exists() else {}
        drawings[name] = partial(labelled, title, yearly_panels, fits[name].yearly, theirs, "ours")
        drawings[f"{name}_residuals"] = partial(
            labelled, title, residual_panels, sam.one_step_residuals(fits[name])
        )

    parity = pd.DataFrame(
        rows, columns=["stock", "settings", "ours", *LIMITS, "residuals_off", "residuals_compared"]
    )
    write_fits(job.output.fits, fits)
    write_csv(job.output.parity, parity)
    save_all(drawings, job.output.figures)
    context = {"parity": parity, "limits": LIMITS, "noisy_years": NOISY_YEARS, "fits": fits}
    render(job.input.template, job.output.report, titles=job.params.titles, **context)


def labelled(title: str, draw: Callable[..., Figure], *arguments: object) -> Figure:
    figure = draw(*arguments)
    label_source(figure, title, "stand-in")
    return figure


if __name__ == "__main__":
    run(main)

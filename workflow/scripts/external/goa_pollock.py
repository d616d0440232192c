"""The totals that column 1 of Sullivan's Table 1 implies, beside the survey and the landings."""

from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from fishkalman.audit.render import render
from fishkalman.io.external import in_years, read_table
from fishkalman.models.catch_at_length.design import Design
from fishkalman.plots.series import label_source
from fishkalman.plots.style import BLUE, GREEN, legend_below, panels, save_all
from fishkalman.workflow.job import Job, run
from sullivan1992.printed_estimates import FIRST_YEAR, read_truth

QUARTERS, RECRUIT_AGE = 4, 3
IMPLIED, RECORDED = "implied by the printed estimates", "recorded"


def main(job: Job) -> None:
    design = Design.from_letters(read_truth(job.input), job.params.design)
    mean = design.expected()

    def year(time: int) -> int:
        return FIRST_YEAR + time // QUARTERS

    implied = {
        "stock": mean.abundance.sum(axis=1).groupby(year).first(),
        "catch": mean.catch.sum(axis=1).groupby(year).sum(),
        "recruits": pd.Series(design.stock.recruitment).groupby(year).sum(),
    }
    recorded = records(job, implied["stock"].index.tolist())
    totals = pd.concat(
        {
            name: pd.DataFrame({IMPLIED: fish / 1e6, RECORDED: recorded[name].reindex(fish.index)})
            for name, fish in implied.items()
        },
        names=["total", "year"],
    )
    save_all({"totals": partial(bars, totals)}, job.output.figures)
    render(job.input.template, job.output.report, totals=totals, recruit_age=RECRUIT_AGE)


def records(job: Job, years: list[int]) -> dict[str, pd.Series]:
    """In millions of fish."""

    def table(name: str, *columns: str) -> pd.DataFrame:
        path = job.input[name]
        return in_years(read_table(path, ["year", *columns]), years, path).set_index("year")

    ages, surveyed = (
        table("fishery_at_age", "age", "proportion", "weight_kg"),
        table("shelikof_at_age", "age", "millions"),
    )
    kilograms = (ages["proportion"] * ages["weight_kg"]).groupby("year").sum() / ages[
        "proportion"
    ].groupby("year").sum()
    return {
        "stock": table("shelikof_totals", "millions_19_to_62_cm").iloc[:, 0],
        "catch": table("fishery_catch", "catch_t")["catch_t"] / kilograms / 1000,
        "recruits": surveyed.loc[surveyed["age"] == RECRUIT_AGE, "millions"],
    }


def bars(totals: pd.DataFrame) -> Figure:
    figure, row = panels(1, 3, 2.9)
    for axes, (name, table) in zip(row, totals.groupby("total", sort=False), strict=True):
        years = table.index.get_level_values("year")
        for column, shift, colour, hatch in (
            (IMPLIED, -0.2, BLUE, None),
            (RECORDED, 0.2, GREEN, "//"),
        ):
            axes.bar(years + shift, table[column], 0.38, color=colour, hatch=hatch, label=column)
        axes.set(title=name.capitalize(), xticks=years)
    row[0].set_ylabel("Millions of fish")
    label_source(figure, "Gulf of Alaska pollock", "context")
    legend_below(figure, row[0])
    return figure


if __name__ == "__main__":
    run(main)

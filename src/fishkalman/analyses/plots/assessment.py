"""SAM."""

from collections.abc import Callable
from functools import partial
from itertools import cycle

import pandas as pd
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishkalman.analyses.plots.pieces import coloured_lines, panel_each, scale_of
from fishkalman.analyses.result import Result
from fishkalman.plots.assessment import TITLES, residual_panels
from fishkalman.plots.series import limits, whole_ticks
from fishkalman.plots.style import BLACK, BLUE, GREEN, GREY, VERMILION, legend_below, panels

YEARS_OF_PEELS = 10  # that are shown before the deepest one ends


def drawings(result: Result, has_numbers: bool) -> dict[str, Callable[[Result], Figure]]:
    if not has_numbers:
        return {"data": partial(fleets, fitted=False)}
    found: dict[str, Callable[[Result], Figure]] = {
        "answer": totals,
        "fit": partial(fleets, fitted=True),
        "residuals": residuals,
    }
    more = {"retrospective": ("peels", peels), "per_recruit": ("reference points", per_recruit)}
    return found | dict(each for table, each in more.items() if table in result.tables)


def totals(result: Result) -> Figure:
    yearly, catch = result.tables["summary"], result.tables.get("catch", pd.DataFrame())
    figure, grid = panels(2, 2, 5.4)
    for axes, (name, title) in zip(
        grid.flat, (_titles(result) | {"catch": "Catch in weight"}).items(), strict=True
    ):
        table = catch if name == "catch" else yearly
        if name not in table:
            axes.remove()
            continue
        limits(
            axes,
            table["year"],
            table[name],
            table[f"{name}_low"],
            table[f"{name}_high"],
            "estimate",
        )
        if name == "catch":
            axes.plot(
                catch["year"], catch["observed_catch"], "x", color=BLACK, label="reported catch"
            )
            if "landings" in catch and not catch["landings"].equals(catch["catch"]):
                axes.plot(catch["year"], catch["landings"], "--", color=VERMILION, label="landings")
        axes.set(title=title, ylim=0)
        axes.ticklabel_format(axis="y", scilimits=(-3, 7))
    legend_below(figure, figure.axes[-1])
    return figure


def peels(result: Result) -> Figure:
    """Only the last years, where they differ."""
    peeled, rho = (
        result.tables["retrospective"],
        result.tables["mohn_rho"].set_index("quantity")["rho"],
    )
    yearly = result.tables["summary"].tail(YEARS_OF_PEELS + int(peeled["peel"].max()))
    peeled = peeled[
        peeled["converged"].astype(bool) & (peeled.get("year", 0) >= yearly["year"].iloc[0])
    ]
    figure, row = panels(1, 3, 2.8)
    for axes, (name, title) in zip(row, _titles(result).items(), strict=True):
        limits(
            axes,
            yearly["year"],
            yearly[name],
            yearly[f"{name}_low"],
            yearly[f"{name}_high"],
            "all the data",
        )
        for peel, rows in peeled.groupby("peel"):
            colour = colormaps["inferno"](0.8 * peel / peeled["peel"].max())
            axes.plot(
                rows["year"],
                rows[name],
                "o-",
                color=colour,
                markevery=[-1],
                markersize=4,
                linewidth=0.9,
                label=f"peel {peel}",
            )
        axes.set(title=f"{title}\nMohn's rho {rho[name]:.2f}", ylim=0)
        axes.locator_params(axis="x", nbins=4)
        axes.ticklabel_format(axis="y", scilimits=(-3, 4))
    legend_below(figure, row[0], 7)
    return figure


def per_recruit(result: Result) -> Figure:
    curves, points = result.tables["per_recruit"], result.tables["reference_points"]
    figure, row = panels(1, 2, 2.6)
    for axes, name in zip(row, ("yield", "spawners"), strict=True):
        axes.plot(curves["fbar"], curves[name], color=BLUE)
        for (_, point), (marker, colour) in zip(
            points.iterrows(), cycle(zip("os^", (BLACK, VERMILION, GREEN), strict=True))
        ):
            axes.plot(
                point["fbar"], point[name], marker, color=colour, markersize=5, label=point["name"]
            )
        axes.axvline(
            result.tables["summary"]["fbar"].iloc[-1],
            color=GREY,
            linestyle=":",
            label="the last year's F",
        )
        axes.set(
            title=f"{name.capitalize()} per recruit",
            xlabel="Mean F",
            xlim=(0, curves["fbar"].max()),
            ylim=0,
        )
    legend_below(figure, row[0])
    return figure


def residuals(result: Result) -> Figure:
    tables = [result.residuals]
    if (steps := result.tables.get("process_residuals")) is not None:
        tables.append(steps.assign(fleet="Steps of " + steps["state"].replace("N", "the stock")))
    return residual_panels(pd.concat(tables))


def fleets(result: Result, *, fitted: bool) -> Figure:
    table = result.residuals if fitted else result.data[result.data["value"] > 0]
    styles = {"observed": ".", "predicted": "-"} if fitted else {"value": ".-"}
    (figure, each), scale = panel_each(table, "fleet", "{}", 2), scale_of(table["age"].dropna())
    for axes, rows in each:
        coloured_lines(axes, rows, "year", "age", scale, **styles)
        axes.set(yscale="log", xlabel="")
        whole_ticks(axes)
    figure.colorbar(scale, ax=figure.axes, label="Age", aspect=40, ticks=MaxNLocator(integer=True))
    if fitted:
        figure.supxlabel("Dots are observed, and lines are fitted")
    return figure


def _titles(result: Result) -> dict[str, str]:
    first, last = result.options["fbar_ages"]
    return TITLES | {
        "fbar": f"Mean F, ages {first}-{last}",
        "rec": f"Recruitment, age {result.options['ages'][0]}",
    }

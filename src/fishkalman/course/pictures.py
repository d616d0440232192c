"""One picture of each lesson's idea. All their numbers are made up."""

import numpy as np
from matplotlib.axes import Axes

from fishkalman.plots.style import BLACK, BLUE, GREEN, GREY, PALE, VERMILION
from fishkalman.statespace.symbolic import Array


def _bell(x: Array, mean: float, variance: float) -> Array:
    return np.exp(-((x - mean) ** 2) / (2 * variance)) / np.sqrt(2 * np.pi * variance)


def two_sources(axes: Axes) -> None:
    x = np.linspace(3, 19, 300)
    axes.plot(x, _bell(x, 10, 3), "--", color=BLUE, label="what you expected: 10, variance 3")
    axes.plot(x, _bell(x, 14, 1), ":", color=VERMILION, label="the survey: 14, variance 1")
    axes.plot(x, _bell(x, 13, 0.75), color=BLACK, label="both together: 13, variance 0.75")
    axes.set(xlabel="Level of the stock", ylabel="How likely", yticks=[])


def drifting_line(axes: Axes) -> None:
    random, ends = np.random.default_rng(3), np.array([25, 80])
    for year, (slope, colour, mark) in enumerate(
        [(5, BLUE, "o"), (4.4, GREEN, "s"), (3.6, VERMILION, "^")], 1
    ):
        lengths = random.uniform(ends[0], ends[1], 6)
        axes.plot(
            lengths,
            50 + slope * lengths + random.normal(0, 35, 6),
            mark,
            color=colour,
            label=f"fish of year {year}",
        )
        axes.plot(ends, 50 + slope * ends, color=colour)
    axes.set(xlabel="Length of the fish (cm). Each line is its year's true one.", ylabel="Mercury")


def one_year(axes: Axes) -> None:
    changes = {
        "this year": 1000,
        "caught": -150,
        "die naturally": -350,
        "growth": 200,
        "recruits": 250,
    }
    heights = np.array(list(changes.values()))
    colours = [GREY, VERMILION, VERMILION, BLUE, BLUE, GREY]
    bars = axes.bar(
        [*changes, "next year"],
        [*heights, heights.sum()],
        bottom=[*(heights.cumsum() - heights), 0],
        color=colours,
    )
    axes.bar_label(bars, label_type="center", color="white")
    axes.set(ylabel="Biomass")


def cohort(axes: Axes) -> None:
    for year, age in np.ndindex(7, 5):
        is_followed = year == age + 1
        size = 450 * np.exp(-0.6 * age) * (1 + 0.5 * np.sin(3.0 * (year - age)))
        axes.scatter(2001 + year, 3 + age, size, BLUE if is_followed else PALE)
    axes.plot(
        [2002, 2006],
        [3, 7],
        color=BLUE,
        label="one cohort, born in 1999; a circle's area is its number of fish",
    )
    axes.set(xlabel="Year", ylabel="Age", ylim=(2.2, 7.5), yticks=range(3, 8))


def growing_stock(axes: Axes) -> None:
    x = np.linspace(15, 65, 200)
    axes.fill_between(x, 12 * _bell(x, 34, 25), color=PALE, label="fish now")
    axes.plot(x, 8 * _bell(x, 42, 22), color=BLUE, label="a year later: fewer, and longer")
    axes.plot(
        x,
        (x / 50) ** 8 * np.exp(8 - x / 6.25),
        "--",
        color=VERMILION,
        label="selectivity of the net",
    )
    axes.set(xlabel="Length (cm)", ylabel="Fish, or selectivity", yticks=[])


def bell_for_a_hill(axes: Axes) -> None:
    u = np.linspace(-3.5, 3.5, 300)
    axes.fill_between(
        u,
        np.exp(1 + u - np.exp(u) - u**2 / 2),
        color=PALE,
        label="the joint density: its area is the likelihood",
    )
    axes.plot(u, np.exp(-(u**2)), color=BLUE, label="a bell with the same peak and curvature")
    axes.set(xlabel="Hidden state u", ylabel="Density", yticks=[])

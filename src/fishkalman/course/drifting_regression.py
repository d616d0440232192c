"""Assignment 2: a regression whose line drifts."""

from functools import cached_property

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.random import Generator

from fishkalman.course import pictures
from fishkalman.course.assignment import Assignment, lines
from fishkalman.course.feedback import THREE_DIGITS, Answer, Trial
from fishkalman.models import regression
from fishkalman.models.growth.curves import quantities
from fishkalman.models.regression.prediction import sd_along
from fishkalman.models.regression.settings import covariance_matrix
from fishkalman.models.result import Z_95, Fit

YEARS, UNSAMPLED = range(2001, 2017), 2009
ONE_MORE_STEP = "Take one more step of W first. A single fish adds the error's variance."


class DriftingRegression(Assignment):
    prior = regression.Line(50, 5, 40, 1)
    variances = regression.Variances(40, 10, 0.25, -0.7)
    length = 60  # of the fish that is forecast
    span = 3.75  # age 5, less an offset of 1.25
    _picture = staticmethod(pictures.drifting_line)

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        fish = self._draw_fish(YEARS, UNSAMPLED, self.random, [seed, 1])
        self.fish = fish[["year", "length", "mercury"]]
        self.true_slopes = fish.groupby("year")["true_slope"].first()
        self.curve = np.array([-2.3, 1.9]) + self.random.normal(0, 0.05, 2)  # log a and b
        self.curve_covariance = covariance_matrix(0.08, 0.06, -0.9)

    def _draw_fish(
        self, years: range, gap: int, random: Generator, seed: list[int]
    ) -> pd.DataFrame:
        sampled = [year for year in years if year != gap]
        times = np.repeat(sampled, random.integers(4, 12, len(sampled)))
        return regression.simulate(
            pd.DataFrame({"year": times, "length": random.uniform(25, 80, times.size)}),
            time="year",
            x="length",
            start=self.prior,
            variances=self.variances,
            seed=seed,
        ).rename(columns={"y": "mercury"})

    def _other_fish(self, random: Generator) -> pd.DataFrame:
        gap, seed = int(random.choice(YEARS[1:-1])), [int(random.integers(2**31))]
        return self._draw_fish(YEARS, gap, random, seed)[self.fish.columns]

    def _fitted(self, fish: pd.DataFrame) -> Fit:
        return regression.fit(
            fish, time="year", x="length", y="mercury", prior=self.prior, variances=self.variances
        )

    @cached_property
    def _fit(self) -> Fit:
        return self._fitted(self.fish)

    @cached_property
    def _slopes(self) -> pd.DataFrame:
        states = self._fit.states.set_index("time")
        own = regression.compare_with_least_squares(self._fit).set_index("time")["slope"]
        slopes = {"least squares": own, "filtered": states["filtered_slope"]}
        return pd.DataFrame(slopes | {"smoothed": states["slope"], "truth": self.true_slopes})

    def _answer_least_squares(self) -> Answer:
        return _own_slopes(self._fit)

    def _trial_least_squares(self, random: Generator) -> Trial:
        fish = self._other_fish(random)
        return Trial((fish,), _own_slopes(self._fitted(fish)))

    def _trial_filter(self, random: Generator) -> Trial:
        fish = self._other_fish(random)
        states = self._fitted(fish).states
        last = states[["intercept_sd", "slope_sd", "correlation"]].iloc[-1]
        filtered, predicted = (
            states[[f"{kind}_intercept", f"{kind}_slope"]].to_numpy()
            for kind in ("filtered", "predicted")
        )
        hint = "Give a row for every year. Add W in each, the first and the unsampled one included."
        slips = {"These are the predictions. Store the line after the update.": predicted}
        return Trial((fish,), Answer((filtered, covariance_matrix(*last)), hint, slips))

    def _trial_forecast(self, random: Generator) -> Trial:
        line, length = random.uniform([20, 3], [80, 7]), float(random.uniform(25, 80))
        covariance = covariance_matrix(*random.uniform([10, 0.2, -0.8], [30, 0.6, -0.2]))
        row = np.array([[1, length]])
        sd = sd_along(row, covariance + self.variances.step_covariance)[0]
        value = [(row @ line)[0], sd, np.hypot(sd, self.variances.error_sd)]
        slips = {"Give SDs, and not variances.": np.power(value, [1, 2, 2])}
        return Trial((line, covariance, length), Answer(value, ONE_MORE_STEP, slips))

    def _answer_filter(self) -> Answer:
        states = self._fit.states
        return Answer(
            states["filtered_slope"],
            f"Add W in every year, the first and {UNSAMPLED} included.",
            {
                "These are the intercepts.": states["filtered_intercept"],
                "These are the predictions. Store the line after the update.": states[
                    "predicted_slope"
                ],
            },
        )

    def _answer_forecast(self) -> Answer:
        row = regression.forecast(self._fit, self.length).iloc[0]
        return Answer(
            [row["estimate"], row["sd"], (row["fish_high"] - row["estimate"]) / Z_95],
            ONE_MORE_STEP,
        )

    def _answer_errors(self) -> Answer:
        slopes = self._slopes.dropna()
        errors = slopes.drop(columns="truth").sub(slopes["truth"], axis=0)
        squares = (errors**2).mean()
        slips = {"Take the square root.": squares}
        return Answer(
            np.sqrt(squares), "Use only the years that were sampled.", slips, THREE_DIGITS
        )

    def _answer_audit(self) -> Answer:
        weight = quantities(self.curve[None], self.span)["weight"]
        ours, papers = (
            sd_along(np.column_stack([weight.value, weight.derivative[k]]), self.curve_covariance)[
                0
            ]
            for k in ("delta", "paper")
        )
        slips = {"These are variances.": [ours**2, papers**2], "Give yours first.": [papers, ours]}
        return Answer(
            [ours, papers], "Differentiate by log a and by b, and not by age.", slips, THREE_DIGITS
        )

    def _answer_cause(self) -> Answer:
        return Answer(
            "b",
            "Compare the paper's factor with the derivative of the weight by each letter in turn.",
            {
                "The covariance is there, in the middle term.": "a",
                "The delta method did well against your simulation.": "c",
            },
        )

    def _target_least_squares(self, axes: Axes) -> None:
        lines(axes, self._slopes[["least squares", "truth"]].dropna(), "Year", "Slope")

    def _target_errors(self, axes: Axes) -> None:
        lines(axes, self._slopes, "Year", "Slope")


def _own_slopes(fit: Fit) -> Answer:
    slopes = regression.compare_with_least_squares(fit)["slope"].dropna()
    return Answer(slopes, "Give one slope for each sampled year, of mercury on length.")

"""Assignment 5: catch at length, and what the data can determine."""

from dataclasses import replace

import casadi as ca
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.random import Generator

from fishkalman.course import pictures
from fishkalman.course.assignment import Assignment, lines, printed
from fishkalman.course.feedback import THREE_DIGITS, Answer, Trial
from fishkalman.models.baranov import fraction_caught, survival
from fishkalman.models.catch_at_length import Settings, Stock
from fishkalman.models.catch_at_length.equations import growth_matrix
from fishkalman.models.catch_at_length.simulation import Simulated, expected
from fishkalman.models.catch_at_length.symbols import stock_from_letters
from fishkalman.statespace.symbolic import Array

FIRST_LENGTHS, DECIMETRE, QUARTERS, STEP = (40, 6.3), 10, 4, 1e-4
CATCH_THEN_GROW = "In each quarter the catch is taken first, and then the survivors grow."
SCALES = 0.5, 1, 2, 4


class CatchAtLength(Assignment):
    lengths = 19.5 + 2 * np.arange(22.0)
    natural_mortality, dispersion, survey_cv = 0.1, 1e6, 0.1
    _picture = staticmethod(pictures.growing_stock)

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.sullivan = printed("sullivan1992", "table1", ["parameter"])["full_survey"]
        self.stock = replace(
            self._printed_stock(DECIMETRE),
            recruitment={},
            fishing=dict.fromkeys(range(8), self.random.uniform(0.04, 0.1)),
            asymptotic_length=self.random.uniform(58, 59),
            growth_rate=self.random.uniform(0.08, 0.13),
        )
        self.first_numbers = self._project(self.stock).abundance.iloc[0].to_numpy()

    def _printed_stock(self, length_unit: float) -> Stock:
        return stock_from_letters(self.sullivan.to_dict(), length_unit, FIRST_LENGTHS)

    def _project(self, stock: Stock) -> Simulated:
        times = list(stock.recruitment)
        settings = Settings(natural_mortality=self.natural_mortality, recruitment_times=times)
        return expected(stock, self.lengths, settings)

    def _catches(self, n_factor: float = 1, f_factor: float = 1) -> Array:
        stock = replace(
            self.stock,
            initial_abundance=self.stock.initial_abundance * n_factor,
            fishing={time: f * f_factor for time, f in self.stock.fishing.items()},
        )
        return self._project(stock).catch.to_numpy()

    def _matrix(self, *curve: float) -> Answer:
        matrix = growth_matrix(self.lengths, *curve)
        return Answer(
            matrix,
            "Every column must sum to one: the last class has no upper end, and no fish shrinks.",
            {"Your matrix is transposed. A column is where a class goes.": matrix.T},
            absolute=2e-3,
        )

    def _answer_growth(self) -> Answer:
        stock = self.stock
        return self._matrix(stock.asymptotic_length, stock.growth_rate, stock.growth_scale)

    def _trial_growth(self, random: Generator) -> Trial:
        # Away from the midpoints, where the library rounds the curve's corner.
        limit = float(random.choice(self.lengths[-6:]) + random.uniform(0.8, 1.2))
        curve = limit, *random.uniform([0.08, 1.2], [0.3, 2.5]).tolist()
        return Trial(curve, self._matrix(*curve))

    def _answer_projection(self) -> Answer:
        return Answer(self._catches().sum(axis=1), CATCH_THEN_GROW, relative=2e-3)

    def _trial_projection(self, random: Generator) -> Trial:
        numbers = random.uniform(100, 900, self.lengths.size)
        selected = random.uniform(0.1, 1, self.lengths.size)
        arguments = numbers, random.uniform(0.05, 0.5, random.integers(3, 7)), selected
        growth = self._trial_growth(random).answer.value
        return Trial((*arguments, growth), Answer(self._taken(*arguments, growth), CATCH_THEN_GROW))

    def _taken(self, numbers: Array, f: Array, selected: Array, growth: Array) -> Array:
        """The expected catches under any selectivity, which the library's stocks cannot have."""
        catches = []
        for fishing in map(ca.DM, np.outer(f, selected)):
            caught, left = (
                share(fishing, self.natural_mortality).full().ravel() * numbers
                for share in (fraction_caught, survival)
            )
            catches.append(caught)
            numbers = growth @ left
        return np.array(catches)

    def _ridge(self) -> pd.DataFrame:
        return pd.DataFrame({f"c = {c}": self._catches(c, 1 / c).sum(axis=1) for c in SCALES})

    def _answer_ridge(self) -> Answer:
        hint = "Multiply the numbers by c, and divide f by it."
        return Answer(self._ridge().sum(), hint, relative=THREE_DIGITS)

    def _answer_information(self) -> Answer:
        mean, more = self._catches().ravel(), np.exp(STEP)
        slopes = (
            np.array([self._catches(more, 1).ravel(), self._catches(1, more).ravel()]) - mean
        ) / STEP
        information = slopes / (self.dispersion * mean) @ slopes.T
        surveyed = information + np.diag([self.survey_cv**-2, 0])
        variances = np.array([np.linalg.inv(each)[0, 0] for each in (information, surveyed)])
        return Answer(
            np.sqrt(variances),
            "Use every quarter and class, and derivatives by the logarithms.",
            {
                "These are variances.": variances,
                "You have taken f as known. Invert the whole matrix.": np.array(
                    [information[0, 0], surveyed[0, 0]]
                )
                ** -0.5,
            },
            0.02,
        )

    def _answer_scales(self) -> Answer:
        paper = self.sullivan
        growth = self._matrix(*paper[["Linf", "k", "beta"]]).value
        f, millions = paper[[f"f{time}" for time in range(QUARTERS)]].to_numpy(), []
        for x in (np.arange(self.lengths.size) + 1, self.lengths / DECIMETRE):
            curve = x ** paper["alpha_s"] * np.exp(-paper["beta_s"] * x)
            millions.append(
                self._taken(self.first_numbers, f, curve / curve.max(), growth).sum() / 1e6
            )
        slips = {"Give millions of fish.": np.multiply(millions, 1e6)}
        return Answer(
            millions,
            "Number the classes from 1. Use the paper's growth, and f0 to f3.",
            slips,
            0.01,
        )

    def _answer_audit(self) -> Answer:
        """In centimetres and in decimetres. Only the first edition of the notebook asks this."""
        catches = [self._project(self._printed_stock(unit)).catch for unit in (1, DECIMETRE)]
        millions = np.array([catch.iloc[:QUARTERS].to_numpy().sum() / 1e6 for catch in catches])
        slips = {"Give millions of fish.": millions * 1e6}
        return Answer(millions, "Use the paper's growth too, and f0 to f3.", slips, 0.02)

    def _target_growth(self, axes: Axes) -> None:
        fates = pd.DataFrame(
            self._answer_growth().value, self.lengths, [f"from {x} cm" for x in self.lengths]
        )
        lines(axes, fates.iloc[:, [0, 8, 16]], "Length next quarter (cm)", "Share")

    def _target_ridge(self, axes: Axes) -> None:
        lines(axes, self._ridge() / 1e6, "Quarter", "Catch, millions")
        axes.set_ylim(0)

"""Assignment 6: the Laplace approximation, and SAM."""

from functools import cached_property

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator
from scipy import integrate, special

from fishkalman.analyses import examples
from fishkalman.course import pictures
from fishkalman.course.assignment import Assignment
from fishkalman.course.feedback import THREE_DIGITS, Answer, Trial
from fishkalman.course.random_walk import any_series
from fishkalman.models import random_walk, sam
from fishkalman.plots.series import limits
from fishkalman.statespace.symbolic import Array

LENGTH, PEELS = 30, 3


class Laplace(Assignment):
    step_sd, noise_sd = 0.8, 1.5
    settings = sam.Settings(fbar_ages=(2, 4))
    _picture = staticmethod(pictures.bell_for_a_hill)

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.count, self.log_sd = int(self.random.integers(0, 5)), self.random.uniform(1, 2)
        _, self.observed = random_walk.simulate(LENGTH, self.step_sd, self.noise_sd, seed)
        self.stock = examples.stock(seed)

    @cached_property
    def _fit(self) -> sam.Assessment:
        return sam.fit(self.stock, self.settings)

    @cached_property
    def _peels(self) -> tuple:
        return sam.retrospective(self._fit, PEELS)

    def _answer_one_state(self) -> Answer:
        return _one_state(self.count, self.log_sd)

    def _trial_one_state(self, random: Generator) -> Trial:
        arguments = int(random.integers(0, 6)), float(random.uniform(1.2, 2))
        return Trial(arguments, _one_state(*arguments))

    def _answer_many_states(self) -> Answer:
        return _many_states(self.observed, self.step_sd, self.noise_sd)

    def _trial_many_states(self, random: Generator) -> Trial:
        series = any_series(random)
        return Trial(series, _many_states(*series))

    def _answer_assessment(self) -> Answer:
        last = self._fit.yearly.iloc[-1]
        cv = np.log(last["ssb_high"] / last["ssb"]) / 2
        return Answer(
            [last["ssb"], cv],
            "The limits are two SDs of log SSB either side.",
            relative=THREE_DIGITS,
        )

    def _answer_retrospective(self) -> Answer:
        hint = "Set each peel's last year against the same year of the full fit."
        return Answer(self._peels[1]["ssb"], hint, absolute=5.1e-3)

    def _answer_audit(self) -> Answer:
        # The oldest fish of the first year are never seen, and leave no survivors.
        slips = {"Those fish are surveyed a year earlier, at age 2. Who never was?": [2, 3]}
        return Answer(
            [1, 3], "Look at the eigenvector of the smallest eigenvalue; count from 1.", slips
        )

    def _target_assessment(self, axes: Axes) -> None:
        rows = self._fit.yearly
        limits(axes, rows["year"], rows["ssb"], rows["ssb_low"], rows["ssb_high"], "all years")
        axes.set(xlabel="Year", ylabel="Spawning biomass")

    def _target_retrospective(self, axes: Axes) -> None:
        self._target_assessment(axes)
        for peel, fit in self._peels[0].items():
            axes.plot(
                fit.yearly["year"],
                fit.yearly["ssb"],
                f"C{peel}o--",
                markevery=[-1],
                label=f"peel {peel}",
            )
        axes.set_xlim(left=self._fit.yearly["year"].iloc[-15])


def _one_state(count: int, log_sd: float) -> Answer:
    variance = log_sd**2

    def joint(u: float) -> float:
        exponent = count * u - np.exp(u) - u**2 / (2 * variance) - special.gammaln(count + 1)
        return np.exp(exponent) / np.sqrt(2 * np.pi * variance)

    mode = variance * count - special.wrightomega(np.log(variance) + variance * count)
    laplace = joint(mode) * np.sqrt(2 * np.pi / (np.exp(mode) + 1 / variance))
    both = np.array([laplace, integrate.quad(joint, -20, 6)[0]])
    slips = {
        "These are likelihoods. Give minus their logarithms.": both,
        "Change the signs.": np.log(both),
    }
    hint = "The curvature has a part from each of the two densities."
    return Answer(-np.log(both), hint, slips, absolute=1e-3)


def _many_states(observed: Array, *sds: float) -> Answer:
    nll = random_walk.kalman_filter(observed, np.log(sds)).nll
    slips = {"You have left out n log(2 pi) / 2.": nll + observed.size * np.log(2 * np.pi) / 2}
    return Answer(nll, "The first step is from zero. Add half the log determinant.", slips)

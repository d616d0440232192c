"""Assignment 4: the extended filter on catch at age."""

from functools import cached_property

import casadi as ca
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.random import Generator

from fishkalman.course import pictures
from fishkalman.course.assignment import Assignment, lines, printed
from fishkalman.course.feedback import THREE_DIGITS, Answer, Trial
from fishkalman.models import catch_at_age
from fishkalman.models.baranov import fraction_caught, survival
from fishkalman.plots.series import band
from fishkalman.statespace.history import Filtered
from fishkalman.statespace.kalman import KalmanFilter
from fishkalman.statespace.model import Gaussian, StateSpaceModel, linearise
from fishkalman.statespace.symbolic import Array, Expression

FIRST_YEAR = pd.DataFrame(
    {"abundance": [200, 140, 80, 40, 18.0], "fishing_mortality": [0.3, 0.4, 0.5, 0.5, 0.5]},
    index=range(3, 8),
)
TRUTH = {"sigma": 0.05, "h1": 1, "h3": 1, "h4": 2, "h5": 600}
NO_INPUTS = np.empty(0)


class CatchAtAge(Assignment):
    natural_mortality = 0.2
    start, start_sd = np.array([220, np.log(0.25)]), np.array([40, 0.3])
    step_sd, catch_sd = 0.2, 2.0
    _picture = staticmethod(pictures.cohort)

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.stock = catch_at_age.simulate(
            self.settings(self.natural_mortality),
            FIRST_YEAR,
            range(2001, 2013),
            TRUTH,
            expected_recruitment=200,
            seed=seed,
        )
        self.cohort_catch = np.diag(self.stock.catch)
        self.state = _any_state(self.random)

    @staticmethod
    def settings(natural_mortality: float) -> catch_at_age.Settings:
        return catch_at_age.Settings(natural_mortality, plateau_age=5, fixed_sd={"h1": 1})

    @cached_property
    def gudmundsson(self) -> list[pd.DataFrame]:
        """The catch, stock and F of Gudmundsson (1994), Tables 1-3, as printed."""
        tables = (printed("gudmundsson1994", f"table{n}", ["year", "statistic"]) for n in (2, 3))
        catch = printed("gudmundsson1994", "table1", ["year"])
        return [catch, *(table.xs("estimate", level="statistic") for table in tables)]

    def _catch(self, state: Expression) -> Expression:
        return state[0] * fraction_caught(ca.exp(state[1]), self.natural_mortality)

    def _advance(self, state: Expression) -> Expression:
        return ca.vertcat(state[0] * survival(ca.exp(state[1]), self.natural_mortality), state[1])

    @cached_property
    def _kalman(self) -> KalmanFilter:
        step = ca.diag(ca.DM([0, self.step_sd**2]))
        model = StateSpaceModel(
            n_parameters=0,
            n_inputs=0,
            initial=lambda *_: Gaussian(ca.SX(self.start), ca.SX(np.diag(self.start_sd**2))),
            observation=lambda state, *_: linearise(self._catch, state, self.catch_sd**2),
            transition=lambda state, *_: linearise(self._advance, state, step),
        )
        return KalmanFilter(model, self.cohort_catch.size)

    def _filtered(self, catches: Array) -> Filtered:
        return self._kalman.run(NO_INPUTS, self._kalman.pack(catches[:, None]))

    @cached_property
    def _mean_f(self) -> pd.DataFrame:
        fits = {m: catch_at_age.fit(self.stock.catch, self.settings(m)) for m in (0.2, 0.3)}
        return pd.DataFrame(
            {
                f"M = {m}": f.states.groupby("year")["fishing_mortality"].mean()
                for m, f in fits.items()
            }
        )

    def _both(self, state: Array) -> tuple[Array, Array]:
        """The catch and the next state, and their derivatives."""
        both = linearise(lambda x: ca.vertcat(self._catch(x), self._advance(x)), ca.DM(state), 0)
        return ca.evalf(both.mean).full().ravel(), ca.evalf(both.matrix).full()

    def _equations(self, state: Array) -> Answer:
        return Answer(self._both(state)[0], "The state holds log F. Both equations use F + M.")

    def _jacobians(self, state: Array) -> Answer:
        jacobian = self._both(state)[1]
        by_f = jacobian.copy()
        by_f[:2, 1] /= np.exp(state[1])
        slips = {"You have differentiated by F. By log F, the chain rule adds a factor F.": by_f}
        hint = "A row is an output, and the columns are N and log F."
        return Answer(jacobian, hint, slips, 1e-3, 1e-6)

    def _filter(self, catches: Array) -> Answer:
        run = self._filtered(catches)
        hint = "Update first, for the start is a prediction. Linearise at the latest estimate."
        slips = {"Store each state after its update, not before.": run.predicted_mean}
        return Answer(run.mean, hint, slips, 1e-3, 1e-4)

    def _answer_equations(self) -> Answer:
        return self._equations(self.state)

    def _trial_equations(self, random: Generator) -> Trial:
        return Trial((state := _any_state(random),), self._equations(state))

    def _answer_jacobians(self) -> Answer:
        return self._jacobians(self.state)

    def _trial_jacobians(self, random: Generator) -> Trial:
        return Trial((state := _any_state(random),), self._jacobians(state))

    def _answer_filter(self) -> Answer:
        return self._filter(self.cohort_catch)

    def _trial_filter(self, random: Generator) -> Trial:
        catches = self.cohort_catch * random.uniform(0.8, 1.25, self.cohort_catch.size)
        return Trial((catches,), self._filter(catches))

    def _answer_mortality(self) -> Answer:
        change = self._mean_f.diff(axis=1).iloc[:, 1].mean()
        slips = {"Subtract the other way round.": -change}
        return Answer(change, "Take the mean over all years and ages.", slips, 0, 5.1e-4)

    def _misfit(self) -> pd.DataFrame:
        catch, stock, fishing = self.gudmundsson
        caught = fraction_caught(ca.DM(fishing.to_numpy()), self.natural_mortality).full()
        return np.log(catch / (stock * caught))

    def _answer_audit(self) -> Answer:
        spread = np.sqrt((self._misfit() ** 2).mean())
        return Answer(
            spread, "Take the root mean square over the years, for each age.", relative=THREE_DIGITS
        )

    def _answer_outlier(self) -> Answer:
        year, age = self._misfit().abs().stack().idxmax()
        hint = "Look for the largest misfit of either sign."
        return Answer([year, age], hint, relative=0, in_any_order=True)

    def _target_filter(self, axes: Axes) -> None:
        ages, run = self.stock.catch.columns, self._filtered(self.cohort_catch)
        band(axes, ages, run.mean[:, 0], np.sqrt(run.covariance[:, 0, 0]), "filtered")
        axes.plot(ages, np.diag(self.stock.abundance), "k--", label="truth")
        axes.set(xlabel="Age", ylabel="Fish, millions", xticks=ages)

    def _target_mortality(self, axes: Axes) -> None:
        truth = self.stock.fishing_mortality.mean(axis=1)
        lines(axes, self._mean_f.assign(truth=truth), "Year", "Mean F")


def _any_state(random: Generator) -> Array:
    return np.array([random.uniform(100, 300), random.uniform(-1.5, -0.5)])

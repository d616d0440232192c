"""Assignment 3: the delay-difference model, and process against measurement error."""

from functools import cached_property

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.random import Generator

from fishkalman.audit.monte_carlo import rmse_from
from fishkalman.course import pictures
from fishkalman.course.assignment import Assignment, lines, printed
from fishkalman.course.feedback import THREE_DIGITS, Answer, Trial
from fishkalman.models import baranov
from fishkalman.models import delay_difference as model
from fishkalman.models.delay_difference.estimation import BIOMASS_GRID
from fishkalman.models.delay_difference.kalman import filter_estimator
from fishkalman.models.delay_difference.least_squares import least_squares_estimator
from fishkalman.models.delay_difference.simulation import draw_catches
from fishkalman.statespace.symbolic import Array

YEARS, STOCKS, VARIANCE = 34, 20, 500
PAPERS_REPLICATIONS = 100


class DelayDifference(Assignment):
    dynamics = model.Dynamics(natural_mortality=0.6, rho=1.0)
    recruitment = 250
    ratios = 0.01, 1, 100
    _picture = staticmethod(pictures.one_year)

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.catch = draw_catches(YEARS, 141.8, 0.2, self.random)
        seeds = self.random.integers(2**31, size=STOCKS)
        self.stocks = [self._simulate(VARIANCE, each) for each in seeds]

    @cached_property
    def kimura(self) -> pd.DataFrame:
        """Recruitment in Table 2 of Kimura et al. (1996), as printed."""
        table = printed("kimura1996", "table2", ["scenario", "method", "statistic"], blanks=True)
        return table["recruitment"].unstack()[["mean", "sd", "rmse"]].dropna()

    def _simulate(self, variance: float, seed: int, catch: Array | None = None) -> pd.DataFrame:
        return model.simulate(
            self.catch if catch is None else catch,
            self.dynamics,
            recruitment=self.recruitment,
            catchability=1,
            process_variance=variance,
            measurement_variance=variance,
            seed=seed,
        )

    @cached_property
    def _scaled(self) -> pd.DataFrame:
        """The fitted index of the first stock, under each ratio."""
        fits = {
            r: model.fit_filter(self.stocks[0], self.dynamics, variance_ratio=r)
            for r in self.ratios
        }
        return pd.DataFrame(
            {
                f"ratio {ratio}": fit.states["biomass"]
                * fit.parameters.loc["catchability", "estimate"]
                for ratio, fit in fits.items()
            }
        )

    def _answer_fishing(self) -> Answer:
        return self._fishing(self.catch[0], 1000)

    def _trial_fishing(self, random: Generator) -> Trial:
        stock = float(random.uniform(200, 3000))
        catch = stock * float(random.uniform(0.05, 0.6))
        return Trial((catch, stock), self._fishing(catch, stock))

    def _fishing(self, catch: float, stock: float) -> Answer:
        natural = self.dynamics.natural_mortality
        return Answer(
            float(baranov.solve_fishing_mortality(catch, stock, natural)),
            "Find the root of Baranov's catch less the observed one.",
            {
                "That is the share that is caught, and not a rate.": catch / stock,
                "You have left out natural mortality.": -np.log1p(-catch / stock),
            },
        )

    def _answer_projection(self) -> Answer:
        return self._projection(self.catch)

    def _trial_projection(self, random: Generator) -> Trial:
        catch = random.uniform(20, 200, YEARS)
        return Trial((catch,), self._projection(catch))

    def _projection(self, catch: Array) -> Answer:
        hint = "In the first year, biomass is that of the unfished stock, and so was last year's."
        return Answer(self._simulate(0, 0, catch)["biomass"], hint)

    def _answer_ratio(self) -> Answer:
        gaps = self._scaled.sub(self.stocks[0]["index"], axis=0)
        hint = "Multiply each fit's biomass by its own catchability."
        return Answer(np.sqrt((gaps**2).mean()), hint, relative=THREE_DIGITS)

    def _answer_study(self) -> Answer:
        # As `fit_filter` and `fit_least_squares` would, but all in step, which is quicker.
        catches, indices, truth = (
            np.array([s[name] for s in self.stocks]) for name in ("catch", "index", "biomass")
        )
        fits = (
            filter_estimator(self.dynamics, YEARS, True, 0).on_each(
                catches, indices, 1, 1, BIOMASS_GRID.size
            ),
            least_squares_estimator(self.dynamics, YEARS).on_each(
                catches, indices, BIOMASS_GRID.size
            ),
        )
        errors = np.transpose([fit.biomass[:, -1] / truth[:, -1] - 1 for fit in fits])
        slips = {"Take the size of each error before the median.": np.median(errors, axis=0)}
        hint = "Use the last year, and relative errors. The filter comes first."
        return Answer(np.median(abs(errors), axis=0), hint, slips, THREE_DIGITS)

    def _rmse_ratios(self) -> pd.Series:
        def ratio(row: pd.Series) -> float:
            bias = row["mean"] - self.recruitment
            return row["rmse"] / rmse_from(bias, row["sd"], PAPERS_REPLICATIONS)

        return self.kimura.apply(ratio, axis=1)

    def _answer_audit(self) -> Answer:
        ratios = self._rmse_ratios()
        slips = {"Divide the printed RMSE by the implied one.": 1 / ratios}
        return Answer(ratios, "The bias is the mean less the true 250.", slips, 0.01)

    def _answer_cause(self) -> Answer:
        return Answer(
            "c",
            "Square your ratios.",
            {
                "The identity holds for any set of numbers, however few.": "a",
                "Rounding is under one percent here, and would not give one ratio six times.": "b",
            },
        )

    def _target_projection(self, axes: Axes) -> None:
        paths = {"without process error": self._answer_projection().value}
        paths |= {f"stock {n}": self.stocks[n]["biomass"] for n in (0, 1)}
        lines(axes, pd.DataFrame(paths), "Year", "Biomass")

    def _target_ratio(self, axes: Axes) -> None:
        lines(axes, self._scaled, "Year", "Index")
        axes.plot(self.stocks[0]["index"], "kx", label="observed")

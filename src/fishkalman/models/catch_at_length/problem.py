"""The likelihood of one data set, as a function of all that is estimated."""

from typing import Any

import numpy as np

from fishkalman.errors import require
from fishkalman.models.catch_at_length.coordinates import Coordinates, first_step
from fishkalman.models.catch_at_length.observations import Observations
from fishkalman.models.catch_at_length.settings import Settings
from fishkalman.models.catch_at_length.stock import Stock
from fishkalman.models.catch_at_length.system import LengthSystem
from fishkalman.statespace.dense import Step, forecast_slopes, gradient, squared_error, sweep
from fishkalman.statespace.dual import Dual
from fishkalman.statespace.scoring import BoundedOptimum, Likelihood, maximise
from fishkalman.statespace.symbolic import Array

STEERING_FLOOR = 0.05


class Problem:
    """A point is a stock's coordinates, then the logs of the catchabilities and the dispersion.

    A setting that is given is a parameter whose two bounds meet.
    """

    def __init__(self, seen: Observations, settings: Settings) -> None:
        self.seen, self.settings = seen, settings
        self.coordinates = Coordinates(seen.lengths, seen.times, settings)
        self._size = len(self.coordinates.names)
        catchabilities = [name.replace("survey", "catchability") for name in seen.survey_names]
        self.names = [*self.coordinates.names, *catchabilities, "dispersion"]

        # By name, the coordinates that are known, before their logs are taken.
        self.given = {} if seen.relative else dict.fromkeys(catchabilities, 1.0)
        if settings.dispersion is not None:
            self.given["dispersion"] = settings.dispersion
        if settings.initial_lengths is not None:
            names = "initial_mean_length", "initial_length_sd"
            self.given |= dict(zip(names, settings.initial_lengths, strict=True))
        if settings.growth_curve is not None:
            step = first_step(seen.lengths, *settings.growth_curve)
            self.given |= {"asymptotic_length": step, "growth_rate": settings.growth_curve[1]}
        self.estimated = np.array([name not in self.given for name in self.names])
        self.n_observations = int(np.isfinite(seen.table).sum())
        require(
            self.n_observations > self.estimated.sum(),
            f"{self.n_observations} observations are too few for {self.estimated.sum()} parameters",
        )

    def point(self, stock: Stock, catchability: Array | float, dispersion: float) -> Array:
        catchabilities = np.broadcast_to(catchability, len(self.seen.survey_names))
        logs = np.log([*catchabilities, dispersion])
        return self._held(np.concatenate([self.coordinates.vector(stock), logs]))

    def reported(self, point: Array) -> Array:
        """The parameters of `names`, on their own scales."""
        values = self.coordinates.stock(point[: self._size]).by_name()
        values |= dict(zip(self.names[self._size :], np.exp(point[self._size :]), strict=True))
        return np.array([values[name] for name in self.names])

    def system(self, point: Array) -> LengthSystem:
        dual = Dual.parameters(point)
        rates, factors = self.coordinates.rates(dual[: self._size]), dual[self._size :].exp()
        return LengthSystem(rates, factors[:-1], factors[-1:], self.seen, self.settings)

    def likelihood(self, point: Array) -> Likelihood:
        """The information is Gauss-Newton's: it leaves out what the variances tell of the stock."""
        system = self.system(point)
        steps = sweep(system, self.seen.table)
        slopes = forecast_slopes(system, steps)
        information = np.sum([d.T @ s.precision @ d for d, s in zip(slopes, steps, strict=True)], 0)
        of_variances = self._log_variance_slopes(system, steps, slopes)
        curvature = information + of_variances.T @ of_variances / 2
        information[-1, -1] = self.n_observations / 2
        return Likelihood(
            sum(s.nll for s in steps), gradient(system, steps), information, curvature
        )

    def bounds(self) -> tuple[Array, Array]:
        others = np.full(len(self.names) - self._size, np.inf)
        low, high = self.coordinates.bounds(float(np.nansum(self.seen.catch)))
        return self._held(np.append(low, -others)), self._held(np.append(high, others))

    def start(self, stock: Stock, catchability: Array | float) -> Array:
        """This stock, with the dispersion that suits it."""
        steps = sweep(self.system(self.point(stock, catchability, 1)), self.seen.table)
        return self.point(stock, catchability, squared_error(steps) / self.n_observations)

    def solve(self, start: Array, **options: Any) -> BoundedOptimum:
        return maximise(self.likelihood, start, self.bounds(), self.names, **options)

    def _held(self, point: Array) -> Array:
        for name, value in self.given.items():
            point[self.names.index(name)] = np.log(value)
        return point

    def _log_variance_slopes(
        self, system: LengthSystem, steps: list[Step], slopes: list[Array]
    ) -> Array:
        """Roughly, as if the variance of a catch went with its forecast. They only steer."""
        observed, caught = np.isfinite(self.seen.table), system.rates.caught
        rows = np.zeros((*observed.shape, len(self.names)))
        of_catch, of_survey = np.split(rows, [self.seen.lengths.size], axis=1)
        if self.settings.errors != "observation":
            rows[observed], of_survey[:] = np.concatenate(slopes), 0
            forecast = np.abs([step.predicted_mean for step in steps]) * caught.value
            of_catch /= (forecast + STEERING_FLOOR * forecast.mean())[..., None]
        if self.settings.errors == "state":
            of_catch += caught.slope / caught.value[..., None]
        rows[..., -1] = 1
        return rows[observed]

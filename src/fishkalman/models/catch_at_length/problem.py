"""The likelihood of one data set, as a function of all that is estimated."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from fishkalman.errors import require
from fishkalman.models.catch_at_length.coordinates import Coordinates, first_step
from fishkalman.models.catch_at_length.observations import Observations
from fishkalman.models.catch_at_length.settings import Settings
from fishkalman.models.catch_at_length.start import Start
from fishkalman.models.catch_at_length.stock import Stock
from fishkalman.models.catch_at_length.system import LengthSystem
from fishkalman.statespace import noiseless
from fishkalman.statespace.dense import Step, forecast_slopes, gradient, nll, squared_error, sweep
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
        self.coordinates = Coordinates(seen.lengths, seen.times, settings, seen.totals)
        self._size = len(self.coordinates.names)
        catchabilities = [name.replace("survey", "catchability") for name in seen.survey_names]
        self.names = [*self.coordinates.names, *catchabilities, "dispersion"]
        self.reported_names = [*self.names, "recruit_shape", "recruit_scale"]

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
        """The parameters of `reported_names`, on their own scales."""
        stock = self.coordinates.stock(point[: self._size])
        values = stock.by_name() | stock.recruit_lengths
        values |= dict(zip(self.names[self._size :], np.exp(point[self._size :]), strict=True))
        return np.array([values[name] for name in self.reported_names])

    def system(self, point: Array, seen: Observations | None = None) -> LengthSystem:
        """With `seen`, a stack of data sets like this one, for a stack of points."""
        dual = Dual.parameters(point)
        rates = self.coordinates.rates(dual[..., : self._size])
        factors = dual[..., self._size :].exp()
        return LengthSystem(
            rates, factors[..., :-1], factors[..., -1:], seen or self.seen, self.settings
        )

    def likelihood(self, point: Array, seen: Observations | None = None) -> Likelihood:
        """The information is Gauss-Newton's: it leaves out what the variances tell of the stock."""
        system, table = self.system(point, seen), (seen or self.seen).table
        if self.settings.errors == "observation":
            value, slope, information = noiseless.likelihood(
                system, table, system.fixed_log_variance_slopes()
            )
            information[..., -1, -1] = self.n_observations / 2
            return Likelihood(value, slope, information, information)

        steps = sweep(system, table)
        slopes = forecast_slopes(system, steps)
        terms = [d.mT @ step.precision @ d for d, step in zip(slopes, steps, strict=True)]
        information = np.sum(terms, axis=0)
        of_variances = self._log_variance_slopes(system, steps, slopes)
        curvature = information + of_variances.mT @ of_variances / 2
        information[..., -1, -1] = self.n_observations / 2
        return Likelihood(nll(steps), gradient(system, steps), information, curvature)

    def bounds(self) -> tuple[Array, Array]:
        others = np.full(len(self.names) - self._size, np.inf)
        low, high = self.coordinates.bounds(float(np.nansum(self.seen.catch)))
        return self._held(np.append(low, -others)), self._held(np.append(high, others))

    def _held(self, point: Array) -> Array:
        for name, value in self.given.items():
            point[self.names.index(name)] = np.log(value)
        return point

    def _log_variance_slopes(
        self, system: LengthSystem, steps: list[Step], slopes: list[Array]
    ) -> Array:
        """Roughly, as if the variance of a catch went with its forecast. They only steer."""
        rows, caught = np.concatenate(slopes, axis=-2), system.rates.caught
        observed = np.isfinite(self.seen.table)
        of_catch = np.nonzero(observed)[1] < self.seen.lengths.size
        in_catch = observed[:, : self.seen.lengths.size]
        rows[..., ~of_catch, :] = 0

        forecast = np.abs(np.stack([step.predicted_mean for step in steps], axis=-2)) * caught.value
        forecast += STEERING_FLOOR * forecast.mean(axis=(-2, -1), keepdims=True)
        rows[..., of_catch, :] /= forecast[..., in_catch][..., None]
        if self.settings.errors == "state":
            rows[..., of_catch, :] += (caught.slope / caught.value[..., None])[..., in_catch, :]
        rows[..., -1] = 1
        return rows


def starting_points(problems: Sequence[Problem], guesses: Sequence[Start]) -> list[Array]:
    """Each guess, with the dispersion that suits it."""
    first, seen, pairs = problems[0], _stacked(problems), list(zip(problems, guesses, strict=True))
    points = np.array([problem.point(*guess, 1) for problem, guess in pairs])
    dispersions = (
        squared_error(sweep(first.system(points, seen), seen.table)) / first.n_observations
    )
    return [problem.point(*guess, dispersions[i]) for i, (problem, guess) in enumerate(pairs)]


def solve(
    problems: Sequence[Problem], starts: Sequence[Array], **options: Any
) -> list[BoundedOptimum]:
    """Problems that differ only in the values observed, each from its start, all at once."""

    def evaluate(numbers: list[int], points: Array) -> Likelihood:
        return problems[0].likelihood(points, _stacked([problems[number] for number in numbers]))

    bounds = [problem.bounds() for problem in problems]
    return maximise(evaluate, starts, bounds, problems[0].names, **options)


def _stacked(problems: Sequence[Problem]) -> Observations:
    seen = [problem.seen for problem in problems]
    catch, survey = np.array([s.catch for s in seen]), np.array([s.survey for s in seen])
    return replace(seen[0], catch=catch, survey=survey)

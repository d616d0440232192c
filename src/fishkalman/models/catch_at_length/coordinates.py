"""A stock as the vector that the optimiser moves, and the rates that follow from that vector.

The paper's own parameters lie along bent ridges. Here F is given for the middle class,
recruitment as a share of the first stock, growth by the step of the smallest fish, and each
gamma curve by its mean and SD.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from fishkalman.models.catch_at_length import equations
from fishkalman.models.catch_at_length.settings import Settings
from fishkalman.models.catch_at_length.stock import Stock
from fishkalman.statespace.dual import Dual
from fishkalman.statespace.in_step import spans
from fishkalman.statespace.symbolic import Array


class Rates(NamedTuple):
    """For T times and n classes."""

    initial: Dual  # (n,) fish
    recruits: Dual  # (T, n) fish
    fishing: Dual  # (T, n)
    caught: Dual  # (T, n)
    surviving: Dual  # (T, n)
    growth: Dual  # (n, n). So large a slope is kept only for the parameters `of_growth`.
    of_growth: slice


def first_step(lengths: Array, asymptotic_length: float, growth_rate: float) -> float:
    return (asymptotic_length - lengths[0]) * -np.expm1(-growth_rate)


class Coordinates:
    def __init__(
        self, lengths: Array, times: Sequence[int], settings: Settings, totals: Array | None = None
    ) -> None:
        """Where the total catch is NaN, log F lies between that of the nearest fished times."""
        settings.check(times, lengths)
        totals = np.ones(len(times)) if totals is None else totals
        sampled, fished = np.flatnonzero(~np.isnan(totals)), np.flatnonzero(totals > 0)
        self._sampled, own = [times[i] for i in sampled.tolist()], np.eye(len(times))
        between = np.transpose([np.interp(range(len(times)), fished, row[fished]) for row in own])
        self._bridge = np.where(np.isnan(totals)[:, None], between, own)[:, sampled]
        recruitment_times = sorted(map(int, settings.recruitment_times))
        self.lengths, self.times, self.recruitment_times = lengths, times, recruitment_times
        self._natural_mortality = np.asarray(settings.natural_mortality, dtype=float)
        selected = lengths - settings.selectivity_origin
        self.middle, self.width = selected.mean(), lengths[1] - lengths[0]
        blocks = {
            "abundance": ["initial_abundance"],
            "initial": ["initial_mean_length", "initial_length_sd"],
            "recruitment": [f"recruitment_{time}" for time in recruitment_times],
            "selectivity": ["selectivity_shape", "selectivity_rate"],
            "fishing": [f"fishing_{time}" for time in self._sampled],
            "growth": ["asymptotic_length", "growth_rate", "growth_scale"],
            "recruit": ["recruit_mean_length", "recruit_length_sd"],
        }
        self.names = [name for block in blocks.values() for name in block]
        self._at = dict(zip(blocks, spans(map(len, blocks.values())), strict=True))
        terms = equations.selectivity_terms
        self._selectivity = terms(selected / self.middle) - terms(np.ones(1))
        self._arrivals = np.equal.outer(times, recruitment_times).astype(float)

    def vector(self, stock: Stock) -> Array:
        selectivity = np.array([stock.selectivity_shape, stock.selectivity_rate * self.middle])
        step = first_step(self.lengths, stock.asymptotic_length, stock.growth_rate)
        return self._joined(
            abundance=np.log(stock.initial_abundance),
            initial=np.log([stock.initial_mean_length, stock.initial_length_sd]),
            recruitment=[
                stock.recruitment[time] / stock.initial_abundance for time in self.recruitment_times
            ],
            selectivity=selectivity,
            fishing=np.log([stock.fishing[t] for t in self._sampled]) - self._peak(selectivity),
            growth=np.log([step, stock.growth_rate, stock.growth_scale]),
            recruit=np.log([*stock.recruit_lengths.values()]),
        )

    def stock(self, vector: Array) -> Stock:
        part = {name: vector[at] for name, at in self._at.items()}
        (abundance,), initial = np.exp(part["abundance"]), np.exp(part["initial"])
        fishing = np.exp(self._bridge @ part["fishing"] + self._peak(part["selectivity"]))
        asymptotic_length, growth_rate, growth_scale = self._growth(part["growth"])
        recruit_mean, recruit_sd = np.exp(part["recruit"])
        recruitment = abundance * part["recruitment"]
        return Stock(
            initial_abundance=abundance,
            initial_mean_length=initial[0],
            initial_length_sd=initial[1],
            recruitment=dict(zip(self.recruitment_times, recruitment, strict=True)),
            selectivity_shape=part["selectivity"][0],
            selectivity_rate=part["selectivity"][1] / self.middle,
            fishing=dict(zip(self.times, fishing, strict=True)),
            asymptotic_length=asymptotic_length,
            growth_rate=growth_rate,
            growth_scale=growth_scale,
            recruit_shape=(recruit_mean / recruit_sd) ** 2,
            recruit_scale=recruit_sd**2 / recruit_mean,
        )

    def bounds(self, total_catch: float) -> tuple[Array, Array]:
        """The paper keeps every parameter positive. The other limits are far from any stock."""
        low, *_, high = equations.class_edges(self.lengths)
        curve = np.log([[max(low, self.width / 2), self.width / 4], [high, high]])
        growth = [[self.width / 1e3, 1e-3, self.width / 100], [high, 5, high]]
        limits = {
            "abundance": np.log(total_catch * np.array([1e-3, 1e2])),
            "initial": curve - [[2, 0], [0, 0]],
            "recruitment": [0, 1e3],
            "selectivity": [0, 200],
            "fishing": [-30, 4],
            "growth": np.log(growth),
            "recruit": curve,
        }
        return (
            self._joined(**{name: pair[0] for name, pair in limits.items()}),
            self._joined(**{name: pair[1] for name, pair in limits.items()}),
        )

    def rates(self, vector: Dual) -> Rates:
        """Of one vector, or of a row of them for each of several problems."""
        part = {name: vector[..., at] for name, at in self._at.items()}
        abundance = part["abundance"].exp()

        def shares(logs: Array) -> Array:
            return equations.length_shares(self.lengths, *np.exp(logs.T))

        def whole_shares(logs: Array) -> Array:
            return (found := shares(logs)) / found.sum(axis=-1, keepdims=True)

        arrivals = self._arrivals @ (part["recruitment"] * abundance)
        log_selectivity = self._selectivity.T @ part["selectivity"]
        fishing = (
            (self._bridge @ part["fishing"])[..., None] + log_selectivity[..., None, :]
        ).exp()
        growth = Dual.parameters(part["growth"].value)
        shapes = growth.through(
            lambda logs: equations.growth_shapes(self.lengths, *self._growth(logs))
        )
        return Rates(
            abundance * part["initial"].through(whole_shares),
            arrivals[..., None] * part["recruit"].through(shares)[..., None, :],
            fishing,
            *equations.caught_and_surviving(fishing, self._natural_mortality),
            equations.growth_with_slope(self.lengths, shapes, growth[..., -1:]),
            self._at["growth"],
        )

    def _growth(self, logs: Array) -> tuple[Any, Any, Any]:
        step, rate, scale = np.exp(logs.T)
        return self.lengths[0] + step / -np.expm1(-rate), rate, scale

    def _peak(self, selectivity: Array) -> float:
        return float((selectivity @ self._selectivity).max())

    def _joined(self, **parts: Any) -> Array:
        vector = np.empty(len(self.names))
        for name, at in self._at.items():
            vector[at] = parts[name]
        return vector

"""Lay the equations over a stock's years, ages and observations."""

from functools import cached_property

import numpy as np

from fishkalman.models.sam.consistency import check
from fishkalman.models.sam.data import Grid
from fishkalman.models.sam.defaults import completed
from fishkalman.models.sam.extensions import biology, tags
from fishkalman.models.sam.keys import keys_of
from fishkalman.models.sam.layout import Layout
from fishkalman.models.sam.observations import observations_of
from fishkalman.models.sam.observing import Observing
from fishkalman.models.sam.parameters import Parameters
from fishkalman.models.sam.process import Process
from fishkalman.models.sam.settings import TABLES, Settings
from fishkalman.models.sam.stock import Stock
from fishkalman.statespace.laplace.derived import evaluated
from fishkalman.statespace.laplace.joint import Joint
from fishkalman.statespace.laplace.terms import Terms
from fishkalman.statespace.symbolic import Array


class System:
    def __init__(self, stock: Stock, settings: Settings) -> None:
        self.stock = stock
        self.grid = grid = Grid(stock, settings.ages, settings.processes)
        self.settings = settings = completed(settings, grid, stock)
        self.keys = keys = keys_of(settings, grid)
        check(settings, keys, grid)
        self.observations = listed = observations_of(keys, grid)
        lengths = biology.lengths(settings.processes, grid)
        self.layout = layout = Layout(grid, keys, lengths, listed.year[np.isnan(listed.log)])

        # The parameters of the note come in the order of the R package.
        self.parameters = parameters = Parameters(grid)
        self.observing = Observing(stock, keys, grid, layout, parameters, listed)
        self.process = Process(settings, keys, grid, layout, parameters)
        self.observing.add_sds()
        self.process.add_the_rest()
        self.observing.add_the_rest()
        self.tags = (
            None if stock.tags is None else tags.inputs(stock.tags, grid, layout, parameters)
        )
        self.fields = {
            name: biology.field(name, settings.processes[name], grid, layout, parameters)
            for name in TABLES
            if name in settings.processes
        }

    @cached_property
    def joint(self) -> Joint:
        terms = [*self.background, *(each for _, each in self.observing.terms)]
        terms += [
            each for field in self.fields.values() for each in (*field.prior, field.observations)
        ]
        n_parameters, widest = len(self.parameters.names), np.bincount(self.layout.years).max()
        unscaled = [field.unscaled(n_parameters) for field in self.fields.values()]
        return Joint(terms, self.layout.size, n_parameters, widest, unscaled)

    @cached_property
    def background(self) -> list[Terms]:
        """The steps of F and N, and the tags."""
        counts = [self.tags.terms(tags.count)] if self.tags else []
        return [self.process.fishing, *self.process.abundance, *counts]

    def predictions(self, states: Array, parameters: Array) -> tuple[Array, Array]:
        """The mean and SD of each log observation."""
        found = np.empty((self.observations.log.size, 2))
        for rows, terms in self.observing.predictions:
            found[rows] = evaluated(terms, terms.derivatives.values, states, parameters)
        return found[:, 0], np.exp(found[:, 1])

"""How the states follow from those of the year before. The first year has no density."""

from collections.abc import Callable, Iterator

import numpy as np

from fishkalman.models.sam import equations
from fishkalman.models.sam.data import Grid
from fishkalman.models.sam.extensions import recruitment, robust, separable
from fishkalman.models.sam.keys import Keys, Numbers
from fishkalman.models.sam.layout import Inputs, Layout
from fishkalman.models.sam.parameters import LARGEST_ATANH_RHO, LOG_SD_BOUNDS, Kind, Parameters
from fishkalman.models.sam.settings import (
    COMPOUND_SYMMETRY,
    INDEPENDENT,
    LEVELS,
    RANDOM_WALK,
    SEPARABLE,
    Settings,
)
from fishkalman.statespace.laplace.terms import ZERO, Terms
from fishkalman.statespace.symbolic import Expression

RECRUITMENT_SD, PROCESS_SD = 0.6, 0.2
FISHING_SD = Kind(
    "log_sd_fishing",
    "logSdLogFsta",
    np.log(PROCESS_SD),
    LOG_SD_BOUNDS,
    "share it with other ages in fishing_sd_keys (keyVarF)",
    ("F is constant", ""),
)
ABUNDANCE_SD = Kind(
    "log_sd_abundance",
    "logSdLogN",
    np.log(PROCESS_SD),
    LOG_SD_BOUNDS,
    "share it with other ages in abundance_sd_keys (keyVarLogN)",
    ("that step has no noise", ""),
)
RHO = Kind(
    "atanh_rho",
    "itrans_rho",
    0.5,
    (-LARGEST_ATANH_RHO, LARGEST_ATANH_RHO),
    "use independent steps in F (corFlag 0), or fewer states in fishing_keys",
    ("", "F moves alike at all ages"),
)


class Process:
    """Its attributes hold numbers of parameters. They are added in two goes, to keep the order of
    the R package, which has the observations' SDs between them."""

    def __init__(
        self, settings: Settings, keys: Keys, grid: Grid, layout: Layout, parameters: Parameters
    ) -> None:
        self._settings, self._keys, self._grid = settings, keys, grid
        self._layout, self._parameters = layout, parameters
        youngest = np.unique(keys.fishing, return_index=True)[1][int(keys.fishing.min() == ZERO) :]
        leading = np.isin(np.arange(keys.fishing.size), youngest)
        leading &= settings.fishing_correlation != SEPARABLE
        self.fishing_sd = parameters.add(FISHING_SD, keys.fishing_sd, leading, parameters.ages)[
            youngest
        ]
        self.abundance_sd = parameters.add(ABUNDANCE_SD, keys.abundance_sd, True, parameters.ages)
        parameters.start[self.abundance_sd[0]] = np.log(RECRUITMENT_SD)

    def add_the_rest(self) -> None:
        settings, years = self._settings, self._grid.years
        self.curve = recruitment.add_parameters(settings, years, self._parameters)
        self.fishing = self._fishing_steps()
        self.abundance = [self._recruitment(), *self._survival()]

    @property
    def parents(self) -> Numbers:
        """For each year, that whose spawners gave its recruits."""
        return np.maximum(np.arange(self._grid.shape[0]) - self._grid.ages[0], 0)

    def _fishing_steps(self) -> Terms:
        before, after = self._layout.fishing[:-1], self._layout.fishing[1:]
        structure, share = self._settings.fishing_correlation, self._keys.robust_fishing
        steps, (n_steps, width) = Inputs({"log_f": before, "log_next": after}), after.shape
        if structure == SEPARABLE:
            return separable.steps(steps, self._parameters, share)
        structure, rho = INDEPENDENT if width == 1 else structure, ZERO
        if structure != INDEPENDENT:
            rho = self._parameters.one(RHO)
        if structure == COMPOUND_SYMMETRY:
            self._parameters.low[rho] = np.arctanh(np.tanh(-LARGEST_ATANH_RHO) / (width - 1))
        numbers = {
            "log_sd": np.broadcast_to(self.fishing_sd, after.shape),
            "atanh_rho": np.full(n_steps, rho),
        }
        shares = np.full(n_steps, share)
        return robust.terms(steps | Inputs({}, numbers), shares, equations.fishing_step, structure)

    def _recruitment(self) -> Terms:
        years, name = np.arange(1, self._grid.shape[0]), self._settings.recruitment
        if name == RANDOM_WALK:
            parents = Inputs({"log_n": self._layout.log_n[:-1, 0]})
        else:
            curve = Inputs({}, {"curve": self.curve(self._grid.years[1:])})
            parents = curve | (
                self._layout.spawners(self.parents[1:]) if name != LEVELS else Inputs()
            )
        return self._next(parents, years, 0 * years, recruitment.CURVES[name].predict)

    def _survival(self) -> Iterator[Terms]:
        n_years, n_ages = self._grid.shape
        year, age = np.indices((n_years - 1, n_ages - 1)).reshape(2, -1)
        span = 1 + ((age == n_ages - 2) & self._keys.plus_groups[0])
        is_robust = self._keys.robust_abundance[age + 1] > 0
        for size, mixed in sorted(set(zip(span.tolist(), is_robust.tolist(), strict=True))):
            rows = (span == size) & (is_robust == mixed)
            cells = self._layout.cells(year[rows], age[rows, None] + np.arange(size))
            yield self._next(cells, year[rows] + 1, age[rows] + 1, equations.log_alive)

    def _next(
        self, before: Inputs, year: Numbers, age: Numbers, predict: Callable[..., Expression]
    ) -> Terms:
        after = Inputs(
            {"log_next": self._layout.log_n[year, age]}, {"log_sd": self.abundance_sd[age]}
        )
        return robust.terms(
            before | after, self._keys.robust_abundance[age], equations.next_abundance, predict
        )

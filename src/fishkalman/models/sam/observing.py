"""How the observations follow from the states. Those that are alike share one `Terms`."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import NamedTuple, Protocol

import casadi as ca
import numpy as np

from fishkalman.models.sam import equations
from fishkalman.models.sam.data import BIOMASS, BY_AGE, EFFORT, RESIDUAL, Grid
from fishkalman.models.sam.extensions import biomass, correlated, observation_sds, power, robust
from fishkalman.models.sam.keys import NONE, Keys, Mask, Numbers
from fishkalman.models.sam.layout import Inputs, Layout
from fishkalman.models.sam.observations import Observations
from fishkalman.models.sam.parameters import LOG_SD_BOUNDS, Kind, Parameters
from fishkalman.models.sam.stock import Stock
from fishkalman.statespace.laplace.terms import ZERO, Normal, Terms, independent
from fishkalman.statespace.symbolic import Expression

CATCHABILITY = Kind(
    "log_catchability",
    "logFpar",
    remedy="share it with a neighbouring age in catchability_keys (keyLogFpar)",
)
SD = Kind(
    "log_sd_observation",
    "logSdLogObs",
    np.log(0.35),
    LOG_SD_BOUNDS,
    "add a survey, or share it in observation_sd_keys (keyVarObs)",
    ("those data count as exact, and the limits are too narrow", ""),
)
CATCH_SCALE = Kind(
    "log_catch_scale",
    "logScale",
    remedy="scale fewer years, or share a key in catch_scale_keys (keyParScaledYA)",
)
PREDICTIONS = {
    RESIDUAL: equations.log_residual_catch,
    BY_AGE: equations.log_index,
    EFFORT: equations.log_fleet_catch,
}


class Row(equations.Observed, power.Powered, correlated.Correlated, Protocol):
    observed: Expression
    missing: Expression  # the state that stands for it, if any
    parts: Mapping[int, "Row"]  # the earlier observations that it depends on


class Recipe(NamedTuple):
    """How one observation is predicted."""

    kind: str  # of its fleet, or of its biomass
    n_ages: int
    is_powered: bool
    spread: Callable[..., Expression]


def mean_and_log_sd(x: Row, recipe: Recipe) -> Expression:
    is_by_age = recipe.kind in PREDICTIONS
    mean = PREDICTIONS[recipe.kind](x) if is_by_age else biomass.INDICES[recipe.kind].predict(x)
    mean = power.raised(x, mean) if recipe.is_powered else mean
    return ca.vertcat(mean, recipe.spread(x, mean))


def observation(
    x: Row, recipe: Recipe, rule: correlated.Rule | None = None, *earlier: Recipe
) -> Normal:
    mean, log_sd = ca.vertsplit(mean_and_log_sd(x, recipe))
    own = independent(x.observed + ca.sum1(x.missing) - mean, log_sd)
    if rule is None:
        return own
    slopes, variance = rule.equation(x, *rule.options)
    errors = ca.vertcat(*(observation(x.parts[i], each).errors for i, each in enumerate(earlier)))
    return Normal(
        (own.errors - ca.dot(slopes, errors)) * variance**-0.5, own.log_scale + ca.log(variance) / 2
    )


class Observing:
    """Its arrays hold the numbers of parameters, by fleet and age. As for `Process`, they are added
    in several goes."""

    def __init__(
        self,
        stock: Stock,
        keys: Keys,
        grid: Grid,
        layout: Layout,
        parameters: Parameters,
        listed: Observations,
    ) -> None:
        self._stock, self._keys, self._grid, self._layout = stock, keys, grid, layout
        self._parameters, self._listed = parameters, listed
        self._kinds = [
            kind if source.kind == BIOMASS else source.kind
            for source, kind in zip(grid.sources, keys.biomass_kinds, strict=True)
        ]
        seen, fishes = self._seen(~listed.is_total), np.array(self._kinds) == EFFORT
        in_use = seen | (fishes[:, None] & np.isin(keys.catchability, keys.catchability[seen]))
        self.catchability = parameters.add(
            CATCHABILITY, keys.catchability, in_use, parameters.fleets
        )
        layout.effort_q = self.catchability[fishes].T
        takes_power = [
            kind == BY_AGE or (kind in biomass.INDICES and biomass.INDICES[kind].takes_power)
            for kind in self._kinds
        ]
        powers = np.where(np.array(takes_power)[:, None], keys.power, NONE)
        self.power = parameters.add(power.POWER, powers, seen, parameters.fleets)

    def add_sds(self) -> None:
        keys, listed, parameters = self._keys, self._listed, self._parameters
        at, are_variances = (listed.fleet, listed.age), keys.weights_are_variances[listed.fleet]
        has_key = ~listed.is_total & ~(are_variances & np.isfinite(listed.weight))
        self.sd = parameters.add(SD, keys.observation_sd, self._seen(has_key), parameters.fleets)
        self._own_sd = np.where(has_key, self.sd[at], ZERO)
        self._log_weight = observation_sds.log_weights(listed.weight, are_variances)
        for number in np.unique(self._own_sd[self._log_weight != 0]):
            shifts = self._log_weight[self._own_sd == number]
            parameters.start[number] -= np.median(shifts)
            parameters.low[number] -= shifts.max()
            parameters.high[number] -= shifts.min()
        linked = self._own_sd[listed.is_linked]
        parameters.start[linked] = 2 * SD.start
        parameters.low[linked], parameters.high[linked] = observation_sds.LINKED_BOUNDS
        self.given = correlated.conditions(keys, self._grid, parameters, *listed[:3])

    def add_the_rest(self) -> None:
        keys, listed, parameters = self._keys, self._listed, self._parameters
        is_seen = np.zeros(keys.extra_sd.shape, bool)
        is_seen[listed.fleet, listed.year, listed.age] = np.isfinite(listed.log)
        self._scale = parameters.add(CATCH_SCALE, keys.catch_scale, is_seen[0], parameters.years)
        self._link = parameters.add(
            observation_sds.LINK, keys.sd_link, self._seen(listed.is_linked), parameters.fleets
        )
        is_seen[listed.fleet, listed.year, listed.age] &= listed.is_extra

        def place(chosen: Mask) -> str:
            return (
                f"{parameters.fleets(np.any(chosen, axis=1))}, in "
                f"{parameters.years(np.any(chosen, axis=0)).partition(',')[0]}"
            )

        extra = parameters.add(observation_sds.EXTRA, keys.extra_sd, is_seen, place)
        self._extra = np.where(listed.is_extra, extra[listed.fleet, listed.year, listed.age], ZERO)

    @cached_property
    def terms(self) -> list[tuple[Numbers, Terms]]:
        """Each with the numbers of its observations."""
        groups, recipes, found = defaultdict[tuple, list[int]](list), self._recipes, []
        for i, is_robust in enumerate((self._listed.robust_share > 0).tolist()):
            given = self.given.get(i)
            earlier = (given.rule, *(recipes[j] for j in given.earlier)) if given else ()
            groups[is_robust, recipes[i], *earlier].append(i)
        for (_, *options), members in groups.items():
            rows = np.array(members)
            inputs = self._inputs(rows)
            if conditions := [self.given[i] for i in members if i in self.given]:
                inputs |= correlated.inputs(conditions)
                for part, earlier_rows in enumerate(
                    np.transpose([each.earlier for each in conditions])
                ):
                    inputs |= self._inputs(earlier_rows).as_part(part)
            found.append(
                (rows, robust.terms(inputs, self._listed.robust_share[rows], observation, *options))
            )
        return found

    @cached_property
    def predictions(self) -> list[tuple[Numbers, Terms]]:
        """Of the mean and the log SD of each log observation by itself."""
        groups = defaultdict[Recipe, list[int]](list)
        for i, recipe in enumerate(self._recipes):
            groups[recipe].append(i)
        return [
            (np.array(rows), self._inputs(np.array(rows)).terms(mean_and_log_sd, recipe))
            for recipe, rows in groups.items()
        ]

    def _seen(self, chosen: Mask) -> Mask:
        """By fleet and age: whether any of these observations has a value."""
        listed, seen = self._listed, np.zeros(self._keys.catchability.shape, bool)
        chosen = chosen & np.isfinite(listed.log)
        seen[listed.fleet[chosen], listed.age[chosen]] = True
        return seen

    @cached_property
    def _recipes(self) -> list[Recipe]:
        listed, kinds = self._listed, np.array(self._kinds)[self._listed.fleet]
        oldest = np.array([source.ages[-1] for source in self._grid.sources])[listed.fleet]
        pooled = (listed.age == oldest) & self._keys.plus_groups[listed.fleet] & (kinds == BY_AGE)
        n_ages = np.where(pooled, self._grid.shape[1] - listed.age, 1)
        is_powered = self.power[listed.fleet, listed.age] != ZERO
        spreads = observation_sds.stated, observation_sds.linked, biomass.log_sd_of_total
        spread = [spreads[i] for i in (listed.is_linked + 2 * listed.is_total).tolist()]
        return list(map(Recipe, kinds.tolist(), n_ages.tolist(), is_powered.tolist(), spread))

    def _inputs(self, rows: Numbers) -> Inputs:
        """For observations of one recipe. A table that the model has no use for gets no columns."""
        grid, layout, listed, recipe = (
            self._grid,
            self._layout,
            self._listed,
            self._recipes[rows[0]],
        )
        year, fleet, age, log, *_ = listed.chosen(rows)
        if recipe.kind in PREDICTIONS:
            cells = layout.cells(year, age[:, None] + np.arange(recipe.n_ages))
        else:
            cells = biomass.cells(recipe.kind, year, self._stock, grid, layout)
        missing = np.full((listed.log.size, min(layout.missing.size, 1)), ZERO)
        missing[np.isnan(listed.log)] = layout.missing[:, None]
        sds = [self._own_sd[rows], *[self._extra[rows]] * bool(listed.is_extra.any())]
        numbers = {"log_sd": np.column_stack(sds)}
        constants = {"observed": np.nan_to_num(log), "log_weight": self._log_weight[rows]}
        if recipe.kind == RESIDUAL:
            numbers["log_scale"] = self._scale[year, age]
        else:
            numbers["log_q"] = self.catchability[fleet, age]
            constants["timing"] = np.array([source.timing for source in grid.sources])[fleet]
        if recipe.kind == EFFORT:
            constants["log_effort"] = np.log(grid.effort[year, fleet - len(grid.sources)])
        if recipe.is_powered:
            numbers["log_power"] = self.power[fleet, age]
        if recipe.spread is observation_sds.linked:
            numbers["log_link"] = self._link[fleet, age]
        if recipe.spread is biomass.log_sd_of_total:
            numbers["log_catch_sds"] = np.tile(self.sd[0, layout.is_fished], (rows.size, 1))
        return cells | Inputs({"missing": missing[rows]}, numbers, constants)

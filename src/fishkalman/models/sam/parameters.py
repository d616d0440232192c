"""From keys to the numbers, names, bounds and starting values of the parameters."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishkalman.errors import InputError
from fishkalman.models.sam.data import BIOMASS, Grid
from fishkalman.models.sam.keys import Mask, Numbers
from fishkalman.models.spans import runs
from fishkalman.statespace.laplace.terms import ZERO
from fishkalman.statespace.symbolic import Array

LOG_SD_BOUNDS = float(np.log(1e-4)), float(np.log(20))
LARGEST_ATANH_RHO = 8.0


class Kind(NamedTuple):
    name: str
    r_name: str  # in the R package
    start: float = 0.0
    bounds: tuple[float, float] = (-np.inf, np.inf)
    remedy: str = "hold it at a value with `fixed` (--fix)"  # if the data do not determine it
    at_bounds: tuple[str, str] = ("", "")  # what it means to end at each


class Parameters:
    """Each part of the model adds its own. A key that nothing uses gets no parameter.

    `start`, `low` and `high` have one spare entry at the end, which takes what is set for ZERO.
    """

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self.names: list[str] = []
        self.r_names: list[str] = []
        self.kinds: list[Kind] = []
        self.start, self.low, self.high = np.zeros((3, 1))
        self.held: list[int] = []

    def add(
        self, kind: Kind, keys: ArrayLike, in_use: ArrayLike, place: Callable[[Mask], str]
    ) -> Numbers:
        """The numbers of the parameters, shaped like their keys."""
        keys = np.array(keys)
        numbers = np.full(keys.shape, ZERO)
        for key in np.unique(keys[np.logical_and(in_use, keys != ZERO)]):
            numbers[keys == key] = self.one(kind, place(keys == key), key)
        return numbers

    def one(self, kind: Kind, place: str = "", key: int = 0) -> int:
        self.names.append(f"{kind.name} ({place})" if place else kind.name)
        self.r_names.append(f"{kind.r_name}[{key}]")
        self.kinds.append(kind)
        self.start, self.low, self.high = (
            np.append(old[:-1], [new, 0])
            for old, new in zip(
                (self.start, self.low, self.high), (kind.start, *kind.bounds), strict=True
            )
        )
        return len(self.names) - 1

    def number_of(self, name: str) -> int | None:
        """By our name or the R package's, whose key 0 may be left out."""
        for names, wanted in ((self.names, name), (self.r_names, name.replace(" ", ""))):
            if wanted in names:
                return names.index(wanted)
        alike = [i for i, kind in enumerate(self.kinds) if kind.r_name == name]
        return alike[0] if len(alike) == 1 else None

    def hold(self, values: Mapping[str, float]) -> None:
        for name, value in values.items():
            if (number := self.number_of(name)) is None or number in self.held:
                problem = (
                    "is held twice"
                    if number is not None
                    else f"is not one of {', '.join(self.r_names)}"
                )
                raise InputError(f"the fixed parameter {name!r} {problem}")
            self.held.append(number)
            self.start[number] = self.low[number] = self.high[number] = value

    @property
    def bounds(self) -> tuple[Array, Array]:
        return self.low[:-1], self.high[:-1]

    def ages(self, chosen: Mask) -> str:
        ages = np.flatnonzero(chosen) + self._grid.ages[0]
        return f"age{'s' * (ages.size > 1)} {runs(ages)}"

    def fleets(self, chosen: Mask) -> str:
        return "; ".join(
            source.name if source.kind == BIOMASS else f"{source.name}, {self.ages(row)}"
            for source, row in zip(self._grid.sources, chosen, strict=True)
            if row.any()
        )

    def years(self, chosen: Mask) -> str:
        place = runs(np.flatnonzero(chosen.any(axis=1)) + self._grid.years[0])
        ages = np.asarray(chosen.any(axis=0))
        return place if ages.all() else f"{place}, {self.ages(ages)}"

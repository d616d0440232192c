"""What the analyst decides before a SAM fit."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import isfinite
from numbers import Real
from typing import TypeAlias

from fishkalman.errors import require

# Each tuple or mapping is in the order of the R package's codes.
RANDOM_WALK, RICKER, BEVERTON_HOLT, LEVELS = "random_walk", "ricker", "beverton_holt", "levels"
LOGISTIC_HOCKEY_STICK, HOCKEY_STICK = "logistic_hockey_stick", "hockey_stick"
BENT_HYPERBOLA, POWER = "bent_hyperbola", "power"
RECRUITMENTS = {
    **dict(enumerate([RANDOM_WALK, RICKER, BEVERTON_HOLT, LEVELS])),
    **{60: LOGISTIC_HOCKEY_STICK, 61: HOCKEY_STICK, 63: BENT_HYPERBOLA, 64: POWER},
}
INDEPENDENT, COMPOUND_SYMMETRY, AR1 = "independent", "compound_symmetry", "ar1"
SEPARABLE, UNSTRUCTURED = "separable", "unstructured"
CORRELATIONS = INDEPENDENT, COMPOUND_SYMMETRY, AR1, SEPARABLE
OBSERVATION_CORRELATIONS = INDEPENDENT, AR1, UNSTRUCTURED
SPAWNING, CATCH_INDEX, FISHABLE = "spawning", "catch", "fishable"
TOTAL_CATCH, TOTAL_LANDINGS, WHOLE_STOCK = "total_catch", "total_landings", "stock"
BIOMASS_KINDS = SPAWNING, CATCH_INDEX, FISHABLE, TOTAL_CATCH, TOTAL_LANDINGS, WHOLE_STOCK
STOCK_WEIGHT, CATCH_WEIGHT = "stock_weight", "catch_weight"
MATURITY, NATURAL_MORTALITY = "maturity", "natural_mortality"
TABLES = STOCK_WEIGHT, CATCH_WEIGHT, MATURITY, NATURAL_MORTALITY

Keys: TypeAlias = Sequence[int]


@dataclass(frozen=True, kw_only=True)
class Process:
    """Treats a table of the stock's biology as noisy observations of a random field.

    By default each age has its own mean, and all share one SD. Maturity takes no `sd_keys`.
    """

    mean_keys: Keys | None = None  # keyStockWeightMean and its like
    sd_keys: Keys | None = None  # keyStockWeightObsVar and its like
    plus_group: bool = False  # model 2: the oldest age has a link of its own between years


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Defaults are the R package's, and None stands for one. Its names are in the comments.

    Keys have an entry for each age. Equal keys share a state or parameter, and -1 means none.
    A matrix has a row for the catch, then each survey, then each effort fleet; so has a list by
    fleet. A last row for the tags is allowed, and ignored.
    """

    recruitment: str = RANDOM_WALK  # stockRecruitmentModelCode
    fishing_correlation: str = AR1  # corFlag
    ages: tuple[int, int] | None = None  # minAge, maxAge
    fbar_ages: tuple[int, int] | None = None  # fbarRange
    plus_groups: Sequence[bool] | None = None  # maxAgePlusGroup: by fleet, or the catch's alone
    fishing_keys: Keys | None = None  # keyLogFsta
    fishing_sd_keys: Keys | None = None  # keyVarF
    abundance_sd_keys: Keys | None = None  # keyVarLogN
    catchability_keys: Sequence[Keys] | None = None  # keyLogFpar
    observation_sd_keys: Sequence[Keys] | None = None  # keyVarObs
    catch_scale_keys: Mapping[int, Keys] = field(default_factory=dict)  # keyParScaledYA, by year

    # Beyond the note. None leaves each of them out.
    observation_correlations: Sequence[str] | None = None  # obsCorStruct, by fleet
    correlation_keys: Sequence[Keys] | None = None  # keyCorObs: a key for each gap between ages
    biomass_kinds: Sequence[str] | None = None  # keyBiomassTreat, by fleet
    power_keys: Sequence[Keys] | None = None  # keyQpow
    sd_link_keys: Sequence[Keys] | None = None  # predVarObsLink
    extra_sd_keys: Sequence[Keys] | None = None  # keyXtraSd: rows of fleet (from 1), year, age, key
    weights_are_variances: Sequence[bool] | None = None  # fixVarToWeight: by fleet, or one for all
    robust_fishing: float | None = None  # fracMixF
    robust_abundance: Sequence[float] | None = None  # fracMixN: by age, or one for all
    robust_observations: Sequence[float] | None = None  # fracMixObs: by fleet, or one for all
    recruitment_breaks: Sequence[float] | None = None  # constRecBreaks
    processes: Mapping[str, Process] = field(default_factory=dict)  # by the table's name in `Stock`
    fixed: Mapping[str, float] = field(default_factory=dict)  # by our name, or as "logSdLogN[1]"

    def __post_init__(self) -> None:
        _require_among("recruitment", [self.recruitment], RECRUITMENTS.values())
        _require_among("fishing_correlation", [self.fishing_correlation], CORRELATIONS)
        correlations = self.observation_correlations
        _require_among("observation_correlations", correlations, OBSERVATION_CORRELATIONS)
        _require_among("biomass_kinds", self.biomass_kinds, BIOMASS_KINDS)
        _require_among("processes", self.processes, TABLES)
        for name in ("ages", "fbar_ages"):
            pair = getattr(self, name)
            require(
                pair is None or (len(pair) == 2 and pair[0] <= pair[1]),
                f"{name} must be a first and a last age, not {pair}",
            )
        for name, process in self.processes.items():
            require(isinstance(process, Process), f"processes: {name} must be a Process")
        for name, value in self.fixed.items():
            require(
                isinstance(value, Real) and isfinite(value),
                f"{name} must be fixed at a finite number, not {value!r}",
            )


def _require_among(name: str, values: Iterable[str] | None, known: Iterable[str]) -> None:
    known = list(known)
    require(not isinstance(values, str), f"{name} needs an entry for each fleet")
    for value in () if values is None else values:
        require(value in known, f"{name} must be one of {', '.join(known)}, not {value!r}")

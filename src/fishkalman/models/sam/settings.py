"""What the analyst decides before a SAM fit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from fishkalman.errors import require

RANDOM_WALK, RICKER, BEVERTON_HOLT = RECRUITMENTS = ("random_walk", "ricker", "beverton_holt")
INDEPENDENT, COMPOUND_SYMMETRY, AR1 = CORRELATIONS = ("independent", "compound_symmetry", "ar1")

Keys: TypeAlias = Sequence[int]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Defaults are the R package's, and None stands for one. Its names are in the comments.

    Keys have an entry for each age. Equal keys share a state or parameter, and -1 means none.
    A matrix has a row for the catch, then each survey, then each effort fleet.
    """

    recruitment: str = RANDOM_WALK  # stockRecruitmentModelCode
    fishing_correlation: str = AR1  # corFlag
    ages: tuple[int, int] | None = None  # minAge, maxAge
    fbar_ages: tuple[int, int] | None = None  # fbarRange
    plus_groups: Sequence[bool] | None = None  # maxAgePlusGroup
    fishing_keys: Keys | None = None  # keyLogFsta
    fishing_sd_keys: Keys | None = None  # keyVarF
    abundance_sd_keys: Keys | None = None  # keyVarLogN
    catchability_keys: Sequence[Keys] | None = None  # keyLogFpar
    observation_sd_keys: Sequence[Keys] | None = None  # keyVarObs
    catch_scale_keys: Mapping[int, Keys] = field(default_factory=dict)  # keyParScaledYA, by year

    def __post_init__(self) -> None:
        for name, known in (("recruitment", RECRUITMENTS), ("fishing_correlation", CORRELATIONS)):
            value = getattr(self, name)
            require(value in known, f"{name} must be one of {', '.join(known)}, not {value!r}")
        for name in ("ages", "fbar_ages"):
            pair = getattr(self, name)
            require(
                pair is None or (len(pair) == 2 and pair[0] <= pair[1]),
                f"{name} must be a first and a last age, not {pair}",
            )

"""The terms on which a claim is judged, as a paper's `claims.yaml` states them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import inf
from pathlib import Path

from fishkalman.audit.tolerances import TOLERANCES
from fishkalman.errors import require
from fishkalman.io.documents import read_yaml, validate

UNCHECKABLE = ("input", "none")
UNEXPLAINED = "Unexplained."


@dataclass(frozen=True)
class Limit:
    """What a measure must do for a statement in words to hold."""

    at_least: float = -inf
    at_most: float = inf

    def admits(self, value: float) -> bool:
        return self.at_least <= value <= self.at_most

    def __str__(self) -> str:
        bounds = {"at least": self.at_least, "at most": self.at_most}
        return " and ".join(f"{words} {b}" for words, b in bounds.items() if abs(b) != inf)


@dataclass(frozen=True)
class Terms:
    """For one claim, or one kind of table cell. claims.schema.yaml describes each field."""

    evidence: str
    item: str = ""
    exhibit: str = "text"
    printed: str = ""
    read_as: str = ""
    because: str = ""
    rule: str = ""
    times: float = 1
    plus_rounding: bool = False
    sd_from: str = ""
    measure: str = ""
    at_least: float = -inf
    at_most: float = inf
    other_limits: Sequence[Mapping[str, float]] = ()
    limit_is_stated: bool = False
    arithmetic: bool = False
    calibrated: bool = False
    note: str = ""
    if_differs: str = UNEXPLAINED

    @property
    def is_checkable(self) -> bool:
        return self.evidence not in UNCHECKABLE

    @property
    def limit(self) -> Limit:
        return Limit(self.at_least, self.at_most)


@dataclass(frozen=True)
class PaperTerms:
    title: str
    citation: str
    rules: Mapping[str, str]
    cells: Mapping[str, Terms]
    claims: Mapping[str, Terms]
    address: str = ""
    controls: Mapping[str, str] = field(default_factory=dict)
    causes: Mapping[str, str] = field(default_factory=dict)
    monte_carlo: Mapping[str, float] = field(default_factory=dict)

    @property
    def name(self) -> str:
        """Such as "Warren 1993"."""
        return self.title.partition(":")[0]


def read_terms(path: str | Path) -> PaperTerms:
    stated = read_yaml(path)
    validate(stated, read_yaml(Path(__file__).with_name("claims.schema.yaml")), str(path))
    for name in stated["rules"]:
        require(name in TOLERANCES, f"{path}: rules.{name}: choose from {list(TOLERANCES)}")
    for section in ("cells", "claims"):
        for name, entry in stated[section].items():
            place = f"{path}: {section}.{name}"
            rule, source = entry.get("rule"), entry.get("sd_from")
            require(
                not rule or rule in stated["rules"], f"{place}: {rule} is not stated under rules"
            )
            require(
                not source or "printed" in stated["claims"].get(source, {}),
                f"{place}: sd_from {source} is not a printed number",
            )
    sections = {
        section: {name: Terms(**entry) for name, entry in stated[section].items()}
        for section in ("cells", "claims")
    }
    return PaperTerms(**stated | sections)

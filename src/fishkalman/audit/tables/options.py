"""What the options and an `audit.yaml` ask for."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Self

from fishkalman.errors import require
from fishkalman.io.documents import read_yaml, validate
from fishkalman.io.manuscript.labels import comparable

SCHEMA = Path(__file__).with_name("audit.schema.yaml")
RULES = {"relative": "relative", "absolute": "absolute", "se": "printed_sd"}
MONTE_CARLO = "monte_carlo"


@dataclass(frozen=True)
class Standard:
    """What a printed number is held to, beyond its rounding."""

    rule: str = "rounding"
    times: float = 1.0
    evidence: str = ""
    calibrated: bool = False

    def updated(self, stated: Mapping[str, Any], place: str) -> Self:
        named = [name for name in (*RULES, MONTE_CARLO) if name in stated]
        rules = [name for name in named if stated[name]]
        require(len(rules) < 2, f"{place}: give one tolerance, not {' and '.join(rules)}")
        changes = {name: stated[name] for name in ("evidence", "calibrated") if name in stated}
        if rules:
            changes |= {"rule": RULES.get(rules[0], MONTE_CARLO), "times": float(stated[rules[0]])}
        elif named:
            changes |= {"rule": "rounding", "times": 1.0}
        return replace(self, **changes)

    def __str__(self) -> str:
        more = {
            "relative": f"{100 * self.times:g}% of the printed value",
            "absolute": f"{self.times:g}",
            "printed_sd": f"{self.times:g} times the printed standard error",
            MONTE_CARLO: "Monte Carlo error",
        }
        return " plus ".join(filter(None, ["the printed rounding", more.get(self.rule)]))


@dataclass(frozen=True)
class TableOptions:
    standard: Standard = Standard()
    keys: tuple[str, ...] = ()
    columns: Mapping[str, str] = field(default_factory=dict)  # ours, by the printed header
    rows: Mapping[str, str] = field(default_factory=dict)
    by_column: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def updated(self, stated: Mapping[str, Any], place: str) -> Self:
        def names(section: str) -> dict[str, str]:
            return {str(theirs): str(ours) for theirs, ours in stated.get(section, {}).items()}

        return replace(
            self,
            standard=self.standard.updated(stated, place),
            keys=tuple(stated.get("keys", self.keys)),
            columns={**self.columns, **names("columns")},
            rows={**self.rows, **names("rows")},
            by_column={**self.by_column, **stated.get("by_column", {})},
        )

    def standard_of(self, header: str) -> Standard:
        for name, stated in self.by_column.items():
            if comparable(str(name)) == comparable(header):
                return self.standard.updated(stated, f"by_column.{name}")
        return self.standard


@dataclass(frozen=True)
class Options:
    title: str
    common: TableOptions
    tables: Mapping[str, TableOptions]
    partners: Mapping[str, str]  # our table's name, by the printed one's
    controls: Mapping[str, Path]
    claims: list[dict[str, Any]]

    def of_table(self, name: str) -> TableOptions:
        own = (each for key, each in self.tables.items() if comparable(key) == comparable(name))
        return next(own, self.common)


def read_options(config: Path | Mapping[str, Any] | None, given: Mapping[str, Any]) -> Options:
    """The `given` ones replace those at the top of the file, but not those of a table."""
    folder = config.parent if isinstance(config, Path) else Path()
    stated = (read_yaml(config) if isinstance(config, Path) else config) or {}
    place = str(config) if isinstance(config, Path) else "config"
    validate(stated, read_yaml(SCHEMA), place)
    validate(given, read_yaml(SCHEMA), "options")
    common = TableOptions().updated(stated, place).updated(given, "options")
    tables = {str(name): each for name, each in stated.get("tables", {}).items()}
    partners = {
        str(name): each["ours"]
        for name, each in [*tables.items(), *given.get("tables", {}).items()]
        if "ours" in each
    }
    return Options(
        stated.get("title", ""),
        common,
        {name: common.updated(each, f"{place}: tables.{name}") for name, each in tables.items()},
        partners,
        {name: folder / path for name, path in stated.get("controls", {}).items()},
        stated.get("claims", []),
    )

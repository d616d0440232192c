"""Where a page's contents came from."""

from collections.abc import Mapping
from typing import NamedTuple, TypedDict


class Lineage(TypedDict):
    """Of one output. A plain mapping, because Snakemake stores it with each job."""

    scripts: dict[str, str]  # by rule, its own first; empty for a rule that has no script
    data: list[str]
    logs: list[str]


class Provenance(NamedTuple):
    commit: str
    versions: Mapping[str, str]
    settings: Mapping[str, object]
    overrides: Mapping[str, object]
    seeds: Mapping[str, object]
    checksums: Mapping[str, str]
    seconds: Mapping[str, float | None]

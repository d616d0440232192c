"""The claims of an `audit.yaml`: numbers and statements that stand in a manuscript's text."""

from collections.abc import Mapping
from dataclasses import replace
from math import inf, nan
from typing import Any

from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import DIFFERS, Claim
from fishkalman.audit.tables.headers import named
from fishkalman.audit.tables.judging import Judge, is_mixed, percent_scale
from fishkalman.audit.tables.options import Standard
from fishkalman.audit.tables.pairing import Pair
from fishkalman.audit.tables.sources import Side
from fishkalman.audit.terms import UNEXPLAINED, Terms
from fishkalman.audit.verdicts import judge
from fishkalman.errors import InputError, require
from fishkalman.io.manuscript.labels import comparable
from fishkalman.io.manuscript.notation import ERROR, VALUE, Part, parse_cell

CONTROL = "the one given"


def judge_text(paper: str, entry: Mapping[str, Any], ours: Side, common: Standard) -> Claim:
    item, place = entry["item"], f"the claim {entry['item']!r}"
    standard = common.updated(entry, place)
    mine, naive = (_looked_up(entry.get(key), ours, place) for key in ("regenerated", "control"))
    control = naive[0].number.value if naive and isinstance(naive[0], Part) else nan
    if "printed" not in entry:
        return _statement(paper, entry, standard, mine, control)

    parts = {part.role: part for part in parse_cell(entry["printed"].strip())}
    require(VALUE in parts, f"{place}: {entry['printed']!r} is not a number")
    pair = Pair(0, parts[VALUE], mine, parts[ERROR].number.value if ERROR in parts else nan)
    scale = percent_scale([pair]) if is_mixed(pair) else 1
    judged = Judge(paper, "text", standard, "No regenerated value is given.")
    claim = judged(item, pair, scale, {CONTROL: control * scale}).claim
    is_bare = claim.verdict == DIFFERS
    return replace(claim, note=f"{claim.note} {UNEXPLAINED}".strip()) if is_bare else claim


def _statement(
    paper: str, entry: Mapping[str, Any], standard: Standard, mine: list[Part | str], control: float
) -> Claim:
    if not (mine and isinstance(mine[0], Part)):
        terms = Terms("none", entry["item"], note="No regenerated value is given.")
        return judge(paper, terms, None, Finding(nan))
    terms = Terms(
        standard.evidence or "refit",
        entry["item"],
        measure="Regenerated",
        at_least=entry.get("at_least", -inf),
        at_most=entry.get("at_most", inf),
        calibrated=standard.calibrated,
    )
    return judge(paper, terms, None, Finding(mine[0].number.value, controls={CONTROL: control}))


def _looked_up(
    stated: float | Mapping[str, Any] | None, ours: Side, place: str
) -> list[Part | str]:
    """A number, or the cell that `table`, `row` and `column` name."""
    if not isinstance(stated, Mapping):
        return [] if stated is None else [*parse_cell(repr(stated))]
    names = [table.name for table in ours.tables.values()]
    name = stated.get("table", names[0] if len(names) == 1 else "")
    require(comparable(name) in ours.tables, f"{place}: `table` must be one of {names}")
    table = ours.tables[comparable(name)]
    if (column := named(table, str(stated["column"]))) is None:
        raise InputError(f"{place}: {table.source} has no column {stated['column']!r}")
    label = comparable(str(stated.get("row", "")))
    rows = [
        i
        for i, cells in enumerate(table.rows)
        if not label or label in (comparable(" ".join(cells[:n])) for n in range(1, column + 1))
    ]
    require(len(rows) == 1, f"{place}: {len(rows)} rows of {table.source} have that label, not one")
    return [*table.parts(rows[0], column)[:1]] or [table.rows[rows[0]][column]]

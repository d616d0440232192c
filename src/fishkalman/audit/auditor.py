"""Turn findings into verdicts, on the terms that a paper's `claims.yaml` sets."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from math import inf, isfinite
from pathlib import Path
from typing import Any

from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import AGREES, DIFFERS, NOT_CHECKABLE, Claim
from fishkalman.audit.tolerances import TOLERANCES
from fishkalman.errors import require
from fishkalman.io.documents import read_yaml, validate
from fishkalman.io.printed import Printed

UNCHECKABLE = ("input", "none")
UNEXPLAINED = "Unexplained."
EXTRA_DECIMALS = 2  # beyond those printed: enough to judge by, and the same on every machine


def read_terms(path: str | Path) -> dict[str, Any]:
    terms = read_yaml(path)
    validate(terms, read_yaml(Path(__file__).with_name("claims.schema.yaml")), str(path))
    for name in terms["rules"]:
        require(name in TOLERANCES, f"{path}: rules.{name}: choose from {list(TOLERANCES)}")
    for section in ("cells", "claims"):
        for name, entry in terms[section].items():
            place, rule, source = (
                f"{path}: {section}.{name}",
                entry.get("rule"),
                entry.get("sd_from"),
            )
            require(
                not rule or rule in terms["rules"], f"{place}: {rule} is not stated under rules"
            )
            require(
                not source or "printed" in terms["claims"].get(source, {}),
                f"{place}: sd_from {source} is not a printed number",
            )
    return terms


class Auditor:
    def __init__(self, path: str | Path) -> None:
        self.paper = Path(path).parent.name
        self.terms = read_terms(path)

    def judge_cell(
        self, kind: str, exhibit: str, item: str, printed: Printed, finding: Finding
    ) -> Claim:
        return self._judge(
            self.terms["cells"][kind] | {"exhibit": exhibit, "item": item}, printed, finding
        )

    def judge_text(self, findings: Mapping[str, Finding]) -> list[Claim]:
        """Every claim outside the tables. There must be a finding for each checkable one."""
        entries = self.terms["claims"]
        wanted = {name for name, entry in entries.items() if entry["evidence"] not in UNCHECKABLE}
        unmatched = sorted(wanted ^ set(findings))
        require(not unmatched, f"{self.paper}: claims.yaml and the audit disagree on {unmatched}")

        claims = []
        for name, entry in entries.items():
            finding = findings.get(name, Finding(float("nan")))
            if "sd_from" in entry:
                sd = Printed(entries[entry["sd_from"]]["printed"]).value
                finding = replace(finding, printed_sd=sd)
            printed = Printed(entry["printed"]) if "printed" in entry else None
            claims.append(self._judge(entry, printed, finding))
        return claims

    def _judge(self, entry: dict[str, Any], printed: Printed | None, finding: Finding) -> Claim:
        """Without a `printed` number, the claim is a statement that the paper holds to be true."""
        notes = [entry.get("note", "")]
        if printed and printed.corrected:
            notes.append(f"Read as {printed.corrected}: {printed.reason}.")

        regenerated = tolerance = ""
        if entry["evidence"] in UNCHECKABLE:
            verdict = NOT_CHECKABLE
            notes.append(finding.detail)
        elif finding.failure or not isfinite(finding.value):
            verdict = DIFFERS
            notes.append(f"We have no value: {finding.failure or 'it is undefined'}.")
        else:
            if printed:
                allowed = TOLERANCES[entry["rule"]](printed, finding) * entry.get("times", 1)
                require(isfinite(allowed), f"{entry['item']}: rule {entry['rule']} does not apply")
                regenerated, tolerance = (_digits(x, printed) for x in (finding.value, allowed))
                holds = abs(Decimal(regenerated) - printed.exact) <= Decimal(tolerance)
            else:
                holds = entry.get("at_least", -inf) <= finding.value <= entry.get("at_most", inf)
                regenerated = str(holds).lower()
                notes.append(_measurement(entry, finding.value))
            verdict = AGREES if holds else DIFFERS
            notes += [finding.detail, "" if holds else entry.get("if_differs", UNEXPLAINED)]

        return Claim(
            paper=self.paper,
            exhibit=entry.get("exhibit", "text"),
            item=entry["item"],
            printed=printed.text if printed else "true",
            regenerated=regenerated,
            tolerance=tolerance,
            evidence=entry["evidence"],
            calibrated=entry.get("calibrated", False),
            verdict=verdict,
            note=" ".join(filter(None, notes)),
        )


def _digits(value: float, printed: Printed) -> str:
    decimals = printed.decimals + EXTRA_DECIMALS
    return f"{round(float(value), decimals):z.{max(decimals, 0)}f}"


def _measurement(entry: dict[str, Any], value: float) -> str:
    bounds = [
        f"{key.replace('_', ' ')} {entry[key]}" for key in ("at_least", "at_most") if key in entry
    ]
    return f"{entry['measure']}: {value:z.3f} (must be {' and '.join(bounds)})."

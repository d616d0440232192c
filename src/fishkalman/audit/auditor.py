"""Turn findings into verdicts, on the terms that a paper's `claims.yaml` sets."""

from collections.abc import Mapping
from dataclasses import replace
from math import nan
from pathlib import Path

from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import Claim
from fishkalman.audit.terms import Terms, read_terms
from fishkalman.audit.verdicts import judge
from fishkalman.errors import require
from fishkalman.io.printed import Printed


class Auditor:
    def __init__(self, path: str | Path) -> None:
        self.paper = Path(path).parent.name
        self.terms = read_terms(path)

    def judge_cell(
        self, kind: str, exhibit: str, item: str, printed: Printed, finding: Finding
    ) -> Claim:
        terms = replace(self.terms.cells[kind], exhibit=exhibit, item=item)
        cause = self.terms.causes.get(f"{exhibit} {item}", finding.cause)
        return self._judge(terms, printed, replace(finding, cause=cause))

    def judge_text(self, findings: Mapping[str, Finding]) -> list[Claim]:
        """Every claim outside the tables. Each that is checkable or measured needs a finding."""
        entries = self.terms.claims
        wanted = {name for name, terms in entries.items() if terms.is_checkable or terms.measure}
        unmatched = sorted(wanted ^ set(findings))
        require(not unmatched, f"{self.paper}: claims.yaml and the audit disagree on {unmatched}")

        claims = []
        for name, terms in entries.items():
            finding = findings.get(name, Finding(nan))
            if terms.sd_from:
                finding = replace(finding, printed_sd=Printed(entries[terms.sd_from].printed).value)
            printed = (
                Printed(terms.printed, terms.read_as, terms.because) if terms.printed else None
            )
            claims.append(self._judge(terms, printed, finding))
        return claims

    def _judge(self, terms: Terms, printed: Printed | None, finding: Finding) -> Claim:
        unstated = sorted(set(finding.controls) - set(self.terms.controls))
        require(not unstated, f"{self.paper}: claims.yaml does not state the controls {unstated}")
        return judge(self.paper, terms, printed, finding)

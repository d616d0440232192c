"""Judge one claim. Every row of every ledger comes from here."""

from dataclasses import dataclass
from decimal import Decimal
from math import isfinite

from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import (
    AGREES,
    ARITHMETIC,
    DIFFERS,
    NOT_CHECKABLE,
    STRONG,
    WEAK,
    Claim,
)
from fishkalman.audit.terms import Limit, Terms
from fishkalman.audit.tolerances import TOLERANCES
from fishkalman.errors import require
from fishkalman.io.printed import Printed

EXTRA_DECIMALS = 2  # beyond those printed: enough to judge by, and the same on every machine


@dataclass(frozen=True)
class _Outcome:
    verdict: str
    remark: str = ""
    regenerated: str = ""
    tolerance: str = ""
    control: str = ""
    control_remark: str = ""
    control_fails: bool = False


def judge(paper: str, terms: Terms, printed: Printed | None, finding: Finding) -> Claim:
    """Without a `printed` number, the claim is a statement that the paper holds to be true."""
    has_value = not finding.failure and isfinite(finding.value)
    lacking = f"We have no value: {finding.failure or 'it is undefined'}."
    if not terms.is_checkable:
        measured = f"{terms.measure}: {finding.value:z.3g}." if has_value else lacking
        outcome = _Outcome(NOT_CHECKABLE, measured if terms.measure else "")
    elif not has_value:
        outcome = _Outcome(DIFFERS, lacking)
    elif printed:
        outcome = _number(terms, printed, finding)
    else:
        outcome = _statement(terms, finding)

    notes = [terms.note]
    if printed and printed.corrected:
        notes.append(f"Read as {printed.corrected}: {printed.reason}.")
    notes.append(outcome.remark)
    if has_value or not terms.is_checkable:
        notes += [finding.detail, outcome.control_remark]
        if outcome.verdict == DIFFERS:
            notes.append(finding.cause or terms.if_differs)
    return Claim(
        paper=paper,
        exhibit=terms.exhibit,
        item=terms.item,
        printed=printed.text if printed else "true",
        regenerated=outcome.regenerated,
        tolerance=outcome.tolerance,
        evidence=terms.evidence,
        calibrated=terms.calibrated,
        verdict=outcome.verdict,
        note=" ".join(filter(None, notes)),
        strength=_strength(terms, outcome),
        control=outcome.control,
    )


def _number(terms: Terms, printed: Printed, finding: Finding) -> _Outcome:
    allowed = TOLERANCES[terms.rule](printed, finding) * terms.times
    allowed += printed.rounding * terms.plus_rounding
    require(isfinite(allowed), f"{terms.item}: rule {terms.rule} does not apply")
    tolerance, regenerated = _digits(allowed, printed), _digits(finding.value, printed)

    def gap(value: str) -> Decimal:
        return abs(Decimal(value) - printed.exact)

    verdict = AGREES if gap(regenerated) <= Decimal(tolerance) else DIFFERS
    controls = {name: _digits(v, printed) for name, v in finding.controls.items() if isfinite(v)}
    if not controls:
        return _Outcome(verdict, "", regenerated, tolerance)
    name, nearest = min(controls.items(), key=lambda control: gap(control[1]))
    fails = gap(nearest) > Decimal(tolerance)
    return _Outcome(verdict, "", regenerated, tolerance, nearest, f"Control: {name}.", fails)


def _statement(terms: Terms, finding: Finding) -> _Outcome:
    limit, others = terms.limit, [Limit(**other) for other in terms.other_limits]
    holds = limit.admits(finding.value)
    measured = f"{terms.measure}: {finding.value:z.3f} (must be {limit})."
    turns = [f"if it had to be {other}" for other in others if other.admits(finding.value) != holds]
    turns += [
        f"{way} ({value:z.3f})"
        for way, value in finding.alternatives.items()
        if isfinite(value) and limit.admits(value) != holds
    ]
    if turns:
        reason = f"No verdict, because it hangs on our choice: it would turn {', or '.join(turns)}."
        return _Outcome(NOT_CHECKABLE, f"{measured} {reason}")

    verdict, regenerated = AGREES if holds else DIFFERS, str(holds).lower()
    controls = {name: value for name, value in finding.controls.items() if isfinite(value)}
    if not controls:
        return _Outcome(verdict, measured, regenerated)

    def could_pass(value: float) -> bool:
        return any(each.admits(value) for each in (limit, *others))

    name, value = max(controls.items(), key=lambda control: could_pass(control[1]))
    passes = could_pass(value)
    remark = f"Control: {name} ({value:z.3f})."
    return _Outcome(verdict, measured, regenerated, "", str(passes).lower(), remark, not passes)


def _strength(terms: Terms, outcome: _Outcome) -> str:
    if outcome.verdict == NOT_CHECKABLE:
        return ""
    if terms.arithmetic:
        return ARITHMETIC
    return STRONG if outcome.control_fails else WEAK


def _digits(value: float, printed: Printed) -> str:
    decimals = printed.decimals + EXTRA_DECIMALS
    return f"{round(float(value), decimals):z.{max(decimals, 0)}f}"

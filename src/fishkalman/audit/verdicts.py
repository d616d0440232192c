"""Judge one claim. Every row of every ledger comes from here."""

from decimal import Decimal
from math import isfinite
from typing import NamedTuple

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
MOST_EXTRA_DECIMALS, LONGEST_FRACTION = 16, 20


class _Outcome(NamedTuple):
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


def allowance(terms: Terms, printed: Printed, finding: Finding) -> float:
    """The absolute tolerance."""
    allowed = TOLERANCES[terms.rule](printed, finding) * terms.times
    require(isfinite(allowed), f"{terms.item}: rule {terms.rule} does not apply")
    return allowed + printed.rounding * terms.plus_rounding


def _number(terms: Terms, printed: Printed, finding: Finding) -> _Outcome:
    allowed = 0.0 if printed.relation else allowance(terms, printed, finding)
    controls = {name: value for name, value in finding.controls.items() if isfinite(value)}
    nearest = min(controls, key=lambda name: _gap(printed, _exact(controls[name])), default="")
    values = [finding.value, controls[nearest]] if controls else [finding.value]
    passing = [_passes(printed, _exact(value), _exact(allowed)) for value in values]

    # Digits are added until a reader who redoes the verdict from the row gets the same.
    decimals = printed.decimals + EXTRA_DECIMALS
    for more in range(MOST_EXTRA_DECIMALS):
        tolerance, *shown = (_digits(value, decimals + more) for value in (allowed, *values))
        if passing == [_passes(printed, Decimal(text), Decimal(tolerance)) for text in shown]:
            break
    outcome = _Outcome(
        AGREES if passing[0] else DIFFERS, "", shown[0], "" if printed.relation else tolerance
    )
    if not controls:
        return outcome
    return outcome._replace(
        control=shown[1], control_remark=f"Control: {nearest}.", control_fails=not passing[1]
    )


def _gap(printed: Printed, value: Decimal) -> Decimal:
    """From a bound, it is negative on the side that the bound allows."""
    gap = value - printed.exact
    return abs(gap) if not printed.relation else gap if printed.relation in "<≤" else -gap


def _passes(printed: Printed, value: Decimal, tolerance: Decimal) -> bool:
    gap = _gap(printed, value)
    return gap < 0 if printed.relation in ("<", ">") else gap <= tolerance


def _exact(value: float) -> Decimal:
    """Without the noise in a float's last digits, which would decide a tie."""
    return Decimal(f"{value:.15g}")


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


def _digits(value: float, decimals: int) -> str:
    if decimals > LONGEST_FRACTION:
        return f"{value:z.12g}"
    return f"{round(float(value), decimals):z.{max(decimals, 0)}f}"

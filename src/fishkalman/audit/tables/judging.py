"""The verdict on each pair of a printed and a regenerated number."""

import re
from dataclasses import dataclass, replace
from functools import cache
from math import isfinite, log10, nan, sqrt
from statistics import NormalDist, median
from typing import NamedTuple

import numpy as np

from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import AGREES, DIFFERS, Claim
from fishkalman.audit.tables.options import MONTE_CARLO, Standard
from fishkalman.audit.tables.pairing import Pair
from fishkalman.audit.terms import Terms
from fishkalman.audit.verdicts import allowance, judge
from fishkalman.io.manuscript.notation import Part
from fishkalman.io.numbers import is_missing
from fishkalman.io.printed import Printed

FAMILY_ERROR_RATE = 0.05
INFINITE = re.compile(r"[+\-−]?(?:inf(?:inity)?|∞)", re.IGNORECASE)


class Judged(NamedTuple):
    claim: Claim
    printed: float = nan  # NaN, as are the rest, unless two numbers were compared
    ours: float = nan
    allowed: float = nan
    decimals: int = 0
    our_decimals: int = 0


@dataclass(frozen=True)
class Judge:
    """For one column. `n_tests` is the number of cells that share the Monte Carlo error rate."""

    paper: str
    exhibit: str
    standard: Standard
    lacking: str = ""
    n_tests: int = 1

    def __call__(self, item: str, pair: Pair, scale: float, controls: dict[str, float]) -> Judged:
        """`scale` turns ours into the printed unit, where only one of them has a percent sign."""
        printed = Printed(pair.printed) if isinstance(pair.printed, str) else pair.printed.number
        if self.standard.evidence == "input":
            return self._unjudged(item, printed, "It was an input, so it proves nothing.", "input")
        broken = [text for text in pair.ours if isinstance(text, str) and INFINITE.fullmatch(text)]
        if not broken and (reason := self._why_not(pair)):
            return self._unjudged(item, printed, reason)

        mine = [part.number for part in pair.ours if isinstance(part, Part)]
        values = [nan] if broken else [scale * number.value for number in mine]
        terms, finding = self._terms(item, pair, values, scale, controls)
        if broken or not isfinite(finding.value):
            finding = Finding(nan, failure="the regenerated value is infinite")
        elif mine[0].relation:
            return self._from_bound(terms, printed, mine[0], finding)
        claim = judge(self.paper, terms, printed, finding)
        if printed.relation or finding.failure:
            return Judged(claim)
        allowed, our_decimals = (
            allowance(terms, printed, finding),
            mine[0].decimals - round(log10(scale)),
        )
        return Judged(claim, printed.value, finding.value, allowed, printed.decimals, our_decimals)

    def _unjudged(self, item: str, printed: Printed, reason: str, evidence: str = "none") -> Judged:
        terms = Terms(evidence, item, self.exhibit, note=reason)
        return Judged(judge(self.paper, terms, printed, Finding(nan)))

    def _why_not(self, pair: Pair) -> str:
        if isinstance(pair.printed, str) or not isfinite(pair.printed.number.value):
            return "The printed cell could not be read as a number."
        if not pair.ours:
            return self.lacking or "No regenerated row pairs with this one."
        for text in (text for text in pair.ours if isinstance(text, str)):
            problem = "has no value" if is_missing(text) else f"is not a number: {text[:60]}"
            return f"The regenerated cell {problem}."
        return ""

    def _terms(
        self, item: str, pair: Pair, values: list[float], scale: float, controls: dict[str, float]
    ) -> tuple[Terms, Finding]:
        rule, n, note, reach = self.standard.rule, len(values), "", nan
        evidence = self.standard.evidence or ("simulation" if rule == MONTE_CARLO else "refit")
        if rule == MONTE_CARLO:
            # The printed study has an error too, as large as that of one of our reruns.
            error = float(np.std(values, ddof=1)) if n > 1 else scale * abs(pair.our_error)
            reach = _quantile(self.n_tests, n) * error * sqrt(1 + 1 / n)
        if rule == MONTE_CARLO and not isfinite(reach):
            rule, note = (
                "rounding",
                "Its Monte Carlo error is not known, so only rounding is allowed.",
            )
        if rule == "printed_sd" and not isfinite(pair.printed_error):
            rule, note = (
                "rounding",
                "It has no printed standard error, so only rounding is allowed.",
            )
        has_rounding, value = rule in ("rounding", MONTE_CARLO), sum(values) / n
        terms = Terms(
            evidence,
            item,
            self.exhibit,
            rule=rule,
            times=1 if has_rounding else self.standard.times,
            plus_rounding=not has_rounding,
            calibrated=self.standard.calibrated,
            note=note,
            if_differs="",
        )
        interval = value - reach, value + reach
        return terms, Finding(
            value, printed_sd=pair.printed_error, interval=interval, controls=controls
        )

    def _from_bound(
        self, terms: Terms, printed: Printed, mine: Printed, finding: Finding
    ) -> Judged:
        """Ours, such as <2e-16, settles the claim only if every value that it allows would."""
        is_upper = mine.relation in "<≤"
        is_alike = bool(printed.relation) and is_upper == (printed.relation in "<≤")
        if is_alike and mine.relation in "<>":
            printed = replace(printed, relation="≤" if is_upper else "≥")
        detail = f"The regenerated cell is only a bound, {mine.text}."
        claim = judge(self.paper, terms, printed, replace(finding, detail=detail))
        is_beyond = printed.value >= finding.value if is_upper else printed.value <= finding.value
        is_settled = claim.verdict == AGREES if is_alike else claim.verdict == DIFFERS and is_beyond
        return Judged(claim) if is_settled else self._unjudged(terms.item, printed, detail)


@cache
def _quantile(n_tests: int, n_reruns: int) -> float:
    level = 1 - FAMILY_ERROR_RATE / 2 / n_tests
    if n_reruns == 1:
        return NormalDist().inv_cdf(level)
    from scipy.special import stdtrit  # a slow import

    return float(stdtrit(n_reruns - 1, level))


def percent_scale(pairs: list[Pair]) -> float:
    """Ours may give the printed 12% as 12 or as 0.12. One reading must serve the whole column."""
    ratios = [
        abs(pair.printed.number.value / mine.number.value)
        for pair in pairs
        for mine in pair.ours[:1]
        if isinstance(pair.printed, Part) and isinstance(mine, Part) and is_mixed(pair)
        if pair.printed.number.value and mine.number.value
    ]
    middle = median(ratios) if ratios else 1
    is_printed = any(isinstance(p.printed, Part) and p.printed.is_percent for p in pairs)
    return 100 if middle > 10 and is_printed else 0.01 if middle < 0.1 and not is_printed else 1


def is_mixed(pair: Pair) -> bool:
    """Whether one side has a percent sign, and the other has not."""
    sides = [part.is_percent for part in (pair.printed, *pair.ours[:1]) if isinstance(part, Part)]
    return len(set(sides)) == 2

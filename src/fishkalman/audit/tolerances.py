"""The rules that a `claims.yaml` can name. None of them looks at how far off our value is."""

from collections.abc import Callable
from math import sqrt

from fishkalman.audit.findings import Finding
from fishkalman.io.printed import Printed


def _interval(printed: Printed, finding: Finding) -> float:
    """The reach of a lopsided interval, on the side where the printed value lies."""
    low, high = finding.interval
    reach = high - finding.value if printed.value > finding.value else finding.value - low
    return max(reach, 0) + printed.rounding


TOLERANCES: dict[str, Callable[[Printed, Finding], float]] = {
    "rounding": lambda printed, finding: printed.rounding,
    "absolute": lambda printed, finding: 1.0,
    "relative": lambda printed, finding: abs(printed.value),
    "printed_sd": lambda printed, finding: finding.printed_sd,
    "printed_log_sd": lambda printed, finding: printed.value * finding.printed_sd,
    "error_of_sd": lambda printed, finding: (
        printed.value / sqrt(2 * finding.count) + printed.rounding
    ),
    "error_of_correlation": lambda printed, finding: 1 / sqrt(finding.count) + printed.rounding,
    "monte_carlo": _interval,
    "identity": _interval,
}

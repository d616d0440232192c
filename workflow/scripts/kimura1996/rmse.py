"""What a printed mean and SD imply for the root mean square error printed beside them."""

from math import hypot, sqrt

from fishkalman.audit.findings import Finding
from fishkalman.audit.monte_carlo import rmse_from
from fishkalman.io.printed import Printed


def implied_rmse(
    mean: Printed,
    sd: Printed,
    truth: float,
    n: int,
    *,
    truth_rounding: float = 0.0,
    truth_sd: float = 0.0,
) -> Finding:
    """RMSE^2 = bias^2 + SD^2 (n - 1) / n, and the interval that is left open.

    The interval covers rounding, and an SD or a mean square with divisor n or n - 1. If the
    truth varies with at most `truth_sd`, the errors' SD is within that of the estimates' SD.
    """
    bias, bias_slack = abs(mean.value - truth), mean.rounding + truth_rounding
    sd_slack, divisors = sd.rounding + truth_sd, sqrt(n / (n - 1))
    low = hypot(max(bias - bias_slack, 0), max(sd.value - sd_slack, 0)) / divisors
    high = hypot(bias + bias_slack, sd.value + sd_slack) * divisors
    return Finding(rmse_from(bias, sd.value, n), interval=(low, high))


def is_multiple(rmse: Printed, implied: Finding, factor: float) -> bool:
    """Whether a printed RMSE is `factor` times the implied one, as far as the digits can tell."""
    low, high = implied.interval
    return factor * low - rmse.rounding <= rmse.value <= factor * high + rmse.rounding

"""An index that is a power of the abundance (keyQpow)."""

from typing import Protocol

import casadi as ca

from fishkalman.models.sam.parameters import Kind
from fishkalman.statespace.symbolic import Expression

POWER = Kind(
    "log_power",
    "logQpow",
    0,
    (-6, 3),
    "take its key out of power_keys (keyQpow)",
    ("the index does not follow the stock", ""),
)


class Powered(Protocol):
    log_q: Expression
    log_power: Expression


def raised(x: Powered, proportional: Expression) -> Expression:
    """From the log index that the power one would give."""
    return x.log_q + ca.exp(x.log_power) * (proportional - x.log_q)

"""Compare a student's answer with ours, and say something useful about the difference."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fishkalman.statespace.symbolic import Array


@dataclass(frozen=True)
class Answer:
    """`mistakes` maps what to say to the value that a common slip gives."""

    value: Any
    hint: str
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    relative: float = 1e-4
    absolute: float = 1e-9

    def fault(self, given: Any) -> str:
        """Empty if `given` is right. It never shows the right value."""
        parts = given if isinstance(given, list | tuple) else [given]
        if any(part is None or part is ... for part in parts):
            return "This is not filled in yet. If it is a function, does it return its result?"
        if self._same(given, self.value):
            return ""
        slips = (advice for advice, value in self.mistakes.items() if self._same(given, value))
        return next(slips, "") or f"{self._difference(given)} {self.hint}"

    def _same(self, given: Any, wanted: Any) -> bool:
        if isinstance(wanted, str):
            return isinstance(given, str) and given.strip().lower() == wanted
        numbers = _as_numbers(given)
        return (
            numbers is not None
            and numbers.shape == np.shape(wanted)
            and bool(self._close(numbers, wanted).all())
        )

    def _close(self, given: Array, wanted: Any) -> np.ndarray:
        return np.isclose(given, np.asarray(wanted, float), self.relative, self.absolute)

    def _difference(self, given: Any) -> str:
        if isinstance(self.value, str):
            return "That is not it. Give one letter, in quotes."
        numbers, wanted = _as_numbers(given), np.asarray(self.value, float)
        form = f"numbers of shape {wanted.shape}" if wanted.ndim else "one number"
        if numbers is None or numbers.shape != wanted.shape:
            return f"The answer must be {form}."
        if not np.isfinite(numbers).all():
            return "The answer has a value that is NaN or infinite."
        wrong = ~self._close(numbers, wanted)
        at = tuple(np.argwhere(wrong)[0].tolist())
        side = "high" if numbers[at] > wanted[at] else "low"
        if not wanted.ndim:
            return f"Your value is too {side}."
        count = f"{wrong.sum()} of {wrong.size} values are off"
        return f"{count}; the first, at {list(at)}, is too {side}."


def _as_numbers(given: Any) -> Array | None:
    try:
        return np.asarray(given, float)
    except (TypeError, ValueError):
        return None

"""Compare a student's answer with ours, and say something useful about the difference."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from fishkalman.statespace.symbolic import Array

BLANK = "This is not filled in yet. If it is a function, does it return its result?"
THREE_DIGITS = 5.1e-3  # the most that rounding to them can change a number


@dataclass(frozen=True)
class Answer:
    """`mistakes` maps what to say to the value that a common slip gives.

    A `value` that is a tuple has parts of different shapes.
    """

    value: Any
    hint: str
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    relative: float = 1e-4
    absolute: float = 1e-9
    in_any_order: bool = False

    def fault(self, given: Any) -> str:
        """Empty if `given` is right. It never shows the right value."""
        parts = given if isinstance(given, list | tuple) else [given]
        if any(part is None or part is ... for part in parts):
            return BLANK
        if isinstance(self.value, tuple):
            return self._fault_in_parts(parts)
        if self._same(given, self.value):
            return ""
        slips = (advice for advice, value in self.mistakes.items() if self._same(given, value))
        return next(slips, "") or f"{self._difference(given)} {self.hint}"

    def _fault_in_parts(self, parts: list | tuple) -> str:
        if len(parts) != len(self.value):
            return f"Return {len(self.value)} things. {self.hint}"
        for number, (part, wanted) in enumerate(zip(parts, self.value, strict=True), 1):
            if fault := replace(self, value=wanted).fault(part):
                return f"In result {number}: {fault}"
        return ""

    def _same(self, given: Any, wanted: Any) -> bool:
        if isinstance(wanted, str):
            return isinstance(given, str) and given.strip("(). ").lower() == wanted
        numbers, wanted = self._numbers(given), self._numbers(wanted)
        return (
            numbers is not None
            and wanted is not None
            and numbers.shape == wanted.shape
            and bool(self._close(numbers, wanted).all())
        )

    def _numbers(self, given: Any) -> Array | None:
        if isinstance(given, set | frozenset) and not self.in_any_order:
            return None
        try:
            numbers = np.asarray(as_lists(given), float).squeeze()
        except (TypeError, ValueError, OverflowError):
            return None
        return np.sort(numbers.ravel()) if self.in_any_order else numbers

    def _close(self, given: Array, wanted: Array) -> np.ndarray:
        return np.isclose(given, wanted, self.relative, self.absolute)

    def _difference(self, given: Any) -> str:
        if isinstance(self.value, str):
            return "That is not it. Give one letter, in quotes."
        if self.in_any_order:
            return "Those are not the right numbers."
        numbers, wanted = self._numbers(given), np.asarray(self.value, float)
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


class Trial(NamedTuple):
    """What a student's function is given, and what it should return."""

    arguments: tuple
    answer: Answer

    def fault(self, returned: Any) -> str:
        fault = self.answer.fault(returned)
        if fault in ("", BLANK):
            return fault
        shown = (f"{x:.3g}" if isinstance(x, int | float) else "..." for x in self.arguments)
        return f"We tried it on other inputs, ({', '.join(shown)}). {fault}"


def as_lists(given: Any) -> Any:
    """Arrays, tables, sets and the like as plain lists."""
    if hasattr(given, "__array__"):
        return np.asarray(given).tolist()
    if isinstance(given, Mapping):
        given = given.values()
    is_many = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    return [as_lists(each) for each in given] if is_many else given

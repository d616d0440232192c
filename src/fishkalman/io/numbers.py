"""Numbers as people write them. What could be read in two ways is refused."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from math import isfinite, nan

import numpy as np
from numpy.typing import NDArray

from fishkalman.errors import InputError, require

POINT, COMMA = MARKS = ".", ","
MARK_NAMES = {POINT: "point", COMMA: "comma"}
MISSING = {"", "na", "n/a", "n.a.", "n.a", "#n/a", "#na", "<na>", "nan", "null", "none", "missing"}
MISSING |= {"nd", "n.d.", "-", "--", "---", "\u2013", "\u2014", ".", "..", "...", "?"}
SPACERS = " '\u2019\u00a0\u2009\u202f"
LONGEST = 40
OUT_OF_LINE = 30  # times the largest of the other values

_PATTERNS = {
    mark: re.compile(
        rf"(?=[+-]?[{mark}]?\d)([+-]?)([1-9]\d{{0,2}}([{group}{SPACERS}])\d{{3}}(?:\3\d{{3}})*|\d*)"
        rf"(?:[{mark}](\d*))?([eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, group in (MARKS, MARKS[::-1])
}


def is_missing(text: str) -> bool:
    return text.lower() in MISSING


def readings(text: str) -> dict[str, float]:
    """The value under each decimal mark that suits the text."""
    found = {}
    for mark, pattern in _PATTERNS.items():
        if len(text) <= LONGEST and (match := pattern.fullmatch(text.replace("\u2212", "-"))):
            sign, whole, group, fraction, exponent = match.groups("")
            if not (group and exponent):
                found[mark] = float(f"{sign}0{whole.replace(group, '')}.{fraction}{exponent}")
    return found


def shown_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark that most of these show beyond doubt, as 0,5 and 1,234.5 do."""
    return _commonest(map(readings, set(texts)))


def read_numbers(
    texts: Sequence[str],
    place: Callable[[int], str],
    presumed: str | None,
    stated: str | None = None,
) -> NDArray[np.float64]:
    """Values of one quantity, with NaN for the missing.

    The decimal mark is `stated` by the user, or else shown by the texts, or else `presumed`.
    """
    found = {text: readings(text) for text in dict.fromkeys(texts) if not is_missing(text)}
    mark = stated or _commonest(found.values()) or presumed
    doubtful = set() if stated else _doubtful(found, mark)

    def refuse(text: str, problem: str) -> InputError:
        shown = text if len(text) <= LONGEST else f"{text[:LONGEST]}..."
        return InputError(f"{place(texts.index(text))}: {shown!r} {problem}")

    values = {}
    for text, options in found.items():
        if not options or not all(map(isfinite, options.values())):
            raise refuse(text, "is not a number; correct it, or write NA if it is missing")
        if text in doubtful:
            first, second = sorted(options.values())
            problem = f"is ambiguous: it may be {first:g} or {second:g}"
            raise refuse(text, f"{problem}; rewrite it, or state the decimal mark (--decimal)")
        if mark and mark not in options:
            raise refuse(
                text, f"does not suit the decimal {MARK_NAMES[mark]} of the rest; rewrite it"
            )
        values[text] = options[mark or POINT]
    return np.array([values.get(text, nan) for text in texts], float)


def checked_mark(decimal: str | None) -> str | None:
    require(decimal in (None, *MARKS), f"the decimal mark must be '.' or ',', not {decimal!r}")
    return decimal


def _commonest(found: Iterable[dict[str, float]]) -> str | None:
    counts = Counter(next(iter(options)) for options in found if len(options) == 1)
    return max(MARKS, key=counts.__getitem__) if counts else None


def _doubtful(found: dict[str, dict[str, float]], mark: str | None) -> set[str]:
    """Such as 1,234, unless the others bear out the reading that the mark gives it."""
    twofold = {text for text, options in found.items() if len(set(options.values())) > 1}
    if mark is None:
        return twofold
    sizes = {text: abs(options[mark]) for text, options in found.items() if mark in options}
    group = COMMA if mark == POINT else POINT
    thousands = {text for text in twofold if group in text}
    if any(size >= 1000 and group not in text for text, size in sizes.items()):
        return thousands
    *_, runner_up, largest = [np.inf, np.inf, *sorted(sizes.values())]
    return {text for text in thousands if sizes[text] == largest > OUT_OF_LINE * runner_up}

"""Which regenerated column holds each number of a printed column."""

import re
from collections.abc import Collection, Mapping, Sequence

from fishkalman.errors import InputError
from fishkalman.io.manuscript.labels import comparable, without_unit
from fishkalman.io.manuscript.notation import ERROR, HIGH, LOW
from fishkalman.io.manuscript.table import TextTable

STANDARD_ERRORS = ("se", "stderr", "stderror", "standarderror", "sem", "bse", "error", "err")
_ENDS = {LOW: ("low", "lower", "lo", "lwr", "min"), HIGH: ("high", "upper", "hi", "upr", "max")}
COMPANIONS = {
    ERROR: (*STANDARD_ERRORS, "sd", "std", "stddev", "standarddeviation"),
    **{
        role: (
            *(f"{a}{end}{b}" for end in ends for a, b in (("", ""), ("ci", ""), ("", "ci"))),
            *more,
        )
        for (role, ends), more in zip(
            _ENDS.items(), (("conflow", "lcl", "2.5%"), ("confhigh", "ucl", "97.5%")), strict=True
        )
    },
}


def named(table: TextTable, name: str, among: Collection[int] | None = None) -> int | None:
    """By the very name, then in any case and spacing, then without a unit in brackets."""
    places = range(len(table.header)) if among is None else among
    for form in (str.strip, comparable, lambda text: comparable(without_unit(text))):
        wanted = form(name)
        found = [i for i in places if form(table.header[i]) == wanted]
        if len(found) > 1:
            raise _ambiguous(table, found, repr(name))
        if found:
            return found[0]
    return None


def stated_partner(ours: TextTable, header: str, stated: Mapping[str, str]) -> int | None:
    for theirs, name in stated.items():
        if comparable(theirs) in (comparable(header), comparable(without_unit(header))):
            if (found := named(ours, name)) is None:
                raise InputError(f"{ours.source} has no column {name!r}, only {ours.header[:30]}")
            return found
    return None


def pair_columns(
    printed: TextTable,
    ours: TextTable,
    columns: Sequence[int],
    free: Collection[int],
    stated: Mapping[str, str],
) -> dict[int, int]:
    """The closest kind of likeness goes first, so that `n` and `N` can both find their own."""
    pairs = {
        column: found
        for column in columns
        if (found := stated_partner(ours, printed.header[column], stated)) is not None
    }
    for form in (str.strip, comparable, lambda text: comparable(without_unit(text))):
        taken, theirs, mine = set(pairs.values()), dict[str, list[int]](), dict[str, list[int]]()
        for column in (column for column in columns if column not in pairs):
            theirs.setdefault(form(printed.header[column]), []).append(column)
        for column in (column for column in free if column not in taken):
            mine.setdefault(form(ours.header[column]), []).append(column)
        for name in (name for name in theirs if name in mine):
            if len(mine[name]) > 1:
                raise _ambiguous(
                    ours, mine[name], f"the printed {printed.header[theirs[name][0]]!r}"
                )
            if len(theirs[name]) > 1:
                raise _ambiguous(printed, theirs[name], f"our {ours.header[mine[name][0]]!r}")
            pairs[theirs[name][0]] = mine[name][0]
    return pairs


def companion(
    table: TextTable, bases: Sequence[str], words: Sequence[str], free: Collection[int], bare: bool
) -> int | None:
    """The column such as `slope_se` or `se(slope)`; with `bare`, failing that, just `se`."""
    stems = {_stem(base) for base in bases}
    joined = {name for stem in stems for word in words for name in (stem + word, word + stem)}
    for wanted in (joined, set(words) if bare else set()):
        found = [i for i in free if _stem(table.header[i]) in wanted]
        if len(found) > 1:
            raise _ambiguous(table, found, f"the {words[0]} of {bases[0]!r}")
        if found:
            return found[0]
    return None


def words_in_brackets(header: str) -> list[str]:
    """`Mean (SD)` and `Mean ± SD` say what their second number is."""
    found = re.search(r"[(±]\s*([^()]+)\)?\s*$", header)
    return [word] if found and (word := _stem(found[1])) in COMPANIONS[ERROR] else []


def _stem(name: str) -> str:
    return re.sub(r"[()|]", "", comparable(name))


def _ambiguous(table: TextTable, found: Sequence[int], wanted: str) -> InputError:
    both = " and ".join(f"{i + 1} ({table.header[i]!r})" for i in found[:3])
    return InputError(
        f"{table.source}: the columns {both} could each pair with {wanted}, which is ambiguous; "
        "rename one, or choose with --column PRINTED=OURS"
    )

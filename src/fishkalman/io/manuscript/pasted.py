"""A table that was copied from a PDF: nothing but spaces between its cells, and within them."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

from fishkalman.errors import require
from fishkalman.io.manuscript.labels import comparable, without_unit
from fishkalman.io.manuscript.notation import parse_cell
from fishkalman.io.manuscript.raw import RawTable
from fishkalman.io.numbers import MARKS, is_missing
from fishkalman.io.tables.sheet import Line

CAPTION = re.compile(r"(?:table|tab\.)\s*[A-Z]?\d|(?:notes?|sources?)\b[.:]|[*†‡#]", re.IGNORECASE)
RULE = re.compile(r"[\s\-=_—–+|]+")
GAP = re.compile(r"\s{2,}|\t")
# A word that goes on from the one before it, and a word that the next must go on from.
CONTINUES = re.compile(r"±|\+/-|[×·]|x(?:10.*)?$|[%*†‡]+$|to$|[(\[]")
UNFINISHED = re.compile(r"(?:±|\+/-|[×·<>≤≥=]|\d x| to|[(\[][^)\]]*)$")


def pasted_table(source: str, text: str, known: Sequence[str]) -> RawTable:
    """`known` are the other table's headers, which show where one of several words ends."""
    numbered = [(n, line.strip()) for n, line in enumerate(text.split("\n"), 1) if line.strip()]
    numbered = [(n, line) for n, line in numbered if not RULE.fullmatch(line)]
    remarks = [Line(n, [line]) for n, line in numbered if CAPTION.match(line)]
    numbered = [(n, line) for n, line in numbered if not CAPTION.match(line)]
    words = [_words(line) for _, line in numbered]
    counts = [len(list(takewhile(_is_value, reversed(each)))) for each in words]
    require(any(counts[1:]), f"{source} has no table: no line after the first ends in a number")

    # The header is the line above the first row, or that row itself if its names are numbers.
    usual = Counter(filter(None, counts[1:])).most_common(1)[0][0]
    first = next(i for i, count in enumerate(counts) if count >= max(usual - 1, 1))
    is_numbered = first == 0 or set(words[first][-2:]) <= set(known)
    top = first if is_numbered else first - 1
    names = _names(numbered[top][1], known)
    body = [i for i in range(top + 1, len(words)) if counts[i]]
    labelled = [i for i in body if counts[i] < len(words[i])]
    if (
        labelled
        and all(counts[i] == len(names) for i in labelled)
        and not _is_first(names[0], known)
    ):
        names.insert(0, "")
    n_labels = len(names) - min(usual, len(names) - 1)

    lines = [Line(n, [line]) for n, line in numbered[:top]] + [Line(numbered[top][0], names)]
    for (number, line), row, count in list(zip(numbered, words, counts, strict=True))[top + 1 :]:
        place = f"{source}, line {number}"
        lines.append(
            Line(number, _row(place, line, row, count, n_labels, names) if count else [line])
        )
    return RawTable(source, sorted(lines + remarks), header_rows=1)


def _row(
    place: str, line: str, words: list[str], count: int, n_labels: int, names: list[str]
) -> list[str]:
    n_values, remedy = len(names) - n_labels, "or put tabs or commas between the cells"
    if len(spaced := GAP.split(line)) == len(names):
        return spaced
    require(
        count >= n_values,
        f"{place}: {count} numbers for {n_values} columns, so it is not known which is empty; "
        f"write NA in its place, {remedy}",
    )
    labels = words[:-n_values]
    if n_labels == 1 or not labels:
        return [" ".join(labels), *[""] * (n_labels - 1), *words[-n_values:]]
    require(
        len(labels) == n_labels,
        f"{place}: its {n_values} numbers do not fit under the headers {names}; "
        f"join the words of each header with _, {remedy}",
    )
    return words


def _words(line: str) -> list[str]:
    """With the pieces of one cell joined again."""
    words: list[str] = []
    for word in filter(None, re.split(r"[ \t]+", line)):
        before = words[-1] if words else ""
        follows = CONTINUES.match(word) and before[-1:] not in ("", ")", "]")
        if (follows and _is_value(before)) or UNFINISHED.search(before):
            words[-1] += f" {word}"
        else:
            words.append(word)
    return words


def _is_value(word: str) -> bool:
    return is_missing(word) or any(parse_cell(word, mark) for mark in MARKS)


def _is_first(name: str, known: Sequence[str]) -> bool:
    return comparable(name) in map(comparable, known[:1])


def _names(line: str, known: Sequence[str]) -> list[str]:
    keys = {comparable(without_unit(name)) for name in known}
    spaced = GAP.split(line)
    if len(spaced) > 1 and all(
        " " not in name or comparable(without_unit(name)) in keys for name in spaced[1:]
    ):
        return spaced
    words, names = re.findall(r"[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])*|\S+", line), []
    while words:
        sizes = range(min(len(words), 6), 1, -1)
        size = next((n for n in sizes if comparable(without_unit(" ".join(words[:n]))) in keys), 1)
        names.append(" ".join(words[:size]))
        words = words[size:]
    return spaced if len(spaced) > 2 else names

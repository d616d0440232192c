"""Which regenerated rows belong with each printed one."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, takewhile
from typing import NamedTuple

from fishkalman.audit.tables.headers import named, stated_partner
from fishkalman.audit.tables.options import TableOptions
from fishkalman.errors import InputError, require
from fishkalman.io.manuscript.labels import comparable, without_unit
from fishkalman.io.manuscript.notation import parse_cell
from fishkalman.io.manuscript.table import TextTable
from fishkalman.io.numbers import is_missing

SECTION = -1  # the headings between rows, as if they were a column


class RowPairs(NamedTuple):
    labels: list[str]  # of the printed rows
    partners: list[list[int]]  # for each of them; several only if they are reruns
    printed_keys: list[int]
    our_keys: list[int]
    spare: list[str]  # the labels of our other rows


def is_text(table: TextTable, column: int) -> bool:
    cells = [cell for cell in table.column(column)[:1000] if not is_missing(cell)]
    return 2 * sum(bool(parse_cell(cell, table.mark)) for cell in cells) < len(cells) + (
        column == 0
    )


def pair_rows(
    printed: TextTable, ours: TextTable | None, options: TableOptions, reruns: bool
) -> RowPairs:
    """Labels are taken from as few columns as tell the rows apart."""
    renamed = {comparable(theirs): mine for theirs, mine in options.rows.items()}
    keys, our_keys = list[int](), list[int]()
    shown, wanted, found = list[list[str]](), list[list[str]](), list[list[str]]()
    for column in _label_columns(printed, ours, options):
        if not options.keys and keys and _is_unique(wanted) and (reruns or _is_unique(found)):
            break
        labels = _labels(printed, column, fill=not options.keys or len(options.keys) > 1)
        texts = [renamed.get(comparable(label), label) for label in labels]
        partner = _our_column(printed, ours, column, texts, options, our_keys) if ours else None
        if ours and partner is None:
            require(
                not options.keys, f"{ours.source} has no column like {_header(printed, column)!r}"
            )
            continue
        keys, shown, wanted = [*keys, column], [*shown, labels], [*wanted, texts]
        if ours and partner is not None:
            our_keys, found = [*our_keys, partner], [*found, _labels(ours, partner, fill=True)]

    order = sorted(range(len(keys)), key=keys.__getitem__)
    names = [" ".join(filter(None, row)) for row in zip(*(shown[i] for i in order), strict=True)]
    if not ours:
        return RowPairs(
            _numbered(names, len(printed.rows)), [[] for _ in printed.rows], keys, [], []
        )
    if not keys:
        return _without_labels(printed, ours, reruns)
    partners = _matched(
        printed,
        ours,
        names,
        list(zip(*wanted, strict=True)),
        list(zip(*found, strict=True)),
        reruns,
    )
    used = {row for rows in partners for row in rows}
    spare = [" ".join(row) for i, row in enumerate(zip(*found, strict=True)) if i not in used]
    return RowPairs(_numbered(names, len(names)), partners, keys, our_keys, spare)


def _label_columns(printed: TextTable, ours: TextTable | None, options: TableOptions) -> list[int]:
    """The first; then the factors of a design, such as a sample size; the headings; any text."""
    if options.keys:
        places = [named(printed, key) for key in options.keys]
        for key, place in zip(options.keys, places, strict=True):
            require(
                place is not None,
                f"{printed.source} has no column {key!r}, only {printed.header[:30]}",
            )
        return [place for place in places if place is not None]
    width, height = len(printed.header), len(printed.rows)
    texts = [column for column in range(width) if is_text(printed, column)]
    if width == 1 or (height == 1 and not texts and not (ours and len(ours.rows) > 1)):
        return []

    def repeats(column: int) -> bool:
        return 2 * len(set(_labels(printed, column, fill=True))) <= height

    factors = list(takewhile(lambda column: column in texts or repeats(column), range(width - 1)))
    shared = [i for i in texts if ours and i and named(ours, printed.header[i]) is not None]
    is_measured = 0 not in texts and any("." in cell for cell in printed.column(0))
    first = shared[:1] if is_measured and shared and 0 not in factors else [0]
    sections = [SECTION] * (len(set(printed.sections)) > 1)
    return list(dict.fromkeys([*first, *factors, *sections, *texts]))


def _labels(table: TextTable, column: int, fill: bool) -> list[str]:
    """A label that is left blank is that of the row above."""
    cells = table.sections if column == SECTION else table.column(column)
    return list(accumulate(cells, _or_above)) if fill else cells


def _or_above(above: str, cell: str) -> str:
    return cell or above


def _header(table: TextTable, column: int) -> str:
    return "the headings" if column == SECTION else table.header[column]


def _our_column(
    printed: TextTable,
    ours: TextTable,
    column: int,
    labels: Sequence[str],
    options: TableOptions,
    taken: Sequence[int],
) -> int | None:
    """The one of the same name, unless another has these labels and it has not."""
    header, wanted = _header(printed, column), {_loose(label) for label in labels[:1000]} - {""}
    if (stated := stated_partner(ours, header, options.columns)) is not None:
        return stated
    free = [i for i in range(len(ours.header)) if i not in taken]

    def shared(i: int) -> int:
        return len(wanted.intersection(map(_loose, set(_labels(ours, i, fill=False)))))

    alike = None if column == SECTION else named(ours, header, free)
    if alike is not None and shared(alike):
        return alike
    theirs = {_loose(name) for name in printed.header} - {""}
    others = [i for i in free if _loose(ours.header[i]) not in theirs]
    best = max([*others, *[SECTION] * (SECTION not in taken)], key=shared, default=None)
    if best is not None and shared(best):
        return best
    is_first = column == 0 and 0 in others and is_text(ours, 0) == is_text(printed, 0)
    return 0 if alike is None and is_first else alike


def _loose(label: str) -> str:
    return comparable(without_unit(label))


def _is_unique(columns: Sequence[Sequence[str]]) -> bool:
    rows = list(zip(*columns, strict=True))
    return len(set(rows)) == len(rows)


def _matched(
    printed: TextTable,
    ours: TextTable,
    names: Sequence[str],
    wanted: Sequence[tuple[str, ...]],
    found: Sequence[tuple[str, ...]],
    reruns: bool,
) -> list[list[int]]:
    """The closest kind of likeness goes first, as for columns."""
    partners: list[list[int]] = [[] for _ in wanted]
    free = list(range(len(found)))
    for form in (str.strip, comparable, _loose):
        mine = dict[tuple[str, ...], list[int]]()
        for row in free:
            mine.setdefault(tuple(map(form, found[row])), []).append(row)
        pending = {i: tuple(map(form, row)) for i, row in enumerate(wanted) if not partners[i]}
        counts = Counter(pending.values())
        for i, key in pending.items():
            rows = mine.pop(key, [])
            if rows and counts[key] > 1:
                raise _ambiguous(printed, counts[key], names[i], "")
            if len(rows) > 1 and not reruns:
                raise _ambiguous(
                    ours, len(rows), names[i], ", or give --monte-carlo if they are reruns"
                )
            partners[i] = rows
        free = [row for rows in mine.values() for row in rows]
    # A row that found its twin must not leave a look-alike behind.
    spare = {tuple(map(comparable, found[row])) for row in free}
    for name, key, rows in zip(names, wanted, partners, strict=True):
        if rows and len(name) > 2 and tuple(map(comparable, key)) in spare:
            raise _ambiguous(ours, 2, name, "")
    return partners


def _ambiguous(table: TextTable, count: int, label: str, more: str) -> InputError:
    return InputError(
        f"{table.source}: {count} rows have the label {label!r}, so their pairing is ambiguous; "
        f"rename them, or name the columns that tell them apart with --key{more}"
    )


def _without_labels(printed: TextTable, ours: TextTable, reruns: bool) -> RowPairs:
    height = len(printed.rows)
    if height == 1 and (reruns or len(ours.rows) == 1):
        return RowPairs([""], [list(range(len(ours.rows)))], [], [], [])
    require(len(printed.header) > 1, f"{printed.source} has only one column; give its rows labels")
    labels = _numbered(printed.column(0), height)
    return RowPairs(labels, [[] for _ in labels], [0], [], ours.column(0))


def _numbered(labels: Sequence[str], height: int) -> list[str]:
    """Rows without a partner may share a label, but each needs a name of its own."""
    counts = Counter(labels)
    if not labels:
        return [f"row {i}" if height > 1 else "" for i in range(1, height + 1)]
    return [name if counts[name] == 1 else f"{name} (row {i})" for i, name in enumerate(labels, 1)]

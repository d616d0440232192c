"""Audit any printed tables against regenerated ones."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from fishkalman.audit.ledger import as_ledger
from fishkalman.audit.tables.comparison import compare
from fishkalman.audit.tables.options import Options, read_options
from fishkalman.audit.tables.result import Audit
from fishkalman.audit.tables.sources import CONFIG, Side, Source, read_side
from fishkalman.audit.tables.text_claims import judge_text
from fishkalman.errors import require
from fishkalman.io.manuscript.labels import comparable, without_unit
from fishkalman.io.manuscript.reader import Reading
from fishkalman.io.numbers import checked_mark


def audit_tables(
    printed: Source,
    regenerated: Source,
    *,
    columns: Mapping[str, str] | None = None,
    rows: Mapping[str, str] | None = None,
    tables: Mapping[str, str] | None = None,
    keys: Sequence[str] | None = None,
    relative: float | None = None,
    absolute: float | None = None,
    se: float | None = None,
    monte_carlo: bool | None = None,
    controls: Mapping[str, Source] | None = None,
    decimal: str | None = None,
    config: str | Path | Mapping[str, Any] | None = None,
) -> Audit:
    """Judge every number in `printed` against its partner in `regenerated`.

    Each is a file, a folder of files, a DataFrame, or DataFrames by name. Give a printed DataFrame
    its cells as text, which keeps their digits. `columns`, `rows` and `tables` give our name for a
    printed one, and `keys` are the printed columns that label the rows. The tolerance is the
    printed rounding, plus a `relative` or an `absolute` one, `se` printed standard errors, or
    `monte_carlo` error. `controls` are naive answers by name, and `config` is an audit.yaml, or
    what that would hold.
    """
    notes = []
    if config is None and isinstance(printed, str | Path) and (Path(printed) / CONFIG).is_file():
        config = Path(printed) / CONFIG
        notes.append(f"The settings in {config} were used.")
    given = {
        "columns": columns and dict(columns),
        "rows": rows and dict(rows),
        "tables": {name: {"ours": mine} for name, mine in (tables or {}).items()},
        "keys": keys and list(keys),
        **{"relative": relative, "absolute": absolute, "se": se, "monte_carlo": monte_carlo},
    }
    stated = {name: value for name, value in given.items() if value not in (None, (), [], {})}
    options = read_options(Path(config) if isinstance(config, str) else config, stated)

    in_full = Reading(as_shown=False, decimal=checked_mark(decimal))
    ours = read_side(regenerated, "regenerated", in_full, tolerant=True)
    known = [name for table in ours.tables.values() for name in table.header]
    theirs = read_side(
        printed, "printed", Reading(True, decimal, [*known, *options.common.columns])
    )
    sources = {**options.controls, **(controls or {})}
    naive = {name: read_side(source, name, in_full) for name, source in sources.items()}
    _note_if_shared(theirs, ours)
    _require_used(options, theirs)

    paper = options.title or (
        Path(printed).resolve().stem if isinstance(printed, str | Path) else "manuscript"
    )
    comparisons, used = [], set()
    for table in theirs.tables.values():
        mine = ours.partner(table.name, theirs, options.partners)
        found = {name: side.partner(table.name, theirs, {}) for name, side in naive.items()}
        others = {name: other for name, other in found.items() if other}
        comparisons.append(compare(paper, table, mine, others, options.of_table(table.name)))
        used.add(mine and mine.source)
    notes += [*theirs.notes, *ours.notes]
    notes += [
        f"No printed table pairs with {t.source}."
        for t in ours.tables.values()
        if t.source not in used
    ]

    claims = [cell.claim for each in comparisons for cell in each.cells.values()]
    claims += [judge_text(paper, entry, ours, options.common.standard) for entry in options.claims]
    files = [file for side in (theirs, ours, *naive.values()) for file in side.files]
    return Audit(paper, as_ledger(claims), comparisons, notes, files)


def assert_reproduces(
    printed: Source, regenerated: Source, *, allow_unchecked: bool = False, **options: Any
) -> Audit:
    """Raise an AssertionError that lists what differs. The options are those of `audit_tables`.

    A printed number without a partner fails too, unless `allow_unchecked`: a test must not go on
    passing when a column is lost.
    """
    __tracebackhide__ = True
    audit = audit_tables(printed, regenerated, **options)
    if audit.n_differing or not audit.n_judged or (audit.n_unpaired and not allow_unchecked):
        raise AssertionError(audit.summary())
    return audit


def _note_if_shared(printed: Side, ours: Side) -> None:
    for file in {each.resolve() for each in printed.files} & {
        each.resolve() for each in ours.files
    }:
        printed.notes.append(f"{file.name} is on both sides, so its agreement proves nothing.")


def _require_used(options: Options, printed: Side) -> None:
    """A mistyped name must not be passed over, for its setting would then be."""
    names = [table.name for table in printed.tables.values()]
    for name in (*options.tables, *options.partners):
        require(
            comparable(name) in printed.tables, f"there is no printed table {name!r}, only {names}"
        )
    headers = [name for table in printed.tables.values() for name in table.header]
    known = {comparable(form) for name in headers for form in (name, without_unit(name))}
    labels = None
    for each in (options.common, *options.tables.values()):
        for name in map(str, (*each.columns, *each.by_column)):
            is_known = comparable(name) in known or comparable(without_unit(name)) in known
            require(is_known, f"there is no printed column {name!r}, only {headers[:30]}")
        for name in each.rows:
            labels = labels or {
                comparable(cell)
                for table in printed.tables.values()
                for cells in (*table.rows, table.sections)
                for cell in cells
            }
            require(comparable(name) in labels, f"there is no printed row {name!r}")

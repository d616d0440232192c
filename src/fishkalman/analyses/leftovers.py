"""What the columns that were not fitted may say of the rows that were."""

import re

from fishkalman.analyses.checklist import Check
from fishkalman.io.notes import WARNING
from fishkalman.io.numbers import is_missing, readings
from fishkalman.io.tables.header import plain
from fishkalman.io.tables.table import Table

# Rows that differ in one of these do not measure the same thing.
KINDS = re.compile(
    r"uni[td]|uom|enhet|einheit|basis|substan|contamin|compound|analyte|determin|param|element|metal|chemical|variable|species|tissue|matrix"
)
UNIT = re.compile(r"[mµμunpk]?g ?/ ?(k?g|m?l).*|pp[mbt]|[cm]m|k?g|k?t|ton(ne)?s?")
MOST_GROUPS, MOST_SHOWN = 12, 6


def leftovers(table: Table) -> tuple[list[str], list[Check]]:
    """All the table's notes, and a failed check for each column that shows rows to be unlike."""
    names = {i: table.header.names[i] or f"number {i + 1}" for i in table.unused}
    notes, checks = (
        [
            *table.notes,
            *[f"Columns that were not fitted: {', '.join(names.values())}."] * bool(names),
        ],
        [],
    )
    for column, name in names.items():
        labels = table.labels(column)
        values = [label for label in labels.unique() if not is_missing(label)]
        is_kind = bool(KINDS.search(plain(name))) or (
            bool(values) and all(UNIT.fullmatch(plain(value)) for value in values)
        )
        if "<" in values:
            notes.append(
                f"{WARNING}the column {name} marks some values with <, and they were fitted as "
                "they stand. If they are detection limits, see --flag."
            )
        elif len(distinct := {plain(value) for value in values}) > 1:
            listed = ", ".join(value[:30] for value in values[:MOST_SHOWN]) + ", ..." * (
                len(values) > MOST_SHOWN
            )
            seen = f"the column {name} has {len(distinct)} values in the fitted rows ({listed})"
            remedy = f'fit one at a time, as with --where "{name}={values[0][:30]}"'
            is_numeric = all(map(readings, values))
            if is_kind and not (is_numeric and len(distinct) > MOST_GROUPS):
                notes.append(f"{WARNING}{seen}, and they were pooled.")
                checks.append(
                    Check(
                        "The rows measure one thing, in one unit",
                        False,
                        f"Unlike rows may have been pooled: {seen}.",
                        f"Convert them to one unit, or {remedy}.",
                    )
                )
            elif not is_numeric and len(distinct) <= min(MOST_GROUPS, len(labels) / 3):
                notes.append(f"{WARNING}{seen}, and they were pooled. If they differ, {remedy}.")
    return notes, checks

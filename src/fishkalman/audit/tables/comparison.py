"""One printed table against its regenerated one: the verdicts, their causes, and their places."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from fishkalman.audit.ledger import DIFFERS
from fishkalman.audit.tables import causes, slips
from fishkalman.audit.tables.judging import Judge, Judged, is_mixed, percent_scale
from fishkalman.audit.tables.options import MONTE_CARLO, TableOptions
from fishkalman.audit.tables.pairing import Column, pair_table
from fishkalman.audit.terms import UNEXPLAINED
from fishkalman.errors import require
from fishkalman.io.manuscript.notation import Part
from fishkalman.io.manuscript.table import TextTable


@dataclass
class Comparison:
    name: str
    sources: list[str]
    rows: list[str]
    columns: list[str]
    standards: dict[str, list[str]]  # in words, with the columns that are held to each
    cells: dict[tuple[int, int], Judged]  # by row and column, in the order of reading
    causes: list[causes.Cause]
    notes: list[str]


def compare(
    paper: str,
    printed: TextTable,
    ours: TextTable | None,
    controls: Mapping[str, TextTable],
    options: TableOptions,
) -> Comparison:
    pairing = pair_table(printed, ours, options)
    naive = {name: pair_table(printed, table, options).columns for name, table in controls.items()}
    simulated = [each for each in pairing.columns if each.standard.rule == MONTE_CARLO]
    n_tests = sum(bool(pair.ours) for column in simulated for pair in column.pairs)
    cells, standards = dict[tuple[int, int], Judged](), dict[str, list[str]]()
    for place, column in enumerate(pairing.columns):
        judge = Judge(paper, printed.name, column.standard, column.lacking, max(n_tests, 1))
        scale = percent_scale(column.pairs)
        if scale != 1:
            pairing.notes.append(
                f"{printed.source}, column {column.name!r}: only one table has percent signs, and "
                "the other was read as giving fractions, so that 12% is 0.12."
            )
        others = {name: _values(columns[place]) for name, columns in naive.items()}
        for i, pair in enumerate(column.pairs):
            item = ", ".join(filter(None, (pairing.labels[pair.row], column.name)))
            mine = {name: values[i] for name, values in others.items()}
            cells[pair.row, place] = judge(item, pair, scale if is_mixed(pair) else 1, mine)
        standards.setdefault(str(column.standard), []).append(column.name)
    require(cells, f"{printed.source} has no numbers beside its labels")

    sources = [table.source for table in (printed, ours) if table]
    names = [column.name for column in pairing.columns]
    result = Comparison(
        printed.name,
        sources,
        pairing.labels,
        names,
        standards,
        dict(sorted(cells.items())),
        [],
        pairing.notes,
    )
    _explain(result)
    return result


def _values(column: Column) -> list[float]:
    scale = percent_scale(column.pairs)
    return [
        mine.number.value * (scale if is_mixed(pair) else 1) if isinstance(mine, Part) else np.nan
        for pair in column.pairs
        for mine in pair.ours[:1] or [""]
    ]


def _explain(result: Comparison) -> None:
    """The patterns that explain most go first."""
    differing = {place: "" for place, cell in result.cells.items() if cell.claim.verdict == DIFFERS}
    if not differing:
        return
    numbers = np.full((5, len(result.rows), len(result.columns)), np.nan)
    numbers[:, *np.transpose(list(result.cells))] = np.transpose(
        [cell[1:] for cell in result.cells.values()]
    )
    printed, ours, allowed, decimals, our_decimals = numbers
    is_open = np.zeros(printed.shape, bool)
    is_open[*np.transpose(list(differing))] = True
    down = causes.Cells(
        printed, ours, allowed, is_open & np.isfinite(ours), result.rows, result.columns
    )
    across = down.transposed()
    with np.errstate(all="ignore"):
        result.causes = list(
            chain(
                causes.swaps(across),
                causes.swaps(down),
                causes.shifts(down),
                causes.shifts(across),
                slips.rounding_habits(down, decimals, our_decimals),
                causes.whole_factor(down),
                causes.factors(down),
                causes.factors(across),
                slips.slips(down, decimals),
            )
        )
    for text, rows, columns in result.causes:
        differing.update(
            dict.fromkeys(zip(rows.ravel().tolist(), columns.ravel().tolist(), strict=True), text)
        )
    for place, text in differing.items():
        cell = result.cells[place]
        note = " ".join(filter(None, (cell.claim.note, text or UNEXPLAINED)))
        result.cells[place] = cell._replace(claim=replace(cell.claim, note=note))

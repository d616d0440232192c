"""The page of an audit of tables."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import pandas as pd

from fishkalman.audit.grid import Cell, Grid, shade_of
from fishkalman.audit.ledger import AGREES, DIFFERS
from fishkalman.audit.page import ledger_page
from fishkalman.audit.tables.comparison import Comparison
from fishkalman.installation import installed_version

MOST_CELLS, MOST_CAUSES = 5000, 50  # a browser is slow beyond these


class Shown(NamedTuple):
    table: Comparison
    claims: pd.DataFrame
    grid: Grid
    causes: dict[str, pd.DataFrame]


def tables_page(
    title: str, headline: str, ledger: pd.DataFrame, tables: Sequence[Comparison], notes: list[str]
) -> str:
    shown, start, room = list[Shown](), 0, MOST_CELLS
    for left, table in zip(range(len(tables), 0, -1), tables, strict=True):
        numbers = {place: start + i for i, place in enumerate(table.cells)}
        share = room if len(ledger) <= MOST_CELLS else max(room // left, 100)
        places = dict[str, list[int]]()
        for text, rows, columns in table.causes:
            places.setdefault(text, []).extend(
                map(numbers.__getitem__, zip(rows.flat, columns.flat, strict=True))
            )
        largest = sorted(places, key=lambda text: -len(places[text]))[:MOST_CAUSES]
        claims = ledger.iloc[start : start + len(numbers)]
        causes = {text: ledger.iloc[places[text]] for text in largest}
        shown.append(Shown(table, claims, _grid(table, numbers, share), causes))
        start, room = start + len(numbers), room - min(share, len(numbers))
    listed = [
        cell.number for each in shown for row in each.grid.rows.values() for cell in row.values()
    ]
    return ledger_page(
        "tables.html.j2",
        ledger,
        title=title,
        headline=headline,
        tables=shown,
        notes=notes,
        listed=ledger.iloc[[*listed, *range(start, len(ledger))]],
        hidden_columns=_hidden_columns(ledger),
        version=installed_version("fishkalman"),
    )


def _grid(table: Comparison, numbers: dict[tuple[int, int], int], room: int) -> Grid:
    """If there is not room for every row, those that do not agree come first."""
    rows = [list(places) for _, places in groupby(table.cells, lambda place: place[0])]
    if len(numbers) > room:
        verdicts = [{table.cells[place].claim.verdict for place in row} for row in rows]
        ranks = [(DIFFERS not in each, each == {AGREES}) for each in verdicts]
        chosen = sorted(range(len(rows)), key=ranks.__getitem__)[
            : max(room // len(table.columns), 1)
        ]
        rows = [rows[i] for i in sorted(chosen)]
    grid = Grid(table.columns, {})
    for row, column in (place for places in rows for place in places):
        judged = table.cells[row, column]
        cell = Cell(
            numbers[row, column], judged.claim, False, shade_of(judged.claim, judged.printed)
        )
        grid.rows.setdefault(table.rows[row], {})[table.columns[column]] = cell
    return grid


def _hidden_columns(ledger: pd.DataFrame) -> list[str]:
    """Those that say nothing in this audit."""
    hidden = ["paper", "evidence"] + ["calibrated"] * (not ledger["calibrated"].any())
    return hidden + ["strength", "control"] * (not ledger["control"].any())

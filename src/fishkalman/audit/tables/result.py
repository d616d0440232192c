"""What an audit of tables found, as a ledger, as text, and as files."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from fishkalman.audit.ledger import AGREES, COLUMNS, DIFFERS, NOT_CHECKABLE, write_ledger
from fishkalman.audit.tables.comparison import Comparison
from fishkalman.audit.tables.page import tables_page
from fishkalman.errors import require
from fishkalman.io.atomic import alone_in, write_text, writing_to
from fishkalman.io.inert import for_spreadsheet, for_terminal
from fishkalman.io.manuscript.notation import parse_cell
from fishkalman.io.numbers import MARKS

LEDGER, REPORT = "claims.csv", "report.html"
MOST_LINES = 20


@dataclass
class Audit:
    """`claims` is the ledger, with a row for each printed number."""

    title: str
    claims: pd.DataFrame = field(repr=False)
    comparisons: list[Comparison] = field(repr=False)
    remarks: list[str] = field(repr=False)
    inputs: list[Path] = field(repr=False)

    @property
    def n_differing(self) -> int:
        return int((self.claims["verdict"] == DIFFERS).sum())

    @property
    def n_judged(self) -> int:
        return int((self.claims["verdict"] != NOT_CHECKABLE).sum())

    @property
    def n_unpaired(self) -> int:
        return int((self.claims["evidence"] == "none").sum())

    @property
    def notes(self) -> list[str]:
        """What was not read, was guessed, or had no printed partner."""
        return [*self.remarks, *(note for table in self.comparisons for note in table.notes)]

    def summary(self) -> str:
        differing = self.claims[self.claims["verdict"] == DIFFERS]
        unchecked = self.claims[self.claims["verdict"] == NOT_CHECKABLE].groupby(
            ["exhibit", "note"], sort=False
        )
        causes = Counter(cause.text for table in self.comparisons for cause in table.causes)
        sections = {
            "Differs": [
                f"{row.exhibit}, {row.item}: printed {row.printed}, "
                + f"regenerated {row.regenerated or 'none'}"
                + f" (tolerance {row.tolerance})" * bool(row.tolerance)
                for row in differing.itertuples()
            ],
            "Causes": list(causes),
            "Not checkable": [
                f"{exhibit}, {items.iloc[0]}"
                + f" and {len(items) - 1:,} more" * (len(items) > 1)
                + f". {note}"
                for (exhibit, note), items in unchecked["item"]
            ],
            "Notes": self.notes,
        }
        lines = [self.headline()]
        for heading, entries in sections.items():
            more = [f"... and {len(entries) - MOST_LINES:,} more"] * (len(entries) > MOST_LINES)
            shown = (
                f"  {' '.join(entry[:400].split())}" for entry in [*entries[:MOST_LINES], *more]
            )
            lines += [f"{heading}:", *shown] if entries else []
        return for_terminal("\n".join(lines))

    def headline(self) -> str:
        counts = self.claims["verdict"].value_counts()
        agree, differ, rest = (counts.get(name, 0) for name in (AGREES, DIFFERS, NOT_CHECKABLE))
        text = (
            f"Of {len(self.claims):,} printed result{'s' * (len(self.claims) != 1)}, "
            f"{agree:,} agree{'s' * int(agree == 1)}, {differ:,} differ{'s' * int(differ == 1)}, "
            f"and {rest:,} cannot be checked."
        )
        remedy = " Nothing was compared; the notes say what had no partner."
        return text if self.n_judged else text + remedy

    def save(self, folder: str | Path) -> Path:
        """Write `claims.csv` and `report.html`, and return the path of the page."""
        folder = Path(folder)
        require_free(folder, self.inputs)
        html = tables_page(self.title, self.headline(), self.claims, self.comparisons, self.notes)
        with writing_to(folder), alone_in(folder):
            # The page goes first, so that it is never seen beside another audit's ledger.
            (folder / REPORT).unlink(missing_ok=True)
            write_ledger(folder / LEDGER, _inert(self.claims))
            write_text(folder / REPORT, html)
        return folder / REPORT


def require_free(folder: Path, inputs: list[Path]) -> None:
    """Only an earlier audit is ever replaced."""
    ledger, remedy = folder / LEDGER, "choose another --out"
    for path in (ledger, folder / REPORT):
        require(path.resolve() not in map(Path.resolve, inputs), f"{path} is an input; {remedy}")
    with writing_to(folder):
        start = ",".join(COLUMNS).encode()
        if is_ours := ledger.is_file():
            with ledger.open("rb") as file:
                is_ours = file.read(len(start)) == start
        for path in (ledger, folder / REPORT):
            require(
                is_ours or not path.exists(),
                f"{path} is not from an earlier audit; move it away, or {remedy}",
            )


def _inert(claims: pd.DataFrame) -> pd.DataFrame:
    def printed(text: str) -> str:
        safe = for_spreadsheet(text)
        return text if safe != text and any(parse_cell(text, mark) for mark in MARKS) else safe

    def each_once(name: str, guard: Callable[[str], str]) -> pd.Series:
        return claims[name].map({text: guard(text) for text in set(claims[name].tolist())})

    texts = {
        name: each_once(name, for_spreadsheet) for name in ("paper", "exhibit", "item", "note")
    }
    return claims.assign(**texts, printed=each_once("printed", printed))

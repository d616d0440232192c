"""A paper's tables and figures, and the files that stand for them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fishkalman.io.documents import read_yaml, validate


@dataclass(frozen=True)
class Exhibit:
    paper: str
    name: str
    in_paper: bool
    title: str
    data: str  # what our version rests on
    layout: str = ""
    remark: str = ""
    reason: str = ""  # why it has no output

    @property
    def is_table(self) -> bool:
        return self.in_paper and self.name.startswith("table")

    @property
    def label(self) -> str:
        return re.sub(r"(?=\d)", " ", self.name, count=1).title() if self.in_paper else "Our figure"

    @property
    def output(self) -> str:
        if self.reason:
            return ""
        if self.is_table:
            return f"results/{self.paper}/{self.name}.csv"
        return f"figures/{self.paper}/{self.name}.png"

    @property
    def caption(self) -> str:
        return f"{self.label}: {self.title}. Data: {self.data}. {self.remark}".strip()


def read_review(path: str | Path) -> dict[str, Any]:
    review = read_yaml(path)
    validate(review, read_yaml(Path(__file__).with_name("review.schema.yaml")), str(path))
    return review


def exhibits_of(paper: str, review: Mapping[str, Any]) -> list[Exhibit]:
    return [
        Exhibit(paper, name, section == "exhibits", **entry)
        for section in ("exhibits", "our_figures")
        for name, entry in review[section].items()
    ]

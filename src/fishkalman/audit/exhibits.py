"""A paper's tables and figures, and the files that stand for them."""

import re
from dataclasses import dataclass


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

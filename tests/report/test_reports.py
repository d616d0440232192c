import re

import numpy as np
import pandas as pd
import pytest

from fishkalman.audit.cells import side_by_side
from fishkalman.report.tables import markdown, number
from project import ROOT

NAMES = r"""
    (Tables?|Figures?|[Ee]q\.)\ (A\.)?\d+((-|\ and\ )\d+)?  # of exhibits
    | \b[A-Za-z_]+\d+\b  # h1, S2, kimura1996
    | √3 | \(n\ −\ 1\)  # in formulas
"""


@pytest.mark.parametrize(
    "template", sorted((ROOT / "workflow" / "report").glob("*.j2")), ids=lambda p: p.name
)
def test_no_number_in_a_report_is_typed(template):
    prose = re.sub(r"\{\{.*?\}\}|\{%.*?%\}", "", template.read_text("utf-8"), flags=re.DOTALL)
    assert re.findall(r".*\d.*", re.sub(NAMES, "", prose, flags=re.VERBOSE)) == []


def test_a_number_may_show_its_sign_but_zero_is_never_negative():
    assert [number(x, "+.0%") for x in (0.25, -0.001, np.nan)] == ["+25%", "+0%", "none"]


def test_ours_stands_under_the_printed_value_to_the_same_digits():
    cells = pd.DataFrame(
        {
            "year": 1977,
            "age": [4, 5, 6],
            "printed": [1304, 0.5, 2],
            "ours": [1303.6, 0.256, np.nan],
            "decimals": [0, 2, 0],
            "corrected": [True, False, False],
            "verdict": ["agrees", "differs", "differs"],
        }
    )
    assert markdown(side_by_side(cells, ["year"], "age"), labels=2).splitlines() == [
        "| year |  | 4 | 5 | 6 |",
        "| :-- | :-- | --: | --: | --: |",
        "| 1977 | printed | 1,304† | 0.50 | 2 |",
        "|  | ours | 1,304 | **0.26** | **none** |",
    ]

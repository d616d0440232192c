"""With the naive answers in place of ours, the audit must fail every row that it calls strong."""

import shutil

import pytest

from sandbox import Sandbox

pytestmark = pytest.mark.workflow

JUDGING = "return judge(self.paper, terms, printed, finding)"
# The range of a Monte Carlo tolerance is about our value, so it moves with it.
SWAPPED = """reach = float(judge(self.paper, terms, printed, finding).tolerance or 0)
        reach -= printed.rounding if printed else 0
        for naive in [value for value in finding.controls.values() if value == value][:1]:
            around = naive - reach, naive + reach
            finding = replace(finding, value=naive, interval=around, alternatives={})
        return judge(self.paper, terms, printed, finding)"""


def test_the_controls_turn_every_strong_row_to_differs(finished, tmp_path):
    swapped = Sandbox(tmp_path)
    shutil.copytree(finished.folder / "results", tmp_path / "results")
    audits = [rule for rule in swapped.due("summary") if "_audit" in rule]
    with swapped.editing("src/fishkalman/audit/auditor.py", JUDGING, SWAPPED):
        swapped.run("summary", "--forceall", "--allowed-rules", "summary", *audits)

    before, after = finished.ledger(), swapped.ledger()
    strong = before["strength"] == "strong"
    assert set(before.loc[strong & (before["verdict"] == "agrees"), "paper"]) == set(
        before["paper"]
    )
    assert set(after.loc[strong, "verdict"]) == {"differs"}
    uncontrolled = before["control"] == ""
    assert after.loc[uncontrolled & ~strong, "verdict"].equals(before.loc[uncontrolled, "verdict"])

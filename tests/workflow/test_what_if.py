import os
import shutil
import subprocess
import sys

import pandas as pd
import pytest

from fishkalman.errors import InputError
from fishkalman.workflow.what_if import WhatIf
from manual import as_run, commands
from project import ROOT

LEDGER = ROOT / "tests" / "stored" / "claims.csv"


@pytest.mark.workflow
def test_a_wrong_natural_mortality_turns_verdicts_and_leaves_the_baseline(finished, tmp_path):
    before = finished.outputs()
    (documented,) = [as_run(line) for line in commands() if "what-if" in line]
    options = ["--out", tmp_path / "trial", "--baseline", "reports/claims.csv"]
    command = [sys.executable, "-m", *documented, "gudmundsson1994.sensitivity=[]", *options]
    environment = os.environ | {"FISHKALMAN_EXTERNAL_DATA": "data"}  # relative to the user
    result = subprocess.run(
        command, cwd=finished.folder, env=environment, capture_output=True, text=True
    )
    assert result.returncode == 0, result.stderr

    changed = pd.read_csv(tmp_path / "trial/changes.csv")
    assert f"{len(changed)} of 495 verdicts changed" in result.stdout
    lost = changed.query("verdict_after == 'differs' and not item.str.startswith('SD')")
    assert (lost["exhibit"].value_counts()[["table2", "table3"]] > 98 / 2).all()
    report = (tmp_path / "trial/reports/gudmundsson1994.md").read_text("utf-8")
    assert "for which we use 0.3" in report
    assert finished.outputs() == before


@pytest.mark.workflow
def test_without_a_ledger_the_paper_is_first_run_unchanged(fresh):
    shutil.rmtree(fresh.folder / "reports", ignore_errors=True)
    changes = ["warren1993.reconstruction.covariance_unit=1e-9", "warren1993.growth.replications=2"]
    result = subprocess.run(
        [sys.executable, "-m", "fishkalman", "what-if", *changes, "--out", "trial"],
        cwd=fresh.folder,
        env=os.environ | {"FISHKALMAN_EXTERNAL_DATA": "", "PYTHONPATH": str(fresh.folder / "src")},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    assert (fresh.folder / "trial/unchanged/reports/warren1993.md").is_file()
    assert fresh.table("trial/changes.csv")["item"].str.endswith("correlation").sum() > 5


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("natural_mortality", "0.3", "a key must start with one of"),
        ("gudmundsson1994.model.natural_mortalty", "0.3", "'natural_mortalty' was unexpected"),
        ("gudmundsson1994.model.natural_mortality", "-1", "model.natural_mortality: -1 is less"),
        ("gudmundsson1994.model.outliers.0", "1", "outliers has no keys"),
        ("gudmundsson1994.model.outliers", "[{", "is not YAML"),
    ],
)
def test_a_bad_change_is_refused_before_any_work(tmp_path, key, value, message):
    with pytest.raises(InputError, match=message):
        WhatIf({key: value}, tmp_path / "trial", LEDGER)
    assert list(tmp_path.iterdir()) == []


def test_the_baselines_folder_is_refused():
    with pytest.raises(InputError, match="choose another --out"):
        WhatIf({"gudmundsson1994.model.natural_mortality": "0.3"}, ROOT, LEDGER)

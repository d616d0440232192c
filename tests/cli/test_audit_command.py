"""`fishkalman audit` and `fishkalman init`."""

import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

from fishkalman.audit.ledger import COLUMNS
from fishkalman.cli.main import main
from fishkalman.workflow.starter import FILES
from project import ROOT


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(line, **files):
    for name, text in files.items():
        path = Path(name.replace("__", "/").replace("_", "."))
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")
    return CliRunner().invoke(main, line.split(), catch_exceptions=False)


def ledger(folder="out"):
    return pd.read_csv(f"{folder}/claims.csv", dtype=str, keep_default_na=False)


def test_the_exit_status():
    files = {"a_csv": "n,x\na,1.0\n", "b_csv": "n,x\na,1.1\n", "c_csv": "n,y\na,1\n"}
    assert run("audit a.csv b.csv --out out", **files).exit_code == 0
    assert list(ledger()) == COLUMNS
    assert run("audit a.csv b.csv --out out --strict").exit_code == 1
    assert run("audit a.csv b.csv --out out --strict --relative 10%").exit_code == 0
    assert run("audit a.csv c.csv --out out --strict --column x=y").exit_code == 0
    assert run("audit a.csv c.csv --out out --strict").exit_code == 2
    assert run("audit a.csv none.csv --out out").exit_code == 2


def test_folders_pair_by_name():
    result = run(
        "audit p r --out out",
        p__Table1_md="|n|x|\n|-|-|\n|a|1|\n",
        p__table2_csv="n,x\na,2\n",
        r__table1_csv="n,x\na,1\n",
        r__table3_csv="n,x\na,2\n",
        r__run_txt="finished",
    )
    assert ledger()[["exhibit", "verdict"]].to_numpy().tolist() == [
        ["Table1", "agrees"],
        ["table2", "not checkable"],
    ]
    assert all(name in result.output for name in ("table3.csv", "run.txt"))
    assert run("audit p r --out out --strict --table table2=table3").exit_code == 0
    assert set(ledger()["verdict"]) == {"agrees"}
    assert "rename or remove" in run("audit p r --out out", p__table1_csv="n,x\na,1\n").output


def test_text_stays_text():
    table = "n,<img src=x>\n=1+1,-0.5\n<script>\x1b[2J,@SUM(1)\n"
    result = run("audit a.csv b.csv --out out", a_csv=table, b_csv=table)
    assert "\x1b" not in result.output
    assert ledger()["printed"].tolist() == ["-0.5", "'@SUM(1)"]
    assert ledger()["item"][0].startswith("'=1+1")
    page = Path("out/report.html").read_text("utf-8")
    assert page.count("<script>") == 1
    assert "<img" not in page


def test_only_an_earlier_audit_is_replaced():
    files = {"a_csv": "n,x\na,1\n", "out__claims_csv": "n,x\na,1\n"}
    assert "is an input" in run("audit a.csv out/claims.csv --out out", **files).output
    assert "not from an earlier audit" in run("audit a.csv a.csv --out out").output
    assert Path("out/claims.csv").read_text() == "n,x\na,1\n"


def test_a_large_page_shows_the_rows_that_differ():
    rows = "n,x\n" + "".join(f"r{i},{i}\n" for i in range(6000))
    run("audit a.csv b.csv --out out", a_csv=rows, b_csv=rows.replace(",5999", ",7"))
    page = Path("out/report.html").read_text("utf-8")
    assert len(ledger()) == 6000
    assert "Only 5,000 of its 6,000 rows" in page
    assert "<th>r5999</th>" in page


@pytest.mark.workflow
def test_a_new_replication_runs_and_its_test_can_fail():
    def python(*words):
        environment = os.environ | {"PYTHONPATH": str(ROOT / "src")}
        return subprocess.run(
            [sys.executable, "-m", *words],
            cwd="my own",
            env=environment,
            capture_output=True,
            text=True,
        )

    assert CliRunner().invoke(main, ["init", "my own"]).exit_code == 0
    assert python("snakemake", "--cores", "1").returncode == 0
    assert ledger("my own/report")["verdict"].tolist() == ["agrees"] * 10
    assert python("pytest").returncode == 0
    data = Path("my own/data/measurements.csv")
    data.write_text(data.read_text().replace("11.2", "12.1"))
    assert "Control, Height (cm): printed 11.95, regenerated 12.1" in python("pytest").stdout
    assert CliRunner().invoke(main, ["init", "my own"]).exit_code == 2
    assert "12.1" in data.read_text()


def test_the_starter_is_copied_whole():
    present = {
        p.relative_to(ROOT / "starter").as_posix() for p in ROOT.glob("starter/**/*") if p.is_file()
    }
    assert {name for name in present if "__pycache__" not in name} == set(FILES)

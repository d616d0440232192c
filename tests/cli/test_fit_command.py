"""`fishkalman fit`, on the examples that its help gives."""

import inspect
import json
import re
import shlex
import subprocess
import sys

import pandas as pd
import pytest
from click.testing import CliRunner

import fishkalman
from fishkalman import progress
from fishkalman.cli.fit import fit
from fishkalman.cli.main import main

TUNA = "fit delay-difference {} --natural-mortality 0.6 --rho 1 --out fit"


def run(line):
    return CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)


@pytest.fixture(autouse=True)
def among_the_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("examples --out examples").exit_code == 0


@pytest.mark.parametrize("model", fit.commands)
def test_the_example_in_the_help_leaves_tables_and_a_report(model, tmp_path):
    (example,) = re.findall(r"fishkalman (fit .*)", run(f"fit {model} --help").output)
    assert run(example).exit_code == 0
    folder = tmp_path / "fits" / model
    record = json.loads((folder / "fit.json").read_text())
    assert (record["format_version"], record["converged"], record["model"]) == (1, True, model)
    assert (record["seconds"] > 0, record["nll"]) == (True, fishkalman.load(folder).nll)
    assert list(pd.read_csv(folder / "parameters.csv")) == ["name", "estimate", "se"]
    assert len(pd.read_csv(folder / "states.csv")) >= 12

    page = (folder / "report.html").read_text("utf-8")
    links = re.findall(r'(?:src|href)="([^#].{4})', page)
    assert (set(links), len(links) >= 5) == ({"data:"}, True)  # an icon and the figures
    assert page.index("<img") < page.index('id="checks"')
    assert not re.search(
        r"\b(nan|inf|None)\b", re.sub(r'"data:[^"]*"', "", page).split("Settings")[0]
    )
    if model == "sam":
        wanted = {f"{q}{end}" for q in ("ssb", "fbar", "rec") for end in ("", "_low", "_high")}
        assert {"year", *wanted} <= set(pd.read_csv(folder / "summary.csv"))


@pytest.mark.parametrize("model", fit.commands)
def test_every_option_is_a_keyword(model):
    function = getattr(fishkalman, f"fit_{model.replace('-', '_')}")
    keywords = {*inspect.signature(function).parameters, "where", "decimal", "encoding", "sheet"}
    options = {option.name for option in fit.commands[model].params}
    assert options - keywords == {"source", "out", "progress"}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (TUNA.format("bad.csv"), "bad.csv, line 4, column 2 ('catch'): -72.3 is negative; correct"),
        (TUNA.format("absent.csv"), "absent.csv does not exist"),
        (TUNA.format("examples"), "examples is not a file"),
        (TUNA.format("examples/tuna.csv") + " --years 1900-1950", "not 1900-1950; change --years"),
        (TUNA.format("examples/tuna.csv").replace("0.6", "nan"), "--natural-mortality"),
        (TUNA.format("examples/tuna.csv") + " --process-variance 1", "--measurement-variance"),
        (
            TUNA.format("examples/tuna.csv").replace("--out fit", "--out bad.csv"),
            "bad.csv is not a folder",
        ),
        ("fit sam examples --out fit", "has no cn.dat"),
    ],
)
def test_bad_input_ends_with_status_2_and_one_message(line, message, tmp_path):
    text = (tmp_path / "examples/tuna.csv").read_text()
    (tmp_path / "bad.csv").write_text(text.replace("72.3", "-72.3"))
    result = run(line)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr
    assert not (tmp_path / "fit").exists()


def test_an_option_that_is_given_twice_is_refused():
    result = run(TUNA.format("examples/tuna.csv") + " --rho 0.5")
    assert (result.exit_code, "--rho" in result.stderr) == (2, True)


def test_a_fit_that_fails_ends_with_status_3_and_says_so_in_its_report(tmp_path):
    rows = "".join(f"{2000 + i},{1 + i},{10 + i * i}\n" for i in range(12))
    (tmp_path / "rising.csv").write_text(f"year,catch,index\n{rows}")
    assert run(TUNA.format("rising.csv") + " --variance-ratio 0.001").exit_code == 3
    assert "Do not use its numbers" in (tmp_path / "fit/report.html").read_text("utf-8")


def test_long_work_shows_progress_only_when_asked(monkeypatch, capsys):
    monkeypatch.setattr(progress, "DELAY", 0)
    for shown in (False, True):
        with fishkalman.progress_bars(shown):
            fishkalman.fit_sam("examples/simulated_stock", peels=1)
        assert ("steps" in capsys.readouterr().err) == shown


def test_help_does_without_the_slow_imports():
    command = [sys.executable, "-X", "importtime", "-m", "fishkalman", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "reproduce" in result.stdout
    assert not re.search(r"numpy|pandas|casadi|snakemake|matplotlib", result.stderr)

"""The wheel, in an environment that sees the dependencies but not this checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path
from zipfile import ZipFile

import pytest

from fishkalman.cli.fit import EXAMPLES
from manual import blocks
from project import ROOT

pytestmark = [pytest.mark.workflow, pytest.mark.skipif(os.name == "nt", reason="uses bin/")]


def test_the_wheel_holds_the_whole_project_and_works_elsewhere(tmp_path):
    build = [
        sys.executable,
        "-m",
        "hatchling",
        "build",
        "--target=wheel",
        f"--directory={tmp_path}",
    ]
    # As a code checker would have it: without any of the committed outputs.
    skipped = shutil.ignore_patterns(".*", "reports", "figures", "results", "logs", "__pycache__")
    source = shutil.copytree(ROOT, tmp_path / "checkout", ignore=skipped)
    subprocess.run(build, cwd=source, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    places = {"src": "", **{name: f"fishkalman/project/{name}/" for name in ("workflow", "data")}}
    assert set(ZipFile(wheel).namelist()) >= {
        place + path.relative_to(ROOT / name).as_posix()
        for name, place in places.items()
        for path in (ROOT / name).rglob("*.*")
        if path.is_file() and "__pycache__" not in path.parts
    }

    def run(*words):
        command = [tmp_path / "env/bin" / words[0], *words[1:]]
        result = subprocess.run(
            command,
            cwd=tmp_path,
            env={"PATH": os.defpath, "HOME": tmp_path},
            capture_output=True,
            text=True,
        )
        assert result.returncode == 0, result.stderr
        return result.stdout + result.stderr

    venv.create(tmp_path / "env", with_pip=True, symlinks=True)
    run("pip", "install", "--no-index", "--no-deps", "--disable-pip-version-check", wheel)
    (packages,) = tmp_path.glob("env/lib/*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    source = run("python", "-c", "import fishkalman; print(fishkalman.__file__)")
    assert Path(source.strip()).is_relative_to(packages)

    assert "\nindex " in run("fishkalman", "reproduce", "--out", "all", "--dry-run")
    run("fishkalman", "reproduce", "--out", "all", "kimura1996_fit")
    assert (tmp_path / "all/results/kimura1996/fits.json").is_file()
    run("fishkalman", "examples", "--out", ".")
    mine = "own_data={w: {model: growth, input: simulated_weights.csv}}"  # beside the user
    plan = run("fishkalman", "reproduce", "--out", "all", "own_data", "-n", "--config", mine)
    assert str(tmp_path / "simulated_weights.csv") in plan
    tuna = EXAMPLES["delay-difference"].split()
    assert "converged" in run("fishkalman", "fit", "delay-difference", *tuna, "--out", "fit")

    for name, language in {"table2.tex": "latex", "mine.csv": "csv"}.items():
        (tmp_path / name).write_text(*blocks(ROOT / "docs/manuscripts.md", language))
    said = run(
        "fishkalman", "audit", "table2.tex", "mine.csv", "--column=Slope=coef", "--out=audit"
    )
    assert [said] == blocks(ROOT / "docs/manuscripts.md", "text")
    run("fishkalman", "init", "mine")
    run("python", "-m", "snakemake", "--cores=1", "--snakefile=mine/Snakefile", "--directory=mine")
    assert "10 agree" in (tmp_path / "mine/report/report.html").read_text("utf-8")

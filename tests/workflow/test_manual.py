"""Every command in the manual is run, but for those that are listed here with a reason."""

import os
import re
import shutil
import subprocess
import sys
from itertools import pairwise

import pytest

import fishkalman
from manual import as_run, blocks, commands
from project import ROOT

pytestmark = pytest.mark.workflow

OWN_DATA, MANUSCRIPTS = ROOT / "docs" / "own-data.md", ROOT / "docs" / "manuscripts.md"
NOT_HERE = {
    "reproduce.py$": "the fixture `finished` runs it",
    "reproduce.py test": "it is this",
    r"\.ci/run": "it runs this",
    r"\.ci/conda": "it builds a conda environment",
    "what-if": "test_what_if.py runs it",
    "--report": "test_review.py runs it",
    "--rulegraph": "the test of the graph runs it",
    "pip install": "test_wheel.py does the like",
    "reproduce.py lab": "it starts a server, from the extras",
    "one_node_slurm": "it needs root and Slurm",
    "free_weights|two_stage": "the tests of their papers run them",
    "benchmarks/": "they are timed",
}
TOO_LONG = "--forceall|--directory|slurm|external_data|fishkalman reproduce"


def run(folder, command):
    words = as_run(command)
    if re.search(TOO_LONG, command):
        words = [word.replace("profiles/slurm", "profiles/default") for word in words] + [
            "--dry-run"
        ]
    environment = os.environ | {"FISHKALMAN_EXTERNAL_DATA": ""}
    result = subprocess.run(
        [sys.executable, "-m", *words], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert result.returncode == 0, result.stderr
    return result.stdout


def reduced(edges):
    def reaches(start, end):
        return any(a == start and (b == end or reaches(b, end)) for a, b in edges)

    return {(a, b) for a, b in edges if not any(c == a and reaches(d, b) for c, d in edges)}


def test_the_commands_on_own_data(fresh, monkeypatch):
    (fresh.folder / "mine.yaml").write_text(*blocks(OWN_DATA, "yaml"))
    printed = [run(fresh.folder, line) for line in commands([OWN_DATA]) if "pip" not in line]
    assert re.findall(r"(\w+): converged; see results/own", printed[-1]) == ["mercury", "tuna"]
    monkeypatch.chdir(fresh.folder)
    exec(*blocks(OWN_DATA, "python"), {})
    assert fishkalman.load("fits/tuna").nll == pytest.approx(
        fishkalman.load("results/own/tuna").nll
    )


def test_the_commands_on_a_manuscript(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, language in {"table2.tex": "latex", "mine.csv": "csv", "audit.yaml": "yaml"}.items():
        (tmp_path / name).write_text(*blocks(MANUSCRIPTS, language))
    printed = [run(tmp_path, line) for line in commands([MANUSCRIPTS])]
    assert printed[:1] == blocks(MANUSCRIPTS, "text")
    exec(*blocks(MANUSCRIPTS, "python"), names := {})
    with pytest.raises(AssertionError, match="10 agree, 1 differs, and 3 cannot"):
        names["test_table2"]()


def test_the_other_commands(finished):
    folder, before = finished.folder, finished.outputs()
    (folder.parent / "data").mkdir()
    (folder / "class.csv").write_text(*blocks(ROOT / "docs" / "teaching.md", "csv"))
    for command in commands():
        if re.search("|".join(NOT_HERE), command):
            assert all(
                (ROOT / name).exists() for name in re.findall(r"\w[\w/]*\.(?:py|sh)", command)
            )
        elif command not in commands([OWN_DATA, MANUSCRIPTS]):
            run(folder, command)
    assert (folder / "notebooks/keys/ada/answers.md").read_text().count("\n## ") == 6
    assert '"ada","1_random_walk",6,6' in (folder / "marks/gradebook.csv").read_text()
    shutil.rmtree(folder / "notebooks")
    assert finished.outputs() == before


def test_the_graph_is_the_workflows(finished):
    dot = run(finished.folder, "python3 reproduce.py --rulegraph")
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
    edges = {
        (names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", dot) if names[b] != "all"
    }
    (drawn,) = blocks(ROOT / "docs" / "architecture.md", "mermaid")
    chains = [line.split()[::2] for line in drawn.splitlines() if "-->" in line]
    assert {pair for chain in chains for pair in pairwise(chain)} == reduced(edges)

"""The regenerated tables agree with the printed ones."""

import subprocess
import sys
from pathlib import Path

from fishkalman import assert_reproduces

PROJECT = Path(__file__).resolve().parents[1]


def test_the_printed_tables_are_reproduced():
    # Results that are missing or out of date are made first.
    subprocess.run([sys.executable, "-m", "snakemake", "--cores=1"], cwd=PROJECT, check=True)
    assert_reproduces(PROJECT / "printed", PROJECT / "results")

"""Where the project is, and its printed tables."""

import os
from pathlib import Path

import pytest

from fishkalman.io.printed import numbers, read_printed

ROOT = Path(__file__).resolve().parents[1]


def printed(paper, exhibit, keys, **options):
    folder = ROOT / "data" / paper
    return read_printed(folder / f"{exhibit}.csv", folder / "corrections.csv", keys, **options)


def tuna_table():
    table = numbers(printed("kimura1996", "table1", ["year"])).reset_index()
    return table.assign(index=table["index"] / 10)


def cod_catch():
    return numbers(printed("gudmundsson1994", "table1", ["year"]))


def paths(paper):
    return {path.stem: path for path in (ROOT / "data" / paper).glob("*.csv")}


def external(*names):
    """The folder of third-party data. Skips the test unless it has these in it."""
    folder = os.getenv("FISHKALMAN_EXTERNAL_DATA")
    if not (folder and all((ROOT / folder / name).exists() for name in names)):
        pytest.skip(f"needs {', '.join(names)} in FISHKALMAN_EXTERNAL_DATA")
    return ROOT / folder

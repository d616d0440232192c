"""Where the project is, and its two data sets."""

from pathlib import Path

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

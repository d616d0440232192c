"""A data set for each model. The simulated ones are like those of the workflow's studies."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.installation import PROJECT
from fishkalman.io.atomic import write_text, writing_to
from fishkalman.io.documents import read_yaml
from fishkalman.io.lowestoft.writer import stock_texts
from fishkalman.io.printed import numbers, read_printed
from fishkalman.models import regression, sam
from fishkalman.models.catch_at_length.design import Design as LengthDesign
from fishkalman.models.growth.study import Division
from fishkalman.models.sam.design import Design as StockDesign

SEED, SIMULATED = 1, "Simulated by fishkalman; not real data"
PRINTED = {
    "tuna.csv": ("kimura1996", "Yellowfin tuna, from Table 1 of Kimura, Balsiger and Ito (1996)"),
    "cod.csv": ("gudmundsson1994", "Icelandic cod in millions, from Table 1 of Gudmundsson (1994)"),
}


def write_examples(folder: Path) -> list[Path]:
    texts = {
        name: f"# {title}\n{(PROJECT / 'data' / paper / 'table1.csv').read_text('utf-8')}"
        for name, (paper, title) in PRINTED.items()
    }
    tables = {"fish": fish(SEED), "weights": weights(SEED)}
    tables["lengths"], tables["survey"] = lengths(SEED)
    for name, table in tables.items():
        rows = table.to_csv(index=False, float_format="%.5g", lineterminator="\n")
        texts[f"simulated_{name}.csv"] = f"# {SIMULATED}\n{rows}"
    texts |= {
        f"simulated_stock/{k}": text for k, text in stock_texts(stock(SEED), SIMULATED).items()
    }

    paths = {folder / name: text for name, text in texts.items()}
    with writing_to(folder):
        for path, text in paths.items():
            same = not path.exists() or path.read_bytes() == text.encode()
            require(same, f"{path} is there already, and differs; choose another --out")
        for path, text in paths.items():
            write_text(path, text)
    return list(paths)


def fish(seed: int) -> pd.DataFrame:
    random, tables = np.random.default_rng(seed), []
    for number, (species, longest) in enumerate({"cod": 80, "plaice": 45}.items()):
        years = np.repeat(range(2000, 2020), 20)
        table = pd.DataFrame(
            {"year": years, "length": random.uniform(25, longest, years.size).round()}
        )
        table = regression.simulate(
            table,
            time="year",
            x="length",
            start=regression.Line(50, 5),
            variances=regression.Variances(30, 25, 0.5, -0.8),
            seed=2 * seed + number,
        )
        tables.append(table[["year", "length"]].assign(species=species, mercury=table["y"]))
    return pd.concat(tables, ignore_index=True)


def weights(seed: int) -> pd.DataFrame:
    growth = _config()["warren1993"]["growth"]
    survey = Division(**growth["design"], **growth["divisions"]["2J"]).draw([seed])
    return survey[["year", "age", "weight", "numbers"]]


def lengths(seed: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The catches, and the survey."""
    folder = PROJECT / "data" / "sullivan1992"
    estimates = read_printed(folder / "table1.csv", folder / "corrections.csv", ["parameter"])
    truth = numbers(estimates)["full_survey"].to_dict()
    design = LengthDesign.from_letters(truth, _config()["sullivan1992"]["design"])
    data = design.draw([seed])
    catch = data.catch.rename_axis(index="time", columns="length").stack().rename("catch")
    return catch.reset_index(), data.survey[["time", "index"]]


def stock(seed: int) -> sam.Stock:
    design = _config()["nielsen2011"]["simulation"]["design"]
    one_fleet = {"fleet_catchability": [1e-9] * 6, "first_f": [0.1, 0.3, 0.5, 0.5, 0.5]}
    drawn = StockDesign(design | one_fleet | {"first_year": 1991, "years": 30}).draw(seed).stock
    return replace(drawn, fleets={})


def _config() -> dict:
    return read_yaml(PROJECT / "config" / "config.yaml")

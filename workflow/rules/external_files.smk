# The files that the rules on real data read and write.

from functools import reduce
from operator import getitem

# For each folder: the files that it needs. Its script and template are named after it.
DATA_SETS = {
    "fish-contaminants": ["contaminants"],
    "northern-cod": ["northern_cod"],
    "iceland-cod-length": ["catch_at_length", "survey_index"],
    "iceland-cod": ["natage", "fatage"],
    "goa-pollock": ["shelikof_totals", "shelikof_at_age", "fishery_catch", "fishery_at_age"],
}
EXTENDS = {
    "fish-contaminants": "warren1993",
    "northern-cod": "warren1993",
    "iceland-cod-length": "sullivan1992",
    "iceland-cod": "gudmundsson1994",
    "goa-pollock": "sullivan1992",
}
LACKING = {
    name: [
        f"{file}.csv"
        for file in files
        if not (EXTERNAL and (EXTERNAL / name / f"{file}.csv").is_file())
    ]
    for name, files in DATA_SETS.items()
}

DOWNLOADS = "the files that the target `download_stocks` fetches"
STOCK_LIST = ROOT / "data" / "nielsen2011" / "stocks.yaml"
STOCK_FOLDER = Path(EXTERNAL or "external_data") / "stocks"
STOCK_TITLES = {
    name: stock["title"]
    for name, stock in (read_yaml(STOCK_LIST) if "nielsen2011" in PAPERS else {}).items()
    if EXTERNAL and all((STOCK_FOLDER / name / file).is_file() for file in stock["files"])
}
STOCK_FILES = sorted(path for name in STOCK_TITLES for path in (STOCK_FOLDER / name).rglob("*.*"))
for name, paper in EXTENDS.items():
    if paper not in PAPERS:
        LACKING[name] = [f"the paper {paper}, which is not in this workflow"]
LACKING["stocks"] = [] if STOCK_TITLES else [DOWNLOADS]

CASE_LIST = ROOT / "data" / "nielsen2011" / "assessments.yaml"
CASE_FOLDER = Path(EXTERNAL or "external_data") / "assessments"
EVERY_CASE = read_yaml(CASE_LIST) if EXTERNAL else {}
CASES = {
    name: case
    for name, case in EVERY_CASE.items()
    if all(
        (CASE_FOLDER / name / file).is_file()
        for file in case.get("files") or [case.get("config") or case["input"]]
    )
}
CASE_FILES = sorted(path for name in CASES for path in (CASE_FOLDER / name).rglob("*.*"))
LACKING["assessments"] = [] if CASES else [DOWNLOADS]


def setting(*keys):
    """Looked up only if the rule runs, because its paper may have been left out."""
    return lambda _: reduce(getitem, keys, SETTINGS)


def real_data(name):
    stem = name.replace("-", "_")
    files = {
        file: Path(EXTERNAL or "external_data") / name / f"{file}.csv" for file in DATA_SETS[name]
    }
    return files | templates(f"external_{stem}") | {"code": code(f"external/{stem}.py")}


def real_outputs(name, *figures, fits=True):
    folder = f"results/external/{name}"
    outputs = {
        "report": f"{folder}/report.md",
        "figures": [f"{folder}/{figure}.png" for figure in figures],
    }
    return outputs | ({"fits": f"{folder}/fits.json"} if fits else {})

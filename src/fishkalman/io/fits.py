"""Named fits in one JSON file."""

import json
from collections.abc import Mapping
from pathlib import Path

from fishkalman.errors import require
from fishkalman.io.atomic import write_text
from fishkalman.io.records import fit_fields, fit_record
from fishkalman.models.result import Fit

FORMAT_VERSION = 1


def write_fits(path: str | Path, fits: Mapping[str, Fit]) -> None:
    records = {name: fit_record(fit) for name, fit in fits.items()}
    write_text(path, json.dumps({"format_version": FORMAT_VERSION, "fits": records}))


def read_fits(path: str | Path) -> dict[str, Fit]:
    document = json.loads(Path(path).read_text(encoding="utf-8"))
    version = document.get("format_version")
    require(version == FORMAT_VERSION, f"{path} has format_version {version}, not {FORMAT_VERSION}")
    return {name: Fit(**fit_fields(record)) for name, record in document["fits"].items()}

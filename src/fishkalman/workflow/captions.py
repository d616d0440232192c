"""Captions for `snakemake --report`, which wants a file for each."""

from pathlib import Path

from fishkalman.audit.exhibits import Exhibit
from fishkalman.io.atomic import write_text

FOLDER = Path(".snakemake/fishkalman-captions")


def caption_file(exhibit: Exhibit) -> str:
    path = (FOLDER / f"{exhibit.output.replace('/', '-')}.rst").absolute()
    if not path.exists() or path.read_text("utf-8") != exhibit.caption:
        write_text(path, exhibit.caption)
    return str(path)

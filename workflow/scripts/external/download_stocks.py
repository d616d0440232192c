"""Fetch the input files of the real stocks."""

from pathlib import Path

from fishkalman.errors import require
from fishkalman.io.documents import read_yaml
from fishkalman.io.download import download
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    require(job.params.folder, "name a folder for the stocks: --config external_data=DIR")
    for name, stock in read_yaml(job.input.stocks).items():
        for file, checksum in stock["files"].items():
            url = f"{job.params.url.rstrip('/')}/{stock['path']}/{file}"
            path = Path(job.params.folder) / "stocks" / name / file
            print("fetched" if download(url, path, checksum) else "kept", path)


if __name__ == "__main__":
    run(main)

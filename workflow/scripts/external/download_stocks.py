"""Fetch the input files of the real stocks, and of the published assessments."""

import re
from pathlib import Path
from urllib.parse import quote

from fishkalman.errors import require
from fishkalman.io.documents import read_yaml
from fishkalman.io.download import download
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    require(job.params.folder, "name a folder for the stocks: --config external_data=DIR")
    folder, url = Path(job.params.folder), job.params.url.rstrip("/")
    for name, stock in read_yaml(job.input.stocks).items():
        for file, checksum in stock["files"].items():
            fetch(f"{url}/{stock['path']}/{file}", folder / "stocks" / name / file, checksum)

    # The other repositories are sought on the same server, so a mirror is never gone round.
    if not (server := re.fullmatch(r"(.*)/fishfollower/SAM/\w+", url)):
        print(f"Skipped the assessments: {url} does not end in /fishfollower/SAM/COMMIT.")
        return
    for name, case in read_yaml(job.input.assessments).items():
        for file, (path, checksum) in case.get("files", {}).items():
            source = f"{server[1]}/{case['repository']}/{case['commit']}/{quote(path)}"
            fetch(source, folder / "assessments" / name / file, checksum)


def fetch(url: str, path: Path, checksum: str) -> None:
    print("fetched" if download(url, path, checksum) else "kept", path)


if __name__ == "__main__":
    run(main)

"""This checkout against the first release, taking turns so that the machine's drift hits both.

The times are means: a median of few rounds jumps if the machine flips between two speeds.
Both use the libraries of the Python that runs this. FISHKALMAN_EXTERNAL_DATA names the real stocks.
Give `workflow`, `command`, `sam` or `tuna` to time only those.
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from shutil import unpack_archive
from statistics import mean
from tempfile import TemporaryDirectory

import pandas as pd

from fishkalman.parallel import ONE_THREAD
from fishkalman.report.tables import markdown

ROOT, RELEASE = Path(__file__).resolve().parents[1], "ea48c2c"
STOCKS = Path(os.getenv("FISHKALMAN_EXTERNAL_DATA", "")).resolve() / "stocks"
Timer = Callable[[Path], float]


def python(project: Path, *arguments: str | Path, one_core: bool = False) -> subprocess.Popen[str]:
    environment = os.environ | {"PYTHONPATH": str(project / "src"), "FISHKALMAN_EXTERNAL_DATA": ""}
    environment |= ONE_THREAD if one_core else {}
    pipes: dict = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, *arguments], cwd=project, env=environment, **pipes)


kept = cache(python)


def run(project: Path, *arguments: str | Path) -> None:
    process = python(project, "-m", *arguments)
    process.communicate()
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)


def whole(arguments: list[str | Path], project: Path) -> float:
    """The last argument is the option that names the folder for the outputs."""
    with TemporaryDirectory() as folder:
        start = time.perf_counter()
        run(project, *arguments, folder)
        return time.perf_counter() - start


def alone(arguments: list[str | Path], project: Path) -> float:
    """The process is kept, so that turns are far shorter than the machine's changes of speed."""
    process = kept(project, ROOT / "benchmarks/fit_alone.py", *arguments, one_core=True)
    assert process.stdin
    assert process.stdout
    print(file=process.stdin, flush=True)
    return float(process.stdout.readline())


def timers() -> list[tuple[str, str, int, Timer]]:
    """The word that selects each, its label, and its number of rounds."""
    found: list[tuple[str, str, int, Timer]] = [
        ("workflow", "Whole workflow", 5, partial(whole, ["snakemake", "-q", "all", "-d"])),
        ("tuna", "2,000 tuna stocks, drawn and fitted by the filter", 10, partial(alone, ["tuna"])),
    ]
    for config in sorted(STOCKS.glob("nscod/reference/*/model.cfg")):
        stock, name = config.parents[2], config.parent.name
        if name in ("note", "default", "shipped"):
            timer = partial(alone, ["sam", stock, config])
            found.append(("sam", f"SAM's fit alone, North Sea cod `{name}`", 100, timer))
        if name == "shipped":
            timer = partial(whole, ["fishkalman", "fit", "sam", stock, "--config", config, "--out"])
            found.append(("command", "`fishkalman fit sam`, North Sea cod `shipped`", 7, timer))
    return found


def main() -> None:
    rows = []
    with TemporaryDirectory() as folder:
        archive, release = Path(folder, "release.zip"), Path(folder, "release")
        subprocess.check_call(["git", "archive", "--output", archive, RELEASE], cwd=ROOT)
        unpack_archive(archive, release)
        for project in (release, ROOT):
            run(project, "compileall", "-q", "src")
        for word, label, rounds, timer in timers():
            if word in (sys.argv[1:] or [word]):
                pairs = [(timer(release), timer(ROOT)) for _ in range(rounds)]
                then, now = map(mean, zip(*pairs, strict=True))
                rows.append([label, f"{then:.3g}", f"{now:.3g}", f"{then / now:.2f}"])
    print(markdown(pd.DataFrame(rows, columns=["Work", "Release, s", "Now, s", "Times as fast"])))


if __name__ == "__main__":
    main()

"""Time and peak memory of a fresh run of the workflow, and the time of a run with nothing to do.

Outputs go to a temporary folder. Arguments are passed on to Snakemake.
"""

import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import median
from subprocess import DEVNULL

import psutil

ROOT = Path(__file__).resolve().parents[1]
POLL_SECONDS, IDLE_RUNS = 0.1, 5


def timed_run(command: list[str]) -> tuple[float, float, float]:
    """Seconds, and the most bytes seen in one process and in all. Shared ones count for each."""
    start, largest, together = time.perf_counter(), 0, 0
    with psutil.Popen(command, cwd=ROOT, stdout=DEVNULL) as snakemake:
        while snakemake.poll() is None:
            with suppress(psutil.NoSuchProcess):
                family = [snakemake, *snakemake.children(recursive=True)]
                sizes = [process.memory_info().rss for process in family]
                largest, together = max(largest, *sizes), max(together, sum(sizes))
            time.sleep(POLL_SECONDS)
    if snakemake.returncode:
        sys.exit("the workflow failed")
    return time.perf_counter() - start, largest, together


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "snakemake", *sys.argv[1:], "-d", folder, "-q", "all"]
        seconds, largest, together = timed_run(command)
        idle = median(timed_run(command)[0] for _ in range(IDLE_RUNS))
    print(f"Fresh run: {seconds:.0f} s")
    print(f"Peak memory of the largest job: {largest / 1e6:.0f} MB")
    print(f"Peak memory of all processes together: {together / 1e6:.0f} MB")
    print(f"Run with nothing to do: {idle:.1f} s (median of {IDLE_RUNS})")


if __name__ == "__main__":
    main()

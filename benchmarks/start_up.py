"""How long `fishkalman --help` takes to answer."""

import subprocess
import sys
from statistics import median
from timeit import repeat

RUNS = 11


def main() -> None:
    command = [sys.executable, "-m", "fishkalman", "--help"]
    times = repeat(lambda: subprocess.check_output(command), number=1, repeat=RUNS)
    print(f"fishkalman --help: {median(times):.2f} s (median of {RUNS})")


if __name__ == "__main__":
    main()

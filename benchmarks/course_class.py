"""Seconds to hand the course out to a class of 30, and to mark their worked notebooks."""

import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

STUDENTS = 30


def seconds(folder: str, *arguments: str) -> float:
    start = time.perf_counter()
    command = [sys.executable, "-m", "fishkalman", *arguments, "--seed", "7"]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main() -> None:
    with TemporaryDirectory() as folder:
        names = [f"student{number}" for number in range(STUDENTS)]
        Path(folder, "class.csv").write_text("\n".join(["student", *names]))
        handing_out = seconds(folder, "course", "--roster", "class.csv", "--out", "course")
        print(f"Handing out: {handing_out:.0f} s", flush=True)
        print(f"Marking: {seconds(folder, 'mark', 'course/keys', '--out', 'marks'):.0f} s")
        marks = pd.read_csv(Path(folder, "marks/gradebook.csv"))
    print(f"{len(marks)} notebooks got {marks['points'].sum()} of {marks['out_of'].sum()} points")


if __name__ == "__main__":
    main()

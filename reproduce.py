#!/usr/bin/env python3
"""Install the locked dependencies into .venv if need be, then run the workflow or the tests.

    python3 reproduce.py [snakemake arguments]        --verbose shows all that Snakemake says
    python3 reproduce.py test [pytest arguments]
    python3 reproduce.py what-if KEY=VALUE --out DIR  see which verdicts an assumption changes
    python3 reproduce.py lab [jupyter arguments]      open the course in JupyterLab

All run in the folder that holds this file. Only the standard library is used here.
"""

import hashlib
import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import IO

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
LOCK = ROOT / "requirements.lock"
# These are installed only when they are needed.
TEST_TOOLS, EXTRAS = ROOT / "tests.lock", ROOT / "extras.lock"
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "fishkalman-installed"  # written last, so an interrupted install has none
TOOLS = {
    "test": ["pytest"],
    "what-if": ["fishkalman", "what-if"],
    "lab": ["fishkalman", "course", "--out", "notebooks", "--lab"],
}


def main() -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("fishkalman needs Python {}.{} or later".format(*OLDEST_PYTHON))
    # Packages from elsewhere must not stand in for the locked ones.
    for name in ("PYTHONPATH", "PYTHONHOME"):
        os.environ.pop(name, None)
    os.chdir(ROOT)
    arguments = sys.argv[1:]

    with LOCK.open("rb") as lock:
        wait_for_other_installs(lock)
        if not (PYTHON.exists() and STAMP.exists() and STAMP.read_text() == fingerprint()):
            install()
            STAMP.write_text(fingerprint())
        if arguments[:1] == ["lab"] or any("profiles/slurm" in word for word in arguments):
            install_more(EXTRAS, "JupyterLab and the Slurm plugin")
        if arguments[:1] == ["test"]:
            install_more(TEST_TOOLS, "the test tools")

    os.environ["PATH"] = os.pathsep.join([str(PYTHON.parent), os.getenv("PATH", os.defpath)])
    command = [str(PYTHON), "-m", *tool(arguments)]
    if command[2] == "snakemake":
        os.environ["FISHKALMAN_STARTED_IN"] = str(ROOT)  # for relative paths in the config
        os.environ["FISHKALMAN_QUIET"] = "1"
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)  # so that a signal to this process stops the run


def tool(arguments: list) -> list:
    word = arguments[0] if arguments else ""
    return [*TOOLS[word], *arguments[1:]] if word in TOOLS else ["snakemake", *arguments]


def fingerprint() -> str:
    """A virtual environment holds absolute paths, so it does not survive a move."""
    import tomllib  # not at the top, so that an old Python gets as far as the version check

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    return hashlib.sha256(ascii([LOCK.read_bytes(), project, str(ROOT)]).encode()).hexdigest()


def wait_for_other_installs(lock: IO[bytes]) -> None:
    with suppress(ImportError, OSError):  # not every system can lock a file
        import fcntl

        fcntl.flock(lock, fcntl.LOCK_EX)


def install() -> None:
    if VENV.is_symlink() or VENV.is_file():
        sys.exit(f"{VENV} is not a folder of this project's own; move it away and run this again")
    # This script may be running in the very environment that is about to go.
    base_python = getattr(sys, "_base_executable", sys.executable)
    uv = find_uv()
    print(
        f"Installing the locked dependencies into {VENV} with {'uv' if uv else 'pip'}", flush=True
    )
    if VENV.exists():
        STAMP.unlink(missing_ok=True)  # first, in case the removal is interrupted
        shutil.rmtree(VENV)

    if uv:
        step("create .venv", [uv, "venv", "--quiet", "--python", base_python, VENV])
    else:
        task = "create .venv (on Debian and Ubuntu, that needs the package python3-venv)"
        step(task, [base_python, "-m", "venv", VENV])
    step("install the dependencies", [*pip(), "--requirement", LOCK])
    step("install fishkalman", [*pip(), "--no-build-isolation", "--editable", ROOT])
    compile_packages()


def install_more(lock: Path, what: str) -> None:
    stamp = VENV / f"fishkalman-{lock.stem}"
    if not (stamp.exists() and stamp.read_bytes() == lock.read_bytes()):
        print(f"Installing {what}", flush=True)
        step(f"install {what}", [*pip(), "--requirement", lock])
        compile_packages()
        shutil.copyfile(lock, stamp)


def compile_packages() -> None:
    """pip would use one core, and spend most of its time on the packages' own tests.

    A failure does no harm, as Python then compiles what it imports.
    """
    options = ["-j0", "-x", r"site-packages.*[/\\]tests[/\\]"]
    command = [str(PYTHON), "-m", "compileall", *options, str(VENV)]
    subprocess.call(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def find_uv() -> "str | None":
    uv = shutil.which("uv")
    return None if uv and VENV in Path(uv).parents else uv


def pip() -> list:
    options = ["install", "--quiet", "--no-deps"]
    if uv := find_uv():
        return [uv, "pip", *options, "--python", PYTHON]
    if not any(VENV.glob("**/site-packages/pip")):  # uv made it, and has since gone
        step("add pip to .venv", [PYTHON, "-m", "ensurepip"])
    return [PYTHON, "-m", "pip", *options, "--no-compile", "--disable-pip-version-check"]


def step(task: str, command: list) -> None:
    if subprocess.call([str(part) for part in command]):
        sys.exit(f"Could not {task}; the cause is above. The next run starts the install again.")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("Interrupted. The next run starts the install again.")

"""What a run was made from."""

import json
import platform
import subprocess
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path

from fishkalman.installation import installed_version
from fishkalman.workflow.job import CPU_SECONDS

PACKAGES = "fishkalman", "snakemake", "numpy", "scipy", "pandas", "casadi", "matplotlib"
SOURCES = "Snakefile", "config", "data", "src", "workflow"


def commit(project: Path) -> str:
    def git(*words: str) -> str:
        return subprocess.check_output(
            ["git", *words], cwd=project, stderr=subprocess.DEVNULL, text=True
        ).strip()

    if (project / ".git").exists():  # or git would answer for some repository further up
        with suppress(OSError, subprocess.CalledProcessError):
            edited = git("status", "--porcelain", "--", *SOURCES)
            return git("rev-parse", "HEAD") + ", with uncommitted changes" * bool(edited)
    with suppress(PackageNotFoundError, KeyError):
        origin = json.loads(distribution("fishkalman").read_text("direct_url.json") or "{}")
        return origin["vcs_info"]["commit_id"]
    return "unknown, because this copy did not come from git"


def versions() -> dict[str, str]:
    python = f"{platform.python_version()} on {platform.system()} {platform.machine()}"
    return {"Python": python} | {name: installed_version(name) for name in PACKAGES}


def checksums(paths: Iterable[str], root: Path) -> dict[str, str]:
    files = sorted(map(Path, paths))
    return {p.relative_to(root).as_posix(): sha256(p.read_bytes()).hexdigest() for p in files}


def cpu_seconds(log: Path) -> float | None:
    """None if the log has gone."""
    with suppress(OSError, ValueError):
        return float(log.read_text("utf-8").rpartition(CPU_SECONDS)[2])
    return None

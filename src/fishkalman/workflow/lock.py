"""One run at a time in a folder.

Snakemake's own lock is a file that outlives a killed run and blocks the next one. The
operating system releases this one however the run ends.
"""

from pathlib import Path

from filelock import FileLock, Timeout

from fishkalman.errors import InputError

_held: list[object] = []  # a lock is released when nothing refers to it


def lock_folder(folder: Path) -> None:
    lock = FileLock(folder / ".snakemake" / "fishkalman.lock", blocking=False, thread_local=False)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"another run is at work in {folder}; wait for it, or stop it") from None
    _held.append(lock)

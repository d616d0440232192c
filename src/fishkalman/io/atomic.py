"""Write a file whole or not at all."""

import glob
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from fishkalman.errors import InputError

if TYPE_CHECKING:
    import pandas as pd


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` once the block has succeeded."""
    target = Path(path)
    target.parent.mkdir(parents=True, exist_ok=True)
    for left_by_a_killed_run in target.parent.glob(f".{glob.escape(target.name)}.*.partial"):
        left_by_a_killed_run.unlink(missing_ok=True)
    scratch = target.with_name(f".{target.name}.{os.getpid()}.partial")
    try:
        yield scratch
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    """For a folder that the user chose: if it cannot be written, that is bad input."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{folder} cannot be written: {error.strerror}; choose another") from None


@contextmanager
def alone_in(folder: Path) -> Iterator[None]:
    """Wait for any other process that is writing to this folder. A killed one holds nothing."""
    folder.mkdir(parents=True, exist_ok=True)
    if sys.platform == "win32":  # where a folder cannot be locked
        from filelock import FileLock

        with FileLock(folder / ".fishkalman.lock"):
            yield
        return
    import fcntl

    handle = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # some network file systems have no locks
            fcntl.flock(handle, fcntl.LOCK_EX)
        yield
    finally:
        os.close(handle)


def write_text(path: str | Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")


def write_csv(path: str | Path, table: "pd.DataFrame", *, index: bool = False) -> None:
    write_text(path, table.to_csv(index=index, lineterminator="\n"))

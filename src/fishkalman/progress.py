"""Progress bars, for callers that ask for them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import count
from typing import TypeVar

Item = TypeVar("Item")
DELAY = 1.0  # seconds; quicker work shows no bar

_shown = ContextVar("shown", default=False)


@contextmanager
def progress_bars(shown: bool = True) -> Iterator[None]:
    """Within this block, long work shows its progress on standard error."""
    token = _shown.set(shown)
    try:
        yield
    finally:
        _shown.reset(token)


def track(items: Iterable[Item], label: str, total: int | None = None) -> Iterator[Item]:
    if not _shown.get():
        return iter(items)
    from tqdm import tqdm

    return iter(tqdm(items, label, total, leave=False, delay=DELAY, unit=" steps"))


def steps(label: str) -> Iterator[int]:
    """For work of unknown length: call `next` at each step."""
    return track(count(), label)

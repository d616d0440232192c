"""Independent pieces of work, on all the cores that we may use."""

import os
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from multiprocessing import get_context
from typing import TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
MOST_WORKERS, FEWEST_ITEMS = 8, 4

_may_fork = ContextVar("may_fork", default=False)


def on_all_cores(work: Callable[[Item], Outcome], items: Sequence[Item]) -> Iterator[Outcome]:
    """In order. For our own commands only, as a caller's script would be imported again."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    workers = min(cores or 1, MOST_WORKERS)
    if workers == 1 or len(items) < FEWEST_ITEMS:
        yield from map(work, items)
        return
    # Our matrices are small, and the workers' threads would only fight over the cores.
    os.environ.update(ONE_THREAD | dict(os.environ))
    pool = ProcessPoolExecutor(workers, get_context("spawn"))
    try:
        yield from pool.map(work, items)
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def spare_core() -> Iterator[None]:
    """Within this block, `beside` may fork. That is safe in our own command, and on Linux."""
    token = _may_fork.set(sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1)
    try:
        yield
    finally:
        _may_fork.reset(token)


def has_spare_core() -> bool:
    return _may_fork.get()


def beside(work: Callable[[], Outcome]) -> Callable[[], Outcome]:
    """Start `work` on a spare core, if there is one. Call the result once to get its outcome."""
    if not has_spare_core():
        return work
    context = get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def send() -> None:
        receiver.close()
        with suppress(BaseException):
            sender.send(work())

    helper = context.Process(target=send, daemon=True)
    with warnings.catch_warnings(action="ignore"):  # of threads, which BLAS stops for a fork
        helper.start()
    sender.close()

    def outcome() -> Outcome:
        with suppress(EOFError, OSError), receiver:
            return receiver.recv()
        return work()  # it failed there, so let it say why here

    return outcome

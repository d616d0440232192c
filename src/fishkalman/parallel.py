"""Independent pieces of work, on all the cores that we may use."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
MOST_WORKERS, FEWEST_ITEMS = 8, 4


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

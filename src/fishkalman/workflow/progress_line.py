"""One line of progress in place of Snakemake's listing of each job."""

import logging
import os
import sys

from fishkalman.workflow.snakemake_internals import (
    Workflow,
    filter_terminal,
    is_banner,
    is_executing,
    progress_of,
)

QUIET = "FISHKALMAN_QUIET"  # our own commands set it, so a bare `snakemake` is as its users know it
ASKS_FOR_MORE = {"--verbose", "--debug-dag", "--printshellcmds", "-p", "--quiet", "-q"}


def show_progress_only(workflow: Workflow) -> None:
    """Warnings and errors still show, and so does the log of a job that fails."""
    if not os.getenv(QUIET) or ASKS_FOR_MORE & set(sys.argv):
        return
    is_open = False  # the line of progress has no end yet

    def is_shown(record: logging.LogRecord) -> bool:
        nonlocal is_open
        if progress := progress_of(record):
            done, total = progress
            if sys.stderr.isatty():
                text = f"\rJobs done: {done} of {total}"
            else:
                text = "." if is_open else f"Running {total} jobs ."
            is_open = done < total
            print(text, end="" if is_open else "\n", file=sys.stderr, flush=True)
            return False
        if record.levelno >= logging.WARNING and is_open:
            print(file=sys.stderr)
            is_open = False
        is_idle = str(record.msg).startswith("Nothing to be done")
        is_asked_for = not is_executing(workflow) and not is_banner(record)
        return record.levelno >= logging.WARNING or is_idle or is_asked_for

    filter_terminal(is_shown)

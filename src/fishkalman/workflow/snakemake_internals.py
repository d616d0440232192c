"""All that we use of Snakemake beyond its manual. Check this before raising its upper bound."""

import logging
import os
import shlex
import sys
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeAlias

Workflow: TypeAlias = Any  # the object `workflow` of a Snakefile
JOB_SCRIPTS = ".snakemake/scripts/"  # where it puts the copy of a script that a job runs


class Rule(Protocol):
    name: str
    script: str | None
    input: Sequence[object]
    output: Sequence[object]
    log: Sequence[object]

    def is_producer(self, path: str) -> bool: ...
    def get_wildcards(self, path: str) -> Mapping[str, str]: ...


class Job(NamedTuple):
    rule: str
    output: dict[str, str]
    logs: list[str]


def all_rules(workflow: Workflow) -> Iterable[Rule]:
    return workflow.rules


def run_locally(workflow: Workflow, is_local: Callable[[str], bool]) -> None:
    """The directive `localrules` takes only names that are written out."""
    workflow.localrules(*filter(is_local, (rule.name for rule in workflow.rules)))


def add_input(proxy: Any, path: str) -> None:
    """To an entry of `rules`."""
    proxy.rule.set_input(path)


def is_executing(workflow: Workflow) -> bool:
    """And not listing, linting, or being one job on a cluster."""
    return bool(workflow.executor_plugin and workflow.is_main_process and not workflow.dryrun)


def finished_jobs(workflow: Workflow) -> list[Job]:
    """Those behind the targets, if all are now up to date."""
    if not is_executing(workflow) or workflow.dag is None or any(workflow.dag.needrun_jobs()):
        return []
    return [
        Job(job.rule.name, dict(job.output.items()), list(job.log)) for job in workflow.dag.jobs
    ]


def cancel_timers() -> None:
    """Once the jobs are done. Python would wait up to a second for those of the scheduler."""
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer) and "JobScheduler" in repr(thread.function):
            thread.cancel()


def filter_terminal(is_shown: Callable[[logging.LogRecord], bool]) -> None:
    """Its log file still gets everything."""
    from snakemake.logging import logger

    for handler in logger.handlers:
        if not isinstance(handler, logging.FileHandler):
            handler.addFilter(is_shown)


def progress_of(record: logging.LogRecord) -> tuple[int, int] | None:
    """Jobs done, and jobs in all."""
    fields = vars(record)
    return (fields["done"], fields["total"]) if fields.get("event") == "progress" else None


def is_banner(record: logging.LogRecord) -> bool:
    return vars(record).get("event") == "workflow_started"


def allow_spaces_in_python() -> None:
    """It gives this path to the shell unquoted."""
    python = Path(sys.executable)
    if shlex.quote(python.as_posix()) != python.as_posix():
        os.environ["PATH"] = os.pathsep.join([str(python.parent), os.getenv("PATH", os.defpath)])
        sys.executable = python.name

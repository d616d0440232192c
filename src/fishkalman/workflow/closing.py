"""The last lines of a run: what it found, and where to read more."""

import atexit
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fishkalman.workflow.job import CPU_SECONDS

PAGES = "index", "paper_page"


def report_at_exit(workflow: Any) -> None:
    """Snakemake's `onsuccess` is silent when there was nothing to do, and is not the last word."""
    folder = Path.cwd()

    @atexit.register
    def report() -> None:
        ran = workflow.executor_plugin and workflow.is_main_process and not workflow.dryrun
        if ran and workflow.dag is not None and not any(workflow.dag.needrun_jobs()):
            print(*_lines(workflow.dag.jobs, folder), sep="\n", flush=True)


def _lines(jobs: Any, folder: Path) -> Iterator[str]:
    for job in sorted(jobs, key=lambda job: (job.rule.name in PAGES, str(job.output))):
        if job.rule.name == "own_fit":
            verdict = Path(job.output.verdict)
            first_line, *_, page = (folder / verdict).read_text("utf-8").splitlines()
            yield f"{verdict.parent.name}: {first_line}; see {page.removeprefix('Report: ')}"
        elif job.rule.name == "course":
            yield (folder / job.log[0]).read_text("utf-8").partition(f"\n{CPU_SECONDS}")[0]
        elif job.rule.name in PAGES:
            yield f"\n{(folder / job.output.counts).read_text('utf-8')}"
            yield f"Report: {folder / job.output.page}"

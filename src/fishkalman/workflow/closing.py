"""The last lines of a run: what it found, and where to read more."""

import atexit
import gc
from collections.abc import Iterator
from pathlib import Path

from fishkalman.workflow.job import CPU_SECONDS
from fishkalman.workflow.snakemake_internals import Job, Workflow, finished_jobs

PAGES = "index", "paper_page"


def report_at_exit(workflow: Workflow) -> None:
    """Snakemake's `onsuccess` is silent when there was nothing to do, and is not the last word."""
    folder = Path.cwd()

    @atexit.register
    def report() -> None:
        for line in _lines(finished_jobs(workflow), folder):
            print(line, flush=True)
        gc.freeze()  # or Python takes half a second to clear up


def _lines(jobs: list[Job], folder: Path) -> Iterator[str]:
    for job in sorted(jobs, key=lambda job: (job.rule in PAGES, str(job.output))):
        if job.rule == "own_fit":
            verdict = Path(job.output["verdict"])
            first_line, *_, page = (folder / verdict).read_text("utf-8").splitlines()
            yield f"{verdict.parent.name}: {first_line}; see {page.removeprefix('Report: ')}"
        elif job.rule == "course":
            yield (folder / job.logs[0]).read_text("utf-8").partition(f"\n{CPU_SECONDS}")[0]
        elif job.rule in PAGES:
            yield f"\n{(folder / job.output['counts']).read_text('utf-8')}"
            yield f"Report: {folder / job.output['page']}"

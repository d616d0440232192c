"""The referee's page, and the counts that end a run."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fishkalman.audit.auditor import read_terms
from fishkalman.audit.exhibits import read_review
from fishkalman.audit.ledger import count_verdicts, read_ledger, with_total
from fishkalman.audit.page import referee_page
from fishkalman.installation import PROJECT
from fishkalman.io.atomic import write_text
from fishkalman.io.documents import read_yaml
from fishkalman.workflow import provenance
from fishkalman.workflow.config import flattened, typed
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    ledger = read_ledger(job.input.claims)
    page = referee_page(
        ledger,
        terms={Path(path).parent.name: read_terms(path) for path in job.input.terms},
        reviews={Path(path).parent.name: read_review(path) for path in job.input.reviews},
        lineage=job.params.lineage,
        provenance=made_from(job),
    )
    write_text(job.output.page, page)
    counts = with_total(count_verdicts(ledger, ["paper"])).rename_axis(None)
    write_text(job.output.counts, f"{counts.to_string()}\n")


def made_from(job: Job) -> Mapping[str, Any]:
    settings = dict(flattened(job.params.settings))
    usual = dict(flattened(typed(read_yaml(PROJECT / "config" / "config.yaml"))))
    logs = sorted({log for each in job.params.lineage.values() for log in each["logs"]})
    return {
        "commit": job.params.commit,
        "versions": provenance.versions(),
        "settings": settings,
        "overrides": {key: value for key, value in settings.items() if usual.get(key) != value},
        "seeds": {key: value for key, value in settings.items() if key.endswith(".seed")},
        "checksums": provenance.checksums([*job.input.data, *job.input.terms], PROJECT),
        "seconds": {log: provenance.cpu_seconds(Path(log)) for log in logs},
    }


if __name__ == "__main__":
    run(main)

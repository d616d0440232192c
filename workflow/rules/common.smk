# Paths, the checked config, and helpers for every paper's rules.

import os
import sys
from copy import deepcopy
from pathlib import Path

from snakemake.utils import update_config

# Sources are found from here, and outputs go to the working directory.
ROOT = Path(str(workflow.current_basedir)).resolve().parents[1]
if not (ROOT / "config").is_dir():  # this file came from a URL, as a module
    from fishkalman.installation import PROJECT as ROOT
# Where the user's relative paths start. Snakemake has already left it for any --directory.
STARTED_IN = Path(os.getenv("FISHKALMAN_STARTED_IN") or Path.cwd())
ENVIRONMENT = str(ROOT / "workflow" / "envs" / "jobs.yaml")

# The library beside this workflow, whether or not another is installed.
sys.path.insert(0, str(ROOT / "src"))

from fishkalman.audit.review import read_review
from fishkalman.cli.own_data import own_fits
from fishkalman.errors import InputError
from fishkalman.installation import PACKAGE
from fishkalman.io.documents import read_yaml
from fishkalman.workflow.captions import caption_file
from fishkalman.workflow.closing import report_at_exit
from fishkalman.workflow.config import checked_config, external_folder, with_stored_model
from fishkalman.workflow.interpreter import share_with_jobs
from fishkalman.workflow.lineage import lineage
from fishkalman.workflow.lock import lock_folder
from fishkalman.workflow.progress_line import show_progress_only
from fishkalman.workflow.provenance import commit
from fishkalman.workflow.snakemake_internals import (
    JOB_SCRIPTS,
    add_input,
    all_rules,
    cancel_timers,
    run_locally,
)
from fishkalman.workflow.sources import source_list
from fishkalman.workflow.warm import server

share_with_jobs()
show_progress_only(workflow)
report_at_exit(workflow)
GIVEN = deepcopy(config)  # by the user; ours goes under it


configfile: str(ROOT / "config" / "config.yaml")


# Snakemake's catalog tries a workflow with `--directory .test`, and names no config file.
if Path.cwd() == ROOT / ".test":

    configfile: "config/config.yaml"


report: "../report/workflow.rst"


# A module's `configfile` is ignored if the workflow that imports it gives a config.
MERGED = read_yaml(ROOT / "config" / "config.yaml")
update_config(MERGED, config)
try:
    SETTINGS = checked_config(
        with_stored_model(MERGED, GIVEN), ROOT / "workflow" / "schemas", PAPERS
    )
    EXTERNAL = external_folder(SETTINGS, STARTED_IN)
    OWN_DATA = own_fits(SETTINGS["own_data"], STARTED_IN)
except InputError as error:
    raise WorkflowError(str(error)) from None


onstart:
    try:
        lock_folder(Path.cwd())
    except InputError as error:
        raise WorkflowError(str(error)) from None
    server.start(JOB_SCRIPTS)


onsuccess:
    cancel_timers()


# Outputs that came with a clone are older than the files in here, so no target is met by them.
SOURCE_LISTS = Path(".snakemake/fishkalman-code")
if not SOURCE_LISTS.exists() and not {"-n", "--dry-run"} & set(sys.argv):
    server.start(JOB_SCRIPTS)  # there will be work, so it can get ready while that is planned


REVIEW_FILES = {paper: ROOT / "data" / paper / "review.yaml" for paper in PAPERS}
EXHIBITS = {
    exhibit.output: exhibit
    for path in REVIEW_FILES.values()
    for exhibit in read_review(path).exhibits
    if exhibit.output
}


def code(script):
    """An input that changes with the library files behind a script."""
    return source_list(ROOT / "workflow" / "scripts" / script, SOURCE_LISTS)


def printed(paper, *exhibits):
    names = [*exhibits, "corrections"]
    return {name: ROOT / "data" / paper / f"{name}.csv" for name in names}


def terms(paper):
    return {
        "terms": ROOT / "data" / paper / "claims.yaml",
        "terms_schema": PACKAGE / "audit" / "claims.schema.yaml",
    }


def templates(name):
    folder = ROOT / "workflow" / "report"
    files = {"template": folder / f"{name}.md.j2", "macros": folder / "macros.md.j2"}
    return files | ({"review": REVIEW_FILES[name]} if name in PAPERS else {})


def captioned(path):
    """An output that `snakemake --report` shows, if the paper's review.yaml lists it."""
    if path not in EXHIBITS:
        return path
    exhibit = EXHIBITS[path]
    labels = {"exhibit": exhibit.label, "title": exhibit.title, "data": exhibit.data}
    return report(path, caption=caption_file(exhibit), category=exhibit.paper, labels=labels)


def tables(paper, *names):
    return {name: captioned(f"results/{paper}/{name}.csv") for name in names}


def figures(paper, *names):
    paths = (f"figures/{paper}/{name}.{kind}" for name in names for kind in ("png", "pdf"))
    return list(map(captioned, paths))


def batches(prefix, study):
    """The files of a simulation study, each named for its first and last replication."""
    total, size = study["replications"], study["replications_per_job"]
    firsts = range(1, total + 1, size)
    return [f"{prefix}{first}-{min(first + size - 1, total)}.csv" for first in firsts]


def ledgers(paper):
    return [f"results/{paper}/claims_{part}.csv" for part in ("tables", "text")]


def reviewed(papers):
    """What a page about these papers is made from, but for the ledger."""
    return {
        "terms": [terms(paper)["terms"] for paper in papers],
        "reviews": [REVIEW_FILES[paper] for paper in papers],
        "reports": expand("reports/{paper}.md", paper=papers),
        "exhibits": [path for path, exhibit in EXHIBITS.items() if exhibit.paper in papers],
        "data": [path for paper in papers for path in (ROOT / "data" / paper).glob("*.csv")],
        "templates": [*PACKAGE.glob("report/templates/*"), *PACKAGE.glob("audit/templates/*")],
    }


def sources_of(papers):
    shown = [path for name in ("exhibits", "reports") for path in reviewed(papers)[name]]
    judged = [path for paper in papers for path in ledgers(paper)]
    return lineage(all_rules(workflow), [*shown, *judged], ROOT)

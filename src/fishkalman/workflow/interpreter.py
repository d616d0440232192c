"""Make jobs run this Python, and import this copy of the library whichever is installed."""

import os

from fishkalman.installation import PACKAGE, SCRIPTS
from fishkalman.workflow.snakemake_internals import allow_spaces_in_python


def share_with_jobs() -> None:
    paths = [str(PACKAGE.parent), str(SCRIPTS), os.getenv("PYTHONPATH")]
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    allow_spaces_in_python()

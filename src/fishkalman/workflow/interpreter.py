"""Make jobs run this Python, and import this copy of the library whichever is installed."""

import os
import sys

from fishkalman.installation import PACKAGE, SCRIPTS
from fishkalman.workflow.snakemake_internals import allow_spaces_in_python


def share_with_jobs() -> None:
    paths = [str(PACKAGE.parent), str(SCRIPTS), os.getenv("PYTHONPATH")]
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    # A job in a conda environment loses that variable, but Snakemake hands it this path.
    sys.path.append(str(SCRIPTS))
    allow_spaces_in_python()

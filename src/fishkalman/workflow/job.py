"""Run a workflow script with its output in the job's log."""

import gc
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any, TypeAlias

from fishkalman.errors import InputError

Job: TypeAlias = Any  # Snakemake's record of input, output, params and wildcards
CPU_SECONDS = "CPU seconds: "  # begins the last line of the log of a job that succeeded


def run(main: Callable[[Job], None]) -> None:
    job = sys.modules["__main__"].snakemake  # put there by Snakemake's `script:` directive
    # The imports leave many objects that never die. Searching them again and again is a waste.
    gc.freeze()
    gc.set_threshold(50_000)
    with (
        Path(job.log[0]).open("w", encoding="utf-8") as log,
        redirect_stdout(log),
        redirect_stderr(log),
    ):
        try:
            main(job)
        except InputError as error:
            print(f"error: {error}")
            sys.exit(2)
        except Exception:
            traceback.print_exc()
            sys.exit(1)
        print(f"{CPU_SECONDS}{time.process_time():.1f}")

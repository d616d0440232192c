"""The command `fishkalman`."""

import atexit
import gc
import sys
from functools import partial
from pathlib import Path
from typing import Any

import click

from fishkalman.cli.audit import audit, init
from fishkalman.cli.course import course, mark
from fishkalman.cli.fit import fit
from fishkalman.cli.options import OUT
from fishkalman.cli.reproduce import reproduce, what_if
from fishkalman.errors import InputError
from fishkalman.io.inert import for_terminal


class Commands(click.Group):
    def invoke(self, context: click.Context) -> Any:
        # Searching the many lasting objects for cycles would take a fifth of a short run.
        context.call_on_close(partial(gc.set_threshold, *gc.get_threshold()))
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
        try:
            return super().invoke(context)
        except InputError as error:
            click.echo(for_terminal(f"Error: {error}"), err=True)
            context.exit(2)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="fishkalman")
def main() -> None:
    """Audit a manuscript's tables, replicate five papers in fisheries, or fit your own data."""
    # A name from a user's file may have letters that the terminal lacks.
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")


for command in (audit, init, fit, reproduce, what_if, course, mark):
    main.add_command(command)


@main.command()
@OUT
def examples(out: Path) -> None:
    """Write a data set for each model: two printed ones, and four that are simulated."""
    from fishkalman.analyses.examples import write_examples

    click.echo("\n".join(map(str, write_examples(out))))

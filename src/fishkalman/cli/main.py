"""The command `fishkalman`."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import click

from fishkalman.cli.fit import fit
from fishkalman.cli.options import OUT
from fishkalman.errors import InputError
from fishkalman.workflow.sources import PROJECT


class Commands(click.Group):
    def invoke(self, context: click.Context) -> Any:
        try:
            return super().invoke(context)
        except InputError as error:
            click.echo(f"Error: {error}", err=True)
            context.exit(2)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="fishkalman")
def main() -> None:
    """State-space models of fisheries: replicate five papers, or fit your own data."""
    # A name from a user's file may have letters that the terminal lacks.
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")


main.add_command(fit)


@main.command(context_settings={"ignore_unknown_options": True})
@OUT
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def reproduce(out: Path, arguments: tuple[str, ...]) -> None:
    """Run the whole replication. ARGUMENTS go to Snakemake.

    \b
    Examples:
      fishkalman reproduce --out replication
      fishkalman reproduce --out replication kimura1996 --cores 1
      fishkalman reproduce --out replication --profile profiles/slurm
    """
    shipped = {f"profiles/{path.name}": str(path) for path in (PROJECT / "profiles").iterdir()}
    rest = [word if Path(word).exists() else shipped.get(word, word) for word in arguments]
    places = ["--snakefile", str(PROJECT / "Snakefile"), "--directory", str(out)]
    command = [sys.executable, "-m", "snakemake", *places, *rest]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(sys.executable, command)  # so that a signal to this process stops the run


@main.command()
@OUT
def examples(out: Path) -> None:
    """Write a data set for each model: two printed ones, and four that are simulated."""
    from fishkalman.analyses.examples import write_examples

    click.echo("\n".join(map(str, write_examples(out))))

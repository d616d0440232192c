"""The commands that run the workflow."""

import os
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

import click

from fishkalman.cli.options import FILE, OUT, Pair
from fishkalman.installation import PROJECT

PASS_ON = {"ignore_unknown_options": True}


@click.command(context_settings=PASS_ON)
@OUT
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def reproduce(out: Path, arguments: tuple[str, ...]) -> None:
    """Run the whole replication. ARGUMENTS go to Snakemake; --verbose shows all that it says.

    \b
    Examples:
      fishkalman reproduce --out replication
      fishkalman reproduce --out replication kimura1996 --cores 1
      fishkalman reproduce --out replication --profile profiles/slurm
    """
    shipped = {f"profiles/{path.name}": str(path) for path in (PROJECT / "profiles").iterdir()}
    rest = [word if Path(word).exists() else shipped.get(word, word) for word in arguments]
    become(_snakemake(out, *rest))


@click.command("what-if")
@click.argument(
    "changes",
    metavar="KEY=VALUE...",
    nargs=-1,
    required=True,
    type=Pair("KEY=VALUE", "=", str, str),
)
@OUT
@click.option(
    "--baseline",
    type=FILE,
    help="The ledger to compare with. Without it, the project's reports/claims.csv; if there is "
    "none, the papers are first run unchanged.",
)
def what_if(changes: tuple[tuple[str, str], ...], out: Path, baseline: Path | None) -> None:
    """Change assumptions, and see which verdicts change.

    A KEY is a place in config/config.yaml, and a VALUE is YAML. Only the papers that you name are
    run again, in --out.

    \b
    Example:
      fishkalman what-if gudmundsson1994.model.natural_mortality=0.3 --out higher-m
    """
    from fishkalman.workflow.what_if import UNCHANGED, WhatIf

    if baseline is None and (usual := PROJECT / "reports" / "claims.csv").is_file():
        baseline = usual
    trial = WhatIf(dict(changes), out, baseline)
    runs = [_snakemake(out, *trial.papers, "--configfile", trial.prepare())]
    if baseline is None:
        runs.append(_snakemake(out / UNCHANGED, *trial.papers))
    for command in runs:
        if status := subprocess.call(command):
            sys.exit(status)
    click.echo(trial.compare())


def become(command: list[str]) -> NoReturn:
    """So that a signal to this process stops the command."""
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


def _snakemake(out: Path, *arguments: str) -> list[str]:
    os.environ["FISHKALMAN_STARTED_IN"] = str(Path.cwd())  # for relative paths in the config
    os.environ["FISHKALMAN_QUIET"] = "1"
    places = ["--snakefile", str(PROJECT / "Snakefile"), "--directory", str(out)]
    return [sys.executable, "-m", "snakemake", *places, *arguments]

"""`fishkalman course`."""

import sys
from importlib.util import find_spec
from pathlib import Path

import click

from fishkalman.cli.options import OUT, Command
from fishkalman.cli.reproduce import PASS_ON, become
from fishkalman.errors import require
from fishkalman.progress import progress_bars


@click.command(cls=Command, context_settings=PASS_ON)
@OUT
@click.option(
    "--student",
    "students",
    metavar="NAME",
    multiple=True,
    help="Give this student data of their own, with a key. Repeatable.",
)
@click.option("--seed", type=click.IntRange(0), default=1, help="Of the data.  [default: 1]")
@click.option("--lab", is_flag=True, help="Open them in JupyterLab, which gets any ARGUMENTS.")
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def course(
    out: Path, students: tuple[str, ...], seed: int, lab: bool, arguments: tuple[str, ...]
) -> None:
    """Write the six assignments, blank and worked.

    A notebook that has been edited is never replaced.

    \b
    Example:
      fishkalman course --out notebooks --student ada --student bo
    """
    from fishkalman.course.handouts import write_course

    require(lab or not arguments, f"{' '.join(arguments)}: not an option; see --help")
    require(not lab or find_spec("jupyterlab"), "JupyterLab is missing; pip install jupyterlab")
    with progress_bars(sys.stderr.isatty()):
        click.echo(write_course(out, seed, students))
    if lab:
        become([sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={out}", *arguments])

"""`fishkalman course` and `fishkalman mark`."""

import sys
from importlib.util import find_spec
from pathlib import Path

import click

from fishkalman.cli.options import FILE, OUT, Command
from fishkalman.cli.reproduce import PASS_ON, become
from fishkalman.errors import require
from fishkalman.io.inert import for_terminal
from fishkalman.progress import progress_bars

ROSTER = click.option("--roster", type=FILE, help="A table with a column `student`.")
SEED = click.option(
    "--seed", type=click.IntRange(0), default=1, help="Of the class's data.  [default: 1]"
)


@click.command(cls=Command, context_settings=PASS_ON)
@OUT
@click.option(
    "--student",
    "students",
    metavar="NAME",
    multiple=True,
    help="Give this student data of their own, with a key. Repeatable.",
)
@ROSTER
@SEED
@click.option("--lab", is_flag=True, help="Open them in JupyterLab, which gets any ARGUMENTS.")
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def course(
    out: Path,
    students: tuple[str, ...],
    roster: Path | None,
    seed: int,
    lab: bool,
    arguments: tuple[str, ...],
) -> None:
    """Write the six assignments, blank and worked.

    A notebook that has been edited is never replaced.

    \b
    Example:
      fishkalman course --out notebooks --seed 2027 --roster class.csv
    """
    from fishkalman.course.handouts import write_course
    from fishkalman.course.roster import read_roster

    require(lab or not arguments, f"{' '.join(arguments)}: not an option; see --help")
    require(not lab or find_spec("jupyterlab"), "JupyterLab is missing; pip install jupyterlab")
    with progress_bars(sys.stderr.isatty()):
        click.echo(write_course(out, seed, [*students, *(read_roster(roster) if roster else [])]))
    if lab:
        become([sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={out}", *arguments])


@click.command(cls=Command)
@click.argument("handins", type=FILE)
@OUT
@SEED
@ROSTER
@click.option(
    "--assignment",
    "numbers",
    type=click.IntRange(1, 6),
    multiple=True,
    help="Mark only this one. Repeatable.",
)
@click.option(
    "--time-limit",
    type=click.IntRange(1),
    default=120,
    help="Seconds for each notebook.  [default: 120]",
)
def mark(
    handins: Path,
    out: Path,
    seed: int,
    roster: Path | None,
    numbers: tuple[int, ...],
    time_limit: int,
) -> None:
    """Mark the notebooks in HANDINS, which has a folder for each student.

    This RUNS THE STUDENTS' CODE with your rights. It is no sandbox, so use a spare account or a
    container. Give the --seed that you gave `course`. With a roster, a student without a folder
    gets zeros too.

    \b
    Example:
      fishkalman mark handins --seed 2027 --out marks
    """
    from fishkalman.course.marking.gradebook import mark_class
    from fishkalman.course.roster import checked_names, read_roster

    students = checked_names(read_roster(roster)) if roster else []
    with progress_bars(sys.stderr.isatty()):
        click.echo(for_terminal(mark_class(handins, out, seed, students, numbers, time_limit)))

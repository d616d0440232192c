"""`fishkalman audit` and `fishkalman init`."""

import gc
import sys
from pathlib import Path
from typing import Any

import click

from fishkalman.cli.options import DECIMAL, FILE, OUT, Pair, as_mapping
from fishkalman.errors import require

DIFFERS = 1


class Share(click.ParamType):
    name = "share"

    def convert(self, value: Any, param: Any, ctx: Any) -> float:
        try:
            share = float(value.removesuffix("%")) / (100 if value.endswith("%") else 1)
        except ValueError:
            share = -1
        if not 0 <= share < 1:
            self.fail(f"{value!r} is not a share below one, such as 0.02 or 2%", param, ctx)
        return share


def pairs(flag: str, name: str, text: str, form: str = "PRINTED=OURS") -> Any:
    kind = Pair(form, "=", str, str)
    return click.option(
        flag, name, type=kind, multiple=True, callback=as_mapping, help=f"{text} Repeatable."
    )


@click.command()
@click.argument("printed", type=FILE)
@click.argument("regenerated", type=FILE)
@OUT
@click.option("--strict", is_flag=True, help="Exit with 1 if anything differs.")
@pairs("--column", "columns", "Pair two columns whose headers differ.")
@pairs("--row", "rows", "Pair two rows whose labels differ.")
@pairs("--table", "tables", "Pair two tables whose names differ.")
@click.option(
    "--key",
    "keys",
    metavar="COLUMN",
    multiple=True,
    help="A printed column that labels the rows. Repeatable.",
)
@click.option(
    "--relative", type=Share(), help="Also allow this share of the printed value, such as 2%."
)
@click.option("--absolute", type=click.FloatRange(0), help="Also allow this difference.")
@click.option("--se", type=click.FloatRange(0), help="Also allow so many printed standard errors.")
@click.option(
    "--monte-carlo",
    is_flag=True,
    default=None,
    help="Also allow Monte Carlo error, from rows that repeat or from columns such as bias_mcse.",
)
@pairs("--control", "controls", "A naive answer, laid out as REGENERATED.", "NAME=FILE")
@click.option(
    "--config", type=FILE, help="An audit.yaml.  [default: the one in the folder PRINTED]"
)
@DECIMAL
def audit(printed: Path, regenerated: Path, out: Path, strict: bool, **options: Any) -> None:
    """Judge each number of a manuscript's tables against your regenerated one.

    PRINTED and REGENERATED are two tables, or two folders of tables that pair by name. A table is
    CSV, xlsx, Markdown, LaTeX, or text pasted from a PDF. The tolerance is the printed rounding.
    This writes claims.csv and report.html to --out.

    \b
    Example:
      fishkalman audit table2.tex results.csv --out audit --column Estimate=coef
    """
    from fishkalman.audit.tables.audit import audit_tables

    for source in (printed, regenerated):
        require(source.resolve() != out.resolve(), f"{out} holds the tables; choose another --out")
    gc.disable()  # it would search a large table's many small records for cycles, in vain
    click.get_current_context().call_on_close(gc.enable)
    result = audit_tables(printed, regenerated, **options)
    report = result.save(out)
    click.echo(f"{result.summary()}\nReport: {report}")
    require(result.n_judged or not strict, "nothing was compared, which --strict does not accept")
    sys.exit(DIFFERS if strict and result.n_differing else 0)


@click.command()
@click.argument("folder", metavar="DIR", type=FILE)
def init(folder: Path) -> None:
    """Start a replication of your own in DIR, with a small example that runs.

    \b
    Example:
      fishkalman init my-replication
      cd my-replication
      snakemake --cores 1
    """
    from fishkalman.workflow.starter import write_starter

    click.echo("\n".join(map(str, write_starter(folder))))
    click.echo(f"Run `snakemake --cores 1` in {folder}. Its README.md says what to replace.")

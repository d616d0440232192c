"""`fishkalman audit` and `fishkalman init`."""

import sys
from pathlib import Path
from typing import Any

import click

from fishkalman.cli.options import (
    DECIMAL,
    FILE,
    FIT_NAME,
    NOT_CONVERGED,
    OUT,
    Command,
    Pair,
    as_mapping,
)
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


@click.command(cls=Command)
@click.argument("printed", type=FILE)
@click.argument("regenerated", type=FILE, required=False)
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
@FIT_NAME
def audit(
    printed: Path,
    regenerated: Path | None,
    out: Path,
    strict: bool,
    fit_name: str | None,
    **options: Any,
) -> None:
    """Judge each number of a manuscript's tables against your regenerated one.

    PRINTED and REGENERATED are two tables, or two folders of tables that pair by name. A table is
    CSV, xlsx, Markdown, LaTeX, or text pasted from a PDF. The tolerance is the printed rounding.
    This writes claims.csv and report.html to --out.

    Given only a fit that the R package of SAM saved, as .RData or .rds, it fits that again from
    its data, and judges the results in it.

    \b
    Examples:
      fishkalman audit table2.tex results.csv --out audit --column Estimate=coef
      fishkalman audit fit.RData --out audit
    """
    from fishkalman.audit.tables.audit import audit_tables

    for source in filter(None, (printed, regenerated)):
        require(source.resolve() != out.resolve(), f"{out} holds the tables; choose another --out")
    if regenerated:
        result = audit_tables(printed, regenerated, **options)
    else:
        from fishkalman.analyses.sam_audit import audit_saved_fit

        require(not any(options.values()), "those options are for two tables; give REGENERATED too")
        result = audit_saved_fit(printed, fit_name=fit_name)
    report = result.save(out)
    click.echo(f"{result.summary()}\nReport: {report}")
    if not regenerated and not result.n_judged:
        sys.exit(NOT_CONVERGED)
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

"""Options that several commands share, and their types."""

from collections import Counter
from collections.abc import Callable
from copy import copy
from pathlib import Path
from typing import Any

import click

FILE = click.Path(path_type=Path)
NOT_CONVERGED = 3


class Command(click.Command):
    """Click would keep the last value of an option that is given twice, without a word."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        single = [
            copy(p)
            for p in self.params
            if isinstance(p, click.Option) and not (p.multiple or p.is_flag)
        ]
        for option in single:
            option.multiple = True
        lenient = click.Context(
            click.Command(None, params=[*single], add_help_option=False),
            ignore_unknown_options=True,
            resilient_parsing=True,
        )
        given = lenient.command.make_parser(lenient).parse_args(list(args))[0]
        for option in single:
            values = given.get(option.name or "")
            if isinstance(values, list) and len(set(values)) > 1:
                both = " and ".join(map(repr, dict.fromkeys(values)))
                raise click.UsageError(
                    f"{option.opts[0]} takes one value, but is given as {both}; keep one", ctx
                )
        return super().parse_args(ctx, args)


class Pair(click.ParamType):
    """Two values with a mark between them. `name` shows the form, as in YEAR=F."""

    def __init__(self, name: str, mark: str, first: type, second: type) -> None:
        self.name, self._mark, self._types = name, mark, (first, second)

    def convert(self, value: Any, param: Any, ctx: Any) -> tuple:
        try:
            parts = zip(self._types, value.split(self._mark, 1), strict=True)
            return tuple(kind(part.strip()) for kind, part in parts)
        except ValueError:
            self.fail(f"{value!r} does not have the form {self.name}", param, ctx)


def together(*options: Callable) -> Callable:
    def decorate(command: Callable) -> Callable:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def column(name: str, meaning: str, **more: Any) -> Callable:
    return click.option(f"--{name}", metavar="COLUMN", help=f"The column of {meaning}.", **more)


def span(name: str, text: str) -> Callable:
    return click.option(f"--{name}", metavar="FIRST-LAST", help=text)


def mortality(step: str) -> Callable:
    return click.option("--natural-mortality", type=float, required=True, help=f"M, per {step}.")


def _grouped(context: Any, option: Any, pairs: tuple[tuple[str, str], ...]) -> dict | None:
    return {name: [v for n, v in pairs if n == name] for name, _ in pairs} or None


def as_mapping(context: Any, option: Any, pairs: tuple[tuple[object, object], ...]) -> dict | None:
    for name, count in Counter(name for name, _ in pairs).items():
        if count > 1:
            raise click.BadParameter(f"{name} is given twice")
    return dict(pairs) or None


OUT = click.option("--out", type=FILE, required=True, metavar="DIR", help="The folder to write to.")
YEARS, AGES = span("years", "Fit only these years."), span("ages", "Fit only these ages.")
DECIMAL = click.option(
    "--decimal", type=click.Choice([".", ","]), help="The decimal mark, if the file leaves a doubt."
)
FIT_NAME = click.option(
    "--fit-name", metavar="NAME", help="Which fit, if an .RData file has several."
)
PROGRESS = click.option(
    "--progress/--no-progress", default=None, help="Show progress bars.  [default: on a terminal]"
)
READING = together(
    click.option(
        "--where",
        type=Pair("COLUMN=VALUE", "=", str, str),
        multiple=True,
        callback=_grouped,
        help="Fit only the rows with this value. Repeatable.",
    ),
    DECIMAL,
    click.option("--encoding", help="The code page, such as cp1250, if the file is not Unicode."),
    click.option("--sheet", help="The sheet of a workbook, if several would do."),
)

"""The data sets under the config's `own_data`, parsed as the command would parse them."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import click

from fishkalman.cli.fit import fit
from fishkalman.errors import InputError, require


class OwnFit(NamedTuple):
    model: str
    source: str
    keywords: dict[str, Any]
    files: list[str]


def own_fits(entries: Mapping[str, Any], root: Path) -> dict[str, OwnFit]:
    """Relative paths start at `root`."""
    return {name: _parsed(f"config: own_data.{name}", each, root) for name, each in entries.items()}


def _parsed(place: str, entry: Mapping[str, Any], root: Path) -> OwnFit:
    model, words = entry["model"], list(_words(entry.get("options", {})))
    require(model in fit.commands, f"{place}.model: {model!r} is not one of {list(fit.commands)}")
    try:
        arguments = [*words, "--out=.", "--", str(entry["input"])]
        context = fit.commands[model].make_context(model, arguments, help_option_names=[])
    except click.UsageError as error:
        raise InputError(f"{place}.options: {error.format_message()}") from None
    keywords = {name: v for name, v in context.params.items() if name not in ("out", "progress")}
    paths = {k: root / v.expanduser() for k, v in keywords.items() if isinstance(v, Path)}
    for path in paths.values():
        require(path.exists(), f"{place}: {path} does not exist")
    files = [
        str(file)
        for path in paths.values()
        for file in (sorted(_data_files(path)) if path.is_dir() else [path])
    ]
    keywords |= {name: str(path) for name, path in paths.items()}
    return OwnFit(model, keywords.pop("source"), keywords, files)


def _data_files(folder: Path) -> Iterator[Path]:
    return (
        path
        for path in folder.iterdir()
        if path.is_file() and path.suffix.lower() in (".dat", ".txt", "")
    )


def _words(options: Mapping[str, Any]) -> Iterator[str]:
    for name, value in options.items():
        flag = f"--{name.replace('_', '-')}"
        if isinstance(value, Mapping):
            value = [f"{key}={each}" for key, several in value.items() for each in _listed(several)]
        if value is True:
            yield flag
        elif value is not False and value is not None:
            yield from (f"{flag}={each}" for each in _listed(value))


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]

"""YAML documents, checked against a JSON schema."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from fishkalman.errors import InputError, require
from fishkalman.io.text import read_text

SAFE_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_yaml(path: str | Path) -> Any:
    try:
        return yaml.load(read_text(path), SAFE_LOADER)
    except yaml.YAMLError as error:
        raise InputError(f"{path} is not valid YAML: {error}") from None


def validate(document: Any, schema: dict[str, Any], source: str, *parents: str) -> None:
    """Refuse with one line for each fault, each starting with its key."""
    from jsonschema import Draft202012Validator  # a slow import, which most jobs do without

    faults = []
    for error in Draft202012Validator(schema).iter_errors(document):
        key = ".".join(map(str, [*parents, *error.absolute_path]))
        faults.append(f"{source}: {key or 'top level'}: {error.message}")
    faults += [
        f"{source}: {key}: must be a finite number" for key in _not_finite(document, parents)
    ]
    require(not faults, "\n".join(sorted(faults)))


def _not_finite(node: Any, path: tuple[str, ...]) -> Iterator[str]:
    """NaN passes every bound of a schema, and infinity every lower one."""
    if isinstance(node, float) and not math.isfinite(node):
        yield ".".join(path)
    elif isinstance(node, dict | list):
        for key, value in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _not_finite(value, (*path, str(key)))

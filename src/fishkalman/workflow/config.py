"""Check the workflow's config against the schema of each paper."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from fishkalman.errors import require
from fishkalman.io.documents import read_yaml, validate

EXTERNAL, EXTERNAL_VARIABLE = "external_data", "FISHKALMAN_EXTERNAL_DATA"
COD_MODEL_1 = {
    *("natural_mortality", "immigration", "plateau_age", "outliers", "polynomial_degree"),
    *("catch_error_sd", "catch_error_correlation", "transient_sd", "transient_correlation"),
    "initial_sd",
}


def checked_config(config: dict[str, Any], schemas: Path, papers: Sequence[str]) -> dict[str, Any]:
    sections = [*papers, "own_data", "course"]
    dropped = [path.name.partition(".")[0] for path in schemas.glob("*.schema.yaml")]
    schema = {
        "type": "object",
        "additionalProperties": False,
        "required": sections,
        "properties": {key: {} for key in (*sections, *dropped)}
        | {EXTERNAL: {"type": ["string", "null"]}},
    }
    folder = config.get(EXTERNAL)
    # A folder may be named like a number.
    checked = typed(config) | {EXTERNAL: str(folder) if type(folder) is int else folder}
    validate(checked, schema, "config")
    # One at a time, because each reference would send jsonschema through all that it is given.
    for key in sections:
        validate(checked[key], read_yaml(schemas / f"{key}.schema.yaml"), "config", key)
    return checked


def with_stored_model(config: dict[str, Any], given: dict[str, Any]) -> dict[str, Any]:
    """A whole cod model in format 1 is not filled up with the settings that came later.

    `given` is what the user laid over our config. Such a model then gives the fit it always gave.
    """
    paper = given.get("gudmundsson1994")
    model = paper.get("model") if isinstance(paper, dict) else None
    if not isinstance(model, dict) or set(model) != COD_MODEL_1:
        return config
    return config | {"gudmundsson1994": config["gudmundsson1994"] | {"model": model}}


def external_folder(config: dict[str, Any], root: Path) -> Path | None:
    """From the config, or else the environment. A relative path starts at `root`."""
    source, name = f"config: {EXTERNAL}", config[EXTERNAL]
    if name is None:
        source, name = EXTERNAL_VARIABLE, os.getenv(EXTERNAL_VARIABLE)
    if not name:
        return None
    folder = (root / Path(name).expanduser()).resolve()
    require(folder.is_dir(), f"{source}: {folder} is not a folder")
    return folder


def flattened(settings: Any, *keys: str) -> Iterator[tuple[str, Any]]:
    """Each value, under a key such as kimura1996.resampling.seed."""
    if isinstance(settings, dict) and settings:
        for key, value in settings.items():
            yield from flattened(value, *keys, str(key))
    else:
        yield ".".join(keys), settings


def typed(node: Any) -> Any:
    """Snakemake hands over nested `--config` values as text, and so does YAML with 1e-3."""
    if isinstance(node, dict):
        return {key: typed(value) for key, value in node.items()}
    if isinstance(node, list):
        return [typed(value) for value in node]
    if isinstance(node, str):
        with suppress(ValueError):
            node = float(node)
        if isinstance(node, str):
            return {"true": True, "false": False}.get(node.lower(), node)
    # A schema takes 100.0 for an integer, and Python does not.
    return int(node) if isinstance(node, float) and node.is_integer() else node

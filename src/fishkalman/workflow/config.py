"""Check the workflow's config against the schema of each paper."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from fishkalman.io.documents import read_yaml, validate


def checked_config(config: dict[str, Any], schemas: Path, papers: Sequence[str]) -> dict[str, Any]:
    schema = {
        "type": "object",
        "additionalProperties": False,
        "required": list(papers),
        "properties": {paper: read_yaml(schemas / f"{paper}.schema.yaml") for paper in papers},
    }
    typed = _typed(config)
    validate(typed, schema, "config")
    return typed


def _typed(node: Any) -> Any:
    """Snakemake hands over nested `--config` values as text, and so does YAML with 1e-3."""
    if isinstance(node, dict):
        return {key: _typed(value) for key, value in node.items()}
    if isinstance(node, list):
        return [_typed(value) for value in node]
    if isinstance(node, str):
        with suppress(ValueError):
            node = float(node)
        if isinstance(node, str):
            return {"true": True, "false": False}.get(node.lower(), node)
    # A schema takes 100.0 for an integer, and Python does not.
    return int(node) if isinstance(node, float) and node.is_integer() else node

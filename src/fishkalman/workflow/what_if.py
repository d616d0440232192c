"""A run under other assumptions, in a folder of its own."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from fishkalman.audit.changes import COMPARED, changed_verdicts, summarise
from fishkalman.audit.ledger import read_ledger
from fishkalman.errors import InputError, require
from fishkalman.installation import PROJECT
from fishkalman.io.atomic import write_csv, write_text, writing_to
from fishkalman.io.documents import read_yaml
from fishkalman.io.text import read_rows
from fishkalman.workflow.config import checked_config, flattened

OVERRIDES, CHANGES = "what-if.yaml", "changes.csv"


class WhatIf:
    def __init__(self, changes: Mapping[str, str], folder: Path, baseline: Path) -> None:
        read_rows(baseline, COMPARED)  # to refuse a wrong file before the work
        self._baseline, self._folder = read_ledger(baseline), folder.resolve()
        require(
            not folder.exists()
            or (folder.is_dir() and ((folder / OVERRIDES).exists() or not any(folder.iterdir()))),
            f"{folder} is neither empty nor from an earlier what-if; choose another --out",
        )
        require(
            not baseline.resolve().is_relative_to(self._folder),
            f"{folder} holds the baseline; choose another --out",
        )
        config = read_yaml(PROJECT / "config" / "config.yaml")
        known = [key for key in config if (PROJECT / "data" / key).is_dir()]
        self._overrides: dict[str, Any] = {}
        for key, text in changes.items():
            require(key.split(".")[0] in known, f"{key}: a key must start with one of {known}")
            # Mappings are merged and lists replaced, as Snakemake will do.
            for place, value in flattened(_value(key, text), key):
                _put(config, place, value)
                _put(self._overrides, place, value)
        checked_config(config, PROJECT / "workflow" / "schemas", known)
        self.papers = sorted(self._overrides)

    def prepare(self) -> str:
        """The file of overrides."""
        with writing_to(self._folder):
            write_text(self._folder / OVERRIDES, yaml.safe_dump(self._overrides))
            (self._folder / CHANGES).unlink(missing_ok=True)
        return str(self._folder / OVERRIDES)

    def compare(self) -> str:
        parts = (self._folder.glob(f"results/{paper}/claims_*.csv") for paper in self.papers)
        trial = read_ledger(*sorted(path for paths in parts for path in paths))
        changed = changed_verdicts(self._baseline, trial)
        write_csv(self._folder / CHANGES, changed)
        reports = [f"Report: {self._folder / 'reports' / paper}.md" for paper in self.papers]
        return "\n".join(
            [summarise(changed, len(trial)), f"Changes: {self._folder / CHANGES}", *reports]
        )


def _value(key: str, text: str) -> Any:
    try:
        return yaml.safe_load(text)
    except yaml.YAMLError:
        raise InputError(
            f"{key}: {text!r} is not YAML; write 0.3, [1, 2] or {{year: 1981}}"
        ) from None


def _put(tree: dict[str, Any], key: str, value: Any) -> None:
    *parents, last = key.split(".")
    for name in parents:
        tree = tree.setdefault(name, {})
        require(isinstance(tree, dict), f"{key}: {name} has no keys; give the whole of its value")
    tree[last] = value

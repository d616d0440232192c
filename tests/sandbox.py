"""A copy of the project, in which tests run the real workflow."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pandas as pd
import yaml

from fishkalman.audit.ledger import read_ledger
from project import ROOT

SOURCES = [
    "Snakefile",
    "environment.yml",
    "README.md",
    "config",
    "data",
    "profiles",
    "src",
    "workflow",
]
STALE = b"stale"
SHOWN = "default::DeprecationWarning,default::PendingDeprecationWarning"  # Python hides them


def committed_outputs(folder):
    paths = [*folder.glob("reports/**/*.*"), *folder.glob("figures/**/*.*")]
    return [path for path in paths if path.suffix != ".html"]


class Sandbox:
    def __init__(self, folder):
        self.folder, self.python = folder, sys.executable
        for name in SOURCES:
            copy = shutil.copytree if (ROOT / name).is_dir() else shutil.copy2
            copy(ROOT / name, folder / name)
        # As in a clone, the committed outputs are there and look new. Here they are worthless.
        for output in committed_outputs(ROOT):
            path = folder / output.relative_to(ROOT)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(STALE)

    def start(self, *arguments):
        return subprocess.Popen(
            [self.python, "-m", "snakemake", *arguments],
            cwd=self.folder,
            env=os.environ | {"FISHKALMAN_EXTERNAL_DATA": "", "PYTHONWARNINGS": SHOWN},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def run(self, *arguments, succeeds=True):
        process = self.start(*arguments)
        output, _ = process.communicate()
        assert (process.returncode == 0) == succeeds, output
        return output

    def due(self, *arguments):
        """The rules that a run would execute."""
        output = self.run("--dry-run", *arguments)
        return set(re.findall(r"^(?:local)?rule (\w+):", output, re.MULTILINE)) - {"all"}

    def override(self, settings):
        """The arguments that lay these settings over the config."""
        (self.folder / "override.yaml").write_text(yaml.safe_dump(settings))
        return ["--configfile", "override.yaml"]

    @contextmanager
    def editing(self, name, old, new):
        path = self.folder / name
        before, text = path.stat(), path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), "utf-8")
        try:
            yield
        finally:
            path.write_text(text, "utf-8")
            os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))

    def table(self, name, **options):
        return pd.read_csv(self.folder / name, **options)

    def ledger(self, name="reports/claims.csv"):
        return read_ledger(self.folder / name)

    def claims(self, paper):
        return read_ledger(*sorted(self.folder.glob(f"results/{paper}/claims_*.csv")))

    def outputs(self):
        paths = committed_outputs(self.folder)
        return {str(path.relative_to(self.folder)): path.read_bytes() for path in paths}

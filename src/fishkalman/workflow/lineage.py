"""The jobs and data behind an output, read from the workflow's own rules."""

from collections.abc import Iterable
from os.path import normpath
from pathlib import Path
from typing import Any

MADE = "results/", "figures/", "reports/"


def lineage(rules: Iterable[Any], outputs: Iterable[str], root: Path) -> dict[str, dict[str, Any]]:
    """For each output: `scripts` by rule, its own first, with their `data` and `logs`."""
    scripted = [rule for rule in rules if rule.script]
    makers = {str(path): rule for rule in scripted for path in rule.output}
    data, found = f"{root / 'data'}", {}

    def maker(path: str) -> Any:
        if path not in makers:
            makers[path] = next(rule for rule in scripted if rule.is_producer(path))
        return makers[path]

    for output in outputs:
        paths, scripts, read, logs = [output], {}, set(), set()
        for path in paths:  # which grows
            rule = maker(path)
            logs.add(str(rule.log[0]).format(**rule.get_wildcards(path)))
            if rule.name not in scripts:
                scripts[rule.name] = Path(normpath(f"workflow/rules/{rule.script}")).as_posix()
                inputs = list(map(str, rule.input))
                paths += [name for name in inputs if name.startswith(MADE)]
                read |= {name for name in inputs if name.startswith(data) and name.endswith(".csv")}
        relative = sorted(Path(name).relative_to(root).as_posix() for name in read)
        found[output] = {"scripts": scripts, "data": relative, "logs": sorted(logs)}
    return found

"""The jobs and data behind an output, read from the workflow's own rules."""

from collections.abc import Iterable
from os.path import isabs, normpath
from pathlib import Path

from fishkalman.audit.provenance import Lineage
from fishkalman.errors import InputError
from fishkalman.workflow.snakemake_internals import Rule


def lineage(rules: Iterable[Rule], outputs: Iterable[str], root: Path) -> dict[str, Lineage]:
    rules = list(rules)
    makers: dict[str, Rule | None] = {str(path): rule for rule in rules for path in rule.output}

    def maker(path: str) -> Rule | None:
        if path not in makers and not isabs(path):  # noqa: PTH117 (a Path is slow to make)
            makers[path] = next((rule for rule in rules if rule.is_producer(path)), None)
        return makers.get(path)

    found = {}
    for output in outputs:
        if not maker(output):
            raise InputError(
                f"no rule makes {output}; add one, or give its `reason` in review.yaml"
            )
        paths, scripts, data, logs = [output], dict[str, str](), set[str](), set[str]()
        for path in paths:  # which grows
            if not (rule := maker(path)):
                data.update(_as_data(path, root))
                continue
            logs.update(str(log).format(**rule.get_wildcards(path)) for log in list(rule.log)[:1])
            if rule.name not in scripts:
                script = Path(normpath(f"workflow/rules/{rule.script}")).as_posix()
                scripts[rule.name] = script if rule.script else ""
                paths += [str(name) for name in rule.input if not callable(name)]
        found[output] = Lineage(scripts=scripts, data=sorted(data), logs=sorted(logs))
    return found


def _as_data(name: str, root: Path) -> list[str]:
    is_data = name.endswith(".csv") and (path := root / name).is_relative_to(root / "data")
    return [path.relative_to(root).as_posix()] if is_data else []

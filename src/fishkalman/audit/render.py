"""Fill a report's template."""

from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from fishkalman.audit.cells import side_by_side
from fishkalman.audit.ledger import count_verdicts
from fishkalman.io.atomic import write_text
from fishkalman.report.tables import markdown, number


def render(template: str | Path, output: str | Path, **context: Any) -> None:
    environment = Environment(
        loader=FileSystemLoader(Path(template).parent),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(
        markdown=markdown, number=number, side_by_side=side_by_side, count_verdicts=count_verdicts
    )
    write_text(output, environment.get_template(Path(template).name).render(context))

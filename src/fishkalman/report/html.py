"""What the HTML pages share. Every value is escaped, and a page needs no other file."""

from base64 import b64encode
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from fishkalman.report.tables import number

TEMPLATES = Path(__file__).with_name("templates")


def page(template: Path, /, **context: object) -> str:
    """A template may extend base.html.j2, and include the files beside it."""
    return load(template).render(context)


def load(template: Path) -> Template:
    environment = Environment(
        loader=FileSystemLoader([template.parent, TEMPLATES]),
        undefined=StrictUndefined,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(cell=_cell, embedded=embedded)
    return environment.get_template(template.name)


def embedded(png: bytes) -> str:
    return f"data:image/png;base64,{b64encode(png).decode()}"


def _cell(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    whole = abs(value) < 1e7 and (value % 1 == 0 or abs(value) >= 1e4)
    return number(value, ".0f" if whole else ".4g") if value == value else ""

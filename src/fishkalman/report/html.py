"""What the HTML pages share. Every value is escaped, and a page needs no other file."""

from base64 import b64encode
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from fishkalman.report.tables import number

TEMPLATES = Path(__file__).with_name("templates")


def page(name: str, /, **context: Any) -> str:
    return _template(name).render(context)


def macros(name: str) -> Any:
    return _template(name).module


def _template(name: str) -> Template:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        undefined=StrictUndefined,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(cell=_cell, embedded=embedded)
    return environment.get_template(f"{name}.html.j2")


def embedded(png: bytes) -> str:
    return f"data:image/png;base64,{b64encode(png).decode()}"


def _cell(value: Any) -> str:
    if not isinstance(value, float):
        return str(value)
    whole = abs(value) < 1e7 and (value % 1 == 0 or abs(value) >= 1e4)
    return number(value, ".0f" if whole else ".4g") if value == value else ""

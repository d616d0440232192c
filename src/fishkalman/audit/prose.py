"""A paper's Markdown report as a part of the referee's page, needing no other file."""

import re
from collections.abc import Callable
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup

FILE_LINKS = re.compile(r"^\(\[PDF\].*\n", re.MULTILINE)
HEADING_SHIFT = 2


def as_html(text: str, paper: str, figure: Callable[[str], str]) -> Markup:
    """`figure` gives the HTML for a file such as figures/<paper>/<name>.png."""

    def image(_: Any, tokens: list, at: int, *__: Any) -> str:
        return figure(tokens[at].attrs["src"].removeprefix("../"))

    def heading(_: Any, tokens: list, at: int, *__: Any) -> str:
        tag = f"h{min(int(tokens[at].tag[1]) + HEADING_SHIFT, 6)}"
        if tokens[at].nesting < 0:
            return f"</{tag}>"
        anchor = re.sub(r"\W+", "-", tokens[at + 1].content.lower())
        return f'<{tag} id="{paper}-report-{anchor}">'

    def link(renderer: Any, tokens: list, at: int, options: Any, environment: Any) -> str:
        target = tokens[at].attrs["href"]
        if target.startswith("#"):
            tokens[at].attrs = {"href": f"#{paper}-report-{target[1:]}"}
        elif target == "claims.csv":
            tokens[at].attrs = {"href": "#ledger"}
        else:
            tokens[at].attrs = {"title": target.removeprefix("../")}
        return renderer.renderToken(tokens, at, options, environment)

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    rules: dict[str, Callable] = {
        "image": image,
        "heading_open": heading,
        "heading_close": heading,
        "link_open": link,
        "table_open": lambda *_: '<div class="scroll"><table>',
        "table_close": lambda *_: "</table></div>",
    }
    for name, rule in rules.items():
        parser.add_render_rule(name, rule)
    from_the_title = text[text.index("\n# ") :]
    return Markup(parser.render(FILE_LINKS.sub("", from_the_title)))

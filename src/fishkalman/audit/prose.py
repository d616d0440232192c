"""A paper's Markdown report as a part of the referee's page, needing no other file."""

import re
from collections.abc import Callable

from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markdown_it.utils import EnvType, OptionsDict
from markupsafe import Markup

FILE_LINKS = re.compile(r"^\(\[PDF\].*\n", re.MULTILINE)
COMMENTS = re.compile(r"<!--.*?-->", re.DOTALL)
HEADING_SHIFT = 2


def as_html(text: str, paper: str, figure: Callable[[str], str]) -> Markup:
    """`figure` gives the HTML for a file such as figures/<paper>/<name>.png."""

    def image(_: RendererHTML, tokens: list[Token], at: int, *__: object) -> str:
        return figure(str(tokens[at].attrs["src"]).removeprefix("../"))

    def heading(_: RendererHTML, tokens: list[Token], at: int, *__: object) -> str:
        tag = f"h{min(int(tokens[at].tag[1]) + HEADING_SHIFT, 6)}"
        if tokens[at].nesting < 0:
            return f"</{tag}>"
        anchor = re.sub(r"\W+", "-", tokens[at + 1].content.lower())
        return f'<{tag} id="{paper}-report-{anchor}">'

    def link(
        renderer: RendererHTML,
        tokens: list[Token],
        at: int,
        options: OptionsDict,
        environment: EnvType,
    ) -> str:
        target = str(tokens[at].attrs["href"])
        if target.startswith("#"):
            tokens[at].attrs = {"href": f"#{paper}-report-{target[1:]}"}
        elif target == "claims.csv":
            tokens[at].attrs = {"href": "#ledger"}
        elif not target.startswith("https://"):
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
    return Markup(parser.render(FILE_LINKS.sub("", COMMENTS.sub("", text))))

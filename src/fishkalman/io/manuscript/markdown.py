"""The pipe tables of a Markdown file. A Markdown parser would take stars for emphasis."""

import html
import re
from itertools import groupby

from fishkalman.io.manuscript.latex import as_text
from fishkalman.io.manuscript.raw import RawTable
from fishkalman.io.tables.sheet import Line

RULE = re.compile(r"[\s|:+]*-[\s|:+-]*")
PIPE = re.compile(r"(?<!\\)\|")
EMPHASIS = re.compile(r"(?<![\w*)\]%])(\*{1,3}|_{1,3}|`)(?=[^\s*_])(.+?)(?<!\\)\1(?!\w)")


def markdown_tables(source: str, text: str) -> list[RawTable]:
    tables = []
    for has_pipe, block in groupby(enumerate(text.split("\n"), 1), lambda line: "|" in line[1]):
        lines = list(block)
        if has_pipe and len(lines) > 1 and RULE.fullmatch(lines[1][1]):
            rows = [Line(number, _cells(line)) for number, line in (lines[0], *lines[2:])]
            tables.append(RawTable(source, rows, header_rows=1))
    return tables


def _cells(line: str) -> list[str]:
    inside = re.sub(r"^\s*\||(?<!\\)\|\s*$", "", line)
    return [_text(cell.strip()) for cell in PIPE.split(inside)]


def _text(cell: str) -> str:
    cell = re.sub(r"\$([^$]+)\$", lambda maths: as_text(maths[1]), cell)
    cell = re.sub(r"<sup>([^<]*)</sup>|\^([^\s^{]+)\^", lambda up: f"^{{{up[1] or up[2]}}}", cell)
    cell = EMPHASIS.sub(r"\2", re.sub(r"\[\^\w+\]|</?(?:b|i|em|strong|sub)>", "", cell))
    return " ".join(
        html.unescape(re.sub(r"\\([*_|<>\[\]])|<br ?/?>", lambda m: m[1] or " ", cell)).split()
    )

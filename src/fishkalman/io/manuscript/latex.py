"""The `tabular` environments of a LaTeX file, as text. Nothing is run, and no file is included."""

import re
import unicodedata
from collections.abc import Iterator

from fishkalman.errors import require
from fishkalman.io.manuscript.raw import RawTable
from fishkalman.io.tables.sheet import MOST_COLUMNS, Line

ENVIRONMENT = r"(?:tabular[x*y]?|longtable|tabu|tblr|NiceTabular)"
EDGE = re.compile(rf"\\(begin|end) ?\{{({ENVIRONMENT})\}}")
WITH_WIDTH = ("tabularx", "tabular*", "tabulary")
_INNER = r"(?:[^{}\\]|\\.)"
GROUP = rf"\{{((?:{_INNER}|\{{(?:{_INNER}|\{{(?:{_INNER}|\{{{_INNER}*\}})*\}})*\}})*)\}}"
OPTION = r"(?:\[[^\[\]]*\])?"
COMMENT = re.compile(r"(\\.)|%.*")
TOKEN = re.compile(r"\\\\\*?(?:\[ ?-?[\d.]+ ?[a-z]{2} ?\])?|\\tabularnewline|\\.|[{}&]", re.DOTALL)
HEADER_RULE = re.compile(r"\\midrule")
UNSEEN = re.compile(
    rf"\\(?:(?:top|mid|bottom)rule|addlinespace){OPTION}|\\(?:hline|end(?:first)?head|end(?:last)?foot)"
    rf"|\\(?:cmidrule{OPTION}(?:\([a-z]*\))?|cline|(?:row|cell|text)?color{OPTION}|[hv]?phantom"
    rf"|[hv]space\*?|label|caption\*?{OPTION}|footnote|noalign|hhline|cite[pt]?)\s*{GROUP}"
    rf"|\\rule{OPTION}{GROUP}{GROUP}|\\footnotemark{OPTION}|\\(?:begin|end)\{{tabular\}}{OPTION}(?:{GROUP})?"
)
COLUMNS = re.compile(rf"\\multicolumn\s*\{{\s*(\d+)\s*\}}\s*{GROUP}")
ROWS = re.compile(rf"\\multirow{OPTION}\s*\{{[^{{}}]*\}}\s*(?:{GROUP}|\*)")
RAISED = re.compile(rf"(?:\^|\\(?:textsuperscript|tnote|sym))\s*{GROUP}")
SYMBOLS = {
    **{"pm": "±", "textpm": "±", "times": "×", "texttimes": "×", "cdot": "×", "textminus": "−"},
    **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "textless": "<", "textgreater": ">"},
    **{"lt": "<", "gt": ">", "sim": "≈", "approx": "≈", "ast": "*", "star": "*", "infty": "∞"},
    **{"dagger": "†", "dag": "†", "ddagger": "‡", "ddag": "‡", "S": "§", "percent": "%"},
    **{"textendash": "–", "textemdash": "—", "ldots": "...", "dots": "...", "quad": " "},
    **{name: name for name in ("log", "ln", "exp", "max", "min", "hat", "bar", "tilde")},
}
ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303"}
STYLES = re.compile(
    r"text[a-z]{0,6}|math[a-z]{2,4}|emph|underline|b[fm]|it|rm|em|sc|tt|boldsymbol|boldmath|[mf]box"
    r"|[a-z]{2}(?:series|shape|family)|(?:script|footnote|normal)size|small|tiny|centering|num|SI|qty"
    r"|tablenum|ensuremath|left|right|makecell|thead|shortstack|operatorname|[lr]lap|arraybackslash"
)


def latex_tables(source: str, text: str) -> list[RawTable]:
    text = COMMENT.sub(lambda found: found[1] or "", text)
    tables, depth, start, after = list[RawTable](), 0, 0, 0
    for edge in EDGE.finditer(text):
        depth += 1 if edge[1] == "begin" else -1
        if edge[1] == "begin" and depth == 1:
            width = rf"(?:\s*{GROUP})?" * (edge[2] in WITH_WIDTH)
            preamble = re.compile(rf"{width}\s*{OPTION}\s*(?:{GROUP})?").match(text, edge.end())
            start = preamble.end() if preamble else edge.end()
        elif edge[1] == "end" and depth == 0:
            name = _label(text[after:start], text[start : edge.end() + 2000])
            lines, header_rows = _rows(text[start : edge.start()], text.count("\n", 0, start) + 1)
            tables.append(RawTable(source, lines, name, header_rows))
            after = edge.end()
    require(depth == 0, rf"{source}: a table's \begin has no \end to match it")
    if not tables:  # a fragment, made to be read into a table of the manuscript
        lines, header_rows = _rows(text, 1)
        tables.append(RawTable(source, lines, "", header_rows))
    return tables


def as_text(latex: str) -> str:
    """What a reader would see. A command that we do not know stays, so it is never a number."""
    if not re.search(r"[\\${}~]|--", latex):
        return " ".join(latex.split())
    text = ROWS.sub("", UNSEEN.sub("", latex))
    text = re.sub(r"\\([\"'`^~])\{?([a-zA-Z])\}?", lambda m: m[2] + ACCENTS[m[1]], text)
    # Private characters keep a raised group's braces, and escaped ones, from being dropped.
    text = RAISED.sub(lambda found: f"^\ue000{found[1]}\ue001", text)
    text = re.sub(r"\\(?:\\|[,;: ]|(?=\n))|~", " ", text).replace("\\$", "\ue002")
    text = re.sub(rf"\\([a-zA-Z]+)\s*((?<=makecell){OPTION})?", _command, text)
    text = re.sub(r"\\([%&_#])|\\[!()]|[${}]", lambda found: found[1] or "", text)
    text = text.translate({0xE000: "{", 0xE001: "}", 0xE002: "$"})
    text = text.replace("---", "—").replace("--", "–")
    return " ".join(unicodedata.normalize("NFC", text).split())


def _command(found: re.Match[str]) -> str:
    name = found[1]
    if name in SYMBOLS or STYLES.fullmatch(name):
        return SYMBOLS.get(name, "")
    letter = name.removeprefix("var").upper().replace("LAMBDA", "LAMDA")
    try:
        return unicodedata.lookup(
            f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {letter}"
        )
    except KeyError:
        return f"\\{name} "


def _label(before: str, within_and_after: str) -> str:
    """That of the float round the table, without a prefix such as `tab:`."""
    if "\\begin{table" not in before:
        return ""
    around = before.rpartition("\\begin{table")[2] + within_and_after.partition("\\end{table")[0]
    found = re.search(r"\\label\{(?:[^{}:]*:)?([^{}]+)\}", around)
    return found[1] if found else ""


def _rows(body: str, first_line: int) -> tuple[list[Line], int]:
    """Also how many are above the first \\midrule, or zero."""
    lines, header_rows = list[Line](), 0
    for number, cells in _split(body, first_line):
        if not header_rows and HEADER_RULE.search(cells[0]):
            header_rows = len(lines)
        texts = []
        for cell in cells:
            span = COLUMNS.search(cell) if "\\" in cell else None
            text = as_text(COLUMNS.sub("", cell) if span else cell)
            # A heading over several columns belongs to each. Elsewhere it must count only once.
            others = min(int(span[1]), MOST_COLUMNS) - 1 if span else 0
            is_heading = not header_rows and len(lines) < 2 and len(cells) > 1
            texts += [text, *[text * is_heading] * others]
        if any(texts):
            lines.append(Line(number, texts))
    return lines, header_rows


def _split(body: str, number: int) -> Iterator[tuple[int, list[str]]]:
    body = re.sub(rf"\\begin\{{tabular\}}{OPTION}{GROUP}", "{", body).replace(r"\end{tabular}", "}")
    cells, depth, start = list[str](), 0, 0
    for token in TOKEN.finditer(body + r"\\"):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        ends_row = token[0].startswith(("\\\\", "\\tabularnewline"))
        if depth <= 0 and (ends_row or token[0] == "&"):
            cells.append(body[start : token.start()])
            start = token.end()
            if ends_row:
                yield number + cells[0].count("\n"), cells
                number, cells = number + sum(cell.count("\n") for cell in cells), []
    require(depth <= 0, f"line {number}: a brace in the LaTeX table is not closed")

"""When two labels or headers are the same but for how they are written."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from fishkalman.io.tables.header import UNIT, plain

NUMBER = re.compile(r"-?(?:\d+\.?\d*|\.\d+)", re.ASCII)
MARKS = re.compile(r"(?<=\S)\s*(?:[*†‡§¶ᵃᵇᶜᵈᵉᶠ]|\^\{?[a-f*†‡]+\}?)+$")
# A point or a dash within a number, or before one, is part of its meaning.
FILLER = re.compile(r"[\s_^{}$\"'\ufeff:]|[.,](?!\d)|(?<=[^\W\d])[.-]|-(?!\.?\d)")
BETWEEN_NUMBERS = re.compile(r"(?<=\d)[\s_]+(?=\d)")
GREEK = {
    code: unicodedata.name(chr(code)).split()[-1].lower().replace("lamda", "lambda")
    for code in range(ord("\N{GREEK SMALL LETTER ALPHA}"), ord("ω") + 1)
}
DASHES = dict.fromkeys(map(ord, "\u2212\u2013\u2014\u2010"), "-")


@lru_cache(maxsize=2**16)
def comparable(label: str) -> str:
    """Case, spacing, footnote marks and the spelling of Greek letters are lost. 4 is 4.0."""
    text = plain(MARKS.sub("", label)).translate(GREEK | DASHES)
    if NUMBER.fullmatch(text):
        return f"{Decimal(text):f}".rstrip("0").rstrip(".") if "." in text else str(Decimal(text))
    return FILLER.sub("", BETWEEN_NUMBERS.sub("|", text)) or text


def without_unit(label: str) -> str:
    return UNIT.sub("", label.translate({0xFF08: "(", 0xFF09: ")"})) or label

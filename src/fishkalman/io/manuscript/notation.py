"""The numbers in one printed cell, such as `0.33 (0.05)**` or `4.4 × 10^9`."""

import re
from functools import lru_cache
from typing import NamedTuple

from fishkalman.io.numbers import COMMA, POINT
from fishkalman.io.printed import Printed

VALUE, ERROR, LOW, HIGH = "", "error", "low", "high"
LONGEST_CELL = 200
RELATIONS = {"<": "<", "≤": "≤", "<=": "≤", "≦": "≤", "⩽": "≤"}
RELATIONS |= {">": ">", "≥": "≥", ">=": "≥", "≧": "≥", "⩾": "≥"}
# One character for each, so that a match's place is also its place in the text as printed.
ALIKE = str.maketrans("\u2212\u2010\u2011\u00a0\u2009\u202f\u2007", "---    ")
ALIKE |= {code + 0xFEE0: code for code in range(0x21, 0x7F)}  # the full-width forms
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻–", "0123456789+--")

_RAISED = "[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}"
_WHOLE = r"[+\-–]?\d{1,3}"
_POWER = rf"10 ?(?:(?:\^|\*\*) ?(?:{_WHOLE}|\{{{_WHOLE}\}}|\({_WHOLE}\))|{_RAISED})"
# Text that is copied from a PDF loses the raising: 10^9 becomes 109.
_SCALE = rf"(?:[eE]{_WHOLE}| ?[×xX*·⋅] ?(?:{_POWER}|10 ?(?:[+\-–]\d{{1,3}}|[1-9]\d?)(?![\d.])))"
_MARKS = (
    r"(?: ?(?:[*\u2217\u204e⋆†‡§¶#ᵃᵇᶜᵈᵉᶠᵍ⁰¹²³⁴⁵⁶⁷⁸⁹]|\^\{[^{}]{1,12}\}|\^[a-z*†‡\d]"
    r"|\[[a-z]\]|\([a-z]\)"
    r"|n\.?s\.?|,?[a-f](?![\d+\-])))*"
)


class Part(NamedTuple):
    role: str  # VALUE, ERROR, LOW or HIGH
    number: Printed
    is_percent: bool = False


def _number(mark: str) -> str:
    group = re.escape(COMMA if mark == POINT else POINT)
    point = re.escape(mark) + "·" * (mark == POINT)
    whole = rf"[1-9]\d{{0,2}}(?:(?:{group}\d{{3}})+|(?:[ '\u2019]\d{{3}})+)(?!\d)|\d+"
    digits = rf"(?:(?:{whole})(?:[{point}]\d+)?|[{point}]\d+)"
    return rf"(?:(?:[<>]=?|[≤≥≦≧⩽⩾~≈]) ?)?(?:[+\-–] ?)?[$€£]?(?:{_POWER}|{digits}{_SCALE}?)(?: ?%)?"


def _forms(mark: str) -> list[tuple[re.Pattern[str], tuple[str, ...]]]:
    number = rf"({_number(mark)}){_MARKS}"
    between = rf" ?(?:;|{', ' if mark == COMMA else ','}|to|[\-–—]|\.\.) ?"
    pair, plus_minus = number + between + number, r" ?(?:±|\+/?-) ?"
    left, right = r"[(\[] ?", rf" ?[)\]]{_MARKS}"
    forms = {
        rf"(?:[pP] ?(?:= ?|(?=[<>≤≥])))?{number}": (VALUE,),
        left + number + right: (VALUE,),
        number + plus_minus + number: (VALUE, ERROR),
        rf"{number} ?{left}(?:± ?)?{number}{right}": (VALUE, ERROR),
        rf"{number} ?{left}{pair}{right}": (VALUE, LOW, HIGH),
        left + pair + right: (LOW, HIGH),
        pair: (LOW, HIGH),
    }
    return [(re.compile(pattern), roles) for pattern, roles in forms.items()]


_FORMS = {mark: _forms(mark) for mark in (POINT, COMMA)}
_SHARED_SCALE = re.compile(rf"\( ?([^()±]+?) ?± ?([^()±]+?) ?\)({_SCALE}| ?%){_MARKS}")
_PIECES = re.compile(
    rf"(?P<relation>[<>]=?|[≤≥≦≧⩽⩾]?)[~≈]? ?(?P<sign>[+\-–]?) ?[$€£]?"
    rf"(?:(?P<power>{_POWER})|(?P<digits>.+?)(?P<scale>{_SCALE})?) ?(?P<percent>%?)"
)
_PLAIN = re.compile(r"-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?", re.ASCII)


@lru_cache(maxsize=2**16)
def parse_cell(text: str, mark: str = POINT) -> tuple[Part, ...]:
    """Nothing if the cell is not one of the forms. `mark` is the decimal mark."""
    if len(text) > LONGEST_CELL:
        return ()
    if mark == POINT and _PLAIN.fullmatch(text):
        return (Part(VALUE, Printed(text)),)
    text = re.sub(r"^([(\[]?[\d.,]+)--", r"\1–", text)  # 1--5 is a range, as LaTeX writes it
    alike = text.translate(ALIKE)
    if shared := _SHARED_SCALE.fullmatch(alike):
        return parse_cell(f"{shared[1]}{shared[3]} ± {shared[2]}{shared[3]}", mark)
    for pattern, roles in _FORMS[mark]:
        if match := pattern.fullmatch(alike):
            texts = (text[slice(*match.span(i + 1))] for i in range(len(roles)))
            parts = [_part(role, each, mark) for role, each in zip(roles, texts, strict=True)]
            return _with_shared_percent(parts, bracketed="(" in text)
    return ()


def _part(role: str, text: str, mark: str) -> Part:
    pieces = _PIECES.fullmatch(text.translate(ALIKE))
    assert pieces, "it has matched a stricter pattern"
    digits = (pieces["digits"] or "1").replace("·", mark)
    plain = re.sub(rf"[^\d{mark}]", "", digits).replace(mark, POINT)
    if scale := (pieces["power"] or pieces["scale"] or "").translate(SUPERSCRIPTS):
        exponent = scale[1:] if scale[0] in "eE" else scale.partition("10")[2]
        plain += "e" + re.sub(r"[^\d-]", "", exponent)
    sign = "-" * (pieces["sign"] in ("-", "–"))
    number = Printed(text, plain=sign + plain, relation=RELATIONS.get(pieces["relation"], ""))
    return Part(role, number, bool(pieces["percent"]))


def _with_shared_percent(parts: list[Part], bracketed: bool) -> tuple[Part, ...]:
    """In 12 ± 3% and 12% (10-14) one sign serves all. In 12 (34%) it does not."""
    is_count_and_share = bracketed and parts[-1].role == ERROR and not parts[0].is_percent
    if any(part.is_percent for part in parts) and not is_count_and_share:
        return tuple(part._replace(is_percent=True) for part in parts)
    return tuple(parts)

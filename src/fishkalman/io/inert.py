"""Keep text from users' files from acting as anything but text."""

import re

# Where a spreadsheet would see a formula begin, whichever separator it expects.
FORMULA = re.compile(r"(^|[;\t\r\n])(?=\s*[=+\-@])")
CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def for_spreadsheet(text: str) -> str:
    return FORMULA.sub(r"\1'", text)


def for_terminal(text: str) -> str:
    return CONTROL.sub(" ", text)

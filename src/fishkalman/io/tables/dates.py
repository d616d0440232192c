"""The year of a date, however it is written. Day and month need not be told apart for that."""

import re
from datetime import date, timedelta

MONTH = r"(?:\d{1,2}|[^\W\d]{3,10}\.?)"
CLOCK = r"(?:[T ]+\d{1,2}:\d\d.*)?"
FORMS = [
    re.compile(rf"(\d{{4}})[-/]{MONTH}(?:[-/]\d{{1,2}})?{CLOCK}|(\d{{4}})\.\d{{1,2}}\.\d{{1,2}}"),
    re.compile(
        rf"(?:\d{{1,2}}[-/. ]+{MONTH}[-/. ]+|{MONTH}[-/ ](?:\d{{1,2}},? )?)"
        rf"((?:18|19|20|21)\d\d){CLOCK}"
    ),
    re.compile(r"((?:19|20)\d\d)(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])(?:\.0)?"),
]
SHORT_YEAR = re.compile(rf"\d{{1,2}}[-/.]{MONTH}[-/.]\d\d")
EXCEL_DAYS, EXCEL_START = range(10_000, 60_000), date(1899, 12, 30)


def year_of(text: str, *, is_named_date: bool) -> int | None:
    """Only in a column that is named as a date is a plain number taken as a spreadsheet's days."""
    for form in FORMS:
        if found := form.fullmatch(text):
            return int(next(filter(None, found.groups())))
    days = re.fullmatch(r"(\d{5})(\.\d*)?", text)
    if is_named_date and days and int(days[1]) in EXCEL_DAYS:
        return (EXCEL_START + timedelta(int(days[1]))).year
    return None

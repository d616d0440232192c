"""The reader of users' tables: every way of saving gives one result, and a doubt is refused."""

import zipfile
from itertools import chain

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishkalman.analyses.leftovers import leftovers
from fishkalman.errors import InputError
from fishkalman.io.tables.header import Layout
from fishkalman.io.tables.reader import read_table
from fishkalman.io.tables.year_and_age import layouts, read_cells

SERIES = [Layout({"year": ["year"], "catch": ["catch"], "index": ["index"]})]
CLEAN = "year,catch,index\n2001,1500.5,0.25\n2002,20300,NA\n2003,0,1.5\n"
VALUES = [[2001, 1500.5, 0.25], [2002, 20300, np.nan], [2003, 0, 1.5]]


def continental(text):
    return text.replace(",", ";").replace(".", ",")


RESAVED = {
    "tabs": lambda text: text.replace(",", "\t"),
    "spaces": lambda text: text.replace(",", "   "),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "semicolons and decimal commas": continental,
    "commas in thousands": lambda text: text.replace("20300", '"20,300"').replace(
        "1500.5", '"1,500.5"'
    ),
    "points in thousands": lambda text: (
        continental(text).replace("20300", "20.300").replace("1500", "1.500")
    ),
    "spaces in thousands": lambda text: text.replace("20300", "20\u00a0300"),
    "case, spacing and units": lambda text: text.replace(
        "year,catch,index", " YEAR , Catch (t),In dex"
    ),
    "titles": lambda text: "Þorskur, 2001-2003\n\nTable 1\n" + text,
    "a row of units": lambda text: text.replace("\n", "\n,t,kg/h\n", 1),
    "empty rows": lambda text: text.replace("\n", "\n,,\n\n"),
    "empty columns": lambda text: text.replace("\n", ",,,\n"),
    "footnotes": lambda text: text + "Total,21800.5,\n* provisional\nSource: made up, 2004\n",
    "unsorted": lambda text: "\n".join(text.split("\n")[i] for i in (0, 3, 1, 2)),
    "an extra column": lambda text: "gear," + text.rstrip().replace("\n", "\nnet,"),
    **{
        f"missing as {word!r}": lambda text, word=word: text.replace("NA", word)
        for word in ("", "n/a", "#N/A", "NaN", "-", ".", "null", "-999")
    },
}


def saved(folder, text, encoding="utf-8"):
    (folder / "t.csv").write_bytes(text.encode(encoding))
    return folder / "t.csv"


def workbook(folder, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(folder / "t.xlsx")
    return folder / "t.xlsx"


def series(source, **reading):
    table = read_table(source, SERIES, **reading)
    years = table.whole("year")
    table.require_unique(years.to_frame("year"), "year")
    values = np.column_stack([years, table.amounts("catch"), table.amounts("index")])
    return values[years.argsort()]


def cells(source, ages=None):
    table = read_table(source, layouts({"catch": ["catch"]}))
    return read_cells(table, ["catch"], None, ages)[["year", "age", "catch"]].to_numpy().tolist()


@pytest.mark.parametrize("resave", RESAVED.values(), ids=RESAVED)
def test_every_way_of_saving_reads_as_the_clean_file(tmp_path, resave):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
        np.testing.assert_array_equal(series(saved(tmp_path, resave(CLEAN), encoding)), VALUES)


def test_a_workbook_and_a_data_frame_read_as_the_clean_file(tmp_path):
    rows = [["Landings"], [], ["Year", "Catch", "Index"], VALUES[0], ["2002", 20300], VALUES[2]]
    np.testing.assert_array_equal(series(workbook(tmp_path, notes=[["Hi"]], cod=rows)), VALUES)
    frame = pd.DataFrame(VALUES, columns=["year", "catch", "index"]).set_index("year")
    np.testing.assert_array_equal(series(frame), VALUES)

    both = workbook(tmp_path, cod=rows, hake=rows[:4])
    with pytest.raises(InputError, match="choose with --sheet"):
        series(both)
    assert series(both, sheet="Hake").tolist() == VALUES[:1]


def test_a_formula_is_never_worked_out(tmp_path):
    with pytest.raises(InputError, match=r"line 2, column 2 .*formula saved without its value"):
        series(workbook(tmp_path, cod=[["year", "catch", "index"], [2001, "=1+1", 3]]))


@pytest.mark.parametrize(("name", "page"), [("Þorskur", "cp1252"), ("Треска", "cp1251")])
def test_rows_are_chosen_by_a_name_in_any_code_page(tmp_path, name, page):
    text = f"year,catch,index,fish\n2001,1,2,{name}\n2001,3,4,hake\n"
    assert series(saved(tmp_path, text, page), where={"Fish": name}).tolist() == [[2001, 1, 2]]


def test_what_was_passed_over_is_noted(tmp_path):
    text = "Landings\nyear,catch,index,gear,\n2001,1,2,net,7\n2002,1,2,net,8\nSource: made up\n"
    assert leftovers(read_table(saved(tmp_path, text), SERIES))[0] == [
        "Line 1 is not data: Landings",
        "Line 5 is not data: Source: made up",
        "Columns that were not fitted: gear, number 5.",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("year\tcatch\tindex\n2001\t1,234\t5\n", "line 2, column 2 .* is ambiguous.*--decimal"),
        (CLEAN.replace("2003", "2001"), "line 4, column 1 .*2001 is on line 2 too; keep one"),
        (CLEAN.replace(",0,", ",-3,"), "line 4, column 2 .*-3 is negative; correct it"),
        (CLEAN.replace(",NA", ""), "line 3, column 3: the row has 2 cells.*; write NA"),
        (CLEAN.replace("20300", "20,300"), "line 3, column 4: the row has 4 cells.*; put quotes"),
        (CLEAN.replace("20300", "2O300"), "line 3, column 2 .*'2O300' is not a number; correct"),
        (CLEAN.replace("20300", "<5"), "line 3, column 2 .*'<5' is not a number"),
        (CLEAN.replace("20300", "inf"), "line 3, column 2 .*'inf' is not a number"),
        (CLEAN.replace("2003", "2OO3"), "line 4, column 1 .*'2OO3' is not a number"),
        (CLEAN.replace("2002", "2002.5"), "line 3, column 1 .*is not a whole number"),
        (CLEAN.replace("2002", ""), "line 3, column 1 .*the year is missing; fill it in"),
        (CLEAN.replace("1500.5", '"1500.5'), "line 2, column 2: a quote that is not closed"),
        (CLEAN.replace("index", "cpue"), "line 1: the header must name .*'cpue'; rename"),
        (CLEAN.replace("index", "index,Catch"), "line 1, columns 2 and 4: both could be"),
        ("year,catch,index\n", "has a header but no rows"),
        ("\n\n", "is empty"),
    ],
)
def test_a_fault_is_named_with_its_place_and_remedy(tmp_path, text, message):
    with pytest.raises(InputError, match=rf"t\.csv,? {message}"):
        series(saved(tmp_path, text))


def test_a_stated_decimal_mark_settles_a_doubt(tmp_path):
    path = saved(tmp_path, "year\tcatch\tindex\n2001\t1,234\t5\n")
    assert [series(path, decimal=mark)[0, 1] for mark in ".,"] == [1234, 1.234]


@pytest.mark.parametrize(
    "text",
    [
        "year,age,catch\n2002,4,4\n2001,3,1\n2001,4,2\n2002,3,3\n",
        "Year,Age 3,Age 4\n2001,1,2\n2002,3,4\n",
        ",4.0,3.0\n2001,2,1\n2002,4,3\n",
        ",,X3,X4,Total\n,2001,1,2,3\n,2002,3,4,7\n",
        "age,2001,2002\n3,1,3\n4,2,4\n",
        "year,3,4,5+\n2001,1,2,9\n2002,3,4,9\n",
    ],
)
def test_each_layout_by_year_and_age(tmp_path, text):
    expected = [[2001, 3, 1], [2001, 4, 2], [2002, 3, 3], [2002, 4, 4]]
    assert cells(saved(tmp_path, text), "3-4") == expected


@pytest.mark.parametrize(
    ("last", "message"),
    [
        ("5+", "no plus group; leave age 5 out"),
        *((slip, "column 4: .*names no age") for slip in ("1O", "5*", "NA", "#REF!")),
    ],
)
def test_the_oldest_age_is_never_lost_in_silence(tmp_path, last, message):
    with pytest.raises(InputError, match=message):
        cells(saved(tmp_path, f"year,3,4,{last}\n2001,1,2,9\n"))


def test_what_is_beyond_a_limit_is_refused(tmp_path):
    with pytest.raises(InputError, match="limit of 500,000 lines"):
        series(saved(tmp_path, CLEAN + "1,1,1\n" * 500_000))
    with pytest.raises(InputError, match="limit of 1000 columns"):
        series(saved(tmp_path, CLEAN + "1," * 1001))
    with (tmp_path / "t.csv").open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(InputError, match="limit of 50 MB"):
        series(tmp_path / "t.csv")
    with zipfile.ZipFile(tmp_path / "t.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", " " * 20_000_001)
    with pytest.raises(InputError, match="limit of 20 MB"):
        series(tmp_path / "t.xlsx")


@given(
    rows=st.lists(st.tuples(st.floats(0, 1e12), st.floats(0, 1e12)), min_size=1, max_size=6),
    style=st.sampled_from([",.", "\t.", ";,", "\t,", ";.", "|."]),
    end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8-sig", "utf-16", "cp1252"]),
)
def test_any_numbers_come_back_exactly(tmp_path_factory, rows, style, end, encoding):
    values, (separator, mark) = [[2000 + i, *row] for i, row in enumerate(rows)], style
    lines = chain([["year", "catch", "index"]], values)
    text = end.join(separator.join(str(x).replace(".", mark) for x in line) for line in lines)
    path = saved(tmp_path_factory.mktemp("table"), text, encoding)
    assert series(path, decimal=mark).tolist() == values
    try:
        unaided = series(path).tolist()
    except InputError as error:
        unaided = "ambiguous" in str(error) and values
    assert unaided == values


@given(at=st.integers(0, len(CLEAN) - 1), slip=st.text('019 \n\t#,.;-e"x\0', max_size=4))
def test_a_slip_anywhere_is_read_or_refused_and_never_crashes(tmp_path_factory, at, slip):
    path = saved(tmp_path_factory.mktemp("table"), CLEAN[:at] + slip + CLEAN[at + 1 :])
    try:
        message = f"{path} has {len(series(path))} rows"
    except InputError as error:
        message = str(error)
    assert message.startswith(str(path))


@given(content=st.binary(max_size=60), start=st.sampled_from([b"", b"PK\x03\x04", b"\xff\xfe"]))
def test_any_bytes_are_refused_by_name(tmp_path_factory, content, start):
    path = tmp_path_factory.mktemp("table") / "t.csv"
    path.write_bytes(start + content)
    with pytest.raises(InputError, match=r"t\.csv"):
        series(path)

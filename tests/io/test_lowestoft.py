import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishkalman.errors import InputError
from fishkalman.io.lowestoft.folder import read_stock
from fishkalman.io.lowestoft.surveys import read_surveys
from fishkalman.io.lowestoft.table import read_catch, read_table

HEAD = "Catch of Þorskur\n1 2\n2000 2002\n1 3\n"
TABLE = HEAD + "1\n1.5 400000 3\n4 5.25 NA\n7 8 9\n"
VALUES = [[1.5, 4e5, 3], [4, 5.25, np.nan], [7, 8, 9]]
SURVEYS = """Surveys
666
1st quarter
2000 2002
1 1 0.2 0.4
1 2
2 10 5
1 -1 -1
1 7.5 NA
Eggs
2001 2002
1 1 0 0
-1 -1
1 30
1 40
"""
RESAVED = {
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "mixed line ends": lambda text: text.replace("\n", "\r\n", 3),
    "no final newline": str.rstrip,
    "blank lines": lambda text: text.replace("\n", "\n \t\n"),
    "indented, with trailing tabs": lambda text: text.replace("\n", "\t\t\t\n  "),
    "quoted title": lambda text: '"' + text.replace("\n", '"\n', 1),
    "title on two lines": lambda text: text.replace("\n", "\nof the north\n", 1),
    "exponents": lambda text: text.replace("400000", "4e+05").replace(" 10 ", " 1E1 "),
    "minus one": lambda text: text.replace("NA", "-1"),
    "comments": lambda text: text.replace("2002\n", "2002 # years\n").replace("5\n", "5 #2000\n"),
    "R code": lambda text: text + "#' stop('never run')\n",
    "decimal commas": lambda text: text.replace(".", ","),
    "semicolons": lambda text: text.replace(".", ",").replace(" ", ";").replace("t;q", "t q"),
    "footnote": lambda text: text + "\nSource: made up\n",
}


def saved(folder, text, encoding="utf-8", name="cn.dat"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("resave", RESAVED.values(), ids=RESAVED)
def test_irregular_files_read_as_the_clean_ones(tmp_path, resave, encoding):
    table = read_catch(saved(tmp_path, resave(TABLE), encoding))
    assert (table.index.tolist(), table.columns.tolist()) == ([2000, 2001, 2002], [1, 2, 3])
    np.testing.assert_array_equal(table, VALUES)

    surveys = read_surveys(saved(tmp_path, resave(SURVEYS), encoding))
    assert list(surveys) == ["1st quarter", "Eggs"]
    index, timing = surveys["1st quarter"]
    np.testing.assert_array_equal(index, [[5, 2.5], [np.nan, np.nan], [7.5, np.nan]])
    assert timing == pytest.approx(0.3)
    assert surveys["Eggs"].index.to_dict() == {2001: 30, 2002: 40}


def test_each_data_code(tmp_path):
    def read(body):
        return read_table(saved(tmp_path, HEAD + body))

    assert read("2\n0.5 0.3 0.2").to_dict() == {1: 0.5, 2: 0.3, 3: 0.2}
    assert read("3\n0.2") == 0.2
    for by_year in ("5\n1\n2\n3", "5\n1 2 3"):
        assert read(by_year).to_numpy().tolist() == [[1] * 3, [2] * 3, [3] * 3]
    assert read("1\n1 2 3 9\n1 2 3 9\n1 2 3 9").to_numpy().tolist() == [[1, 2, 3]] * 3


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (read_catch, TABLE.replace("7 8 9", "7 8"), "line 8, column 3: the row has 2 values"),
        (read_catch, TABLE.replace("7 8 9", "7 8 9 1"), "line 8, column 4: the row has 4"),
        (read_catch, TABLE.replace("7 8 9", "7 -8 9"), r"line 8, column 2 \(age 2\): -8 is neg"),
        (read_catch, TABLE.replace("7 8 9", "7 8 9O"), "line 8, column 3 .*'9O' is not a number"),
        (read_catch, TABLE.replace("7 8 9", "7 8,500 9"), "line 8, column 2 .* is ambiguous"),
        (read_catch, TABLE.replace("2002", "2003"), "needs 4 rows, but there are 3"),
        (read_catch, TABLE + "1 2 3\n", "line 9: .* needs 3 rows, but there are 4"),
        (read_catch, HEAD + "3\n5", "line 5: expected the data code 1"),
        (read_table, HEAD + "4\n5", "line 5: expected the data code 1 or 2 or 3 or 5"),
        (read_table, "", "is empty"),
        (read_surveys, SURVEYS.replace("2000 2002", "2000 2003"), "need 4 rows"),
        (read_surveys, SURVEYS + "1 50\n", "line 16: these numbers belong to no survey"),
        (read_surveys, SURVEYS.replace("0.2 0.4", "3 4"), "line 5: the start and end"),
    ],
)
def test_a_fault_is_named_with_its_line(tmp_path, read, text, message):
    with pytest.raises(InputError, match=message):
        read(saved(tmp_path, text))


def test_a_folder_may_use_capitals_and_must_be_complete(tmp_path):
    for name in ("CN.DAT", "nm.dat", "Mo.dat"):
        saved(tmp_path, TABLE, name=name)
    with pytest.raises(InputError, match=r"has no sw.dat \(stock weight\)"):
        read_stock(tmp_path)
    saved(tmp_path, HEAD + "3\n2", name="sw.dat")
    with pytest.raises(InputError, match=r"(nm|Mo).dat, line \d, column \d"):
        read_stock(tmp_path)  # biology may have no gap, and a share cannot be over one
    for name in ("nm.dat", "Mo.dat"):
        saved(tmp_path, HEAD + "3\n0.5", name=name)
    stock = read_stock(tmp_path)
    assert (stock.stock_weight, stock.catch.loc[2002, 3], stock.surveys) == (2, 9, {})


@given(
    values=st.lists(st.floats(0, 1e12), min_size=9, max_size=9),
    gap=st.text(" \t", min_size=1, max_size=3),
)
def test_any_numbers_come_back_exactly(tmp_path_factory, values, gap):
    rows = [gap.join(map(repr, values[i : i + 3])) for i in (0, 3, 6)]
    path = saved(tmp_path_factory.mktemp("stock"), HEAD + "\n".join(["1", *rows]))
    assert read_catch(path).to_numpy().ravel().tolist() == values


@given(at=st.integers(0, len(SURVEYS)), slip=st.text('019 \n\t#,.;-e"x', max_size=4))
def test_a_slip_anywhere_is_read_or_refused_and_never_crashes(tmp_path_factory, at, slip):
    for read, text in ((read_table, TABLE), (read_surveys, SURVEYS)):
        cut = at % len(text)
        path = saved(tmp_path_factory.mktemp("stock"), text[:cut] + slip + text[cut + 1 :])
        try:
            message = f"{path} has {len(read(path))} parts"
        except InputError as error:
            message = str(error)
        assert message.startswith(str(path))

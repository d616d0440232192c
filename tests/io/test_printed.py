import numpy as np
import pytest

from fishkalman.errors import InputError
from fishkalman.io.printed import Printed, numbers, read_printed, read_series

TABLE = 'year,catch,index\n1934,60.9,"10,361"\n1935,72.30,9512\n'
HEADER = "exhibit,row,column,printed,corrected,reason\n"


@pytest.fixture
def read(tmp_path):
    def read(table, corrections="", encoding="utf-8", **options):
        (tmp_path / "table1.csv").write_bytes(table.encode(encoding))
        (tmp_path / "corrections.csv").write_text(HEADER + corrections)
        return read_printed(
            tmp_path / "table1.csv", tmp_path / "corrections.csv", ["year"], **options
        )

    return read


@pytest.mark.parametrize(
    ("table", "encoding"),
    [
        (TABLE, "utf-8"),
        (TABLE, "utf-8-sig"),
        (TABLE, "utf-16"),
        (TABLE.replace("\n", "\r\n"), "utf-8"),
        (TABLE.replace("\n", "\r"), "utf-8"),
        (TABLE.replace("\n", ",\n,,,\n"), "utf-8"),
        (TABLE.replace("year,catch", " Year , CATCH"), "utf-8"),
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(read, table, encoding):
    assert numbers(read(table, encoding=encoding)).to_dict("index") == {
        1934: {"catch": 60.9, "index": 10361},
        1935: {"catch": 72.3, "index": 9512},
    }


def test_a_cell_keeps_its_printed_digits(read):
    table = read(TABLE)
    assert table.loc[1934, "index"] == Printed("10,361")
    assert [cell.rounding for cell in table.loc[1935]] == pytest.approx([0.005, 0.5])


def test_a_correction_changes_the_value_and_not_the_text(read):
    cell = read(TABLE.replace("60.9", "6 0.9"), "table1,1934,catch,6 0.9,60.9,a space\n").iloc[0, 0]
    assert (cell.text, cell.value, cell.reason) == ("6 0.9", 60.9, "a space")


@pytest.mark.parametrize(
    ("text", "value", "rounding"),
    [(".057", 0.057, 5e-4), ("-.995", -0.995, 5e-4), ("4.40e9", 4.4e9, 5e6)],
)
def test_a_number_may_lack_its_zero_or_have_a_power_of_ten(read, text, value, rounding):
    cell = read(TABLE.replace("60.9", text)).iloc[0, 0]
    assert (cell.value, cell.rounding) == pytest.approx((value, rounding))


def test_a_correction_mends_the_repeat_of_a_label_and_only_that(read):
    correction = "table1,1934,year,1934,1935,repeated\n"
    assert read(TABLE.replace("1935", "1934"), correction).equals(read(TABLE))
    with pytest.raises(InputError, match="no such row and column"):
        read(TABLE, correction)


def test_blanks_are_missing_only_where_allowed(read):
    table = TABLE.replace("60.9", "")
    assert np.isnan(numbers(read(table, blanks=True)).iloc[0, 0])
    with pytest.raises(InputError, match="line 2, column catch: '' is not a number"):
        read(table)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("60.9", '"60,9"', "line 2, column catch: '60,9' is not a number"),
        ("60.9", '"0,361"', "'0,361' is not a number"),
        ("60.9", "nan", "'nan' is not a number"),
        ('"10,361"', "10,361", "line 2: 4 cells under 3 columns"),
        ("1935", "1934", "line 3: 1934 appears twice"),
        ("1935", "", "line 3: year is empty"),
        ("index", "catch", "a column appears twice"),
        ("year,catch,", "year;catch;", "no column year"),
        (TABLE, "", "is empty"),
        (TABLE, "year,catch\n", "has no rows"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(read, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read(TABLE.replace(old, new))


def test_a_legacy_encoding_is_refused(read):
    with pytest.raises(InputError, match="line 1: not UTF-8"):
        read(TABLE.replace("index", "índice"), encoding="cp1252")


@pytest.mark.parametrize(
    ("corrections", "cause"),
    [
        ("table1,1934,catch,61.9,60.9,why\n", "corrects '61.9', but .* has '60.9'"),
        ("table1,1999,catch,60.9,61.9,why\n", "no such row and column"),
        ("table1,1934,catch,60.9,61.9,\n", "needs its reason"),
        ("table1,1934,catch,60.9,x,why\n", "not a number"),
        ("Table 1,1934,catch,60.9,61.9,why\n", "exhibit must be"),
        ("table1,1934,catch,60.9,61.9,why\n" * 2, "corrected twice"),
    ],
)
def test_a_correction_is_never_silently_dropped(read, corrections, cause):
    with pytest.raises(InputError, match=cause):
        read(TABLE, corrections)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [(["catch"], "'index' is not a row or column"), (["catch", "index", "cv"], "'cv' is missing")],
)
def test_a_series_must_have_just_its_columns(read, tmp_path, columns, cause):
    read(TABLE)
    with pytest.raises(InputError, match=cause):
        read_series(tmp_path / "table1.csv", tmp_path / "corrections.csv", columns)

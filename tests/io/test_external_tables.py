import pytest

from fishkalman.errors import InputError
from fishkalman.io.external import in_years, read_table

TABLE = "Year,age,kg,remark\n1983,2,0.5,thin\n1983,3,NA,\n1984,2,,\n"


def read(folder, text):
    (folder / "weights.csv").write_text(text)
    return read_table(folder / "weights.csv", ["year", "age", "kg"])


def test_blanks_are_missing_and_other_columns_are_ignored(tmp_path):
    assert read(tmp_path, TABLE).fillna(-1).to_dict("list") == {
        "year": [1983, 1983, 1984],
        "age": [2, 3, 2],
        "kg": [0.5, -1, -1],
    }


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (",,0.5,total", r"line 5, column 1 \('Year'\): the value is missing"),
        ("1984,2,0.6,", "line 5, column 1 .* is on line 4 too"),
        ("1984,3,<0.1,", "line 5, column 3 .*: '<0.1' is not a number"),
    ],
)
def test_a_row_that_would_be_misread_is_refused(tmp_path, row, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, TABLE + row)


def test_an_absent_year_is_named(tmp_path):
    with pytest.raises(InputError, match=r"no rows for \[1985\]"):
        in_years(read(tmp_path, TABLE), range(1983, 1986), "weights.csv")

"""The parser of printed cells, against Python's own formatting and arithmetic."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishkalman.io.manuscript.latex import as_text
from fishkalman.io.manuscript.notation import parse_cell

RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
MANY = settings(max_examples=300)
numbers = st.builds(
    lambda whole, places: Decimal(whole).scaleb(-places),
    st.integers(-(10**9), 10**9),
    st.integers(0, 6),
)
marks = st.sampled_from(["", "*", "***", "†", " a", "ᵇ", "^{**}", "^a", " ‡"])


def read(text, mark="."):
    return [(part.role, part.number.exact.as_tuple()) for part in parse_cell(text, mark)]


def digits(*pairs):
    return [(role, Decimal(number).as_tuple()) for role, number in pairs]


@MANY
@given(numbers, st.sampled_from(["", ",", " ", "\u202f"]), st.sampled_from("-−–"), marks)
def test_a_number_keeps_its_value_and_its_digits(number, group, minus, mark):
    text = f"{number:,f}".replace(",", group).replace("-", minus) + mark
    assert read(text) == digits(("", number))


@MANY
@given(numbers)
def test_a_decimal_comma_changes_nothing(number):
    assert read(f"{number:,f}".translate(str.maketrans(",.", ".,")), ",") == digits(("", number))


@MANY
@given(st.integers(100, 999), st.integers(-30, 30), st.integers(0, 5))
def test_every_way_to_write_a_power_of_ten(mantissa, power, form):
    m = Decimal(mantissa).scaleb(-2)
    text = [
        f"{m}e{power}",
        f"{m}E{power:+03d}",
        f"{m} × 10^{power}",
        f"{m}×10{str(power).translate(RAISED)}",
        as_text(rf"${m} \times 10^{{{power}}}$"),
        as_text(rf"\num{{{m}e{power}}}"),
    ][form]
    assert read(text) == digits(("", m.scaleb(power)))


@MANY
@given(numbers, numbers, st.sampled_from(["{} ({})", "{}** ({})", "{} ± {}", "{}+/-{}"]))
def test_an_error_stays_apart_from_its_value(value, error, form):
    text = form.format(f"{value:f}", f"{abs(error):f}")
    assert read(text) == digits(("", value), ("error", abs(error)))


@MANY
@given(numbers, numbers, st.sampled_from(["[{}, {}]", "({}; {})", "{} to {}", "{}–{}"]))
def test_an_interval_has_two_ends(low, high, form):
    assert read(form.format(f"{low:f}", f"{high:f}")) == digits(("low", low), ("high", high))


@MANY
@given(st.text("0123456789.,-−+eE×x^{}()[]±%<>* ⁹", max_size=20), st.sampled_from(".,"))
def test_any_text_gives_numbers_or_nothing(text, mark):
    assert all(part.number.exact.is_finite() for part in parse_cell(text, mark))


@pytest.mark.parametrize("text", ["1.2.3", "12 cm", "2020-01-05", "1/2", "=1+1", r"\alpha 3", "e5"])
def test_what_is_no_number_is_not_read_as_one(text):
    assert parse_cell(text) == ()
